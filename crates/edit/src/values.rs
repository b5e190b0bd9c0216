//! Setting a key at a time, taking its value away, and writing it in another form.

use serde_json::{Value as Json, json};
use splice::Step;
use syntax::normalize;

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, key_of};
use crate::intent::Form;
use crate::key::{Key, is_auto};
use crate::numbers::{has_formula, plus_pair};
use crate::owner::{Owner, is_same_time};

impl Owner {
    /// Whether a value that is set at `time` goes into a keyframe. At 0, the owner's own keys are
    /// the keyframe.
    pub(crate) fn is_keyed_at(&self, key: &Key, time: f64) -> bool {
        let is_here = self.keyframes().iter().any(|keyframe| is_same_time(keyframe.time, time));
        let is_later = !is_same_time(time, 0.0) && self.duration().is_some();
        // A key of `adjust` is known only once it is written.
        let may_animate = key.can_animate()
            || (key.resolved.is_none() && key.path[0] == "adjust" && key.path.len() > 2);
        self.mention_at(key, time).is_some()
            || (may_animate && is_later && (is_here || !self.mentions(key).is_empty()))
    }
}

impl Draft {
    pub(crate) fn set_value(&mut self, id: Id, name: &str, time: f64, value: Json) -> Outcome {
        let owner = self.owner(id)?;
        let (key, inner) = owner.key_and_inner(name);
        if !inner.is_empty() {
            return self.set_inside(&owner, &key, &inner, time, Some(value));
        }
        // A mapping in place of a whole group is no value of its shorthand.
        let is_whole_group = value.is_object() && key.path.len() > name.split('.').count();
        if is_whole_group {
            return self.write(&owner, &Key::named(name), id, value);
        }
        let name = &key.name();
        let mapping = if owner.is_keyed_at(&key, time) { self.key_at(id, name, time)? } else { id };
        let owner =
            if mapping == id && key.resolved.is_none() { owner } else { self.settled(id, name)? };
        let key = owner.key(name);
        if let Some(waypoint) = owner.mention_at(&key, time).filter(|mention| mention.is_waypoint) {
            self.leave_waypoint(&owner, &key, waypoint)?;
        }
        self.write(&owner, &key, mapping, value)
    }

    pub(crate) fn nudge(&mut self, id: Id, name: &str, time: f64, to: &Json) -> Outcome {
        let owner = self.owner(id)?;
        let key = owner.key(name);
        let written = owner.last_written(&key, time).1.filter(has_formula);
        let moved = written.zip(key.value(time)).and_then(|(written, now)| {
            let by = |axis: usize| {
                let part = |value: &Json| value.get(axis).unwrap_or(value).as_f64();
                Some(part(to)? - part(&now)?)
            };
            Some(plus_pair(&written, [by(0)?, by(1)?]))
        });
        self.set_value(id, name, time, moved.unwrap_or(to.clone()))
    }

    pub(crate) fn set_in_keyframe(&mut self, keyframe: Id, name: &str, value: Json) -> Outcome {
        let (id, path) = self.ids.keyframe(keyframe).ok_or(Error::Gone)?;
        let owner = self.owner(id)?;
        if let Some(name) = name.strip_prefix("between.") {
            return owner.key(name).as_waypoint().write(self, &path, value);
        }
        let (key, inner) = owner.key_and_inner(name);
        let whole = self.get(&path).and_then(|keys| key.find(keys)).ok_or(Error::Gone)?.1.clone();
        self.write(&owner, &key, keyframe, with_part(whole, &inner, Some(value))?)
    }

    /// Sets a part of a key's value, or takes it away, and leaves the rest as it is at `time`.
    fn set_inside(
        &mut self,
        owner: &Owner,
        key: &Key,
        inner: &[&str],
        time: f64,
        value: Option<Json>,
    ) -> Outcome {
        if owner.fractal_key().is_some_and(|own| own.path == key.path) {
            for start in owner.starts_to_change(time)? {
                self.write_out_fractal(owner.id, start)?;
                let mapping = self.path_of(self.owner(owner.id)?.last_written(key, start).0)?;
                let path = self.follow(key_of(&mapping, &key.name()), inner)?;
                match &value {
                    Some(value) => self.set(&path, value.clone())?,
                    None if self.get(&path).is_some() => self.remove(&path)?,
                    None => {}
                }
            }
            return Ok(());
        }
        let is_written_here = owner
            .mention_at(key, time)
            .map_or(owner.mentions(key).is_empty(), |here| !here.is_waypoint);
        let written =
            owner.last_written(key, time).1.filter(|value| value.is_array() || value.is_object());
        let reached = key.value(time).map(|value| key.tidied(value));
        let whole = if is_written_here { written.or(reached) } else { reached.or(written) };
        let whole = with_part(whole.unwrap_or(json!({})), inner, value)?;
        self.set_value(owner.id, &key.name(), time, whole)
    }

    /// Follows steps into the figure that is written at `path`, whatever form its maps have.
    fn follow(&mut self, mut path: splice::Path, steps: &[&str]) -> Outcome<splice::Path> {
        for step in steps {
            let is_list = self.get(&path).is_some_and(Json::is_array);
            match step.parse() {
                Ok(index) if is_list => path.push(Step::Index(index)),
                // A flame may be written as its list of maps alone.
                _ if is_list && *step == "maps" => {}
                _ => {
                    let is_row = is_list
                        && self
                            .get(&[&path[..], &[Step::Index(0)]].concat())
                            .is_some_and(|first| !first.is_array() && !first.is_object());
                    match self.get(&path).cloned() {
                        Some(_) if is_row => self.as_mapping(&path)?,
                        Some(maps @ Json::Array(_)) => self.set(&path, json!({"maps": maps}))?,
                        // So may a variation as its weight.
                        Some(weight) if !weight.is_object() => {
                            self.set(&path, json!({"weight": weight}))?;
                        }
                        _ => {}
                    }
                    path.push(Step::Key((*step).into()));
                }
            }
        }
        Ok(path)
    }

    pub(crate) fn unset(&mut self, id: Id, name: &str, time: f64) -> Outcome {
        let owner = self.owner(id)?;
        let (key, inner) = owner.key_and_inner(name);
        if !inner.is_empty() {
            return self.set_inside(&owner, &key, &inner, time, None);
        }
        match owner.mention_at(&key, time) {
            Some(mention) => self.remove_mention(id, name, mention.keyframe.id),
            None => self.remove_own_value(&owner, name),
        }
    }

    pub(crate) fn clear(&mut self, id: Id, name: &str) -> Outcome {
        let (owner, steps) = (self.owner(id)?, name.split('.').map(normalize).collect::<Vec<_>>());
        let is_in_it = |key: &Key| {
            key.path.iter().take(steps.len()).map(|step| normalize(step)).eq(steps.clone())
        };
        for key in owner.all_keys().filter(is_in_it) {
            while let Some(last) =
                self.owner(id)?.mentions(&key).last().map(|last| last.keyframe.id)
            {
                self.remove_mention(id, &key.name(), last)?;
            }
        }
        self.remove_own_value(&self.owner(id)?, name)
    }

    fn remove_own_value(&mut self, owner: &Owner, name: &str) -> Outcome {
        // The name of a group stands for all of it.
        let key = Some(owner.key(name))
            .filter(|key| key.path.len() == name.split('.').count())
            .unwrap_or(Key::named(name));
        match key.find(owner.keys()) {
            Some((place, _)) => self.remove(&[owner.path.clone(), place].concat()),
            None => Ok(()),
        }
    }

    pub(crate) fn respell(&mut self, id: Id, name: &str, time: f64, form: Form) -> Outcome {
        let owner = self.owner(id)?;
        let (key, inner) = owner.key_and_inner(name);
        if matches!(form, Form::Letters | Form::Parts) {
            let map = inner.last().and_then(|index| index.parse().ok());
            return map.map_or_else(
                || impossible(format!("`{name}` is no map")),
                |map| self.respell_map(id, map, time, form),
            );
        } else if form == Form::Keys {
            return self.rewrite(&owner, None, |draft| draft.spell_out(&owner, &key));
        }
        if owner.last_written(&key, time).1.as_ref().is_some_and(is_auto) || !owner.has(&key) {
            self.write_out(id, name, time)?;
        }
        let owner = self.owner(id)?;
        let (mapping, plain) = owner.last_written(&key, time);
        let Some(plain) = plain.filter(|value| !value.is_array() && !value.is_object()) else {
            return Ok(());
        };
        // A key that takes several colours takes a list of them, and the others a `gradient`.
        let takes_list = form == Form::Pair || key.path.last().is_some_and(|last| last == "colors");
        let value =
            if takes_list { json!([plain, plain]) } else { json!({"gradient": [plain, plain]}) };
        self.rewrite(&owner, Some(&key), |draft| draft.write(&owner, &key, mapping, value))
    }
}

/// A value in which what the steps lead to is another, or is gone.
fn with_part(mut whole: Json, steps: &[&str], part: Option<Json>) -> Outcome<Json> {
    let Some((step, rest)) = steps.split_first() else { return Ok(part.unwrap_or_default()) };
    let goes = rest.is_empty() && part.is_none();
    match (&mut whole, step.parse::<usize>()) {
        (Json::Array(items), Ok(index)) if index < items.len() && goes => drop(items.remove(index)),
        (Json::Array(items), Ok(index)) if index < items.len() => {
            items[index] = with_part(items[index].take(), rest, part)?;
        }
        (Json::Object(keys), _) if goes => drop(keys.shift_remove(*step)),
        (Json::Object(keys), _) => {
            let inner = keys.entry(*step).or_insert(json!({}));
            *inner = with_part(inner.take(), rest, part)?;
        }
        _ => return Err(Error::Gone),
    }
    Ok(whole)
}
