//! From cells to a cloud: each occupied cell becomes one point, at the cell's centre of mass.
//!
//! That keeps the mass and the mean of what fell into the cell, so all that is lost is its spread
//! within the cell.
//!
//! A map that stretches throws some mass out of the domain, and other maps bring it back. So the
//! grid of such a system has *rings* around it, each wider and coarser than the one inside.

use kurbo::{Affine, Rect};
use rayon::prelude::*;

use super::branch::NEGLIGIBLE_SHARE;
use super::cloud::{Block, Cloud, LANES, REGION_SIDE, Region, TILE_SIDE, Tile, union};
use super::scatter::{EMPTY_CELL, MOMENTS, PATCH_SIDE, Patch, STRIDE};
use super::tag::Tag;
use super::tree::Tree;
use super::window::Window;
use crate::linear::rotation;

/// How many rings there are, and how much wider and coarser each is. By trial.
const RINGS: usize = 2;
const RING_RATIO: i32 = 4;

/// In a ring, a point is dropped if it has less than this share of an inner cell's mean mass.
const LEAST_SHARE_IN_A_RING: f64 = 1e-4;

/// Clouds' grids are turned by these angles in turn, in degrees. In line with the pixels or with
/// each other, two grids would make a moiré. Any that are not round, nor their differences, would do.
const ANGLES: [f64; 3] = [31.7, 56.9, 24.3];

const TILE_CELLS: usize = TILE_SIDE * TILE_SIDE;

/// The cells that a cloud is gathered from, or those of one of its rings.
pub(super) struct Grid {
    /// From the cloud's plane to the cells.
    pub to_cells: Affine,
    windows: Vec<Window>,
    /// Lighter points are dropped.
    least_mass: f32,
}

impl Grid {
    /// The grid for the `number`th cloud made, and then any rings.
    pub(super) fn with_rings(tree: &Tree, resolution: f64, number: usize) -> Vec<Self> {
        let turned = rotation(ANGLES[number % ANGLES.len()]).then_scale(resolution);
        let mut to_cells = turned * Affine::translate(-tree.domain.center().to_vec2());
        // A whole number of the next ring's cells.
        let whole = |reach: f64| (reach as i32 / RING_RATIO + 1) * RING_RATIO;
        let bounds = to_cells.transform_rect_bbox(tree.domain);
        let mut reach = [whole(bounds.x1), whole(bounds.y1)];

        let windows = vec![Window::about_origin(reach)];
        let mut grids = vec![Self { to_cells, windows, least_mass: NEGLIGIBLE_SHARE as f32 }];
        for _ in (0..RINGS).filter(|_| tree.has_stretch()) {
            let hole = Window::about_origin(reach.map(|cells| cells / RING_RATIO));
            reach = [reach[0].max(reach[1]); 2];
            to_cells = to_cells.then_scale(f64::from(RING_RATIO).recip());
            let windows = Window::about_origin(reach).around(hole).to_vec();
            let least_mass = (LEAST_SHARE_IN_A_RING / (resolution * resolution)) as f32;
            grids.push(Self { to_cells, windows, least_mass });
        }
        grids
    }

    /// The regions of a cloud of what `fill` draws into each patch.
    pub(super) fn gather<const N: usize>(
        &self,
        fill: impl Fn(&mut Patch<'_, N>) + Sync,
    ) -> Vec<Region> {
        let windows: Vec<_> =
            self.windows.iter().flat_map(|window| window.squares(PATCH_SIDE)).collect();
        let regions_in = |window: Window| {
            Patch::with(window, |patch| {
                fill(patch);
                let regions = window.squares(REGION_SIDE).map(|square| self.region(patch, square));
                regions.filter(|region| !region.tiles.is_empty()).collect::<Vec<_>>()
            })
        };
        let parts: Vec<_> = windows.into_par_iter().with_max_len(1).map(regions_in).collect();
        parts.into_iter().flatten().collect()
    }

    fn region<const N: usize>(&self, patch: &Patch<'_, N>, square: Window) -> Region {
        let corner = |tile: &Window| {
            ((tile.left - patch.window.left) as usize, (tile.top - patch.window.top) as usize)
        };
        let tiles =
            square.squares(TILE_SIDE).map(|tile| (corner(&tile), [tile.width(), tile.height()]));
        let touched = tiles.filter(|&((left, top), _)| patch.is_touched(left, top));
        let mut occupied: Vec<_> = touched
            .map(|(corner, size)| Occupied::find(patch, corner, size, self.least_mass))
            .collect();
        occupied.retain(|tile| tile.count > 0);

        let mut region = Region::default();
        let blocks = occupied.iter().map(Occupied::blocks).sum();
        region.blocks.reserve_exact(blocks);
        region.tags.reserve_exact(if N > MOMENTS { blocks } else { 0 });
        let from_patch =
            self.to_cells.inverse() * Affine::translate(patch.window.rect().origin().to_vec2());
        let from_patch = from_patch.as_coeffs().map(|value| value as f32);
        simd::vectorized!(for tile in &occupied {
            push_tile(&mut region, patch, tile, from_patch);
        });
        Region { bounds: union(region.tiles.iter().map(|tile| tile.bounds)), ..region }
    }
}

/// The cloud of what `fill` draws into the patches of each grid.
pub(super) fn cloud_of(grids: &[Grid], gather: impl Fn(&Grid) -> Vec<Region>) -> Cloud {
    Cloud::new(grids.iter().flat_map(gather).collect())
}

/// The cells of a tile that have mass.
struct Occupied {
    /// `count` indices into the patch, and then that of an empty cell.
    indices: [u16; TILE_CELLS + 1],
    count: usize,
}

impl Occupied {
    fn find<const N: usize>(
        patch: &Patch<'_, N>,
        (left, top): (usize, usize),
        [columns, rows]: [usize; 2],
        least_mass: f32,
    ) -> Self {
        let (mut indices, mut count) = ([EMPTY_CELL; TILE_CELLS + 1], 0);
        for start in (top..top + rows).map(|row| row * STRIDE + left) {
            // Every index is written, and the next overwrites it if its cell is empty. A jump on
            // that would be mispredicted half the time.
            for (column, cell) in patch.cells[start..][..columns].iter().enumerate() {
                indices[count % TILE_CELLS] = (start + column) as u16;
                count += usize::from(cell[0] > least_mass);
            }
        }
        indices[count] = EMPTY_CELL;
        Self { indices, count }
    }

    fn blocks(&self) -> usize {
        self.count.div_ceil(LANES)
    }
}

/// Adds a tile with a point for each occupied cell.
#[inline(always)]
fn push_tile<const N: usize>(
    region: &mut Region,
    patch: &Patch<'_, N>,
    occupied: &Occupied,
    [a, b, c, d, e, f]: [f32; 6],
) {
    let (first, blocks) = (region.blocks.len(), occupied.blocks());
    let (mut low, mut high) = ([[f32::MAX; LANES]; 2], [[f32::MIN; LANES]; 2]);
    for block_index in 0..blocks {
        let (mut indices, mut cells) = ([0; LANES], [[0.0; N]; LANES]);
        for lane in 0..LANES {
            // Neighbours go to different blocks: additions to one cell would wait on each other.
            let index = occupied.indices[block_index + lane * blocks];
            cells[lane] = patch.cells[usize::from(index)];
            // Padding lies on one of the tile's own cells, so that it stays within the tile's box.
            indices[lane] = if index == EMPTY_CELL { occupied.indices[0] } else { index };
        }
        let (mut block, mut per_mass) = (Block::default(), [0.0; LANES]);
        for lane in 0..LANES {
            let (column, row) = (indices[lane] % STRIDE as u16, indices[lane] / STRIDE as u16);
            per_mass[lane] = (cells[lane][0] + f32::MIN_POSITIVE).recip();
            // The centre of mass is the cell's centre, plus its first moments over its mass.
            let x = f32::from(column) + 0.5 + cells[lane][1] * per_mass[lane];
            let y = f32::from(row) + 0.5 + cells[lane][2] * per_mass[lane];
            (block.x[lane], block.y[lane]) = (a * x + c * y + e, b * x + d * y + f);
            block.mass[lane] = cells[lane][0];
        }
        for (axis, places) in [block.x, block.y].iter().enumerate() {
            for lane in 0..LANES {
                low[axis][lane] = lesser(low[axis][lane], places[lane]);
                high[axis][lane] = greater(high[axis][lane], places[lane]);
            }
        }
        region.blocks.push(block);
        if N > MOMENTS {
            let tag = |lane: usize| -> Tag {
                std::array::from_fn(|i| cells[lane][MOMENTS + i] * per_mass[lane])
            };
            region.tags.push(std::array::from_fn(tag));
        }
    }
    let [x0, y0] = low.map(|lanes| lanes.into_iter().fold(f32::MAX, lesser).into());
    let [x1, y1] = high.map(|lanes| lanes.into_iter().fold(f32::MIN, greater).into());
    region.tiles.push(Tile { bounds: Rect::new(x0, y0, x1, y1), blocks: first..first + blocks });
}

/// Unlike `f32::min` and `f32::max`, which take care over NaN, these are one instruction each.
#[inline(always)]
fn lesser(one: f32, other: f32) -> f32 {
    if one < other { one } else { other }
}

#[inline(always)]
fn greater(one: f32, other: f32) -> f32 {
    if one > other { one } else { other }
}
