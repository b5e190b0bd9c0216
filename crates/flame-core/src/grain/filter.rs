//! Puts a picture together again from its filtered blocks.
//!
//! Blocks overlap by half, and each fades out towards its edges, so that no seam shows.

use rayon::prelude::*;
use simd::{Simd, SimdBase, Vector};

use super::block::{Line, SIDE, along_both_axes, to_pixels};
use super::strip::{CHANNELS, Strip, TILE};
use super::{EVEN_ODDS, Grain, MOST_GRAIN_IF_DENSE, waves_of};
use crate::picture::Levels;

/// Threads share the picture in bands of so many rows of tiles. Each costs one row more.
const TILES_IN_BAND: usize = 16;

/// sin² over half a turn, so that the fades of two blocks that overlap add up to 1.
const FADE: [f32; SIDE] =
    [0.038_06, 0.308_66, 0.691_34, 0.961_94, 0.961_94, 0.691_34, 0.308_66, 0.038_06];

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
                    simd::with_shuffles!(simd => {
                        strip.read(picture, tile_row * TILE as isize);
                        self.add_changes(simd, &strip, tile_row, &mut changes);
                        for (row, pixels) in finished.chunks_mut(width).enumerate() {
                            changes.add_row_to(row, pixels);
                        }
                    });
                    changes.scroll();
                }
            },
        );
        filtered
    }

    /// Adds what the filter does to each block of a strip. Most have no grain, and are left alone.
    #[inline(always)]
    fn add_changes<S: Simd>(&self, simd: S, strip: &Strip, tile_row: isize, changes: &mut Strip) {
        for (first, powers) in self.grainy_blocks(tile_row) {
            let (powers, mut waves) =
                (Vector::from_slice(simd, &powers), waves_of(simd, strip, first));
            // The grain of a few samples is spiky, and more of it would pass for detail.
            let most_if_dense = waves[CHANNELS - 1][0][0] * (MOST_GRAIN_IF_DENSE / SIDE as f32);
            let sparseness = powers / (most_if_dense * most_if_dense + f32::EPSILON);
            let gains = self.gains(&waves, powers * (sparseness.min(1.0) + 1.0) * EVEN_ODDS);
            for (channel, waves) in waves.iter_mut().enumerate() {
                for (wave, &gain) in waves.as_flattened_mut().iter_mut().zip(gains.as_flattened()) {
                    *wave *= gain - 1.0;
                }
                along_both_axes!(waves, to_faded_pixels);
                changes.add(channel, first, waves);
            }
        }
    }
}

#[inline(always)]
fn to_faded_pixels<S: Simd>(waves: Line<S>) -> Line<S> {
    let mut pixels = to_pixels(waves);
    for (pixel, fade) in pixels.iter_mut().zip(FADE) {
        *pixel *= fade;
    }
    pixels
}
