//! Things that come and go as a track that counts them changes.
//!
//! Each thing has a *rank*, and is there while the count is above that.

use super::track::Track;

/// How long one of many things takes to appear or go when their count changes.
const FADE_SECONDS: f64 = 0.6;

/// A formula's count is looked at this many times within a fade.
const MOMENTS_IN_A_FADE: usize = 16;

impl Track<f64> {
    /// How present the thing of a given rank is, from 0 to 1. Things come and go in order of rank,
    /// each taking its time over it however fast the count changes.
    pub(crate) fn presence(&self, time: f64) -> Box<dyn Fn(f64) -> f64> {
        match self.keys.iter().find_map(|key| key.varying.as_ref()) {
            Some(varying) => Box::new(self.mean_presence(time, varying.period)),
            None => Box::new(self.presence_between_keys(time)),
        }
    }

    /// It is exact at every key.
    fn presence_between_keys(&self, time: f64) -> impl Fn(f64) -> f64 + use<> {
        let (index, mut progress) = self.segment(time);
        let (last, next) = (&self.keys[index], self.keys.get(index + 1));
        let (from, to) = (last.value, next.unwrap_or(last).value);
        let seconds = next.unwrap_or(last).time - last.time;
        let mut fade = (FADE_SECONDS / seconds).max((to - from).abs().recip()).min(1.0);
        if next.is_some_and(|next| next.approach.is_step()) {
            (progress, fade) = (1.0 - (1.0 - self.elapsed(index, time)) / fade, 1.0);
        }
        move |rank| match (rank < from, rank < to) {
            (true, true) => 1.0,
            (false, false) => 0.0,
            (_, is_coming) => {
                let start = (rank - from) / (to - from) * (1.0 - fade);
                let done = ((progress - start) / fade).clamp(0.0, 1.0);
                if is_coming { done } else { 1.0 - done }
            }
        }
    }

    /// For how much of the fade's time around `time` the count is above the rank.
    fn mean_presence(&self, time: f64, period: Option<f64>) -> impl Fn(f64) -> f64 + use<> {
        let counts: [f64; MOMENTS_IN_A_FADE + 1] = std::array::from_fn(|moment| {
            let time = time + FADE_SECONDS * (moment as f64 / MOMENTS_IN_A_FADE as f64 - 0.5);
            self.at(period.map_or(time.max(0.0), |period| time.rem_euclid(period)))
        });
        move |rank| {
            let share_above = |ends: &[f64]| {
                let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
                if rank < low { 1.0 } else { ((high - rank) / (high - low)).max(0.0) }
            };
            counts.windows(2).map(share_above).sum::<f64>() / MOMENTS_IN_A_FADE as f64
        }
    }
}
