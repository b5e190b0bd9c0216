//! The layer types. Each declares its keys, and describes itself at any time.

mod ground;
mod ifs;
mod koch;
mod placement;
mod snow;
mod text;
mod visibility;

use std::sync::Arc;

use ifs_core::Random;
use kurbo::Size;
use serde_json::{Value as Json, json};

use crate::context::{Checked, Context};
use crate::frame::{Element, Item};
use crate::kinds::{Choice, Kind, Number, Text, at_most, expected, read_all};
use crate::properties::Properties;
use crate::track::Track;
use crate::yaml::{Node, Value};
use crate::{Looping, Timeline, limits, schema, spelling};

/// What a layer shows at a time.
type Describe = Arc<dyn Fn(f64) -> Vec<Element> + Send + Sync>;

/// Asks for all of a layer's keys before it gives up on any error.
type Declare = fn(&mut Properties<'_>, Stage) -> Checked<Describe>;

const TYPES: [(&str, Declare); 5] = [
    ("ifs", ifs::declare),
    ("koch", koch::declare),
    ("snow", snow::declare),
    ("text", text::declare),
    ("ground", ground::declare),
];

/// What a layer needs to know of its scene.
#[derive(Clone, Copy)]
pub(crate) struct Stage {
    /// In pixels of the output.
    pub canvas: Size,
    /// Pixels of the output for each of the scene's own.
    pub scale: f64,
    pub timeline: Timeline,
    pub seed: u64,
}

impl Stage {
    /// The canvas in the scene's own pixels. What is laid out there does not change with `--size`.
    fn own_canvas(&self) -> Size {
        self.canvas / self.scale
    }
}

/// What there is to say about a layer without drawing it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayerInfo {
    /// Its `type`.
    pub kind: &'static str,
    /// Its `name`.
    pub name: Option<String>,
    /// The times of its keyframes in seconds, in order.
    pub keyframe_times: Vec<f64>,
}

#[derive(Clone)]
pub(crate) struct Layer {
    pub info: LayerInfo,
    opacity: Track<f64>,
    describe: Describe,
}

impl Layer {
    pub(crate) fn items(&self, layer: usize, time: f64) -> impl Iterator<Item = Item> {
        let opacity = self.opacity.at(time) as f32;
        let elements = if opacity > 0.0 { (self.describe)(time) } else { Vec::new() };
        elements.into_iter().map(move |element| Item { layer, opacity, element })
    }

    fn declare(
        p: &mut Properties<'_>,
        (kind, declare): (&'static str, Declare),
        stage: Stage,
    ) -> Checked<Self> {
        p.read_keyframes();
        p.fixed("type", Choice("layer type", &[(kind, ())]), kind, "What kind of layer this is.");
        let name = p.fixed("name", Text, "", "What messages, `--set` and the preview call it.");
        let opacity = p.keyed("opacity", Number::fraction(), "1", "From 0 (invisible) to 1.");
        if let [_, key] = opacity.keys()
            && key.value == 1.0
            && p.given("opacity").is_none()
        {
            p.context.warn(
                &key.place,
                "this keyframe changes nothing, since `opacity` starts at 1",
                "to fade in, give the layer itself `opacity: 0`",
            );
        }
        let info = LayerInfo {
            kind,
            name: Some(name).filter(|name| !name.is_empty()),
            keyframe_times: p.keyframe_times(),
        };
        Ok(Self { info, opacity, describe: declare(p, stage)? })
    }
}

pub(crate) struct LayerList(pub Stage);

impl Kind for LayerList {
    type Value = Vec<Layer>;

    fn read(&self, node: &Node, context: &Context) -> Checked<Vec<Layer>> {
        const HINT: &str = "start each layer with a dash and its type: `- type: snow`";
        let nodes = match &node.value {
            Value::List(nodes) => &nodes[..],
            Value::Empty => &[],
            _ => return Err(expected(node, "a list of layers", HINT, context)),
        };
        at_most(nodes, limits::LAYERS, "layers", context)?;
        let mut counts = [0; TYPES.len()];
        read_all(nodes, |node| {
            let mut properties = Properties::of(node, HINT, context)?;
            let index = type_of(node, context)?;
            // Counted within its type, so that adding a greeting does not reshuffle the snow.
            counts[index] += 1;
            let stage = Stage {
                seed: Random::derive_seed(self.0.seed, counts[index] << 8 | index as u64),
                ..self.0
            };
            let layer = Layer::declare(&mut properties, TYPES[index], stage);
            properties.finish();
            context.all_is_well()?;
            layer.inspect(|layer| {
                visibility::warn_if_never_visible(layer, stage, &node.place, context);
            })
        })
    }

    fn schema(&self) -> Json {
        let stage = Stage {
            timeline: Timeline { fps: 1.0, duration: None, looping: Looping::Once },
            ..self.0
        };
        let cases = TYPES.map(|entry| {
            let keys =
                schema::object_read_by(|properties| Layer::declare(properties, entry, stage));
            json!({
                "if": {"properties": {"type": {"const": entry.0}}, "required": ["type"]},
                "then": keys,
            })
        });
        let kind = json!({
            "description": "What kind of layer this is.",
            "enum": TYPES.map(|entry| entry.0),
        });
        let has_type = json!([{"required": ["type"]}, {"required": ["<<"]}]);
        json!({
            "type": "array",
            "items": {"type": "object", "properties": {"type": kind}, "anyOf": has_type, "allOf": cases},
        })
    }
}

fn type_of(layer: &Node, context: &Context) -> Checked<usize> {
    let indices: Vec<_> = TYPES.iter().map(|entry| entry.0).zip(0..).collect();
    if let Some(node) = layer.get("type") {
        return Choice("layer type", &indices).read(node, context);
    }
    let entries = layer.entries().unwrap_or_default();
    Err(match entries.iter().find(|entry| spelling::nearest(&entry.key, ["type"]).is_some()) {
        Some(entry) => context.error(
            &entry.place,
            format!("unknown key `{}`", spelling::excerpt(&entry.written)),
            "did you mean `type`?",
        ),
        None => context.error(
            &layer.place,
            "this layer has no `type`",
            spelling::hint("", TYPES.map(|entry| entry.0)),
        ),
    })
}
