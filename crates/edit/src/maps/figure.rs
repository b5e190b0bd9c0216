//! Finding a layer's figure, and the lists of maps that it is written in.

use scene::{Fractal, Looping};
use splice::Path;

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, key_of};
use crate::owner::{Owner, is_same_time};
use crate::spelling::type_and_key;

/// A plain turn stretches by 1, give or take its rounding.
pub(super) const MOST_STRETCH: f64 = 1.002;

pub(super) const LARGER_THAN_THE_WHOLE: &str =
    "this copy would be larger than the whole, so the figure would diverge";

/// The name of each map, if it has one.
pub(super) fn map_names(fractal: &Fractal) -> Vec<Option<&str>> {
    match fractal {
        Fractal::System3d(system) => system.maps().iter().map(ifs3d_core::Map::name).collect(),
        _ => affine_maps(fractal).into_iter().map(ifs_core::Map::name).collect(),
    }
}

/// The affine part of each map of a flat figure. An L-system has none.
pub(crate) fn affine_maps(fractal: &Fractal) -> Vec<&ifs_core::Map> {
    match fractal {
        Fractal::System(system) => system.maps().iter().collect(),
        Fractal::Flame(design) => design.flame.maps.iter().map(|map| &map.affine).collect(),
        _ => Vec::new(),
    }
}

impl Owner {
    /// Every value of its figure's key, with its time.
    pub(super) fn fractals(&self) -> &[(f64, Fractal)] {
        self.resolved().map_or(&[], |resolved| &resolved.fractals)
    }

    /// A map of the figure that is nearest at `time`.
    pub(super) fn map(&self, index: usize, time: f64) -> Outcome<&ifs_core::Map> {
        affine_maps(self.fractal(time)?.1).get(index).copied().ok_or(Error::Gone)
    }

    /// The name of such a map, whether it is flat or not.
    pub(super) fn name_of_map(&self, index: usize, time: f64) -> Outcome<Option<&str>> {
        map_names(self.fractal(time)?.1).get(index).copied().ok_or(Error::Gone)
    }

    /// The time of the figure that is nearest at `time`. If a loop begins and ends on that figure,
    /// both times, since to change only one would make the loop jump.
    pub(crate) fn starts_to_change(&self, time: f64) -> Outcome<Vec<f64>> {
        let (start, own) = self.fractal(time)?;
        let loops =
            self.loaded.timeline.is_some_and(|timeline| timeline.looping() == Looping::Forever);
        Ok(match self.fractals() {
            [(first, one), .., (last, other)]
                if loops
                    && one == own
                    && other == own
                    && [first, last].iter().any(|end| is_same_time(**end, start)) =>
            {
                vec![*first, *last]
            }
            _ => vec![start],
        })
    }
}

impl Draft {
    /// Writes out the figure of the key at `start`, and returns the path to its list of maps.
    pub(super) fn list_of_maps(&mut self, layer: Id, start: f64) -> Outcome<Path> {
        self.write_out_fractal(layer, start)?;
        let owner = self.owner(layer)?;
        let (_, fractal) = owner.fractal(start)?;
        let key = owner.key(type_and_key(fractal).1);
        let path = key_of(&self.path_of(owner.last_written(&key, start).0)?, &key.name());
        let is_list = |path: &Path| self.get(path).is_some_and(|value| value.is_array());
        [key_of(&path, "maps"), path]
            .into_iter()
            .find(is_list)
            .map_or_else(|| impossible("this figure has no maps"), Ok)
    }
}
