use kurbo::Point;
use rayon::prelude::*;
use scene::Color;

use super::Area;
use crate::Image;
use crate::image::{PIXELS_PER_TASK, Pixel, for_each_row};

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
    fn straight(self) -> [f32; 4] {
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

    /// Like [`Sprite::painted`], in vectors, for a `paint` that is `#[inline(always)]` arithmetic
    /// on the offset of a pixel's centre from `origin`.
    pub(crate) fn computed(
        area: Area,
        origin: Point,
        paint: impl Fn(f32, f32) -> Ink + Copy + Sync,
    ) -> Self {
        const LANES: usize = 16;
        let left = (area.left as f64 + 0.5 - origin.x) as f32;
        Self::by_rows(area, |y, row| {
            let down = (y as f64 + 0.5 - origin.y) as f32;
            let dithers = [[0, 1, 2, 3].map(|x| dither(area.left + x, y)); LANES / 4];
            simd::vectorized!({
                // Copied, and one step at a time over planes: the form that compilers vectorise.
                let (paint, left, down, dithers) = (paint, left, down, dithers);
                for (start, pixels) in (0..).step_by(LANES).zip(row.chunks_mut(LANES)) {
                    let mut planes = [[0.0; LANES]; 4];
                    let [red, green, blue, alpha] = &mut planes;
                    for lane in 0..LANES {
                        let ink = paint(left + (start + lane as i32) as f32, down).straight();
                        [red[lane], green[lane], blue[lane], alpha[lane]] = ink;
                    }
                    let mut block = [0u32; LANES];
                    for plane in planes.iter().rev() {
                        for lane in 0..LANES {
                            block[lane] = block[lane] << 8
                                | u32::from(byte(plane[lane] + dithers.as_flattened()[lane]));
                        }
                    }
                    pixels
                        .iter_mut()
                        .zip(block)
                        .for_each(|(pixel, value)| *pixel = value.to_le_bytes());
                }
            });
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.pixels.len()
    }

    /// `is_opaque` says that the canvas is, which allows simpler sums.
    pub(crate) fn lay_on(&self, canvas: &mut Image, opacity: f32, is_opaque: bool) {
        let (Area { left, top, width, height }, stride) = (self.area, canvas.width());
        let rows_per_band = (2 * PIXELS_PER_TASK).div_ceil(width.max(1));
        let scale = (opacity * 65536.0).round() as u32;
        let rows = &mut canvas.pixels_mut()[top * stride..(top + height) * stride];
        let lay_band = |(band, rows): (usize, &mut [Pixel])| {
            let own = self.pixels[band * rows_per_band * width..].chunks(width);
            simd::vectorized!(for (row, own) in rows.chunks_mut(stride).zip(own) {
                let (row, own) = (&mut row[left..left + width], &own[..width]);
                if is_opaque {
                    for x in 0..width {
                        row[x] = over_opaque(own[x], row[x], scale);
                    }
                } else {
                    for x in 0..width {
                        row[x] = over(own[x], row[x], opacity);
                    }
                }
            });
        };
        match height {
            0 => {}
            _ if height <= rows_per_band => lay_band((0, rows)),
            _ => rows.par_chunks_mut(rows_per_band * stride).enumerate().for_each(lay_band),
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
