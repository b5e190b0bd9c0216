use ifs_core::{Map, Parts};
use kurbo::Vec2;
use serde_json::Value as Json;

use super::any::AnyEdit;
use crate::input::yaml::Node;
use crate::input::{Checked, Place};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Number, Or, Pair, Reader};
use crate::time::Track;

pub(crate) struct Weight;

impl Kind for Weight {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        match Number::any().read(node, reader)? {
            ..0.0 => Err(reader.error(
                &node.place,
                format!("{}the weight {} is negative", reader.occasion(), node.describe()),
                "a weight says how often a map is used, so it is 0 or more",
            )),
            weight => Ok(weight),
        }
    }

    fn schema(&self) -> Json {
        Number::any().at_least(0.0).schema()
    }
}

impl Animated for Weight {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(value: &f64) -> Option<Json> {
        Some((*value).into())
    }

    fn mix(&self, from: &f64, to: &f64, progress: f64) -> f64 {
        Number::any().at_least(0.0).mix(from, to, progress)
    }
}

/// Numbers that replace a map's own. It serves `adjust`, and a map written as a mapping.
pub(crate) struct MapEdit {
    letters: [Track<Option<f64>>; 6],
    scale: Track<Option<Vec2>>,
    shear: Track<Option<f64>>,
    rotate: Track<Option<f64>>,
    translate: Track<Option<Vec2>>,
    weight: Track<Option<f64>>,
}

/// An `auto` in `adjust` stands for the map's own number, which only the layer knows; so the
/// layer, and not each key, judges whether the loop joins.
pub(super) struct Own<K>(K);

/// A key of a map that may be left as it is.
pub(super) fn auto<K>(kind: K) -> Own<Or<K>> {
    Own(Or("auto", kind))
}

impl<K: Kind> Kind for Own<K> {
    type Value = K::Value;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<K::Value> {
        self.0.read(node, reader)
    }

    fn schema(&self) -> Json {
        self.0.schema()
    }
}

impl<K: Animated> Animated for Own<K> {
    fn blends_straight(&self) -> bool {
        self.0.blends_straight()
    }

    fn written(value: &K::Value) -> Option<Json> {
        K::written(value)
    }

    fn mix(&self, from: &K::Value, to: &K::Value, progress: f64) -> K::Value {
        self.0.mix(from, to, progress)
    }

    fn joins(&self, _: &K::Value, _: &K::Value) -> bool {
        true
    }
}

pub(super) fn is_used<T: Clone>(track: &Track<Option<T>>) -> bool {
    track.extremes().any(|value| value.is_some())
}

pub(super) fn declare_weight(p: &mut Properties<'_>) -> Track<Option<f64>> {
    p.keyed(
        "weight",
        auto(Weight),
        "auto",
        "How often the map is used, against the others. At 0 it is absent.",
    )
}

impl MapEdit {
    pub(super) fn has_letters(&self) -> bool {
        self.letters[..4].iter().any(is_used)
    }

    fn has_parts(&self) -> bool {
        is_used(&self.scale) || is_used(&self.shear) || is_used(&self.rotate)
    }
}

impl AnyEdit<Map> for MapEdit {
    fn declare(p: &mut Properties<'_>) -> Self {
        let letter = |name| {
            let formula =
                if "abe".contains(name) { "x' = a·x + b·y + e" } else { "y' = c·x + d·y + f" };
            p.keyed(name, auto(Number::any()), "auto", &format!("In {formula}."))
        };
        let edit = Self {
            letters: ["a", "b", "c", "d", "e", "f"].map(letter),
            scale: p.keyed(
                "scale",
                auto(Pair::or_one(Number::any())),
                "auto",
                "One factor, or one each for x and y. Applied first.",
            ),
            shear: p.keyed(
                "shear",
                auto(Number::any()),
                "auto",
                "How far x moves for each unit of y. Applied second.",
            ),
            rotate: p.keyed(
                "rotate",
                auto(Number::angle(360.0)),
                "auto",
                "Degrees, taken literally: 0 to 360 is a full turn. Applied third.",
            ),
            translate: p.keyed(
                "translate",
                auto(Pair::of(Number::any())),
                "auto",
                "[e, f]. Applied last.",
            ),
            weight: declare_weight(p),
        };
        let is_doubled = (edit.has_parts() && edit.has_letters())
            || (is_used(&edit.translate) && edit.letters[4..].iter().any(is_used));
        if is_doubled {
            let hint =
                "use either the letters a to f, or `scale`, `rotate`, `shear` and `translate`";
            p.report.error(&p.place, "this map's numbers are given in two ways", hint);
        }
        edit
    }

    fn place_at(&self, time: f64) -> Option<&Place> {
        let scale = is_used(&self.scale).then(|| self.scale.place_at(time));
        let mut others = [&self.shear].into_iter().chain(&self.letters[..4]);
        scale.or_else(|| Some(others.find(|track| is_used(track))?.place_at(time)))
    }

    fn sample_times(&self) -> impl Iterator<Item = f64> {
        let numbers = self.letters.iter().chain([&self.shear, &self.rotate, &self.weight]);
        numbers
            .flat_map(Track::sample_times)
            .chain(self.scale.sample_times())
            .chain(self.translate.sample_times())
    }

    fn apply(&self, map: &Map, weight: f64, time: f64) -> Map {
        let mut parts = map.parts();
        let mut coefficients = map.coefficients();
        let (e, f) = (
            self.letters[4].at_or(time, coefficients[4]),
            self.letters[5].at_or(time, coefficients[5]),
        );
        parts.translate = self.translate.at_or(time, Vec2::new(e, f));
        let shape = if self.has_letters() || !(self.has_parts() || map.is_written_in_parts()) {
            (coefficients[4], coefficients[5]) = parts.translate.into();
            (0..4).for_each(|i| coefficients[i] = self.letters[i].at_or(time, coefficients[i]));
            Map::new(coefficients)
        } else {
            // A mirroring map stays one, so that `scale: 0.2` shrinks a leaf and does not flip it.
            let keep_mirror =
                |scale: Vec2| Vec2::new(scale.x, scale.y * 1f64.copysign(parts.scale.y));
            Map::from_parts(Parts {
                scale: keep_mirror(self.scale.at_or(time, keep_mirror(parts.scale))),
                shear: self.shear.at_or(time, parts.shear),
                rotate: self.rotate.at_or(time, parts.rotate),
                translate: parts.translate,
            })
        };
        let edited = map.clone().reshaped(&shape);
        if is_used(&self.weight) {
            edited.with_weight(self.weight.at_or(time, weight))
        } else {
            edited
        }
    }
}
