//! Each layer's seed.

use std::cell::RefCell;
use std::collections::HashMap;

use ifs_core::Random;

/// Gives layers seeds in the order in which they are written, whatever groups they are in. They
/// are counted within their type, so that adding a greeting does not reshuffle the snow.
#[derive(Clone)]
pub(super) struct Seeds {
    /// All derive from this.
    root: u64,
    /// How many layers of each type's id have had one.
    counts: RefCell<HashMap<u8, u64>>,
}

impl Seeds {
    pub(super) fn new(root: u64) -> Self {
        Self { root, counts: RefCell::default() }
    }

    /// Counts one more layer of a type, and returns its seed.
    pub(super) fn next(&self, type_id: u8) -> u64 {
        let mut counts = self.counts.borrow_mut();
        let count = counts.entry(type_id).or_default();
        *count += 1;
        Random::derive_seed(self.root, *count << u8::BITS | u64::from(type_id))
    }
}
