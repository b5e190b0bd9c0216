//! Numbers, names and messages as the page shows them.

use scene::{Diagnostic, Failure, Severity};
use serde_json::Value as Json;

use crate::messages::Refusal;

/// More would only hide the number.
const DIGITS: usize = 5;

/// To a few significant digits.
pub(crate) fn number(value: f64) -> String {
    const NOISE: f64 = 1e-12;
    let rounded = format!("{value:.*e}", DIGITS - 1).parse::<f64>().unwrap_or(value);
    let shown = if value.fract() == 0.0 { value } else { rounded };
    if shown.abs() < NOISE { "0".into() } else { shown.to_string() }
}

pub(crate) fn rounded(value: f64, decimals: usize) -> f64 {
    format!("{value:.decimals$}").parse::<f64>().unwrap_or(value) + 0.0
}

/// A word or a number, without quotes.
pub(crate) fn plain(value: &Json) -> String {
    match value {
        Json::String(text) => text.clone(),
        Json::Null => String::new(),
        other => other.to_string(),
    }
}

/// `barnsley-fern` is "Barnsley fern".
pub(crate) fn title(name: &str) -> String {
    capitalized(&name.replace(['-', '_'], " "))
}

fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// One of the engine's messages, as a sentence with quotation marks.
pub(crate) fn sentence(message: &str) -> String {
    let quote = |(index, part): (usize, &str)| {
        if index % 2 == 0 { part.to_owned() } else { format!("“{part}”") }
    };
    let text = capitalized(&message.trim().split('`').enumerate().map(quote).collect::<String>());
    if text.is_empty() || text.ends_with(['.', '?']) { text } else { text + "." }
}

pub(crate) fn explained(problem: &Diagnostic) -> Refusal {
    sentence(&format!("{}: {}", problem.message, problem.hint))
}

pub(crate) fn first_error(failure: &Failure) -> Refusal {
    let first = failure.diagnostics.iter().find(|problem| problem.severity == Severity::Error);
    first.map(explained).unwrap_or_default()
}

pub(crate) fn refusal(error: edit::Error) -> Refusal {
    sentence(&error.to_string())
}

/// What a type of layer is called, and its icon.
pub(crate) fn kind_of_layer(kind: Option<&str>) -> (&'static str, &'static str) {
    match kind.unwrap_or_default() {
        "ifs" => ("Fractal", "fern"),
        "ifs3d" => ("3D fractal", "cube"),
        "koch" => ("Koch curve", "koch"),
        "lsystem" => ("L-system", "branch"),
        "flame" => ("Flame", "flame"),
        "snow" => ("Snow", "snow"),
        "text" => ("Text", "text"),
        "math" => ("Formula", "math"),
        "ground" => ("Ground", "ground"),
        "sky" => ("Sky", "moon"),
        "shape" => ("Shape", "shape"),
        "image" => ("Picture", "picture"),
        "group" => ("Group", "group"),
        _ => ("Layer", "shape"),
    }
}

/// Its name, or else what it shows.
pub(crate) fn label_of(layer: &edit::LayerDescription) -> String {
    const LONGEST: usize = 60;
    let subject = layer.subject.as_deref().map(|subject| match layer.kind {
        Some("text" | "math") => subject.split_whitespace().collect::<Vec<_>>().join(" "),
        _ if subject.contains('.') => subject.to_owned(),
        _ => title(subject),
    });
    let is_telling = |label: &String| !label.is_empty() && layer.kind != Some("koch");
    let label = layer.name.clone().filter(|name| !name.is_empty()).or(subject.filter(is_telling));
    label.map_or_else(
        || kind_of_layer(layer.kind).0.into(),
        |label| label.chars().take(LONGEST).collect(),
    )
}

pub(crate) fn bytes(count: u64) -> String {
    match count as f64 {
        count if count < 1e3 => format!("{count} bytes"),
        count if count < 1e6 => format!("{:.0} kB", count / 1e3),
        count => format!("{:.2} MB", count / 1e6),
    }
}

/// What a shot is called by its place in the film.
pub(crate) fn shot(index: usize) -> String {
    format!("Shot {}", index + 1)
}
