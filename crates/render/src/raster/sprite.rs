use scene::Color;

use super::Area;
use crate::Image;
use crate::image::{Pixel, for_each_row};

/// A number from 0 to 1 as a byte. Adding 2²³ rounds, in a way that vectorises.
#[inline(always)]
pub(crate) fn byte(value: f32) -> u8 {
    (value.max(0.0).min(1.0) * 255.0 + 8_388_608.0).to_bits() as u8
}

/// An offset of up to half a level either way, to add before rounding so that a slow ramp shows
/// no bands. It is fixed to the pixel, so it never crawls, and leaves whole levels as they are.
#[inline(always)]
pub(crate) fn dither(x: usize, y: usize) -> f32 {
    const BAYER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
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
    pub(crate) fn over(self, below: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + below.0[i] * (1.0 - self.0[3])))
    }

    /// Divided out while still in floating point, so that faint edges keep their colour.
    #[inline(always)]
    pub(crate) fn pixel(self, dither: f32) -> Pixel {
        let [red, green, blue, alpha] = self.0;
        let per_alpha = alpha.max(1e-20).recip();
        let channel = |value: f32| byte(value * per_alpha + dither);
        [channel(red), channel(green), channel(blue), byte(alpha + dither)]
    }
}

/// A finished piece of a picture, with straight alpha, and its place on the canvas.
#[derive(Clone, Default)]
pub(crate) struct Sprite {
    area: Area,
    pixels: Vec<Pixel>,
}

impl Sprite {
    /// Fills each row, given its y on the canvas.
    pub(crate) fn by_rows(area: Area, fill: impl Fn(usize, &mut [Pixel]) + Sync) -> Self {
        let mut pixels = vec![[0; 4]; area.len()];
        for_each_row(&mut pixels, area.width, |row, pixels| fill(area.top + row, pixels));
        Self { area, pixels }
    }

    /// Dithers the ink that `paint` gives for each pixel's column and row on the canvas.
    pub(crate) fn painted(area: Area, paint: impl Fn(usize, usize) -> Ink + Sync) -> Self {
        Self::by_rows(area, |y, row| {
            area.columns().zip(row).for_each(|(x, pixel)| *pixel = paint(x, y).pixel(dither(x, y)));
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.pixels.len()
    }

    /// `is_opaque` says that the canvas is, which allows simpler sums.
    pub(crate) fn lay_on(&self, canvas: &mut Image, opacity: f32, is_opaque: bool) {
        let (Area { top, width, height, .. }, stride) = (self.area, canvas.width());
        let scale = (opacity * 65536.0).round() as u32;
        let rows = &mut canvas.pixels_mut()[top * stride..(top + height) * stride];
        let lay_row = |y: usize, row: &mut [Pixel]| {
            let pairs = row[self.area.columns()].iter_mut().zip(&self.pixels[y * width..][..width]);
            if is_opaque {
                simd::vectorized!(for (below, above) in pairs {
                    *below = over_opaque(*above, *below, scale);
                });
            } else {
                simd::vectorized!(for (below, above) in pairs {
                    *below = over(*above, *below, opacity);
                });
            }
        };
        if self.len() < crate::image::PIXELS_PER_TASK {
            rows.chunks_mut(stride).enumerate().for_each(|(y, row)| lay_row(y, row));
        } else {
            for_each_row(rows, stride, lay_row);
        }
    }
}

/// Blends two channels at once, in the halves of a `u32`.
#[inline(always)]
fn over_opaque(above: Pixel, below: Pixel, scale: u32) -> Pixel {
    const ALTERNATE: u32 = 0x00ff_00ff;
    let (above, below) = (u32::from_le_bytes(above), u32::from_le_bytes(below));
    let alpha = ((above >> 24).wrapping_mul(scale).wrapping_add(0x8000)) >> 16;
    let blend = |shift: u32| {
        let top = ((above >> shift) & ALTERNATE).wrapping_mul(alpha);
        let bottom = ((below >> shift) & ALTERNATE).wrapping_mul(255 ^ alpha);
        let sum = top.wrapping_add(bottom).wrapping_add(0x0080_0080);
        // Exactly the rounded quotient by 255.
        (sum.wrapping_add((sum >> 8) & ALTERNATE) >> 8) & ALTERNATE
    };
    (blend(0) | blend(8) << 8 | 0xff00_0000).to_le_bytes()
}

#[inline(always)]
fn over(above: Pixel, below: Pixel, opacity: f32) -> Pixel {
    let ink = |[red, green, blue, alpha]: Pixel, opacity: f32| {
        let unit = |byte: u8| f32::from(byte) * (1.0 / 255.0);
        Ink::new([unit(red), unit(green), unit(blue)], unit(alpha) * opacity)
    };
    let pixel = ink(above, opacity).over(ink(below, 1.0)).pixel(0.0);
    if pixel[3] == 0 { [0; 4] } else { pixel }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_blend_rounds_exactly() {
        for (alpha, above) in (0..=255u8).flat_map(|a| (0..=255u8).map(move |v| (a, v))) {
            let below = above.wrapping_mul(37);
            let share = f64::from(alpha) / 255.0;
            let exact = (f64::from(above) * share + f64::from(below) * (1.0 - share)).round() as u8;
            let found =
                over_opaque([above, above, above, alpha], [below, below, below, 255], 65536);
            assert_eq!(found, [exact, exact, exact, 255]);
        }
    }
}
