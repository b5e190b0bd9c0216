//! Where a mass lies from sparse (0) to dense (1), for colouring by density.
//!
//! One figure's masses span a factor of ten, and another's a factor of a million. So a *rank* is
//! judged against the picture's own histogram, as a blend of two measures. The share of the picture
//! that is sparser gives every colour the same area. The mass's logarithm, between the picture's
//! extremes, keeps equal ratios looking equal.

use super::bands::Band;

/// A positive `f32`'s bits rise with its logarithm. Without this many, there are 8 bins to a doubling.
const DROPPED_BITS: u32 = 20;
const BINS: usize = 1 << (31 - DROPPED_BITS);

/// The histogram is smoothed over this many bins to each side, twice. Otherwise the slight ripples
/// of an even measure would be spread over the whole gradient.
const SMOOTHING_BINS: usize = 5;

/// The share of the picture that lies beyond each extreme.
const TAIL: f64 = 0.01;

/// How much of a rank goes by area, the rest going by the logarithm. By trial.
const SHARE_BY_AREA: f64 = 0.6;

pub(super) enum Ranks {
    /// In proportion to the mass, up to this one.
    Linear(f32),
    /// The rank at the start of each bin, and at the end of the last.
    Fitted(Vec<f32>),
}

impl Ranks {
    /// `prominence` tells how much a pixel of some mass counts for.
    pub(super) fn fitted<'a>(
        bands: impl Iterator<Item = Band<'a>>,
        prominence: impl Fn(f32) -> f32,
    ) -> Self {
        let mut histogram = vec![0.0; BINS];
        for band in bands {
            for &mass in band.area.rows().flat_map(|y| band.masses(y)).filter(|mass| **mass > 0.0) {
                histogram[bin_of(mass)] += 1.0;
            }
        }
        for (bin, count) in (0..).zip(&mut histogram).filter(|(_, count)| **count > 0.0) {
            *count *= f64::from(prominence(f32::from_bits(bin << DROPPED_BITS)));
        }
        let below = shares_below(&smoothed(&smoothed(&histogram)));
        let [low, high] = [TAIL, 1.0 - TAIL].map(|share| place_of(share, &below));
        let rank = |(bin, by_area): (usize, &f64)| {
            let by_logarithm = ((bin as f64 - low) / (high - low).max(1.0)).clamp(0.0, 1.0);
            (SHARE_BY_AREA * by_area + (1.0 - SHARE_BY_AREA) * by_logarithm) as f32
        };
        Self::Fitted(below.iter().enumerate().map(rank).collect())
    }

    #[inline(always)]
    pub(super) fn of(&self, mass: f32) -> f32 {
        match self {
            Self::Linear(white) => (mass / white).min(1.0),
            Self::Fitted(ranks) => {
                let (bin, width) = (bin_of(mass), 1 << DROPPED_BITS);
                let along = (mass.to_bits() % width) as f32 / width as f32;
                ranks[bin] + (ranks[bin + 1] - ranks[bin]) * along
            }
        }
    }
}

fn bin_of(mass: f32) -> usize {
    (mass.to_bits() >> DROPPED_BITS) as usize % BINS
}

fn smoothed(histogram: &[f64]) -> Vec<f64> {
    let around =
        |bin: usize| bin.saturating_sub(SMOOTHING_BINS)..(bin + SMOOTHING_BINS + 1).min(BINS);
    (0..BINS).map(|bin| histogram[around(bin)].iter().sum()).collect()
}

/// The share of the histogram below the start of each bin, and below the end of the last.
fn shares_below(histogram: &[f64]) -> Vec<f64> {
    let (total, mut sum) = (histogram.iter().sum::<f64>().max(f64::MIN_POSITIVE), 0.0);
    let running_sums = histogram.iter().map(|count| {
        sum += count;
        sum / total
    });
    std::iter::once(0.0).chain(running_sums).collect()
}

/// The place, in bins, that has this share of the histogram below it.
fn place_of(share: f64, below: &[f64]) -> f64 {
    let after = below.partition_point(|&other| other < share).clamp(1, BINS);
    let rise = (below[after] - below[after - 1]).max(f64::MIN_POSITIVE);
    (after - 1) as f64 + ((share - below[after - 1]) / rise).min(1.0)
}
