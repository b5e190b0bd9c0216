//! What all types of layer have in common.

use std::sync::Arc;

use super::stage::Stage;
use crate::frame::{Element, Item};
use crate::input::Checked;
use crate::keys::Properties;
use crate::kinds::{Choice, Number, Text};
use crate::time::Track;

/// What a layer shows at a time.
pub(super) type Describe = Arc<dyn Fn(f64) -> Vec<Element> + Send + Sync>;

/// A value of `type`.
pub(crate) struct LayerType {
    pub name: &'static str,
    /// Its layers' seeds derive from this, so once released it never changes.
    pub id: u8,
    /// Asks for all of a layer's keys before it gives up on any error.
    pub declare: fn(&mut Properties<'_>, Stage) -> Checked<Describe>,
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
        elements.into_iter().map(move |element| Item { opacity, ..Item::new(layer, element) })
    }

    pub(super) fn declare(
        p: &mut Properties<'_>,
        &LayerType { name: kind, declare, .. }: &LayerType,
        stage: Stage,
    ) -> Checked<Self> {
        p.read_keyframes();
        p.fixed("type", Choice("layer type", &[(kind, ())]), kind, "What kind of layer this is.");
        let name = p.fixed("name", Text, "", "What messages, `--set` and the preview call it.");
        let opacity = p.keyed("opacity", Number::fraction(), "1", "From 0 (invisible) to 1.");
        if opacity.key_count() == 2 && opacity.key_value(1) == 1.0 && p.given("opacity").is_none() {
            p.context.warn(
                opacity.place_at(f64::MAX),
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
