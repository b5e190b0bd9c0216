//! Numbers that replace those of a flame's map. They serve `adjust`, and a map that is written out.

use flame_core::Map;
use kurbo::Affine;
use serde_json::{Value as Json, json};

use super::variations::VariationEdit;
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Number, Or, Reader, SWITCH, at_most, expected, read_all};
use crate::layers::ifs::{AnyEdit, MapEdit, Weight, blank_for, map_schema, read_map};
use crate::limits;
use crate::time::Track;

pub(super) struct FlameMapEdit {
    affine: MapEdit,
    variations: Vec<VariationEdit>,
    post: Track<Option<Affine>>,
    color: Track<Option<f64>>,
    color_speed: Track<Option<f64>>,
    opacity: Track<Option<f64>>,
    xaos: Option<Vec<f64>>,
    spins: Option<bool>,
}

impl FlameMapEdit {
    /// `own` names the variations of its own that the flame has already.
    pub(super) fn declare(p: &mut Properties<'_>, own: &[String]) -> Self {
        let fraction = || Or("auto", Number::fraction());
        Self {
            affine: MapEdit::declare(p),
            variations: VariationEdit::declare_all(p, own),
            post: p.keyed(
                "post",
                Or("auto", Post),
                "auto",
                "An affine map that follows the variations.",
            ),
            color: p.keyed(
                "color",
                fraction(),
                "auto",
                "The place in the palette that it draws a point's colour towards.",
            ),
            color_speed: p.keyed(
                "color_speed",
                fraction(),
                "auto",
                "The share of the way that a point's colour moves; usually 0.5.",
            ),
            opacity: p.keyed("opacity", fraction(), "auto", "At 0 its points hop on, unseen."),
            xaos: p.fixed(
                "xaos",
                Or("auto", Xaos),
                "auto",
                "For each map, a factor on its weight right after this one.",
            ),
            spins: p.fixed("spins", Or("auto", SWITCH), "auto", "Whether `spin` turns it."),
        }
    }

    /// The map that is written with these keys. Without `variations` it is linear.
    pub(super) fn new_map(&self, mut blank: Map) -> Map {
        blank.affine = blank_for(&self.affine);
        if !self.variations.is_empty() {
            blank.variations.clear();
        }
        self.apply(&mut blank, 0.0);
        blank
    }

    pub(super) fn apply(&self, map: &mut Map, time: f64) {
        map.affine =
            self.affine.apply(&map.affine.clone().with_weight(map.weight), map.weight, time);
        map.weight = map.affine.weight().unwrap_or(map.weight);
        self.variations.iter().for_each(|edit| edit.apply(&mut map.variations, time));
        map.post = self.post.at_or(time, map.post);
        map.color = self.color.at_or(time, map.color);
        map.color_speed = self.color_speed.at_or(time, map.color_speed);
        if self.opacity.extremes().any(|opacity| opacity.is_some()) {
            map.visibility = Map::visibility_for(self.opacity.at_or(time, map.opacity()));
        }
        if let Some(xaos) = &self.xaos {
            map.xaos.clone_from(xaos);
        }
        map.spins = self.spins.unwrap_or(map.spins);
    }

    /// The times to look at in order to see all that it does to the flame's shape.
    pub(super) fn sample_times(&self) -> impl Iterator<Item = f64> {
        (self.affine.sample_times().chain(self.post.sample_times()))
            .chain(self.opacity.sample_times())
            .chain(self.variations.iter().flat_map(VariationEdit::sample_times))
    }
}

/// An affine map, written as in `ifs`.
pub(super) struct Post;

impl Kind for Post {
    type Value = Affine;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Affine> {
        read_map(node, reader).map(|map| map.transform())
    }

    fn schema(&self) -> Json {
        map_schema(MapEdit::declare)
    }
}

impl Animated for Post {
    fn mix(&self, from: &Affine, to: &Affine, progress: f64) -> Affine {
        flame_core::turned(*from, *to, progress)
    }
}

struct Xaos;

impl Kind for Xaos {
    type Value = Vec<f64>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<f64>> {
        let hint = "give one number for each map: `[1, 0, 1]` forbids the second";
        let items =
            node.items().ok_or_else(|| expected(node, "a list of numbers", hint, reader))?;
        at_most(items, limits::FLAME_MAPS, "numbers", reader)?;
        read_all(items, |item| Weight.read(item, reader))
    }

    fn schema(&self) -> Json {
        json!({"type": "array", "items": Weight.schema()})
    }
}
