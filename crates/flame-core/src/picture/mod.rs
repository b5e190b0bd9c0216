//! From counted samples to pixels.
//!
//! Each cell's count becomes *light*, its logarithm. Density estimation spreads that light, the
//! spatial filter gathers it into pixels, and the tone curve turns it into colour and opacity.

mod estimator;
mod filter;
mod tone;

use std::ops::Range;

use kurbo::Affine;
use rayon::prelude::*;

use crate::game::Histogram;
use crate::look::{Smoothing, Tone};
use estimator::Estimator;
use filter::Taps;
use tone::Developer;

/// Red, green and blue light, and the light of all samples whatever their colour.
type Light = [f32; 4];

/// Pictures are made in bands of so many rows, to keep the memory small and the threads busy.
const BAND_ROWS: usize = 48;

/// Supersampling beyond this shows no gain.
const MOST_SUPERSAMPLE: usize = 4;
/// Supersampling is lowered until a picture has at most so many cells.
const MOST_SUPERSAMPLED_CELLS: usize = 40_000_000;

/// The grid of cells behind a picture. It has a margin, since both filters reach past the edge.
pub(crate) struct Film {
    pixels: [usize; 2],
    supersample: usize,
    taps: Taps,
    estimator: Estimator,
}

impl Film {
    pub(crate) fn new(pixels: [usize; 2], smoothing: &Smoothing) -> Self {
        let affordable = (MOST_SUPERSAMPLED_CELLS / (pixels[0] * pixels[1])).isqrt();
        let supersample =
            (smoothing.supersample as usize).min(affordable).clamp(1, MOST_SUPERSAMPLE);
        Self {
            pixels,
            supersample,
            taps: Taps::new(smoothing, supersample),
            estimator: Estimator::new(smoothing, supersample),
        }
    }

    fn margin(&self) -> usize {
        self.taps.overhang() + self.estimator.reach()
    }

    /// The number of columns and rows of cells.
    pub(crate) fn size(&self) -> [usize; 2] {
        self.pixels.map(|side| side * self.supersample + 2 * self.margin())
    }

    pub(crate) fn pixels_to_cells(&self) -> Affine {
        let margin = self.margin() as f64;
        Affine::scale(self.supersample as f64).then_translate((margin, margin).into())
    }

    /// The picture, as straight sRGB and opacity. One sample in a cell is a density of `unit`.
    pub(crate) fn develop(&self, histogram: &Histogram, tone: &Tone, unit: f64) -> Vec<[u8; 4]> {
        let [width, height] = self.pixels;
        let developer = Developer::new(tone, unit);
        let mut picture = vec![[0; 4]; width * height];
        picture.par_chunks_mut(width * BAND_ROWS).enumerate().for_each(|(band, pixels)| {
            let top = band * BAND_ROWS;
            self.develop_band(histogram, &developer, top..top + pixels.len() / width, pixels);
        });
        picture
    }

    fn develop_band(
        &self,
        histogram: &Histogram,
        developer: &Developer,
        rows: Range<usize>,
        pixels: &mut [[u8; 4]],
    ) {
        let (reach, overhang) = (self.estimator.reach(), self.taps.overhang());
        let cell_rows = rows.start * self.supersample + reach
            ..rows.end * self.supersample + reach + 2 * overhang;
        let mut band = self.estimator.spread(histogram, self.size(), cell_rows, developer);
        if developer.clips_early() {
            band.lights_mut().iter_mut().for_each(|light| *light = developer.color(*light));
        }
        let mut columns = Vec::new();
        for (row, pixels) in pixels.chunks_mut(self.pixels[0]).enumerate() {
            let lights =
                self.taps.gather(|tap| band.row(row * self.supersample + tap), &mut columns);
            for (pixel, light) in pixels.iter_mut().zip(lights) {
                let color = if developer.clips_early() { light } else { developer.color(light) };
                *pixel = tone::to_bytes(color);
            }
        }
    }
}

/// Adds `weight` times `light` to `sum`.
#[inline(always)]
fn add_weighted(sum: &mut Light, light: Light, weight: f32) {
    *sum = [0, 1, 2, 3].map(|channel| sum[channel] + weight * light[channel]);
}
