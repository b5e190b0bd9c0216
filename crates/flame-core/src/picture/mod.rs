//! From counted samples to pixels.
//!
//! Each cell's count becomes *light*, its logarithm. Density estimation spreads that light, the
//! spatial filter gathers it into pixels, and the tone curve turns it into colour and opacity.

mod estimator;
mod filter;
mod light;
mod spot;
mod spreader;
mod tone;

use std::collections::VecDeque;

use kurbo::Affine;
use rayon::prelude::*;

use crate::game::Histogram;
use crate::look::{Smoothing, Tone};
pub(crate) use estimator::Estimator;
use filter::Taps;
use spreader::Spreader;
use tone::Developer;
pub(crate) use tone::{Levels, straightened};

/// Threads share a picture in bands, and each band also needs some rows around it. So bands are
/// few: so many for each further thread, with at least so many rows.
const BANDS_PER_THREAD: usize = 3;
const FEWEST_BAND_ROWS: usize = 64;

/// Supersampling beyond this shows no gain.
const MOST_SUPERSAMPLE: usize = 4;
/// Supersampling is lowered until a picture has at most so many cells.
const MOST_SUPERSAMPLED_CELLS: usize = 40_000_000;

/// The grid of cells behind a picture. It has a margin, since both filters reach past the edge.
pub(crate) struct Film {
    pixels: [usize; 2],
    supersample: usize,
    taps: Taps,
    /// How many cells away density estimation may spread light.
    reach: usize,
}

impl Film {
    pub(crate) fn new(pixels: [usize; 2], smoothing: &Smoothing, reach: usize) -> Self {
        let supersample = Self::supersample(pixels, smoothing);
        Self { pixels, supersample, taps: Taps::new(smoothing, supersample), reach }
    }

    /// The cells to the side of a pixel.
    pub(crate) fn supersample(pixels: [usize; 2], smoothing: &Smoothing) -> usize {
        let affordable = (MOST_SUPERSAMPLED_CELLS / (pixels[0] * pixels[1])).isqrt();
        (smoothing.supersample as usize).min(affordable).clamp(1, MOST_SUPERSAMPLE)
    }

    fn margin(&self) -> usize {
        self.taps.overhang() + self.reach
    }

    /// The picture's width and height.
    pub(crate) fn pixels(&self) -> [usize; 2] {
        self.pixels
    }

    /// The number of columns and rows of cells.
    pub(crate) fn size(&self) -> [usize; 2] {
        self.pixels.map(|side| side * self.supersample + 2 * self.margin())
    }

    pub(crate) fn pixels_to_cells(&self) -> Affine {
        let margin = self.margin() as f64;
        Affine::scale(self.supersample as f64).then_translate((margin, margin).into())
    }

    /// The picture. One sample in a cell is a density of `unit`. The estimator comes with a factor
    /// on the counts that it goes by.
    pub(crate) fn develop(
        &self,
        histogram: &Histogram,
        estimator: (&Estimator, f32),
        tone: &Tone,
        unit: f64,
    ) -> Vec<Levels> {
        let [width, height] = self.pixels;
        let developer = Developer::new(tone, unit);
        let mut picture = vec![[0; 4]; width * height];
        let bands = 1 + BANDS_PER_THREAD * (rayon::current_num_threads() - 1);
        let rows = height.div_ceil(bands).max(FEWEST_BAND_ROWS);
        picture.par_chunks_mut(width * rows).enumerate().for_each(|(band, pixels)| {
            let top = band * rows * self.supersample;
            let spreader = Spreader::starting_at(top, histogram, self.reach, estimator, &developer);
            self.develop_band(spreader, &developer, pixels);
        });
        picture
    }

    fn develop_band(
        &self,
        mut spreader: Spreader<'_>,
        developer: &Developer,
        pixels: &mut [Levels],
    ) {
        let mut under_filter: VecDeque<_> = vec![Vec::new(); self.taps.count()].into();
        let (mut columns, mut lights) = (Vec::new(), Vec::new());
        for (row, pixels) in pixels.chunks_mut(self.pixels[0]).enumerate() {
            for _ in 0..if row == 0 { self.taps.count() } else { self.supersample } {
                let mut cells = under_filter.pop_front().unwrap_or_default();
                spreader.next_row(&mut cells);
                if developer.clips_early() {
                    developer.to_colors(&mut cells);
                }
                under_filter.push_back(cells);
            }
            self.taps.gather(|tap| &under_filter[tap], &mut columns, &mut lights);
            if !developer.clips_early() {
                developer.to_colors(&mut lights);
            }
            let (levels, values) = (pixels.as_flattened_mut(), lights.as_flattened());
            simd::vectorized!(for (level, &value) in levels.iter_mut().zip(values) {
                *level = tone::to_level(value);
            });
        }
    }
}
