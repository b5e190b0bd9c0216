//! The keys of a `flame` layer that say where it is seen from.

use flame_core::Viewpoint;

use crate::keys::{Properties, Record};
use crate::kinds::{Number, Or};
use crate::time::Track;

/// A key's name, what it takes, the number that it sets, and its description.
type Key = (&'static str, fn() -> Number, fn(&mut Viewpoint) -> &mut f64, &'static str);

/// A file may have any number up to this.
const MOST: f64 = 1e8;

/// A flame that is written out has them too.
pub(super) const KEYS: [Key; 4] = [
    (
        "yaw",
        angle,
        |own| &mut own.yaw,
        "Degrees that it is turned by in its own plane, before it is tipped.",
    ),
    (
        "pitch",
        angle,
        |own| &mut own.pitch,
        "Degrees that it is tipped back by. At 90 its plane is seen from the edge.",
    ),
    (
        "perspective",
        amount,
        |own| &mut own.perspective,
        "One over the camera's distance. 0 is a parallel projection, and 0.3 a strong one.",
    ),
    (
        "depth_blur",
        amount,
        |own| &mut own.depth_blur,
        "Blurs what is nearer or further than its middle.",
    ),
];

pub(super) fn angle() -> Number {
    Number::angle(360.0)
}

pub(super) fn amount() -> Number {
    Number::between(-MOST, MOST)
}

/// Where a key is `auto`, the flame's own value holds.
pub(super) struct ViewpointEdit([Track<Option<f64>>; 4]);

impl ViewpointEdit {
    /// Where `auto` is known to be 0 it is read as that, so that a turn to 360 closes a loop.
    pub(super) fn declare(p: &mut Properties<'_>, is_from_above: bool) -> Self {
        let default = if is_from_above && !p.is_describing() { "0" } else { "auto" };
        Self(KEYS.map(|(key, kind, _, doc)| p.keyed(key, Or("auto", kind()), default, doc)))
    }

    pub(super) fn apply(&self, viewpoint: &mut Viewpoint, time: f64) {
        for (track, (_, _, number, _)) in self.0.iter().zip(KEYS) {
            *number(viewpoint) = track.at_or(time, *number(viewpoint));
        }
    }

    /// `own` is the viewpoint at any time.
    pub(super) fn record(
        &self,
        record: &mut Record,
        own: impl Fn(f64) -> Viewpoint + Clone + Send + Sync + 'static,
    ) {
        for (track, (key, _, number, _)) in self.0.iter().zip(KEYS) {
            let own = own.clone();
            record.automatic(key, track, move |time| *number(&mut own(time)));
        }
    }

    pub(super) fn sample_times(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flat_map(Track::sample_times)
    }
}
