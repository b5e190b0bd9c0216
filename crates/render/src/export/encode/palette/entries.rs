//! A palette's entries, and the search for the entry nearest to a colour.

/// GIF has 256 indices, and one is kept for transparent.
pub(super) const MOST_COLORS: usize = 255;

/// Refining a palette may leave a few entries with no colours, and drop them. One that is short by
/// fewer than this still counts as full. By trial.
pub(super) const FULL_MARGIN: usize = 8;

/// The search takes entries in groups of this many: the 32-bit lanes of the widest vectors.
const LANES: usize = 16;

/// The level of the entries that pad the last group. It is further from any colour than a real
/// entry can be, yet its squared distance fits in 24 bits.
const FAR_OFF: i32 = 1500;

pub(crate) struct Palette {
    pub colors: Vec<[u8; 3]>,
    /// The colours again, one channel after another and padded, as vector instructions want them.
    planes: [[i32; 256]; 3],
}

impl Palette {
    pub(super) fn new(colors: Vec<[u8; 3]>) -> Self {
        let plane = |channel: usize| {
            std::array::from_fn(|index| {
                colors.get(index).map_or(FAR_OFF, |color| i32::from(color[channel]))
            })
        };
        Self { planes: [0, 1, 2].map(plane), colors }
    }

    /// Whether there were more colours to tell apart than entries.
    pub(super) fn is_full(&self) -> bool {
        self.colors.len() > MOST_COLORS - FULL_MARGIN
    }

    /// The first of the entries closest to a colour.
    pub(super) fn nearest(&self, [red, green, blue]: [i32; 3]) -> u8 {
        let [reds, greens, blues] = &self.planes;
        simd::vectorized!({
            let mut best = u32::MAX;
            for index in 0..self.colors.len().next_multiple_of(LANES).min(256) {
                let square = |value: i32| value.wrapping_mul(value) as u32;
                let distance = square(reds[index] - red)
                    + square(greens[index] - green)
                    + square(blues[index] - blue);
                // With the index below the distance, one minimum finds both, and needs no branch.
                best = best.min(distance << 8 | index as u32);
            }
            best as u8
        })
    }
}
