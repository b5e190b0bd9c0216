//! What systems in the plane and in space have in common. Code that is written against these
//! traits serves both `ifs` and `ifs3d`. Each method is the core crate's own of that name.

use std::sync::Arc;

use ifs_core::{Divergence, Pairing, SystemError};
use kurbo::Affine;

use crate::input::Place;
use crate::keys::Properties;
use crate::kinds::Animated;
use crate::resolved::Fractal;

pub(super) trait AnyMap: Clone {
    fn name(&self) -> Option<&str>;
    fn contraction(&self) -> f64;
    /// Its coefficients.
    fn numbers(&self) -> Vec<f64>;
}

pub(super) trait AnySystem: PartialEq + Send + Sync + Sized + 'static {
    type Map: AnyMap;
    type Morph: Send + Sync;

    fn new(maps: Vec<Self::Map>) -> Result<Self, SystemError>;
    fn maps(&self) -> &[Self::Map];
    fn probabilities(&self) -> &[f64];
    fn total_weight(&self) -> f64;
    fn contraction(&self) -> f64;
    fn check_convergence(&self) -> Result<(), Divergence>;

    /// With `has_own_view`, it is in shared units.
    fn morph(&self, to: &Self, pairing: Pairing, has_own_view: bool) -> Self::Morph;
    fn pairs(morph: &Self::Morph) -> &[[usize; 2]];
    fn between(morph: &Self::Morph, from: &Self, to: &Self, progress: f64) -> Self;
}

macro_rules! implement_for {
    ($core:ident) => {
        impl AnyMap for $core::Map {
            fn name(&self) -> Option<&str> {
                self.name()
            }

            fn contraction(&self) -> f64 {
                self.contraction()
            }

            fn numbers(&self) -> Vec<f64> {
                self.coefficients().into()
            }
        }

        impl AnySystem for $core::System {
            type Map = $core::Map;
            type Morph = $core::Morph;

            fn new(maps: Vec<Self::Map>) -> Result<Self, SystemError> {
                Self::new(maps)
            }

            fn maps(&self) -> &[Self::Map] {
                self.maps()
            }

            fn probabilities(&self) -> &[f64] {
                self.probabilities()
            }

            fn total_weight(&self) -> f64 {
                self.total_weight()
            }

            fn contraction(&self) -> f64 {
                self.contraction()
            }

            fn check_convergence(&self) -> Result<(), Divergence> {
                self.check_convergence()
            }

            fn morph(&self, to: &Self, pairing: Pairing, has_own_view: bool) -> Self::Morph {
                let morph = $core::Morph::new(self, to, pairing);
                if has_own_view { morph.in_shared_units() } else { morph }
            }

            fn pairs(morph: &Self::Morph) -> &[[usize; 2]] {
                morph.pairs()
            }

            fn between(morph: &Self::Morph, from: &Self, to: &Self, progress: f64) -> Self {
                morph.between(from, to, progress)
            }
        }
    };
}

implement_for!(ifs_core);
implement_for!(ifs3d_core);

/// How a scene writes a kind of system.
pub(super) trait Written: AnySystem {
    /// Of the key `system`.
    type Kind: Animated<Value = Arc<Self>> + Default;
    type Edit: AnyEdit<Self::Map>;

    /// The preset by default.
    const USUAL: &str;
    /// For the descriptions of `adjust`: numbers that might replace a map's own.
    const EXAMPLE_OF_AN_EDIT: &str;
    /// The hint for a row of numbers that makes it diverge, if it needs one of its own.
    const DIVERGENCE_HINT: Option<&str>;

    fn fractal(self: Arc<Self>) -> Fractal;

    /// From the plane in which a morph is framed to the one where both ends have size 1.
    fn to_unit(morph: &Self::Morph, progress: f64) -> Affine;
}

/// Numbers that replace a map's own.
pub(crate) trait AnyEdit<Map>: Send + Sync + Sized {
    fn declare(p: &mut Properties<'_>) -> Self;

    /// Where the number stands that most likely stretches the map at `time`, if any is written.
    fn place_at(&self, time: f64) -> Option<&Place>;

    /// The times to look at in order to see all that it does.
    fn sample_times(&self) -> impl Iterator<Item = f64>;

    /// The map as edited at `time`. `weight` is its own, whether written or not.
    fn apply(&self, map: &Map, weight: f64, time: f64) -> Map;
}
