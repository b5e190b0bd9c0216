//! How lights and stars twinkle.

use std::f64::consts::TAU;

use ifs_core::Random;

use crate::time::Timeline;

/// The slowest and the fastest, in cycles a second.
const RATES: (f64, f64) = (0.3, 0.75);

/// From 0 to 1 and back, in a phase that `seed` decides and a whole number of times in a loop.
pub(super) fn dimness(seed: u64, time: f64, timeline: Timeline) -> f64 {
    let mut random = Random::new(seed);
    let (phase, rate) = (random.fraction(), RATES.0 + (RATES.1 - RATES.0) * random.fraction());
    let wave = 0.5 + 0.5 * libm::sin(TAU * (phase + (timeline.looping_rate(rate) * time).fract()));
    // Squared, so that a light is mostly lit and only dips.
    wave * wave
}
