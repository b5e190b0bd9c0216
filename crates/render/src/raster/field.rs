use scene::Color;
use simd::{LANES, Shuffles};

use super::area::Area;
use super::ink::byte;
use super::sprite::Sprite;

/// A number for each pixel of an area, such as how much of it a shape covers.
#[derive(Clone)]
pub(crate) struct Field {
    pub area: Area,
    pub values: Vec<f32>,
}

impl Field {
    pub(crate) fn new(area: Area) -> Self {
        Self { area, values: vec![0.0; area.len()] }
    }

    /// The row with this y on the canvas.
    pub(crate) fn row(&self, y: usize) -> &[f32] {
        &self.values[(y - self.area.top) * self.area.width..][..self.area.width]
    }

    /// The value at a pixel of the canvas, or at the nearest one that the field has.
    #[inline(always)]
    pub(crate) fn at(&self, x: usize, y: usize) -> f32 {
        let Area { left, top, width, height } = self.area;
        self.values
            [y.saturating_sub(top).min(height - 1) * width + x.saturating_sub(left).min(width - 1)]
    }

    /// One colour, with the field as its coverage.
    pub(crate) fn tinted(&self, color: Color) -> Sprite {
        let [red, green, blue] = color.rgb.map(byte);
        let (rgb, alpha) = (u32::from_le_bytes([red, green, blue, 0]), color.alpha);
        Sprite::by_rows(self.area, |y, row| {
            let coverages = self.row(y);
            simd::vectorized!({
                // Copied, so that the compiler knows that writing pixels changes neither.
                let (rgb, alpha) = (rgb, alpha);
                for (pixel, coverage) in row.iter_mut().zip(coverages) {
                    *pixel = (rgb | u32::from(byte(coverage.min(1.0) * alpha)) << 24).to_le_bytes();
                }
            });
        })
    }

    /// A blur of this standard deviation with a longer tail than a Gaussian's, in the same time
    /// for any. It spreads smoothly with `sigma`, and takes the edge values to go on beyond the area.
    #[must_use]
    pub(crate) fn blurred(&self, sigma: f32) -> Self {
        /// The rows are blurred in strips of this many, each of which stays in the cache.
        const STRIP: usize = 64;
        let width = self.area.width.max(1);
        let mut across = Vec::with_capacity(self.values.len());
        for strip in self.values.chunks(STRIP * width) {
            let rows = strip.len() / width;
            across.extend(transposed(&blur_columns(transposed(strip, width), rows, sigma), rows));
        }
        Self { area: self.area, values: blur_columns(across, width, sigma) }
    }
}

fn transposed(values: &[f32], width: usize) -> Vec<f32> {
    let mut result = vec![0.0; values.len()];
    let height = values.len().checked_div(width).unwrap_or(0);
    // Most of it goes in blocks of four rows, and the right and bottom edges value by value.
    let (across, down) = (width - width % LANES, height - height % 4);
    simd::with_shuffles!(shuffles => for left in (0..across).step_by(LANES) {
        for top in (0..down).step_by(4) {
            let mut rows = [[0.0; LANES]; 4];
            for (y, row) in (top..).zip(&mut rows) {
                row.copy_from_slice(&values[y * width + left..][..LANES]);
            }
            for (x, column) in (left..).zip(&shuffles.columns(rows)) {
                result[x * height + top..][..4].copy_from_slice(column);
            }
        }
    });
    for y in 0..height {
        let first = if y < down { across } else { 0 };
        (first..width).for_each(|x| result[x * height + y] = values[y * width + x]);
    }
    result
}

/// An exponential average down and up again, twice. Whole rows at a time, so it vectorises.
fn blur_columns(mut values: Vec<f32>, width: usize, sigma: f32) -> Vec<f32> {
    // Each of the four passes adds a variance of keep / (1 − keep)².
    let variance = (sigma * sigma / 4.0).max(1e-6);
    let keep = 2.0 * variance / (2.0 * variance + 1.0 + (4.0 * variance + 1.0).sqrt());
    let mut rows: Vec<_> = values.chunks_exact_mut(width.max(1)).collect();
    for _ in 0..4 {
        simd::vectorized!(for y in 1..rows.len() {
            let (before, after) = rows.split_at_mut(y);
            for (value, previous) in after[0].iter_mut().zip(before[y - 1].iter()) {
                // The floor keeps a long tail from becoming subnormal, which is slow.
                *value = (*value + (previous - *value) * keep).max(1e-20);
            }
        });
        rows.reverse();
    }
    values
}
