//! Which layer and key each part of the text is about.

use std::ops::Range;

use syntax::{Member, Node, normalize};

use crate::id::{Id, Ids, KEYFRAMES, LAYERS, MASK, SHOTS};

/// A stretch of the text. Passages lie inside one another, and the outer ones come first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Passage {
    /// Its offsets.
    pub bytes: Range<usize>,
    /// The layer, or the scene.
    pub owner: Id,
    /// Like `glow.radius`, whether among the owner's own keys or in a keyframe. It is empty for the
    /// whole of the owner.
    pub key: String,
}

/// There are none if the text is not valid YAML.
/// With a shot open, there are only that one's.
pub(crate) fn passages(text: &str, shot: Option<usize>, ids: &Ids) -> Vec<Passage> {
    let (mut all, Ok(root)) = (Vec::new(), syntax::parse(text).root) else { return Vec::new() };
    let list = members(&root)
        .iter()
        .find(|own| name_of(own).is_some_and(|name| normalize(&name) == SHOTS));
    match shot.and_then(|shot| members(&list?.value).get(shot)) {
        Some(item) => add_owner(&item.value, item.start, ids, &mut all),
        None => add_owner(&root, 0, ids, &mut all),
    }
    all
}

/// An alias has none, since its value stands elsewhere.
fn members(node: &Node) -> &[Member] {
    match &node.body {
        syntax::Body::Collection(collection) => &collection.members,
        _ => &[],
    }
}

fn name_of(member: &Member) -> Option<String> {
    Some(member.key.as_ref()?.text()?.into_owned())
}

fn add_owner(node: &Node, start: usize, ids: &Ids, all: &mut Vec<Passage>) {
    all.push(Passage { bytes: start..node.span.end, owner: ids.id, key: String::new() });
    for member in members(node) {
        let items = members(&member.value);
        match (normalize(&name_of(member).unwrap_or_default()).as_str(), &ids.mask) {
            (LAYERS, _) => {
                for (item, ids) in items.iter().zip(&ids.layers) {
                    add_owner(&item.value, item.start, ids, all);
                }
            }
            (MASK, Some(mask)) => add_owner(&member.value, member.start, mask, all),
            (KEYFRAMES, _) => {
                let keys = items.iter().flat_map(|keyframe| members(&keyframe.value));
                keys.for_each(|key| add_key(key, "", ids.id, all));
            }
            _ => add_key(member, "", ids.id, all),
        }
    }
}

fn add_key(member: &Member, prefix: &str, owner: Id, all: &mut Vec<Passage>) {
    let Some(name) = name_of(member) else { return };
    let key = format!("{prefix}{name}");
    all.push(Passage { bytes: member.start..member.value.span.end, owner, key: key.clone() });
    members(&member.value).iter().for_each(|inner| add_key(inner, &format!("{key}."), owner, all));
}
