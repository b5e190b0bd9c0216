//! The slices and the bands.

pub(super) const SLICES_A_SECOND: f64 = 100.0;

pub(super) const BANDS: usize = 40;
const BANDS_IN_AN_OCTAVE: f64 = 4.0;
const LOWEST_HERTZ: f64 = 20.0;

/// The power of each band, from the lowest up.
#[cfg(feature = "built-in")]
pub(super) type Slice = [f32; BANDS];

/// Where a frequency lies among the bands: the first runs from 0 to 1.
pub(super) fn place_of(hertz: f64) -> f64 {
    (BANDS_IN_AN_OCTAVE * libm::log2(hertz.max(LOWEST_HERTZ) / LOWEST_HERTZ)).min(BANDS as f64)
}
