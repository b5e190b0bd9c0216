//! From the grammar's tree to a scene's, with aliases and merges written out.

use std::collections::HashMap;

use syntax::{Collection, Mistake, Scalar};

use super::node::{Entry, Node, Value};
use super::places::Places;
use crate::input::diagnostic::Place;
use crate::input::report::{Checked, Report};
use crate::input::source::Source;
use crate::input::spelling;

/// Parses a whole source, with merge keys applied and duplicate keys reported.
pub(crate) fn parse(source: &Source, report: &Report) -> Checked<Node> {
    parse_from(source, 0, report)
}

/// Parses a source from the byte at `start` on.
pub(crate) fn parse_from(source: &Source, start: usize, report: &Report) -> Checked<Node> {
    let text = &source.text()[start..];
    let converter = Converter { text, start, places: Places::new(source), report };
    let refuse = |mistake: Mistake| {
        report.error(&converter.place(mistake.offset), mistake.message, mistake.hint)
    };
    let document = syntax::parse(text);
    for warning in document.warnings {
        report.warn(&converter.place(warning.offset), warning.message, warning.hint);
    }
    document.errors.into_iter().for_each(|error| _ = refuse(error));
    document.root.map(|root| converter.node(&root, Keys::Normalized)).map_err(refuse)
}

/// How a mapping's keys are compared.
#[derive(Clone, Copy, PartialEq)]
enum Keys {
    Normalized,
    /// In an L-system's rules, `F` and `f` are different keys.
    AsWritten,
}

struct Converter<'a> {
    /// The part of the source that was parsed, and where that starts.
    text: &'a str,
    start: usize,
    places: Places<'a>,
    report: &'a Report,
}

impl Converter<'_> {
    fn place(&self, offset: usize) -> Place {
        self.places.at(self.start + offset)
    }

    fn node(&self, node: &syntax::Node, keys: Keys) -> Node {
        let span = node.target().span.clone();
        let value = match (node.collection(), node.text()) {
            (Some(mapping), _) if mapping.is_mapping => Value::Map(self.entries(mapping, keys)),
            (Some(list), _) => {
                Value::List(list.nodes().map(|item| self.node(item, Keys::Normalized)).collect())
            }
            (None, Some(text)) => {
                let is_text = matches!(node.scalar(), Some(Scalar::Text(_)));
                let typed = self.text[span.clone()].trim_matches(['"', '\'']);
                let typed = (!is_text && typed != text).then(|| typed.into());
                Value::Scalar { text: text.into_owned(), typed }
            }
            (None, None) => Value::Empty,
        };
        let first = match &value {
            Value::List(items) => items.first().map(|item| item.place.clone()),
            Value::Map(entries) => entries.first().map(|entry| entry.place.clone()),
            Value::Empty | Value::Scalar { .. } => None,
        };
        Node { value, place: first.unwrap_or_else(|| self.place(span.start)) }
    }

    fn entries(&self, mapping: &Collection, keys: Keys) -> Vec<Entry> {
        let entry = |member: &syntax::Member| {
            let key = self.node(member.key.as_ref()?, Keys::Normalized);
            let written = key.text().map_or_else(|| key.describe(), str::to_owned);
            let name = if keys == Keys::AsWritten {
                written.clone()
            } else {
                spelling::normalize(&written)
            };
            let inner = if name == "rules" { Keys::AsWritten } else { Keys::Normalized };
            let value = self.node(&member.value, inner);
            Some(Entry { key: name, written, place: key.place, value })
        };
        merged(mapping.members.iter().filter_map(entry).collect(), self.report)
    }
}

fn merged(entries: Vec<Entry>, report: &Report) -> Vec<Entry> {
    let (merges, own): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| entry.key == "<<");
    let mut lines = HashMap::new();
    let mut result = Vec::new();
    for entry in own {
        match lines.insert(entry.key.clone(), entry.place.line) {
            Some(line) => {
                let message = format!("duplicate key `{}`", spelling::excerpt(&entry.written));
                report.error(
                    &entry.place,
                    message,
                    format!("it is also on line {line}; keep only one"),
                );
            }
            None => result.push(entry),
        }
    }
    for merge in merges {
        let sources = match merge.value.value {
            Value::List(items) => items,
            _ => vec![merge.value],
        };
        for source in sources {
            let Value::Map(inherited) = source.value else {
                report.error(
                    &merge.place,
                    "`<<` can only merge mappings",
                    "write `<<: *name` for a mapping marked `&name`",
                );
                continue;
            };
            result.extend(
                inherited.into_iter().filter(|entry| lines.insert(entry.key.clone(), 0).is_none()),
            );
        }
    }
    result
}
