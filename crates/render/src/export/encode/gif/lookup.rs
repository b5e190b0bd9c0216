//! From a pixel to its palette entry.

use std::sync::atomic::{AtomicU64, Ordering};

use super::histogram::Gradients;
use super::palette::Palette;
use crate::image::Pixel;
use crate::raster::BAYER;

const CACHE_BITS: u32 = 16;

/// How many of an entry's neighbours it may be dithered with.
const PARTNERS: usize = 16;

/// Adding this rounds a small `f32` to a whole number, and leaves that number in its low bits.
const ROUNDER: f32 = 8_388_608.0;

/// Two entries further apart than this (squared) would dither as visible speckle.
const WIDEST_DITHER: i32 = 56 * 56;

/// The entry depends only on the pixel's colour and place, so what is still in the clip is still
/// in the GIF. Gradients are dithered, in a pattern fixed to the canvas.
pub(super) struct Lookup {
    pub palette: Palette,
    gradients: Gradients,
    steps: Vec<Steps>,
    /// The pixel in the high half, and its [`Lookup::choose`] in the low. Threads that race here
    /// store the same values.
    cache: Vec<AtomicU64>,
}

impl Lookup {
    pub(super) fn new(palette: Palette, gradients: Gradients) -> Self {
        let steps = (0..palette.colors.len()).map(|from| Steps::new(&palette, from)).collect();
        Self {
            palette,
            gradients,
            steps,
            cache: (0..1 << CACHE_BITS).map(|_| AtomicU64::new(0)).collect(),
        }
    }

    /// For an opaque pixel.
    #[inline(always)]
    pub(super) fn index(&self, pixel: Pixel, x: usize, y: usize) -> u8 {
        // Texture has far too many colours to remember, and a full palette is too coarse to tell
        // them apart anyway.
        let is_rough =
            self.palette.is_full() && !self.gradients.contains([pixel[0], pixel[1], pixel[2]]);
        let key = u32::from_le_bytes(pixel);
        let key = if is_rough { key & 0xfffc_fcfc | 0x0002_0102 } else { key };
        let slot = &self.cache[(key.wrapping_mul(0x9e37_79b1) >> (32 - CACHE_BITS)) as usize];
        let mut entry = slot.load(Ordering::Relaxed);
        if (entry >> 32) as u32 != key {
            entry = u64::from(key) << 32
                | u64::from(u32::from_le_bytes(self.choose(key.to_le_bytes())));
            slot.store(entry, Ordering::Relaxed);
        }
        let [darker, lighter, threshold, ..] = entry.to_le_bytes();
        if BAYER[y % 4][x % 4] < threshold { darker } else { lighter }
    }

    /// The entries to use below a threshold of the pattern and from it on, and that threshold.
    #[cold]
    fn choose(&self, [red, green, blue, _]: Pixel) -> [u8; 4] {
        let nearest = self.palette.nearest([red, green, blue].map(i32::from));
        if !self.gradients.contains([red, green, blue]) {
            return [nearest, nearest, 0, 0];
        }
        let color = |index: u8| self.palette.colors[usize::from(index)];
        let error = std::array::from_fn(|i| {
            f32::from([red, green, blue][i]) - f32::from(color(nearest)[i])
        });
        let (other, sixteenths) = self.steps[usize::from(nearest)].best_mix(error);
        // The lighter goes where the picture's own dither rounded up, or the two would beat.
        let light = |index: u8| color(index).into_iter().map(u32::from).sum::<u32>();
        if light(other) > light(nearest) {
            [nearest, other, 16 - sixteenths, 0]
        } else {
            [other, nearest, sixteenths, 0]
        }
    }
}

/// The ways from one entry to those that it may be dithered with. Unused lanes lead nowhere.
struct Steps {
    index: [u8; PARTNERS],
    red: [f32; PARTNERS],
    green: [f32; PARTNERS],
    blue: [f32; PARTNERS],
    squared_length: [f32; PARTNERS],
}

impl Steps {
    fn new(palette: &Palette, from: usize) -> Self {
        let step = |to: usize| {
            [0, 1, 2].map(|i| i32::from(palette.colors[to][i]) - i32::from(palette.colors[from][i]))
        };
        let squared_length = |to: usize| step(to).iter().map(|part| part * part).sum::<i32>();
        let is_partner = |&to: &usize| (1..=WIDEST_DITHER).contains(&squared_length(to));
        let mut partners: Vec<_> = (0..palette.colors.len()).filter(is_partner).collect();
        partners.sort_by_key(|&to| squared_length(to));
        let partners: [usize; PARTNERS] =
            std::array::from_fn(|lane| partners.get(lane).copied().unwrap_or(from));
        let [red, green, blue] = [0, 1, 2].map(|i| partners.map(|to| step(to)[i] as f32));
        Self {
            index: partners.map(|to| to as u8),
            red,
            green,
            blue,
            squared_length: partners.map(|to| squared_length(to).max(1) as f32),
        }
    }

    /// The entry that best makes up for `error`, and how many pixels in 16 should have it.
    fn best_mix(&self, [red, green, blue]: [f32; 3]) -> (u8, u8) {
        let mut ranks = [0; PARTNERS];
        simd::vectorized!(for (lane, rank) in ranks.iter_mut().enumerate() {
            let along = red * self.red[lane] + green * self.green[lane] + blue * self.blue[lane];
            let length = self.squared_length[lane];
            let sixteenths = (16.0 * along / length).clamp(0.0, 8.0) + ROUNDER;
            let share = (sixteenths - ROUNDER) / 16.0;
            // What error is left on average, plus a little for the noise that the mix makes.
            let cost = share * (share * length - 2.0 * along + (1.0 - share) * length / 5.0);
            let cost = ((cost + 16_384.0) * 256.0 + ROUNDER).to_bits();
            *rank = cost << 8 | (sixteenths.to_bits() & 15) << 4 | lane as u32;
        });
        let best = ranks.into_iter().fold(u32::MAX, u32::min);
        (self.index[best as usize % PARTNERS], (best >> 4 & 15) as u8)
    }
}
