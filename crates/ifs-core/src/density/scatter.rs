//! The inner loop: plots the points of stamps into cells.
//!
//! A *cell* is one square of a grid. It keeps a few sums over the points that fall into it, its
//! *moments*. A *band* is a few rows of cells, which one thread fills on its own.

use std::cell::Cell as Slot;
use std::ops::Range;

use kurbo::{Affine, Point, Rect, Vec2};

use super::cloud::{Block, Cloud, LANES};
use super::tag::Tag;

/// The two lengths of a [`Cell`].
pub(super) const MOMENTS: usize = 4;
pub(super) const MOMENTS_AND_TAG: usize = 8;

/// Sums over the points in a cell: m, m·x, m·y and m·x·y, where m is a point's mass and x and y are
/// measured from the cell's centre. With `N` = [`MOMENTS_AND_TAG`], m·tag follows.
///
/// One aligned addition for each point thus keeps all that a centre of mass or a tent filter
/// needs, where spreading the point over four pixels would take four.
pub(super) type Cell<const N: usize> = [f32; N];

/// Rows in a band: few enough for its cells to stay in cache, and a whole number of tiles.
pub(super) const BAND_ROWS: usize = 48;

/// 1.5 · 2²³. Around it, `f32`s are exactly 1 apart, so adding it rounds a small number to a whole
/// one and leaves that in the sum's low bits. Unlike a cast, it needs no check of the range.
const ROUNDER: f32 = 12_582_912.0;

/// Cells start on a cache line, so that none lies across two.
const CACHE_LINE_BYTES: usize = 64;
const CACHE_LINE_FLOATS: usize = CACHE_LINE_BYTES / size_of::<f32>();

/// Culling is done in `f64` and plotting in `f32`. This many cells of slack cover the difference.
const CULLING_SLACK: f64 = 0.01;

thread_local! {
    /// The memory of this thread's band. All zeros between uses.
    static SCRATCH: Slot<Vec<f32>> = const { Slot::new(Vec::new()) };
}

/// A cloud, and the branch that it is drawn through.
#[derive(Clone, Copy)]
pub(super) struct Stamp<'a> {
    pub cloud: &'a Cloud,
    pub transform: Affine,
    /// The box that its points land in.
    pub footprint: Rect,
    pub weight: f32,
    pub tag: Tag,
    pub persistence: f32,
}

impl Stamp<'_> {
    /// The stamp for another grid, where a place p of this one is at `scale · p + offset`.
    pub(super) fn regridded(&self, scale: f64, offset: Vec2) -> Self {
        let transform = self.transform.then_scale(scale).then_translate(offset);
        Self { transform, footprint: self.footprint.scale_from_origin(scale) + offset, ..*self }
    }
}

/// Some rows of a grid of cells, where cell (i, j) spans i to i + 1 and j to j + 1.
pub(super) struct Band<'a, const N: usize> {
    pub rows: Range<usize>,
    /// Cells outside these columns are empty.
    pub touched: Range<usize>,
    width: usize,
    /// The rows, then one cell for each lane to take the points that miss.
    cells: &'a mut [Cell<N>],
}

impl<const N: usize> Band<'_, N> {
    /// Lends `work` an empty band.
    pub(super) fn with<T>(
        width: usize,
        rows: Range<usize>,
        work: impl FnOnce(&mut Band<'_, N>) -> T,
    ) -> T {
        let count = width * rows.len() + LANES;
        let mut scratch = SCRATCH.take();
        scratch.resize(scratch.len().max(count * N + CACHE_LINE_FLOATS), 0.0);
        let aligned = scratch.as_ptr().align_offset(CACHE_LINE_BYTES).min(CACHE_LINE_FLOATS);
        let cells = &mut scratch[aligned..].as_chunks_mut().0[..count];
        let mut band = Band { touched: Range { start: width, end: 0 }, rows, width, cells };
        let result = work(&mut band);

        // Clear only what was touched.
        let (grid, misses) = band.cells.split_at_mut(count - LANES);
        let used = grid.chunks_mut(width).filter_map(|row| row.get_mut(band.touched.clone()));
        used.chain([misses]).for_each(|cells| cells.as_flattened_mut().fill(0.0));
        SCRATCH.set(scratch);
        result
    }

    pub(super) fn row(&self, row: usize) -> &[Cell<N>] {
        &self.cells[(row - self.rows.start) * self.width..][..self.width]
    }

    /// Adds one point, which must lie in the grid's columns and this band's rows to count.
    pub(super) fn add_point(&mut self, Point { x, y }: Point, mass: f32, tag: Tag) {
        let (column, row) = (x as usize, y as usize);
        if x >= 0.0 && y >= 0.0 && column < self.width && self.rows.contains(&row) {
            let (x, y) = (x.fract() as f32 - 0.5, y.fract() as f32 - 0.5);
            let cell = &mut self.cells[(row - self.rows.start) * self.width + column];
            let values = [1.0, x, y, x * y].into_iter().chain(tag);
            cell.iter_mut().zip(values).for_each(|(sum, value)| *sum += mass * value);
            self.touched = self.touched.start.min(column)..self.touched.end.max(column + 1);
        }
    }

    /// Draws what falls into this band. A cell receives its points in the order of `stamps`,
    /// however the grid is cut into bands.
    pub(super) fn draw(&mut self, stamps: &[Stamp<'_>]) {
        let area = Rect::new(0.0, self.rows.start as f64, self.width as f64, self.rows.end as f64);
        let area = area.inflate(CULLING_SLACK, CULLING_SLACK);
        simd::vectorized!(for stamp in stamps {
            if stamp.footprint.overlaps(area) {
                self.draw_stamp(stamp, area);
            }
        });
    }

    /// Draws the tiles that reach into `area`.
    #[inline(always)]
    fn draw_stamp(&mut self, stamp: &Stamp<'_>, area: Rect) {
        let [a, b, c, d, e, f] = stamp.transform.as_coeffs();
        // Less a half, so that rounding finds the cell and leaves the offset from its centre.
        let transform = [a, b, c, d, e - 0.5, f - 0.5].map(|coefficient| coefficient as f32);
        for tile in &stamp.cloud.tiles {
            let (center, half) = (stamp.transform * tile.center, tile.half_size);
            // Half the sides of the box around the transformed tile.
            let across = a.abs() * half.x + c.abs() * half.y;
            let down = b.abs() * half.x + d.abs() * half.y;
            if !area.inflate(across, down).contains(center) {
                continue;
            }
            // With a cell to spare on each side, for rounding.
            let left = ((center.x - across - 1.0) as usize).min(self.touched.start);
            let right = ((center.x + across + 2.0) as usize).min(self.width);
            self.touched = left..right.max(self.touched.end);
            for index in tile.blocks.clone() {
                let tags = if N > MOMENTS { &stamp.cloud.tags[index] } else { &[[0.0; 4]; LANES] };
                self.draw_block(&stamp.cloud.blocks[index], tags, transform, stamp);
            }
        }
    }

    /// Works out every lane's cell and moments in one loop, which has no jumps and so becomes vector
    /// code, and adds them to the cells in another.
    #[inline(always)]
    fn draw_block(
        &mut self,
        block: &Block,
        tags: &[Tag; LANES],
        transform: [f32; 6],
        stamp: &Stamp<'_>,
    ) {
        let [a, b, c, d, e, f] = transform;
        let (width, height) = (self.touched.end as u32, self.rows.len() as u32);
        let (left, top) = (ROUNDER.to_bits(), ROUNDER.to_bits() + self.rows.start as u32);
        let (stride, misses) = (self.width as u32, (self.cells.len() - LANES) as u32);
        let mut indices = [0u32; LANES];
        let mut moments = [[0.0f32; MOMENTS]; LANES];
        for lane in 0..LANES {
            let x = a * block.x[lane] + c * block.y[lane] + e;
            let y = b * block.x[lane] + d * block.y[lane] + f;
            let (rounded_x, rounded_y) = (x + ROUNDER, y + ROUNDER);
            let column = rounded_x.to_bits().wrapping_sub(left);
            let row = rounded_y.to_bits().wrapping_sub(top);
            // A place before the band has wrapped round to a huge number, so it fails too.
            let inside = (column < width) & (row < height);
            let index = row.wrapping_mul(stride).wrapping_add(column);
            indices[lane] = if inside { index } else { misses + lane as u32 };
            let (x, y) = (x - (rounded_x - ROUNDER), y - (rounded_y - ROUNDER));
            let mass = block.mass[lane] * stamp.weight;
            moments[lane] = [mass, mass * x, mass * y, mass * x * y];
        }
        let cells = &mut *self.cells;
        for lane in 0..LANES {
            let cell = &mut cells[indices[lane] as usize];
            let (old, new) = (*cell, moments[lane]);
            *cell = std::array::from_fn(|i| match i {
                ..MOMENTS => old[i] + new[i],
                _ => {
                    old[i]
                        + new[0]
                            * (stamp.tag[i - MOMENTS] + stamp.persistence * tags[lane][i - MOMENTS])
                }
            });
        }
    }
}
