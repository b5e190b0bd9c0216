//! Laying one picture on another.
//!
//! This is our own and not `tiny-skia`'s, for two reasons. That keeps colour times alpha in bytes,
//! so the faint edges of a transparent picture lose their hue: see the test
//! `faint_pixels_keep_their_hue`. And it is slower: see the benchmark `rasterisers`.

use std::ops::Range;

use rayon::prelude::*;
use scene::frame::Blend;

use super::area::Area;
use super::ink::Ink;
use super::sprite::Sprite;
use crate::image::{PIXELS_PER_TASK, Pixel};

/// Pixels to lay sprites on.
pub(super) struct Backdrop<'a> {
    pub area: Area,
    pub pixels: &'a mut [Pixel],
    /// That every pixel is opaque allows simpler sums.
    pub is_opaque: bool,
}

impl Backdrop<'_> {
    /// The sprite lies within the backdrop's area.
    pub(super) fn lay(&mut self, sprite: &Sprite, opacity: f32, blend: Blend) {
        // Each formula is on colour times alpha, and gives the alpha too.
        macro_rules! lay_with {
            (|$above:ident, $below:ident, $i:ident| $formula:expr) => {
                self.combine(
                    sprite,
                    #[inline(always)]
                    move |above, below| {
                        let Ink($above) = Ink::of_pixel(above, opacity);
                        let Ink($below) = Ink::of_pixel(below, 1.0);
                        let mut result = [0.0; 4];
                        for $i in 0..4 {
                            result[$i] = $formula;
                        }
                        clean(Ink(result))
                    },
                )
            };
        }
        match blend {
            Blend::Normal if self.is_opaque => {
                let scale = (opacity * 65536.0).round() as u32;
                self.combine(
                    sprite,
                    #[inline(always)]
                    move |above, below| over_opaque(above, below, scale),
                );
            }
            Blend::Normal => lay_with!(|above, below, i| above[i] + below[i] * (1.0 - above[3])),
            Blend::Add => lay_with!(|above, below, i| (above[i] + below[i]).min(1.0)),
            Blend::Screen => lay_with!(|above, below, i| above[i] + below[i] * (1.0 - above[i])),
            Blend::Multiply => lay_with!(|above, below, i| {
                above[i] * (1.0 - below[3]) + below[i] * (1.0 - above[3] + above[i])
            }),
            _ => crate::pinned::no_other_variant(),
        }
    }

    /// Moves each pixel `opacity` of the way to `other`'s, times the mask's alpha if there is one.
    pub(super) fn fade_towards(&mut self, other: &[Pixel], opacity: f32, mask: Option<&Sprite>) {
        for (x, y) in mask.map_or(self.area, Sprite::area).pixels() {
            let alpha = mask.map_or(u8::MAX, |mask| mask.row(y)[x - mask.area().left][3]);
            let share = opacity * f32::from(alpha) / 255.0;
            let index = (y - self.area.top) * self.area.width + x - self.area.left;
            let Ink(from) = Ink::of_pixel(self.pixels[index], 1.0 - share);
            let Ink(to) = Ink::of_pixel(other[index], share);
            self.pixels[index] = clean(Ink(std::array::from_fn(|i| from[i] + to[i])));
        }
    }

    /// Replaces each pixel under the sprite by `formula(above, below)`.
    fn combine(&mut self, sprite: &Sprite, formula: impl Fn(Pixel, Pixel) -> Pixel + Copy + Sync) {
        let (Area { left, top, width, height }, stride) = (sprite.area(), self.area.width);
        if height == 0 {
            return;
        }
        let (first_column, first_row) = (left - self.area.left, top - self.area.top);
        let rows = &mut self.pixels[first_row * stride..(first_row + height) * stride];
        let rows_per_band = (2 * PIXELS_PER_TASK).div_ceil(width);
        let lay_band = |(band, rows): (usize, &mut [Pixel])| {
            simd::vectorized!({
                // Copied, so that the compiler knows that writing pixels does not change it.
                let (formula, width) = (formula, width);
                for (y, row) in (top + band * rows_per_band..).zip(rows.chunks_mut(stride)) {
                    let (below, above) =
                        (&mut row[first_column..][..width], &sprite.row(y)[..width]);
                    // The corners around a turned figure are empty, and need not even be fetched.
                    let inked = inked_part(above);
                    for (below, &above) in below[inked.clone()].iter_mut().zip(&above[inked]) {
                        *below = formula(above, *below);
                    }
                }
            });
        };
        if height <= rows_per_band {
            lay_band((0, rows));
        } else {
            rows.par_chunks_mut(rows_per_band * stride).enumerate().for_each(lay_band);
        }
    }
}

/// The part of a row outside which it is transparent, to the nearest block of pixels.
#[inline(always)]
fn inked_part(row: &[Pixel]) -> Range<usize> {
    const BLOCK: usize = 32;
    let is_empty = |block: &&[Pixel; BLOCK]| {
        block.iter().fold(0, |bits, &pixel| bits | u32::from_le_bytes(pixel)) >> 24 == 0
    };
    let start = BLOCK * row.as_chunks().0.iter().take_while(is_empty).count();
    let after = BLOCK * row[start..].as_rchunks().1.iter().rev().take_while(is_empty).count();
    start..row.len() - after
}

/// A pixel with no colour left in it where it is fully transparent.
#[inline(always)]
fn clean(ink: Ink) -> Pixel {
    let pixel = ink.pixel(0.0);
    if pixel[3] == 0 { [0; 4] } else { pixel }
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

    fn ours(above: Pixel, below: Pixel, blend: Blend) -> Pixel {
        let (area, mut pixels) = (Area::whole([1, 1]), [below]);
        let sprite = Sprite::by_rows(area, |_, row| row.fill(above));
        Backdrop { area, pixels: &mut pixels, is_opaque: below[3] == 255 }.lay(&sprite, 1.0, blend);
        pixels[0]
    }

    fn tiny_skias(above: Pixel, below: Pixel, blend_mode: tiny_skia::BlendMode) -> Pixel {
        let [above, mut below] = [above, below].map(|[red, green, blue, alpha]| {
            let mut pixmap = tiny_skia::Pixmap::new(1, 1).unwrap();
            pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, alpha));
            pixmap
        });
        let paint = tiny_skia::PixmapPaint { blend_mode, ..Default::default() };
        below.draw_pixmap(0, 0, above.as_ref(), &paint, Default::default(), None);
        below.take_demultiplied().try_into().unwrap()
    }

    #[test]
    fn every_blend_agrees_with_tiny_skias() {
        use tiny_skia::BlendMode::{Multiply, Plus, Screen, SourceOver};
        let mut random = ifs_core::Random::new(1);
        let mut pixel = |alpha: u8| {
            let [red, green, blue] = [(); 3].map(|()| (random.fraction() * 256.0) as u8);
            [red, green, blue, alpha]
        };
        for (blend, mode) in [
            (Blend::Normal, SourceOver),
            (Blend::Add, Plus),
            (Blend::Screen, Screen),
            (Blend::Multiply, Multiply),
        ] {
            for [above, below] in [[255, 255], [90, 255], [255, 140], [150, 170]].repeat(50) {
                let (above, below) = (pixel(above), pixel(below));
                let (found, expected) = (ours(above, below, blend), tiny_skias(above, below, mode));
                let is_near = (0..4).all(|i| found[i].abs_diff(expected[i]) <= 2);
                assert!(
                    is_near,
                    "{blend:?} of {above:?} on {below:?}: {found:?}, not {expected:?}"
                );
            }
        }
    }

    #[test]
    fn faint_pixels_keep_their_hue() {
        let faint = [200, 90, 30, 2];
        assert_eq!(ours(faint, [0; 4], Blend::Normal), faint);
        let theirs = tiny_skias(faint, [0; 4], tiny_skia::BlendMode::SourceOver);
        assert!(theirs[0].abs_diff(faint[0]) > 40, "tiny-skia would now do: {theirs:?}");
    }
}
