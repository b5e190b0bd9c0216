//! Mends formulas that YAML has cut at their commas.
//!
//! Inside `[ ]` or `{ }` a comma ends a value, so `[wave(1, 0.25), 0.5]` is three items to YAML.
//! An open round bracket shows that the next pieces belong to it. Nothing is joined unless they
//! close it, so a text such as `:(` stays as it is.

use super::node::{Entry, Node, Value};

/// A formula with more commas than this needs quotes. It keeps the search linear.
const MOST_PIECES: usize = 32;

pub(super) fn rejoin_items(items: &mut Vec<Node>) {
    rejoin(items, |item| item, |item| item.text());
}

/// In a mapping, each further piece is a key with no value.
pub(super) fn rejoin_entries(entries: &mut Vec<Entry>) {
    rejoin(
        entries,
        |entry| &mut entry.value,
        |entry| matches!(entry.value.value, Value::Empty).then_some(&entry.written),
    );
}

fn rejoin<T>(
    parts: &mut Vec<T>,
    value_of: impl Fn(&mut T) -> &mut Node,
    piece_of: impl Fn(&T) -> Option<&str>,
) {
    let mut rest = std::mem::take(parts).into_iter();
    while let Some(mut part) = rest.next() {
        let value = value_of(&mut part);
        if let Some((text, pieces)) = joined(value, rest.as_slice().iter().map_while(&piece_of)) {
            *value = Node::scalar(&text, value.place.clone());
            rest.nth(pieces - 1);
        }
        parts.push(part);
    }
}

/// The whole formula that `start` begins, and how many of the pieces it takes.
fn joined<'a>(start: &Node, pieces: impl Iterator<Item = &'a str>) -> Option<(String, usize)> {
    let is_open = |text: &str| text.matches('(').count() > text.matches(')').count();
    let mut text = start.text().filter(|text| is_open(text))?.to_owned();
    for (count, piece) in (1..=MOST_PIECES).zip(pieces) {
        text = format!("{text}, {piece}");
        if !is_open(&text) {
            return Some((text, count));
        }
    }
    None
}
