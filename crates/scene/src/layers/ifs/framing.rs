//! The window of `view: auto`: steady while the system stays, gliding while it morphs.
//!
//! A *hold* is a run of keys with no morph between them. It has one window, around all that
//! `adjust` and `depth` do to the figure meanwhile.
//!
//! During a morph the window moves in a straight line from one hold's to the next, in the morph's
//! unit plane. The shapes on the way may reach beyond that line, so each side is moved out by a
//! *margin* that rises and falls once: see [`arch`].

use std::ops::RangeInclusive;

use kurbo::{Insets, Rect};
use rayon::prelude::*;

use super::any::Written;
use super::arch::{STEPS, arch};
use super::evolution::{Evolution, Moment};
use crate::layers::stage::Stage;

/// How many evenly spread moments of a hold are measured, if the figure changes in it. They catch
/// what happens between sample times, such as a turning map's widest reach.
const MOMENTS_IN_A_HOLD: usize = 2 * STEPS;

/// The error allowed in a figure's extent, as a share of its size: least where one measurement
/// decides the window, and most on the way through a morph, where the arch smooths errors away.
const STILL_TOLERANCE: f64 = 1e-6;
const CHANGING_TOLERANCE: f64 = 1e-4;
const MORPH_TOLERANCE: f64 = 2e-3;

/// An overflow of this share of the figure's size is under a pixel in the largest picture.
const UNSEEN: f64 = 5e-5;

/// How much room a system takes, in the plane that is framed.
pub(super) trait Extent<S: Written>: Sync {
    /// The box around what is drawn. It may be off by `tolerance` of its size.
    fn extent(&self, system: &S, moment: Moment<'_, S>, time: f64, tolerance: f64) -> Rect;

    /// The sample times of the keys, other than the system's, that change it.
    fn extent_times(&self) -> impl Iterator<Item = f64>;
}

pub(super) struct Framing {
    /// For each key, the window of its hold.
    windows: Vec<Rect>,
    /// For the morph after each key: the margin of each of the four sides, at every step.
    margins: Vec<[Vec<f64>; 4]>,
}

impl Framing {
    pub(super) fn new<S: Written>(
        evolution: &Evolution<S>,
        look: &impl Extent<S>,
        stage: Stage,
    ) -> Self {
        let mut windows = Vec::new();
        for hold in holds(evolution) {
            let window = window_of(&hold, evolution, look, stage);
            windows.extend(hold.map(|_| window));
        }
        let margins_after = |key: usize| match evolution.morph_after(key) {
            Some(morph) => margins(morph, key, &windows, evolution, look),
            None => Default::default(),
        };
        Self { margins: (0..windows.len()).map(margins_after).collect(), windows }
    }

    pub(super) fn at<S: Written>(&self, evolution: &Evolution<S>, time: f64) -> Rect {
        let Moment { key, morph } = evolution.moment(time);
        let Some((morph, progress)) = morph else { return self.windows[key] };
        let place = progress * STEPS as f64;
        let step = (place as usize).min(STEPS - 1);
        let [x0, y0, x1, y1] = self.margins[key]
            .each_ref()
            .map(|side| side[step] + (side[step + 1] - side[step]) * (place - step as f64));
        let window =
            straight::<S>(morph, &self.windows[key..], progress) + Insets::new(x0, y0, x1, y1);
        S::to_unit(morph, progress).inverse().transform_rect_bbox(window)
    }
}

/// The keys of each hold, in order.
fn holds<S: Written>(evolution: &Evolution<S>) -> Vec<RangeInclusive<usize>> {
    let count = evolution.systems().key_count();
    let (mut holds, mut first) = (Vec::new(), 0);
    for key in 0..count {
        if key + 1 == count || evolution.morph_after(key).is_some() {
            holds.push(first..=key);
            first = key + 1;
        }
    }
    holds
}

/// When a hold begins and ends. Before a `step`, the figure holds until the very next key.
fn span_of<S: Written>(
    hold: &RangeInclusive<usize>,
    evolution: &Evolution<S>,
    stage: Stage,
) -> (f64, f64) {
    let (systems, next) = (evolution.systems(), hold.end() + 1);
    let end = if next == systems.key_count() {
        stage.timeline.end()
    } else if systems.approach(next).is_step() {
        systems.key_time(next)
    } else {
        systems.key_time(*hold.end())
    };
    (systems.key_time(*hold.start()), end)
}

/// The box around the figure at every time of a hold.
fn window_of<S: Written>(
    hold: &RangeInclusive<usize>,
    evolution: &Evolution<S>,
    look: &impl Extent<S>,
    stage: Stage,
) -> Rect {
    let (start, end) = span_of(hold, evolution, stage);
    let extent = |time: f64, tolerance: f64| {
        let moment = Moment { key: *hold.start(), morph: None };
        look.extent(&evolution.blended(moment.key, None, time), moment, time, tolerance)
    };
    let changes: Vec<_> = evolution.adjust_times().chain(look.extent_times()).collect();
    if changes.is_empty() || start == end {
        return extent(start, STILL_TOLERANCE);
    }
    let mut times: Vec<_> = (0..=MOMENTS_IN_A_HOLD)
        .map(|moment| start + (end - start) * moment as f64 / MOMENTS_IN_A_HOLD as f64)
        .chain(changes.into_iter().filter(|time| (start..=end).contains(time)))
        .collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let extents = times.into_par_iter().map(|time| extent(time, CHANGING_TOLERANCE));
    extents.reduce_with(|a, b| a.union(b)).unwrap_or_default()
}

/// The window on a straight line between the first two `windows`, in the morph's unit plane.
fn straight<S: Written>(morph: &S::Morph, windows: &[Rect], progress: f64) -> Rect {
    let [from, to] =
        [0, 1].map(|end| S::to_unit(morph, end as f64).transform_rect_bbox(windows[end]));
    Rect::from_center_size(
        from.center().lerp(to.center(), progress),
        from.size() + (to.size() - from.size()) * progress,
    )
}

/// Each side's margin at every step of the morph after `key`.
fn margins<S: Written>(
    morph: &S::Morph,
    key: usize,
    windows: &[Rect],
    evolution: &Evolution<S>,
    look: &impl Extent<S>,
) -> [Vec<f64>; 4] {
    let overflow = |step: usize, tolerance: f64| {
        let progress = step as f64 / STEPS as f64;
        let time = time_of_progress(evolution, key, progress);
        let system = evolution.blended(key, Some(progress), time);
        let extent =
            look.extent(&system, Moment { key, morph: Some((morph, progress)) }, time, tolerance);
        let Insets { x0, y0, x1, y1 } = S::to_unit(morph, progress).transform_rect_bbox(extent)
            - straight::<S>(morph, &windows[key..], progress);
        [x0, y0, x1, y1]
    };
    let measure = |tolerance: f64| -> Vec<_> {
        (0..=STEPS).into_par_iter().map(|step| overflow(step, tolerance)).collect()
    };
    let mut overflows = measure(MORPH_TOLERANCE);
    if is_steady(&overflows) {
        // A rough extent falls short, and here that would be all that moved the window.
        overflows = measure(STILL_TOLERANCE);
        overflows
            .as_flattened_mut()
            .iter_mut()
            .filter(|side| side.abs() < UNSEEN)
            .for_each(|side| *side = 0.0);
    }
    std::array::from_fn(|side| {
        arch(&overflows[1..STEPS].iter().map(|overflow| overflow[side]).collect::<Vec<_>>())
    })
}

/// Whether the figure keeps to the straight window all the way, as far as a rough measure can tell.
fn is_steady(overflows: &[[f64; 4]]) -> bool {
    let keeps_to_it = |(step, sides): (usize, &[f64; 4])| {
        let (first, last, progress) = (overflows[0], overflows[STEPS], step as f64 / STEPS as f64);
        (0..4).all(|side| {
            (sides[side] - first[side] - (last[side] - first[side]) * progress).abs() < UNSEEN
        })
    };
    overflows.iter().enumerate().all(keeps_to_it)
}

/// About when the morph after `key` first gets this far. An ease has no inverse, so it is searched.
fn time_of_progress<S: Written>(evolution: &Evolution<S>, key: usize, progress: f64) -> f64 {
    const TRIES: u32 = 200;
    let systems = evolution.systems();
    let (start, end) = (systems.key_time(key), systems.key_time(key + 1));
    let mut shares = (0..=TRIES).map(|index| f64::from(index) / f64::from(TRIES));
    let share = shares.find(|&share| systems.approach(key + 1).apply(share) >= progress);
    start + (end - start) * share.unwrap_or(1.0)
}
