//! From a pixel to its palette entry.

use std::sync::atomic::{AtomicU64, Ordering};

use super::palette::Palette;
use crate::image::Pixel;

const CACHE_BITS: u32 = 16;

/// Two entries further apart than this (squared) would dither as visible speckle.
const WIDEST_DITHER: i32 = 24 * 24;

const BAYER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

/// The entry depends only on the pixel's colour and place, so what is still in the clip is still
/// in the GIF. Smooth colours are dithered, in a pattern fixed to the canvas.
pub(super) struct Lookup {
    pub palette: Palette,
    /// The pixel in the high half, and its [`Lookup::choose`] in the low. Threads that race here
    /// store the same values.
    cache: Vec<AtomicU64>,
}

impl Lookup {
    pub(super) fn new(palette: Palette) -> Self {
        Self { palette, cache: (0..1 << CACHE_BITS).map(|_| AtomicU64::new(0)).collect() }
    }

    /// For an opaque pixel.
    #[inline(always)]
    pub(super) fn index(&self, pixel: Pixel, x: usize, y: usize) -> u8 {
        let key = u32::from_le_bytes(pixel);
        let slot = &self.cache[(key.wrapping_mul(0x9e37_79b1) >> (32 - CACHE_BITS)) as usize];
        let mut entry = slot.load(Ordering::Relaxed);
        if (entry >> 32) as u32 != key {
            entry = u64::from(key) << 32 | u64::from(u32::from_le_bytes(self.choose(pixel)));
            slot.store(entry, Ordering::Relaxed);
        }
        let [nearest, other, sixteenths, ..] = entry.to_le_bytes();
        if BAYER[y % 4][x % 4] < sixteenths { other } else { nearest }
    }

    /// The nearest entry, another on the colour's far side, and how often to use that instead.
    #[cold]
    fn choose(&self, pixel: Pixel) -> [u8; 4] {
        let color = [0, 1, 2].map(|i| i32::from(pixel[i]));
        let entry = |index: u8| self.palette.colors[usize::from(index)].map(i32::from);
        let nearest = self.palette.nearest(color);
        let from_nearest = |to: [i32; 3]| [0, 1, 2].map(|i| to[i] - entry(nearest)[i]);
        let dot = |a: [i32; 3], b: [i32; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let error = from_nearest(color);
        let is_smooth = |index: u8| self.palette.is_smooth[usize::from(index)];
        if !is_smooth(nearest) || error == [0; 3] {
            return [nearest, nearest, 0, 0];
        }
        let mixes = (0..self.palette.colors.len() as u8)
            .filter(|&other| is_smooth(other))
            .filter_map(|other| {
                let step = from_nearest(entry(other));
                let length =
                    Some(dot(step, step)).filter(|length| (1..=WIDEST_DITHER).contains(length))?;
                let sixteenths = ((16 * dot(error, step) + length / 2) / length).clamp(0, 8);
                let left = [0, 1, 2].map(|i| 16 * error[i] - sixteenths * step[i]);
                // What error is left on average, plus a little for the noise that the mix makes.
                Some((
                    dot(left, left) + sixteenths * (16 - sixteenths) * length / 6,
                    other,
                    sixteenths as u8,
                ))
            });
        let (_, other, sixteenths) =
            mixes.chain([(256 * dot(error, error), nearest, 0)]).min().unwrap_or_default();
        [nearest, other, sixteenths, 0]
    }
}
