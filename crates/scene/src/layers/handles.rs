//! What an editor needs in order to take hold of a layer.

use kurbo::{Affine, Rect, Shape};
use serde_json::{Map, Value as Json};

use super::layer::{Layer, LayerInfo};
use crate::frame::{Element, Item};

/// A layer at one time. Of a repeated one, it is the first copy.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Handles {
    /// Its type and its name.
    pub info: LayerInfo,
    /// Its numbers and colours that change, as they now are, by names like `glow.radius`.
    pub moving: Map<String, Json>,
    /// From the pixels that it is laid out in to the canvas: the transforms of its groups.
    pub to_canvas: Affine,
    /// A box around it, and the way from the box's plane to its pixels. Layers that have no place,
    /// such as snow, have none.
    pub frame: Option<(Rect, Affine)>,
    /// Its figure or text, without decorations.
    pub subject: Option<Element>,
    /// A group's layers.
    pub inside: Vec<Handles>,
    /// Its mask.
    pub mask: Option<Box<Handles>>,
    /// All that it draws, every copy included, before the transforms of its groups.
    pub items: Vec<Item>,
}

impl Layer {
    pub(crate) fn handles(&self, time: f64, to_canvas: Affine) -> Handles {
        let instance = &self.instances[0];
        let moving = instance
            .moving
            .iter()
            .filter_map(|key| Some((key.path.join("."), key.value(time)?)))
            .collect();
        let (elements, items) = (instance.content.at(time), self.items(0, time));
        let mask = instance.mask.as_ref().map(|mask| mask.handles(time, to_canvas).into());
        if let ([Element::Group(group)], "group") = (&elements[..], self.info.kind) {
            let inside: Vec<_> = instance
                .inside
                .iter()
                .map(|layer| layer.handles(time, to_canvas * group.transform))
                .collect();
            let frames = inside.iter().filter_map(|layer| layer.frame);
            let frame = union(frames, Affine::IDENTITY).map(|bounds| (bounds, group.transform));
            return Handles {
                info: self.info.clone(),
                moving,
                to_canvas,
                frame,
                subject: None,
                inside,
                mask,
                items,
            };
        }
        let mut leaves = Vec::new();
        elements.iter().for_each(|element| add_leaves(element, &mut leaves));
        let is_figure = |element: &Element| {
            matches!(
                element,
                Element::Figure(_)
                    | Element::Figure3d(_)
                    | Element::Flame(_)
                    | Element::Koch(_)
                    | Element::Lsystem(_)
            )
        };
        if leaves.iter().any(|(element, _)| is_figure(element)) {
            leaves.retain(|(element, _)| is_figure(element));
        }
        let plane = leaves
            .first()
            .map(|(_, (_, plane))| *plane)
            .filter(|plane| plane.inverse().is_finite());
        let frame =
            plane.and_then(|plane| Some((union(leaves.iter().map(|leaf| leaf.1), plane)?, plane)));
        let frame = instance.content.frame.as_ref().and_then(|own| own(time)).or(frame);
        Handles {
            info: self.info.clone(),
            moving,
            to_canvas,
            frame,
            subject: leaves.first().map(|leaf| leaf.0.clone()),
            inside: Vec::new(),
            mask,
            items,
        }
    }
}

/// The box around some frames, in a plane.
fn union(frames: impl Iterator<Item = (Rect, Affine)>, plane: Affine) -> Option<Rect> {
    frames
        .map(|(bounds, own)| (plane.inverse() * own).transform_rect_bbox(bounds))
        .reduce(|a, b| a.union(b))
}

/// Those that have a place, each with its frame.
fn add_leaves<'a>(element: &'a Element, leaves: &mut Vec<(&'a Element, (Rect, Affine))>) {
    let frame = match element {
        Element::Group(group) => {
            return group.items.iter().for_each(|item| add_leaves(&item.element, leaves));
        }
        Element::Figure(figure) => Some((figure.system.bounds_within(1e-3), figure.to_pixels)),
        Element::Figure3d(figure) => Some((figure.outline(), figure.to_pixels)),
        Element::Flame(flame) => flame.instants.first().map(|(flame, to_pixels)| {
            (flame.camera.window, *to_pixels * flame.camera.turn().inverse())
        }),
        Element::Koch(koch) => Some((koch.curve.bounds(koch.depth), koch.to_pixels)),
        Element::Lsystem(line) => lsystem_core::Figure::new(&line.system, line.growth)
            .ok()
            .and_then(|figure| figure.bounds())
            .zip(Some(line.to_pixels)),
        Element::Text(text) => Some((text.outline.bounding_box(), text.to_pixels)),
        Element::Path(path) => Some((path.outline.bounding_box(), path.to_pixels)),
        Element::Image(image) => Some((image.window, image.to_pixels)),
        Element::Ornaments(_)
        | Element::Lights(_)
        | Element::Stars(_)
        | Element::Snow(_)
        | Element::Ground(_)
        | Element::Starlight(_)
        | Element::SnowCover(_)
        | Element::Moon(_) => None,
    };
    leaves.extend(frame.map(|frame| (element, frame)));
}
