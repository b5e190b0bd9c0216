//! From a measure to opacity.
//!
//! Everything is judged against the picture's own typical lit pixel. That is a smooth function of
//! the measure in view, and ignores its overall amount, so brightness depends on neither size,
//! samples nor zoom, and does not pump.

use ifs_core::Density;
use rayon::prelude::*;
use scene::frame::{Shading, Tone};

const LANES: usize = 16;

/// Tone is at its best in a picture of this size (the root of its area).
pub(super) const REFERENCE_SIDE: f64 = 720.0;

/// The log curve turns from straight to logarithmic at this share of the typical density…
const KNEE: f32 = 0.22;
/// …and is opaque at this many times the typical density: the least for an even measure, which
/// should look solid, and the most for an uneven one, which needs the range.
const FULL: (f64, f64) = (1.25, 3.6);

pub(super) struct Curve {
    tone: Tone,
    /// Multiplies a mass.
    gain: f64,
    /// The mass, after the gain, at which the log curve is opaque.
    full: f32,
    /// Multiplies the opacity. A fractal covers less of a finer grid; this makes up for it.
    boost: f32,
}

impl Curve {
    /// `pixels` is the number in the whole grid.
    pub(super) fn new(density: &Density, shading: &Shading, pixels: f64) -> Self {
        let mut curve = match shading.tone {
            Tone::Linear => {
                Self { tone: Tone::Linear, gain: density.unit() * pixels, full: 1.0, boost: 1.0 }
            }
            tone => Self { tone, ..Self::typical(density, pixels) },
        };
        curve.gain = (curve.gain * shading.exposure).min(1e25);
        curve
    }

    /// The log curve at exposure 1.
    pub(super) fn typical(density: &Density, pixels: f64) -> Self {
        let [total, roots, fourth_roots, pooled_roots] = sums(density).map(|sum| sum.max(1e-30));
        let square = |value: f64| value * value;
        // What share of the lit area is left when pixels are halved: 1 for a solid, ½ for a line.
        let thinning = square(roots / (2.0 * pooled_roots)).clamp(0.5, 1.0);
        let doublings = libm::log2(pixels.sqrt() / REFERENCE_SIDE);
        // Opaque pixels cannot get brighter, so a boost does less than a cut of the same size.
        let doublings = if doublings > 0.0 { 1.35 * doublings } else { 0.9 * doublings };
        let boost = libm::pow(thinning, -doublings).clamp(0.6, 1.7) as f32;
        let gain = square(square(fourth_roots / roots));
        // The density that is typical of the measure, over the one that is typical of the area.
        let unevenness = square(total / roots) * gain;
        let full = (FULL.0 * square(unevenness)).clamp(FULL.0, FULL.1) as f32;
        // Where most lit pixels are opaque already, only their soft edges can make up for it.
        let edges = libm::pow(boost.into(), 1.6 * (FULL.1 - f64::from(full)) / (FULL.1 - FULL.0));
        Self { tone: Tone::Log, gain: gain * edges, full, boost }
    }

    /// Writes a row's opacity. It may exceed 1, which tells how dense an opaque pixel is.
    pub(super) fn apply(&self, density: &Density, row: usize, opacity: &mut [f32]) {
        let width = opacity.len();
        let masses =
            |row: usize| &density.mass()[row.min(density.rows().len() - 1) * width..][..width];
        let (gain, boost) = (self.gain as f32, self.boost);
        let pairs = opacity.iter_mut().zip(masses(row));
        match self.tone {
            Tone::Linear => pairs.for_each(|(opacity, mass)| *opacity = (mass * gain).min(1e6)),
            Tone::Flat => {
                // Against its own surroundings, so that edges stay smooth however dense they are.
                let rows = [row.saturating_sub(1), row, row + 1].map(masses);
                let column = |x: usize| rows[0][x] + rows[1][x] + rows[2][x];
                for (x, (opacity, mass)) in pairs.enumerate() {
                    let around =
                        (column(x.saturating_sub(1)) + column(x) + column((x + 1).min(width - 1)))
                            / 9.0;
                    *opacity =
                        (1.1 * boost * mass * gain / (around * gain).clamp(2e-4, 0.5)).min(1e6);
                }
            }
            _ => {
                let (gain, scale) = (gain / KNEE, boost / log2(1.0 + self.full / KNEE));
                simd::vectorized!(for (opacity, mass) in pairs {
                    *opacity = log2(1.0 + mass * gain) * scale;
                });
            }
        }
    }

    /// Where a mass lies from sparse (0) to dense (1).
    pub(super) fn rank(&self, mass: f32) -> f32 {
        let relative = mass * self.gain as f32;
        if self.tone == Tone::Linear {
            relative.min(1.0)
        } else {
            (log2(1.0 + relative / KNEE) / 8.0).min(1.0)
        }
    }
}

/// For values from 1 up, within 0.001, continuous, and the same on every processor.
#[inline(always)]
fn log2(value: f32) -> f32 {
    let bits = value.to_bits();
    let t = f32::from_bits(bits & 0x007f_ffff | 0x3f80_0000) - 1.0;
    ((bits >> 23) as i32 - 127) as f32 + t + t * (1.0 - t) * (0.4229 - 0.1592 * t)
}

/// Σm, Σ√m, Σ⁴√m, and Σ√m again over blocks of 2 × 2 pixels. Summed in a fixed order.
fn sums(density: &Density) -> [f64; 4] {
    let width = density.columns().len().max(1);
    let of_two_rows = |rows: &[f32]| {
        let (above, below) = rows.split_at(width);
        let mut sums = [[0f32; LANES]; 4];
        let padded = |row: &[f32], start: usize| -> [f32; LANES + 1] {
            match row.get(start..start + LANES + 1).and_then(|values| values.try_into().ok()) {
                Some(values) => values,
                None => std::array::from_fn(|i| row.get(start + i).copied().unwrap_or(0.0)),
            }
        };
        simd::vectorized!(for start in (0..width).step_by(LANES) {
            let (above, below) = (padded(above, start), padded(below, start));
            for lane in 0..LANES {
                let roots = [above[lane].sqrt(), below[lane].sqrt()];
                sums[0][lane] += above[lane] + below[lane];
                sums[1][lane] += roots[0] + roots[1];
                sums[2][lane] += roots[0].sqrt() + roots[1].sqrt();
                // Blocks at both offsets, each counting half.
                sums[3][lane] +=
                    0.5 * (above[lane] + above[lane + 1] + below[lane] + below[lane + 1]).sqrt();
            }
        });
        sums.map(|lanes| lanes.into_iter().map(f64::from).sum::<f64>())
    };
    let rows: Vec<_> =
        density.mass().par_chunks(2 * width).with_min_len(32).map(of_two_rows).collect();
    [0, 1, 2, 3].map(|index| rows.iter().map(|sums| sums[index]).sum())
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
