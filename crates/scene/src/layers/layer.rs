//! A layer as it is once read, and its items at any time.

use std::sync::Arc;

use super::content::{Content, Facts};
use super::effects::Effects;
use super::repeat::Repeat;
use super::showing::Showing;
use super::stage::Stage;
use crate::frame::{Color, Element, Frame, Group, Item};
use crate::resolved::{Resolved, ResolvedKey};

/// What there is to say about a layer without drawing it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayerInfo {
    /// Its `type`.
    pub kind: &'static str,
    /// Its `name`.
    pub name: Option<String>,
    /// The times of its keyframes in seconds, and of those of the layers inside it, in order.
    pub keyframe_times: Vec<f64>,
}

#[derive(Clone)]
pub(crate) struct Layer {
    pub info: LayerInfo,
    /// One for each copy, or just one if they are all alike.
    pub(super) instances: Arc<[Instance]>,
    pub(super) repeat: Option<Repeat>,
}

/// Layers side by side, and what is known of them all.
#[derive(Clone, Default)]
pub(super) struct Layers {
    pub layers: Vec<Layer>,
    pub facts: Facts,
    /// One for each that is written, even if some could not be read.
    pub resolved: Vec<Resolved>,
}

/// A layer without its `repeat`.
pub(super) struct Instance {
    pub content: Content,
    pub showing: Showing,
    pub effects: Effects,
    pub mask: Option<Layer>,
    /// A group's layers.
    pub inside: Vec<Layer>,
    pub moving: Vec<ResolvedKey>,
}

/// The layers on their background, at `time`.
pub(crate) fn frame_of(layers: &[Layer], background: Vec<Color>, stage: Stage, time: f64) -> Frame {
    let items = layers.iter().enumerate().flat_map(|(index, layer)| layer.items(index, time));
    Frame { size: stage.size(), background, items: items.collect() }
}

impl Layer {
    pub(super) fn is_hidden(&self) -> bool {
        self.instances[0].showing.is_hidden
    }

    /// `index` is its place in its list.
    pub(crate) fn items(&self, index: usize, time: f64) -> Vec<Item> {
        let Some(repeat) = &self.repeat else { return self.instances[0].items(index, time, 1.0) };
        let copies = repeat.turns(time).filter_map(|turn| {
            let instance = self.instances.get(turn.index).unwrap_or(&self.instances[0]);
            let items = instance.items(0, turn.time, turn.presence);
            (!items.is_empty()).then(|| Group { transform: turn.transform, ..Group::new(items) })
        });
        copies.map(|copy| Item::new(index, Element::Group(copy))).collect()
    }
}

impl Instance {
    fn items(&self, layer: usize, time: f64, presence: f64) -> Vec<Item> {
        let opacity = (presence * self.showing.opacity(time)) as f32;
        if opacity == 0.0 {
            return Vec::new();
        }
        let mask = self.mask.as_ref().filter(|mask| !mask.is_hidden());
        let mask = mask.map(|mask| mask.items(0, time));
        let elements = self.effects.apply(self.content.at(time), mask, time);
        let blend = self.showing.blend;
        elements.into_iter().map(|element| Item { layer, opacity, blend, element }).collect()
    }
}
