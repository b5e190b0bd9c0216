//! What the fields of a map and those of its motions share.

use flame_core::Variation;
use serde_json::{Value as Json, json};

use super::forms::entry;
use super::plain::numbers_field;
use super::slot::Slot;
use crate::messages::{Control, Field, Reading};

/// A row of numbers that may not be written yet, so that each is set together with the others.
pub(super) fn whole_row(slot: &Slot) -> Field {
    let row =
        Some(slot.given()).filter(|given| given.is_array() && !slot.is_keyed).unwrap_or(slot.now());
    let mut field = numbers_field(&Slot { written: Some(row.clone()), ..slot.clone() });
    for (index, control) in field.controls.iter_mut().enumerate() {
        if let Control::Number { target, is_automatic, .. } = control {
            *is_automatic = slot.written.is_none();
            if !slot.given().is_array() {
                *target = slot.target(Reading::Item { index, others: row.clone() });
            }
        }
    }
    field.menu.retain(|_| slot.written.is_some());
    field
}

/// Each variation's name, and its weight or its keys. A map with none is linear.
pub(crate) fn variations_of(map: &Json) -> Vec<(String, Json)> {
    let listed = entry(map, "variations").and_then(Json::as_object).cloned();
    listed.map_or(vec![("linear".into(), json!(1))], |listed| listed.into_iter().collect())
}

/// The keys of a variation's parameters, with their defaults.
pub(super) fn parameters_of(name: &str) -> Vec<(String, f64)> {
    let Some(variation) = Variation::named(name) else { return Vec::new() };
    variation.parameters().map(|(parameter, usual)| (variation.key_of(parameter), usual)).collect()
}
