//! The mean of many pictures. Adding one costs only as much as it has sprites.

use super::area::Area;
use super::ink::Ink;
use super::sprite::Sprite;
use super::surface::Surface;
use crate::image::{Image, Pixel};

pub(crate) struct Exposure {
    /// Where sprites are laid on each other. It is all transparent between pictures.
    scratch: Image,
    /// For each pixel, the sums of red, green and blue times alpha, and of alpha, all as bytes.
    sums: Vec<[u32; 4]>,
    touched: Area,
    count: u32,
}

impl Exposure {
    pub(crate) fn new(size: [usize; 2]) -> Self {
        let mut scratch = Image::scratch(size);
        scratch.pixels_mut().fill([0; 4]);
        Self { scratch, sums: vec![[0; 4]; size[0] * size[1]], touched: Area::default(), count: 0 }
    }

    /// There is room in the sums for 65,536 pictures.
    pub(crate) fn add(&mut self, surface: Surface<'_>) {
        let width = self.scratch.width();
        // Where two areas overlap, the second finds the pixels already taken.
        for area in surface.move_onto(&mut self.scratch) {
            self.touched = self.touched.union(area);
            for start in area.rows().map(|y| y * width + area.left) {
                take(
                    &mut self.scratch.pixels_mut()[start..][..area.width],
                    &mut self.sums[start..][..area.width],
                );
            }
        }
        self.count += 1;
    }

    pub(crate) fn mean(&self) -> Sprite {
        let (area, per_sum) = (self.touched, (255.0 * 255.0 * self.count as f32).recip());
        Sprite::by_rows(area, |y, row| {
            let sums = &self.sums[y * self.scratch.width() + area.left..][..area.width];
            simd::vectorized!(
                for (pixel, &[red, green, blue, alpha]) in row.iter_mut().zip(sums) {
                    *pixel = Ink([red as f32, green as f32, blue as f32, 255.0 * alpha as f32])
                        .faded(per_sum)
                        .pixel(0.0);
                }
            );
        })
    }
}

fn take(pixels: &mut [Pixel], sums: &mut [[u32; 4]]) {
    for (pixel, sum) in pixels.iter_mut().zip(sums) {
        let [red, green, blue, alpha] = std::mem::take(pixel).map(u32::from);
        *sum =
            [sum[0] + red * alpha, sum[1] + green * alpha, sum[2] + blue * alpha, sum[3] + alpha];
    }
}
