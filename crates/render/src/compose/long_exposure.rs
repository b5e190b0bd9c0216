//! Motion blur for flames: all the instants go into one picture, and share its samples.
//!
//! The mean of many pictures would cost many times more, or be dim where each has too few samples.

use kurbo::Affine;
use scene::frame::{Element, Flame, Group, Item};

/// The middle instant's items, with every instant in each of their flames. Nothing unless they
/// hold a flame and all else in them stands still.
pub(super) fn long_exposure(instants: &[&[Item]]) -> Option<Vec<Item>> {
    let views: Vec<_> = instants.iter().map(|&items| (items, Affine::IDENTITY)).collect();
    gather(&views).filter(|items| has_flame(items))
}

pub(super) fn has_flame(items: &[Item]) -> bool {
    items.iter().any(|item| {
        let Element::Group(group) = &item.element else {
            return matches!(item.element, Element::Flame(_));
        };
        has_flame(&group.items) || group.mask.as_deref().is_some_and(has_flame)
    })
}

/// An element at one instant, with its *drift*: how its groups have moved it, against the middle
/// instant.
type Drifted<'a> = (&'a Element, Affine);

/// Each instant's items come with their drift.
fn gather(instants: &[(&[Item], Affine)]) -> Option<Vec<Item>> {
    let mut gathered = instants[instants.len() / 2].0.to_vec();
    if instants.iter().any(|(items, _)| items.len() != gathered.len()) {
        return None;
    }
    for (index, item) in gathered.iter_mut().enumerate() {
        let each: Vec<Drifted<'_>> =
            instants.iter().map(|&(items, drift)| (&items[index].element, drift)).collect();
        if let Element::Flame(flame) = &mut item.element {
            gather_flame(flame, &each)?;
        } else if let Element::Group(group) = &mut item.element {
            gather_group(group, &each)?;
        } else if each.iter().any(|&instant| instant != (&item.element, Affine::IDENTITY)) {
            return None;
        }
    }
    Some(gathered)
}

fn gather_flame(flame: &mut Flame, each: &[Drifted<'_>]) -> Option<()> {
    flame.instants.clear();
    for &(element, drift) in each {
        let Element::Flame(other) = element else { return None };
        let moved = other.instants.iter().map(|(flame, place)| (flame.clone(), drift * *place));
        flame.instants.extend(moved);
    }
    Some(())
}

fn gather_group(group: &mut Group, each: &[Drifted<'_>]) -> Option<()> {
    let (mut insides, mut masks) = (Vec::new(), Vec::new());
    for &(element, drift) in each {
        let Element::Group(other) = element else { return None };
        // A transform times its inverse is not exactly the identity, and stillness must be exact.
        let is_in_place = drift == Affine::IDENTITY && other.transform == group.transform;
        let drift =
            if is_in_place { drift } else { group.transform.inverse() * drift * other.transform };
        insides.push((other.items.as_slice(), drift));
        masks.push((other.mask.as_deref().unwrap_or_default(), drift));
    }
    group.items = gather(&insides)?;
    if let Some(mask) = &mut group.mask {
        *mask = gather(&masks)?;
    }
    Some(())
}
