//! A bitmap's filtered values on a grid that runs along its axes: first down, and then across.

use std::ops::Range;

use super::lanczos::{REACH, weigh};
use crate::bitmap::{Bitmap, Ink, ink_of, pixel_of};

/// The side of the squares that output is made in, so that their work stays in the cache.
pub(super) const TILE: usize = 64;

/// No filter is wider than this many pixels. A picture is halved until none needs to be, or until
/// it is one pixel, for which every width gives the same.
const WIDEST: f64 = 4.0;

/// Evenly spaced places along one axis of a bitmap, where pixel `n` runs from `n` to `n + 1`.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    pub first: f64,
    pub step: f64,
    pub count: usize,
    /// The size of an output pixel. Finer detail is filtered out.
    pub footprint: f64,
}

/// What each of a ruler's places is made of.
struct Taps {
    /// The pixels that any of them reads. Beyond the bitmap, its edge repeats.
    span: Range<isize>,
    /// For each place, the first pixel that it reads, counted from the span's start.
    starts: Vec<usize>,
    /// `length` for each place.
    weights: Vec<f32>,
    length: usize,
}

impl Taps {
    fn new(ruler: Ruler, pixels: usize) -> Self {
        let width = ruler.footprint.clamp(1.0, WIDEST);
        let reach = REACH as f64 * width;
        let length = (2.0 * reach).ceil() as usize;
        let (mut firsts, mut weights) = (Vec::new(), vec![0.0; ruler.count * length]);
        for (index, weights) in weights.chunks_mut(length).enumerate() {
            let middle = ruler.first + index as f64 * ruler.step - 0.5;
            let middle = middle.clamp(-reach, pixels as f64 + reach);
            let first = (middle - reach).floor() + 1.0;
            weigh(weights, first - middle, width);
            firsts.push(first as isize);
        }
        let ends = [firsts[0], firsts[ruler.count - 1]];
        let span = ends[0].min(ends[1])..ends[0].max(ends[1]) + length as isize;
        let starts = firsts.iter().map(|first| first.abs_diff(span.start)).collect();
        Self { span, starts, weights, length }
    }

    #[inline(always)]
    fn places(&self) -> impl Iterator<Item = (usize, &[f32])> {
        self.starts.iter().copied().zip(self.weights.chunks_exact(self.length))
    }
}

/// The values at about a tile's worth of places, row by row.
pub(super) fn resample(bitmap: &Bitmap, [across, down]: [Ruler; 2]) -> Vec<Ink> {
    let mut values = Vec::with_capacity(across.count * down.count);
    let (across, down) = (Taps::new(across, bitmap.size[0]), Taps::new(down, bitmap.size[1]));
    simd::vectorized!({
        let patch = patch(bitmap, &across.span, &down.span);
        let mut line = vec![[0.0; 4]; across.span.len()];
        for (top, weights) in down.places() {
            line.fill([0.0; 4]);
            for (row, &weight) in patch.chunks_exact(line.len()).skip(top).zip(weights) {
                for (sum, value) in line.as_flattened_mut().iter_mut().zip(row.as_flattened()) {
                    *sum += weight * value;
                }
            }
            for (left, weights) in across.places() {
                values.push(weighted_sum(&line[left..], weights));
            }
        }
    });
    values
}

#[inline(always)]
pub(super) fn weighted_sum(inks: &[Ink], weights: &[f32]) -> Ink {
    let mut sum = [0.0; 4];
    for (ink, weight) in inks.iter().zip(weights) {
        for channel in 0..4 {
            sum[channel] += weight * ink[channel];
        }
    }
    sum
}

/// Part of a bitmap, row by row.
#[inline(always)]
fn patch(bitmap: &Bitmap, columns: &Range<isize>, rows: &Range<isize>) -> Vec<Ink> {
    let within = |index: isize, axis: usize| (index.max(0) as usize).min(bitmap.size[axis] - 1);
    let mut patch = vec![[0.0; 4]; columns.len() * rows.len()];
    for (y, inks) in rows.clone().zip(patch.chunks_exact_mut(columns.len())) {
        let row = bitmap.row(within(y, 1));
        for (x, ink) in columns.clone().zip(inks) {
            *ink = ink_of(row[within(x, 0)]);
        }
    }
    patch
}

/// The whole of a bitmap at a size that is at least half its own. It uses only this thread.
pub(crate) fn reduced(bitmap: &Bitmap, size: [usize; 2]) -> Bitmap {
    let ruler = |axis: usize, start: usize| {
        let step = bitmap.size[axis] as f64 / size[axis] as f64;
        let count = TILE.min(size[axis] - start);
        Ruler { first: (start as f64 + 0.5) * step, step, count, footprint: step }
    };
    let mut bytes = vec![0; 4 * size[0] * size[1]];
    for (index, band) in bytes.as_chunks_mut().0.chunks_mut(TILE * size[0]).enumerate() {
        for left in (0..size[0]).step_by(TILE) {
            let rulers = [ruler(0, left), ruler(1, index * TILE)];
            paste(&resample(bitmap, rulers), rulers[0].count, &mut band[left..], size[0]);
        }
    }
    Bitmap { size, bytes }
}

/// Writes a tile that is `width` wide at the start of pixels whose rows are `stride` apart.
pub(super) fn paste(tile: &[Ink], width: usize, pixels: &mut [[u8; 4]], stride: usize) {
    simd::vectorized!({
        for (inks, row) in tile.chunks(width).zip(pixels.chunks_mut(stride)) {
            for (pixel, &ink) in row.iter_mut().zip(inks) {
                *pixel = pixel_of(ink);
            }
        }
    });
}
