//! Making a picture smaller. Each new pixel is the mean of the area that it covers, which keeps flat
//! areas flat and adds no ringing for an encoder to spend bytes on.

use super::ink::Ink;
use crate::image::{Image, for_each_row};

pub(crate) fn shrunk(image: &Image, size: [usize; 2]) -> Image {
    let [columns, rows] = [0, 1].map(|axis| shares(image.size()[axis], size[axis]));
    let mut result = Image::scratch(size);
    for_each_row(result.pixels_mut(), size[0], |y, row| {
        let mut sums = vec![Ink::default(); image.width()];
        for &(source, share) in &rows[y] {
            simd::vectorized!(for (sum, &pixel) in sums.iter_mut().zip(image.row(source)) {
                *sum = plus(*sum, Ink::of_pixel(pixel, share));
            });
        }
        for (pixel, parts) in row.iter_mut().zip(&columns) {
            let mean = parts
                .iter()
                .fold(Ink::default(), |sum, &(x, share)| plus(sum, sums[x].faded(share)));
            *pixel = mean.pixel(0.0);
        }
    });
    result
}

#[inline(always)]
fn plus(Ink([a, b, c, d]): Ink, Ink([e, f, g, h]): Ink) -> Ink {
    Ink([a + e, b + f, c + g, d + h])
}

/// For each of `to` places, those of the `from` that it covers, and each one's share of it.
fn shares(from: usize, to: usize) -> Vec<Vec<(usize, f32)>> {
    // In units of which an old place has `to` and a new one `from`, all edges are whole numbers.
    let of_place = |place: usize| {
        let (start, end) = (place * from, (place + 1) * from);
        let share =
            |old: usize| (end.min((old + 1) * to) - start.max(old * to)) as f32 / from as f32;
        (start / to..end.div_ceil(to)).map(|old| (old, share(old))).collect()
    };
    (0..to).map(of_place).collect()
}
