//! A figure's list of maps, and the fields of the one that is selected.

use edit::{FigureDescription, Form as Spelling};
use flame_core::Variation;
use serde_json::{Value as Json, json};

use super::forms::{declaration, entry, mapping_with, properties};
use super::map_parts::{parameters_of, variations_of, whole_row};
use super::motions::motion_fields;
use super::owner::Owner;
use super::plain::numbers_field;
use super::slot::Slot;
use super::words::Wording;
use crate::messages::{
    Action, Chooser, Command, Control, Field, Item, Place, Reading, Section, Selection, Target,
    TextStyle,
};
use crate::phrases::{plain, title};
use crate::stage::colors_of_maps;

/// A longer list shows only so many, around the one that is selected.
const MOST_MAPS: usize = 60;

/// A longer list starts closed, and comes after the fields of the map that is selected.
const LONG_LIST: usize = 12;

/// With more, only the selected map's row of the grid is shown.
const MOST_IN_THE_GRID: usize = 12;

const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const PARTS: [&str; 4] = ["scale", "rotate", "shear", "translate"];
const OF_A_FLAME: [&str; 5] = ["color", "color_speed", "opacity", "spins", "post"];

/// One of a figure's maps, final ones included.
struct Map {
    slot: Slot,
    label: String,
    /// What `adjust` calls it, if it can.
    called: Option<String>,
    is_final: bool,
}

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

    /// A key of a map, with what it comes to where it is left out.
    fn key_of_map(&self, map: &Slot, key: &str) -> Slot {
        let schema = declaration(self.kind, &format!("adjust.any.{key}")).unwrap_or(&Json::Null);
        let mut slot = map.entry(key, schema, Wording::of(self.kind, &format!("map.{key}")));
        let usual = match key {
            "scale" | "opacity" => json!(1),
            "rotate" | "translate" if self.kind == "ifs3d" => json!([0, 0, 0]),
            "translate" => json!([0, 0]),
            "color_speed" => json!(if map.key.contains("final") { 0.0 } else { 0.5 }),
            "spins" => json!(!map.key.contains("final")),
            "post" => json!([1, 0, 0, 1, 0, 0]),
            _ => json!(0),
        };
        slot.value.get_or_insert(usual);
        slot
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

    fn variation_fields(&self, map: &Map) -> Vec<Field> {
        let all = map.slot.entry("variations", &Json::Null, Wording::default());
        let mut fields = Vec::new();
        for (name, weight) in variations_of(map.slot.given()) {
            let is_listed = all.written.is_some();
            let own = Slot {
                written: Some(weight.clone()),
                ..all.entry(&name, &Json::Null, Wording::called(title(&name)))
            };
            let mut amount = if weight.is_object() {
                own.entry("weight", &Json::Null, own.wording.clone())
            } else {
                own.clone()
            };
            amount.wording.slider = Some([-1.0, 2.0]);
            amount.value = amount
                .written
                .clone()
                .filter(Json::is_number)
                .or(Some(json!(1)))
                .filter(|_| amount.formula().is_none());
            let can_go = is_listed && variations_of(map.slot.given()).len() > 1;
            let menu = can_go.then(|| Item::new("Remove", own.reset())).into_iter().collect();
            fields.push(Field { key: own.key.clone(), menu, ..numbers_field(&amount) });
            for (key, usual) in parameters_of(&name) {
                let mut parameter = own.entry(&key, &Json::Null, Wording::called(title(&key)));
                parameter.value =
                    parameter.value.or(parameter.written.is_none().then_some(json!(usual)));
                fields.push(Field { is_inner: true, ..numbers_field(&parameter) });
            }
            if Variation::named(&name).is_none() {
                fields.extend(["x", "y"].map(|key| formula_field(&own, key)));
            }
        }
        let add = Control::button(
            "Add a variation…",
            Chooser::Variation { layer: self.id, key: map.slot.key.clone() },
        );
        let mut listed = serde_json::Map::from_iter(variations_of(map.slot.given()));
        let mut names =
            (1..).map(|number| if number == 1 { "mine".into() } else { format!("mine{number}") });
        let name = names.find(|name| !listed.contains_key(name)).unwrap_or_default();
        listed.insert(name, json!({"weight": 0.2, "x": "sin(3 * y)", "y": "sin(3 * x)"}));
        let write = Control::button("Write one", Action::set(self.id, &all.key, listed));
        fields.push(Field { key: all.key, controls: vec![add, write], ..Field::default() });
        fields
    }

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

    fn is_adjusted(&self, map: &Map) -> bool {
        let start = format!("adjust.{}", self.name_in_adjust(map).unwrap_or_default());
        self.keys_in(&start).any(|key| key.written.is_some())
    }

    /// The keys that override one map's numbers, each of which can have keyframes of its own.
    fn adjust_fields(&self, map: &Map) -> Vec<Field> {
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

fn section(title: &str, is_open: bool, fields: Vec<Field>) -> Section {
    Section { title: title.into(), is_open, fields }
}

/// A map that is written as a row of numbers, by their names.
fn as_mapping(map: &Json) -> Json {
    map.as_array().map_or_else(|| map.clone(), |row| edit::keys_of_row(row))
}

/// For the `x` or `y` of a variation of one's own.
fn formula_field(variation: &Slot, key: &str) -> Field {
    let slot = variation.entry(key, &Json::Null, Wording::called(format!("New {key}")));
    let text = Control::Text {
        name: String::new(),
        target: slot.target(Reading::Words),
        text: slot.written.as_ref().map_or(key.into(), plain),
        placeholder: "A formula of x, y, r and theta".into(),
        style: TextStyle::Name,
    };
    Field { is_inner: true, ..slot.field(vec![text]) }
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
