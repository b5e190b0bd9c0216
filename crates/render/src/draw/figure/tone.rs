//! From a measure to opacity.
//!
//! A pixel's *mass* is the amount of the measure in it, and a pixel that has any is *lit*. Masses
//! differ by factors of thousands within one figure, and by far more between zooms. So the `log`
//! and `flat` tones judge each against the picture's own *typical mass*, that of a typical lit
//! pixel. It is a smooth function of the measure in view and in proportion to its overall amount,
//! so brightness depends on neither size, samples nor zoom, and does not flicker.
//!
//! With r a pixel's mass times the gain, which is about one over the typical mass, `log` is
//!
//! ```text
//! opacity = boost · log(1 + r / KNEE) / log(1 + white_point / KNEE)
//! ```
//!
//! A constant marked "by trial" follows from no formula: it is a matter of how pictures look.

use scene::frame::{Shading, Tone};

use super::bands::Band;
use super::sums::{PowerSums, square};
use crate::pinned::no_other_variant;

/// Tone is at its best in a picture of this size (the root of its area).
pub(super) const REFERENCE_SIDE: f64 = 720.0;

/// The log curve turns from straight to logarithmic at this share of the typical mass. By trial.
const KNEE: f32 = 0.22;

/// The *white point* is where the log curve becomes opaque, in typical masses. It is the least for
/// an even measure, which should look solid, and the most for an uneven one, which needs the range.
/// By trial.
const LEAST_WHITE_POINT: f64 = 1.25;
const MOST_WHITE_POINT: f64 = 3.6;

/// How strongly the boost makes up for a picture's size, where 1 would be exact if opacity had no
/// limit. Opaque pixels cannot get brighter, so a boost above the reference size does less than a
/// cut below it, and has to be stronger. By trial.
const STRENGTH_WHEN_LARGER: f64 = 1.35;
const STRENGTH_WHEN_SMALLER: f64 = 0.9;

/// Limits on the boost, so that a figure neither fades out nor loses its shading. By trial.
const LEAST_BOOST: f64 = 0.6;
const MOST_BOOST: f64 = 1.7;

/// A figure is wholly a curve below the first of these coverage ratios, and not at all above the
/// second. The filter widens lines, so a straight one measures 0.64, Koch's curve 0.73 and the gasket 0.84.
const THIN_COVERAGE_RATIOS: (f64, f64) = (0.75, 0.8);

/// Up to this many times the reference size, the boost keeps a curve's weight by itself. Beyond it,
/// each further reference size adds this many pixels to each side of a line. Measured.
const GROWTH_WITHOUT_THICKENING: f64 = 1.35;
const LINE_RADIUS: f64 = 0.72;

/// The gain of a wholly even measure is multiplied by this power of the boost. By trial.
const EDGE_BOOST_POWER: f64 = 1.6;

/// In `flat` tone, the opacity of a pixel that is as dense as its surroundings. It is over 1, so
/// that slight ripples in a solid do not show. By trial.
const FLAT_OPACITY: f32 = 1.1;

/// In `flat` tone, the surroundings count as no less and no more than these typical masses. Below
/// the first, a figure fades out; above the second, its edges fill in. By trial.
const FLAT_LEAST_SURROUNDINGS: f32 = 2e-4;
const FLAT_MOST_SURROUNDINGS: f32 = 0.5;

/// Limits that keep the arithmetic finite in `f32`, for an extreme exposure.
const MOST_GAIN: f64 = 1e25;
const MOST_OPACITY: f32 = 1e6;

/// A tone curve, fitted to one picture.
pub(super) struct Curve {
    tone: Tone,
    /// Multiplies a mass.
    gain: f64,
    /// The mass, after the gain, at which the log curve is opaque.
    white_point: f32,
    /// Multiplies the opacity. A fractal covers less of a finer grid; this makes up for it.
    boost: f32,
}

impl Curve {
    /// `unit` is the share of the measure that a mass of 1 is, and `pixels` the number in the whole grid.
    pub(super) fn new(sums: &PowerSums, unit: f64, shading: &Shading, pixels: f64) -> Self {
        let mut curve = match shading.tone {
            Tone::Linear => {
                Self { tone: Tone::Linear, gain: unit * pixels, white_point: 1.0, boost: 1.0 }
            }
            tone @ (Tone::Log | Tone::Flat) => Self { tone, ..Self::typical(sums, pixels) },
            _ => no_other_variant(),
        };
        curve.gain = (curve.gain * shading.exposure).min(MOST_GAIN);
        curve
    }

    /// The log curve at exposure 1.
    fn typical(sums: &PowerSums, pixels: f64) -> Self {
        let boost = boost_for_size(sums.coverage_ratio(), pixels);
        let white_point = white_point_for(sums.unevenness());
        let gain = sums.per_typical_mass() * edge_gain(boost, white_point);
        Self { tone: Tone::Log, gain, white_point, boost }
    }

    /// Writes a row's opacity. It may exceed 1, which tells how dense an opaque pixel is.
    pub(super) fn apply(&self, band: &Band<'_>, y: usize, opacity: &mut [f32]) {
        match self.tone {
            Tone::Linear => self.apply_linear(band.masses(y), opacity),
            Tone::Flat => {
                self.apply_flat([y.saturating_sub(1), y, y + 1].map(|y| band.masses(y)), opacity);
            }
            Tone::Log => self.apply_log(band.masses(y), opacity),
            _ => no_other_variant(),
        }
    }

    /// About how opaque a pixel of this mass is, from 0 to 1.
    pub(super) fn visibility(&self, mass: f32) -> f32 {
        let mut opacity = [0.0];
        match self.tone {
            Tone::Linear => self.apply_linear(&[mass], &mut opacity),
            Tone::Flat => self.apply_flat([&[mass]; 3], &mut opacity),
            Tone::Log => self.apply_log(&[mass], &mut opacity),
            _ => no_other_variant(),
        }
        opacity[0].min(1.0)
    }

    /// The mass at which linear tone is opaque. Other tones have no such promise.
    pub(super) fn linear_white(&self) -> Option<f32> {
        (self.tone == Tone::Linear).then_some(self.gain.recip() as f32)
    }

    fn apply_linear(&self, masses: &[f32], opacity: &mut [f32]) {
        let gain = self.gain as f32;
        for (opacity, mass) in opacity.iter_mut().zip(masses) {
            *opacity = (mass * gain).min(MOST_OPACITY);
        }
    }

    /// Judges each pixel against its *surroundings*, the mean of the 3 × 3 pixels about it, so that
    /// edges stay smooth however dense they are.
    fn apply_flat(&self, [above, masses, below]: [&[f32]; 3], opacity: &mut [f32]) {
        let (gain, width) = (self.gain as f32, opacity.len());
        let column = |x: usize| above[x] + masses[x] + below[x];
        for (x, (opacity, mass)) in opacity.iter_mut().zip(masses).enumerate() {
            let (left, right) = (x.saturating_sub(1), (x + 1).min(width - 1));
            let mean = (column(left) + column(x) + column(right)) / 9.0;
            let surroundings = (mean * gain).clamp(FLAT_LEAST_SURROUNDINGS, FLAT_MOST_SURROUNDINGS);
            *opacity = (FLAT_OPACITY * self.boost * mass * gain / surroundings).min(MOST_OPACITY);
        }
    }

    fn apply_log(&self, masses: &[f32], opacity: &mut [f32]) {
        let gain = self.gain as f32 / KNEE;
        let scale = self.boost / log2(1.0 + self.white_point / KNEE);
        let pairs = opacity.iter_mut().zip(masses);
        simd::vectorized!(for (opacity, mass) in pairs {
            *opacity = log2(1.0 + mass * gain) * scale;
        });
    }
}

/// How many pixels to add to each side of a figure's lines. The boost cannot keep up the weight of
/// a curve, which is opaque already, so in a large picture a curve is drawn with a broader pen.
pub(super) fn thickening(sums: &PowerSums, pixels: f64) -> f64 {
    let (thin, full) = THIN_COVERAGE_RATIOS;
    let thinness = ((full - sums.coverage_ratio()) / (full - thin)).clamp(0.0, 1.0);
    let growth = (pixels.sqrt() / REFERENCE_SIDE - GROWTH_WITHOUT_THICKENING).max(0.0);
    thinness * growth * LINE_RADIUS
}

/// Each doubling of the picture's side leaves `coverage_ratio` of the figure's lit share. The boost
/// undoes that for the doublings from the reference size.
fn boost_for_size(coverage_ratio: f64, pixels: f64) -> f32 {
    let doublings = libm::log2(pixels.sqrt() / REFERENCE_SIDE);
    let strength = if doublings > 0.0 { STRENGTH_WHEN_LARGER } else { STRENGTH_WHEN_SMALLER };
    libm::pow(coverage_ratio, -(strength * doublings)).clamp(LEAST_BOOST, MOST_BOOST) as f32
}

/// The white point grows with the square of the unevenness, which is by trial.
fn white_point_for(unevenness: f64) -> f32 {
    (LEAST_WHITE_POINT * square(unevenness)).clamp(LEAST_WHITE_POINT, MOST_WHITE_POINT) as f32
}

/// In an even measure most lit pixels are opaque already, so the boost cannot reach them. Only
/// their soft edges can make up for the picture's size, and this factor on the gain has them do so.
fn edge_gain(boost: f32, white_point: f32) -> f64 {
    let unused_range = MOST_WHITE_POINT - f64::from(white_point);
    let whole_range = MOST_WHITE_POINT - LEAST_WHITE_POINT;
    libm::pow(boost.into(), EDGE_BOOST_POWER * unused_range / whole_range)
}

/// A logarithm for values from 1 up that is continuous, and the same on every processor.
///
/// A float is 2ⁿ·(1 + t) with t from 0 to 1, so its logarithm is n + log₂(1 + t). The second term
/// is taken as t + t·(1 − t)·(A − B·t), which is exact at both ends whatever A and B are. They are
/// the minimax fit, to four places: the pair whose largest error is least. That error is 0.0009.
#[inline(always)]
fn log2(value: f32) -> f32 {
    const A: f32 = 0.4229;
    const B: f32 = 0.1592;
    const FRACTION_BITS: u32 = 23;
    const FRACTION_MASK: u32 = (1 << FRACTION_BITS) - 1;
    const EXPONENT_OF_ONE: i32 = 127;

    let bits = value.to_bits();
    let n = (bits >> FRACTION_BITS) as i32 - EXPONENT_OF_ONE;
    let t = f32::from_bits(bits & FRACTION_MASK | 1f32.to_bits()) - 1.0;
    n as f32 + t + t * (1.0 - t) * (A - B * t)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_fast_logarithm_is_close() {
        for value in (0..4000).map(|step| 1.01f32.powi(step)) {
            assert!((super::log2(value) - value.log2()).abs() < 1e-3, "{value}");
        }
    }
}
