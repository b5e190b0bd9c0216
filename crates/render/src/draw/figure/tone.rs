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

use ifs_core::Density;
use rayon::prelude::*;
use scene::frame::{Shading, Tone};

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

/// The gain of a wholly even measure is multiplied by this power of the boost. By trial.
const EDGE_BOOST_POWER: f64 = 1.6;

/// In `flat` tone, the opacity of a pixel that is as dense as its surroundings. It is over 1, so
/// that slight ripples in a solid do not show. By trial.
const FLAT_OPACITY: f32 = 1.1;

/// In `flat` tone, the surroundings count as no less and no more than these typical masses. Below
/// the first, a figure fades out; above the second, its edges fill in. By trial.
const FLAT_LEAST_SURROUNDINGS: f32 = 2e-4;
const FLAT_MOST_SURROUNDINGS: f32 = 0.5;

/// [`Curve::rank`] reaches 1 at about this many doublings above the knee. By trial.
const RANK_DOUBLINGS: f32 = 8.0;

/// Limits that keep the arithmetic finite in `f32`, for an empty picture or an extreme exposure.
const LEAST_SUM: f64 = 1e-30;
const MOST_GAIN: f64 = 1e25;
const MOST_OPACITY: f32 = 1e6;

/// Pixels that are summed side by side: the `f32`s in a 512-bit vector.
const LANES: usize = 16;

/// A thread takes at least this many pairs of rows to sum, so that it is worth waking.
const LEAST_ROW_PAIRS_PER_TASK: usize = 32;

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
    /// `pixels` is the number in the whole grid.
    pub(super) fn new(density: &Density, shading: &Shading, pixels: f64) -> Self {
        let mut curve = match shading.tone {
            Tone::Linear => Self {
                tone: Tone::Linear,
                gain: density.unit() * pixels,
                white_point: 1.0,
                boost: 1.0,
            },
            tone @ (Tone::Log | Tone::Flat) => Self { tone, ..Self::typical(density, pixels) },
            _ => no_other_variant(),
        };
        curve.gain = (curve.gain * shading.exposure).min(MOST_GAIN);
        curve
    }

    /// The log curve at exposure 1.
    pub(super) fn typical(density: &Density, pixels: f64) -> Self {
        let sums = PowerSums::of(density);
        let boost = boost_for_size(sums.coverage_ratio(), pixels);
        let white_point = white_point_for(sums.unevenness());
        let gain = sums.per_typical_mass() * edge_gain(boost, white_point);
        Self { tone: Tone::Log, gain, white_point, boost }
    }

    /// Writes a row's opacity. It may exceed 1, which tells how dense an opaque pixel is.
    pub(super) fn apply(&self, density: &Density, row: usize, opacity: &mut [f32]) {
        let width = opacity.len();
        let masses =
            |row: usize| &density.mass()[row.min(density.rows().len() - 1) * width..][..width];
        match self.tone {
            Tone::Linear => self.apply_linear(masses(row), opacity),
            Tone::Flat => {
                self.apply_flat([row.saturating_sub(1), row, row + 1].map(masses), opacity);
            }
            Tone::Log => self.apply_log(masses(row), opacity),
            _ => no_other_variant(),
        }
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

    /// Where a mass lies from sparse (0) to dense (1).
    pub(super) fn rank(&self, mass: f32) -> f32 {
        let relative = mass * self.gain as f32;
        if self.tone == Tone::Linear {
            relative.min(1.0)
        } else {
            (log2(1.0 + relative / KNEE) / RANK_DOUBLINGS).min(1.0)
        }
    }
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

fn square(value: f64) -> f64 {
    value * value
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

/// Sums of powers of the pixels' masses m. They describe the lit pixels without a threshold for
/// being lit, which would make tone jump as pixels crossed it.
struct PowerSums {
    /// Σm.
    masses: f64,
    /// Σ√m.
    roots: f64,
    /// Σ⁴√m.
    fourth_roots: f64,
    /// Σ√m over blocks of 2 × 2 pixels: the mean of that sum at both horizontal offsets.
    block_roots: f64,
}

impl PowerSums {
    /// Sums in a fixed order, whatever the number of threads.
    fn of(density: &Density) -> Self {
        let width = density.columns().len().max(1);
        let row_pairs = density.mass().par_chunks(2 * width).with_min_len(LEAST_ROW_PAIRS_PER_TASK);
        let parts: Vec<_> = row_pairs.map(|rows| Self::of_two_rows(rows, width)).collect();
        let total = |field: fn(&Self) -> f64| parts.iter().map(field).sum::<f64>().max(LEAST_SUM);
        Self {
            masses: total(|part| part.masses),
            roots: total(|part| part.roots),
            fourth_roots: total(|part| part.fourth_roots),
            block_roots: total(|part| part.block_roots),
        }
    }

    /// At the foot of a picture, the second row may be missing.
    fn of_two_rows(rows: &[f32], width: usize) -> Self {
        let (above, below) = rows.split_at(width);
        let mut sums = [[0f32; LANES]; 4];
        // One more than the lanes, for the last block's right half; zeros beyond the row's end.
        let padded = |row: &[f32], start: usize| -> [f32; LANES + 1] {
            match row.get(start..start + LANES + 1).and_then(|values| values.try_into().ok()) {
                Some(values) => values,
                None => std::array::from_fn(|i| row.get(start + i).copied().unwrap_or(0.0)),
            }
        };
        simd::vectorized!(for start in (0..width).step_by(LANES) {
            let [masses, roots, fourth_roots, block_roots] = &mut sums;
            let (above, below) = (padded(above, start), padded(below, start));
            for lane in 0..LANES {
                let (root_above, root_below) = (above[lane].sqrt(), below[lane].sqrt());
                let block = above[lane] + above[lane + 1] + below[lane] + below[lane + 1];
                masses[lane] += above[lane] + below[lane];
                roots[lane] += root_above + root_below;
                fourth_roots[lane] += root_above.sqrt() + root_below.sqrt();
                block_roots[lane] += 0.5 * block.sqrt();
            }
        });
        let [masses, roots, fourth_roots, block_roots] =
            sums.map(|lanes| lanes.into_iter().map(f64::from).sum::<f64>());
        Self { masses, roots, fourth_roots, block_roots }
    }

    /// One over the typical mass, (Σ√m / Σ⁴√m)⁴. That is a mean of the masses in which empty pixels
    /// count for nothing and a few dense ones for little. If all lit pixels are equal, it is theirs.
    fn per_typical_mass(&self) -> f64 {
        square(square(self.fourth_roots / self.roots))
    }

    /// (Σm / Σ√m)², a mean that leans to the dense pixels, over the typical mass. It is 1 if all
    /// lit pixels are equal, and more otherwise.
    fn unevenness(&self) -> f64 {
        square(self.masses / self.roots) * self.per_typical_mass()
    }

    /// What share of the lit area is left when pixels are halved: 1 for a solid, ½ for a line. It
    /// is a smooth form of box counting: a figure of dimension D gives 2^(D − 2).
    fn coverage_ratio(&self) -> f64 {
        const OF_A_LINE: f64 = 0.5;
        const OF_A_SOLID: f64 = 1.0;
        square(self.roots / (2.0 * self.block_roots)).clamp(OF_A_LINE, OF_A_SOLID)
    }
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
