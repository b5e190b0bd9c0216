//! Setting a key at a time, taking its value away, and writing it in another form.

use serde_json::{Value as Json, json};
use splice::Step;

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, key_of};
use crate::intent::Form;
use crate::key::{Key, is_auto};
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
            return self.set_inside(&owner, &key, &inner, time, value);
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

    /// Sets a part of a key's value, and leaves the rest as it is at `time`.
    fn set_inside(
        &mut self,
        owner: &Owner,
        key: &Key,
        inner: &[&str],
        time: f64,
        value: Json,
    ) -> Outcome {
        if owner.fractal_key().is_some_and(|own| own.path == key.path) {
            for start in owner.starts_to_change(time)? {
                self.write_out_fractal(owner.id, start)?;
                let mapping = self.path_of(self.owner(owner.id)?.last_written(key, start).0)?;
                self.set_within(key_of(&mapping, &key.name()), inner, value.clone())?;
            }
            return Ok(());
        }
        let is_written_here = owner
            .mention_at(key, time)
            .map_or(owner.mentions(key).is_empty(), |here| !here.is_waypoint);
        let written =
            owner.last_written(key, time).1.filter(|value| value.is_array() || value.is_object());
        let reached = key.value(time).map(|value| key.tidied(value));
        let mut whole = if is_written_here { written.or(reached) } else { reached.or(written) }
            .unwrap_or_default();
        let part = inner.iter().try_fold(&mut whole, |part, step| match part {
            Json::Array(items) => items.get_mut(step.parse::<usize>().ok()?),
            Json::Object(keys) => Some(keys.entry(*step).or_insert(json!({}))),
            _ => None,
        });
        *part.ok_or(Error::Gone)? = value;
        self.set_value(owner.id, &key.name(), time, whole)
    }

    /// Follows steps into the figure that is written at `path`, whatever form its maps have.
    fn set_within(&mut self, mut path: splice::Path, steps: &[&str], value: Json) -> Outcome {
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
        self.set(&path, value)
    }

    pub(crate) fn unset(&mut self, id: Id, name: &str, time: f64) -> Outcome {
        let owner = self.owner(id)?;
        // The name of a group stands for all of it.
        let key = Some(owner.key(name))
            .filter(|key| key.path.len() == name.split('.').count())
            .unwrap_or(Key::named(name));
        if let Some(mention) = owner.mention_at(&owner.key(name), time) {
            return self.remove_mention(id, name, mention.keyframe.id);
        }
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
