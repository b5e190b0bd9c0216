//! A figure's list of maps, and the fields of the one that is selected.

use edit::{FigureDescription, Form as Spelling};
use serde_json::{Value as Json, json};

use super::forms::{declaration, entry};
use super::map::{LETTERS, Map};
use super::map_parts::whole_row;
use super::motions::motion_fields;
use super::owner::Owner;
use super::slot::Slot;
use super::words::Wording;
use crate::messages::{
    Action, Command, Control, Field, Item, Place, Reading, Section, Selection, Target, TextStyle,
};
use crate::phrases::plain;
use crate::stage::colors_of_maps;

/// A longer list shows only so many, around the one that is selected.
const MOST_MAPS: usize = 60;

/// A longer list starts closed, and comes after the fields of the map that is selected.
const LONG_LIST: usize = 12;

/// With more, only the selected map's row of the grid is shown.
const MOST_IN_THE_GRID: usize = 12;

const PARTS: [&str; 4] = ["scale", "rotate", "shear", "translate"];
const OF_A_FLAME: [&str; 5] = ["color", "color_speed", "opacity", "spins", "post"];

impl Owner<'_> {
    fn maps(&self, figure: &FigureDescription) -> Vec<Map> {
        let schema = declaration(self.kind, "adjust.any").unwrap_or(&Json::Null);
        let map = |path: String,
                   written: Option<&Json>,
                   plain: &Json,
                   label: String,
                   called: Option<String>,
                   is_final: bool| {
            let key = format!("{}.{path}", figure.key);
            let (written, value) = (written.map(as_mapping), Some(plain.clone()));
            let name = plain["name"].as_str().map(String::from);
            let slot = Slot {
                place: Place::key(self.id, &key),
                key,
                schema,
                wording: Wording::default(),
                written,
                value,
                is_keyed: false,
            };
            Map {
                slot,
                label: name.clone().unwrap_or(label),
                called: name.filter(|_| !is_final).or(called),
                is_final,
            }
        };
        let list = |keys: &'_ Json, name: &str| {
            let list =
                if name == "maps" && keys.is_array() { Some(keys) } else { entry(keys, name) };
            list.and_then(Json::as_array).cloned().unwrap_or_default()
        };
        let (start, written) =
            (if self.kind == "flame" { "maps." } else { "" }, list(&figure.keys, "maps"));
        let mut all = Vec::new();
        for (index, plain) in list(&figure.plain, "maps").iter().enumerate() {
            let number = (index + 1).to_string();
            all.push(map(
                format!("{start}{index}"),
                written.get(index),
                plain,
                format!("Map {number}"),
                Some(number),
                false,
            ));
        }
        if let Some(plain) = figure.plain.get("final") {
            all.push(map(
                "final".into(),
                entry(&figure.keys, "final"),
                plain,
                "Final map".into(),
                Some("final".into()),
                true,
            ));
        }
        for (index, plain) in list(&figure.plain, "more_finals").iter().enumerate() {
            let written = list(&figure.keys, "more_finals");
            all.push(map(
                format!("more_finals.{index}"),
                written.get(index),
                plain,
                format!("Final map {}", index + 2),
                None,
                true,
            ));
        }
        all
    }

    /// The list, and then the sections of the map that is selected.
    pub(super) fn map_sections(
        &self,
        figure: &FigureDescription,
        selected: Option<usize>,
    ) -> Vec<Section> {
        let (maps, colors) = (self.maps(figure), colors_of_maps(figure, &self.keys));
        let first = selected
            .unwrap_or(0)
            .saturating_sub(MOST_MAPS / 2)
            .min(maps.len().saturating_sub(MOST_MAPS));
        let shown = maps.iter().enumerate().skip(first).take(MOST_MAPS);
        let mut list: Vec<_> = shown
            .map(|(index, map)| self.row(figure, map, index, colors.get(index), selected))
            .collect();
        list.push(self.additions(figure, &maps));
        let is_long = maps.len() > LONG_LIST;
        let mut sections = vec![section("Maps", !is_long || selected.is_some(), list)];
        if let Some((index, map)) = selected.and_then(|index| Some((index, maps.get(index)?))) {
            sections.extend(
                (self.kind == "flame")
                    .then(|| section("Its variations", true, self.variation_fields(map))),
            );
            sections.push(section("This map", true, self.shape_fields(map, index)));
            sections.push(section(
                "Animate its numbers",
                self.is_adjusted(map),
                self.adjust_fields(map),
            ));
            if self.kind == "flame" {
                let has_motion = entry(map.slot.given(), "motion").is_some();
                sections.push(section(
                    "Its motion as the flame spins",
                    has_motion,
                    motion_fields(&map.slot),
                ));
            }
        }
        if is_long {
            sections.rotate_left(1);
        }
        if self.kind == "flame" {
            sections.push(section(
                "Which map follows which (xaos)",
                false,
                xaos_fields(&maps, selected),
            ));
        }
        sections
    }

    fn row(
        &self,
        figure: &FigureDescription,
        map: &Map,
        index: usize,
        color: Option<&String>,
        selected: Option<usize>,
    ) -> Field {
        let (layer, is_selected) = (self.id, selected == Some(index));
        let selection = Selection::of_map(layer, (!is_selected).then_some(index));
        let button = Control::Button {
            name: String::new(),
            label: map.label.clone(),
            command: Command::Select { selection },
            sample: None,
            color: color.cloned(),
            is_pressed: Some(is_selected),
        };
        let mut weight = map.slot.entry("weight", &Json::Null, Wording::default());
        weight.value = figure.weights.get(index).map(|&weight| json!(weight));
        let menu = if map.is_final {
            vec![Item::new("Remove", map.slot.reset())]
        } else {
            let (copy, new) = (Action::AddMap { layer, like: Some(index) }, figure.weights.len());
            let mirror = |onto| Action::MirrorMap { layer, map: index, onto };
            let removal =
                (new > 1).then(|| Item::new("Remove", Action::RemoveMap { layer, map: index }));
            let items = [
                Item::new("Duplicate", copy.clone()),
                Item::new("Mirror", mirror(index)),
                Item::new("Add its mirror image", Action::All { actions: vec![copy, mirror(new)] }),
            ];
            items.into_iter().chain(removal).collect()
        };
        let controls = [button]
            .into_iter()
            .chain((!map.is_final).then(|| weight.number("weight", Reading::Number)));
        Field {
            key: map.slot.key.clone(),
            help: map.label.clone(),
            controls: controls.collect(),
            menu,
            ..Field::default()
        }
    }

    fn additions(&self, figure: &FigureDescription, maps: &[Map]) -> Field {
        let lens = json!({"scale": 1, "variations": {"linear": 1}, "color_speed": 0});
        let more = entry(&figure.keys, "more_finals")
            .and_then(Json::as_array)
            .cloned()
            .unwrap_or_default();
        let final_map = match maps.iter().any(|map| map.is_final) {
            false => Action::set(self.id, "flame.final", lens),
            true => Action::set(self.id, "flame.more_finals", [more, vec![lens]].concat()),
        };
        let mut controls =
            vec![Control::button("Add a map", Action::AddMap { layer: self.id, like: None })];
        controls
            .extend((self.kind == "flame").then(|| Control::button("Add a final map", final_map)));
        Field { key: "add-map".into(), controls, ..Field::default() }
    }

    fn shape_fields(&self, map: &Map, index: usize) -> Vec<Field> {
        let has = |key: &str| entry(map.slot.given(), key).is_some();
        let has_letters = LETTERS[..4].iter().any(|letter| has(letter));
        let mut keys = if has_letters { LETTERS[..4].to_vec() } else { PARTS[..3].to_vec() };
        keys.extend(if has("translate") || !(has_letters || has("e") || has("f")) {
            &PARTS[3..]
        } else {
            &LETTERS[4..]
        });
        let is_in_space = self.kind == "ifs3d" && !has_letters;
        if is_in_space {
            keys = if has("matrix") {
                vec!["matrix", "translate"]
            } else {
                vec!["scale", "rotate", "translate"]
            };
        }
        keys.extend(OF_A_FLAME.iter().filter(|_| self.kind == "flame"));

        let name = map.slot.entry("name", &Json::Null, Wording::of(self.kind, "map.name"));
        let place = if map.is_final {
            name.place.clone()
        } else {
            Place::MapName { layer: self.id, map: index }
        };
        let text = Control::text(
            Target { place, reading: Reading::Words },
            plain(name.now()),
            TextStyle::Name,
        );
        let (label, form) = if has_letters || has("matrix") {
            ("Show as size and turn", Spelling::Parts)
        } else if is_in_space {
            ("Show as a matrix", Spelling::Letters)
        } else {
            ("Show as a to f", Spelling::Letters)
        };
        let respelling = Control::button(
            label,
            Action::Respell { owner: self.id, key: map.slot.key.clone(), form },
        );
        let last = (!map.is_final).then(|| Field {
            key: "respell".into(),
            controls: vec![respelling],
            ..Field::default()
        });
        let field = |key: &&str| {
            let slot = self.key_of_map(&map.slot, key);
            if slot.now().is_array() { vec![whole_row(&slot)] } else { self.fields(&slot) }
        };
        let head = Field { menu: Vec::new(), ..name.field(vec![text]) };
        [head].into_iter().chain(keys.iter().flat_map(field)).chain(last).collect()
    }
}

fn section(title: &str, is_open: bool, fields: Vec<Field>) -> Section {
    Section { title: title.into(), is_open, fields }
}

/// A map that is written as a row of numbers, by their names.
fn as_mapping(map: &Json) -> Json {
    map.as_array().map_or_else(|| map.clone(), |row| edit::keys_of_row(row))
}

/// A row for each map, with a factor for each map that may come next.
fn xaos_fields(maps: &[Map], selected: Option<usize>) -> Vec<Field> {
    let count = maps.iter().filter(|map| !map.is_final).count();
    let row = |(_, map): (usize, &Map)| {
        let slot = map.slot.entry(
            "xaos",
            &Json::Null,
            Wording::called(format!("After {}", map.label.to_lowercase())),
        );
        let factors: Json =
            (0..count).map(|next| slot.given().get(next).cloned().unwrap_or(json!(1))).collect();
        let cell = |next: usize| {
            let whole = Slot { value: Some(factors.clone()), ..slot.clone() };
            let mut control = whole.item(next).number(&(next + 1).to_string(), Reading::Number);
            if let (Control::Number { target, .. }, None) = (&mut control, slot.given().get(next)) {
                *target = slot.target(Reading::Item { index: next, others: factors.clone() });
            }
            control
        };
        Field {
            help: "For each map, a factor on how often it comes next.".into(),
            ..slot.field((0..count.min(MOST_MAPS)).map(cell).collect())
        }
    };
    let is_shown =
        |(index, _): &(usize, &Map)| count <= MOST_IN_THE_GRID || selected == Some(*index);
    maps[..count].iter().enumerate().filter(is_shown).map(row).collect()
}
