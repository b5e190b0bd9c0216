//! Which layer is which, after a change that was not made by an intent.
//!
//! Layers are paired across the whole scene, so that one is known again in another group. First
//! those that have not changed are paired, in order; then the others, the most alike first.

use std::collections::{HashMap, VecDeque};

use serde_json::Value as Json;

use crate::id::{Id, Ids, KEYFRAMES, LAYERS, get, items};

/// A layer's `name` and a keyframe's time count for more than all its other keys.
const TELLING_KEYS: [&str; 2] = ["name", "at"];
const WEIGHT_OF_A_TELLING_KEY: usize = 1000;

/// Comparing every changed layer with every other stops at this many pairs.
const MOST_COMPARISONS: usize = 1_000_000;

/// The ids for `new`, where `ids` are those of `old`.
pub(crate) fn carry_over(ids: &Ids, old: &Json, new: &Json, latest: &mut Id) -> Ids {
    let mut fresh = Ids::new(Id::SCENE);
    fresh.fit(new, latest);
    let (before, after) = (owners(ids, old), owners(&fresh, new));
    let mut known = HashMap::new();
    // The first of each is the scene itself.
    let layers = pairs(&keys_of(&before[1..]), &keys_of(&after[1..]));
    for (old, new) in layers.into_iter().map(|(old, new)| (old + 1, new + 1)).chain([(0, 0)]) {
        let [(old_ids, old_keys), (new_ids, new_keys)] = [before[old], after[new]];
        known.insert(new_ids.id, old_ids.id);
        let [old_frames, new_frames] =
            [old_keys, new_keys].map(|keys| Vec::from_iter(items(keys, KEYFRAMES)));
        for (old, new) in pairs(&old_frames, &new_frames) {
            known.insert(new_ids.keyframes[new].id, old_ids.keyframes[old].id);
        }
    }
    rename(&mut fresh, &known);
    fresh
}

fn owners<'a>(ids: &'a Ids, values: &'a Json) -> Vec<(&'a Ids, &'a Json)> {
    let with_keys = |(path, ids): (splice::Path, _)| Some((ids, splice::get(values, &path)?));
    ids.owners().into_iter().filter_map(with_keys).collect()
}

fn keys_of<'a>(owners: &[(&Ids, &'a Json)]) -> Vec<&'a Json> {
    owners.iter().map(|(_, keys)| *keys).collect()
}

fn rename(ids: &mut Ids, known: &HashMap<Id, Id>) {
    ids.id = known.get(&ids.id).copied().unwrap_or(ids.id);
    let inner = ids.layers.iter_mut().chain(&mut ids.keyframes).chain(ids.mask.as_deref_mut());
    inner.for_each(|ids| rename(ids, known));
}

/// Indices into `old` and `new` of those that are the same thing.
fn pairs(old: &[&Json], new: &[&Json]) -> Vec<(usize, usize)> {
    let mut unchanged: HashMap<String, VecDeque<usize>> = HashMap::new();
    for (index, keys) in old.iter().enumerate() {
        unchanged.entry(keys.to_string()).or_default().push_back(index);
    }
    let mut partners: Vec<_> =
        new.iter().map(|keys| unchanged.get_mut(&keys.to_string())?.pop_front()).collect();

    let mut left: Vec<_> = unchanged.into_values().flatten().collect();
    left.sort_unstable();
    let unpaired: Vec<_> = (0..new.len()).filter(|&index| partners[index].is_none()).collect();
    let candidates = unpaired.iter().flat_map(|&new| left.iter().map(move |&old| (old, new)));
    let scored = |(from, to): (usize, usize)| {
        let likeness = likeness(old[from], new[to])?;
        // With nothing else in common, it has to stand where the other stood.
        let follows_the_same =
            to.checked_sub(1).and_then(|before| partners[before]) == from.checked_sub(1);
        (likeness > 0 || follows_the_same || from == to).then_some((
            likeness,
            follows_the_same,
            from,
            to,
        ))
    };
    let mut scored: Vec<_> = candidates.take(MOST_COMPARISONS).filter_map(scored).collect();
    scored.sort_by_key(|&(likeness, follows, from, to)| {
        (usize::MAX - likeness, !follows, from.abs_diff(to))
    });
    let mut is_taken = vec![false; old.len()];
    for (.., from, to) in scored {
        if partners[to].is_none() && !std::mem::replace(&mut is_taken[from], true) {
            partners[to] = Some(from);
        }
    }
    partners.into_iter().enumerate().filter_map(|(new, old)| Some((old?, new))).collect()
}

/// How much two mappings have in common besides their `type`. `None` if that differs.
fn likeness(one: &Json, other: &Json) -> Option<usize> {
    let weight = |(key, value): (&String, &Json)| match key.as_str() {
        "type" => 0,
        _ if get(other, key) != Some(value) => 0,
        key if TELLING_KEYS.contains(&key) => WEIGHT_OF_A_TELLING_KEY,
        _ => 1,
    };
    let of_keys: usize = one.as_object()?.iter().map(weight).sum();
    let of_layers =
        items(one, LAYERS).iter().filter(|layer| items(other, LAYERS).contains(layer)).count();
    (get(one, "type") == get(other, "type")).then_some(of_keys + of_layers)
}
