//! Points, stored as vector instructions want them: each coordinate in an array of its own.

use std::ops::Range;

/// The size of a full swarm. Larger ones would not fit in the fastest cache.
pub(crate) const MOST_POINTS: usize = 1024;

/// Loops run over a multiple of this many points, so that none has a slow remainder.
const BLOCK: usize = simd::LANES;

/// One number for each point, and room for a loop to run over.
pub(super) type Column<T> = [T; MOST_POINTS + BLOCK];

pub(super) fn column<T: Copy + Default>() -> Column<T> {
    [T::default(); MOST_POINTS + BLOCK]
}

/// The range, lengthened to whole blocks. What is written past its true end is never used.
pub(super) fn in_blocks(range: &Range<usize>) -> Range<usize> {
    range.start..range.start + range.len().next_multiple_of(BLOCK)
}

/// Places, with y down, and colours.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Points {
    pub(super) x: Column<f32>,
    pub(super) y: Column<f32>,
    pub(super) color: Column<f32>,
}

impl Points {
    pub(super) fn boxed() -> Box<Self> {
        Box::new(Self { x: column(), y: column(), color: column() })
    }

    pub(super) fn columns_mut(&mut self) -> [&mut Column<f32>; 3] {
        [&mut self.x, &mut self.y, &mut self.color]
    }
}
