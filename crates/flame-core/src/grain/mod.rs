//! Measures a picture's grain, and filters it away.
//!
//! Each block of the picture is taken apart into waves. A wave that is far stronger than the grain
//! there is detail, and is kept. One that is not is mostly grain, and is turned down. This is
//! Wiener's filter, with the strength of the detail judged from the picture itself.

mod block;
mod filter;
mod strip;

use rayon::prelude::*;
use simd::{LANES, Simd, SimdBase, Vector};

use crate::picture::Levels;
use block::{Blocks, Line, SIDE, add_squares, along_both_axes, to_waves, zeros};
pub(crate) use strip::TILE;
use strip::{CHANNELS, Strip};

/// A wave is halved where its power is this many times the grain's.
const EVEN_ODDS: f32 = 3.0;
/// One wave's power is itself grainy, so each of its neighbours in frequency has this much say.
const NEIGHBOURS_SHARE: f32 = 0.2;

/// Grain that is more than this share of the opacity comes of only a few samples.
const MOST_GRAIN_IF_DENSE: f32 = 0.2;

/// A pixel is lit if its opacity is above this level.
const DARK: u8 = 4;
/// Error is a mean over the picture, but over no more than so many pixels for each that is lit, so
/// that a small flame does not hide its grain in a large canvas.
const PIXELS_FOR_A_LIT_ONE: usize = 3;

/// The mix of waves in the grain is measured on one row of blocks in so many.
const ROWS_FOR_A_SPECTRUM: usize = 4;

/// How strong a picture's grain is, from place to place and from wave to wave.
pub(crate) struct Grain {
    size: [usize; 2],
    /// For each tile, the mean square of the grain, summed over the channels.
    powers: Vec<f32>,
    /// The power of each wave in the grain, against the mean. A wide spatial filter leaves only the
    /// long ones.
    spectrum: [[f32; SIDE]; SIDE],
}

impl Grain {
    /// That of `picture`, given the picture of half its samples.
    pub(crate) fn between(picture: &[Levels], half: &[Levels], size: [usize; 2]) -> Self {
        Self {
            size,
            powers: tile_powers(picture, half, size[0]),
            spectrum: spectrum(picture, half, size),
        }
    }

    /// What it will be with `factor` times as many samples.
    pub(crate) fn with_more_samples(mut self, factor: f64) -> Self {
        self.powers.iter_mut().for_each(|power| *power /= factor as f32);
        self
    }

    /// An estimate, in levels. For each wave, the grain that Wiener's filter keeps and the detail
    /// that it loses add up to the grain's power times the gain.
    pub(crate) fn error_once_filtered(&self, picture: &[Levels]) -> f64 {
        let [width, height] = self.size;
        let of_row = |strip: &mut Strip, row: usize| {
            let squares: f32 = simd::with_shuffles!(simd => {
                strip.read(picture, (row * SIDE) as isize);
                let mut squares = Vector::splat(simd, 0.0);
                for (first, powers) in self.grainy_blocks(2 * row as isize) {
                    let powers = Vector::from_slice(simd, &powers);
                    let gains = self.gains(&waves_of(simd, strip, first), powers * EVEN_ODDS);
                    let shares = self.spectrum.as_flattened();
                    for (&gain, &share) in gains.as_flattened().iter().zip(shares) {
                        squares += powers * gain * share;
                    }
                }
                squares.as_slice().iter().sum()
            });
            // Each pixel is in two blocks of the row.
            f64::from(squares) / 2.0
        };
        let rows = (0..height.div_ceil(SIDE)).into_par_iter();
        // They are added in order, so that the sum does not depend on the threads.
        let rows: Vec<_> = rows.map_init(|| Strip::blank(width), of_row).collect();
        Self::mean_over(rows.iter().sum(), picture)
    }

    /// For each column of a row of tiles, whether the grain there comes of more than a few samples.
    pub(crate) fn dense_columns(&self, picture: &[Levels], tile_row: usize) -> Vec<bool> {
        let width = self.size[0];
        let rows = picture.chunks(TILE * width).nth(tile_row).unwrap_or_default();
        let powers = &self.powers[tile_row * width.div_ceil(TILE)..];
        let mut opacities = vec![0; width];
        simd::vectorized!(for row in rows.chunks(width) {
            let add = |(sum, &pixel): (&mut u32, &Levels)| *sum += u32::from_le_bytes(pixel) >> 24;
            opacities.iter_mut().zip(row).for_each(add);
        });
        let is_dense = |(tile, &power): (&[u32], &f32)| {
            let opacity =
                tile.iter().sum::<u32>() as f32 / (rows.len() / width * tile.len()) as f32;
            [power <= (MOST_GRAIN_IF_DENSE * opacity).powi(2); TILE]
        };
        opacities.chunks(TILE).zip(powers).flat_map(is_dense).collect()
    }

    /// The root mean square, for a sum of squares over all of a picture's levels.
    pub(crate) fn mean_over(squares: f64, picture: &[Levels]) -> f64 {
        let is_lit = |&pixel: &Levels| u32::from(u32::from_le_bytes(pixel) >> 24 > u32::from(DARK));
        let lit = simd::vectorized!(picture.iter().map(is_lit).sum::<u32>()) as usize;
        let pixels = (PIXELS_FOR_A_LIT_ONE * lit).clamp(1, picture.len());
        (squares.max(0.0) / (CHANNELS * pixels) as f64).sqrt()
    }

    /// The blocks that start in a row of tiles, which may lie above the picture. They come a vector at a
    /// time, as the first one's number and the power of each one's grain, unless none has any.
    fn grainy_blocks(&self, row: isize) -> Vec<(usize, [f32; LANES])> {
        let [columns, rows] = self.size.map(|side| side.div_ceil(TILE));
        let [above, below] = [row, row + 1].map(|row| {
            &self.powers[row.clamp(0, rows as isize - 1) as usize * columns..][..columns]
        });
        let blocks = Strip::blocks_across(self.size[0]);
        let mut powers = vec![0.0; blocks.next_multiple_of(LANES)];
        for (block, power) in powers[..blocks].iter_mut().enumerate() {
            let [left, right] = [block.saturating_sub(1), block.min(columns - 1)];
            *power = 0.25 * (above[left] + above[right] + below[left] + below[right]);
        }
        let vectors = (0..).step_by(LANES).zip(powers.as_chunks().0.iter().copied());
        vectors.filter(|(_, powers)| *powers != [0.0; LANES]).collect()
    }

    /// The factor on each wave, given the power at which it is a half. The channels share it, so
    /// that nothing is tinted.
    #[inline(always)]
    fn gains<S: Simd>(&self, waves: &[Blocks<S>; CHANNELS], even_odds: Vector<S>) -> Blocks<S> {
        let mut powers = zeros(even_odds.simd);
        for channel in waves {
            add_squares(&mut powers, channel);
        }
        for (powers, share) in
            powers.as_flattened_mut().iter_mut().zip(self.spectrum.as_flattened())
        {
            *powers *= share.recip();
        }
        // The mean says nothing of the detail, and is always kept.
        powers[0][0] = powers[0][1];
        along_both_axes!(powers, among_neighbours);
        let mut gains = powers;
        for gain in gains.as_flattened_mut() {
            let square = *gain * *gain + f32::EPSILON;
            *gain = square / (square + even_odds * even_odds);
        }
        gains[0][0] = Vector::splat(even_odds.simd, 1.0);
        gains
    }
}

#[inline(always)]
fn among_neighbours<S: Simd>(powers: Line<S>) -> Line<S> {
    let mut shared = powers;
    for (wave, shared) in shared.iter_mut().enumerate() {
        let neighbours = powers[wave.saturating_sub(1)] + powers[(wave + 1).min(SIDE - 1)];
        *shared = *shared * (1.0 - 2.0 * NEIGHBOURS_SHARE) + neighbours * NEIGHBOURS_SHARE;
    }
    shared
}

#[inline(always)]
fn waves_of<S: Simd>(simd: S, strip: &Strip, first: usize) -> [Blocks<S>; CHANNELS] {
    let mut waves = [zeros(simd); CHANNELS];
    for (channel, waves) in waves.iter_mut().enumerate() {
        *waves = strip.blocks(simd, channel, first);
        along_both_axes!(waves, to_waves);
    }
    waves
}

fn tile_powers(picture: &[Levels], half: &[Levels], width: usize) -> Vec<f32> {
    let of_row = |(picture, half): (&[Levels], &[Levels])| {
        let mut squares = vec![0; CHANNELS * width];
        simd::vectorized!(for (own, other) in picture.chunks(width).zip(half.chunks(width)) {
            let pairs = own.as_flattened().iter().zip(other.as_flattened());
            for (sum, (&own, &other)) in squares.iter_mut().zip(pairs) {
                *sum += u32::from(own.abs_diff(other)) * u32::from(own.abs_diff(other));
            }
        });
        let rows = picture.len() / width;
        let mean =
            |tile: &[u32]| tile.iter().sum::<u32>() as f32 / (rows * tile.len() / CHANNELS) as f32;
        squares.chunks(CHANNELS * TILE).map(mean).collect::<Vec<_>>()
    };
    let [rows, rows_of_half] = [picture, half].map(|levels| levels.par_chunks(TILE * width));
    rows.zip(rows_of_half).flat_map_iter(of_row).collect()
}

fn spectrum(
    picture: &[Levels],
    half: &[Levels],
    [width, height]: [usize; 2],
) -> [[f32; SIDE]; SIDE] {
    /// Rounding to levels leaves some of every wave.
    const LEAST_SHARE: f32 = 0.02;
    const OPACITY: usize = CHANNELS - 1;

    let mut strips = [Strip::blank(width), Strip::blank(width)];
    let powers = simd::with_shuffles!(simd => {
        let mut powers = zeros(simd);
        for top in (0..height as isize).step_by(ROWS_FOR_A_SPECTRUM * SIDE) {
            strips[0].read(picture, top);
            strips[1].read(half, top);
            for first in (0..Strip::blocks_across(width)).step_by(LANES) {
                let mut grain = strips[0].blocks(simd, OPACITY, first);
                let halves = strips[1].blocks(simd, OPACITY, first);
                for (own, &other) in grain.as_flattened_mut().iter_mut().zip(halves.as_flattened()) {
                    *own -= other;
                }
                along_both_axes!(grain, to_waves);
                add_squares(&mut powers, &grain);
            }
        }
        powers.map(|row| row.map(|lanes| lanes.as_slice().iter().sum::<f32>()))
    });
    let mean = powers.as_flattened().iter().sum::<f32>() / (SIDE * SIDE) as f32;
    let share = |power: f32| if mean > 0.0 { (power / mean).max(LEAST_SHARE) } else { 1.0 };
    powers.map(|row| row.map(share))
}
