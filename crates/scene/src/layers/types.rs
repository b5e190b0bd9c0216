//! The table of layer types.

use super::content::Content;
use super::stage::Stage;
use super::{flame, ground, ifs, image, koch, lsystem, math, shape, sky, snow, text};
use crate::input::yaml::Node;
use crate::input::{Checked, spelling};
use crate::keys::Properties;
use crate::kinds::{Choice, Kind, Reader};

/// Asks for all of a type's own keys before it gives up on any error.
type Declare = fn(&mut Properties<'_>, Stage) -> Checked<Content>;

/// A value of `type`.
pub(super) struct LayerType {
    pub name: &'static str,
    /// Its layers' seeds derive from this, so once released it never changes.
    pub id: u8,
    /// `None` for a group, which is made of other layers.
    pub declare: Option<Declare>,
}

/// In the order that messages and the manual list them. A new type takes the next free id.
pub(super) const TYPES: &[LayerType] = &[
    LayerType { name: "ifs", id: 0, declare: Some(ifs::declare) },
    LayerType { name: "ifs3d", id: 12, declare: Some(ifs::space::declare) },
    LayerType { name: "koch", id: 1, declare: Some(koch::declare) },
    LayerType { name: "lsystem", id: 10, declare: Some(lsystem::declare) },
    LayerType { name: "flame", id: 9, declare: Some(flame::declare) },
    LayerType { name: "snow", id: 2, declare: Some(snow::declare) },
    LayerType { name: "text", id: 3, declare: Some(text::declare) },
    LayerType { name: "math", id: 11, declare: Some(math::declare) },
    LayerType { name: "ground", id: 4, declare: Some(ground::declare) },
    LayerType { name: "sky", id: 8, declare: Some(sky::declare) },
    LayerType { name: "shape", id: 6, declare: Some(shape::declare) },
    LayerType { name: "image", id: 7, declare: Some(image::declare) },
    LayerType { name: "group", id: 5, declare: None },
];

pub(super) fn names() -> Vec<&'static str> {
    TYPES.iter().map(|kind| kind.name).collect()
}

/// The type that a layer's mapping names.
pub(super) fn type_of(layer: &Node, reader: &mut Reader<'_>) -> Checked<&'static LayerType> {
    let choices: Vec<_> = TYPES.iter().map(|kind| (kind.name, kind)).collect();
    if let Some(node) = layer.get("type") {
        return Choice("layer type", &choices).read(node, reader);
    }
    let entries = layer.entries().unwrap_or_default();
    Err(match entries.iter().find(|entry| spelling::nearest(&entry.key, ["type"]).is_some()) {
        Some(entry) => reader.error(
            &entry.place,
            format!("unknown key `{}`", spelling::excerpt(&entry.written)),
            "did you mean `type`?",
        ),
        None => reader.error(&layer.place, "this layer has no `type`", spelling::hint("", names())),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_two_types_share_an_id() {
        let ids: std::collections::HashSet<_> = super::TYPES.iter().map(|kind| kind.id).collect();
        assert_eq!(ids.len(), super::TYPES.len());
    }
}
