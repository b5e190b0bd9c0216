//! Changing a map's shape, in the form that it is written in.
//!
//! A drag gives what the map should be as it is *shown*: after `adjust`, and on its way in a morph.
//! Only the difference from what is shown now is written, as an addition to each number. So a
//! formula stays a formula, and nothing that `adjust` does to any map is baked in.

use ifs_core::{Map, Parts, System};
use kurbo::{Affine, Vec2};
use scene::Fractal;
use serde_json::{Value as Json, json};
use splice::Step;

use super::figure::{LARGER_THAN_THE_WHOLE, MOST_STRETCH};
use super::references::is_called;
use super::space::respelt;
use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, get, key_of};
use crate::intent::Form;
use crate::key::{Key, is_auto};
use crate::numbers::{has_formula, plus, plus_pair};
use crate::owner::Owner;
use crate::spelling::{LETTERS, coefficients, in_letters, in_parts, keys_of_row};

const PARTS: [&str; 4] = ["scale", "shear", "rotate", "translate"];

/// These go by what the figure looks like, and may tip over at the least change of it.
const TOUCHY_KEYS: [&str; 3] = ["foliage", "color.by", "color.colors"];

/// What is added to each of a map's keys: one number, or for `scale` and `translate`, two.
struct Difference(Vec<(&'static str, [f64; 2])>);

impl Difference {
    fn between(old: &Map, new: Affine) -> Self {
        let letters = LETTERS.into_iter().zip(coefficients(new)).zip(old.coefficients());
        let mut all: Vec<_> = letters.map(|((key, new), old)| (key, [new - old; 2])).collect();
        let (old, new) = (old.parts(), parts_near(new, old.parts()));
        let [scale, translate] =
            [new.scale - old.scale, new.translate - old.translate].map(|by| [by.x, by.y]);
        all.extend(PARTS.into_iter().zip([
            scale,
            [new.shear - old.shear; 2],
            [new.rotate - old.rotate; 2],
            translate,
        ]));
        Self(all)
    }

    fn of(&self, key: &str) -> Option<[f64; 2]> {
        self.0.iter().find(|(own, _)| *own == key).map(|(_, by)| *by)
    }
}

/// A transform's parts, with the angle and the mirroring that are nearest to those of `old`.
fn parts_near(transform: Affine, old: Parts) -> Parts {
    let plain = Map::new(coefficients(transform)).parts();
    // Half a turn, with both axes mirrored, is the same map.
    let half_turns = ((old.rotate - plain.rotate) / 180.0).round();
    let sign = if half_turns % 2.0 == 0.0 { 1.0 } else { -1.0 };
    Parts { rotate: plain.rotate + 180.0 * half_turns, scale: plain.scale * sign, ..plain }
}

/// `written` with a difference added, where it is the value of `key` or else that is left out.
fn moved(key: &str, written: Option<&Json>, by: [f64; 2]) -> Option<Json> {
    let blank = match key {
        "scale" => json!(1),
        "translate" => json!([0, 0]),
        _ => json!(0),
    };
    let old = written.filter(|value| !is_auto(value)).unwrap_or(&blank);
    let new =
        if matches!(key, "scale" | "translate") { plus_pair(old, by) } else { plus(old, by[0]) };
    (new != *old).then_some(new)
}

impl Draft {
    pub(crate) fn move_map(&mut self, layer: Id, index: usize, time: f64, to: [f64; 6]) -> Outcome {
        let owner = self.owner(layer)?;
        let ((_, fractal), own) = (owner.fractal(time)?, owner.map(index, time)?);
        let all_shown =
            owner.resolved().and_then(|resolved| resolved.maps(time)).map(|(_, maps)| maps);
        let shown = all_shown
            .as_ref()
            .and_then(|maps| maps.get(index))
            .map_or(own.clone(), |&map| Map::new(coefficients(map)));
        let mut wanted = Map::new(to).transform();
        if let Fractal::System(system) = fractal {
            // It might still converge on average, but as a haze without bounds.
            if Map::new(to).contraction() > MOST_STRETCH && shown.contraction() <= MOST_STRETCH {
                return impossible(LARGER_THAN_THE_WHOLE);
            }
            let shift = (wanted.translation() - shown.transform().translation())
                * owner.units_at(time, system, all_shown);
            wanted = wanted.with_translation(shown.transform().translation() + shift);
        }
        let difference = Difference::between(&shown, wanted);
        let adjusted = owner.adjusted_keys(own, index);
        let in_parts = adjusted.iter().any(|key| PARTS[..3].contains(&key.path[2].as_str()));
        let mut whole = difference.0.clone();
        for key in &adjusted {
            if self.move_adjusted(&owner, key, time, &difference, own)? {
                whole.retain(|(name, _)| *name != key.path[2]);
            }
        }
        let new = applied(own, &Difference(whole), in_parts);
        for start in owner.starts_to_change(time)? {
            let list = self.list_of_maps(layer, start)?;
            self.reshape(
                &[&list[..], &[Step::Index(index)]].concat(),
                &Difference::between(own, new),
            )?;
        }
        // Where one of them follows a morph, it is left to do so.
        let mut pinned = self.clone();
        if pinned.pin(&owner, |key| TOUCHY_KEYS.contains(&key.name().as_str())).is_ok() {
            *self = pinned;
        }
        Ok(())
    }

    /// Adds to a key of `adjust`: at a keyframe of its own only there, and otherwise throughout.
    /// Returns whether it was only there.
    fn move_adjusted(
        &mut self,
        owner: &Owner,
        key: &Key,
        time: f64,
        difference: &Difference,
        own: &Map,
    ) -> Outcome<bool> {
        let name = key.path[2].as_str();
        let Some(mut by) = difference.of(name) else { return Ok(false) };
        // There, a mirroring map's `scale` is written as if it did not mirror.
        by[1] *= if name == "scale" { own.parts().scale.y.signum() } else { 1.0 };
        let here = owner
            .mention_at(key, time)
            .filter(|mention| !mention.is_waypoint && !is_auto(mention.value));
        let keyed = here.map_or_else(|| owner.mentions(key), |here| vec![here]);
        let keyed = keyed
            .into_iter()
            .filter(|mention| !mention.is_waypoint)
            .map(|mention| (mention.keyframe.id, mention.value));
        let own_value =
            owner.own_value(key).filter(|_| here.is_none()).map(|value| (owner.id, value));
        for (mapping, value) in
            own_value.into_iter().chain(keyed).filter(|(_, value)| !is_auto(value))
        {
            if let Some(new) = moved(name, Some(value), by) {
                self.write(owner, key, mapping, new)?;
            }
        }
        Ok(here.is_some())
    }

    /// Adds a difference to the map that is written at `path`.
    fn reshape(&mut self, path: &[Step], difference: &Difference) -> Outcome {
        let map = self.get(path).cloned().ok_or(Error::Gone)?;
        let has = |key: &str| get(&map, key).is_some_and(|value| !is_auto(value));
        let has_letters = map.is_array() || LETTERS[..4].iter().any(|letter| has(letter));
        let has_translate = has("translate") || !(has_letters || has("e") || has("f"));
        let linear = if has_letters { &LETTERS[..4] } else { &PARTS[..3] };
        let shift = if has_translate { &PARTS[3..] } else { &LETTERS[4..] };
        for &key in linear.iter().chain(shift) {
            let in_row =
                LETTERS.iter().position(|letter| *letter == key).filter(|_| map.is_array());
            let place = [path, &[in_row.map_or(Step::Key(key.into()), Step::Index)]].concat();
            if let Some(new) = difference.of(key).and_then(|by| moved(key, self.get(&place), by)) {
                self.set(&place, new)?;
            }
        }
        Ok(())
    }

    /// Writes a map by its letters or its parts.
    pub(crate) fn respell_map(
        &mut self,
        layer: Id,
        index: usize,
        time: f64,
        form: Form,
    ) -> Outcome {
        let owner = self.owner(layer)?;
        let (start, shape) = match owner.fractal(time)? {
            (start, Fractal::System3d(system)) => {
                (start, respelt(system.maps().get(index).ok_or(Error::Gone)?, form)?)
            }
            (start, _) if form == Form::Parts => (start, in_parts(owner.map(index, time)?.parts())),
            (start, _) => (start, in_letters(owner.map(index, time)?)),
        };
        self.rewrite(&owner, None, |draft| {
            let path = [&draft.list_of_maps(layer, start)?[..], &[Step::Index(index)]].concat();
            draft.as_mapping(&path)?;
            let old = draft.get(&path).and_then(Json::as_object).cloned().unwrap_or_default();
            let is_of_shape =
                |key: &str| LETTERS.contains(&key) || PARTS.contains(&key) || key == "matrix";
            let (old_shape, others): (Vec<_>, Vec<_>) =
                old.into_iter().partition(|(key, _)| is_of_shape(&syntax::normalize(key)));
            if old_shape.iter().any(|(_, value)| has_formula(value)) {
                return impossible("this map has a formula, which the other form has no place for");
            }
            let (name, others): (Vec<_>, Vec<_>) =
                others.into_iter().partition(|(key, _)| key == "name");
            draft.set(&path, name.into_iter().chain(shape).chain(others).collect())
        })
    }

    /// Gives a map that is written as a row of numbers their names, so that it can take other keys.
    pub(crate) fn as_mapping(&mut self, path: &[Step]) -> Outcome {
        let Some(Json::Array(row)) = self.get(path) else { return Ok(()) };
        self.set(path, keys_of_row(row))
    }

    /// Sets a key of the map that is written at `path`.
    pub(super) fn set_in_map(&mut self, path: &[Step], key: &str, value: Json) -> Outcome {
        self.as_mapping(path)?;
        self.set(&key_of(path, key), value)
    }
}

/// A map with a difference added, to its parts or to its letters.
fn applied(map: &Map, difference: &Difference, in_parts: bool) -> Affine {
    let by = |key: &str| difference.of(key).unwrap_or_default();
    // A shift that has been dealt with is missing under one of its two spellings.
    let shift =
        difference.of("translate").map_or(Vec2::ZERO, |_| Vec2::new(by("e")[0], by("f")[0]));
    let linear = if in_parts {
        let (old, [x, y]) = (map.parts(), by("scale"));
        let scale = old.scale + Vec2::new(x, y);
        Map::from_parts(Parts {
            scale,
            shear: old.shear + by("shear")[0],
            rotate: old.rotate + by("rotate")[0],
            ..old
        })
    } else {
        Map::new(std::array::from_fn(|index| map.coefficients()[index] + by(LETTERS[index])[0]))
    };
    linear.transform().with_translation(map.transform().translation() + shift)
}

impl Owner {
    /// The keys of `adjust` that say something of a map's shape.
    fn adjusted_keys(&self, map: &Map, index: usize) -> Vec<Key> {
        let says_something = |key: &Key| {
            let keyed = self.mentions(key).into_iter().map(|mention| mention.value);
            self.own_value(key).into_iter().chain(keyed).any(|value| !is_auto(value))
        };
        let is_of_its_shape = |key: &Key| match &key.path[..] {
            [adjust, called, name] => {
                adjust == "adjust"
                    && is_called(map.name(), index, called)
                    && (LETTERS.contains(&name.as_str()) || PARTS.contains(&name.as_str()))
            }
            _ => false,
        };
        self.all_keys().filter(|key| is_of_its_shape(key) && says_something(key)).collect()
    }

    /// A length in a system's own plane, for each unit in the plane that is shown. The two differ
    /// in a morph between figures of different sizes.
    fn units_at(&self, time: f64, system: &System, shown: Option<Vec<Affine>>) -> f64 {
        let key = self.key("system");
        let is_morphing = key
            .resolved
            .and_then(|key| key.change(time))
            .is_some_and(|change| change.progress > 0.0);
        let maps = shown
            .filter(|_| is_morphing)
            .into_iter()
            .flatten()
            .map(|map| Map::new(coefficients(map)));
        let size = |system: &System| system.bounds().size().max_side();
        let ratio = System::new(maps.collect()).map_or(1.0, |shown| size(system) / size(&shown));
        if ratio.is_normal() { ratio } else { 1.0 }
    }
}
