//! The inspector's content.

use serde::Serialize;

use super::actions::{Action, Target};
use super::choices::{Command, Item, Sample};

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Sheet {
    /// Differs for each thing that can be selected.
    pub id: String,
    pub title: String,
    pub sections: Vec<Section>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Section {
    pub title: String,
    /// Until the user says otherwise.
    pub is_open: bool,
    pub fields: Vec<Field>,
}

/// One row.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Field {
    /// Like `glow.radius`. No two in a sheet have the same.
    pub key: String,
    pub label: String,
    pub help: String,
    /// Whether it belongs to the one above it.
    pub is_inner: bool,
    pub controls: Vec<Control>,
    /// Such as what a formula comes to.
    pub note: Option<String>,
    pub diamond: Option<Diamond>,
    pub menu: Vec<Item>,
}

/// The button that animates a key.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Diamond {
    pub has_keyframes: bool,
    pub has_one_here: bool,
    pub action: Action,
}

/// Each has a `name`, which tells it from the others of its field, and is empty if there are none.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Control {
    Number {
        name: String,
        target: Target,
        text: String,
        /// What having no number means.
        placeholder: String,
        /// What it comes to.
        value: Option<f64>,
        /// Whether nothing is written, so that `text` is a default or what `auto` stands for.
        is_automatic: bool,
        unit: String,
        slider: Option<[f64; 2]>,
        /// What an arrow key adds.
        step: f64,
    },
    Text {
        name: String,
        target: Target,
        text: String,
        placeholder: String,
        style: TextStyle,
    },
    Colors {
        name: String,
        target: Target,
        stops: Vec<Stop>,
        takes_several: bool,
    },
    Switch {
        name: String,
        is_on: bool,
        on: Action,
        off: Action,
    },
    Select {
        name: String,
        options: Vec<Item>,
        chosen: Option<usize>,
    },
    Button {
        name: String,
        label: String,
        command: Command,
        sample: Option<Sample>,
        color: Option<String>,
        is_pressed: Option<bool>,
    },
}

/// One colour.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Stop {
    /// As it is written.
    pub text: String,
    /// As `#rrggbb`, with two more digits if it is not opaque.
    pub hex: String,
}

impl Control {
    pub(crate) fn button(label: impl Into<String>, command: impl Into<Command>) -> Self {
        let (label, command) = (label.into(), command.into());
        Self::Button {
            name: String::new(),
            label,
            command,
            sample: None,
            color: None,
            is_pressed: None,
        }
    }

    pub(crate) fn text(target: Target, text: impl Into<String>, style: TextStyle) -> Self {
        Self::Text {
            name: String::new(),
            target,
            text: text.into(),
            placeholder: String::new(),
            style,
        }
    }
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum TextStyle {
    /// One line, taken as it is typed.
    Line,
    /// One line, taken only when it is finished.
    Name,
    Paragraph,
    /// Several lines of symbols.
    Code,
}
