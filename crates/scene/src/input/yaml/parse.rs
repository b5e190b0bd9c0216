//! The steps from text to tree.

use super::node::{Entry, Node, Value};
use super::rejoin::{rejoin_entries, rejoin_items};
use super::{load, scan};
use crate::input::diagnostic::{Diagnostic, Place};
use crate::input::report::{Checked, Report};
use crate::input::source::Source;
use crate::input::spelling;

/// Parses a whole source, with merge keys applied and duplicate keys reported.
pub(crate) fn parse(source: &Source, report: &Report) -> Checked<Node> {
    parse_text(source.text(), source, report)
}

/// Parses `text`, which has the same lines and columns as `source`.
pub(crate) fn parse_text(text: &str, source: &Source, report: &Report) -> Checked<Node> {
    let text = scan::mend(text, source, report)?;
    let mut node = load::load(&text, source).map_err(|error| report.add(explain(error, source)))?;
    resolve(&mut node, report);
    Ok(node)
}

/// A tab is seldom where the parser gives up, but it is the cause.
fn explain(error: Diagnostic, source: &Source) -> Diagnostic {
    let failed_on = error.place.as_ref().map_or(0, |place| place.line);
    let tab = (1..).zip(source.text().lines()).skip(failed_on.saturating_sub(1)).take(2).find_map(
        |(line, text)| {
            let indent = text.chars().take_while(|&c| c.is_whitespace() || c == '-');
            Some(Place::new(source, line, indent.into_iter().position(|c| c == '\t')? + 1))
        },
    );
    match tab {
        Some(place) => {
            Diagnostic::error("this line is indented with a tab", "YAML allows only spaces here")
                .at(&place)
        }
        None => error,
    }
}

fn resolve(node: &mut Node, report: &Report) {
    match &mut node.value {
        Value::List(items) => {
            rejoin_items(items);
            items.iter_mut().for_each(|item| resolve(item, report));
        }
        Value::Map(entries) => {
            rejoin_entries(entries);
            entries.iter_mut().for_each(|entry| resolve(&mut entry.value, report));
            *entries = merged(std::mem::take(entries), report);
        }
        Value::Empty | Value::Scalar { .. } => {}
    }
}

fn merged(entries: Vec<Entry>, report: &Report) -> Vec<Entry> {
    let (merges, own): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| entry.key == "<<");
    let mut lines = std::collections::HashMap::new();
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
