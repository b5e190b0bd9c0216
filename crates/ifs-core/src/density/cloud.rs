//! The attractor as weighted points: one for each cell of a grid, at the cell's centre of mass.

use std::ops::Range;

use kurbo::{Affine, Point, Vec2};

use super::Tag;
use super::scatter::{Band, Cell};

/// Points handled together, as one or a few vectors.
pub(super) const LANES: usize = 16;

/// Points are grouped in squares of this many cells, to be culled together.
pub(super) const TILE: usize = 16;

/// Lighter points are dropped: they cannot show, and their products would be subnormal.
const LEAST_MASS: f32 = 1e-14;

/// A part-filled block is padded with massless points.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Block {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub mass: [f32; LANES],
}

pub(super) struct Tile {
    pub center: Point,
    pub half_size: Vec2,
    pub blocks: Range<usize>,
}

#[derive(Default)]
pub(super) struct Cloud {
    pub tiles: Vec<Tile>,
    pub blocks: Vec<Block>,
    /// One entry for each block, or none at all.
    pub tags: Vec<[Tag; LANES]>,
    pub points: usize,
}

impl Cloud {
    /// The points of a band whose cells `from_grid` puts in their place.
    pub(super) fn of_band<const N: usize>(band: &Band<'_, N>, from_grid: Affine) -> Self {
        let mut cloud = Self::default();
        let mut cells = Vec::with_capacity(TILE * TILE);
        for top in band.rows.clone().step_by(TILE) {
            for left in band.touched.clone().step_by(TILE) {
                cells.clear();
                for row in top..(top + TILE).min(band.rows.end) {
                    let columns = left..(left + TILE).min(band.touched.end);
                    let row_cells = columns.clone().zip(&band.row(row)[columns]);
                    let filled = row_cells.filter(|(_, cell)| cell[0] > LEAST_MASS);
                    cells.extend(filled.map(|(column, cell)| ([column, row], *cell)));
                }
                cloud.push_tile(&cells, from_grid.as_coeffs().map(|value| value as f32));
            }
        }
        cloud
    }

    fn push_tile<const N: usize>(
        &mut self,
        cells: &[([usize; 2], Cell<N>)],
        [a, b, c, d, e, f]: [f32; 6],
    ) {
        if cells.is_empty() {
            return;
        }
        let (first, count) = (self.blocks.len(), cells.len().div_ceil(LANES));
        let (mut low, mut high) = ([f32::MAX; 2], [f32::MIN; 2]);
        for block_index in 0..count {
            let (mut block, mut tags) = (Block::default(), [Tag::default(); LANES]);
            // Neighbours go to different blocks: additions to one pixel would wait on each other.
            for (lane, (place, cell)) in cells[block_index..].iter().step_by(count).enumerate() {
                let per_mass = cell[0].recip();
                let [x, y] = [0, 1].map(|i| place[i] as i32 as f32 + 0.5 + cell[i + 1] * per_mass);
                let at = [a * x + c * y + e, b * x + d * y + f];
                (block.x[lane], block.y[lane], block.mass[lane]) = (at[0], at[1], cell[0]);
                low = [low[0].min(at[0]), low[1].min(at[1])];
                high = [high[0].max(at[0]), high[1].max(at[1])];
                tags[lane].iter_mut().zip(&cell[4..]).for_each(|(tag, sum)| *tag = sum * per_mass);
            }
            self.blocks.push(block);
            self.tags.extend((N > 4).then_some(tags));
        }
        let [low, high] = [low, high].map(|[x, y]| Point::new(x.into(), y.into()));
        let (center, half_size) = (low.midpoint(high), (high - low) / 2.0);
        self.tiles.push(Tile { center, half_size, blocks: first..first + count });
        self.points += cells.len();
    }

    pub(super) fn join(parts: Vec<Self>) -> Self {
        let mut whole = Self::default();
        whole.blocks.reserve_exact(parts.iter().map(|part| part.blocks.len()).sum());
        for part in parts {
            let shift = |blocks: &Range<usize>| {
                blocks.start + whole.blocks.len()..blocks.end + whole.blocks.len()
            };
            whole.tiles.extend(part.tiles.iter().map(|t| Tile { blocks: shift(&t.blocks), ..*t }));
            whole.blocks.extend(part.blocks);
            whole.tags.extend(part.tags);
            whole.points += part.points;
        }
        whole
    }
}
