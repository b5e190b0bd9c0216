//! Dividing branches until each is small enough for a cloud to draw it.

use std::collections::BinaryHeap;

use kurbo::Rect;

use super::branch::{Branch, LEAST_WEIGHT, NEGLIGIBLE_SHARE};
use super::tree::Tree;

/// How many children may be looked at for each branch that may be kept. It ends a division whose
/// branches neither shrink nor multiply. By trial.
const MOST_CHILDREN_PER_BRANCH: usize = 20;

/// Priorities keep 8 of an `f64`'s 52 bits of fraction, so that equals stay in the same order when
/// a map changes ever so slightly.
const DROPPED_PRIORITY_BITS: u32 = 52 - 8;

/// Divides branches down to `size`, dropping those outside `view`.
///
/// If that would make too many, some are returned larger than `size`. The most conspicuous are
/// divided first, so those left over are the ones that matter least.
pub(super) fn divide(tree: &Tree, branches: &[Branch], size: f64, view: Rect) -> Vec<Branch> {
    let most = tree.most_branches();
    let mut frontier = Frontier { size, ..Frontier::default() };
    branches.iter().for_each(|&branch| frontier.add(branch));
    let mut children_seen = 0;
    while frontier.len() < most && children_seen < MOST_CHILDREN_PER_BRANCH * most {
        let Some(parent) = frontier.take_most_conspicuous() else { break };
        tree.visible_children(parent, view).for_each(|child| frontier.add(child));
        children_seen += tree.maps.len();
    }
    frontier.into_branches()
}

/// The branches that a division has reached so far.
#[derive(Default)]
struct Frontier {
    /// Branches up to this size are small enough.
    size: f64,
    small: Vec<Branch>,
    heaviest_small: f64,
    /// Every branch that has been too large, whether or not it has been divided since.
    large: Vec<Branch>,
    /// Those still to divide: a priority, and an index into `large`.
    queue: BinaryHeap<(u64, usize)>,
}

impl Frontier {
    fn len(&self) -> usize {
        self.small.len() + self.queue.len()
    }

    fn add(&mut self, branch: Branch) {
        if branch.weight <= (NEGLIGIBLE_SHARE * self.heaviest_small).max(LEAST_WEIGHT) {
            return;
        }
        if branch.size <= self.size {
            self.heaviest_small = self.heaviest_small.max(branch.weight);
            self.small.push(branch);
        } else {
            self.queue.push((priority(&branch), self.large.len()));
            self.large.push(branch);
        }
    }

    fn take_most_conspicuous(&mut self) -> Option<Branch> {
        self.queue.pop().map(|(_, index)| self.large[index])
    }

    fn into_branches(self) -> Vec<Branch> {
        let Self { small: mut branches, large, queue, .. } = self;
        branches.extend(queue.into_iter().map(|(_, index)| large[index]));
        branches
    }
}

/// How conspicuous a branch would be if left undivided. Weight counts for little, since tone
/// brightens what is faint; the fourth root is by trial.
fn priority(branch: &Branch) -> u64 {
    // Positive floats sort as their bits do.
    (branch.size * branch.weight.sqrt().sqrt()).to_bits() >> DROPPED_PRIORITY_BITS
}
