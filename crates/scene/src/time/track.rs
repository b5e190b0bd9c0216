//! The one keyframe mechanism, generic over the value.
//!
//! A *track* is a property's value over time. It has *keys*: a value at time 0, and one for each
//! keyframe that mentions the property. Whoever has to know what a track does over the whole clip
//! asks it (is it constant, at which times is it at its extremes, what is its integral) and does
//! not work that out from the keys.

use std::sync::Arc;

use super::ease::Ease;
use crate::input::Place;

/// How long one of many things takes to appear or go when their count changes.
const FADE_SECONDS: f64 = 0.6;

#[derive(Clone)]
pub(crate) struct Key<T> {
    pub time: f64,
    pub value: T,
    /// Shapes the approach to this key.
    pub ease: Ease,
    pub place: Place,
}

type Mix<T> = dyn Fn(&T, &T, f64) -> T + Send + Sync;

/// A property's value over time.
#[derive(Clone)]
pub(crate) struct Track<T> {
    /// In order of time, the first at 0.
    keys: Vec<Key<T>>,
    mix: Arc<Mix<T>>,
}

impl<T: Clone> Track<T> {
    pub(crate) fn new(
        keys: Vec<Key<T>>,
        mix: impl Fn(&T, &T, f64) -> T + Send + Sync + 'static,
    ) -> Self {
        Self { keys, mix: Arc::new(mix) }
    }

    /// Whether it is the same at all times.
    pub(crate) fn is_constant(&self) -> bool {
        self.keys.len() == 1
    }

    /// The times to look at in order to see all that it does, in order and starting with 0.
    /// Between two of them it only moves from the one value to the other, an ease's overshoot aside.
    pub(crate) fn sample_times(&self) -> impl Iterator<Item = f64> {
        self.key_times()
    }

    /// Values that span its range: every other lies between them, an ease's overshoot aside.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = T> {
        self.keys.iter().map(|key| key.value.clone())
    }

    /// How many keys there are: at least the one at time 0.
    pub(crate) fn key_count(&self) -> usize {
        self.keys.len()
    }

    pub(crate) fn key_times(&self) -> impl Iterator<Item = f64> {
        self.keys.iter().map(|key| key.time)
    }

    pub(crate) fn key_time(&self, key: usize) -> f64 {
        self.keys[key].time
    }

    /// A key's value at its own time.
    pub(crate) fn key_value(&self, key: usize) -> T {
        self.keys[key].value.clone()
    }

    /// Whether two keys are written alike, so that nothing happens between them.
    pub(crate) fn keys_agree(&self, a: usize, b: usize) -> bool
    where
        T: PartialEq,
    {
        self.keys[a].value == self.keys[b].value
    }

    /// What shapes the approach to a key.
    pub(crate) fn ease_into(&self, key: usize) -> Ease {
        self.keys[key].ease
    }

    /// The last key at or before `time`, and the eased progress from it to the next.
    pub(crate) fn segment(&self, time: f64) -> (usize, f64) {
        // A frame's time and a keyframe's percentage may round differently.
        let index = self.keys.partition_point(|key| key.time <= time + 1e-9).saturating_sub(1);
        let progress = |next: &Key<T>| next.ease.apply(self.elapsed(index, time));
        (index, self.keys.get(index + 1).map_or(0.0, progress))
    }

    /// The key to blame for the value at `time`: the one being approached.
    pub(crate) fn place_at(&self, time: f64) -> &Place {
        let (index, progress) = self.segment(time);
        &self.keys[index + usize::from(progress != 0.0)].place
    }

    pub(crate) fn at(&self, time: f64) -> T {
        self.through(time, T::clone)
    }

    /// The value at `time`, with each key's value first passed through `resolve`.
    fn through(&self, time: f64, resolve: impl Fn(&T) -> T) -> T {
        let (index, progress) = self.segment(time);
        let from = resolve(&self.keys[index].value);
        if progress == 0.0 {
            from
        } else {
            (self.mix)(&from, &resolve(&self.keys[index + 1].value), progress)
        }
    }

    fn elapsed(&self, index: usize, time: f64) -> f64 {
        (time - self.keys[index].time) / (self.keys[index + 1].time - self.keys[index].time)
    }
}

impl<T: Clone> Track<Option<T>> {
    /// The value at `time`, where keys without one stand for `automatic`.
    pub(crate) fn at_or(&self, time: f64, automatic: T) -> T {
        self.through(time, |value| value.clone().or_else(|| Some(automatic.clone())))
            .unwrap_or(automatic)
    }
}

impl Track<f64> {
    /// The top of its range.
    pub(crate) fn most(&self) -> f64 {
        self.extremes().fold(f64::MIN, f64::max)
    }

    /// The integral from 0 to `time`, by the midpoint rule between each pair of keys.
    pub(crate) fn integral(&self, time: f64) -> f64 {
        const PANELS: u32 = 128;
        let over = |(index, key): (usize, &Key<f64>)| match self.keys.get(index + 1) {
            Some(next) if next.value != key.value => {
                let width = (next.time.min(time) - key.time) / f64::from(PANELS);
                (0..PANELS)
                    .map(|panel| self.at(key.time + (f64::from(panel) + 0.5) * width) * width)
                    .sum()
            }
            next => key.value * (next.map_or(time, |next| next.time.min(time)) - key.time),
        };
        self.keys.iter().enumerate().take_while(|(_, key)| key.time < time).map(over).sum()
    }

    /// For a track that counts things: how present the thing of a given rank is, from 0 to 1.
    ///
    /// It is exact at every key. In between, things come and go in order of rank, each taking
    /// its time over it however fast the count changes.
    pub(crate) fn presence(&self, time: f64) -> impl Fn(f64) -> f64 {
        let (index, mut progress) = self.segment(time);
        let (from, next) = (&self.keys[index], self.keys.get(index + 1));
        let to = next.unwrap_or(from);
        let change = to.value - from.value;
        let mut fade = (FADE_SECONDS / (to.time - from.time)).max(change.abs().recip()).min(1.0);
        if next.is_some_and(|next| matches!(next.ease, Ease::Step)) {
            (progress, fade) = (1.0 - (1.0 - self.elapsed(index, time)) / fade, 1.0);
        }
        move |rank| match (rank < from.value, rank < to.value) {
            (true, true) => 1.0,
            (false, false) => 0.0,
            (_, is_coming) => {
                let start = (rank - from.value) / change * (1.0 - fade);
                let done = ((progress - start) / fade).clamp(0.0, 1.0);
                if is_coming { done } else { 1.0 - done }
            }
        }
    }
}
