//! How much error each pixel of a block would hide, should it turn out to be transient.

use super::candidates::SLACKS;
use crate::export::encode::palette::contrast::contrasts;
use crate::export::encode::window::BLOCK;
use crate::image::Pixel;

/// A pixel gains one slack for each this many levels of contrast with those beside it. By trial.
const CONTRAST_PER_SLACK: u32 = 4;

pub(super) struct Leeway {
    pub slacks: [u32; BLOCK],
    /// Whether it has changed so little that it may lag.
    pub may_lag: [bool; BLOCK],
}

impl Leeway {
    /// For the block of `row` from `start`. `lag` has the row that a lagging pixel would show, and
    /// the change up to which a smooth one may.
    #[inline(always)]
    pub(super) fn of(row: &[Pixel], start: usize, lag: Option<(&[Pixel], u32)>) -> Self {
        let own = block_at(row, start, 0);
        let left = contrasts(&own, &block_at(row, start, -1));
        let right = contrasts(&own, &block_at(row, start, 1));
        let mut leeway = Self { slacks: [0; BLOCK], may_lag: [false; BLOCK] };
        for lane in 0..BLOCK {
            // The more a pixel differs from those beside it, the less an error in it shows.
            let texture = left[lane].max(right[lane]);
            leeway.slacks[lane] = (texture / CONTRAST_PER_SLACK).min(SLACKS as u32 - 1);
        }
        if let Some((beneath, distance)) = lag {
            let changes = contrasts(&own, &block_at(beneath, start, 0));
            for (lane, may_lag) in leeway.may_lag.iter_mut().enumerate() {
                *may_lag = changes[lane] < distance + leeway.slacks[lane];
            }
        }
        leeway
    }
}

/// The pixels from `start + shift`. Beyond its ends, the row repeats them.
#[inline(always)]
fn block_at(row: &[Pixel], start: usize, shift: isize) -> [Pixel; BLOCK] {
    match start.checked_add_signed(shift).and_then(|first| row.get(first..)?.first_chunk()) {
        Some(block) => *block,
        None => std::array::from_fn(|lane| {
            row[(start + lane).saturating_add_signed(shift).min(row.len() - 1)]
        }),
    }
}
