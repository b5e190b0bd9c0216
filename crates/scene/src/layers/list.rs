//! A list of layers, of any types.

use ifs_core::Random;
use serde_json::{Value as Json, json};

use super::layer::{Layer, LayerType};
use super::stage::Stage;
use super::visibility;
use crate::input::yaml::{Node, Value};
use crate::input::{Checked, spelling};
use crate::keys::Properties;
use crate::kinds::{Choice, Context, Kind, at_most, expected, read_all};
use crate::limits;
use crate::time::{Looping, Timeline};

pub(crate) struct LayerList {
    pub stage: Stage,
    pub types: &'static [LayerType],
}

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
        let mut counts = std::collections::HashMap::new();
        read_all(nodes, |node| {
            let mut properties = Properties::of(node, HINT, context)?;
            let kind = self.type_of(node, context)?;
            // Counted within its type, so that adding a greeting does not reshuffle the snow.
            let count: &mut u64 = counts.entry(kind.id).or_default();
            *count += 1;
            let seed = Random::derive_seed(self.stage.seed, *count << 8 | u64::from(kind.id));
            let stage = Stage { seed, ..self.stage };
            let layer = Layer::declare(&mut properties, kind, stage);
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
            ..self.stage
        };
        let cases = self.types.iter().map(|kind| {
            let keys = Properties::schema_of(|properties| Layer::declare(properties, kind, stage));
            json!({
                "if": {"properties": {"type": {"const": kind.name}}, "required": ["type"]},
                "then": keys,
            })
        });
        let kind = json!({
            "description": "What kind of layer this is.",
            "enum": self.names(),
        });
        let has_type = json!([{"required": ["type"]}, {"required": ["<<"]}]);
        json!({
            "type": "array",
            "items": {"type": "object", "properties": {"type": kind}, "anyOf": has_type, "allOf": cases.collect::<Vec<_>>()},
        })
    }
}

impl LayerList {
    fn names(&self) -> Vec<&'static str> {
        self.types.iter().map(|kind| kind.name).collect()
    }

    fn type_of(&self, layer: &Node, context: &Context) -> Checked<&'static LayerType> {
        let choices: Vec<_> = self.types.iter().map(|kind| (kind.name, kind)).collect();
        if let Some(node) = layer.get("type") {
            return Choice("layer type", &choices).read(node, context);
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
                spelling::hint("", self.names()),
            ),
        })
    }
}
