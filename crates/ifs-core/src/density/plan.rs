//! A *plan*: the branches that a picture is drawn with, and the level of each one's cloud.
//!
//! The detail can be split in many ways between the clouds and the branches. A higher top level
//! takes work to make, but needs fewer branches, and sums those that overlap only once. The split
//! with the least work is chosen, by forecast.
//!
//! A stamp that is left with too wide a spacing is drawn into a coarser grid, which is then
//! enlarged. Its *blur* is the number of times that the grid is halved for it.

use kurbo::Rect;

use super::branch::{Branch, NEGLIGIBLE_SHARE};
use super::divide::{Division, TOLERANCE_IN_SPACINGS};
use super::faintness::Faintness;
use super::level::{level_for, resolution};
use super::pyramid::Pyramid;
use super::tree::FILTER_RADIUS;

/// Points further apart than this many pixels would show as a pattern, so their stamp is blurred.
/// By trial.
const WIDEST_SPACING: f64 = 1.45;

/// The coarsest grid has pixels of 2⁵ = 32 to a side.
const MOST_BLUR: usize = 5;

/// Finding a branch and setting up its stamp take about as long as plotting this many points.
const WORK_OF_A_BRANCH: f64 = 300.0;

/// A picture may have this many times the branches of a recipe, since it is drawn only once.
const MORE_BRANCHES: usize = 4;

/// The search for a split ends when one takes this many times the work of the best so far.
const CLEARLY_MORE_WORK: f64 = 1.3;

/// A plan counts as complete with this share of its weight in branches that are still too large.
const MOST_WEIGHT_LEFT_LARGE: f64 = 0.1;

/// In pixels. Where a game is needed, stretching would magnify what merging loses too.
const TOLERANCE_IN_A_GAME: f64 = 1e-6;

/// What a picture shows.
pub(super) struct Subject {
    /// The branches to start from, which end in pixels.
    pub roots: Vec<Branch>,
    pub view: Rect,
    pub faintness: Faintness,
}

/// One term of the picture's sum.
#[derive(Clone, Copy)]
pub(super) struct Term {
    /// With its weight in the plan's unit.
    pub branch: Branch,
    pub level: usize,
    apparent_size: f64,
}

impl Term {
    /// How many times to halve the grid, for the spacing to come within [`WIDEST_SPACING`].
    pub(super) fn blur(&self) -> usize {
        level_for(self.spacing() / WIDEST_SPACING).div_ceil(2).min(MOST_BLUR)
    }

    fn spacing(&self) -> f64 {
        self.apparent_size / resolution(self.level)
    }
}

#[derive(Clone)]
pub(super) struct Plan {
    pub terms: Vec<Term>,
    /// The widest spacing that a stamp should have.
    pub spacing: f64,
    /// The share of the measure that a weight of 1 stands for.
    pub unit: f64,
    /// The highest level that it may use. The pyramid has to be grown to it before drawing.
    pub top: usize,
    /// About how many points it plots.
    pub points: f64,
    /// A forecast of all that it takes, the pyramid's growth included.
    pub work: f64,
    /// Whether nearly all of it has that spacing.
    pub is_complete: bool,
}

impl Plan {
    /// The plan with the least work for this spacing, or for the nearest that can be had.
    pub(super) fn quickest(pyramid: &Pyramid, subject: &Subject, spacing: f64) -> Self {
        let tree = pyramid.tree();
        let tolerance =
            if pyramid.is_played() { TOLERANCE_IN_A_GAME } else { TOLERANCE_IN_SPACINGS * spacing };
        let apparent_size = |branch: &Branch| subject.faintness.apparent_size(branch);
        let mut division =
            Division::new(tree, &subject.roots, subject.view, tolerance, &apparent_size);
        let largest = subject.roots.iter().map(apparent_size).fold(0.0, f64::max);
        let highest = level_for(largest / spacing).min(pyramid.highest_level());
        let most_branches = MORE_BRANCHES * tree.most_branches();

        division.divide_to(spacing * resolution(highest), most_branches);
        let mut best = Self::new(pyramid, subject, &division, spacing, highest);
        // A lower level than the pyramid has already would save nothing.
        for top in (pyramid.top()..highest).rev() {
            let worthwhile = (best.work / WORK_OF_A_BRANCH) as usize;
            if !division.divide_to(spacing * resolution(top), most_branches.min(worthwhile)) {
                break;
            }
            let plan = Self::new(pyramid, subject, &division, spacing, top);
            if plan.work > CLEARLY_MORE_WORK * best.work {
                break;
            } else if plan.work < best.work {
                best = plan;
            }
        }
        best
    }

    fn new(
        pyramid: &Pyramid,
        subject: &Subject,
        division: &Division<'_>,
        spacing: f64,
        top: usize,
    ) -> Self {
        let unit = division.branches().map(|branch| branch.weight).fold(0.0, f64::max);
        let term = |&(branch, apparent_size): &(Branch, f64)| {
            let level = level_for(apparent_size / spacing).min(top);
            Term { branch: Branch { weight: branch.weight / unit, ..branch }, level, apparent_size }
        };
        let shown = division
            .with_apparent_sizes()
            .filter(|(branch, _)| branch.weight > NEGLIGIBLE_SHARE * unit);
        let terms: Vec<_> = shown.map(term).collect();

        let points_of_levels: Vec<_> = (0..=top).map(|level| pyramid.points(level)).collect();
        // Points out of view cost next to nothing.
        let points_in_view = |term: &Term| {
            let footprint = pyramid.tree().footprint(&term.branch).inset(FILTER_RADIUS);
            points_of_levels[term.level] * footprint.intersect(subject.view).area()
                / footprint.area()
        };
        let points: f64 = terms.iter().map(points_in_view).sum();
        let weight = |term: &Term| term.branch.weight;
        let too_large = terms.iter().filter(|term| term.apparent_size > spacing * resolution(top));
        let is_complete = too_large.map(weight).sum::<f64>()
            <= MOST_WEIGHT_LEFT_LARGE * terms.iter().map(weight).sum::<f64>();
        let top = terms.iter().map(|term| term.level).max().unwrap_or(0);
        let work = pyramid.work_to_reach(top) + points + WORK_OF_A_BRANCH * terms.len() as f64;
        Self { terms, spacing, unit, top, points, work, is_complete }
    }

    /// The mean square of its stamps' spacings, which its error is about in proportion to.
    pub(super) fn coarseness(&self) -> f64 {
        let (mut squares, mut shares) = (0.0, f64::MIN_POSITIVE);
        for term in &self.terms {
            let share = term.branch.share_of_picture();
            squares += share * term.spacing() * term.spacing();
            shares += share;
        }
        (squares / shares).max(f64::MIN_POSITIVE)
    }

    /// The same branches, each with the cloud of the level below.
    pub(super) fn coarser(&self) -> Self {
        let terms =
            self.terms.iter().map(|&term| Term { level: term.level.saturating_sub(1), ..term });
        Self { terms: terms.collect(), ..*self }
    }
}
