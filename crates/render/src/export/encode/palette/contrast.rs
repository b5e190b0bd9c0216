//! The quick measure of how two pixels differ, by which texture is told from smooth areas.

use simd::LANES;

use crate::image::Pixel;

/// The largest difference in red, green or blue, in levels.
#[inline(always)]
pub(crate) fn contrast(a: Pixel, b: Pixel) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// The [`contrast`] of each pair, in a form that becomes vector code.
#[inline(always)]
pub(crate) fn contrasts(a: &[Pixel; LANES], b: &[Pixel; LANES]) -> [u32; LANES] {
    let mut differences = [[0; 4]; LANES];
    let levels = a.as_flattened().iter().zip(b.as_flattened());
    for (difference, (a, b)) in differences.as_flattened_mut().iter_mut().zip(levels) {
        *difference = a.abs_diff(*b);
    }
    let mut largest = [0; LANES];
    for (largest, difference) in largest.iter_mut().zip(differences) {
        let word = u32::from_le_bytes(difference);
        *largest = (word & 0xff).max(word >> 8 & 0xff).max(word >> 16 & 0xff);
    }
    largest
}
