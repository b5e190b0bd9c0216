//! What a variable is defined as: a number, a time, a formula, or words.

use ifs_core::parse_number;
use serde_json::{Value as Json, json};

use super::kind::expected;
use crate::formula::{Formula, parse};
use crate::input::yaml::{Node, Value};
use crate::input::{Checked, Report};
use crate::time::parse_time;

/// `known` are the variables that it may name.
pub(crate) fn read_definition(node: &Node, known: &[String], report: &Report) -> Checked<Formula> {
    if let Some([only]) = node.entries().filter(|_| node.get("text").is_some()) {
        let is_empty = matches!(only.value.value, Value::Empty);
        let words = only.value.as_written().or(is_empty.then_some(""));
        let words =
            words.ok_or_else(|| expected(&only.value, "text", "put it in quotes", report))?;
        return Ok(Formula::of_words(words.into()));
    }
    let hint = "a variable is a number, a time, a formula, or words like `{text: Anna}`";
    let text = node.text().ok_or_else(|| expected(node, "a number", hint, report))?;
    let number = parse_number(text).filter(|number| number.is_finite());
    match number.or_else(|| parse_time(text, None).ok()) {
        Some(number) => Ok(Formula::of_number(number)),
        None => parse(text, known).map_err(|mut problem| {
            let is_a_word = text.chars().all(|c| c.is_alphabetic() || c == ' ');
            if is_a_word && !problem.is_near_miss {
                problem.hint += &format!("; for words, write `{{text: {text}}}`");
            }
            report.refuse(problem, text, &node.place)
        }),
    }
}

pub(crate) fn definition_schema() -> Json {
    let text = json!({"description": "Words, for a `template`.", "type": ["string", "number"]});
    let words = json!({
        "type": "object",
        "properties": {"text": text},
        "required": ["text"],
        "additionalProperties": false,
    });
    json!({"anyOf": [{"type": ["number", "string"]}, words]})
}
