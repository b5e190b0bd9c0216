//! A palette's entries, and the search for the entry nearest to a colour.

use std::array::from_fn;

/// GIF has 256 indices, and one is kept for transparent.
pub(super) const MOST_COLORS: usize = 255;

/// Refining a palette may leave a few entries with no colours, and drop them. One that is short by
/// fewer than this still counts as full. By trial.
pub(super) const FULL_MARGIN: usize = 8;

/// The level of the entries that pad a palette. It is further from any colour than a real entry can
/// be, yet its rank fits in 32 bits.
const FAR_OFF: i32 = 1500;

/// An entry's *rank* for a colour is its squared distance, less the colour's own square, which is the
/// same for all entries. Its index goes below that, so that one minimum finds both, with no branch.
pub(crate) struct Palette {
    pub colors: Vec<[u8; 3]>,
    /// Each entry's rank for black, and what each level of red, green and blue adds to that.
    ranks: [i32; 256],
    slopes: [[i32; 256]; 3],
}

impl Palette {
    pub(super) fn new(colors: Vec<[u8; 3]>) -> Self {
        let entry =
            |index: usize| colors.get(index).map_or([FAR_OFF; 3], |color| color.map(i32::from));
        let square = |index| entry(index).into_iter().map(|level| level * level).sum::<i32>();
        Self {
            ranks: from_fn(|index| square(index) << 8 | index as i32),
            slopes: from_fn(|channel| from_fn(|index| (-2 * entry(index)[channel]) << 8)),
            colors,
        }
    }

    /// Whether there were more colours to tell apart than entries.
    pub(super) fn is_full(&self) -> bool {
        self.colors.len() > MOST_COLORS - FULL_MARGIN
    }

    /// The first of the entries closest to a colour.
    pub(super) fn nearest(&self, [red, green, blue]: [i32; 3]) -> u8 {
        let [reds, greens, blues] = &self.slopes;
        simd::vectorized!({
            let mut best = i32::MAX;
            for index in 0..256 {
                let rank = (self.ranks[index].wrapping_add(reds[index].wrapping_mul(red)))
                    .wrapping_add(greens[index].wrapping_mul(green))
                    .wrapping_add(blues[index].wrapping_mul(blue));
                best = best.min(rank);
            }
            best as u8
        })
    }
}
