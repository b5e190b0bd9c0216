//! Changes of how something is written, which must leave the picture as it is.
//!
//! What one key comes to may depend on whether another is written: a Koch curve loses its usual
//! line once it is given a `fill`. So after any such change, every key of the owner is held to what
//! it came to before. One that has moved is *pinned*: its old value is written out too.

use scene::Fractal;
use serde_json::{Value as Json, json};

use crate::draft::Draft;
use crate::error::{Outcome, impossible};
use crate::id::Id;
use crate::key::{Key, is_auto};
use crate::numbers::{USUAL_DIGITS, is_close, tidy};
use crate::owner::Owner;
use crate::spelling::{coefficients, is_reference, type_and_key, written_out};

/// Keys are compared at so many even times, and at no more than so many of their keyframes.
const EVEN_TIMES: u32 = 7;
const MOST_KEYED_TIMES: usize = 8;

/// These say where a zoom goes, which may magnify any digit.
const EXACT_KEYS: [&str; 2] = ["view", "focus"];

impl Owner {
    /// Times that show about all that its keys do.
    fn telling_times(&self) -> Vec<f64> {
        let Some(duration) = self.duration() else { return vec![0.0] };
        let even = (0..=EVEN_TIMES).map(|step| duration * f64::from(step) / f64::from(EVEN_TIMES));
        even.chain(self.keyframes().iter().take(MOST_KEYED_TIMES).map(|keyframe| keyframe.time))
            .collect()
    }

    /// What a key comes to, or if that is not known and nothing is written, its default.
    pub(crate) fn effective(&self, key: &Key, time: f64) -> Option<Json> {
        let default = || key.resolved.as_ref().map(|key| key.default.clone());
        key.value(time).or_else(|| default().filter(|value| !is_auto(value) && !self.has(key)))
    }

    /// A key's default, unless it has a value of its own outside keyframes.
    fn default_in_use<'a>(&self, key: &'a Key) -> Option<&'a Json> {
        key.resolved.as_ref().map(|key| &key.default).filter(|_| self.own_value(key).is_none())
    }

    /// The one value that a key has throughout, if it has one.
    fn constant(&self, key: &Key) -> Option<Json> {
        let first = self.effective(key, 0.0)?;
        let is_same =
            |&time: &f64| self.effective(key, time).is_some_and(|value| is_close(&value, &first));
        self.telling_times().iter().all(is_same).then(|| key.tidied(first))
    }

    /// Which of its figures is nearest at `time`, with that one's time.
    pub(crate) fn fractal(&self, time: f64) -> Outcome<(f64, &Fractal)> {
        let Some(resolved) = self.resolved().filter(|resolved| !resolved.fractals.is_empty())
        else {
            return impossible("this layer has no figure");
        };
        let last_reached =
            || resolved.fractals.iter().rposition(|(start, _)| *start <= time).unwrap_or(0);
        let (start, fractal) =
            &resolved.fractals[resolved.maps(time).map_or_else(last_reached, |(index, _)| index)];
        Ok((*start, fractal))
    }

    /// The key that holds its figure, if it has one.
    pub(crate) fn fractal_key(&self) -> Option<Key> {
        Some(self.key(type_and_key(&self.resolved()?.fractals.first()?.1).1))
    }

    fn maps_at(&self, time: f64) -> Option<Json> {
        let (_, maps) = self.resolved()?.maps(time)?;
        Some(maps.into_iter().map(|map| json!(coefficients(map))).collect())
    }
}

impl Key {
    /// A value that has been worked out for it, with no more digits than it needs.
    pub(crate) fn tidied(&self, value: Json) -> Json {
        if EXACT_KEYS.contains(&self.name().as_str()) { value } else { tidy(value, USUAL_DIGITS) }
    }
}

impl Draft {
    /// Makes a change that must not show, and pins what it would move. `respelt` names a key whose
    /// values are the same in another form.
    pub(crate) fn rewrite<T>(
        &mut self,
        before: &Owner,
        respelt: Option<&Key>,
        change: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let result = change(self)?;
        self.pin(before, |key| respelt.is_none_or(|respelt| respelt.path != key.path))?;
        let after = self.owner(before.id)?;
        let maps_have_moved = |&time: &f64| {
            before
                .maps_at(time)
                .zip(after.maps_at(time))
                .is_some_and(|(old, new)| !is_close(&old, &new))
        };
        if before.telling_times().iter().any(maps_have_moved) {
            return impossible("written so, the maps would move differently");
        }
        Ok(result)
    }

    /// Gives each chosen key back the value that it had, if it has moved.
    pub(crate) fn pin(&mut self, before: &Owner, is_chosen: impl Fn(&Key) -> bool) -> Outcome {
        let (times, mut after) = (before.telling_times(), self.owner(before.id)?);
        let mut keys: Vec<_> = before.all_keys().filter(is_chosen).collect();
        // One at a time, since one that is pinned may bring back others, or move them.
        while let Some((index, value)) = next_pin(&keys, before, &after, &times)? {
            self.write(&after, &keys.remove(index), after.id, value)?;
            after = self.owner(before.id)?;
        }
        Ok(())
    }

    /// Writes a key's value among an owner's own keys, or in one of its keyframes.
    pub(crate) fn write(&mut self, owner: &Owner, key: &Key, mapping: Id, value: Json) -> Outcome {
        if key.is_fickle() {
            self.spell_out(owner, key)?;
        }
        key.write(self, &self.path_of(mapping)?, value)
    }

    /// Gives a key's group keys wherever it has a plain value.
    pub(crate) fn spell_out(&mut self, owner: &Owner, key: &Key) -> Outcome {
        let paths = |draft: &Self| {
            owner.mappings().into_iter().filter_map(|id| draft.path_of(id).ok()).collect::<Vec<_>>()
        };
        paths(self).iter().try_for_each(|mapping| key.spell_out(self, mapping))
    }

    /// Writes what a key comes to, in the last place where it is written by `time`.
    pub(crate) fn write_out(&mut self, id: Id, name: &str, time: f64) -> Outcome {
        let owner = self.owner(id)?;
        let key = owner.key(name);
        if owner.fractal_key().is_some_and(|own| own.path == key.path) {
            return self.write_out_fractal(id, owner.fractal(time)?.0);
        }
        let (mapping, _) = owner.last_written(&key, time);
        let start = owner
            .keyframes()
            .iter()
            .find(|keyframe| keyframe.id == mapping)
            .map_or(0.0, |keyframe| keyframe.time);
        let Some(value) = owner.effective(&key, start) else {
            return impossible(format!("no plain value stands for what `{name}` comes to"));
        };
        self.rewrite(&owner, None, |draft| draft.write(&owner, &key, mapping, key.tidied(value)))
    }

    /// Writes out the figure of the key at `start`, unless it is written out already.
    pub(crate) fn write_out_fractal(&mut self, id: Id, start: f64) -> Outcome {
        let owner = self.owner(id)?;
        let (_, fractal) = owner.fractal(start)?;
        let key = owner.key(type_and_key(fractal).1);
        let (mapping, written) = owner.last_written(&key, start);
        if !written.as_ref().is_none_or(is_reference) {
            return Ok(());
        }
        self.rewrite(&owner, None, |draft| draft.write(&owner, &key, mapping, written_out(fractal)))
    }
}

/// The index of a key that has moved, and the value that brings it back.
fn next_pin(
    keys: &[Key],
    before: &Owner,
    after: &Owner,
    times: &[f64],
) -> Outcome<Option<(usize, Json)>> {
    let with_lost_start = |(index, key)| Some((index, lost_start(key, before, after)?));
    if let Some(pin) = keys.iter().enumerate().find_map(with_lost_start) {
        return Ok(Some(pin));
    }
    let Some(index) = keys.iter().position(|key| has_moved(key, before, after, times)) else {
        return Ok(None);
    };
    let key = &keys[index];
    let is_free = after.mentions(key).is_empty() && after.own_value(key).is_none_or(is_auto);
    match before.constant(key).filter(|_| is_free) {
        Some(value) => Ok(Some((index, value))),
        None => {
            impossible(format!("no one value stands for what `{}` does over the clip", key.name()))
        }
    }
}

/// Even a key with keyframes starts from its default, which may depend on other keys. This is the
/// old default, if it is now another.
fn lost_start(old: &Key, before: &Owner, after: &Owner) -> Option<Json> {
    let new = after.key(&old.name());
    let (old_start, new_start) = (before.default_in_use(old)?, after.default_in_use(&new)?);
    (old_start != new_start && !after.mentions(&new).is_empty()).then(|| old_start.clone())
}

fn has_moved(old: &Key, before: &Owner, after: &Owner, times: &[f64]) -> bool {
    let new = after.key(&old.name());
    times.iter().any(|&time| {
        let values = before.effective(old, time).zip(after.effective(&new, time));
        values.is_some_and(|(old, new)| !is_close(&old, &new))
    })
}
