//! The keys of every layer that change it as a picture: `glow` and `blur`.

use serde_json::{Value as Json, json};

use super::content::Content;
use super::stage::Stage;
use crate::frame::{Color, Element, Glow, Group, Item};
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::{Properties, Record};
use crate::kinds::{Animated, ColorKind, Kind, Number, Or, Reader, truth};
use crate::limits;
use crate::time::Track;

/// A glow's radius by default, as a share of the canvas's shorter side.
const USUAL_GLOW: f64 = 1.0 / 60.0;

/// A glow's colour, and how much of the layer's own colours is added to it.
#[derive(Clone, Copy, PartialEq)]
struct Tint(Color, f32);

/// A colour, or `true` for the layer's own.
struct TintKind;

impl Kind for TintKind {
    type Value = Tint;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Tint> {
        match node.text().and_then(truth) {
            Some(is_on) => Ok(Tint(Color::TRANSPARENT, is_on.into())),
            None => ColorKind.read(node, reader).map(|color| Tint(color, 0.0)),
        }
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [ColorKind.schema(), {"type": "boolean"}]})
    }
}

impl Animated for TintKind {
    fn mix(&self, from: &Tint, to: &Tint, progress: f64) -> Tint {
        let own = from.1 + (to.1 - from.1) * progress.clamp(0.0, 1.0) as f32;
        Tint(ColorKind.mix(&from.0, &to.0, progress), own)
    }

    fn joins(&self, first: &Tint, last: &Tint) -> bool {
        ColorKind.joins(&first.0, &last.0) && first.1 == last.1
    }
}

#[derive(Clone)]
pub(super) struct Effects {
    blur: Track<f64>,
    tint: Track<Tint>,
    radius: Track<Option<f64>>,
    strength: Track<f64>,
    stage: Stage,
}

impl Effects {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let pixels = || Number::pixels(limits::BLUR);
        let blur = p.keyed("blur", pixels(), "0", "A Gaussian's standard deviation, in pixels.");
        let doc = "A soft halo behind the layer: a colour, `true`, or the keys below.";
        p.group("glow", Some("color"), doc, |p| Self {
            blur,
            tint: p.keyed(
                "color",
                TintKind,
                if p.is_present() { "true" } else { "none" },
                "A colour, or `true` for the layer's own. A dark one is a shadow.",
            ),
            radius: p.keyed(
                "radius",
                Or("auto", pixels()),
                "auto",
                "How far it spreads, in pixels. By default it suits the canvas, or a text's size.",
            ),
            strength: p.keyed(
                "strength",
                Number::between(0.0, 100.0),
                "1",
                "Multiplies its opacity.",
            ),
            stage,
        })
    }

    pub(super) fn record(&self, record: &mut Record, content: &Content) {
        let (content, stage) = (content.clone(), self.stage);
        let usual = move |time| usual_radius(&content.at(time), stage) / stage.scale;
        record.automatic("glow.radius", &self.radius, usual);
    }

    /// The elements as they are, or in a group with the effects and the mask.
    pub(super) fn apply(
        &self,
        mut elements: Vec<Element>,
        mask: Option<Vec<Item>>,
        time: f64,
    ) -> Vec<Element> {
        let mut glow = self.glow(&elements, time);
        // Letters draw a plain halo by themselves, which takes less work.
        if let [Element::Text(text)] = &mut elements[..]
            && let Some(plain) =
                glow.take_if(|glow| *glow == Glow::new(glow.color, text.glow_radius()))
        {
            text.glow = plain.color;
        }
        let blur = self.blur.at(time) * self.stage.scale;
        if glow.is_none() && blur == 0.0 && mask.is_none() {
            return elements;
        }
        let items = elements.into_iter().map(|element| Item::new(0, element)).collect();
        vec![Element::Group(Group { glow, blur, mask, ..Group::new(items) })]
    }

    fn glow(&self, elements: &[Element], time: f64) -> Option<Glow> {
        let (Tint(color, own_colors), strength) = (self.tint.at(time), self.strength.at(time));
        if (color.alpha == 0.0 && own_colors == 0.0) || strength == 0.0 {
            return None;
        }
        let (usual, scale) = (usual_radius(elements, self.stage), self.stage.scale);
        let is_usual = self.radius.is_constant() && self.radius.at(0.0).is_none();
        let radius = if is_usual { usual } else { self.radius.at_or(time, usual / scale) * scale };
        Some(Glow { color, own_colors, radius, strength })
    }
}

/// In the output's pixels.
fn usual_radius(elements: &[Element], stage: Stage) -> f64 {
    match elements.first() {
        Some(Element::Text(text)) => text.glow_radius(),
        _ => USUAL_GLOW * stage.canvas.min_side(),
    }
}
