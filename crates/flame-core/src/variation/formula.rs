//! How a variation is declared, and how its formula is run over many points.

use crate::math::{Complex, Dice, xy};

/// Keeps a divisor from being zero. flam3 adds the same.
pub(super) const TINY: f32 = 1e-10;

/// A variation's name, parameters and formula.
pub(crate) struct Formula {
    pub(crate) name: &'static str,
    /// Each parameter's name and default.
    pub(crate) parameters: &'static [(&'static str, f64)],
    pub(crate) add: fn(&Settings<'_>, Points<'_>),
}

/// Without the function's address, which differs from run to run: a flame's description is part
/// of what marks the frames that were made from it.
impl std::fmt::Debug for Formula {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

/// What is the same for all the points that a formula is run over.
pub(crate) struct Settings<'a> {
    pub(crate) weight: f32,
    pub(crate) parameters: &'a [f32],
    /// The map's affine part as files give it: x′ = a·x + c·y + e, y′ = b·x + d·y + f.
    pub(crate) affine: [f32; 6],
    pub(crate) seed: u32,
}

/// The points that a formula is given, and the sums that its results are added to.
pub(crate) struct Points<'a> {
    pub(crate) x: &'a [f32],
    pub(crate) y: &'a [f32],
    pub(crate) sum_x: &'a mut [f32],
    pub(crate) sum_y: &'a mut [f32],
}

/// What a formula may use besides its point and parameters.
pub(super) struct Step {
    /// Every result is multiplied by the weight. A few formulas also depend on it otherwise.
    pub(super) weight: f32,
    /// See [`Settings::affine`].
    pub(super) affine: [f32; 6],
    pub(super) dice: Dice,
}

/// For a parameter that is 0 or 1. In a morph it may be between.
#[inline(always)]
pub(super) fn is_on(switch: f32) -> bool {
    switch >= 0.5
}

/// Adds the weighted result of `formula` to each point's sum.
#[inline(always)]
pub(super) fn add_each(
    settings: &Settings<'_>,
    [x, y]: [&[f32]; 2],
    sum_x: &mut [f32],
    sum_y: &mut [f32],
    formula: impl Fn(Complex, &mut Step) -> Complex,
) {
    let Settings { weight, affine, seed, .. } = *settings;
    // With no index to check and no remainder, the compiler writes no slow loop for the last points.
    let count = x.len() / simd::LANES * simd::LANES;
    let points = x[..count].iter().zip(&y[..count]);
    let sums = sum_x[..count].iter_mut().zip(&mut sum_y[..count]);
    for (index, ((&x, &y), (sum_x, sum_y))) in points.zip(sums).enumerate() {
        let mut step = Step { weight, affine, dice: Dice::new(seed, index) };
        let result = formula(xy(x, y), &mut step);
        *sum_x += weight * result.x;
        *sum_y += weight * result.y;
    }
}

/// Declares a variation: its name, its parameters with their defaults, and its formula.
///
/// The formula takes a point, with y growing downwards, and a [`Step`].
macro_rules! variation {
    ($name:literal, [$($parameter:ident = $default:expr),* $(,)?], |$point:pat_param, $step:pat_param| $body:expr $(,)?) => {
        $crate::variation::formula::Formula {
            name: $name,
            parameters: &[$((stringify!($parameter), $default)),*],
            add: |settings, points| {
                let &[$($parameter),*] = settings.parameters else {
                    unreachable!("a variation holds one value for each parameter");
                };
                simd::vectorized!($crate::variation::formula::add_each(
                    settings,
                    [points.x, points.y],
                    points.sum_x,
                    points.sum_y,
                    #[inline(always)]
                    move |$point, $step| $body,
                ));
            },
        }
    };
}
pub(super) use variation;
