//! The fields of values that need more than their declaration tells: files, fonts, other layers.

use serde_json::{Value as Json, json};

use super::films::transition_fields;
use super::forms::{Form, entry, is_word};
use super::owner::Owner;
use super::plain::{numbers_field, stops_of};
use super::slot::{Slot, select};
use super::words::{Hint, Wording};
use crate::acting::seconds;
use crate::messages::{
    Action, Chooser, Command, Control, Field, Item, Place, Reading, Sample, Selection, Target,
    TextStyle,
};
use crate::phrases::{label_of, plain, title};
use crate::stage::stops_of_palette;
use crate::starts::CANVASES;

/// The types of layer whose plane another can follow.
const WITH_A_PLANE: [&str; 4] = ["ifs", "koch", "lsystem", "shape"];

/// A preset's palette has 256 colours, of which so many are enough to show it and to start from.
const STOPS_OF_A_PRESET: usize = 9;

/// With more maps, `only` is a text.
const MOST_SWITCHES: usize = 24;

impl Owner<'_> {
    /// Its own field, and then those of anything inside it.
    pub(super) fn fields(&self, slot: &Slot) -> Vec<Field> {
        let one = |control| vec![slot.field(vec![control])];
        match slot.wording.hint {
            Hint::Switch => one(slot.switch()),
            Hint::Time => {
                let mut field = slot.field(vec![slot.number("", Reading::Time)]);
                let has_sound = slot.key == "duration"
                    && self.document.scene().is_ok_and(|scene| scene.audio().is_some());
                field.menu.extend(
                    has_sound.then(|| Item::new("As long as the sound", slot.set("audio"))),
                );
                field.menu.extend(
                    (slot.key == "poster")
                        .then(|| Item::new("This moment", slot.set(seconds(self.time)))),
                );
                vec![field]
            }
            Hint::Line => one(slot.text(TextStyle::Line)),
            Hint::Name => one(slot.text(TextStyle::Name)),
            Hint::Paragraph => one(slot.text(TextStyle::Paragraph)),
            Hint::Code => one(slot.text(TextStyle::Code)),
            Hint::Rules => {
                let rules = lines_of(slot.given()).join("\n");
                let control = Control::text(slot.target(Reading::Lines), rules, TextStyle::Code);
                let note = Some("F draws, + and - turn, and [ ] is a branch".into());
                vec![Field { note, ..slot.field(vec![control]) }]
            }
            Hint::Numbers => {
                let numbers = slot.given().as_array().into_iter().flatten().map(plain);
                one(Control::text(
                    slot.target(Reading::Numbers),
                    numbers.collect::<Vec<_>>().join(" "),
                    TextStyle::Name,
                ))
            }
            Hint::Seed => {
                let slot = Slot {
                    wording: Wording { is_whole: true, ..slot.wording.clone() },
                    ..slot.clone()
                };
                let (mut field, next) =
                    (numbers_field(&slot), slot.given().as_u64().unwrap_or(0).wrapping_add(1));
                field.menu.insert(0, Item::new("Try another", slot.set(next)));
                vec![field]
            }
            Hint::Picture => {
                one(file_button(slot, Chooser::Picture { place: Some(slot.place.clone()) }))
            }
            Hint::Sound => {
                let note =
                    (!slot.is("none")).then(|| "Cut or repeated to the clip's length".into());
                vec![Field { note, ..slot.field(vec![file_button(slot, Chooser::Sound)]) }]
            }
            Hint::Canvas => canvas_fields(slot),
            Hint::Font => self.font_fields(slot),
            Hint::Palette => vec![palette_field(&self.with_the_flames_palette(slot))],
            Hint::Start => vec![start_field(slot)],
            Hint::Mask => vec![self.mask_field(slot)],
            Hint::Layer | Hint::Ground => one(self.other_layers(slot)),
            Hint::Only => vec![self.only_field(slot)],
            Hint::Transition => transition_fields(slot),
            Hint::Zoom => self.zoom_fields(slot),
            Hint::Map => one(self.other_maps(slot)),
            Hint::TextBox => self.text_box_fields(slot),
            Hint::Vars => self.variable_fields(slot),
            Hint::ByItsKind | Hint::On | Hint::Off | Hint::Figure => self.plain_fields(slot),
        }
    }

    /// `auto` stands for the colours that the flame has itself.
    fn with_the_flames_palette(&self, slot: &Slot) -> Slot {
        let figure = self.document.figure(self.id, self.time).filter(|_| slot.now() == "auto");
        let own = figure.and_then(|figure| figure.plain.get("palette").cloned());
        Slot { value: own.or(slot.value.clone()), ..slot.clone() }
    }

    fn font_fields(&self, slot: &Slot) -> Vec<Field> {
        let file = entry(slot.given(), "file").unwrap_or(slot.given());
        let button = Control::Button {
            name: String::new(),
            label: name_of_font(&plain(file)),
            command: Chooser::Font { place: slot.place.clone() }.into(),
            sample: Some(sample_of_font(slot.given(), "Aa", [72, 48])),
            color: None,
            is_pressed: None,
        };
        let has_several =
            plain(file).to_lowercase().ends_with(".ttc") || entry(slot.given(), "name").is_some();
        let face = has_several.then(|| {
            let face = slot.entry("name", &Json::Null, Wording::of(self.kind, "font.name"));
            let target =
                slot.target(Reading::Entry { key: "name".into(), others: json!({"file": file}) });
            let control = Control::text(target, plain(face.given()), TextStyle::Name);
            Field { is_inner: true, menu: Vec::new(), ..face.field(vec![control]) }
        });
        [slot.field(vec![button])].into_iter().chain(face).collect()
    }

    fn mask_field(&self, slot: &Slot) -> Field {
        let own = self
            .layers
            .iter()
            .find(|layer| layer.id == self.id)
            .and_then(|layer| layer.mask.as_ref());
        let button = match own {
            Some(mask) => Control::button(
                label_of(mask),
                Command::Select { selection: Selection::of_layer(mask.id) },
            ),
            None => Control::button("Add a mask…", Chooser::Mask { layer: self.id }),
        };
        let menu =
            own.map(|mask| Item::new("Remove the mask", Action::Remove { layers: vec![mask.id] }));
        Field { menu: menu.into_iter().collect(), ..slot.field(vec![button]) }
    }

    /// The layers that it could follow or stand on. One that needs a name is given one.
    fn other_layers(&self, slot: &Slot) -> Control {
        let is_ground = slot.wording.hint == Hint::Ground;
        let fits =
            |kind: &str| if is_ground { kind == "ground" } else { WITH_A_PLANE.contains(&kind) };
        let others =
            self.layers.iter().filter(|layer| layer.id != self.id && layer.kind.is_some_and(fits));
        let option = |(index, layer): (usize, &&edit::LayerDescription)| {
            let free = format!("{} {}", layer.kind.unwrap_or_default(), index + 1);
            let name = layer.name.clone().unwrap_or(if is_ground && index == 0 {
                "ground".into()
            } else {
                free
            });
            let naming = (layer.name.is_none() && name != "ground")
                .then(|| Action::set(layer.id, "name", name.clone()));
            let actions = naming.into_iter().chain([slot.set(name.clone())]).collect();
            let label = if layer.name.is_none() && index > 0 {
                format!("{} ({})", label_of(layer), index + 1)
            } else {
                label_of(layer)
            };
            (label, Action::All { actions }, slot.is(&name))
        };
        select(
            [("Nothing".into(), slot.reset(), slot.is("none"))]
                .into_iter()
                .chain(others.enumerate().map(option)),
        )
    }

    /// A switch for each map.
    fn only_field(&self, slot: &Slot) -> Field {
        let figure = self.document.figure(self.id, self.time);
        let maps = figure.and_then(|figure| figure.plain.as_array().cloned()).unwrap_or_default();
        let called = |index: usize| maps[index].get("name").cloned().unwrap_or(json!(index + 1));
        let listed = slot.given().as_array().cloned().unwrap_or(vec![slot.given().clone()]);
        let stands_for = |word: &Json, index: usize| {
            [called(index), json!(index + 1), json!("all")].iter().any(|own| is_word(word, own))
        };
        let is_plain =
            listed.iter().all(|word| (0..maps.len()).any(|index| stands_for(word, index)));
        if !is_plain || maps.len() > MOST_SWITCHES {
            let text = listed.iter().map(plain).collect::<Vec<_>>().join("\n");
            return slot.field(vec![Control::text(
                slot.target(Reading::Lines),
                text,
                TextStyle::Code,
            )]);
        }
        let is_shown = |index: usize| listed.iter().any(|word| stands_for(word, index));
        let switch = |own: usize| {
            let with = |is_on: bool| {
                let shown = (0..maps.len())
                    .filter(|&index| if index == own { is_on } else { is_shown(index) });
                let shown: Vec<_> = shown.map(called).collect();
                slot.set(if shown.len() == maps.len() { json!("all") } else { json!(shown) })
            };
            Control::Switch {
                name: plain(&called(own)),
                is_on: is_shown(own),
                on: with(true),
                off: with(false),
            }
        };
        slot.field((0..maps.len()).map(switch).collect())
    }

    /// The scene's variables are keys of their own, which can be animated. A layer's are one value.
    fn variable_fields(&self, slot: &Slot) -> Vec<Field> {
        let of_the_scene = self.keys_in("vars").filter(|key| key.name != "vars.*");
        let of_the_scene = of_the_scene.map(|key| self.slot(&key.name));
        let names = slot.given().as_object().into_iter().flat_map(|vars| vars.keys());
        let of_a_layer = names.map(|name| slot.entry(name, &Json::Null, Wording::default()));
        let variable = |mut own: Slot| {
            own.wording = Wording::called(own.key.trim_start_matches("vars."));
            let removal = if self.key(&own.key).is_some() {
                Action::clear(self.id, &own.key)
            } else {
                own.reset()
            };
            let (field, other) = if entry(own.given(), "text").is_some() {
                let target = own.target(Reading::Entry { key: "text".into(), others: json!({}) });
                let words = entry(own.given(), "text").map(plain).unwrap_or_default();
                (
                    own.field(vec![Control::text(target, words, TextStyle::Line)]),
                    Item::new("Have it hold a number", own.set(1)),
                )
            } else {
                (
                    numbers_field(&own),
                    Item::new("Have it hold words", own.set(json!({"text": "Words"}))),
                )
            };
            let field =
                Field { is_inner: true, menu: vec![other, Item::new("Remove", removal)], ..field };
            self.animated(&own, field)
        };
        let target = Target {
            place: Place::NewName { owner: self.id, key: slot.key.clone() },
            reading: Reading::Words,
        };
        let new = Control::Text {
            name: String::new(),
            target,
            text: String::new(),
            placeholder: "A new one's name".into(),
            style: TextStyle::Name,
        };
        let head = Field { menu: Vec::new(), ..slot.field(vec![new]) };
        [head].into_iter().chain(of_the_scene.chain(of_a_layer).map(variable)).collect()
    }

    /// Gives a key's own field what animates it.
    pub(super) fn animated(&self, slot: &Slot, mut field: Field) -> Field {
        if self.key(&slot.key).is_some_and(|key| key.can_animate) {
            field.diamond = Some(self.diamond(&slot.key));
            field.menu.extend(slot.is_keyed.then(|| self.stop_animating(slot)));
            field.menu.extend(self.following_the_sound(slot));
        }
        field
    }
}

/// An L-system's rules, however they are written.
fn lines_of(rules: &Json) -> Vec<String> {
    let of_symbol = |(symbol, words): (&String, &Json)| {
        let words = words.as_array().cloned().unwrap_or(vec![words.clone()]);
        words.iter().map(|word| format!("{symbol} → {}", plain(word))).collect::<Vec<_>>()
    };
    match rules {
        Json::Object(rules) => rules.iter().flat_map(of_symbol).collect(),
        Json::Array(rules) => rules.iter().flat_map(lines_of).collect(),
        text => plain(text).lines().map(String::from).collect(),
    }
}

fn file_button(slot: &Slot, chooser: Chooser) -> Control {
    Control::button(if slot.is("none") { "Choose…".into() } else { plain(slot.given()) }, chooser)
}

fn canvas_fields(slot: &Slot) -> Vec<Field> {
    let side = |axis: usize| slot.now()[axis].as_f64().unwrap_or(1.0);
    let has_shape = |[width, height]: [u32; 2]| {
        (side(0) / side(1) * f64::from(height) / f64::from(width) - 1.0).abs() < 0.005
    };
    let own = (!CANVASES.iter().any(|&(_, size)| has_shape(size)))
        .then(|| ("Another shape".into(), slot.set(slot.now().clone()), true));
    let shapes = CANVASES
        .iter()
        .map(|&(label, size)| (label.to_owned(), slot.set(size.to_vec()), has_shape(size)));
    let pixels =
        Slot { wording: Wording { is_whole: true, ..Wording::called("Pixels") }, ..slot.clone() };
    let sides = ["width", "height"]
        .iter()
        .enumerate()
        .map(|(axis, name)| pixels.item(axis).number(name, Reading::Number));
    vec![
        Field {
            key: "canvas".into(),
            menu: Vec::new(),
            ..slot.field(vec![select(shapes.chain(own))])
        },
        Field { is_inner: true, ..pixels.field(sides.collect()) },
    ]
}

pub(crate) fn name_of_font(font: &str) -> String {
    match font {
        "built-in" => "Festive italic".into(),
        "serif" | "sans" => title(font),
        other => other.into(),
    }
}

pub(crate) fn sample_of_font(font: &Json, words: &str, size: [u32; 2]) -> Sample {
    let layer =
        json!({"type": "text", "text": words, "font": font, "size": size[1].min(64) * 2 / 3});
    Sample::Scene { text: json!({"size": size, "layers": [layer]}).to_string(), time: None }
}

fn palette_field(slot: &Slot) -> Field {
    let word = |form: &Form| if let Form::Word(word) = form { Some(plain(word)) } else { None };
    let names = slot.forms().iter().filter_map(word).collect();
    let name = [slot.given(), slot.now()]
        .into_iter()
        .filter_map(Json::as_str)
        .find(|name| *name != "auto" || slot.value.is_none());
    let label = name
        .filter(|name| {
            name.parse::<scene::Color>().is_err() || *name == "none" || slot.allows(name)
        })
        .map_or("Choose a set…".into(), title);
    let mut controls =
        vec![Control::button(label, Chooser::Palette { place: slot.place.clone(), names })];
    if slot.forms().contains(&Form::Colors) {
        let stops = match slot.given() {
            list @ Json::Array(_) if !slot.is_keyed => stops_of(list),
            given => {
                // Keyframes blend palettes entry by entry, which gives far too many to edit.
                let all = stops_of_palette(slot.now());
                let usual = if slot.now().is_array() && !slot.is_keyed {
                    all.len()
                } else {
                    STOPS_OF_A_PRESET
                };
                let count = all.len().min(given.as_array().map_or(usual, Vec::len));
                let stop =
                    |index: usize| all[index * (all.len() - 1) / (count - 1).max(1)].to_hex();
                stops_of(&(0..count).map(stop).collect())
            }
        };
        let colors = Control::Colors {
            name: "gradient".into(),
            target: slot.target(Reading::Colors),
            stops,
            takes_several: true,
        };
        controls.push(colors);
    }
    slot.field(controls)
}

/// What a picture's maps are first applied to: a colour, noise, or another picture.
fn start_field(slot: &Slot) -> Field {
    let is_color = plain(slot.given()).parse::<scene::Color>().is_ok();
    let is_file = !is_color && !slot.is("noise");
    let picture = Item::new("A picture…", Chooser::Picture { place: Some(slot.place.clone()) });
    let options = vec![
        Item::new("A colour", slot.set("black")),
        Item::new("Noise", slot.set("noise")),
        picture,
    ];
    let kind = Control::Select {
        name: String::new(),
        options,
        chosen: Some(if is_file { 2 } else { usize::from(!is_color) }),
    };
    let color = is_color.then(|| Control::Colors {
        name: "colour".into(),
        target: slot.target(Reading::Colors),
        stops: stops_of(slot.given()),
        takes_several: false,
    });
    Field {
        note: is_file.then(|| plain(slot.given())),
        ..slot.field([kind].into_iter().chain(color).collect())
    }
}
