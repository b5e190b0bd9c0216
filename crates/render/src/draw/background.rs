use scene::Color;

use crate::image::{Image, for_each_row};
use crate::raster::{Ink, dither};

/// A dithered gradient from top to bottom, or one colour.
pub(crate) fn background(stops: &[Color], size: [usize; 2]) -> Image {
    let mut image = Image::scratch(size);
    for_each_row(image.pixels_mut(), size[0], |y, row| {
        let ink = Ink::of(Color::along(stops, y as f32 / (size[1] - 1).max(1) as f32), 1.0);
        let pattern =
            [0, 1, 2, 3].map(|x| ink.pixel(if stops.len() > 1 { dither(x, y) } else { 0.0 }));
        let pattern = pattern.map(|pixel| if pixel[3] == 0 { [0; 4] } else { pixel });
        let (whole, rest) = row.as_chunks_mut();
        whole.fill(pattern);
        rest.copy_from_slice(&pattern[..rest.len()]);
    });
    image
}
