//! Mends formulas that YAML has cut at their commas.
//!
//! Inside `[ ]` or `{ }` a comma ends a value, so `[wave(1, 0.25), 0.5]` is three items to YAML.
//! An open round bracket shows that the next pieces belong to it. Nothing is joined unless they
//! close it, so a text such as `:(` stays as it is. Block collections are mended too, since a
//! program that has read such a scene writes the pieces out in any form.

use std::borrow::Cow;
use std::rc::Rc;

use crate::tree::{Body, Member, Node, Scalar};

/// A formula with more commas than this needs quotes. It keeps the search linear.
const MOST_PIECES: usize = 32;

pub(crate) fn rejoined(members: Vec<Member>) -> Vec<Member> {
    let (mut whole, mut rest) = (Vec::with_capacity(members.len()), members.into_iter());
    while let Some(mut member) = rest.next() {
        if let Some((text, pieces)) = joined(&member.value, rest.as_slice()) {
            let end = rest.nth(pieces - 1).map_or(member.end(), |last| last.end());
            let span = member.value.span.start..end;
            member.value = Rc::new(Node::new(span, Body::Scalar(Scalar::Text(text))));
        }
        whole.push(member);
    }
    whole
}

/// The whole formula that `start` begins, and how many of the members after it that takes.
fn joined(start: &Node, after: &[Member]) -> Option<(String, usize)> {
    let is_open = |text: &str| text.matches('(').count() > text.matches(')').count();
    let Scalar::Text(start) = start.scalar()? else { return None };
    let mut text = is_open(start).then(|| start.clone())?;
    for (count, piece) in (1..=MOST_PIECES).zip(after.iter().map_while(piece_of)) {
        text = format!("{text}, {piece}");
        if !is_open(&text) {
            return Some((text, count));
        }
    }
    None
}

/// In a mapping, a piece is a key with no value.
fn piece_of(member: &Member) -> Option<Cow<'_, str>> {
    match &member.key {
        None => member.value.text(),
        Some(key) => key.text().filter(|_| member.value.scalar() == Some(&Scalar::Null)),
    }
}
