//! The round Gaussian spot that one cell's light is spread over.

use bytemuck::{Pod, Zeroable};
use simd::{LANES, Shuffles};

use super::light::Light;

/// Light is added to so many cells at once: they fill the widest vector.
pub(super) const CELLS_IN_BLOCK: usize = LANES / CHANNELS;
const CHANNELS: usize = 4;

/// The light on some cells in a row. Neighbouring spots overlap, and a processor hands a sum on
/// quickly only if it is read just as it was written; so all of them work on the same blocks.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Block(pub(super) [f32; LANES]);

/// Weights on a square of cells, which add up to about 1.
pub(super) struct Spot {
    reach: usize,
    /// How many blocks a row of it can touch.
    blocks: usize,
    /// Row by row, each once for every channel. A row has zeros before and after it, so that it
    /// can be laid over its blocks wherever in the first of them it begins.
    weights: Vec<f32>,
}

impl Spot {
    /// The radius is in cells.
    pub(super) fn new(radius: f64) -> Self {
        let along_axis: Vec<_> = (0..=radius as i32)
            .map(|at| libm::exp(-4.5 * f64::from(at * at) / (radius * radius)))
            .collect();
        let weight = |x: isize, y: isize| {
            let is_inside = (x * x + y * y) as f64 <= radius * radius;
            if is_inside {
                along_axis[x.unsigned_abs()] * along_axis[y.unsigned_abs()]
            } else {
                0.0
            }
        };
        let across = |reach: usize| -(reach as isize)..=reach as isize;
        // flam3 counts cells that lie exactly on the rim, but leaves them dark. That dims the
        // densest parts of its pictures by 4%, and authors chose their brightness with it.
        let row_total = |y| across(radius as usize).map(|x| weight(x, y)).sum::<f64>();
        let total: f64 = across(radius as usize).map(row_total).sum();
        let reach = radius.ceil() as usize - 1;

        let blocks = (2 * reach + CELLS_IN_BLOCK).div_ceil(CELLS_IN_BLOCK);
        let mut spot = Self { reach, blocks, weights: Vec::new() };
        let row_length = spot.row_length();
        spot.weights.resize((2 * reach + 1) * row_length, 0.0);
        for (y, row) in across(reach).zip(spot.weights.chunks_mut(row_length)) {
            for (x, cell) in across(reach).zip(row.chunks_mut(CHANNELS).skip(CELLS_IN_BLOCK - 1)) {
                cell.fill((weight(x, y) / total) as f32);
            }
        }
        spot
    }

    /// How many cells from its middle it falls.
    #[inline(always)]
    pub(super) fn reach(&self) -> usize {
        self.reach
    }

    /// Its weight, if it is a single cell.
    pub(super) fn as_point(&self) -> Option<f32> {
        (self.reach == 0).then(|| self.weights[(CELLS_IN_BLOCK - 1) * CHANNELS])
    }

    #[inline(always)]
    fn row_length(&self) -> usize {
        (self.blocks + 1) * LANES
    }

    /// Adds `light` around a column, on the rows that begin at these places in `blocks`.
    #[inline(always)]
    pub(super) fn add(
        &self,
        shuffles: impl Shuffles,
        light: Light,
        column: usize,
        row_starts: &[usize],
        blocks: &mut [Block],
    ) {
        let left = column - self.reach;
        let zeros_skipped = (CELLS_IN_BLOCK - 1 - left % CELLS_IN_BLOCK) * CHANNELS;
        for (row, start) in row_starts.iter().enumerate() {
            let sums = &mut blocks[start + left / CELLS_IN_BLOCK..][..self.blocks];
            let weights = &self.weights[row * self.row_length() + zeros_skipped..];
            for (Block(sums), weights) in sums.iter_mut().zip(weights.as_chunks().0) {
                shuffles.add_weighted(sums, *weights, light);
            }
        }
    }
}
