//! The file, in colours.

use edit::{Id, Passage};
use scene::Place;

use crate::messages::{Ink, Selection, SourceView};
use crate::session::Open;

/// The offset of a line and a column in characters, each from 0.
pub(super) fn offset_of(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    start
        + text[start..]
            .chars()
            .take(column)
            .take_while(|&sign| sign != '\n')
            .map(char::len_utf8)
            .sum::<usize>()
}

/// The innermost.
pub(super) fn passage_at(passages: &[Passage], offset: usize) -> Option<&Passage> {
    passages.iter().rfind(|passage| (passage.bytes.start..=passage.bytes.end).contains(&offset))
}

/// The layer in which the cursor stands.
pub(crate) fn locate(open: &Open, [line, column]: [usize; 2]) -> Selection {
    let (text, passages) = (open.text(), open.document.passages());
    // The blanks before a line's first sign belong to it.
    let indent =
        text.lines().nth(line).unwrap_or_default().chars().take_while(|sign| *sign == ' ').count();
    let passage = passage_at(&passages, offset_of(&text, line, column.max(indent)));
    passage
        .filter(|passage| passage.owner != Id::SCENE)
        .map_or_else(Selection::default, |passage| Selection::of_layer(passage.owner))
}

pub(super) fn source_view(open: &Open, passages: &[Passage], selection: &Selection) -> SourceView {
    let text = open.text();
    let mut inks: Vec<_> = text.split('\n').map(inks_of).collect();
    let places = open.diagnostics().iter().filter_map(|problem| problem.place.as_ref());
    for place in places.filter(|place| place.source.text() == text) {
        mark(place, &mut inks);
    }
    let pieces = |(line, inks): (&str, Vec<Ink>)| {
        let signs: Vec<_> = inks.into_iter().zip(line.chars()).collect();
        signs
            .chunk_by(|one, next| one.0 == next.0)
            .map(|run| (run[0].0, run.iter().map(|sign| sign.1).collect()))
            .collect()
    };
    let line_of =
        |offset: usize| 1 + text[..offset].trim_end_matches([' ', '\n']).matches('\n').count();
    let own = passages.iter().find(|passage| selection.layers.first() == Some(&passage.owner));
    let selected =
        own.map(|own| [1 + text[..own.bytes.start].matches('\n').count(), line_of(own.bytes.end)]);
    SourceView { lines: text.split('\n').zip(inks).map(pieces).collect(), selected, text }
}

fn mark(place: &Place, inks: &mut [Vec<Ink>]) {
    let signs = inks.get_mut(place.line - 1).into_iter().flatten().skip(place.column - 1);
    signs.take(place.token().chars().count().max(1)).for_each(|ink| *ink = Ink::Mistake);
}

/// One for each character. It goes by the line alone, so it serves a text that is half typed too.
fn inks_of(line: &str) -> Vec<Ink> {
    let signs: Vec<_> = line.chars().collect();
    let mut inks = Vec::new();
    while let Some(rest @ [first, ..]) = signs.get(inks.len()..) {
        let follows_a_blank = inks.len().checked_sub(1).is_none_or(|before| signs[before] == ' ');
        let (ink, length) = match first {
            '#' if follows_a_blank => (Ink::Comment, rest.len()),
            '"' | '\'' => (
                Ink::Quoted,
                rest[1..].iter().position(|sign| sign == first).map_or(rest.len(), |end| end + 2),
            ),
            ' ' | ',' | ':' | '[' | ']' | '{' | '}' => (Ink::Plain, 1),
            _ => {
                let length =
                    rest.iter().position(|sign| " ,:[]{}".contains(*sign)).unwrap_or(rest.len());
                let digit = rest[..length].iter().find(|sign| !"-.".contains(**sign));
                match rest.get(length) {
                    Some(':') => (Ink::Key, length),
                    _ if digit.is_some_and(char::is_ascii_digit) => (Ink::Number, length),
                    _ => (Ink::Plain, length),
                }
            }
        };
        inks.extend(std::iter::repeat_n(ink, length));
    }
    inks
}
