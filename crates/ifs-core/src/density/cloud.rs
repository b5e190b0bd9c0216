//! How a cloud, the measure as weighted points, is stored so that it can be drawn quickly.
//!
//! A *block* is a few points that are transformed together, one in each *lane* of a vector. A
//! *tile* is the blocks of one small square, and a *region* is the tiles of a larger one. Each has
//! a box around its points, and is skipped whole when that is out of view.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::tag::Tag;

/// Points in a block: the `f32`s in a 512-bit vector, or in a few narrower ones.
pub(super) const LANES: usize = simd::LANES;

/// The cells across a tile, and across a region.
pub(super) const TILE_SIDE: usize = 16;
pub(super) const REGION_SIDE: usize = 4 * TILE_SIDE;

/// A part-filled block is padded with massless points. Each field fills one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Block {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub mass: [f32; LANES],
}

pub(super) struct Tile {
    pub bounds: Rect,
    /// Indices into the region's blocks.
    pub blocks: Range<usize>,
}

#[derive(Default)]
pub(super) struct Region {
    pub bounds: Rect,
    pub tiles: Vec<Tile>,
    pub blocks: Vec<Block>,
    /// One entry for each block, or none at all.
    pub tags: Vec<[Tag; LANES]>,
}

pub(super) struct Cloud {
    pub bounds: Rect,
    pub regions: Vec<Region>,
    /// How many points there are, with the padding: the work of drawing it once.
    pub points: usize,
}

impl Cloud {
    pub(super) fn new(regions: Vec<Region>) -> Self {
        let points = regions.iter().map(|region| region.blocks.len() * LANES).sum();
        Self { bounds: union(regions.iter().map(|region| region.bounds)), regions, points }
    }

    /// About how much memory it takes.
    pub(super) fn bytes(&self) -> usize {
        let of_region = |Region { tiles, blocks, tags, .. }: &Region| {
            size_of_val(&tiles[..]) + size_of_val(&blocks[..]) + size_of_val(&tags[..])
        };
        self.regions.iter().map(of_region).sum()
    }

    /// Each point and its mass. Neighbours in the cloud come near each other.
    pub(super) fn points(&self) -> impl Iterator<Item = (Point, f64)> {
        let blocks = self.regions.iter().flat_map(|region| &region.blocks);
        let lanes = blocks.flat_map(|block| {
            (0..LANES).map(|lane| [block.x[lane], block.y[lane], block.mass[lane]])
        });
        lanes
            .filter(|&[.., mass]| mass > 0.0)
            .map(|[x, y, mass]| (Point::new(x.into(), y.into()), mass.into()))
    }
}

/// The box around all the boxes.
pub(super) fn union(boxes: impl Iterator<Item = Rect>) -> Rect {
    boxes.reduce(|one, other| one.union(other)).unwrap_or_default()
}
