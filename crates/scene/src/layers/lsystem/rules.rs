//! The ways to write an L-system's rules in a scene.

use lsystem_core::{Problem, Textbook};
use serde_json::{Value as Json, json};

use crate::input::yaml::{Entry, Node, Value};
use crate::input::{Checked, Place, Report};
use crate::kinds::{Kind, Reader, Text, expected, read_all};

const HINT: &str = "write `{F: F+F--F+F}`, or lines like `F → F+F--F+F`";

/// One rule, not yet read.
#[derive(Clone)]
pub(super) struct Rule {
    /// If it is a key. Otherwise the text has it, before an arrow.
    symbol: Option<String>,
    text: String,
    node: Node,
}

impl Rule {
    pub(super) fn place(&self) -> &Place {
        &self.node.place
    }

    /// Like `F = F+F`.
    pub(super) fn as_line(&self) -> String {
        let head = self.symbol.iter().map(|symbol| format!("{symbol} = "));
        head.chain([self.text.replace('\n', " ")]).collect()
    }

    pub(super) fn add_to(&self, textbook: &mut Textbook, report: &Report) {
        let outcome = match &self.symbol {
            Some(symbol) => textbook.add_rule(symbol, &self.text),
            None => textbook.add_line(&self.text),
        };
        if let Err(problem) = outcome {
            report.error(&self.place_of(&problem), problem.message, problem.hint);
        }
    }

    pub(super) fn place_of(&self, problem: &Problem) -> Place {
        place_of(problem, &self.text, &self.node)
    }
}

/// A mapping from symbols to words or lists of them; a list of lines; or lines in one text.
pub(super) struct Rules;

impl Kind for Rules {
    type Value = Vec<Rule>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Rule>> {
        match &node.value {
            Value::Scalar { text, .. } => {
                let lines =
                    text.split(['\n', ';', ',']).map(str::trim).filter(|line| !line.is_empty());
                Ok(lines
                    .map(|line| Rule { symbol: None, text: line.to_owned(), node: node.clone() })
                    .collect())
            }
            Value::List(items) => Ok(read_all(items, |item| self.read(item, reader))?.concat()),
            Value::Map(entries) => {
                let rules: Vec<_> = entries.iter().map(|entry| rules_of(entry, reader)).collect();
                Ok(rules.into_iter().collect::<Checked<Vec<_>>>()?.concat())
            }
            Value::Empty => Err(expected(node, "rules", HINT, reader)),
        }
    }

    fn schema(&self) -> Json {
        json!({"type": ["object", "array", "string"]})
    }
}

fn rules_of(Entry { written, value, .. }: &Entry, reader: &mut Reader<'_>) -> Checked<Vec<Rule>> {
    let words = match value.items() {
        Some([_]) => {
            let hint =
                "put a word that begins with `[` in quotes; a list is for two or more alternatives";
            return Err(reader.error(&value.place, "YAML reads these brackets as a list", hint));
        }
        Some(alternatives) => alternatives,
        None => std::slice::from_ref(value),
    };
    read_all(words, |word| {
        let text = if matches!(word.value, Value::Empty) {
            String::new()
        } else {
            Text.read(word, reader)?
        };
        Ok(Rule { symbol: Some(written.clone()), text, node: word.clone() })
    })
}

/// Of a problem with `text`, which is all or part of the node's.
pub(super) fn place_of(problem: &Problem, text: &str, node: &Node) -> Place {
    let Place { source, line, .. } = &node.place;
    let lines_before = source.text().split_inclusive('\n').take(line.saturating_sub(1));
    let start = lines_before.map(str::len).sum::<usize>() + node.place.split_line().0.len();
    // It is not there as it stands if it has escapes, or runs over several lines.
    let found = source.text().get(start..).and_then(|rest| rest.find(text));
    found.map_or_else(
        || node.place.clone(),
        |at| Place::of_offset(source, start + at + problem.offset),
    )
}
