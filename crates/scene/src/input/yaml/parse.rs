//! The steps from text to tree.

use super::cursor::Position;
use super::node::{Entry, Node, Value};
use super::rejoin::{rejoin_entries, rejoin_items};
use super::scan::{Hashes, Mended, mend};
use super::{explain, fence, load};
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
    let place = |(line, column): Position| Place::new(source, line, column);
    let mut node = match attempt(text, source, Hashes::AreComments) {
        (Ok(node), colors) => {
            for (position, color) in colors {
                let error = explain::unquoted(&color, &place(position));
                report.warn(&place(position), error.message, error.hint);
            }
            node
        }
        (Err(error), colors) => match fence::unfence(text) {
            Ok(Some(fenced)) => return parse_fenced(&fenced, source, report),
            Err(line) => {
                let hint = "keep one scene in a file, without the ``` lines around it";
                return Err(report.error(
                    &place((line, 1)),
                    "a second fenced block starts here",
                    hint,
                ));
            }
            Ok(None) if colors.is_empty() => return Err(report.add(error)),
            Ok(None) => {
                let (node, colors) = attempt(text, source, Hashes::AreColors);
                for (position, color) in colors {
                    report.add(explain::unquoted(&color, &place(position)));
                }
                node.map_err(|error| report.add(error))?
            }
        },
    };
    resolve(&mut node, report);
    Ok(node)
}

fn parse_fenced(fenced: &fence::Fenced, source: &Source, report: &Report) -> Checked<Node> {
    if let Some(line) = fenced.ignored_line {
        let hint = "keep only what is between the ``` lines";
        report.warn(&Place::new(source, line, 1), "the text outside the fence is ignored", hint);
    }
    parse_text(&fenced.text, source, report)
}

/// The tree or the first syntax error, and the comments that look like colours.
fn attempt(
    text: &str,
    source: &Source,
    hashes: Hashes,
) -> (Result<Node, Diagnostic>, Vec<(Position, String)>) {
    let place = |(line, column): Position| Place::new(source, line, column);
    let mended: Mended = match mend(text, hashes) {
        Ok(mended) => mended,
        Err((refusal, position)) => {
            return (Err(explain::refusal(refusal, &place(position))), Vec::new());
        }
    };
    let blame = |error: Diagnostic| {
        let failed_on = error.place.as_ref().map_or(0, |place| place.line);
        // No tab can indent, so the parser gets no further. An error above it is another one.
        let tab = mended.indenting_tab.filter(|tab| tab.0 <= failed_on);
        tab.map_or(error, |tab| explain::indenting_tab(&place(tab)))
    };
    (load::load(&mended, source).map_err(blame), mended.colors)
}

fn resolve(node: &mut Node, report: &Report) {
    match &mut node.value {
        Value::List(items) => {
            rejoin_items(items);
            items.iter_mut().for_each(|item| resolve(item, report));
        }
        Value::Map(entries) => {
            rejoin_entries(entries);
            for entry in entries.iter_mut() {
                // In an L-system's rules, `F` and `f` are different keys.
                if let ("rules", Value::Map(rules)) = (entry.key.as_str(), &mut entry.value.value) {
                    rules.iter_mut().for_each(|rule| rule.key.clone_from(&rule.written));
                }
                resolve(&mut entry.value, report);
            }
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
