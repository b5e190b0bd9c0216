//! A picture as a video encoder takes it: BT.709 in the limited range, with colour at half the
//! resolution. A browser would convert it too, but each in its own way.

use render::Image;

/// How much red, green and blue count towards brightness in BT.709.
const LUMA: [f32; 3] = [0.2126, 0.7152, 0.0722];

/// Of 255 levels, brightness takes 219 from black up, and each colour difference 224 around grey.
const BLACK: f32 = 16.0;
const GREY: f32 = 128.0;
const LUMA_RANGE: f32 = 219.0 / 255.0;
const CHROMA_RANGE: f32 = 224.0 / 255.0;

/// The last row or column is repeated to reach it.
pub(crate) fn even_size(image: &Image) -> [usize; 2] {
    [image.width(), image.height()].map(|side| side.next_multiple_of(2))
}

/// Y, U and V, one after another, and then any alpha. With no alpha, it is laid over black.
pub(crate) fn planes(image: &Image, keeps_alpha: bool) -> Vec<u8> {
    let [width, height] = even_size(image);
    let (pixels, last) = (image.pixels(), [image.width() - 1, image.height() - 1]);
    let pixel = |x: usize, y: usize| pixels[y.min(last[1]) * image.width() + x.min(last[0])];
    let color = |x, y| {
        let [red, green, blue, alpha] = pixel(x, y).map(f32::from);
        let cover = if keeps_alpha { 1.0 } else { alpha / 255.0 };
        [red * cover, green * cover, blue * cover]
    };
    let luma = |[red, green, blue]: [f32; 3]| LUMA[0] * red + LUMA[1] * green + LUMA[2] * blue;
    let level = |value: f32| (value + 0.5) as u8;

    let mut bytes = Vec::with_capacity(3 * width * height);
    for y in 0..height {
        bytes.extend((0..width).map(|x| level(BLACK + LUMA_RANGE * luma(color(x, y)))));
    }
    // U is the blue channel's difference from brightness, and V the red one's.
    for channel in [2, 0] {
        let scale = CHROMA_RANGE / (2.0 * (1.0 - LUMA[channel]));
        let difference = |x, y| color(x, y)[channel] - luma(color(x, y));
        for y in (0..height).step_by(2) {
            bytes.extend((0..width).step_by(2).map(|x| {
                let sum = difference(x, y)
                    + difference(x + 1, y)
                    + difference(x, y + 1)
                    + difference(x + 1, y + 1);
                level(GREY + scale * sum / 4.0)
            }));
        }
    }
    for y in (0..height).filter(|_| keeps_alpha) {
        bytes.extend((0..width).map(|x| pixel(x, y)[3]));
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primaries_have_the_levels_of_bt_709() {
        for (pixel, [y, u, v]) in [
            ([255, 255, 255, 255], [235, 128, 128]),
            ([255, 0, 0, 255], [63, 102, 240]),
            ([0, 255, 0, 255], [173, 42, 26]),
            ([0, 0, 255, 255], [32, 240, 118]),
            ([255, 0, 0, 0], [16, 128, 128]),
        ] {
            let image = Image::from_pixels([1, 1], vec![pixel]).unwrap();
            assert_eq!(planes(&image, false), [y, y, y, y, u, v]);
        }
    }
}
