//! Points, stored as vector instructions want them: each coordinate in an array of its own.

use std::ops::Range;

use crate::variation::formula::Fate;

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
#[repr(C, align(64))]
pub(super) struct Points {
    pub(super) x: Column<f32>,
    pub(super) y: Column<f32>,
    pub(super) color: Column<f32>,
    /// Only a flame in space uses these two.
    pub(super) z: Column<f32>,
    pub(super) fate: Column<Fate>,
}

impl Points {
    pub(super) fn boxed() -> Box<Self> {
        Box::new(Self { x: column(), y: column(), color: column(), z: column(), fate: column() })
    }

    /// Those that a point keeps from one step to the next.
    pub(super) fn columns_mut(
        &mut self,
        is_in_space: bool,
    ) -> impl Iterator<Item = &mut Column<f32>> {
        [&mut self.x, &mut self.y, &mut self.color]
            .into_iter()
            .chain(is_in_space.then_some(&mut self.z))
    }

    /// Takes over the first `size` points of others.
    pub(super) fn copy_from(&mut self, others: &Self, size: usize, is_in_space: bool) {
        let columns = [&others.x, &others.y, &others.color, &others.z];
        for (own, other) in self.columns_mut(is_in_space).zip(columns) {
            own[..size].copy_from_slice(&other[..size]);
        }
        if is_in_space {
            self.fate[..size].copy_from_slice(&others.fate[..size]);
        }
    }

    pub(super) fn set(&mut self, index: usize, (x, y, z, color, fate): Point) {
        (self.x[index], self.y[index], self.z[index]) = (x, y, z);
        (self.color[index], self.fate[index]) = (color, fate);
    }

    pub(super) fn get(&self, index: usize) -> Point {
        (self.x[index], self.y[index], self.z[index], self.color[index], self.fate[index])
    }
}

/// x, y, z, colour and fate.
type Point = (f32, f32, f32, f32, Fate);
