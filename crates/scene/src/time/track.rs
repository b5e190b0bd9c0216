//! The one keyframe mechanism, generic over the value.
//!
//! A *track* is a property's value over time. It has *keys*: a value at time 0, and one for each
//! keyframe that mentions the property. A key that is written with a formula of the time is
//! *varying*: it has a value at every time, and the track blends two such values as it would two
//! numbers. Whoever has to know what a track does over the whole clip asks it (is it constant, at
//! which times is it at its extremes, what is its integral) and does not work that out from the keys.

use std::sync::{Arc, OnceLock};

use super::approach::Approach;
use crate::input::Place;

#[derive(Clone)]
pub(crate) struct Key<T> {
    pub time: f64,
    /// At its own time.
    pub value: T,
    pub varying: Option<Varying<T>>,
    /// From the key before.
    pub approach: Approach,
    pub place: Place,
}

/// How a key's value changes with the time.
#[derive(Clone)]
pub(crate) struct Varying<T> {
    pub at: Arc<dyn Fn(f64) -> T + Send + Sync>,
    /// The first and last times at which it matters, and those between at which it turns back.
    pub turning_times: Vec<f64>,
    /// The same for two keys that are written alike.
    pub spelling: u64,
    /// The time after which the clip starts again, if it does.
    pub period: Option<f64>,
}

impl<T: Clone> Key<T> {
    fn at(&self, time: f64) -> T {
        self.varying.as_ref().map_or_else(|| self.value.clone(), |varying| (varying.at)(time))
    }

    fn turning_times(&self) -> impl Iterator<Item = f64> {
        self.varying.iter().flat_map(|varying| varying.turning_times.iter().copied())
    }
}

type Mix<T> = dyn Fn(&T, &T, f64) -> T + Send + Sync;

/// A property's value over time.
#[derive(Clone)]
pub(crate) struct Track<T> {
    /// In order of time, the first at 0.
    pub(super) keys: Vec<Key<T>>,
    mix: Arc<Mix<T>>,
    /// For a number that varies: its integral up to each of many even steps, once it is asked for.
    pub(super) integrals: OnceLock<Vec<f64>>,
}

impl<T: Clone> Track<T> {
    pub(crate) fn new(
        keys: Vec<Key<T>>,
        mix: impl Fn(&T, &T, f64) -> T + Send + Sync + 'static,
    ) -> Self {
        Self { keys, mix: Arc::new(mix), integrals: OnceLock::new() }
    }

    /// One value at all times.
    pub(crate) fn constant(value: T, place: Place) -> Self {
        let key = Key { time: 0.0, value, varying: None, approach: Approach::default(), place };
        Self::new(vec![key], |from, _, _| from.clone())
    }

    /// Whether it is the same at all times.
    pub(crate) fn is_constant(&self) -> bool {
        self.keys.len() == 1 && !self.is_varying()
    }

    /// Whether any key is a formula of the time.
    pub(crate) fn is_varying(&self) -> bool {
        self.keys.iter().any(|key| key.varying.is_some())
    }

    /// The times to look at in order to see all that it does, in order and starting with 0.
    /// Between two of them it only moves from the one value to the other, an ease's overshoot aside.
    pub(crate) fn sample_times(&self) -> impl Iterator<Item = f64> {
        let mut times: Vec<_> = self.key_times().chain(self.turning_times()).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        times.into_iter()
    }

    /// The sample times that are due to formulas, and not to keys.
    pub(crate) fn turning_times(&self) -> impl Iterator<Item = f64> {
        self.keys.iter().flat_map(Key::turning_times)
    }

    /// Values that span its range: every other lies between them, an ease's overshoot aside.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = T> {
        self.keys.iter().flat_map(|key| {
            [key.value.clone()].into_iter().chain(key.turning_times().map(|time| key.at(time)))
        })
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

    /// A key's value at any time.
    pub(crate) fn key_value_at(&self, key: usize, time: f64) -> T {
        self.keys[key].at(time)
    }

    /// Whether two keys are written alike, so that nothing happens between them.
    pub(crate) fn keys_agree(&self, a: usize, b: usize) -> bool
    where
        T: PartialEq,
    {
        match (&self.keys[a].varying, &self.keys[b].varying) {
            (None, None) => self.keys[a].value == self.keys[b].value,
            (Some(one), Some(other)) => one.spelling == other.spelling,
            _ => false,
        }
    }

    /// How it gets to a key from the one before.
    pub(crate) fn approach(&self, key: usize) -> &Approach {
        &self.keys[key].approach
    }

    /// The last key at or before `time`, and the eased progress from it to the next.
    pub(crate) fn segment(&self, time: f64) -> (usize, f64) {
        // A frame's time and a keyframe's percentage may round differently.
        let index = self.keys.partition_point(|key| key.time <= time + 1e-9).saturating_sub(1);
        let progress = |next: &Key<T>| next.approach.apply(self.elapsed(index, time));
        (index, self.keys.get(index + 1).map_or(0.0, progress))
    }

    /// The key to blame for the value at `time`: the one being approached.
    pub(crate) fn place_at(&self, time: f64) -> &Place {
        let (index, progress) = self.segment(time);
        &self.keys[index + usize::from(progress != 0.0)].place
    }

    pub(crate) fn at(&self, time: f64) -> T {
        self.through(time, |value| value)
    }

    /// The value at `time`, with each key's value first passed through `resolve`.
    fn through(&self, time: f64, resolve: impl Fn(T) -> T) -> T {
        let (index, progress) = self.segment(time);
        let from = resolve(self.keys[index].at(time));
        if progress == 0.0 {
            from
        } else {
            (self.mix)(&from, &resolve(self.keys[index + 1].at(time)), progress)
        }
    }

    /// The share of the time from a key to the next that has passed.
    pub(super) fn elapsed(&self, index: usize, time: f64) -> f64 {
        (time - self.keys[index].time) / (self.keys[index + 1].time - self.keys[index].time)
    }
}

impl<T: Clone> Track<Option<T>> {
    /// The value at `time`, where keys without one stand for `automatic`.
    pub(crate) fn at_or(&self, time: f64, automatic: T) -> T {
        self.through(time, |value| value.or_else(|| Some(automatic.clone()))).unwrap_or(automatic)
    }
}

impl Track<f64> {
    /// The top of its range.
    pub(crate) fn most(&self) -> f64 {
        self.extremes().fold(f64::MIN, f64::max)
    }
}
