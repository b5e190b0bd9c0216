//! Measures a picture's grain, and filters it away.
//!
//! Each block of the picture is taken apart into waves. A wave that is far stronger than the grain
//! there is detail, and is kept. One that is not is mostly grain, and is turned down. This is
//! Wiener's filter, with the strength of the detail judged from the picture itself.

mod block;
mod filter;

use std::sync::LazyLock;

use rayon::prelude::*;

use crate::picture::Levels;
use block::{Block, CHANNELS, SIDE, Strip, TO_WAVES, Transform, ZEROS, for_pairs};

/// Grain is measured in square *tiles* of this side. A block is two by two of them.
const TILE: usize = SIDE / 2;

/// A wave is halved where its power is this many times the grain's.
const EVEN_ODDS: f32 = 3.0;
/// One wave's power is itself grainy, so each of its neighbours in frequency has this much say.
const NEIGHBOURS_SHARE: f64 = 0.2;

/// Grain that is more than this share of the opacity comes of only a few samples.
pub(crate) const MOST_GRAIN_IF_DENSE: f32 = 0.2;

/// A pixel is lit if its opacity is above this level.
const DARK: u8 = 4;
/// Error is a mean over the picture, but over no more than so many pixels for each that is lit, so
/// that a small flame does not hide its grain in a large canvas.
const PIXELS_FOR_A_LIT_ONE: usize = 3;

/// The mix of waves in the grain is measured on one row of blocks in so many.
const ROWS_FOR_A_SPECTRUM: usize = 4;

static AMONG_NEIGHBOURS: LazyLock<Transform> = LazyLock::new(|| {
    Transform::from_fn(|own, other| match own.abs_diff(other) {
        0 if own == 0 || own == SIDE - 1 => 1.0 - NEIGHBOURS_SHARE,
        0 => 1.0 - 2.0 * NEIGHBOURS_SHARE,
        1 => NEIGHBOURS_SHARE,
        _ => 0.0,
    })
});

/// How strong a picture's grain is, from place to place and from wave to wave.
pub(crate) struct Grain {
    size: [usize; 2],
    /// For each tile, the mean square of the grain, summed over the channels.
    powers: Vec<f32>,
    /// The power of each wave in the grain, against the mean. A wide spatial filter leaves only the
    /// long ones.
    spectrum: Block,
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
            let mut squares = ZEROS;
            simd::vectorized!({
                strip.read(picture, (row * SIDE) as isize);
                for column in 0..width.div_ceil(SIDE) {
                    let power = self.power_of_block([2 * column as isize, 2 * row as isize]);
                    if power > 0.0 {
                        let waves = waves_of(strip, (column + 1) * SIDE);
                        let gains = self.gains(&waves, power, EVEN_ODDS);
                        for_pairs(&mut squares, &gains, |sum, gain| *sum += power * gain);
                    }
                }
            });
            for_pairs(&mut squares, &self.spectrum, |sum, share| *sum *= share);
            squares.as_flattened().iter().map(|&square| f64::from(square)).sum::<f64>()
        };
        let rows = (0..height.div_ceil(SIDE)).into_par_iter();
        // They are added in order, so that the sum does not depend on the threads.
        let rows: Vec<_> = rows.map_init(|| Strip::blank(width), of_row).collect();
        Self::mean_over(rows.iter().sum(), picture)
    }

    /// For each pixel of a row, the mean square of the grain there.
    pub(crate) fn powers_in_row(&self, row: usize, powers: &mut Vec<f32>) {
        let tiles =
            self.powers.chunks(self.size[0].div_ceil(TILE)).nth(row / TILE).unwrap_or_default();
        powers.clear();
        powers.extend(tiles.iter().flat_map(|&power| [power; TILE]));
    }

    /// The root mean square, for a sum of squares over all of a picture's levels.
    pub(crate) fn mean_over(squares: f64, picture: &[Levels]) -> f64 {
        let is_lit = |&pixel: &Levels| u32::from(u32::from_le_bytes(pixel) >> 24 > u32::from(DARK));
        let lit = simd::vectorized!(picture.iter().map(is_lit).sum::<u32>()) as usize;
        let pixels = (PIXELS_FOR_A_LIT_ONE * lit).clamp(1, picture.len());
        (squares.max(0.0) / (CHANNELS * pixels) as f64).sqrt()
    }

    /// For the block whose first tile is in that column and row, which may lie outside the picture.
    #[inline(always)]
    fn power_of_block(&self, [column, row]: [isize; 2]) -> f32 {
        let [columns, rows] = self.size.map(|side| side.div_ceil(TILE) as isize);
        let tile = |column: isize, row: isize| {
            self.powers[(row.clamp(0, rows - 1) * columns + column.clamp(0, columns - 1)) as usize]
        };
        0.25 * (tile(column, row)
            + tile(column + 1, row)
            + tile(column, row + 1)
            + tile(column + 1, row + 1))
    }

    /// The factor on each wave of a block. The channels share it, so that nothing is tinted.
    #[inline(always)]
    fn gains(&self, waves: &[Block; CHANNELS], grain_power: f32, even_odds: f32) -> Block {
        let mut powers = ZEROS;
        for channel in waves {
            for_pairs(&mut powers, channel, |sum, wave| *sum += wave * wave);
        }
        for_pairs(&mut powers, &self.spectrum, |power, share| *power /= grain_power * share);
        // The mean says nothing of the detail, and is always kept.
        powers[0][0] = powers[0][1];
        let mut gains = AMONG_NEIGHBOURS.of(&powers);
        for gain in gains.as_flattened_mut() {
            *gain = *gain * *gain / (*gain * *gain + even_odds * even_odds);
        }
        gains[0][0] = 1.0;
        gains
    }
}

#[inline(always)]
fn waves_of(strip: &Strip, left: usize) -> [Block; CHANNELS] {
    let (mut waves, to_waves) = ([ZEROS; CHANNELS], &*TO_WAVES);
    for (channel, waves) in waves.iter_mut().enumerate() {
        *waves = to_waves.of(&strip.block(channel, left));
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

fn spectrum(picture: &[Levels], half: &[Levels], [width, height]: [usize; 2]) -> Block {
    /// Rounding to levels leaves some of every wave.
    const LEAST_SHARE: f32 = 0.02;
    const OPACITY: usize = CHANNELS - 1;

    let (mut powers, mut strips) = (ZEROS, [Strip::blank(width), Strip::blank(width)]);
    simd::vectorized!(for top in (0..height as isize).step_by(ROWS_FOR_A_SPECTRUM * SIDE) {
        strips[0].read(picture, top);
        strips[1].read(half, top);
        for left in (SIDE..SIDE + width).step_by(SIDE) {
            let mut grain = strips[0].block(OPACITY, left);
            for_pairs(&mut grain, &strips[1].block(OPACITY, left), |own, other| *own -= other);
            for_pairs(&mut powers, &TO_WAVES.of(&grain), |sum, wave| *sum += wave * wave);
        }
    });
    let mean = powers.as_flattened().iter().sum::<f32>() / (SIDE * SIDE) as f32;
    let share = |power: f32| if mean > 0.0 { (power / mean).max(LEAST_SHARE) } else { 1.0 };
    powers.map(|row| row.map(share))
}
