//! Finding the branches that a zoom shows: from the whole attractor down to copies of about the
//! view's size. Few are in view at any size, so the work grows only with the zoom's logarithm.

use kurbo::Rect;

use super::branch::Branch;
use super::divide::Division;
use super::tree::Tree;
use crate::linear::longer_side;

/// The descent ends when no branch is more than this many times the view's size. By trial.
const FINAL_SIZE_IN_VIEWS: f64 = 1.9;

/// About this many branches are carried from one size to the next. By trial.
const MOST_SURVIVORS: usize = 600;

/// In the roulette, a branch of no area counts as this much of a square one. By trial.
const SLIVER_IMPORTANCE: f64 = 0.02;

/// Near-duplicates are merged within this many pixels. By trial.
const TOLERANCE: f64 = 0.05;

/// Divides branches that are far larger than the view, halving their size at each step and keeping
/// those that touch it. Without a zoom there are no steps.
pub(super) fn descend_to_view(tree: &Tree, mut branches: Vec<Branch>, view: Rect) -> Vec<Branch> {
    let final_size = FINAL_SIZE_IN_VIEWS * longer_side(view);
    branches.retain(|branch| tree.is_visible(branch, view));
    let mut size = branches.iter().map(|branch| branch.size).fold(0.0, f64::max);
    while size > final_size {
        size = (size / 2.0).max(final_size);
        let mut division = Division::new(tree, &branches, view, TOLERANCE, &Branch::effective_size);
        division.divide_to(size, tree.most_branches());
        branches = division.branches().copied().collect();
        if size > final_size {
            branches = russian_roulette(branches);
        }
    }
    branches
}

/// Keeps a sample of the branches, since overlapping maps put exponentially many over one spot.
/// A branch survives with a chance that follows its importance, and its weight is divided by that
/// chance, so the survivors make up for the rest.
///
/// The sampling is systematic and not random: chances are added up, and a branch survives whenever
/// the sum passes a whole number.
fn russian_roulette(branches: Vec<Branch>) -> Vec<Branch> {
    if branches.len() <= MOST_SURVIVORS {
        return branches;
    }
    let sure_importance = branches.iter().map(importance).sum::<f64>() / MOST_SURVIVORS as f64;
    // Starting from a half rounds the number of survivors to the nearest.
    let mut running_sum = 0.5;
    let survivor = |branch: Branch| {
        let chance = (importance(&branch) / sure_importance).min(1.0);
        running_sum += chance;
        let survives = running_sum >= 1.0;
        running_sum %= 1.0;
        survives.then_some(Branch { weight: branch.weight / chance, ..branch })
    };
    branches.into_iter().filter_map(survivor).collect()
}

/// Favours faint branches beyond their weight, and those with some area: heavy slivers pile up on
/// a stem, and any few of them draw it.
fn importance(branch: &Branch) -> f64 {
    let aspect = branch.thickness / branch.size.max(f64::MIN_POSITIVE);
    branch.weight.sqrt() * (SLIVER_IMPORTANCE + aspect)
}
