//! Which cloud each branch is drawn with.

use kurbo::Rect;

use super::branch::Branch;
use super::ladder::Ladder;
use super::scatter::Stamp;

/// Points further apart than this many pixels would show as a pattern, so their stamp goes into a
/// coarser grid. Too little work then gives a soft picture, never a grainy or a dark one.
const WIDEST_SPACING: f64 = 1.35;

pub(super) const MOST_BLUR: usize = 5;

/// What to draw into, and how well.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub view: Rect,
    /// How far apart, in pixels, a cloud's points should land at most.
    pub spacing: f64,
    /// The points to plot at most. Within that, light branches give up spacing first.
    pub samples: f64,
}

pub(super) struct Plan<'a> {
    /// Each stamp, and how many times to halve the grid for it. Weights are in `unit`s.
    pub stamps: Vec<(Stamp<'a>, usize)>,
    pub unit: f64,
    pub points: f64,
}

/// What a branch asks for.
struct Demand {
    /// The level of cloud that gives the target's spacing, before rounding.
    level: f64,
    /// How many levels sooner than the densest branch this one gives way.
    handicap: f64,
    share_in_view: f64,
}

impl<'a> Plan<'a> {
    /// The points it would take to give every branch the target's spacing.
    pub(super) fn full_cost(branches: &[Branch], ladder: &Ladder<'_>, target: &Target) -> f64 {
        cost(&demands(branches, ladder, target), ladder, f64::NEG_INFINITY)
    }

    pub(super) fn new(branches: &[Branch], ladder: &'a Ladder<'_>, target: &Target) -> Self {
        let demands = demands(branches, ladder, target);
        let fits = |thrift: f64| cost(&demands, ladder, thrift) <= target.samples;
        let thrift = if fits(f64::NEG_INFINITY) {
            f64::NEG_INFINITY
        } else {
            let bisect = |thrift, step| if fits(thrift - step) { thrift - step } else { thrift };
            [8.0, 4.0, 2.0, 1.0, 0.5, 0.25, 0.125].into_iter().fold(10.0, bisect)
        };

        let unit = branches.iter().map(|branch| branch.weight).fold(0.0, f64::max);
        let stamps = branches.iter().zip(&demands).map(|(branch, demand)| {
            let level = demand.granted(ladder, thrift);
            let cloud = &ladder.clouds[level];
            let spacing = branch.size / f64::from(1 << level);
            let blur =
                usize::from((rough_log2(spacing / WIDEST_SPACING) + 1.0) as u8).min(MOST_BLUR);
            let Branch { transform, weight, tag, kept, .. } = *branch;
            let (footprint, weight) = (ladder.tree.footprint(branch), (weight / unit) as f32);
            (Stamp { cloud, transform, footprint, weight, tag, kept }, blur)
        });
        Self {
            stamps: stamps.filter(|(stamp, _)| stamp.weight > 1e-14).collect(),
            unit,
            points: cost(&demands, ladder, thrift),
        }
    }

    /// The stamps, all for the full grid and weighted by their share of the whole measure.
    pub(super) fn absolute_stamps(self) -> Vec<Stamp<'a>> {
        let scaled = |stamp: Stamp<'a>| Stamp { weight: stamp.weight * self.unit as f32, ..stamp };
        self.stamps.iter().map(|&(stamp, _)| scaled(stamp)).collect()
    }
}

impl Demand {
    fn granted(&self, ladder: &Ladder<'_>, thrift: f64) -> usize {
        let level = self.level - (thrift + self.handicap).max(0.0);
        usize::from((level + 1.0) as u8).min(ladder.clouds.len() - 1)
    }
}

fn demands(branches: &[Branch], ladder: &Ladder<'_>, target: &Target) -> Vec<Demand> {
    let log_density = |b: &Branch| rough_log2(b.weight / (b.size * b.size).max(1.0));
    let total: f64 = branches.iter().map(|branch| branch.weight).sum();
    let usual = branches.iter().map(|b| b.weight / total * log_density(b)).sum::<f64>();
    let demand = |branch: &Branch| {
        let footprint = ladder.tree.footprint(branch).inflate(1.0, 1.0);
        Demand {
            level: rough_log2(branch.size / target.spacing),
            handicap: (usual - log_density(branch)) / 8.0,
            share_in_view: footprint.intersect(target.view).area() / footprint.area(),
        }
    };
    branches.iter().map(demand).collect()
}

/// Exact at powers of two and straight in between, which is all that choosing a level needs.
fn rough_log2(value: f64) -> f64 {
    value.to_bits() as i64 as f64 / (1u64 << 52) as f64 - 1023.0
}

fn cost(demands: &[Demand], ladder: &Ladder<'_>, thrift: f64) -> f64 {
    let points = |demand: &Demand| ladder.clouds[demand.granted(ladder, thrift)].points as f64;
    demands.iter().map(|demand| demand.share_in_view * points(demand)).sum()
}
