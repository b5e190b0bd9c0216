//! Pixels, as they are kept and as they are filtered.

/// Red, green, blue and alpha in sRGB. The colour is not multiplied by the alpha.
pub(crate) type Pixel = [u8; 4];

/// A pixel's colour times its alpha, and its alpha, each from 0 to 255. Filtering this and not the
/// pixel keeps the colours of transparent pixels out of their neighbours.
pub(crate) type Ink = [f32; 4];

#[inline(always)]
pub(crate) fn ink_of([red, green, blue, alpha]: Pixel) -> Ink {
    let share = f32::from(alpha) / 255.0;
    [red, green, blue, 255].map(|value| f32::from(value) * share)
}

#[inline(always)]
pub(crate) fn pixel_of([red, green, blue, alpha]: Ink) -> Pixel {
    // Adding 2²³ rounds, in a way that vectorises.
    let byte = |value: f32| (value.clamp(0.0, 255.0) + 8_388_608.0).to_bits() as u8;
    let per_share = 255.0 / alpha.max(1e-3);
    [red * per_share, green * per_share, blue * per_share, alpha].map(byte)
}

/// A rectangle of pixels, with at least one.
pub(crate) struct Bitmap {
    /// Width and height.
    pub size: [usize; 2],
    /// Four for each pixel, row by row. Bytes, so that a decoder's buffer can become them.
    pub bytes: Vec<u8>,
}

impl Bitmap {
    pub(crate) fn row(&self, y: usize) -> &[Pixel] {
        &self.bytes.as_chunks().0[y * self.size[0]..][..self.size[0]]
    }
}
