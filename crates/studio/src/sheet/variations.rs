//! The fields of a flame's map's variations.

use flame_core::Variation;
use serde_json::{Value as Json, json};

use super::map::Map;
use super::map_parts::{parameters_of, variations_of};
use super::owner::Owner;
use super::plain::numbers_field;
use super::slot::Slot;
use super::words::Wording;
use crate::messages::{Action, Chooser, Control, Field, Item, Reading, TextStyle};
use crate::phrases::{plain, title};

impl Owner<'_> {
    pub(super) fn variation_fields(&self, map: &Map) -> Vec<Field> {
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
