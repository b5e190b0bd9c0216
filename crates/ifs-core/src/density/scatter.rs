//! The inner loop: plots the points of stamps into cells.
//!
//! A *cell* is one square of a grid. It keeps a few sums over the points that fall into it, its
//! *moments*. A *patch* is a window of cells, which one thread fills on its own.

use std::cell::Cell as Slot;
use std::ops::Range;

use kurbo::{Affine, Point, Rect};
use simd::Shuffles;

use super::branch::Branch;
use super::cloud::{Block, Cloud, LANES, Region, TILE_SIDE};
use super::tag::Tag;
use super::window::Window;

/// The two lengths of a [`Cell`].
pub(super) const MOMENTS: usize = 4;
pub(super) const MOMENTS_AND_TAG: usize = 8;

/// Sums over the points in a cell: m, m·x, m·y and m·x·y, where m is a point's mass and x and y are
/// measured from the cell's centre. With `N` = [`MOMENTS_AND_TAG`], m·tag follows.
///
/// One aligned addition for each point thus keeps all that a centre of mass or a tent filter
/// needs, where spreading the point over four pixels would take four.
pub(super) type Cell<const N: usize> = [f32; N];

/// The most cells across a patch: few enough to stay in cache, and a whole number of regions.
pub(super) const PATCH_SIDE: usize = 192;
const PATCH_TILES: usize = PATCH_SIDE / TILE_SIDE;

/// From a cell to the one below it. A round number would have rows compete for the same cache lines.
pub(super) const STRIDE: usize = PATCH_SIDE + 4;

/// Points that miss the window fall into the column to its right, or the row below it. This cell is
/// beyond both, and so always empty.
pub(super) const EMPTY_CELL: u16 = (STRIDE * (PATCH_SIDE + 1)) as u16;

/// With a cell for every `u16`, an index needs no check. The surplus is never touched.
const CELLS: usize = 1 << u16::BITS;

/// 1.5 · 2²³. Around it, `f32`s are exactly 1 apart, so adding it rounds a small number to a whole
/// one and leaves that in the sum's low bits. Unlike a cast, it needs no check of the range.
const ROUNDER: f32 = 12_582_912.0;

/// Cells start on a cache line, so that none lies across two.
const CACHE_LINE_BYTES: usize = 64;
const CACHE_LINE_FLOATS: usize = CACHE_LINE_BYTES / size_of::<f32>();

/// Culling is done in `f64` and plotting in `f32`. This many cells of slack cover the difference,
/// with this share of the transform's numbers.
const CULLING_SLACK: f64 = 0.01;
const RELATIVE_CULLING_SLACK: f64 = 1e-5;

/// A region counts as full with this many of its 16 tiles. By trial.
const TILES_OF_A_FULL_REGION: usize = 8;

thread_local! {
    /// The memory of this thread's patch. All zeros between uses.
    static SCRATCH: Slot<Vec<f32>> = const { Slot::new(Vec::new()) };
}

/// A cloud, and the branch that it is drawn through.
#[derive(Clone, Copy)]
pub(super) struct Stamp<'a> {
    cloud: &'a Cloud,
    transform: Affine,
    /// The box that its points land in.
    pub footprint: Rect,
    weight: f32,
    tag: Tag,
    persistence: f32,
}

impl<'a> Stamp<'a> {
    /// `to_grid` leads from where the branch ends to the grid that the stamp is for.
    pub(super) fn new(cloud: &'a Cloud, branch: &Branch, to_grid: Affine) -> Self {
        let transform = to_grid * branch.transform;
        let footprint = box_around(transform, cloud.bounds, CULLING_SLACK);
        let Branch { weight, tag, persistence, .. } = *branch;
        Self { cloud, transform, footprint, weight: weight as f32, tag, persistence }
    }
}

/// A window of a grid of cells.
pub(super) struct Patch<'a, const N: usize> {
    pub window: Window,
    /// Row by row from the window's corner, with [`STRIDE`] cells to a row.
    pub cells: &'a mut [Cell<N>; CELLS],
    /// For each row of tiles, a bit for each tile that may have something in it.
    touched: [u16; PATCH_TILES],
}

impl<const N: usize> Patch<'_, N> {
    /// Lends `work` an empty patch, for a window of at most [`PATCH_SIDE`] each way.
    pub(super) fn with<T>(window: Window, work: impl FnOnce(&mut Patch<'_, N>) -> T) -> T {
        let mut scratch = SCRATCH.take();
        if scratch.is_empty() {
            scratch = vec![0.0; CELLS * MOMENTS_AND_TAG + CACHE_LINE_FLOATS];
        }
        let aligned = scratch.as_ptr().align_offset(CACHE_LINE_BYTES).min(CACHE_LINE_FLOATS);
        let cells = scratch[aligned..].as_chunks_mut().0.first_chunk_mut().expect("there is room");
        let mut patch = Patch { window, cells, touched: [0; PATCH_TILES] };
        let result = work(&mut patch);
        patch.clear();
        SCRATCH.set(scratch);
        result
    }

    fn clear(&mut self) {
        let (width, height) = (self.window.width(), self.window.height());
        for row in 0..height {
            let columns = self.touched_columns(row);
            self.cells[row * STRIDE..][columns].as_flattened_mut().fill(0.0);
            self.cells[row * STRIDE + width] = [0.0; N];
        }
        self.cells[height * STRIDE..][..=width].as_flattened_mut().fill(0.0);
    }

    /// Outside these columns a row is empty. Both are counted from the window's corner.
    pub(super) fn touched_columns(&self, row: usize) -> Range<usize> {
        let tiles = self.touched[row / TILE_SIDE];
        let end =
            ((u16::BITS - tiles.leading_zeros()) as usize * TILE_SIDE).min(self.window.width());
        (tiles.trailing_zeros() as usize * TILE_SIDE).min(end)..end
    }

    /// Whether the tile around a cell may have something in it.
    pub(super) fn is_touched(&self, column: usize, row: usize) -> bool {
        self.touched[row / TILE_SIDE] >> (column / TILE_SIDE) & 1 == 1
    }

    /// Notes that points will fall into `area`, which must overlap the window.
    #[inline(always)]
    fn touch(&mut self, area: Rect) {
        let tile = |place: f64, start: i32| {
            ((place - f64::from(start)) as u32 as usize / TILE_SIDE).min(PATCH_TILES - 1)
        };
        let Window { left, top, .. } = self.window;
        let columns = (2 << tile(area.x1, left)) - (1 << tile(area.x0, left));
        for tiles in &mut self.touched[tile(area.y0, top)..=tile(area.y1, top)] {
            *tiles |= columns;
        }
    }

    /// Adds one point, if it lies in the window.
    pub(super) fn add_point(&mut self, point: Point, mass: f32, tag: Tag) {
        if self.window.rect().contains(point) {
            self.touch(Rect::from_points(point, point));
            let Point { x, y } = point - self.window.rect().origin().to_vec2();
            let (column, row) = (
                (x as usize).min(self.window.width() - 1),
                (y as usize).min(self.window.height() - 1),
            );
            let (x, y) = ((x - column as f64) as f32 - 0.5, (y - row as f64) as f32 - 0.5);
            let values = [1.0, x, y, x * y, tag[0], tag[1], tag[2], tag[3]];
            let cell = &mut self.cells[row * STRIDE + column];
            cell.iter_mut().zip(values).for_each(|(sum, value)| *sum += mass * value);
        }
    }

    /// Draws what falls into this patch. A cell receives its points in the order of `stamps`,
    /// however the grid is cut into patches.
    pub(super) fn draw(&mut self, stamps: &[Stamp<'_>]) {
        let (area, mut located) = (self.window.rect(), LocatedTile::default());
        simd::with_shuffles!(shuffles => for stamp in stamps {
            if stamp.footprint.overlaps(area) {
                self.draw_stamp(shuffles, stamp, area, &mut located);
            }
        });
    }

    /// Draws the tiles that reach into `area`.
    #[inline(always)]
    fn draw_stamp(
        &mut self,
        shuffles: impl Shuffles,
        stamp: &Stamp<'_>,
        area: Rect,
        located: &mut LocatedTile,
    ) {
        let magnitude: f64 = stamp.transform.as_coeffs().iter().map(|value| value.abs()).sum();
        let slack = CULLING_SLACK + RELATIVE_CULLING_SLACK * magnitude;
        for region in &stamp.cloud.regions {
            let footprint = box_around(stamp.transform, region.bounds, slack);
            if !footprint.overlaps(area) {
                continue;
            }
            // Culling its tiles would save neither plotting nor much gathering.
            if region.tiles.len() >= TILES_OF_A_FULL_REGION && area.contains_rect(footprint) {
                self.touch(footprint);
                for first in (0..region.blocks.len()).step_by(located.len()) {
                    let blocks = first..region.blocks.len().min(first + located.len());
                    self.draw_blocks(shuffles, region, blocks, stamp, located);
                }
                continue;
            }
            for tile in &region.tiles {
                let footprint = box_around(stamp.transform, tile.bounds, slack);
                if footprint.overlaps(area) {
                    self.touch(footprint);
                    self.draw_blocks(shuffles, region, tile.blocks.clone(), stamp, located);
                }
            }
        }
    }

    #[inline(always)]
    fn draw_blocks(
        &mut self,
        shuffles: impl Shuffles,
        region: &Region,
        blocks: Range<usize>,
        stamp: &Stamp<'_>,
        located: &mut LocatedTile,
    ) {
        let [a, b, c, d, e, f] = stamp.transform.as_coeffs();
        // Less a half, so that rounding finds the cell and leaves the offset from its centre.
        let transform = [a, b, c, d, e - 0.5, f - 0.5].map(|coefficient| coefficient as f32);
        let (stamp, window) = (*stamp, self.window);
        // In two loops, each of which fits the processor's registers and keeps it busy.
        for (located, block) in located.iter_mut().zip(&region.blocks[blocks.clone()]) {
            let (indices, moments) = locate(block, transform, stamp.weight, window);
            *located = (indices, shuffles.columns(moments));
        }
        for ((indices, moments), index) in located.iter().zip(blocks) {
            let tags = if N > MOMENTS { &region.tags[index] } else { &[[0.0; 4]; LANES] };
            for lane in 0..LANES {
                let cell = &mut self.cells[usize::from(indices[lane] as u16)];
                let (old, new) = (*cell, moments[lane]);
                let tag = |i: usize| stamp.tag[i] + stamp.persistence * tags[lane][i];
                *cell = std::array::from_fn(|i| match i {
                    ..MOMENTS => old[i] + new[i],
                    _ => old[i] + new[0] * tag(i - MOMENTS),
                });
            }
        }
    }
}

/// For each lane of a block, its cell and the moments to add to it.
type Located = ([u32; LANES], [Cell<MOMENTS>; LANES]);

/// Room for the blocks of one tile.
type LocatedTile = [Located; TILE_SIDE * TILE_SIDE / LANES];

/// Each lane's cell, and a row for each moment. The loop has no jumps, so it becomes vector code.
#[inline(always)]
fn locate(
    block: &Block,
    [a, b, c, d, e, f]: [f32; 6],
    weight: f32,
    window: Window,
) -> ([u32; LANES], [[f32; LANES]; MOMENTS]) {
    let [left, top] =
        [window.left, window.top].map(|start| ROUNDER.to_bits().wrapping_add_signed(start));
    let (width, height) = (window.width() as u32, window.height() as u32);
    let mut indices = [0; LANES];
    let mut moments = [[0.0; LANES]; MOMENTS];
    for lane in 0..LANES {
        let x = a * block.x[lane] + c * block.y[lane] + e;
        let y = b * block.x[lane] + d * block.y[lane] + f;
        let (rounded_x, rounded_y) = (x + ROUNDER, y + ROUNDER);
        let column = rounded_x.to_bits().wrapping_sub(left);
        let row = rounded_y.to_bits().wrapping_sub(top);
        let mass = block.mass[lane] * weight;
        // A place before the window has wrapped round to a huge number, so it misses too.
        indices[lane] = row.min(height) * STRIDE as u32 + column.min(width);
        let (x, y) = (x - (rounded_x - ROUNDER), y - (rounded_y - ROUNDER));
        [moments[0][lane], moments[1][lane], moments[2][lane], moments[3][lane]] =
            [mass, mass * x, mass * y, mass * x * y];
    }
    (indices, moments)
}

/// The box around a transformed box, with a margin. It is quicker than transforming the corners.
#[inline(always)]
fn box_around(transform: Affine, bounds: Rect, margin: f64) -> Rect {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let (center, half) = (transform * bounds.center(), bounds.size() * 0.5);
    let across = a.abs() * half.width + c.abs() * half.height + margin;
    let down = b.abs() * half.width + d.abs() * half.height + margin;
    Rect::new(center.x - across, center.y - down, center.x + across, center.y + down)
}
