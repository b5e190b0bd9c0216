//! From what is written for a key, in its layer and in keyframes, to a track.

use std::sync::Arc;

use super::varying::{Reading, read_over};
use crate::input::yaml::Node;
use crate::input::{Place, spelling};
use crate::kinds::{Animated, Env, Kind, Number, Reader};
use crate::time::{Approach, Easing, Key, Track, Waypoint};

/// Keyframes closer together than this many seconds are at the same time.
const SAME_TIME: f64 = 1e-8;

/// A waypoint may lie beyond the ends, as an ease may.
const MOST_OVERSHOOT: f64 = 100.0;

/// Under the next shot's transition, the formulas of these keys run on past their shot's end. Any
/// other holds, since what it does to a figure has been checked only up to there.
const RUNNING_ON: [&str; 9] =
    ["position", "rotation", "scale", "opacity", "color", "fill", "stroke", "template", "tex"];

/// A value that is written for a key.
pub(super) struct Mention<'a> {
    /// `None` if its keyframe's time could not be read.
    pub time: Option<f64>,
    pub ease: Easing,
    pub key_place: &'a Place,
    pub value: &'a Node,
}

/// All that is written for a key.
pub(super) struct Written<'a> {
    /// What messages call the key.
    pub name: String,
    /// The value outside keyframes, if there is one.
    pub own: Option<&'a Node>,
    /// Where that is, or would be.
    pub own_place: Place,
    /// In order of time.
    pub in_keyframes: Vec<Mention<'a>>,
    /// Likewise, how far `between` says that its change has come.
    pub waypoints: Vec<Mention<'a>>,
}

impl Written<'_> {
    /// `reader` is for this key alone. After an error `default` stands in, so that reading can go on.
    pub(super) fn into_track<K: Animated>(
        self,
        kind: K,
        default: impl FnOnce(&K) -> K::Value,
        reader: &mut Reader<'_>,
    ) -> Track<K::Value> {
        let kind = Arc::new(kind);
        let runs_on = reader.env.scope.in_film.is_some() && RUNNING_ON.contains(&&*self.name);
        reader.env = Env { runs_on, ..reader.env.clone() };
        let own = self
            .own
            .and_then(|node| read_over(&kind, node, 0.0, [0.0, self.next_time(0)], reader).ok());
        let Reading { value, varying } =
            own.unwrap_or_else(|| Reading { value: default(&kind), varying: None });
        let place = self.own_place.clone();
        let mut keys =
            vec![Key { time: 0.0, value, varying, approach: Approach::default(), place }];
        self.add_keyframes(&mut keys, &kind, reader);
        self.add_waypoints(&mut keys, reader);

        let blending = Arc::clone(&kind);
        let track = Track::new(keys, move |from, to, progress| blending.mix(from, to, progress));
        // Copies that move by their index often end in one another's places, which is no seam.
        if !(track.is_varying() && reader.dependencies.on_copy) {
            self.warn_of_a_seam(&track, &*kind, &reader.env);
        }
        reader.dependencies.sample_times.extend(track.sample_times().skip(1));
        track
    }

    fn add_keyframes<K: Animated>(
        &self,
        keys: &mut Vec<Key<K::Value>>,
        kind: &Arc<K>,
        reader: &mut Reader<'_>,
    ) {
        let mut latest = None;
        for (index, &Mention { time, ease, key_place, value: node }) in
            self.in_keyframes.iter().enumerate()
        {
            // A value matters from when the track sets out for it until the next one is reached.
            let at = time.unwrap_or(0.0);
            let jumps = ease.is_step() && self.waypoints.is_empty();
            let start = if jumps { at } else { latest.unwrap_or(0.0) };
            let reading = read_over(kind, node, at, [start, self.next_time(index + 1)], reader);
            let (Ok(Reading { value, varying }), Some(time)) = (reading, time) else { continue };
            if latest.replace(time).is_some_and(|latest| time - latest < SAME_TIME) {
                reader.error(
                    key_place,
                    format!("`{}` has two keyframes at {}", self.name, spelling::seconds(time)),
                    "keep one; for a sudden change use `ease: step`",
                );
                continue;
            }
            keys.retain(|key| key.time + SAME_TIME <= time);
            let approach = Approach { easing: ease, waypoints: Vec::new() };
            keys.push(Key { time, value, varying, approach, place: node.place.clone() });
        }
    }

    fn add_waypoints<T>(&self, keys: &mut [Key<T>], reader: &mut Reader<'_>) {
        for &Mention { time, ease, key_place, value } in &self.waypoints {
            let progress = Number::between(-MOST_OVERSHOOT, MOST_OVERSHOOT).read(value, reader);
            let (Some(time), Ok(progress)) = (time, progress) else { continue };
            let next = keys.partition_point(|key| key.time < time + SAME_TIME);
            let start = keys[next - 1].time;
            let Some(key) = keys.get_mut(next).filter(|_| time - start >= SAME_TIME) else {
                let message = format!("`{}` is not between two values here", self.name);
                reader.warn(
                    key_place,
                    message,
                    "give it a value in a later keyframe, or remove this",
                );
                continue;
            };
            let elapsed = (time - start) / (key.time - start);
            key.approach.waypoints.push(Waypoint { elapsed, progress, easing: ease });
        }
    }

    /// The time of the first keyframe from this index on. With none, it is never.
    fn next_time(&self, index: usize) -> f64 {
        self.in_keyframes[index..].iter().find_map(|mention| mention.time).unwrap_or(f64::MAX)
    }

    fn warn_of_a_seam<K: Animated>(&self, track: &Track<K::Value>, kind: &K, env: &Env<'_>) {
        let Some(period) = env.seam() else { return };
        if track.is_constant() || kind.joins(&track.at(0.0), &track.at(period)) {
            return;
        }
        let hint = if track.is_varying() {
            "use `wave` with whole cycles or `noise`, key its variables back at 100%, or set \
             `loop: bounce` or `loop: false`"
        } else {
            "key it back to its first value at 100% (with a keyframe before that to hold it), or \
             set `loop: bounce` or `loop: false`"
        };
        env.report.warn(
            track.place_at(period),
            format!(
                "`{}` ends on another value than it begins with, so the loop will jump",
                self.name
            ),
            hint,
        );
    }
}
