//! Adding, removing and renaming maps.

use scene::Fractal;
use serde_json::{Value as Json, json};
use splice::{Path, Step};
use syntax::normalize;

use super::figure::map_names;
use super::references::{is_called, is_formula};
use crate::draft::Draft;
use crate::error::{Outcome, impossible};
use crate::id::{Id, get, key_of};
use crate::numbers::tidy;
use crate::owner::Owner;

/// A new map's copy is this much smaller than the whole, and has this share of the others' weight.
const NEW_SCALE: f64 = 0.3;
const NEW_SHARE: f64 = 0.08;

/// Where the foot of that copy goes, as shares of the figure's box.
const NEW_PLACE: (f64, f64) = (0.7, 0.4);

/// `adjust` and `only` have meanings of their own for these.
const RESERVED_NAMES: [&str; 2] = ["all", "final"];

fn item(list: &[Step], index: usize) -> Path {
    [list, &[Step::Index(index)]].concat()
}

impl Draft {
    /// It goes at the end, so that no other map's number changes.
    pub(crate) fn add_map(&mut self, layer: Id, like: Option<usize>, time: f64) -> Outcome {
        let owner = self.owner(layer)?;
        let (_, fractal) = owner.fractal(time)?;
        like.map(|index| owner.name_of_map(index, time)).transpose()?;
        for start in owner.starts_to_change(time)? {
            let list = self.list_of_maps(layer, start)?;
            self.keep_colors(&list, fractal)?;
            let mut new = like
                .and_then(|index| self.get(&item(&list, index)).cloned())
                .unwrap_or_else(|| new_map(fractal));
            new.as_object_mut().map(|keys| keys.shift_remove("name"));
            self.insert(&item(&list, map_names(fractal).len()), new)?;
        }
        Ok(())
    }

    /// It goes from every keyframe that has the same figure.
    pub(crate) fn remove_map(&mut self, layer: Id, index: usize, time: f64) -> Outcome {
        let owner = self.owner(layer)?;
        let (_, fractal) = owner.fractal(time)?;
        owner.name_of_map(index, time)?;
        let (same, others): (Vec<_>, Vec<_>) =
            owner.fractals().iter().partition(|(_, other)| other == fractal);
        let lists = same
            .iter()
            .map(|(start, _)| self.list_of_maps(layer, *start))
            .collect::<Outcome<Vec<_>>>()?;
        let (owner, count) = (self.owner(layer)?, map_names(fractal).len());
        for list in lists {
            self.keep_colors(&list, fractal)?;
            self.remove(&item(&list, index))?;
            let final_map = key_of(&list[..list.len() - 1], "final");
            let maps = (0..count - 1).map(|map| item(&list, map)).chain([final_map]);
            maps.into_iter().try_for_each(|map| self.remove_item(&key_of(&map, "xaos"), index))?;
        }
        // A number stands for a map of each of the figures, so with others it cannot be changed.
        let is_alone = others.is_empty();
        if is_alone {
            self.remove_from_lists(&owner, index, count)?;
            self.remove_its_copy(&owner, count)?;
        }
        let mut left: Vec<_> = others.iter().map(|(_, other)| map_names(other)).collect();
        left.push(
            map_names(fractal)
                .into_iter()
                .enumerate()
                .filter(|(own, _)| *own != index)
                .map(|(_, map)| map)
                .collect(),
        );
        self.change_references(&owner, |called| match called.trim().parse::<usize>() {
            Ok(number) if is_alone => (number != index + 1)
                .then(|| (number - usize::from(number > index + 1)).to_string()),
            _ => {
                let has_it = |maps: &Vec<Option<&str>>| {
                    maps.iter().enumerate().any(|(own, map)| is_called(*map, own, called))
                };
                (left.iter().any(has_it) || normalize(called) == "final").then(|| called.into())
            }
        })
    }

    /// Takes a map's entry out of the layer's lists that have one for each map.
    fn remove_from_lists(&mut self, owner: &Owner, index: usize, count: usize) -> Outcome {
        for key in owner.all_keys() {
            let is_by_map = || {
                owner
                    .effective(&owner.key("color.by"), 0.0)
                    .is_some_and(|by| by == "map" || by == "address")
            };
            let is_colors = key.name() == "color.colors" && is_by_map();
            if !is_colors && key.path.last().is_none_or(|last| last != "xaos") {
                continue;
            }
            for mapping in owner.mappings() {
                let mapping = self.path_of(mapping)?;
                let Some((place, list)) = self.get(&mapping).and_then(|keys| key.find(keys)) else {
                    continue;
                };
                // Fewer colours than maps are handed out in turn, and none is any one map's.
                if !is_colors || list.as_array().is_some_and(|colors| colors.len() >= count) {
                    self.remove_item(&[mapping, place].concat(), index)?;
                }
            }
        }
        Ok(())
    }

    /// A layer that is repeated once for each map, with `only: i + 1`, needs one copy fewer.
    fn remove_its_copy(&mut self, owner: &Owner, count: usize) -> Outcome {
        let (only, copies) = (owner.key("only"), owner.key("repeat.count"));
        let goes_by_copy = owner.own_value(&only).and_then(Json::as_str).is_some_and(is_formula);
        if goes_by_copy && owner.own_value(&copies).is_some_and(|copies| copies == count) {
            self.write(owner, &copies, owner.id, json!(count - 1))?;
        }
        Ok(())
    }

    fn remove_item(&mut self, list: &[Step], index: usize) -> Outcome {
        let path = item(list, index);
        if self.get(&path).is_some() { self.remove(&path) } else { Ok(()) }
    }

    /// A flame's maps that have no `color` are spread over the palette, by how many there are.
    fn keep_colors(&mut self, list: &[Step], fractal: &Fractal) -> Outcome {
        let Fractal::Flame(design) = fractal else { return Ok(()) };
        for (index, map) in design.flame.maps.iter().enumerate() {
            let path = item(list, index);
            if self.get(&key_of(&path, "color")).is_none() {
                self.set_in_map(&path, "color", tidy(json!(map.color), 4))?;
            }
        }
        Ok(())
    }

    /// A name ties maps together across keyframes, so all that have it get the new one.
    pub(crate) fn rename_map(&mut self, layer: Id, index: usize, time: f64, name: &str) -> Outcome {
        let owner = self.owner(layer)?;
        let ((_, fractal), old, name) =
            (owner.fractal(time)?, owner.name_of_map(index, time)?, name.trim());
        let is_named = |own: Option<&str>, name: &str| {
            own.is_some_and(|own| normalize(own) == normalize(name))
        };
        let mut renamed = Vec::new();
        for (start, other) in owner.fractals() {
            for (own, map) in map_names(other).into_iter().enumerate() {
                if old.map_or(other == fractal && own == index, |old| is_named(map, old)) {
                    renamed.push((*start, own));
                } else if is_named(map, name) {
                    return impossible(format!("another map is called `{name}` already"));
                }
            }
        }
        if name.parse::<f64>().is_ok()
            || name.contains(['.', '+', '*'])
            || RESERVED_NAMES.contains(&normalize(name).as_str())
        {
            return impossible(format!("`{name}` means something else where a map is named"));
        }
        let lists =
            renamed.iter().map(|&(start, own)| Ok(item(&self.list_of_maps(layer, start)?, own)));
        let (maps, owner) = (lists.collect::<Outcome<Vec<_>>>()?, self.owner(layer)?);
        for map in maps {
            match (name, self.get(&map).and_then(|keys| get(keys, "name"))) {
                ("", None) => {}
                ("", Some(_)) => self.remove(&key_of(&map, "name"))?,
                _ => self.set_in_map(&map, "name", json!(name))?,
            }
        }
        let new = if name.is_empty() { (index + 1).to_string() } else { name.into() };
        let is_old = |called: &str| old.is_some_and(|old| normalize(old) == normalize(called));
        self.change_references(&owner, |called| {
            Some(if is_old(called) { new.clone() } else { called.into() })
        })
    }
}

/// A small copy of the whole, off to one side.
fn new_map(fractal: &Fractal) -> Json {
    let (bounds, weight) = match fractal {
        Fractal::System3d(system) => {
            let has_weights = system.maps().iter().any(|map| map.weight().is_some());
            let ifs3d_core::Bounds { min, max } = system.bounds();
            (
                kurbo::Rect::new(min.x, min.y, max.x, max.y),
                has_weights.then(|| system.total_weight()),
            )
        }
        Fractal::System(system) => {
            let has_weights = system.maps().iter().any(|map| map.weight().is_some());
            (system.bounds(), has_weights.then(|| system.total_weight()))
        }
        Fractal::Flame(design) => {
            (design.flame.camera.window, Some(design.flame.maps.iter().map(|map| map.weight).sum()))
        }
        _ => Default::default(),
    };
    let mut translate = vec![
        bounds.x0 + NEW_PLACE.0 * bounds.width() - NEW_SCALE * bounds.center().x,
        bounds.y0 + NEW_PLACE.1 * bounds.height() - NEW_SCALE * bounds.y0,
    ];
    if let Fractal::System3d(system) = fractal {
        translate.push((1.0 - NEW_SCALE) * system.bounds().center().z);
    }
    let mut map = json!({"scale": NEW_SCALE, "translate": translate});
    if let Some(weight) = weight {
        map["weight"] = json!(NEW_SHARE * weight);
    }
    tidy(map, 3)
}
