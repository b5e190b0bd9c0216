//! One value that the inspector shows, and the simplest controls for it.

use serde_json::Value as Json;

use super::forms::{Form, Schema, entry, forms_of, is_word};
use super::words::{Wording, choice};
use crate::messages::{Action, Control, Field, Item, Place, Reading, Target, TextStyle};
use crate::phrases::{number, plain, sentence};

/// A key, or something inside a key's value.
#[derive(Clone)]
pub(super) struct Slot {
    /// Like `glow.radius` or `flame.maps.2.weight`.
    pub key: String,
    pub place: Place,
    pub schema: Schema,
    pub wording: Wording,
    /// What the scene has for it.
    pub written: Option<Json>,
    /// What it comes to, if that is known.
    pub value: Option<Json>,
    /// Whether keyframes change it, so that what is written may be long past.
    pub is_keyed: bool,
}

impl Slot {
    pub(super) fn forms(&self) -> Vec<Form> {
        forms_of(self.schema)
    }

    pub(super) fn allows(&self, word: &str) -> bool {
        self.forms().iter().any(|form| matches!(form, Form::Word(own) if *own == word))
    }

    /// What is written, or else the default.
    pub(super) fn given(&self) -> &Json {
        self.written.as_ref().unwrap_or(&self.schema["default"])
    }

    pub(super) fn is(&self, word: &str) -> bool {
        is_word(self.given(), &word.into())
    }

    /// What it comes to, or failing that what is given.
    pub(super) fn now(&self) -> &Json {
        self.value.as_ref().unwrap_or(self.given())
    }

    /// A key of its mapping.
    pub(super) fn entry(&self, key: &str, schema: Schema, wording: Wording) -> Self {
        let part = |whole: &Option<Json>| entry(whole.as_ref()?, key).cloned();
        let (written, value) = (part(&self.written), part(&self.value));
        Self {
            key: format!("{}.{key}", self.key),
            place: self.place.inner(key),
            schema,
            wording,
            written,
            value,
            ..*self
        }
    }

    /// An item of its list.
    pub(super) fn item(&self, index: usize) -> Self {
        let part = |whole: &Json| whole.get(index).cloned();
        Self {
            key: format!("{}.{index}", self.key),
            place: self.place.inner(index),
            schema: &Json::Null,
            wording: Wording { slider: None, ..self.wording.clone() },
            written: self.written.as_ref().and_then(part),
            value: part(self.now()).filter(|part| !part.is_string()),
            is_keyed: self.is_keyed,
        }
    }

    pub(super) fn set(&self, value: impl Into<Json>) -> Action {
        Action::Set { place: self.place.clone(), value: value.into() }
    }

    pub(super) fn reset(&self) -> Action {
        Action::Reset { place: self.place.clone() }
    }

    pub(super) fn target(&self, reading: Reading) -> Target {
        Target { place: self.place.clone(), reading }
    }

    /// A row for it, whose menu leads back to its default.
    pub(super) fn field(&self, controls: Vec<Control>) -> Field {
        let can_reset =
            self.written.is_some() && !self.is_keyed && matches!(self.place, Place::Key { .. });
        let label = if self.schema["default"] == "auto" { "Make automatic" } else { "Reset" };
        Field {
            key: self.key.clone(),
            label: self.wording.label.clone(),
            help: sentence(self.schema["description"].as_str().unwrap_or_default()),
            controls,
            menu: can_reset.then(|| Item::new(label, self.reset())).into_iter().collect(),
            ..Field::default()
        }
    }

    /// What is written, if it is worked out from something.
    pub(super) fn formula(&self) -> Option<&str> {
        let text = self.written.as_ref()?.as_str()?;
        let is_word = self
            .forms()
            .iter()
            .any(|form| matches!(form, Form::Word(word) if is_word(&text.into(), word)));
        let bare = text.trim_end_matches(['°', 's']).trim_end_matches("deg").trim_end_matches("px");
        (!is_word && text != "auto" && bare.trim().parse::<f64>().is_err()).then_some(text)
    }

    pub(super) fn number(&self, name: &str, reading: Reading) -> Control {
        let value = self.now().as_f64().or_else(|| ifs_core::parse_number(self.now().as_str()?));
        let whole = self.now().as_u64().map(|whole| whole.to_string());
        let text = self.formula().map(String::from).or(whole).or(value.map(number));
        let Wording { slider, is_whole, .. } = self.wording;
        // About a hundredth of the slider, or of a number that has none.
        let span = slider.map_or(value.unwrap_or(0.0).abs().max(1.0), |[least, most]| most - least);
        let step = 10_f64.powi((span.log10() - 1.7).floor() as i32);
        // It has a word and no number, such as `none`.
        let is_unset = text.is_none() && self.written.is_none();
        Control::Number {
            name: name.into(),
            is_automatic: self.written.is_none() || self.is("auto"),
            unit: if matches!(reading, Reading::Time) { "s" } else { self.wording.unit }.into(),
            step: if is_whole {
                step.max(1.0)
            } else if matches!(reading, Reading::Time) {
                0.1
            } else {
                step
            },
            target: self.target(reading),
            text: text
                .unwrap_or_else(|| if is_unset { String::new() } else { plain(self.given()) }),
            placeholder: if is_unset {
                choice(&self.key, &plain(self.given()))
            } else {
                String::new()
            },
            value,
            slider: slider.filter(|_| self.formula().is_none()),
        }
    }

    pub(super) fn text(&self, style: TextStyle) -> Control {
        let placeholder = Some(plain(&self.schema["default"]))
            .filter(|default| default == "auto")
            .map(|_| "Automatic");
        Control::Text {
            name: String::new(),
            target: self.target(Reading::Words),
            text: self
                .written
                .as_ref()
                .filter(|_| placeholder.is_none() || !self.is("auto"))
                .map(plain)
                .unwrap_or_default(),
            placeholder: placeholder.unwrap_or_default().into(),
            style,
        }
    }

    pub(super) fn switch(&self) -> Control {
        let is_on = self
            .now()
            .as_f64()
            .map_or_else(|| is_word(self.now(), &true.into()), |number| number > 0.0);
        Control::Switch { name: String::new(), is_on, on: self.set(true), off: self.set(false) }
    }
}

/// A choice among things to do, each with whether it is the one in force.
pub(super) fn select(options: impl IntoIterator<Item = (String, Action, bool)>) -> Control {
    let (mut items, mut chosen) = (Vec::<Item>::new(), None);
    for (label, action, is_chosen) in options {
        // Two words may mean the same.
        let index = items.iter().position(|item| item.label == label).unwrap_or(items.len());
        chosen = chosen.or(is_chosen.then_some(index));
        items.extend((index == items.len()).then(|| Item::new(label, action)));
    }
    Control::Select { name: String::new(), options: items, chosen }
}
