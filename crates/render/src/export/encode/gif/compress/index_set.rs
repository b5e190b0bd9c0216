//! A set of palette indices.

/// A bit for each of the 256.
#[derive(Clone, Copy, Default)]
pub(super) struct IndexSet([u64; 4]);

impl IndexSet {
    #[inline(always)]
    pub(super) fn contains(&self, index: u8) -> bool {
        self.0[usize::from(index / 64)] >> (index % 64) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, index: u8) {
        self.0[usize::from(index / 64)] |= 1 << (index % 64);
    }

    /// Calls `visit` with each index that is in both sets.
    #[inline(always)]
    pub(super) fn for_each_shared(&self, other: &Self, mut visit: impl FnMut(u8)) {
        for word in 0..4 {
            let mut shared = self.0[word] & other.0[word];
            while shared != 0 {
                visit((word as u32 * 64 + shared.trailing_zeros()) as u8);
                // Clears the lowest bit that is set.
                shared &= shared - 1;
            }
        }
    }
}
