//! The *recipe* for a system's clouds: the branches that each is made with, and the number of
//! *steps* from one level to the next. A step makes a cloud from those before it.
//!
//! Two things are traded against each other.
//!
//! - The *overdraw* is the number of points plotted for each cell of a new cloud. It grows as
//!   branches are divided, if they overlap.
//! - The *inheritance* is the share of its sources' squared error that a new cloud takes over, each
//!   error being measured in that cloud's own cells. A branch that shrinks shrinks the error too. A
//!   turn does not, and a grid that is finer than the last makes more of it.
//!
//! So a system whose maps shrink slowly needs either many branches, or many small steps. Whichever
//! gives the least work for a given error is chosen, by estimate and before any point is plotted.

use kurbo::Rect;

use super::branch::Branch;
use super::divide::Division;
use super::level::LEVEL_RATIO;
use super::tree::Tree;

/// How far apart the points that make a cloud land, in its own cells. By trial.
pub(super) const SPACING: f64 = 0.6;

/// The numbers of steps to a level that are considered.
const STEP_COUNTS: [usize; 7] = [1, 2, 3, 4, 6, 8, 12];

/// Each division considered may have this many times the branches of the one before.
const BRANCH_GROWTH: f64 = 1.5;

/// Gathering a cell takes about as long as plotting this many points. Measured.
pub(super) const GATHERING_WORK: f64 = 3.0;

/// What a branch costs apart from its points, as an overdraw on a cloud of usual size. Measured.
const OVERDRAW_OF_A_BRANCH: f64 = 0.003;

/// Errors add up to 1 / (1 − inheritance) times those of one step. But the estimate of it is rough,
/// so above this value the cost only rises in a straight line, of this slope. By trial.
const MOST_INHERITANCE: f64 = 0.9;
const COST_OF_EXCESS: f64 = 30.0;

/// Above this inheritance, clouds forget their start too slowly to be grown from one point.
const SLOW_INHERITANCE: f64 = 0.8;

/// Under a map that stretches, no recipe will do above this inheritance. Nor will one below this
/// [`System::tail_power`](crate::System::tail_power), where the figure's outskirts are made of a
/// core that is far smaller than they are. By trial.
const UNSTABLE_INHERITANCE: f64 = 1.1;
const UNSTABLE_TAIL_POWER: f64 = 2.4;

/// Holds every branch that can matter to a cloud and its rings.
const EVERYWHERE: Rect = Rect::new(-64.0, -64.0, 64.0, 64.0);

pub(super) struct Recipe {
    pub branches: Vec<Branch>,
    pub steps: usize,
    pub is_slow: bool,
    /// Whether errors would grow from step to step, so that no recipe will do.
    pub is_unstable: bool,
}

impl Recipe {
    /// `tolerance` is for merging near-duplicates, as a share of the attractor's size.
    pub(super) fn choose(tree: &Tree, tolerance: f64, tail_power: f64) -> Self {
        let mut division =
            Division::new(tree, &tree.maps, EVERYWHERE, tolerance, &Branch::effective_size);
        let (mut best, mut branches) =
            (Estimate::best_for(&division), division.branches().copied().collect());
        let (mut most, mut is_done) = (tree.maps.len(), false);
        while !is_done && most < tree.most_branches() {
            most = (most as f64 * BRANCH_GROWTH).ceil() as usize;
            // Smaller branches reach the spacing with the level below, and gain nothing by dividing.
            is_done = division.divide_to(SPACING / LEVEL_RATIO, most);
            let estimate = Estimate::best_for(&division);
            if estimate.cost < best.cost {
                (best, branches) = (estimate, division.branches().copied().collect());
            }
            is_done |= Estimate::work_of_a_step(&division, LEVEL_RATIO) > best.cost;
        }
        let is_unstable = tree.has_stretch()
            && (best.inheritance > UNSTABLE_INHERITANCE || tail_power < UNSTABLE_TAIL_POWER);
        Self {
            branches,
            steps: best.steps,
            is_slow: best.inheritance > SLOW_INHERITANCE,
            is_unstable,
        }
    }
}

/// How much finer each step's grid is than the last.
pub(super) fn growth(steps: usize) -> f64 {
    libm::pow(LEVEL_RATIO, (steps as f64).recip())
}

#[derive(Clone, Copy)]
struct Estimate {
    steps: usize,
    inheritance: f64,
    /// The work for a given error, in any unit.
    cost: f64,
}

impl Estimate {
    fn best_for(division: &Division<'_>) -> Self {
        let parts: Vec<_> = division
            .branches()
            .map(|branch| (branch.share_of_picture(), branch.effective_size()))
            .collect();
        let whole = parts.iter().map(|(share, _)| share).sum::<f64>().max(f64::MIN_POSITIVE);
        let with_steps = |steps: usize| {
            let growth = growth(steps);
            let inherited =
                |&(share, size): &(f64, f64)| share * square((size * growth).max(SPACING));
            let inheritance = parts.iter().map(inherited).sum::<f64>() / whole;
            let excess = (inheritance - MOST_INHERITANCE).max(0.0);
            let error = (1.0 + COST_OF_EXCESS * excess) / (1.0 - inheritance.min(MOST_INHERITANCE));
            Self {
                steps,
                inheritance,
                cost: steps as f64 * Self::work_of_a_step(division, growth) * error,
            }
        };
        let cheaper = |one: Self, other: Self| if other.cost < one.cost { other } else { one };
        STEP_COUNTS[1..]
            .iter()
            .map(|&steps| with_steps(steps))
            .fold(with_steps(STEP_COUNTS[0]), cheaper)
    }

    /// For each cell. A large branch cannot have a finer cloud than the last one made.
    fn work_of_a_step(division: &Division<'_>, growth: f64) -> f64 {
        let overdraw = |branch: &Branch| {
            square((branch.effective_size() / SPACING).min(growth.recip())) + OVERDRAW_OF_A_BRANCH
        };
        GATHERING_WORK + division.branches().map(overdraw).sum::<f64>()
    }
}

fn square(value: f64) -> f64 {
    value * value
}
