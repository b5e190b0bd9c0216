//! The key `zoom`: a magnification, or for a system, the keys of an endless zoom.

use serde_json::{Value as Json, json};

use crate::input::yaml::Node;
use crate::input::{Checked, Place};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Number, Reader, Text};

const MOST_TIMES: f64 = 1_000.0;

const HINT: &str = "write it like `zoom: {endless: 2, times: 3}`, outside `keyframes`";

pub(super) struct EndlessKeys {
    /// The map's name or number.
    pub map: String,
    pub times: f64,
    pub place: Place,
}

impl EndlessKeys {
    fn declare(p: &mut Properties<'_>) -> Self {
        let doc = "The map, by name or by number from 1, whose fixed point it zooms into for ever.";
        let map = p.fixed("endless", Text, "1", doc);
        let doc = "How many of that map's steps a loop takes. A negative number zooms out.";
        let times = p.fixed("times", Number::between(-MOST_TIMES, MOST_TIMES), "1", doc);
        Self { map, times, place: p.place_of("endless") }
    }

    /// Those of a layer, if its `zoom` is endless.
    pub(super) fn of(p: &mut Properties<'_>) -> Option<Self> {
        let mentions = p.mentions("zoom");
        let node = *mentions.iter().find(|node| node.entries().is_some())?;
        if mentions.len() > 1 || p.given("zoom").is_none() {
            p.report.error(&node.place, "an endless zoom cannot be keyed", HINT);
        } else if node.get("endless").is_none() {
            p.report.error(&node.place, "this names no map to zoom into", HINT);
        }
        let keys = Properties::read_whole(node, HINT, &mut p.reader, Self::declare).ok()?;
        if keys.times.fract() != 0.0 && p.env().seam().is_some() {
            p.report.warn(
                &node.place,
                "`times` is no whole number, so the loop will jump",
                "round it, or set `loop: false`",
            );
        } else if p.env().timeline.is_some_and(|timeline| timeline.duration().is_none()) {
            p.report.warn(
                &node.place,
                "this changes with the time, but the scene is a still",
                "give the scene a `duration`, such as `duration: 4s`",
            );
        }
        Some(keys)
    }
}

/// A magnification. If it `may_be_endless`, a mapping is 1 here, and is read by [`EndlessKeys::of`].
pub(super) struct ZoomKind {
    pub number: Number,
    pub may_be_endless: bool,
}

impl Kind for ZoomKind {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        if self.may_be_endless && node.entries().is_some() {
            Ok(1.0)
        } else {
            self.number.read(node, reader)
        }
    }

    fn schema(&self) -> Json {
        if !self.may_be_endless {
            return self.number.schema();
        }
        json!({"anyOf": [self.number.schema(), Properties::schema_of(EndlessKeys::declare)]})
    }
}

impl Animated for ZoomKind {
    fn blends_straight(&self) -> bool {
        self.number.blends_straight()
    }

    fn written(value: &f64) -> Option<Json> {
        Number::written(value)
    }

    fn mix(&self, from: &f64, to: &f64, progress: f64) -> f64 {
        self.number.mix(from, to, progress)
    }

    fn joins(&self, first: &f64, last: &f64) -> bool {
        self.number.joins(first, last)
    }
}
