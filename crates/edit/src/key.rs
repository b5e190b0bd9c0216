//! Where a key's value stands in a mapping, given that `glow: red` is `glow: {color: red}`.

use scene::ResolvedKey;
use serde_json::{Value as Json, json};
use splice::{Path, Step};

use crate::draft::Draft;
use crate::error::Outcome;
use crate::id::{get, key_of};

/// The groups in which a plain value stands for one key or another, by what it looks like. So
/// nothing is ever written there in short.
const FICKLE: [&str; 1] = ["garland"];

/// A key, such as `glow.radius`.
#[derive(Clone)]
pub(crate) struct Key {
    /// The groups that it is in, and then its own name.
    pub path: Vec<String>,
    /// For each of those groups, the key that a plain value in its place stands for.
    shorthands: Vec<Option<&'static str>>,
    /// `None` if the scene has no such key, or has not been read that far.
    pub resolved: Option<ResolvedKey>,
}

impl Key {
    pub(crate) fn of(resolved: &ResolvedKey) -> Self {
        let ResolvedKey { path, shorthands, .. } = resolved.clone();
        Self { path, shorthands, resolved: Some(resolved.clone()) }
    }

    /// One of which only the name is known.
    pub(crate) fn named(name: &str) -> Self {
        let path: Vec<String> = name.split('.').map(String::from).collect();
        Self { shorthands: vec![None; path.len() - 1], path, resolved: None }
    }

    pub(crate) fn name(&self) -> String {
        self.path.join(".")
    }

    pub(crate) fn can_animate(&self) -> bool {
        self.resolved.as_ref().is_some_and(|key| key.can_animate)
    }

    /// What it comes to, if a plain value says that.
    pub(crate) fn value(&self, time: f64) -> Option<Json> {
        self.resolved.as_ref()?.value(time)
    }

    /// Whether a plain value in place of its innermost group stands for it.
    pub(crate) fn is_shorthand(&self) -> bool {
        self.shorthands.last().is_some_and(|&short| short == self.path.last().map(String::as_str))
    }

    /// The path to its value from some keys, and the value, if they have one.
    pub(crate) fn find<'a>(&self, mut keys: &'a Json) -> Option<(Path, &'a Json)> {
        let mut path = Path::new();
        for (depth, name) in self.path.iter().enumerate() {
            keys = get(keys, name)?;
            path.push(Step::Key(name.clone()));
            if depth + 1 < self.path.len() && !keys.is_object() {
                let is_short = depth + 2 == self.path.len() && self.is_shorthand();
                return is_short.then_some((path, keys));
            }
        }
        Some((path, keys))
    }

    /// Writes its value in the mapping at `mapping`, in short where that is allowed.
    pub(crate) fn write(&self, draft: &mut Draft, mapping: &[Step], value: Json) -> Outcome {
        let (own, groups) = self.path.split_last().expect("a key has a name");
        let mut path = mapping.to_vec();
        for (depth, (group, shorthand)) in groups.iter().zip(&self.shorthands).enumerate() {
            path = key_of(&path, group);
            let written = draft.get(&path).cloned();
            let may_be_short =
                depth + 1 == groups.len() && self.is_shorthand() && !self.is_fickle();
            match (written, shorthand) {
                (Some(Json::Object(_)), _) => {}
                _ if may_be_short && !value.is_object() => return draft.set(&path, value),
                (Some(plain), Some(shorthand)) => draft.set(&path, json!({*shorthand: plain}))?,
                _ => {}
            }
        }
        draft.set(&key_of(&path, own), value)
    }

    pub(crate) fn is_fickle(&self) -> bool {
        self.path.len() > 1 && FICKLE.contains(&self.path[0].as_str())
    }

    /// Gives its outermost group keys in the mapping at `mapping`, if that has a plain value there.
    pub(crate) fn spell_out(&self, draft: &mut Draft, mapping: &[Step]) -> Outcome {
        let path = key_of(mapping, &self.path[0]);
        match (draft.get(&path).filter(|value| !value.is_object()), self.shorthands.first()) {
            (Some(plain), Some(&Some(shorthand))) => draft.set(&path, json!({shorthand: plain})),
            _ => Ok(()),
        }
    }

    /// Takes it out of a keyframe, with any groups that it leaves empty.
    pub(crate) fn take_out(&self, draft: &mut Draft, keyframe: &[Step]) -> Outcome {
        let Some((place, _)) = draft.get(keyframe).and_then(|keys| self.find(keys)) else {
            return Ok(());
        };
        let mut path = [keyframe, &place].concat();
        let is_alone = |group: &[Step]| {
            draft.get(group).and_then(Json::as_object).is_some_and(|keys| keys.len() == 1)
        };
        while path.len() > keyframe.len() + 1 && is_alone(&path[..path.len() - 1]) {
            path.pop();
        }
        draft.remove(&path)
    }

    /// Stands for its entry in a keyframe's `between`.
    pub(crate) fn as_waypoint(&self) -> Self {
        Self { path: vec!["between".into(), self.name()], shorthands: vec![None], resolved: None }
    }
}

/// Whether a value is the word `auto`.
pub(crate) fn is_auto(value: &Json) -> bool {
    value.as_str().is_some_and(|word| syntax::normalize(word) == "auto")
}
