//! The margin of one side of the window through a morph.
//!
//! At each step the figure *overflows* the straight window by some amount, which is negative where
//! there is room to spare. A margin that followed the overflow would make the figure bounce. So it
//! is one smooth arch, from 0 at the start to 0 at the end. The constants were chosen by eye.

/// A morph is measured in this many equal steps of progress.
pub(super) const STEPS: usize = 40;

/// A window widens by at most all of its margin in this share of a morph. Only a map that fades
/// in from weight 0 asks for more, and its piece is still faint by then.
const QUICKEST_WIDENING: f64 = 0.12;

/// Where there is room to spare, the window closes in by this share of it…
const SHARE_OF_SPARE_ROOM: f64 = 0.8;
/// …counting no more room than this, in the morph's unit plane.
const MOST_SPARE_ROOM: f64 = 0.3;

/// How many times the arch's corners are rounded, each time by a 1-2-1 average.
const ROUNDINGS: usize = 12;

/// The margin at steps 0 to [`STEPS`], given the overflow at the steps between those two.
pub(super) fn arch(overflows: &[f64]) -> Vec<f64> {
    let most = overflows.iter().copied().fold(0.0, f64::max);
    if most == 0.0 {
        return closing_in(overflows);
    }
    let least = least_margins(overflows, most);
    let mut margins = upper_hull(&least);
    round_corners(&mut margins);
    lifted_above(margins, &least)
}

/// A parabola below 0 that stays clear of overflows which are all negative.
fn closing_in(overflows: &[f64]) -> Vec<f64> {
    let parabola = |step: usize| (4 * step * (STEPS - step)) as f64 / (STEPS * STEPS) as f64;
    let depths = (1..).zip(overflows).map(|(step, overflow)| overflow / parabola(step));
    let depth = depths.fold(-MOST_SPARE_ROOM, f64::max);
    (0..=STEPS).map(|step| SHARE_OF_SPARE_ROOM * depth * parabola(step)).collect()
}

/// What the margin has to cover at every step: the overflow, unless that rises too quickly.
fn least_margins(overflows: &[f64], most: f64) -> Vec<f64> {
    let cap =
        |step: usize| most * step.min(STEPS - step) as f64 / (QUICKEST_WIDENING * STEPS as f64);
    let between = (1..).zip(overflows).map(|(step, overflow)| overflow.max(0.0).min(cap(step)));
    [0.0].into_iter().chain(between).chain([0.0]).collect()
}

/// The upper convex hull: at each step, the highest chord between two heights on either side.
fn upper_hull(heights: &[f64]) -> Vec<f64> {
    let highest_chord = |step: usize| {
        let chord = |(a, b): (usize, usize)| {
            heights[a] + (heights[b] - heights[a]) * (step - a) as f64 / (b - a).max(1) as f64
        };
        let ends = (0..=step).flat_map(|a| (step..=STEPS).map(move |b| (a, b)));
        ends.map(chord).fold(0.0, f64::max)
    };
    (0..=STEPS).map(highest_chord).collect()
}

fn round_corners(heights: &mut [f64]) {
    for _ in 0..ROUNDINGS {
        let rounded: Vec<_> =
            heights.windows(3).map(|h| (h[0] + 2.0 * h[1] + h[2]) / 4.0).collect();
        heights[1..STEPS].copy_from_slice(&rounded);
    }
}

/// Rounding lowers the peak, so the whole arch is scaled up until it clears `least` again.
fn lifted_above(heights: Vec<f64>, least: &[f64]) -> Vec<f64> {
    let raised = least.iter().zip(&heights).filter(|(_, height)| **height > 0.0);
    let lift = raised.map(|(least, height)| least / height).fold(1.0, f64::max);
    heights.into_iter().map(|height| height * lift).collect()
}
