//! Questions about a frame's tree.

use scene::frame::{Blend, Element, Group, Item};

/// The runs of items that are each faded and blended as one picture.
pub(crate) fn pictures(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|one, next| {
        let is_plain = one.opacity >= 1.0 && one.blend == Blend::Normal;
        !is_plain && (one.layer, one.opacity, one.blend) == (next.layer, next.opacity, next.blend)
    })
}

/// Whether a group becomes sprites of its own, and does not just pass its items through.
pub(crate) fn is_isolated(group: &Group) -> bool {
    let is_masked_apart = group.mask.is_some() && !blend_with_backdrop(&group.items);
    group.glow.is_some() || group.blur > 0.0 || is_masked_apart
}

/// Whether the items' colours depend on what is beneath them, other than by showing it through.
pub(crate) fn blend_with_backdrop(items: &[Item]) -> bool {
    items.iter().any(|item| {
        let passes_blends = |group: &Group| {
            group.glow.is_none() && group.blur <= 0.0 && blend_with_backdrop(&group.items)
        };
        item.blend != Blend::Normal || as_group(&item.element).is_some_and(passes_blends)
    })
}

pub(crate) fn as_group(element: &Element) -> Option<&Group> {
    if let Element::Group(group) = element { Some(group) } else { None }
}
