//! The fields of transitions, text boxes, endless zooms, maps as equations, and following the sound.

use serde_json::{Value as Json, json};

use super::forms::entry;
use super::owner::Owner;
use super::plain::numbers_field;
use super::slot::{Slot, select};
use super::words::Wording;
use crate::messages::{Action, Control, Field, Item, Reading};
use crate::phrases::{label_of, number, plain, rounded, title};

const TRANSITIONS: [&str; 4] = ["fade", "wipe", "slide", "iris"];

/// A menu lists no more maps of one figure.
const MOST_MAPS: usize = 24;

/// A number that follows the sound grows by this share of itself, or else of its slider.
const SWELL: f64 = 0.2;

pub(super) fn transition_fields(slot: &Slot) -> Vec<Field> {
    let own =
        TRANSITIONS.into_iter().find(|name| entry(slot.given(), name).is_some() || slot.is(name));
    let time = own.and_then(|name| entry(slot.given(), name)).cloned().unwrap_or("0.5s".into());
    let options =
        TRANSITIONS.map(|name| (title(name), slot.set(json!({name: time})), own == Some(name)));
    let cut = ("A cut".to_owned(), slot.reset(), own.is_none());
    let mut fields = vec![slot.field(vec![select([cut].into_iter().chain(options))])];
    if let Some(name) = own.filter(|_| slot.given().is_object()) {
        let mut inner = slot.entry(name, &Json::Null, Wording::called("Takes"));
        inner.value = plain(&time)
            .strip_suffix('s')
            .and_then(|seconds| seconds.parse::<f64>().ok())
            .map(Json::from);
        fields.push(Field {
            is_inner: true,
            menu: Vec::new(),
            ..inner.field(vec![inner.number("", Reading::Time)])
        });
    }
    fields
}

impl Owner<'_> {
    /// A switch, and while that is on, the box's sides.
    pub(super) fn text_box_fields(&self, slot: &Slot) -> Vec<Field> {
        let is_on = slot.written.is_some() && !slot.is("none");
        let (on, off) = (slot.set(self.box_around_it()), Action::clear(self.id, &slot.key));
        let switch = Field {
            key: format!("{}.on", slot.key),
            ..slot.field(vec![Control::Switch { name: String::new(), is_on, on, off }])
        };
        let sides = Slot { wording: Wording::called("The box"), ..slot.clone() };
        [switch]
            .into_iter()
            .chain(is_on.then(|| Field { is_inner: true, ..numbers_field(&sides) }))
            .collect()
    }

    /// As wide as the layer is, as far as the canvas has room, and high enough for a second line.
    fn box_around_it(&self) -> Json {
        let frame = self.document.handles(self.id, self.time).and_then(|handles| handles.frame);
        let Some(((bounds, to_pixels), scene)) = frame.zip(self.document.scene().ok()) else {
            return json!([0.7, 0.4]);
        };
        let (size, [width, height]) =
            (bounds.size() * to_pixels.determinant().abs().sqrt(), scene.size().map(f64::from));
        let x = self.slot("position").now()[0].as_f64().unwrap_or(0.5);
        let room = if self.slot("anchor").is("center") { 1.8 * x.min(1.0 - x) } else { 0.8 };
        json!(
            [(1.05 * size.width / width).min(room), (2.5 * size.height / height).min(0.8)]
                .map(|share| rounded(share.max(0.1), 2))
        )
    }

    /// What the maps of a layer are called.
    fn names_of_maps(&self, layer: edit::Id) -> Vec<Json> {
        let maps = self
            .document
            .figure(layer, self.time)
            .and_then(|figure| figure.plain.as_array().cloned());
        let name =
            |(index, map): (usize, Json)| map.get("name").cloned().unwrap_or(json!(index + 1));
        maps.into_iter().flatten().take(MOST_MAPS).enumerate().map(name).collect()
    }

    /// A magnification or the steps of an endless zoom, and the choice between the two.
    pub(super) fn zoom_fields(&self, slot: &Slot) -> Vec<Field> {
        let own = entry(slot.given(), "endless").map(plain);
        let endless = |name: Json| {
            let is_chosen = own == Some(plain(&name));
            let start = Action::Hold {
                owner: self.id,
                key: slot.key.clone(),
                value: json!({"endless": name}),
            };
            (
                format!("Into map {}", plain(&name)),
                Action::All { actions: vec![Action::clear(self.id, &slot.key), start] },
                is_chosen,
            )
        };
        let options = [("No".into(), slot.reset(), own.is_none())]
            .into_iter()
            .chain(self.names_of_maps(self.id).into_iter().map(endless));
        let choice = Field {
            key: "zoom.endless".into(),
            label: "Endless".into(),
            menu: Vec::new(),
            ..slot.field(vec![select(options)])
        };
        let amount = if own.is_some() {
            let times = slot.entry(
                "times",
                &Json::Null,
                Wording { is_whole: true, ..Wording::called("Steps in a loop") },
            );
            numbers_field(&Slot { value: times.written.clone().or(Some(1.into())), ..times })
        } else {
            numbers_field(&Slot { wording: Wording::of("", &slot.key), ..slot.clone() })
        };
        vec![amount, choice]
    }

    /// The maps that a formula could show. A figure that needs a name is given one.
    pub(super) fn other_maps(&self, slot: &Slot) -> Control {
        let mut options = vec![("None".to_owned(), slot.reset(), slot.is("none"))];
        for (index, layer) in
            self.layers.iter().filter(|layer| layer.kind == Some("ifs")).enumerate()
        {
            let name = layer.name.clone().unwrap_or(format!("figure {}", index + 1));
            for map in self.names_of_maps(layer.id) {
                let value = format!("{name}.{}", plain(&map));
                let naming =
                    layer.name.is_none().then(|| Action::set(layer.id, "name", name.clone()));
                let actions = naming
                    .into_iter()
                    .chain([Action::clear(self.id, "tex"), slot.set(value.clone())])
                    .collect();
                options.push((
                    format!("{}: {}", label_of(layer), plain(&map)),
                    Action::All { actions },
                    slot.is(&value),
                ));
            }
        }
        select(options)
    }

    /// For a plain number, if the scene has a sound.
    pub(super) fn following_the_sound(&self, slot: &Slot) -> Vec<Item> {
        let has_sound = self.document.scene().is_ok_and(|scene| scene.audio().is_some());
        let is_plain = has_sound && !slot.is_keyed && slot.formula().is_none();
        let one = slot
            .now()
            .as_array()
            .filter(|pair| pair.len() == 2 && pair[0] == pair[1] && slot.key != "position")
            .map_or(slot.now(), |pair| &pair[0]);
        let Some((now, [least, most])) = one.as_f64().zip(slot.wording.slider).filter(|_| is_plain)
        else {
            return Vec::new();
        };
        let swell = SWELL * if now == 0.0 { most - least.max(0.0) } else { now.abs() };
        // One that is at its most, such as an opacity of 1, swells up to there.
        let base = if now >= most { now - swell } else { now };
        let formula =
            |source: &str| slot.set(format!("{} + {} * {source}", number(base), number(swell)));
        vec![
            Item::new("Pulse with the beat", formula("beat()")),
            Item::new("Follow the loudness", formula("sound()")),
        ]
    }
}
