//! Colour in floating point, and its way to and from bytes.

use scene::Color;

use crate::image::Pixel;

/// The order in which the pixels of a tile turn on, so that any number of them are evenly spread.
pub(crate) const BAYER: [[u8; 4]; 4] =
    [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

/// A number from 0 to 1 as a byte. Adding 2²³ rounds, in a way that vectorises.
#[inline(always)]
pub(crate) fn byte(value: f32) -> u8 {
    (value.clamp(0.0, 1.0) * 255.0 + 8_388_608.0).to_bits() as u8
}

/// An offset of up to half a level either way, to add before rounding so that a slow ramp shows
/// no bands. It is fixed to the pixel, so it never crawls, and leaves whole levels as they are.
#[inline(always)]
pub(crate) fn dither(x: usize, y: usize) -> f32 {
    (f32::from(BAYER[y % 4][x % 4]) - 7.5) / (16.0 * 255.0)
}

/// Colour times alpha, and alpha: the form in which layers of paint add up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ink(pub [f32; 4]);

impl Ink {
    #[inline(always)]
    pub(crate) fn new([red, green, blue]: [f32; 3], alpha: f32) -> Self {
        Self([red * alpha, green * alpha, blue * alpha, alpha])
    }

    #[inline(always)]
    pub(crate) fn of(color: Color, coverage: f32) -> Self {
        Self::new(color.rgb, color.alpha * coverage)
    }

    #[inline(always)]
    pub(crate) fn of_pixel([red, green, blue, alpha]: Pixel, opacity: f32) -> Self {
        let unit = |byte: u8| f32::from(byte) * (1.0 / 255.0);
        Self::new([unit(red), unit(green), unit(blue)], unit(alpha) * opacity)
    }

    #[inline(always)]
    pub(crate) fn over(self, below: Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, below.faded(1.0 - self.0[3]).0);
        Self([a + e, b + f, c + g, d + h])
    }

    #[inline(always)]
    pub(crate) fn faded(self, opacity: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red * opacity, green * opacity, blue * opacity, alpha * opacity])
    }

    /// Divided out while still in floating point, so that faint edges keep their colour.
    #[inline(always)]
    pub(super) fn straight(self) -> [f32; 4] {
        let [red, green, blue, alpha] = self.0;
        let per_alpha = (alpha + 1e-20).recip();
        [red * per_alpha, green * per_alpha, blue * per_alpha, alpha]
    }

    #[inline(always)]
    pub(crate) fn pixel(self, dither: f32) -> Pixel {
        let [red, green, blue, alpha] = self.straight();
        [byte(red + dither), byte(green + dither), byte(blue + dither), byte(alpha + dither)]
    }
}
