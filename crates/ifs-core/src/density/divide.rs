//! Dividing branches until each is small enough, and merging near-duplicates on the way.
//!
//! Twelve turns of 30° are no turn at all, and two alike maps that shrink slowly have millions of
//! compositions but few different ones. So each number of a branch's transform is quantised to a
//! multiple of a *tolerance*. Branches that then agree are *near-duplicates*, and are replaced by
//! their weighted mean.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use kurbo::Rect;
use rustc_hash::FxHashMap;

use super::branch::{Branch, LEAST_WEIGHT, NEGLIGIBLE_SHARE};
use super::tree::Tree;

/// The tolerance for merging, as a share of the spacing that the picture is drawn with. By trial.
pub(super) const TOLERANCE_IN_SPACINGS: f64 = 0.3;

/// How many children may be looked at for each branch that may be kept. It ends a division whose
/// branches neither shrink nor multiply. By trial.
const MOST_CHILDREN_PER_BRANCH: usize = 20;

/// Shifts the borders between quantised values off the round numbers of classic fractals. Any
/// fraction that is not itself round would do.
const QUANTISING_OFFSET: f64 = 0.37;

/// Priorities keep 8 of an `f64`'s 52 bits of fraction, so that equals stay in the same order when
/// a map changes ever so slightly.
const DROPPED_PRIORITY_BITS: u32 = 52 - 8;

/// A set of branches that sum to the measure in a view, and that can be divided further.
pub(super) struct Division<'a> {
    tree: &'a Tree,
    view: Rect,
    tolerance: f64,
    /// The size that a branch counts as having.
    apparent_size: &'a dyn Fn(&Branch) -> f64,
    /// A slot for each quantised transform met so far. It is emptied when its branch is divided.
    /// With each branch is its apparent size.
    slots: Vec<Option<(Branch, f64)>>,
    slot_of: FxHashMap<[i64; 6], usize>,
    filled_slots: usize,
    children_seen: usize,
    heaviest_small: f64,
}

impl<'a> Division<'a> {
    pub(super) fn new(
        tree: &'a Tree,
        roots: &[Branch],
        view: Rect,
        tolerance: f64,
        apparent_size: &'a dyn Fn(&Branch) -> f64,
    ) -> Self {
        let mut division = Self {
            tree,
            view,
            tolerance,
            apparent_size,
            slots: Vec::new(),
            slot_of: FxHashMap::default(),
            filled_slots: 0,
            children_seen: 0,
            heaviest_small: 0.0,
        };
        for &root in roots {
            division.add(root);
        }
        division
    }

    pub(super) fn branches(&self) -> impl Iterator<Item = &Branch> + Clone {
        self.with_apparent_sizes().map(|(branch, _)| branch)
    }

    pub(super) fn with_apparent_sizes(&self) -> impl Iterator<Item = &(Branch, f64)> + Clone {
        self.slots.iter().flatten()
    }

    /// Divides the branches down to an apparent `size`, dropping those out of view, and tells
    /// whether that was done before there were `most` of them.
    ///
    /// The most conspicuous are divided first, so any that are left over matter least.
    pub(super) fn divide_to(&mut self, size: f64, most: usize) -> bool {
        let mut queue = BinaryHeap::new();
        (0..self.slots.len()).for_each(|slot| self.queue_if_large(slot, size, &mut queue));
        while self.filled_slots < most && self.children_seen < MOST_CHILDREN_PER_BRANCH * most {
            let Some((_, slot)) = queue.pop() else { break };
            // A slot is queued again whenever its branch grows heavier, so it may be empty by now.
            let Some((parent, _)) = self.slots[slot].take() else { continue };
            self.filled_slots -= 1;
            self.children_seen += self.tree.maps.len();
            for child in self.tree.visible_children(parent, self.view) {
                if child.weight > (NEGLIGIBLE_SHARE * self.heaviest_small).max(LEAST_WEIGHT) {
                    let slot = self.add(child);
                    self.queue_if_large(slot, size, &mut queue);
                }
            }
        }
        queue.into_iter().all(|(_, slot)| self.slots[slot].is_none())
    }

    fn queue_if_large(&mut self, slot: usize, size: f64, queue: &mut BinaryHeap<(u64, usize)>) {
        let Some((branch, apparent_size)) = &self.slots[slot] else { return };
        if *apparent_size > size {
            queue.push((priority(branch), slot));
        } else {
            self.heaviest_small = self.heaviest_small.max(branch.weight);
        }
    }

    /// Puts a branch into its slot, merged with any that is there, and returns the slot.
    fn add(&mut self, branch: Branch) -> usize {
        let slot = match self.slot_of.entry(self.quantised(&branch)) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                self.slots.push(None);
                *entry.insert(self.slots.len() - 1)
            }
        };
        let duplicate = self.slots[slot];
        self.filled_slots += usize::from(duplicate.is_none());
        let branch = duplicate.map_or(branch, |(duplicate, _)| duplicate.merged_with(&branch));
        self.slots[slot] = Some((branch, (self.apparent_size)(&branch)));
        slot
    }

    /// Where a branch takes the domain's centre, and the ways from there to the middles of two
    /// sides, in whole tolerances.
    fn quantised(&self, branch: &Branch) -> [i64; 6] {
        let [a, b, c, d, ..] = branch.transform.as_coeffs();
        let (center, half) =
            (branch.transform * self.tree.domain.center(), self.tree.domain.size() / 2.0);
        let lengths =
            [center.x, center.y, a * half.width, b * half.width, c * half.height, d * half.height];
        lengths.map(|length| (length / self.tolerance + QUANTISING_OFFSET).floor() as i64)
    }
}

/// How conspicuous a branch would be if left undivided. Weight counts for little, since tone
/// brightens what is faint; the fourth root is by trial.
fn priority(branch: &Branch) -> u64 {
    // Positive floats sort as their bits do.
    (branch.size * branch.weight.sqrt().sqrt()).to_bits() >> DROPPED_PRIORITY_BITS
}
