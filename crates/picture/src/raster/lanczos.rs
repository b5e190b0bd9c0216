//! The Lanczos filter: sinc(x) sinc(x/3), for x from −3 to 3.

use std::f64::consts::PI;
use std::sync::LazyLock;

/// How far it reaches each way, in its own widths.
pub(super) const REACH: usize = 3;

/// Entries of the table for each unit of x.
const STEPS: usize = 1024;

static TABLE: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let sinc = |x: f64| libm::sin(PI * x) / (PI * x);
    let entry = |step: usize| match (step, step as f64 / STEPS as f64) {
        (0, _) => 1.0,
        // Exactly, so that a picture on whole pixels keeps them.
        _ if step.is_multiple_of(STEPS) => 0.0,
        (_, x) => (sinc(x) * sinc(x / REACH as f64)) as f32,
    };
    (0..=REACH * STEPS).map(entry).collect()
});

/// The weights of the six samples around a point, at each step of its way from the third to the
/// fourth.
static PHASES: LazyLock<Vec<[f32; 2 * REACH]>> = LazyLock::new(|| {
    let phase = |step: usize| {
        let mut weights = [0.0; 2 * REACH];
        weigh(&mut weights, 1.0 - REACH as f64 - step as f64 / STEPS as f64, 1.0);
        weights
    };
    (0..STEPS).map(phase).collect()
});

/// Gives weights that sum to 1 to neighbouring samples. The first lies `offset` from the middle of
/// a filter that is `width` samples wide.
pub(super) fn weigh(weights: &mut [f32], offset: f64, width: f64) {
    let table = &*TABLE;
    for (index, weight) in weights.iter_mut().enumerate() {
        let x = (offset + index as f64) / width;
        *weight = table.get((x.abs() * STEPS as f64 + 0.5) as usize).copied().unwrap_or(0.0);
    }
    let sum: f32 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= sum);
}

/// For the value at a fractional index of at least `REACH - 1`: the first sample that counts, and
/// the weights from there on.
#[inline(always)]
pub(super) fn between_samples(index: f64) -> (usize, &'static [f32; 2 * REACH]) {
    let steps = (index * STEPS as f64 + 0.5) as usize;
    (steps / STEPS + 1 - REACH, &PHASES[steps % STEPS])
}
