//! Motion blur for flames: all the instants go into one picture, and share its samples.
//!
//! The mean of many pictures would cost many times more, or be dim where each has too few samples.

use kurbo::Affine;
use scene::frame::{Element, Item};

/// The middle instant's items, with every instant in each of their flames. Nothing unless they
/// hold a flame and all else in them stands still.
pub(super) fn long_exposure(instants: &[&[Item]]) -> Option<Vec<Item>> {
    let views: Vec<_> = instants.iter().map(|&items| (items, Affine::IDENTITY)).collect();
    gather(&views).filter(|items| has_flame(items))
}

pub(super) fn has_flame(items: &[Item]) -> bool {
    items.iter().any(|item| match &item.element {
        Element::Group(group) => {
            has_flame(&group.items) || group.mask.as_deref().is_some_and(has_flame)
        }
        element => matches!(element, Element::Flame(_)),
    })
}

/// Each instant's items come with their *drift*: how their groups have moved them, against the
/// middle instant.
fn gather(instants: &[(&[Item], Affine)]) -> Option<Vec<Item>> {
    let mut gathered = instants[instants.len() / 2].0.to_vec();
    if instants.iter().any(|(items, _)| items.len() != gathered.len()) {
        return None;
    }
    for (index, item) in gathered.iter_mut().enumerate() {
        let mut each = instants.iter().map(|&(items, drift)| (&items[index].element, drift));
        match &mut item.element {
            Element::Flame(flame) => {
                flame.instants.clear();
                for (element, drift) in each {
                    let Element::Flame(other) = element else { return None };
                    flame.instants.extend(
                        other
                            .instants
                            .iter()
                            .map(|(flame, to_pixels)| (flame.clone(), drift * *to_pixels)),
                    );
                }
            }
            Element::Group(group) => {
                let (mut insides, mut masks) = (Vec::new(), Vec::new());
                for (element, drift) in each {
                    let Element::Group(other) = element else { return None };
                    let is_in_place =
                        drift == Affine::IDENTITY && other.transform == group.transform;
                    let drift = if is_in_place {
                        drift
                    } else {
                        group.transform.inverse() * drift * other.transform
                    };
                    insides.push((other.items.as_slice(), drift));
                    masks.push((other.mask.as_deref().unwrap_or_default(), drift));
                }
                group.items = gather(&insides)?;
                if let Some(mask) = &mut group.mask {
                    *mask = gather(&masks)?;
                }
            }
            still if each.all(|(element, drift)| element == still && drift == Affine::IDENTITY) => {
            }
            _ => return None,
        }
    }
    Some(gathered)
}
