//! A file's values, and where each stands. Places are offsets in its text.

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value as Json;

pub(crate) struct Node {
    /// Without any anchor. An empty value stands just after its colon or dash.
    pub span: Range<usize>,
    pub body: Body,
}

pub(crate) enum Body {
    Scalar(Json),
    Alias(Rc<Node>),
    Collection(Collection),
}

/// A list or a mapping.
pub(crate) struct Collection {
    pub is_mapping: bool,
    /// Whether it is in brackets or braces, and not laid out by indenting.
    pub is_flow: bool,
    pub members: Vec<Member>,
}

pub(crate) struct Member {
    /// Empty in a list.
    pub key: String,
    /// Of its key or dash, or in a flow list its value.
    pub start: usize,
    /// Just after the colon or dash, and any anchor.
    pub lead_end: usize,
    pub value: Rc<Node>,
}

impl Member {
    pub(crate) fn end(&self) -> usize {
        self.value.span.end
    }
}

impl Node {
    pub(crate) fn collection(&self) -> Option<&Collection> {
        match &self.body {
            Body::Collection(collection) => Some(collection),
            Body::Alias(target) => target.collection(),
            Body::Scalar(_) => None,
        }
    }
}

pub(crate) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

pub(crate) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{a0}' | '\u{feff}')
}

pub(crate) fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind(is_line_end).map_or(0, |end| end + 1)
}

pub(crate) fn line_end(text: &str, at: usize) -> usize {
    text[at..].find(is_line_end).map_or(text.len(), |length| at + length)
}

pub(crate) fn column(text: &str, at: usize) -> usize {
    text[line_start(text, at)..at].trim_start_matches('\u{feff}').chars().count()
}

pub(crate) fn begins_its_line(text: &str, at: usize) -> bool {
    text[line_start(text, at)..at].chars().all(is_space)
}
