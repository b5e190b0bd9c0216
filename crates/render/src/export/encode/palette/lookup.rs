//! From a pixel to its palette entry, through a cache.
//!
//! The entry depends only on the pixel's colour and place, so what is still in the clip is still in
//! the GIF. Gradients are dithered, in a pattern that is fixed to the canvas.

use std::sync::atomic::{AtomicU64, Ordering};

use super::dither::{PATTERN_PIXELS, Partners};
use super::entries::Palette;
use super::gradients::Gradients;
use crate::image::Pixel;
use crate::raster::BAYER;

/// The cache has 2¹⁶ slots, which take half a megabyte.
const CACHE_BITS: u32 = 16;

/// A prime near 2³² over the golden ratio. The high bits of a product with it make a good hash.
const HASH_FACTOR: u32 = 0x9e37_79b1;

/// Together they move a colour to about the middle of its cube of 4 levels a side.
const COARSE_MASK: u32 = u32::from_le_bytes([0xfc, 0xfc, 0xfc, 0xff]);
const COARSE_MIDDLE: u32 = u32::from_le_bytes([2, 1, 2, 0]);

pub(crate) struct Lookup {
    palette: Palette,
    gradients: Gradients,
    /// By entry, or empty if nothing is dithered.
    partners: Vec<Partners>,
    /// A pixel in the high half, and its [`Mix`] in the low. A colour always gets the same mix, so
    /// threads that race here change no result. No opaque pixel matches an empty slot's zero.
    cache: Vec<AtomicU64>,
}

/// How one colour is shown: `darker` where the dither pattern is below `threshold`, and `lighter`
/// elsewhere.
struct Mix {
    darker: u8,
    lighter: u8,
    threshold: u8,
}

impl Mix {
    #[inline(always)]
    fn to_bits(&self) -> u32 {
        u32::from_le_bytes([self.darker, self.lighter, self.threshold, 0])
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        let [darker, lighter, threshold, _] = bits.to_le_bytes();
        Self { darker, lighter, threshold }
    }
}

impl Lookup {
    pub(crate) fn new(palette: Palette, gradients: Gradients) -> Self {
        let partners =
            (0..palette.colors.len()).map(|entry| Partners::of(&palette, entry)).collect();
        let cache = (0..1 << CACHE_BITS).map(|_| AtomicU64::new(0)).collect();
        Self { palette, gradients, partners, cache }
    }

    /// Every colour gets just its nearest entry.
    pub(super) fn without_dither(self) -> Self {
        Self { partners: Vec::new(), ..self }
    }

    pub(super) fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The palette's entries.
    pub(crate) fn colors(&self) -> &[[u8; 3]] {
        &self.palette.colors
    }

    /// The entry for an opaque pixel in column `x` and row `y`.
    #[inline(always)]
    pub(crate) fn index(&self, pixel: Pixel, x: usize, y: usize) -> u8 {
        let mix = self.cached_mix(self.key(pixel));
        if BAYER[y % 4][x % 4] < mix.threshold { mix.darker } else { mix.lighter }
    }

    /// The colour to look up. Texture has far too many colours to remember, and a full palette is
    /// too coarse to tell them apart anyway, so then near ones share a key.
    #[inline(always)]
    fn key(&self, pixel: Pixel) -> u32 {
        let [red, green, blue, _] = pixel;
        let is_coarse = self.palette.is_full() && !self.gradients.contains([red, green, blue]);
        let exact = u32::from_le_bytes(pixel);
        if is_coarse { exact & COARSE_MASK | COARSE_MIDDLE } else { exact }
    }

    #[inline(always)]
    fn cached_mix(&self, key: u32) -> Mix {
        let slot =
            &self.cache[(key.wrapping_mul(HASH_FACTOR) >> (u32::BITS - CACHE_BITS)) as usize];
        let mut cached = slot.load(Ordering::Relaxed);
        if (cached >> 32) as u32 != key {
            cached = u64::from(key) << 32 | u64::from(self.mix(key.to_le_bytes()).to_bits());
            slot.store(cached, Ordering::Relaxed);
        }
        Mix::from_bits(cached as u32)
    }

    #[cold]
    fn mix(&self, [red, green, blue, _]: Pixel) -> Mix {
        let color = [red, green, blue];
        let nearest = self.palette.nearest(color.map(i32::from));
        if self.partners.is_empty() || !self.gradients.contains(color) {
            return Mix { darker: nearest, lighter: nearest, threshold: 0 };
        }
        let entry = |index: u8| self.palette.colors[usize::from(index)];
        let error = std::array::from_fn(|i| f32::from(color[i]) - f32::from(entry(nearest)[i]));
        let (partner, sixteenths) = self.partners[usize::from(nearest)].best_mix(error);
        // The lighter goes where the picture's own dither rounded up, or the two patterns would
        // interfere.
        let lightness = |index: u8| entry(index).into_iter().map(u32::from).sum::<u32>();
        if lightness(partner) > lightness(nearest) {
            Mix { darker: nearest, lighter: partner, threshold: PATTERN_PIXELS - sixteenths }
        } else {
            Mix { darker: partner, lighter: nearest, threshold: sixteenths }
        }
    }
}
