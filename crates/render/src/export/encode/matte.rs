//! For formats that have no partial alpha.

use scene::Color;

use crate::image::{Image, Pixel};
use crate::raster::byte;

/// With a matte, anything more than this shows, blended. Without, an edge is cut at half.
const FAINTEST_MATTED: u8 = 8;

fn blend(pixel: Pixel, matte: [u8; 3]) -> Pixel {
    let alpha = u32::from(pixel[3]);
    let channel = |i: usize| {
        ((u32::from(pixel[i]) * alpha + u32::from(matte[i]) * (255 - alpha) + 127) / 255) as u8
    };
    [channel(0), channel(1), channel(2), 255]
}

/// Makes every pixel opaque, over `matte` or else black.
pub(super) fn flatten(image: &mut Image, matte: Option<Color>) {
    let matte = matte.unwrap_or_default().rgb.map(byte);
    image.pixels_mut().iter_mut().for_each(|pixel| *pixel = blend(*pixel, matte));
}

/// Makes every pixel either opaque or all zeros.
pub(super) fn harden(image: &mut Image, matte: Option<Color>) {
    let matte = matte.map(|matte| matte.rgb.map(byte));
    for pixel in image.pixels_mut() {
        *pixel = match (matte, *pixel) {
            (Some(matte), [.., FAINTEST_MATTED..=255]) => blend(*pixel, matte),
            (None, [red, green, blue, 128..=255]) => [red, green, blue, 255],
            _ => [0; 4],
        };
    }
}
