//! How a track gets from one key to the next.
//!
//! A keyframe can be put into any change without altering it, in one of two ways. It can hold the
//! value that is reached there, with a *part* of the ease on each side. Or it can be a *waypoint*,
//! which says only how far the change has come, and so works for a morph or a formula too.

use super::ease::Ease;

/// An ease, or a part of one that is stretched to go from (0, 0) to (1, 1) again.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Easing {
    pub ease: Ease,
    /// The shares of its time at which the part begins and ends.
    pub part: Option<[f64; 2]>,
}

impl Easing {
    pub(crate) fn is_step(self) -> bool {
        matches!(self.ease, Ease::Step) && self.part.is_none()
    }

    pub(crate) fn apply(self, t: f64) -> f64 {
        /// A part that rises less than this cannot be stretched.
        const LEAST_RISE: f64 = 1e-12;
        let Some([start, end]) = self.part else { return self.ease.apply(t) };
        let t = t.clamp(0.0, 1.0);
        let [first, now, last] = [0.0, t, 1.0].map(|t| self.ease.apply(start + (end - start) * t));
        if (last - first).abs() < LEAST_RISE { t } else { (now - first) / (last - first) }
    }
}

/// A point on the way to a key.
#[derive(Clone, Copy)]
pub(crate) struct Waypoint {
    /// The share of the time from the key before, and of the change.
    pub elapsed: f64,
    pub progress: f64,
    /// Shapes the approach to it.
    pub easing: Easing,
}

/// By default it is straight.
#[derive(Clone, Default)]
pub(crate) struct Approach {
    /// In order.
    pub waypoints: Vec<Waypoint>,
    /// From the last of them on.
    pub easing: Easing,
}

impl Approach {
    /// Whether it holds, and jumps at the key.
    pub(crate) fn is_step(&self) -> bool {
        self.easing.is_step() && self.waypoints.iter().all(|point| point.progress == 0.0)
    }

    /// Progress when this share of the time has elapsed. It may go below 0 or above 1 on the way.
    pub(crate) fn apply(&self, elapsed: f64) -> f64 {
        /// A frame's time and a keyframe's may round differently.
        const ROUNDING: f64 = 1e-9;
        let next = self.waypoints.partition_point(|point| point.elapsed <= elapsed + ROUNDING);
        let start = Waypoint { elapsed: 0.0, progress: 0.0, easing: self.easing };
        let end = Waypoint { elapsed: 1.0, progress: 1.0, ..start };
        let from = self.waypoints[..next].last().unwrap_or(&start);
        let to = self.waypoints.get(next).unwrap_or(&end);
        let share = to.easing.apply((elapsed - from.elapsed) / (to.elapsed - from.elapsed));
        from.progress + (to.progress - from.progress) * share
    }

    /// Whether it goes beyond either end.
    pub(crate) fn overshoots(&self) -> bool {
        const LOOKS: u32 = 64;
        (0..LOOKS)
            .any(|look| !(0.0..=1.0).contains(&self.apply(f64::from(look) / f64::from(LOOKS))))
    }
}
