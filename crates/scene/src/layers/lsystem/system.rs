//! The value of an `lsystem` layer's key `system`.

use std::sync::Arc;

use lsystem_core::{Problem, System, Textbook};
use serde_json::{Value as Json, json};

use super::fractint;
use super::rules::{Rule, Rules, place_of};
use crate::input::yaml::Node;
use crate::input::{Checked, Place, looks_like_a_file, presets, read_entry, spelling, split_entry};
use crate::keys::Properties;
use crate::kinds::{Choice, Kind, Number, Or, Reader, Text};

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
            Properties::schema_of(declare_written),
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

/// The keys of a system that is written out.
struct Written {
    is_fractint: bool,
    axiom: String,
    angle: f64,
    rules: Vec<Rule>,
    draws: Option<String>,
}

fn read_written(node: &Node, reader: &mut Reader<'_>) -> Checked<System> {
    let written = Properties::read_whole(node, HINT, reader, declare_written)?;
    let Some(axiom) = node.get("axiom") else {
        let hint = "it is the word to start from: `axiom: F`";
        return Err(reader.error(&node.place, "this system has no `axiom`", hint));
    };
    if written.is_fractint {
        return fractint::read(&written.axiom, written.angle, &written.rules, node, reader);
    }
    let mut textbook = Textbook::new(&written.axiom, written.angle);
    written.draws.iter().for_each(|letters| textbook.draw_with(letters));
    reader.watch(|| written.rules.iter().for_each(|rule| rule.add_to(&mut textbook, reader))).1?;
    let in_axiom = |problem: &Problem| place_of(problem, &written.axiom, axiom);
    let system = (textbook.finish())
        .map_err(|problem| reader.error(&in_axiom(&problem), problem.message, problem.hint))?;
    for (rule, problem) in textbook.warnings() {
        let place =
            rule.map_or_else(|| in_axiom(&problem), |rule| written.rules[rule].place_of(&problem));
        reader.warn(&place, problem.message, problem.hint);
    }
    Ok(system)
}

fn declare_written(p: &mut Properties<'_>) -> Written {
    let notations = Choice("notation", &[("textbook", false), ("fractint", true)]);
    let doc =
        "The letters that draw a step. By default `F` and `G`, or all capitals if it has neither.";
    let written = Written {
        axiom: p.fixed("axiom", Text, "", "The word to start from."),
        angle: p.fixed("angle", Number::angle(360.0), "90", "The turn of `+` and `-`, in degrees."),
        rules: p.fixed("rules", Rules, "{}", "`{F: F+F--F+F}`, or lines like `F → F+F--F+F`."),
        draws: p.fixed("draws", Or("auto", Text), "auto", doc),
        is_fractint: p.fixed(
            "notation",
            notations,
            "textbook",
            "With `fractint`, symbols mean what they do in a .l file.",
        ),
    };
    if written.is_fractint && written.draws.is_some() {
        let message = "in Fractint's notation, it is always `F` and `D` that draw";
        p.report.error(&p.place_of("draws"), message, "remove `draws`, or `notation`");
    }
    written
}
