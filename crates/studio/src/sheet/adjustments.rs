//! The fields of `adjust`, through which a map's numbers are animated.

use serde_json::{Value as Json, json};

use super::forms::{mapping_with, properties};
use super::map::{LETTERS, Map};
use super::map_parts::{parameters_of, variations_of, whole_row};
use super::owner::Owner;
use super::slot::Slot;
use super::words::Wording;
use crate::messages::Field;
use crate::phrases::title;

impl Owner<'_> {
    /// What `adjust` calls a map already, or else would.
    fn name_in_adjust(&self, map: &Map) -> Option<String> {
        let number = map
            .slot
            .key
            .rsplit('.')
            .next()?
            .parse::<usize>()
            .ok()
            .map(|index| (index + 1).to_string());
        let is_used = |called: &String| self.keys_in(&format!("adjust.{called}")).next().is_some();
        number.filter(is_used).or(map.called.clone())
    }

    pub(super) fn is_adjusted(&self, map: &Map) -> bool {
        let start = format!("adjust.{}", self.name_in_adjust(map).unwrap_or_default());
        self.keys_in(&start).any(|key| key.written.is_some())
    }

    /// The keys that override one map's numbers, each of which can have keyframes of its own.
    pub(super) fn adjust_fields(&self, map: &Map) -> Vec<Field> {
        let Some(start) = self.name_in_adjust(map).map(|called| format!("adjust.{called}")) else {
            return Vec::new();
        };
        let declared = mapping_with(map.slot.schema, None).into_iter().flat_map(properties);
        let mut keys: Vec<_> = declared
            .filter(|(key, _)| *key != "variations" && self.suits(map, key))
            .map(|(key, _)| (key.to_owned(), Wording::of(self.kind, &format!("map.{key}"))))
            .collect();
        keys.sort_by_key(|(_, wording)| wording.rank);
        for (name, _) in
            variations_of(map.slot.given()).into_iter().filter(|_| self.kind == "flame")
        {
            let parameters = parameters_of(&name).into_iter().map(|(key, _)| key);
            for key in ["weight".to_owned()].into_iter().chain(parameters) {
                keys.push((
                    format!("variations.{name}.{key}"),
                    Wording::called(format!("{}: {key}", title(&name))),
                ));
            }
        }
        let field = |(key, wording): (String, Wording)| {
            let mut slot = Slot { wording, ..self.slot(&format!("{start}.{key}")) };
            if slot.value.as_ref().is_none_or(|value| value == "auto") {
                slot.value = self.unadjusted(map, &key);
            }
            let mut field = if slot.now().is_array() && key != "xaos" {
                whole_row(&slot)
            } else {
                self.fields(&slot).remove(0)
            };
            let can_animate = self.is_animation() && !["xaos", "spins"].contains(&key.as_str());
            field.diamond = can_animate.then(|| self.diamond(&slot.key));
            field.menu.extend(slot.is_keyed.then(|| self.stop_animating(&slot)));
            field
        };
        keys.into_iter().map(field).collect()
    }

    /// A map in space is adjusted in the form that it has: by its matrix, or by its parts.
    fn suits(&self, map: &Map, key: &str) -> bool {
        let has_matrix = map.slot.value.as_ref().is_some_and(|own| own.get("matrix").is_some());
        let others: &[&str] = if has_matrix { &["scale", "rotate"] } else { &["matrix"] };
        self.kind != "ifs3d" || !others.contains(&key)
    }

    /// What a key of `adjust` comes to while it is `auto`: the map's own.
    fn unadjusted(&self, map: &Map, key: &str) -> Option<Json> {
        let own = map.slot.value.as_ref()?;
        if self.kind == "ifs3d" {
            let value = own.get(key)?.clone();
            return Some(if key == "scale" && value.is_number() {
                vec![value; 3].into()
            } else {
                value
            });
        }
        let number = |key: &str, usual: f64| own[key].as_f64().unwrap_or(usual);
        let pair = |key: &str, usual: f64| {
            kurbo::Vec2::new(
                own[key][0].as_f64().unwrap_or(number(key, usual)),
                own[key][1].as_f64().unwrap_or(number(key, usual)),
            )
        };
        let affine = if own.get("a").is_some() {
            ifs_core::Map::new(LETTERS.map(|letter| number(letter, 0.0)))
        } else {
            let mut parts = ifs_core::Map::new([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]).parts();
            (parts.scale, parts.translate) = (pair("scale", 1.0), pair("translate", 0.0));
            (parts.shear, parts.rotate) = (number("shear", 0.0), number("rotate", 0.0));
            ifs_core::Map::from_parts(parts)
        };
        let parts = affine.parts();
        Some(match key.split('.').collect::<Vec<_>>()[..] {
            ["scale"] => json!([parts.scale.x, parts.scale.y.abs()]),
            ["translate"] => json!([parts.translate.x, parts.translate.y]),
            ["shear"] => json!(parts.shear),
            ["rotate"] => json!(parts.rotate),
            ["xaos"] => return None,
            ["weight"] => own.get("weight")?.clone(),
            ["variations", name, parameter] => {
                let (_, keys) = variations_of(own).into_iter().find(|(own, _)| own == name)?;
                keys.get(parameter).cloned().or((parameter == "weight").then_some(keys))?
            }
            _ => match LETTERS.iter().position(|letter| *letter == key) {
                Some(index) => json!(affine.coefficients()[index]),
                None => self.key_of_map(&map.slot, key).value?,
            },
        })
    }
}
