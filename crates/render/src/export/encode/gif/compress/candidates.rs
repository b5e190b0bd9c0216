//! The indices that one pixel may be written as.

/// A slack is a number below this. At 0 a pixel has no substitutes, and at the most it has all that
/// the quality allows.
pub(super) const SLACKS: usize = 8;

/// Packed in 16 bits, since there is one for every pixel: the own index in the low byte, then the
/// slack, and flags at the top.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Candidates(u16);

const MAY_BE_TRANSPARENT: u16 = 1 << 15;
const IS_UNCHANGED: u16 = 1 << 14;
const IS_HOLE: u16 = 1 << 13;

impl Candidates {
    /// A pixel that is as it was in the frame before: transparent, or exactly its own index. That
    /// is seldom needed, so it has not been looked up.
    pub(super) const UNCHANGED: Self = Self(MAY_BE_TRANSPARENT | IS_UNCHANGED);

    /// Only transparent.
    pub(super) const HOLE: Self = Self(MAY_BE_TRANSPARENT | IS_HOLE);

    /// A pixel that has changed: its own index, a substitute within `slack`, or maybe transparent.
    #[inline(always)]
    pub(super) fn changed(own_index: u8, slack: u8, may_be_transparent: bool) -> Self {
        let flags = if may_be_transparent { MAY_BE_TRANSPARENT } else { 0 };
        Self(u16::from_le_bytes([own_index, slack]) | flags)
    }

    /// Only for a pixel that has changed.
    #[inline(always)]
    pub(super) fn own_index(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub(super) fn slack(self) -> usize {
        usize::from(self.0 >> 8) % SLACKS
    }

    #[inline(always)]
    pub(super) fn may_be_transparent(self) -> bool {
        self.0 & MAY_BE_TRANSPARENT != 0
    }
}

/// How many pixels from the start may all be transparent.
#[inline(always)]
pub(super) fn transparent_run(pixels: &[Candidates]) -> usize {
    // Still areas are long, so whole blocks are tested first, each with a few vector instructions.
    const BLOCK: usize = 16;
    let is_all_transparent = |block: &&[Candidates; BLOCK]| {
        block.iter().fold(MAY_BE_TRANSPARENT, |common, pixel| common & pixel.0) != 0
    };
    let in_blocks = BLOCK * pixels.as_chunks().0.iter().take_while(is_all_transparent).count();
    in_blocks + pixels[in_blocks..].iter().take_while(|pixel| pixel.may_be_transparent()).count()
}
