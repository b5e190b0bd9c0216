//! How a cloud, the measure as weighted points, is stored so that it can be drawn quickly.
//!
//! A *block* is a few points that are transformed together, one in each *lane* of a vector. A
//! *tile* is the blocks of one small region, which are skipped together when that is out of view.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::tag::Tag;

/// Points in a block: the `f32`s in a 512-bit vector, or in a few narrower ones.
pub(super) const LANES: usize = 16;

/// A tile holds the points of a square that is this many cells across.
pub(super) const TILE_SIDE: usize = 16;

/// A part-filled block is padded with massless points. Each field fills one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Block {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub mass: [f32; LANES],
}

pub(super) struct Tile {
    /// With `half_size`, the box around the tile's points.
    pub center: Point,
    pub half_size: Vec2,
    /// Indices into the cloud's blocks.
    pub blocks: Range<usize>,
}

#[derive(Default)]
pub(super) struct Cloud {
    pub tiles: Vec<Tile>,
    pub blocks: Vec<Block>,
    /// One entry for each block, or none at all.
    pub tags: Vec<[Tag; LANES]>,
    /// How many points there are, without the padding.
    pub points: usize,
}

impl Cloud {
    /// One cloud with the points of all the parts, in their order.
    pub(super) fn join(parts: Vec<Self>) -> Self {
        let mut whole = Self::default();
        whole.blocks.reserve_exact(parts.iter().map(|part| part.blocks.len()).sum());
        for part in parts {
            let first = whole.blocks.len();
            let renumbered = |tile: Tile| Tile {
                blocks: first + tile.blocks.start..first + tile.blocks.end,
                ..tile
            };
            whole.tiles.extend(part.tiles.into_iter().map(renumbered));
            whole.blocks.extend(part.blocks);
            whole.tags.extend(part.tags);
            whole.points += part.points;
        }
        whole
    }
}
