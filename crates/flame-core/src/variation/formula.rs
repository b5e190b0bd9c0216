//! How a variation is declared, and how its formula is run over many points.

use super::recipe::Own;
use crate::math::{Complex, Dice, Point3, xy, xyz};

/// Keeps a divisor from being zero. flam3 adds the same.
pub(super) const TINY: f32 = 1e-10;

/// A variation's name, parameters and formula.
///
/// Most flames are flat, and their points have no height to keep track of. So a formula has a loop
/// for those, or one for flames in space, or both.
pub(crate) struct Formula {
    pub(crate) name: &'static str,
    /// Each parameter's name and default.
    pub(crate) parameters: &'static [(&'static str, f64)],
    pub(crate) add: Option<FlatLoop>,
    pub(crate) add_in_space: Option<LoopInSpace>,
    pub(crate) height: Height,
    /// Before or after the main variations, its result is added to the point and does not replace it.
    pub(crate) is_added: bool,
    /// If not, the weight is just a parameter.
    pub(crate) is_weighted: bool,
}

pub(crate) type FlatLoop = fn(&Settings<'_>, Points<'_>);
pub(crate) type LoopInSpace = fn(&Settings<'_>, Points<'_>, Depths<'_>);

/// What a formula has to do with a point's height.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Height {
    /// It passes the height on, times its weight.
    Carried,
    /// It gives a height of its own.
    Given,
    /// It gives a height, and nothing else.
    Only,
    /// The old height changes x and y too. If it is 0, the new one is.
    Heeded,
}

impl Formula {
    pub(super) const fn new(
        name: &'static str,
        parameters: &'static [(&'static str, f64)],
    ) -> Self {
        let height = Height::Carried;
        Self {
            name,
            parameters,
            add: None,
            add_in_space: None,
            height,
            is_added: false,
            is_weighted: true,
        }
    }

    /// With another's loop for flames in space. Both must have the same parameters.
    pub(super) const fn or_in_space(self, other: Self) -> Self {
        assert!(self.parameters.len() == other.parameters.len());
        Self { add_in_space: other.add_in_space, height: other.height, ..self }
    }

    pub(super) const fn with_height(self, height: Height) -> Self {
        Self { height, ..self }
    }

    pub(super) const fn added(self) -> Self {
        Self { is_added: true, ..self }
    }

    pub(super) const fn unweighted(self) -> Self {
        Self { is_weighted: false, ..self }
    }
}

/// Without the function's address, which differs from run to run: a flame's description is part
/// of what marks the frames that were made from it.
impl std::fmt::Debug for Formula {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

/// What is the same for all the points that a formula is run over.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    /// What each result is multiplied by. Usually it is the weight.
    pub(crate) factor: f32,
    pub(crate) weight: f32,
    pub(crate) parameters: &'a [f32],
    /// The map's affine part as files give it: x′ = a·x + c·y + e, y′ = b·x + d·y + f.
    pub(crate) affine: [f32; 6],
    pub(crate) seed: u32,
    pub(crate) own: Option<&'a Own>,
}

/// The points that a formula is given, and the sums that its results are added to. Their number is
/// a multiple of [`simd::LANES`].
pub(crate) struct Points<'a> {
    pub(crate) x: &'a [f32],
    pub(crate) y: &'a [f32],
    pub(crate) sum_x: &'a mut [f32],
    pub(crate) sum_y: &'a mut [f32],
}

/// What else those points have in a flame in space.
pub(crate) struct Depths<'a> {
    pub(crate) z: &'a [f32],
    pub(crate) sum_z: &'a mut [f32],
    pub(crate) color: &'a mut [f32],
    pub(crate) fate: &'a mut [Fate],
}

/// What becomes of a point at this step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Fate {
    #[default]
    Shown,
    /// It hops on, unseen.
    Hidden,
    /// It becomes a copy of another point that is shown.
    Replaced,
}

/// What a formula may use besides its point and parameters.
pub(super) struct Step {
    /// Every result is multiplied by the weight. A few formulas also depend on it otherwise.
    pub(super) weight: f32,
    /// See [`Settings::affine`].
    pub(super) affine: [f32; 6],
    pub(super) dice: Dice,
    /// Only a formula in space can read and change these two.
    pub(super) color: f32,
    pub(super) fate: Fate,
}

/// For a parameter that is 0 or 1. In a morph it may be between.
#[inline(always)]
pub(super) fn is_on(switch: f32) -> bool {
    switch >= 0.5
}

/// For a parameter that is a whole number. In a morph it may be between.
#[inline(always)]
pub(super) fn whole(number: f32) -> f32 {
    number.round_ties_even()
}

/// Adds the weighted result of `formula` to each point's sum.
#[inline(always)]
pub(super) fn add_each(
    &Settings { factor, weight, affine, seed, .. }: &Settings<'_>,
    [x, y]: [&[f32]; 2],
    sum_x: &mut [f32],
    sum_y: &mut [f32],
    formula: impl Fn(Complex, &mut Step) -> Complex,
) {
    // With no index to check and no remainder, the compiler writes no slow loop for the last points.
    let count = x.len() / simd::LANES * simd::LANES;
    let points = x[..count].iter().zip(&y[..count]);
    let sums = sum_x[..count].iter_mut().zip(&mut sum_y[..count]);
    for (index, ((&x, &y), (sum_x, sum_y))) in points.zip(sums).enumerate() {
        let dice = Dice::new(seed, index);
        let mut step = Step { weight, affine, dice, color: 0.0, fate: Fate::Shown };
        let result = formula(xy(x, y), &mut step);
        *sum_x += factor * result.x;
        *sum_y += factor * result.y;
    }
}

/// Like [`add_each`], for a formula in space.
#[inline(always)]
pub(super) fn add_each_in_space(
    &Settings { factor, weight, affine, seed, .. }: &Settings<'_>,
    Points { x, y, sum_x, sum_y }: Points<'_>,
    Depths { z, sum_z, color, fate }: Depths<'_>,
    formula: impl Fn(Point3, &mut Step) -> Point3,
) {
    let count = x.len() / simd::LANES * simd::LANES;
    let points = x[..count].iter().zip(&y[..count]).zip(&z[..count]);
    let sums = sum_x[..count].iter_mut().zip(&mut sum_y[..count]).zip(&mut sum_z[..count]);
    let marks = color[..count].iter_mut().zip(&mut fate[..count]);
    for (index, ((point, sums), (color, fate))) in points.zip(sums).zip(marks).enumerate() {
        let (((&x, &y), &z), ((sum_x, sum_y), sum_z)) = (point, sums);
        let dice = Dice::new(seed, index);
        let mut step = Step { weight, affine, dice, color: *color, fate: *fate };
        let result = formula(xyz(x, y, z), &mut step);
        *sum_x += factor * result.x;
        *sum_y += factor * result.y;
        *sum_z += factor * result.z;
        (*color, *fate) = (step.color, step.fate);
    }
}

/// A parameter such as `type` is declared as `r#type`.
pub(super) const fn parameter_name(identifier: &'static str) -> &'static str {
    if let [b'r', b'#', ..] = identifier.as_bytes() { identifier.split_at(2).1 } else { identifier }
}

/// What the three macros below share. `$run` calls the loop.
macro_rules! declare {
    (
        $field:ident, |$($argument:ident),*| $settings:ident $vectorized:ident $run:path, [$($given:expr),*],
        $name:literal, [$($parameter:ident = $default:expr),* $(,)?],
        $({ $(let $constant:pat = $value:expr;)* },)?
        |$point:pat_param, $step:pat_param| $body:expr $(,)?
    ) => {
        $crate::variation::formula::Formula {
            $field: Some(|$($argument),*| {
                let &[$($parameter),*] = $settings.parameters else {
                    unreachable!("a variation holds one value for each parameter");
                };
                $($(let $constant = $value;)*)?
                simd::$vectorized!($run($($given,)* #[inline(always)] move |$point, $step| $body));
            }),
            ..$crate::variation::formula::Formula::new(
                $name,
                &[$(($crate::variation::formula::parameter_name(stringify!($parameter)), $default)),*],
            )
        }
    };
}

/// Declares a variation: its name, its parameters with their defaults, any block of `let`s that follow
/// from those alone, and its formula.
///
/// The formula takes a point, with y growing downwards, and a [`Step`].
macro_rules! variation {
    ($($declaration:tt)*) => {
        $crate::variation::formula::declare!(
            add, |settings, points| settings vectorized $crate::variation::formula::add_each,
            [settings, [points.x, points.y], points.sum_x, points.sum_y],
            $($declaration)*
        )
    };
}

/// Like [`variation!`], for one that few flames use.
macro_rules! rare {
    ($($declaration:tt)*) => {
        $crate::variation::formula::declare!(
            add, |settings, points| settings vectorized_sparingly $crate::variation::formula::add_each,
            [settings, [points.x, points.y], points.sum_x, points.sum_y],
            $($declaration)*
        )
    };
}

/// Like [`rare!`], for one that takes and gives a [`Point3`], or changes a point's colour or fate.
macro_rules! in_space {
    ($($declaration:tt)*) => {
        $crate::variation::formula::declare!(
            add_in_space, |settings, points, depths| settings vectorized_sparingly
                $crate::variation::formula::add_each_in_space,
            [settings, points, depths],
            $($declaration)*
        )
        .with_height($crate::variation::formula::Height::Given)
    };
}
pub(super) use {declare, in_space, rare, variation};
