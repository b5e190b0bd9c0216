//! Recording what each key comes to, for an editor. A scene that is only drawn records no more than
//! the keys that move.

use std::sync::Arc;

use serde_json::Value as Json;

use crate::kinds::Animated;
use crate::resolved::{Change, Resolved, ResolvedKey, Spelt};
use crate::time::Track;

/// The record of one mapping. While no editor asks, most of its methods do nothing.
#[derive(Default)]
pub(crate) struct Record {
    pub resolved: Resolved,
    pub is_wanted: bool,
}

impl Record {
    pub(super) fn add_fixed(&mut self, key: &str, default: Json) {
        self.resolved.keys.push(ResolvedKey {
            path: vec![key.into()],
            shorthands: Vec::new(),
            default,
            can_animate: false,
            is_moving: false,
            value: None,
            change: None,
        });
    }

    /// `is_plain` is whether its kind blends straight, and it is the same for every copy.
    pub(super) fn add_keyed<K: Animated>(
        &mut self,
        key: &str,
        default: Json,
        track: &Track<K::Value>,
        is_plain: bool,
    ) {
        self.add_fixed(key, default);
        let (own, track) =
            (self.resolved.keys.last_mut().expect("it was just added"), Arc::new(track.clone()));
        (own.can_animate, own.is_moving) = (true, !track.is_constant());
        let for_value = Arc::clone(&track);
        own.value = Some(Arc::new(move |time| K::written(&for_value.at(time))));
        own.change = Some(Arc::new(move |time| {
            let (key, progress) = track.segment(time);
            let is_straight = is_plain
                && !track.is_varying()
                && key + 1 < track.key_count()
                && !track.approach(key + 1).overshoots()
                && [key, key + 1].iter().all(|&end| K::written(&track.key_value(end)).is_some());
            Change { progress, is_straight }
        }));
    }

    /// Takes in the keys of the mapping at `key`.
    pub(super) fn add_group(&mut self, key: &str, shorthand: Option<&'static str>, inner: Self) {
        for mut inner in inner.resolved.keys {
            inner.path.insert(0, key.into());
            inner.shorthands.insert(0, shorthand);
            self.resolved.keys.push(inner);
        }
    }

    /// Says what `auto` stands for in a key that can be animated. `name` is like `glow.radius`.
    pub(crate) fn automatic<T: Spelt + Clone + Send + Sync + 'static>(
        &mut self,
        name: &str,
        track: &Track<Option<T>>,
        automatic: impl Fn(f64) -> T + Send + Sync + 'static,
    ) {
        if self.is_wanted {
            let track = track.clone();
            self.comes_to(name, move |time| track.at_or(time, automatic(time)).spelt());
        }
    }

    /// Says what any key comes to, where its own value does not tell.
    pub(crate) fn comes_to(
        &mut self,
        name: &str,
        value: impl Fn(f64) -> Json + Send + Sync + 'static,
    ) {
        let is_it = |key: &&mut ResolvedKey| key.path.iter().eq(name.split('.'));
        if let Some(key) = self.resolved.keys.iter_mut().find(is_it).filter(|_| self.is_wanted) {
            key.value = Some(Arc::new(move |time| Some(value(time))));
        }
    }

    /// The same for a key that cannot be animated.
    pub(crate) fn is(&mut self, name: &str, value: impl Into<Json>) {
        let value = value.into();
        self.comes_to(name, move |_| value.clone());
    }
}
