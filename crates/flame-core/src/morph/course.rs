//! Keeps the flames of a morph in view and well exposed.
//!
//! They are surveyed at evenly spaced *stations*. An end's own camera and exposure differ from what
//! a survey would choose; that difference is kept, and fades into the other end's.

use kurbo::{Affine, Rect};

use super::blend::lerp;
use crate::flame::Flame;
use crate::survey::{Survey, Unframeable};

/// The number of stretches between stations.
const LEGS: usize = 16;

/// A spinning flame is surveyed at so many angles.
const SPIN_ANGLES: u32 = 9;

/// A flame that grows beyond so many times the larger end is *reined in*: its maps are shrunk, by
/// this factor at a time, and at most so many times.
const MOST_GROWTH: f64 = 3.0;
const REIN_STEP: f64 = 0.92;
const MOST_REIN_STEPS: usize = 24;

/// A window's centre, and the logarithms of its width, its height and the exposure.
#[derive(Clone, Copy, Debug)]
struct View([f64; 5]);

impl View {
    fn new(window: Rect, exposure: f64) -> Self {
        let [width, height, exposure] = [window.width(), window.height(), exposure].map(libm::log);
        Self([window.center().x, window.center().y, width, height, exposure])
    }

    fn from_fn(number: impl Fn(usize) -> f64) -> Self {
        Self(std::array::from_fn(number))
    }

    fn size(&self) -> f64 {
        libm::exp(self.0[2].max(self.0[3]))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Course {
    /// At each station: what the maps are scaled by, and the view.
    reins: Vec<f64>,
    views: Vec<View>,
}

impl Course {
    pub(super) fn plan(
        ends: [&Flame; 2],
        flame_at: impl Fn(f64) -> Flame,
        is_spinning: bool,
    ) -> Self {
        let angles = if is_spinning { SPIN_ANGLES } else { 1 };
        let survey = |flame: Flame| {
            let poses: Vec<_> =
                (0..angles).map(|at| flame.clone().spun(f64::from(360 * at / angles))).collect();
            Survey::of(&poses).map(|found| View::new(found.window, found.exposure))
        };
        let own = ends.map(|end| View::new(end.camera.window, end.tone.exposure));
        let surveyed = [0, 1].map(|end| survey(ends[end].clone()).unwrap_or(own[end]));
        let progress = |station: usize| station as f64 / LEGS as f64;
        let is_end = |station: usize| station == 0 || station == LEGS;

        let largest = MOST_GROWTH * surveyed[0].size().max(surveyed[1].size());
        // With the view that it gives.
        let needed_rein = |station: usize| {
            let flame = flame_at(progress(station));
            let if_tame = |rein: f64| match survey(reined(flame.clone(), rein)) {
                Ok(view) => (view.size() <= largest).then_some((rein, Some(view))),
                Err(why) => (why != Unframeable::Explodes).then_some((rein, None)),
            };
            let reins = std::iter::successors(Some(1.0), |rein| Some(rein * REIN_STEP));
            reins.take(MOST_REIN_STEPS).find_map(if_tame).unwrap_or((1.0, None))
        };
        let (needed, seen): (Vec<_>, Vec<_>) =
            (0..=LEGS).map(|at| if is_end(at) { (1.0, None) } else { needed_rein(at) }).unzip();
        // With the neighbours' reins too, the flames between two stations are held as well.
        let tightest = |at: usize| needed[at - 1].min(needed[at]).min(needed[at + 1]);
        let reins: Vec<_> =
            (0..=LEGS).map(|at| if is_end(at) { 1.0 } else { tightest(at) }).collect();

        let view = |station: usize| {
            let progress = progress(station);
            let straight = View::from_fn(|i| lerp(own[0].0[i], own[1].0[i], progress));
            if is_end(station) {
                return straight;
            }
            let known = seen[station].filter(|_| reins[station] == needed[station]);
            let found = known.or_else(|| survey(reined(flame_at(progress), reins[station])).ok());
            let Some(found) = found else { return straight };
            View::from_fn(|i| {
                let difference = |end: usize| {
                    // The centre's offset grows and shrinks with the flame.
                    let scale = if i < 2 { found.size() / surveyed[end].size() } else { 1.0 };
                    (own[end].0[i] - surveyed[end].0[i]) * scale
                };
                found.0[i] + lerp(difference(0), difference(1), progress)
            })
        };
        Self { views: (0..=LEGS).map(view).collect(), reins }
    }

    /// Reins in, frames and exposes the flame at `progress`, which is between 0 and 1.
    pub(super) fn steer(&self, flame: Flame, progress: f64) -> Flame {
        let along = progress * LEGS as f64;
        let leg = (along as usize).min(LEGS - 1);
        let share = along - leg as f64;
        let mut flame = reined(flame, lerp(self.reins[leg], self.reins[leg + 1], share));

        let View([x, y, logarithms @ ..]) = View::from_fn(|i| {
            let at = |station: usize| self.views[station].0[i];
            // Carrying straight on past an end makes the spline pass through it.
            let before = if leg == 0 { 2.0 * at(0) - at(1) } else { at(leg - 1) };
            let after = if leg == LEGS - 1 { 2.0 * at(LEGS) - at(leg) } else { at(leg + 2) };
            b_spline([before, at(leg), at(leg + 1), after], share)
        });
        let [width, height, exposure] = logarithms.map(libm::exp);
        flame.camera.window = Rect::from_center_size((x, y), (width, height));
        flame.tone.exposure = exposure;
        flame
    }
}

fn reined(mut flame: Flame, rein: f64) -> Flame {
    flame.maps.iter_mut().for_each(|map| map.post = Affine::scale(rein) * map.post);
    flame
}

/// A smooth curve near four evenly spaced values, from the second to the third. It passes near them
/// and not through them, which evens out the noise of the surveys.
fn b_spline([a, b, c, d]: [f64; 4], share: f64) -> f64 {
    let near =
        [(a, b, 2.0), (b, c, 1.0), (c, d, 0.0)].map(|(p, q, by)| lerp(p, q, (share + by) / 3.0));
    lerp(lerp(near[0], near[1], (share + 1.0) / 2.0), lerp(near[1], near[2], share / 2.0), share)
}
