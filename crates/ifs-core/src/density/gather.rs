//! From cells to a cloud: each occupied cell becomes one point, at the cell's centre of mass.
//!
//! That keeps the mass and the mean of what fell into the cell, so all that is lost is its spread
//! within the cell.

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

use super::branch::NEGLIGIBLE_SHARE;
use super::cloud::{Block, Cloud, LANES, TILE_SIDE, Tile};
use super::scatter::{BAND_ROWS, Band, Cell, MOMENTS};
use super::tag::Tag;

/// Lighter points are dropped.
const LEAST_MASS: f32 = NEGLIGIBLE_SHARE as f32;

/// The cloud of what `fill` draws into each band of a grid. `to_grid` leads from the cloud's plane
/// to `grid`, whose corner is the origin.
pub(super) fn gather<const N: usize>(
    grid: Rect,
    to_grid: Affine,
    fill: impl Fn(&mut Band<'_, N>) + Sync,
) -> Cloud {
    let (width, height) = (grid.x1 as usize, grid.y1 as usize);
    let parts = (0..height).into_par_iter().step_by(BAND_ROWS).map(|top| {
        Band::with(width.max(1), top..(top + BAND_ROWS).min(height), |band| {
            fill(band);
            cloud_of_band(band, to_grid.inverse())
        })
    });
    Cloud::join(parts.collect())
}

fn cloud_of_band<const N: usize>(band: &Band<'_, N>, from_grid: Affine) -> Cloud {
    let from_grid = from_grid.as_coeffs().map(|value| value as f32);
    let mut cloud = Cloud::default();
    let mut occupied = Vec::with_capacity(TILE_SIDE * TILE_SIDE);
    for top in band.rows.clone().step_by(TILE_SIDE) {
        for left in band.touched.clone().step_by(TILE_SIDE) {
            occupied.clear();
            for row in top..(top + TILE_SIDE).min(band.rows.end) {
                let columns = left..(left + TILE_SIDE).min(band.touched.end);
                let cells = columns.clone().zip(&band.row(row)[columns]);
                let with_mass = cells.filter(|(_, cell)| cell[0] > LEAST_MASS);
                occupied.extend(with_mass.map(|(column, cell)| ([column, row], *cell)));
            }
            push_tile(&mut cloud, &occupied, from_grid);
        }
    }
    cloud
}

/// Adds a tile with a point for each of `cells`, which come with their column and row.
fn push_tile<const N: usize>(
    cloud: &mut Cloud,
    cells: &[([usize; 2], Cell<N>)],
    [a, b, c, d, e, f]: [f32; 6],
) {
    if cells.is_empty() {
        return;
    }
    let (first, count) = (cloud.blocks.len(), cells.len().div_ceil(LANES));
    let (mut low, mut high) = ([f32::MAX; 2], [f32::MIN; 2]);
    for block_index in 0..count {
        let (mut block, mut tags) = (Block::default(), [Tag::default(); LANES]);
        // Neighbours go to different blocks: additions to one pixel would wait on each other.
        for (lane, (place, cell)) in cells[block_index..].iter().step_by(count).enumerate() {
            let per_mass = cell[0].recip();
            // The centre of mass is the cell's centre, plus its first moments over its mass.
            let [x, y] = [0, 1].map(|i| place[i] as i32 as f32 + 0.5 + cell[i + 1] * per_mass);
            let at = [a * x + c * y + e, b * x + d * y + f];
            (block.x[lane], block.y[lane], block.mass[lane]) = (at[0], at[1], cell[0]);
            low = [low[0].min(at[0]), low[1].min(at[1])];
            high = [high[0].max(at[0]), high[1].max(at[1])];
            for (tag, sum) in tags[lane].iter_mut().zip(&cell[MOMENTS..]) {
                *tag = sum * per_mass;
            }
        }
        cloud.blocks.push(block);
        if N > MOMENTS {
            cloud.tags.push(tags);
        }
    }
    let [low, high] = [low, high].map(|[x, y]| Point::new(x.into(), y.into()));
    let (center, half_size) = (low.midpoint(high), (high - low) / 2.0);
    cloud.tiles.push(Tile { center, half_size, blocks: first..first + count });
    cloud.points += cells.len();
}
