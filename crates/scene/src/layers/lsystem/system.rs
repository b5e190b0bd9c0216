//! The value of an `lsystem` layer's key `system`.

use std::sync::Arc;

use lsystem_core::{System, Textbook};
use serde_json::{Value as Json, json};

use super::rules::{Rules, refuse};
use crate::input::yaml::Node;
use crate::input::{Checked, Place, looks_like_a_file, presets, read_entry, spelling, split_entry};
use crate::keys::Properties;
use crate::kinds::{Kind, Number, Or, Reader, Text};

const HINT: &str = "name a preset, or write `{file: plants.l, name: bush}` or `{axiom: F, rules: {F: F+F--F+F}, angle: 60}`";

/// A preset, an entry of a file, or an axiom and rules.
pub(super) struct SystemKind;

impl Kind for SystemKind {
    type Value = Arc<System>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Arc<System>> {
        let system = if let Some(name) = node.text() {
            read_named(name, &node.place, reader)
        } else if let Some(place) = node.get("file").map(|file| &file.place) {
            let (file, name) = Properties::read_whole(node, HINT, reader, declare_file)?;
            read_entry((&file, Some(&name)), place, reader.env.assets, reader)
        } else {
            read_written(node, reader)
        };
        system.map(Arc::new)
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [
            {"enum": System::preset_names().collect::<Vec<_>>()},
            Properties::schema_of(declare_textbook),
            Properties::schema_of(declare_file),
            {"type": "string", "pattern": "[./#]"},
        ]})
    }
}

fn read_named(name: &str, place: &Place, reader: &mut Reader<'_>) -> Checked<System> {
    if let Some(preset) = presets::lsystem(name) {
        Ok(preset)
    } else if looks_like_a_file(name) {
        let entry = split_entry(name, |file| reader.env.assets.exists(file));
        read_entry(entry, place, reader.env.assets, reader)
    } else {
        let message = format!("there is no preset `{}`", spelling::excerpt(name));
        Err(reader.error(place, message, spelling::hint(name, System::preset_names())))
    }
}

fn declare_file(p: &mut Properties<'_>) -> (String, String) {
    let file = p.fixed("file", Text, "", "A Fractint .l file, relative to the scene.");
    (file, p.fixed("name", Text, "", "The entry's name or number, if the file has several."))
}

fn read_written(node: &Node, reader: &mut Reader<'_>) -> Checked<System> {
    let textbook = Properties::read_whole(node, HINT, reader, declare_textbook)?;
    let Some(axiom) = node.get("axiom") else {
        return Err(reader.error(
            &node.place,
            "this system has no `axiom`",
            "it is the word to start from: `axiom: F`",
        ));
    };
    textbook
        .finish()
        .map_err(|problem| refuse(problem, axiom.as_written().unwrap_or_default(), axiom, reader))
}

fn declare_textbook(p: &mut Properties<'_>) -> Textbook {
    let axiom = p.fixed("axiom", Text, "", "The word to start from.");
    let angle =
        p.fixed("angle", Number::angle(360.0), "90", "The turn of `+` and `-`, in degrees.");
    let mut textbook = Textbook::new(&axiom, angle);
    for rule in p.fixed("rules", Rules, "{}", "`{F: F+F--F+F}`, or lines like `F → F+F--F+F`.") {
        rule.add_to(&mut textbook, p.report);
    }
    let doc =
        "The letters that draw a step. By default `F` and `G`, or all capitals if it has neither.";
    if let Some(letters) = p.fixed("draws", Or("auto", Text), "auto", doc) {
        textbook.draw_with(&letters);
    }
    textbook
}
