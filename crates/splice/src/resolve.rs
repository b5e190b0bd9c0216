//! What a tree means, once aliases and merges (`<<`) are followed.

use std::rc::Rc;

use serde_json::{Map, Number, Value as Json};
use syntax::{Body, Cause, Collection, Node, Scalar};

use crate::edit::{Error, Path, Step};

const MERGE: &str = "<<";

pub(crate) fn parse(text: &str) -> Result<Rc<Node>, Error> {
    syntax::parse(text).root.map_err(|mistake| match mistake.cause {
        Cause::NoAnchor(name) => Error::NoAnchor(name),
        Cause::TooLarge => Error::TooLarge,
        _ => Error::Unreadable(1 + text[..mistake.offset].matches('\n').count()),
    })
}

pub(crate) fn to_json(node: &Node) -> Json {
    match &node.body {
        Body::Alias(target) => to_json(target),
        Body::Scalar(Scalar::Null) => Json::Null,
        Body::Scalar(Scalar::Bool(truth)) => (*truth).into(),
        Body::Scalar(Scalar::Integer(number)) => Number::from_i128(*number).into(),
        Body::Scalar(Scalar::Float(number)) => (*number).into(),
        Body::Scalar(Scalar::Text(text) | Scalar::UnquotedColor(text)) => text.as_str().into(),
        Body::Collection(list) if !list.is_mapping => list.nodes().map(to_json).collect(),
        Body::Collection(mapping) => {
            let own = mapping.members.iter().filter(|member| member.name() != MERGE);
            let mut entries: Map<_, _> =
                own.map(|member| (member.name().into(), to_json(&member.value))).collect();
            for source in merged(mapping) {
                let Json::Object(inherited) = to_json(source) else { continue };
                for (key, value) in inherited {
                    if position(entries.keys(), &key).is_none() {
                        entries.insert(key, value);
                    }
                }
            }
            entries.into()
        }
    }
}

/// The mappings that are merged into one, the strongest first.
fn merged(mapping: &Collection) -> impl Iterator<Item = &Node> {
    let merges = mapping.members.iter().filter(|member| member.name() == MERGE);
    merges.flat_map(|merge| match merge.value.collection().filter(|list| !list.is_mapping) {
        Some(list) => list.members.iter().map(|member| &*member.value).collect(),
        None => vec![&*merge.value],
    })
}

/// A scene does not mind case, `_` for `-`, or British spelling. Single letters are told apart,
/// since they are the symbols of L-systems.
fn is_same_key(one: &str, other: &str) -> bool {
    one == other || (one.chars().count() > 1 && syntax::normalize(one) == syntax::normalize(other))
}

pub(crate) fn is_same_step(one: &Step, other: &Step) -> bool {
    if let (Step::Key(one), Step::Key(other)) = (one, other) {
        is_same_key(one, other)
    } else {
        one == other
    }
}

fn position(mut keys: impl Iterator<Item: AsRef<str>> + Clone, wanted: &str) -> Option<usize> {
    let exact = keys.clone().position(|key| key.as_ref() == wanted);
    exact.or_else(|| keys.position(|key| is_same_key(key.as_ref(), wanted)))
}

/// The index of the member that a collection has itself.
pub(crate) fn own_member(collection: &Collection, step: &Step) -> Option<usize> {
    match step {
        Step::Index(index) if !collection.is_mapping => {
            Some(*index).filter(|index| *index < collection.members.len())
        }
        Step::Key(key) if collection.is_mapping => {
            position(collection.members.iter().map(syntax::Member::name), key)
        }
        _ => None,
    }
}

/// The mapping that another has a key from, by a merge, and the index of the member there.
pub(crate) fn inherited_member<'a>(
    mapping: &'a Collection,
    step: &Step,
) -> Option<(&'a Node, usize)> {
    merged(mapping).find_map(|source| {
        let collection = source.collection()?;
        own_member(collection, step)
            .map(|index| (source, index))
            .or_else(|| inherited_member(collection, step))
    })
}

/// The value at a path, among the values that [`read`](crate::read) gives.
pub fn get<'a>(value: &'a Json, path: &[Step]) -> Option<&'a Json> {
    path.iter().try_fold(value, |value, step| match step {
        Step::Index(index) => value.get(index),
        Step::Key(key) => {
            let entries = value.as_object()?;
            entries.values().nth(position(entries.keys(), key)?)
        }
    })
}

/// Whether they are equal, if 1 and 1.0 are.
pub(crate) fn is_same(one: &Json, other: &Json) -> bool {
    differences(one, other, &mut Vec::new()).is_empty()
}

/// The paths of the smallest values that differ. `path` is that of these two.
pub(crate) fn differences(one: &Json, other: &Json, path: &mut Path) -> Vec<Path> {
    let mut within = |step: Step, one: Option<&Json>, other: Option<&Json>| {
        path.push(step);
        let found = match one.zip(other) {
            Some((one, other)) => differences(one, other, path),
            None => vec![path.clone()],
        };
        path.pop();
        found
    };
    match (one, other) {
        (Json::Array(a), Json::Array(b)) if a.len() == b.len() => (0..a.len())
            .flat_map(|index| within(Step::Index(index), a.get(index), b.get(index)))
            .collect(),
        (Json::Object(a), Json::Object(b)) => {
            let keys = a.keys().chain(b.keys().filter(|key| !a.contains_key(*key)));
            keys.flat_map(|key| within(Step::Key(key.clone()), a.get(key), b.get(key))).collect()
        }
        (Json::Number(a), Json::Number(b)) if a.as_f64() == b.as_f64() => Vec::new(),
        _ if one == other => Vec::new(),
        _ => vec![path.clone()],
    }
}
