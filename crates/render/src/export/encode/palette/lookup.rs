//! From a pixel to its palette entry, through a cache.
//!
//! The entry depends only on the pixel's colour and place, so what is still in the clip is still in
//! the GIF. Gradients are dithered, in a pattern that is fixed to the canvas.

use super::dither::{PATTERN_PIXELS, Partners};
use super::entries::Palette;
use super::gradients::Gradients;
use super::memo::Memo;
use crate::image::Pixel;
use crate::raster::BAYER;

pub(crate) struct Lookup {
    palette: Palette,
    gradients: Gradients,
    /// By entry, or empty if nothing is dithered.
    partners: Vec<Partners>,
    /// Of each colour's [`Mix`].
    memo: Memo,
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
        Self { palette, gradients, partners, memo: Memo::new() }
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
    pub(crate) fn index(&self, [red, green, blue, _]: Pixel, x: usize, y: usize) -> u8 {
        let color = [red, green, blue];
        let mix = Mix::from_bits(self.memo.get(color, || self.mix(color).to_bits()));
        if BAYER[y % 4][x % 4] < mix.threshold { mix.darker } else { mix.lighter }
    }

    #[cold]
    fn mix(&self, color: [u8; 3]) -> Mix {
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
