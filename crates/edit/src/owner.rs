//! A layer or the scene itself, as it is in one draft: its keys, its keyframes, and their times.

use std::sync::Arc;

use scene::{Handles, Resolved};
use serde_json::Value as Json;
use splice::{Path, Step};
use syntax::normalize;

use crate::draft::{Draft, Loaded};
use crate::error::{Error, Outcome};
use crate::id::{Id, KEYFRAMES, MASK, items};
use crate::key::Key;

/// Times that are closer than this many seconds are the same. Written times have six decimals.
const SAME_TIME: f64 = 2e-6;

pub(crate) fn is_same_time(one: f64, other: f64) -> bool {
    (one - other).abs() < SAME_TIME
}

/// It does not follow later changes of the draft, so it can be held against them.
pub(crate) struct Owner {
    pub id: Id,
    pub path: Path,
    keyframe_ids: Vec<Id>,
    values: Arc<Json>,
    pub loaded: Arc<Loaded>,
}

/// One whose time could be read.
#[derive(Clone, Copy)]
pub(crate) struct Keyframe<'a> {
    pub id: Id,
    pub time: f64,
    pub keys: &'a Json,
}

/// A key's value in a keyframe.
#[derive(Clone, Copy)]
pub(crate) struct Mention<'a> {
    pub keyframe: Keyframe<'a>,
    pub value: &'a Json,
    /// Whether the value is under `between`, and says only how far a change has come.
    pub is_waypoint: bool,
}

impl Draft {
    pub(crate) fn owner(&self, id: Id) -> Outcome<Owner> {
        let (path, ids) = self.ids.owner(id).ok_or(Error::Gone)?;
        Ok(self.owner_at(path, ids))
    }

    pub(crate) fn owner_at(&self, path: Path, ids: &crate::id::Ids) -> Owner {
        let keyframe_ids = ids.keyframes.iter().map(|keyframe| keyframe.id).collect();
        let (values, loaded) = (Arc::clone(&self.values), Arc::clone(self.loaded()));
        Owner { id: ids.id, path, keyframe_ids, values, loaded }
    }

    /// Where a layer or a keyframe now stands.
    pub(crate) fn path_of(&self, id: Id) -> Outcome<Path> {
        let of_keyframe = || Some(self.ids.keyframe(id)?.1);
        self.ids.owner(id).map(|(path, _)| path).or_else(of_keyframe).ok_or(Error::Gone)
    }
}

impl Owner {
    pub(crate) fn keys(&self) -> &Json {
        splice::get(&self.values, &self.path).unwrap_or(&Json::Null)
    }

    /// `None` if a mistake kept reading from getting this far.
    pub(crate) fn resolved(&self) -> Option<&Resolved> {
        let (mut resolved, mut steps) = (&self.loaded.resolved, self.path.iter());
        while let Some(step) = steps.next() {
            resolved = match (step, steps.clone().next()) {
                (Step::Key(key), _) if key == MASK => resolved.mask.as_deref()?,
                (_, Some(&Step::Index(index))) => steps.next().and(resolved.layers.get(index))?,
                _ => return None,
            };
        }
        Some(resolved)
    }

    /// `None` if the scene has no picture.
    pub(crate) fn handles(&self, time: f64) -> Option<Handles> {
        let [_, Step::Index(outermost), steps @ ..] = &self.path[..] else { return None };
        let mut handles = self.loaded.scene.as_ref().ok()?.handles_of(*outermost, time)?;
        for step in steps {
            match step {
                Step::Key(key) if key == MASK => handles = *handles.mask?,
                Step::Index(index) => handles = handles.inside.into_iter().nth(*index)?,
                Step::Key(_) => {}
            }
        }
        Some(handles)
    }

    pub(crate) fn duration(&self) -> Option<f64> {
        self.loaded.timeline?.duration()
    }

    /// Every key that it could have.
    pub(crate) fn all_keys(&self) -> impl Iterator<Item = Key> {
        self.resolved().into_iter().flat_map(|resolved| &resolved.keys).map(Key::of)
    }

    /// The key with this name. The name of a group stands for its shorthand.
    pub(crate) fn key(&self, name: &str) -> Key {
        let (key, inner) = self.key_and_inner(name);
        if inner.is_empty() { key } else { Key::named(name) }
    }

    /// The key that a name starts with, and the steps that go on into its value.
    pub(crate) fn key_and_inner<'a>(&self, name: &'a str) -> (Key, Vec<&'a str>) {
        let steps: Vec<_> = name.split('.').collect();
        let keys = self.resolved().map_or(&[][..], |resolved| &resolved.keys);
        let names: Vec<_> = keys.iter().map(|key| normalize(&key.path.join("."))).collect();
        let found = (1..=steps.len()).rev().find_map(|length| {
            let wanted = normalize(&steps[..length].join("."));
            let is_its_shorthand = |index: &usize| {
                let key = &keys[*index];
                let is_in_group =
                    names[*index].rsplit_once('.').is_some_and(|(group, _)| group == wanted);
                let goes_into_list =
                    steps.get(length).is_none_or(|step| step.parse::<usize>().is_ok());
                is_in_group && goes_into_list && Key::of(key).is_shorthand()
            };
            let index = names
                .iter()
                .position(|own| *own == wanted)
                .or_else(|| (0..keys.len()).find(is_its_shorthand))?;
            Some((Key::of(&keys[index]), steps[length..].to_vec()))
        });
        found.unwrap_or_else(|| (Key::named(name), Vec::new()))
    }

    /// In order of time.
    pub(crate) fn keyframes(&self) -> Vec<Keyframe<'_>> {
        let times = self.resolved().map_or(&[][..], |resolved| &resolved.keyframe_times);
        let all = self.keyframe_ids.iter().zip(times).zip(items(self.keys(), KEYFRAMES));
        let mut keyframes: Vec<_> = all
            .filter_map(|((&id, &time), keys)| Some(Keyframe { id, time: time?, keys }))
            .collect();
        keyframes.sort_by(|one, other| one.time.total_cmp(&other.time));
        keyframes
    }

    /// Its own keys, and those of each keyframe, whether or not its time can be read.
    pub(crate) fn mappings(&self) -> Vec<Id> {
        [self.id].into_iter().chain(self.keyframe_ids.iter().copied()).collect()
    }

    /// A key's value outside keyframes, if one is written.
    pub(crate) fn own_value(&self, key: &Key) -> Option<&Json> {
        key.find(self.keys()).map(|(_, value)| value)
    }

    /// In order of time.
    pub(crate) fn mentions(&self, key: &Key) -> Vec<Mention<'_>> {
        let waypoint = key.as_waypoint();
        let mention = |keyframe| {
            let Keyframe { keys, .. } = keyframe;
            let plain = key.find(keys).map(|(_, value)| (value, false));
            let (value, is_waypoint) = plain.or_else(|| Some((waypoint.find(keys)?.1, true)))?;
            Some(Mention { keyframe, value, is_waypoint })
        };
        self.keyframes().into_iter().filter_map(mention).collect()
    }

    pub(crate) fn mention_at(&self, key: &Key, time: f64) -> Option<Mention<'_>> {
        self.mentions(key).into_iter().find(|mention| is_same_time(mention.keyframe.time, time))
    }

    /// Whether a key is written anywhere.
    pub(crate) fn has(&self, key: &Key) -> bool {
        self.own_value(key).is_some() || !self.mentions(key).is_empty()
    }

    /// The last value that is written for a key at or before `time`, or else its default; and the
    /// keyframe or owner that it is written in.
    pub(crate) fn last_written(&self, key: &Key, time: f64) -> (Id, Option<Json>) {
        let is_reached = |mention: &&Mention<'_>| {
            !mention.is_waypoint && mention.keyframe.time < time + SAME_TIME
        };
        match self.mentions(key).iter().rfind(is_reached) {
            Some(mention) => (mention.keyframe.id, Some(mention.value.clone())),
            None => {
                let default = || Some(key.resolved.as_ref()?.default.clone());
                (self.id, self.own_value(key).cloned().or_else(default))
            }
        }
    }
}
