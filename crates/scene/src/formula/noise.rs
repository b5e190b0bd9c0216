//! `random` and `noise`.

use std::f64::consts::FRAC_PI_2;

use ifs_core::Random;

/// Noise passes near random heights, its *knots*. With this many to a cycle, it rises and falls
/// about as often as a wave does.
const KNOTS_PER_CYCLE: f64 = 3.0;

/// More would change many times within a frame.
const MOST_KNOTS: f64 = 1e9;

/// Labels that keep `random` and `noise` apart from each other, and from the layers' seeds.
const RANDOM_LABEL: u64 = u64::MAX;
const NOISE_LABEL: u64 = u64::MAX - 1;

/// A number from 0 to 1 that is set by the seed and the labels.
fn fraction(seed: u64, labels: [u64; 3]) -> f64 {
    Random::new(labels.into_iter().fold(seed, Random::derive_seed)).fraction()
}

/// Adding 0 turns −0 into 0.
fn label_of(k: f64) -> u64 {
    (k + 0.0).to_bits()
}

pub(super) fn random(k: f64, copy_index: usize, seed: u64) -> f64 {
    fraction(seed, [RANDOM_LABEL, label_of(k), copy_index as u64])
}

/// Smooth, from −1 to 1, and the same at `share` 0 and 1 for any number of cycles.
pub(super) fn noise(cycles: f64, share: f64, k: f64, seed: u64) -> f64 {
    // A ring has a whole number of knots, so the two nearest rings are blended.
    let knots = (KNOTS_PER_CYCLE * cycles.abs()).clamp(1.0, MOST_KNOTS);
    let height = |knot: u64| 2.0 * fraction(seed, [NOISE_LABEL, label_of(k), knot]) - 1.0;
    let [fewer, more] = [0, 1].map(|extra| ring(knots as u64 + extra, share, height));
    // A spline keeps near the middle of its knots' range, and this spreads it out again.
    libm::sin(FRAC_PI_2 * (fewer + (more - fewer) * knots.fract()))
}

/// The closed uniform cubic B-spline of `count` knots, `share` of the way round.
fn ring(count: u64, share: f64, height: impl Fn(u64) -> f64) -> f64 {
    let place = (share - share.floor()) * count as f64;
    let (first, along) = (place as u64, place.fract());
    let outer = |x: f64| x * x * x / 6.0;
    let inner = |x: f64| (3.0 * x * x * x - 6.0 * x * x + 4.0) / 6.0;
    let weights = [outer(1.0 - along), inner(along), inner(1.0 - along), outer(along)];
    (first..).zip(weights).map(|(knot, weight)| weight * height(knot % count)).sum()
}
