//! The quick measure of how two pixels differ, by which texture is told from smooth areas.

use crate::image::Pixel;

/// The largest difference in red, green or blue, in levels.
#[inline(always)]
pub(crate) fn contrast(a: Pixel, b: Pixel) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}
