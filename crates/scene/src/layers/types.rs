//! The table of layer types.

use super::layer::LayerType;
use super::{ground, ifs, koch, snow, text};

/// In the order that messages and the manual list them. A new type takes the next free id.
pub(crate) const TYPES: &[LayerType] = &[
    LayerType { name: "ifs", id: 0, declare: ifs::declare },
    LayerType { name: "koch", id: 1, declare: koch::declare },
    LayerType { name: "snow", id: 2, declare: snow::declare },
    LayerType { name: "text", id: 3, declare: text::declare },
    LayerType { name: "ground", id: 4, declare: ground::declare },
];

#[cfg(test)]
mod tests {
    #[test]
    fn no_two_types_share_an_id() {
        let ids: std::collections::HashSet<_> = super::TYPES.iter().map(|kind| kind.id).collect();
        assert_eq!(ids.len(), super::TYPES.len());
    }
}
