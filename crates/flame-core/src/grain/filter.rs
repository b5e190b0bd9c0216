//! Puts a picture together again from its filtered blocks.
//!
//! Blocks overlap by half, and each fades out towards its edges, so that no seam shows.

use std::f64::consts::PI;
use std::sync::LazyLock;

use rayon::prelude::*;

use super::block::{CHANNELS, SIDE, Strip, Transform, for_pairs, wave};
use super::{EVEN_ODDS, Grain, MOST_GRAIN_IF_DENSE, TILE, waves_of};
use crate::math::{clamp, nearest_whole};
use crate::picture::Levels;

/// Threads share the picture in bands of so many rows of tiles. Each costs one row more.
const TILES_IN_BAND: usize = 16;

/// From waves to faded pixels. The fades of two blocks that overlap add up to 1.
static TO_FADED_PIXELS: LazyLock<Transform> = LazyLock::new(|| {
    Transform::from_fn(|pixel, number| {
        let fade = libm::sin(PI * (pixel as f64 + 0.5) / SIDE as f64);
        fade * fade * wave(number, pixel)
    })
});

impl Grain {
    /// The picture with less of this grain.
    pub(crate) fn filtered(&self, picture: &[Levels]) -> Vec<Levels> {
        let width = self.size[0];
        let mut filtered = picture.to_vec();
        filtered.par_chunks_mut(TILES_IN_BAND * TILE * width).enumerate().for_each(
            |(band, rows)| {
                let (mut strip, mut changes) = (Strip::blank(width), Strip::blank(width));
                let first = (band * TILES_IN_BAND) as isize;
                // The row of blocks above reaches into the band.
                let finished = [&mut [][..]].into_iter().chain(rows.chunks_mut(TILE * width));
                for (tile_row, finished) in (first - 1..).zip(finished) {
                    simd::vectorized!({
                        strip.read(picture, tile_row * TILE as isize);
                        self.add_changes(&strip, tile_row, &mut changes);
                        for (row, pixels) in finished.chunks_mut(width).enumerate() {
                            change_row(pixels, &mut changes, row);
                        }
                    });
                    changes.scroll(TILE);
                }
            },
        );
        filtered
    }

    /// Adds what the filter does to each block of a strip. Most have no grain, and are left alone.
    #[inline(always)]
    fn add_changes(&self, strip: &Strip, tile_row: isize, changes: &mut Strip) {
        let to_pixels = &*TO_FADED_PIXELS;
        for column in -1..self.size[0].div_ceil(TILE) as isize {
            let power = self.power_of_block([column, tile_row]);
            if power > 0.0 {
                let left = SIDE.wrapping_add_signed(column * TILE as isize);
                let mut waves = waves_of(strip, left);
                // The grain of a few samples is spiky, and more of it would pass for detail.
                let opacity = waves[CHANNELS - 1][0][0] / SIDE as f32;
                let sparseness = (power / (MOST_GRAIN_IF_DENSE * opacity).powi(2)).min(1.0);
                let gains = self.gains(&waves, power, EVEN_ODDS * (1.0 + sparseness));
                for (channel, waves) in waves.iter_mut().enumerate() {
                    for_pairs(waves, &gains, |wave, gain| *wave *= gain - 1.0);
                    changes.add(channel, left, &to_pixels.of(waves));
                }
            }
        }
    }
}

#[inline(always)]
fn change_row(pixels: &mut [Levels], changes: &mut Strip, row: usize) {
    for channel in 0..CHANNELS {
        let shift = 8 * channel;
        for (pixel, change) in pixels.iter_mut().zip(&changes.row_mut(channel, row)[SIDE..]) {
            let all = u32::from_le_bytes(*pixel);
            let level = clamp(((all >> shift) & 0xff) as i32 as f32 + change, 0.0, 255.0);
            *pixel =
                (all & !(0xff << shift) | (nearest_whole(level) as u32) << shift).to_le_bytes();
        }
    }
}
