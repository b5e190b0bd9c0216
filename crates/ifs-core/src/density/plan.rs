//! Which level of cloud each branch is drawn with.
//!
//! A branch of size s, drawn with the cloud of level n, has a spacing of s / 2ⁿ. Each branch gets
//! the lowest level that meets the target's spacing. If that takes more points than the budget, a
//! *bias* is subtracted from the levels, as a texture's level of detail is biased: the least that
//! brings the cost within the budget. Sparse branches get more bias than dense ones.
//!
//! A stamp that is left with too wide a spacing is drawn into a coarser grid, which is then
//! enlarged. Its *blur* is the number of times that the grid is halved for it.

use kurbo::Rect;

use super::branch::{Branch, NEGLIGIBLE_SHARE};
use super::cloud::Cloud;
use super::scatter::Stamp;
use super::tree::{FILTER_RADIUS, Tree};

/// Points further apart than this many pixels would show as a pattern, so their stamp is blurred.
/// By trial.
const WIDEST_SPACING: f64 = 1.35;

/// The coarsest grid has pixels of 2⁵ = 32 to a side.
pub(super) const MOST_BLUR: usize = 5;

/// Leaves every branch the level that it asks for, however sparse it is.
const NO_BIAS: f64 = f64::NEG_INFINITY;

/// The biases that are searched, in levels. The highest takes about all the levels that a pyramid
/// can have. A negative one lowers only sparse branches.
const LOWEST_BIAS: f64 = -6.0;
const HIGHEST_BIAS: f64 = 10.0;

/// Halving those 16 levels this many times finds the bias to an eighth of a level.
const BISECTION_STEPS: usize = 7;

/// A branch gets one more level of bias for being this many halvings less dense than the mean.
/// By trial.
const HALVINGS_PER_LEVEL: f64 = 8.0;

/// What to draw into, and how well.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub view: Rect,
    /// How far apart, in pixels, a cloud's points should land at most.
    pub spacing: f64,
    /// The points to plot at most. It comes before the spacing.
    pub budget: f64,
}

/// All that is to be drawn.
pub(super) struct Plan<'a> {
    /// Each stamp with its blur. Weights are in `unit`s.
    pub stamps: Vec<(Stamp<'a>, usize)>,
    /// The heaviest branch's weight. Deep in a zoom, weights are too small for an `f32`.
    pub unit: f64,
    /// About how many points the stamps have in view.
    pub points: f64,
}

impl<'a> Plan<'a> {
    /// The points it would take to give every branch the target's spacing.
    pub(super) fn full_cost(
        tree: &Tree,
        branches: &[Branch],
        clouds: &[Cloud],
        target: &Target,
    ) -> f64 {
        cost(&demands(tree, branches, target), clouds, NO_BIAS)
    }

    /// Gives each branch one of `clouds`, which are in order of level.
    pub(super) fn new(
        tree: &Tree,
        branches: &[Branch],
        clouds: &'a [Cloud],
        target: &Target,
    ) -> Self {
        let demands = demands(tree, branches, target);
        let is_affordable = |bias: f64| cost(&demands, clouds, bias) <= target.budget;
        let bias = if is_affordable(NO_BIAS) { NO_BIAS } else { bisect_least_bias(is_affordable) };

        let unit = branches.iter().map(|branch| branch.weight).fold(0.0, f64::max);
        let stamps = branches.iter().zip(&demands).map(|(branch, demand)| {
            let level = demand.granted_level(clouds, bias);
            let stamp = Stamp {
                cloud: &clouds[level],
                transform: branch.transform,
                footprint: tree.footprint(branch),
                weight: (branch.weight / unit) as f32,
                tag: branch.tag,
                persistence: branch.persistence,
            };
            (stamp, blur_for(branch.size / f64::from(1 << level)))
        });
        Self {
            stamps: stamps.filter(|(stamp, _)| stamp.weight > NEGLIGIBLE_SHARE as f32).collect(),
            unit,
            points: cost(&demands, clouds, bias),
        }
    }

    /// The stamps, without blur and weighted by their share of the whole measure.
    pub(super) fn absolute_stamps(self) -> Vec<Stamp<'a>> {
        let scaled = |stamp: Stamp<'a>| Stamp { weight: stamp.weight * self.unit as f32, ..stamp };
        self.stamps.iter().map(|&(stamp, _)| scaled(stamp)).collect()
    }
}

/// What a branch asks for.
struct Demand {
    /// The level that gives exactly the target's spacing, before rounding.
    level: f64,
    /// Added to the plan's bias: positive for a branch that is sparser than the mean.
    extra_bias: f64,
    /// How much of its footprint is in view. Points outside cost next to nothing.
    share_in_view: f64,
}

impl Demand {
    /// The next whole level above the one asked for less the bias. A bias never raises a level.
    fn granted_level(&self, clouds: &[Cloud], bias: f64) -> usize {
        let level = self.level - (bias + self.extra_bias).max(0.0);
        next_whole_number(level).min(clouds.len() - 1)
    }
}

fn demands(tree: &Tree, branches: &[Branch], target: &Target) -> Vec<Demand> {
    // Weight for each pixel covered, a branch covering one pixel at least.
    let log_density = |b: &Branch| rough_log2(b.weight / (b.size * b.size).max(1.0));
    let total_weight: f64 = branches.iter().map(|branch| branch.weight).sum();
    let mean_log_density: f64 =
        branches.iter().map(|branch| branch.weight / total_weight * log_density(branch)).sum();
    let demand = |branch: &Branch| {
        let footprint = tree.footprint(branch).inflate(FILTER_RADIUS, FILTER_RADIUS);
        Demand {
            level: rough_log2(branch.size / target.spacing),
            extra_bias: (mean_log_density - log_density(branch)) / HALVINGS_PER_LEVEL,
            share_in_view: footprint.intersect(target.view).area() / footprint.area(),
        }
    };
    branches.iter().map(demand).collect()
}

/// About how many points are plotted at this bias. More bias never costs more.
fn cost(demands: &[Demand], clouds: &[Cloud], bias: f64) -> f64 {
    let points = |demand: &Demand| clouds[demand.granted_level(clouds, bias)].points as f64;
    demands.iter().map(|demand| demand.share_in_view * points(demand)).sum()
}

/// The least bias that is affordable, by bisection; [`HIGHEST_BIAS`] if none is.
fn bisect_least_bias(is_affordable: impl Fn(f64) -> bool) -> f64 {
    let (mut too_low, mut enough) = (LOWEST_BIAS, HIGHEST_BIAS);
    for _ in 0..BISECTION_STEPS {
        let middle = (too_low + enough) / 2.0;
        if is_affordable(middle) {
            enough = middle;
        } else {
            too_low = middle;
        }
    }
    enough
}

/// How many times to halve the grid, for this spacing to come within [`WIDEST_SPACING`].
fn blur_for(spacing: f64) -> usize {
    next_whole_number(rough_log2(spacing / WIDEST_SPACING)).min(MOST_BLUR)
}

/// The least whole number above `value`, kept within 0 to 255.
fn next_whole_number(value: f64) -> usize {
    usize::from((value + 1.0) as u8)
}

/// Mitchell's approximation: a float's bits, read as a fixed-point number, are its exponent plus
/// its fraction. It is exact at powers of two and straight in between, so at most 0.09 too low,
/// which is all that choosing a level needs.
fn rough_log2(value: f64) -> f64 {
    const FRACTION_BITS: u32 = 52;
    const EXPONENT_OF_ONE: f64 = 1023.0;
    value.to_bits() as i64 as f64 / (1u64 << FRACTION_BITS) as f64 - EXPONENT_OF_ONE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bisection_finds_the_least_affordable_eighth_of_a_level() {
        for (threshold, expected) in
            [(-9.0, -5.875), (-0.3, -0.25), (2.0, 2.0), (7.01, 7.125), (12.0, 10.0)]
        {
            assert_eq!(bisect_least_bias(|bias| bias >= threshold), expected);
        }
    }

    #[test]
    fn the_rough_logarithm_is_a_little_low_at_most() {
        for value in (-2000..2000).map(|step| 1.01f64.powi(step)) {
            assert!((-1e-12..0.09).contains(&(value.log2() - rough_log2(value))), "{value}");
        }
    }
}
