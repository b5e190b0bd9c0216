//! The fields of a flame's map's motions.

use std::sync::LazyLock;

use flame_core::Swing;
use serde_json::{Value as Json, json};

use super::map_parts::{parameters_of, variations_of, whole_row};
use super::plain::numbers_field;
use super::slot::{Slot, select};
use super::words::Wording;
use crate::messages::{Control, Field, Item};
use crate::phrases::title;

/// The keys of a map that a motion adds a number to.
const NUMBERS: [&str; 4] = ["weight", "color", "color_speed", "opacity"];

/// The schema that gives a field a box for each of a map's six coefficients.
static COEFFICIENTS: LazyLock<Json> =
    LazyLock::new(|| json!({"type": "array", "items": {"type": "number"}, "minItems": 6}));

pub(super) fn motion_fields(map: &Slot) -> Vec<Field> {
    let all = map.entry("motion", &Json::Null, Wording::default());
    let listed = all.written.as_ref().and_then(Json::as_array).cloned().unwrap_or_default();
    let mut fields = Vec::new();
    for index in 0..listed.len() {
        let mut others = listed.clone();
        let motion = Slot { written: Some(others.remove(index)), ..all.item(index) };
        fields.push(Field {
            menu: vec![Item::new("Remove", all.set(others))],
            ..swing_field(&motion)
        });
        fields.extend(
            amount_fields(&motion, map).into_iter().map(|field| Field { is_inner: true, ..field }),
        );
    }
    let new = json!({"function": "sin", "affine": [0, 0, 0, 0, 0.2, 0]});
    let add = Control::button("Add a motion", all.set([listed, vec![new]].concat()));
    fields.push(Field { key: all.key, controls: vec![add], ..Field::default() });
    fields
}

fn swing_field(motion: &Slot) -> Field {
    let slot = motion.entry("function", &Json::Null, Wording::called("Swings as"));
    let now = slot.written.as_ref().and_then(Json::as_str).unwrap_or("sin");
    let option = |&(name, _): &(&str, Swing)| (title(name), slot.set(name), name == now);
    slot.field(vec![select(Swing::NAMED.iter().map(option))])
}

fn amount_fields(motion: &Slot, map: &Slot) -> Vec<Field> {
    let label = |key: &str| format!("{} by", Wording::of("flame", &format!("map.{key}")).label);
    let mut fields = vec![
        numbers_field(&inner(motion, "frequency", "Swings in a spin", json!(1))),
        numbers_field(&inner(motion, "phase", "Starts at", json!(0))),
    ];
    fields.extend(NUMBERS.map(|key| numbers_field(&inner(motion, key, &label(key), json!(0)))));
    for (key, label) in
        [("affine", "Bend (a to d) and shift (e, f) by".into()), ("post", label("post"))]
    {
        let slot = inner(motion, key, &label, json!([0, 0, 0, 0, 0, 0]));
        fields.push(whole_row(&Slot { schema: &COEFFICIENTS, ..slot }));
    }
    let variations = motion.entry("variations", &Json::Null, Wording::default());
    let names = variations_of(map.given()).into_iter().map(|(name, _)| name);
    for name in names.filter(|name| flame_core::Variation::named(name).is_some()) {
        let variation = variations.entry(&name, &Json::Null, Wording::default());
        // A plain number stands for its weight.
        let bare = variation.written.clone().filter(Json::is_number).unwrap_or(json!(0));
        let parameters = parameters_of(&name).into_iter().map(|(key, _)| (key, json!(0)));
        for (key, usual) in [("weight".to_owned(), bare)].into_iter().chain(parameters) {
            let label = format!("{} {key} by", title(&name));
            fields.push(numbers_field(&inner(&variation, &key, &label, usual)));
        }
    }
    fields
}

fn inner(outer: &Slot, key: &str, label: &str, usual: Json) -> Slot {
    let mut slot = outer.entry(key, &Json::Null, Wording::called(label));
    slot.value = slot.value.or(slot.written.is_none().then_some(usual));
    slot
}
