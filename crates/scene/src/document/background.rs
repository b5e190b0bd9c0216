use serde_json::{Value as Json, json};

use crate::frame::Color;
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Animated, ColorKind, Colors, Kind, Reader};
use crate::resolved::Spelt;

/// A colour or `{gradient: […]}`, as the stops from top to bottom.
pub(crate) struct Background;

impl Background {
    fn gradient(properties: &mut Properties<'_>) -> Vec<Color> {
        properties.fixed(
            "gradient",
            Colors::Ramp,
            r##"["#060c28", "#32508c"]"##,
            "Colours from top to bottom.",
        )
    }
}

impl Kind for Background {
    type Value = Vec<Color>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Color>> {
        if node.items().is_none() && node.entries().is_none() {
            return Colors::Ramp.read(node, reader);
        }
        let mut properties =
            Properties::of(node, "write a gradient as `{gradient: [top, bottom]}`", reader)?;
        let stops = Self::gradient(&mut properties);
        properties.finish(reader);
        Ok(stops)
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [ColorKind.schema(), Properties::schema_of(Self::gradient)]})
    }
}

impl Animated for Background {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(value: &Vec<Color>) -> Option<Json> {
        Some(if let [_] = value[..] { value.spelt() } else { json!({"gradient": value.spelt()}) })
    }

    fn mix(&self, from: &Vec<Color>, to: &Vec<Color>, progress: f64) -> Vec<Color> {
        Colors::Ramp.mix(from, to, progress)
    }

    fn joins(&self, first: &Vec<Color>, last: &Vec<Color>) -> bool {
        Colors::Ramp.joins(first, last)
    }
}
