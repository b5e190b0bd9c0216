//! The window of `view: auto`: steady while the system stays, gliding while it morphs.

use kurbo::{Insets, Rect};
use rayon::prelude::*;

use super::evolution::{Evolution, Moment};
use super::look::Look;
use crate::layers::stage::Stage;
use crate::time::Ease;

/// How many in-between shapes are measured in each morph, and in each stretch between morphs.
const STEPS: usize = 40;

/// A window widens by at most all of its extra room in this share of a morph. Only a map that
/// fades in from weight 0 asks for more, and its piece is still faint by then.
const QUICKEST_WIDENING: f64 = 0.12;

pub(super) struct Framing {
    /// For each key.
    windows: Vec<Rect>,
    /// For the morph after each key: the extra room on each side, at every step.
    allowances: Vec<[Vec<f64>; 4]>,
}

impl Framing {
    pub(super) fn new(evolution: &Evolution, look: &Look, stage: Stage) -> Self {
        let keys = evolution.systems().keys();
        let changes: Vec<_> = evolution.adjust_times().chain(look.extent_times()).collect();
        let mut windows = Vec::new();
        while let Some(first) = keys.get(windows.len()) {
            let start = windows.len();
            let last = (start..keys.len())
                .find(|&key| evolution.morph_after(key).is_some())
                .unwrap_or(keys.len() - 1);
            let end = match keys.get(last + 1) {
                None => stage.timeline.end(),
                Some(next) if matches!(next.ease, Ease::Step) => next.time,
                Some(_) => keys[last].time,
            };
            let steps = if changes.is_empty() || end == first.time { 0 } else { 2 * STEPS };
            let spread = (1..=steps)
                .map(|step| first.time + (end - first.time) * step as f64 / steps as f64);
            let mut times: Vec<_> = spread
                .chain(changes.iter().copied().filter(|time| (first.time..=end).contains(time)))
                .collect();
            times.sort_by(f64::total_cmp);
            times.dedup();
            let extent = |time| {
                look.extent(
                    &evolution.blended(start, None, time),
                    time,
                    if steps == 0 { 1e-6 } else { 1e-4 },
                )
            };
            windows.resize(
                last + 1,
                times
                    .into_par_iter()
                    .chain([first.time])
                    .map(extent)
                    .reduce_with(|a, b| a.union(b))
                    .unwrap_or_default(),
            );
        }
        let mut framing = Self { windows, allowances: Vec::new() };
        framing.allowances =
            (0..keys.len()).map(|key| framing.allowance(evolution, look, key)).collect();
        framing
    }

    pub(super) fn at(&self, evolution: &Evolution, time: f64) -> Rect {
        let Moment { key, morph } = evolution.moment(time);
        let Some((morph, progress)) = morph else { return self.windows[key] };
        let place = progress * STEPS as f64;
        let step = (place as usize).min(STEPS - 1);
        let [x0, y0, x1, y1] = self.allowances[key]
            .each_ref()
            .map(|side| side[step] + (side[step + 1] - side[step]) * (place - step as f64));
        let window = self.straight(evolution, key, progress) + Insets::new(x0, y0, x1, y1);
        morph.to_unit(progress).inverse().transform_rect_bbox(window)
    }

    /// The window on a straight line between the two keys', in the morph's unit plane.
    fn straight(&self, evolution: &Evolution, key: usize, progress: f64) -> Rect {
        let Some(morph) = evolution.morph_after(key) else { return self.windows[key] };
        let [from, to] = [0, 1]
            .map(|end| morph.to_unit(end as f64).transform_rect_bbox(self.windows[key + end]));
        Rect::from_center_size(
            from.center().lerp(to.center(), progress),
            from.size() + (to.size() - from.size()) * progress,
        )
    }

    fn allowance(&self, evolution: &Evolution, look: &Look, key: usize) -> [Vec<f64>; 4] {
        let Some(morph) = evolution.morph_after(key) else { return Default::default() };
        let [from, to] = [0, 1].map(|end| &evolution.systems().keys()[key + end]);
        let overflow = |step: usize| {
            let progress = step as f64 / STEPS as f64;
            let reached =
                (0..=200).map(|i| f64::from(i) / 200.0).find(|&t| to.ease.apply(t) >= progress);
            let time = from.time + (to.time - from.time) * reached.unwrap_or(1.0);
            let extent = look.extent(&evolution.blended(key, Some(progress), time), time, 2e-3);
            let Insets { x0, y0, x1, y1 } = morph.to_unit(progress).transform_rect_bbox(extent)
                - self.straight(evolution, key, progress);
            [x0, y0, x1, y1]
        };
        let overflows: Vec<_> = (1..STEPS).into_par_iter().map(overflow).collect();
        std::array::from_fn(|side| {
            arch(&overflows.iter().map(|overflow| overflow[side]).collect::<Vec<_>>())
        })
    }
}

/// A smooth single arch from 0 to 0 over the `needs` between its ends. Following the needs
/// themselves would make the figure bounce.
fn arch(needs: &[f64]) -> Vec<f64> {
    let most = needs.iter().copied().fold(0.0, f64::max);
    if most == 0.0 {
        // There is room to spare all the way, so the window closes in, as far as a plain arch can.
        let plain = |step: usize| (4 * step * (STEPS - step)) as f64 / (STEPS * STEPS) as f64;
        let depth = (1..).zip(needs).map(|(step, need)| need / plain(step)).fold(-0.3, f64::max);
        return (0..=STEPS).map(|step| 0.8 * depth * plain(step)).collect();
    }
    let cap =
        |step: usize| most * step.min(STEPS - step) as f64 / (QUICKEST_WIDENING * STEPS as f64);
    let floor: Vec<_> = (0..=STEPS)
        .map(|step| {
            needs.get(step.wrapping_sub(1)).map_or(0.0, |need| need.max(0.0).min(cap(step)))
        })
        .collect();
    // A string pulled taut over the floor, then its corners rounded, then lifted to clear it again.
    let taut = |step: usize| {
        let chord = |a: usize, b: usize| {
            floor[a] + (floor[b] - floor[a]) * (step - a) as f64 / (b - a).max(1) as f64
        };
        (0..=step)
            .flat_map(|a| (step..=STEPS).map(move |b| (a, b)))
            .map(|(a, b)| chord(a, b))
            .fold(0.0, f64::max)
    };
    let mut heights: Vec<_> = (0..=STEPS).map(taut).collect();
    for _ in 0..12 {
        let rounded: Vec<_> =
            heights.windows(3).map(|h| (h[0] + 2.0 * h[1] + h[2]) / 4.0).collect();
        heights[1..STEPS].copy_from_slice(&rounded);
    }
    let lift = floor
        .iter()
        .zip(&heights)
        .filter(|(_, height)| **height > 0.0)
        .map(|(need, height)| need / height)
        .fold(1.0, f64::max);
    heights.into_iter().map(|height| height * lift).collect()
}
