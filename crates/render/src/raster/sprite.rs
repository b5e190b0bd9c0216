//! Finished pieces of a picture.

use kurbo::Point;

use super::area::Area;
use super::ink::{Ink, byte, dither};
use crate::image::{Pixel, for_each_row};

/// A finished piece of a picture, with straight alpha, and its place on the canvas.
#[derive(Clone, Default)]
pub(crate) struct Sprite {
    area: Area,
    pixels: Vec<Pixel>,
}

impl Sprite {
    /// Takes the area's pixels, row by row.
    pub(crate) fn of_pixels(area: Area, pixels: Vec<Pixel>) -> Self {
        assert_eq!(pixels.len(), area.len());
        Self { area, pixels }
    }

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

    pub(crate) fn area(&self) -> Area {
        self.area
    }

    /// The row with this y on the canvas.
    pub(crate) fn row(&self, y: usize) -> &[Pixel] {
        &self.pixels[(y - self.area.top) * self.area.width..][..self.area.width]
    }

    pub(crate) fn pixels(&self) -> &[Pixel] {
        &self.pixels
    }

    /// Its colour, if it has just one. Transparent pixels do not count.
    pub(super) fn only_color(&self) -> Option<[u8; 3]> {
        const RGB: u32 = 0x00ff_ffff;
        let first = self.pixels.iter().find(|pixel| pixel[3] > 0)?;
        let rgb = u32::from_le_bytes(*first) & RGB;
        let is_even = |row: &[Pixel]| {
            let differs = |pixel: u32| (pixel > RGB) & (pixel & RGB != rgb);
            simd::vectorized!(
                !row.iter().fold(false, |any, &pixel| any | differs(u32::from_le_bytes(pixel)))
            )
        };
        self.pixels.chunks(self.area.width).all(is_even).then_some([first[0], first[1], first[2]])
    }

    pub(crate) fn pixels_mut(&mut self) -> &mut [Pixel] {
        &mut self.pixels
    }

    /// The part inside `window`, placed for a canvas that is just that window.
    pub(crate) fn seen_through(self, window: Area) -> Self {
        let area = self.area.intersection(window);
        if area.len() == 0 {
            return Self::default();
        }
        let copy_row = |y: usize, row: &mut [Pixel]| {
            row.copy_from_slice(&self.row(y)[area.left - self.area.left..][..area.width]);
        };
        let Self { pixels, .. } =
            if area == self.area { self } else { Self::by_rows(area, copy_row) };
        Self {
            area: Area { left: area.left - window.left, top: area.top - window.top, ..area },
            pixels,
        }
    }

    /// After a quarter turn of its canvas, which is so high.
    pub(crate) fn turned_clockwise(&self, canvas_height: usize) -> Self {
        let Area { left, width, height, .. } = self.area;
        let beneath = canvas_height - self.area.rows().end;
        let area = Area { left: beneath, top: left, width: height, height: width };
        Self::by_rows(area, |y, row| {
            let column = self.pixels[y - left..].iter().step_by(width);
            row.iter_mut().rev().zip(column).for_each(|(pixel, own)| *pixel = *own);
        })
    }

    /// With its alpha multiplied by the mask's.
    pub(crate) fn masked(&self, mask: &Self) -> Self {
        let area = self.area.intersection(mask.area);
        Self::by_rows(area, |y, row| {
            let [own, mask] = [self, mask].map(|part| &part.row(y)[area.left - part.area.left..]);
            for (pixel, (&[red, green, blue, alpha], mask)) in
                row.iter_mut().zip(own.iter().zip(mask))
            {
                let alpha = (u16::from(alpha) * u16::from(mask[3]) + 127) / 255;
                *pixel = [red, green, blue, alpha as u8];
            }
        })
    }
}
