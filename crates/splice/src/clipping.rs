//! A member's text with its comments, on its way from one place to another.

use std::ops::Range;

use syntax::{Body, Node};

use crate::lines::{is_space, lines};

/// An item without its dash, or a key with its value.
pub(crate) struct Clipping {
    /// The comments on the lines above it.
    pub above: Vec<String>,
    /// Its lines. Later ones are indented against the start of the first.
    pub lines: Vec<String>,
    /// The comment at the end of its last line, with the spaces before that. It may be empty.
    pub after: String,
}

impl Clipping {
    /// `text` starts in this column.
    pub(crate) fn new(text: &str, column: usize) -> Self {
        let dedented = |(index, line): (usize, &str)| {
            let margin = line.chars().take(column).take_while(|&sign| is_space(sign)).count();
            line.chars().skip(if index == 0 { 0 } else { margin }).collect()
        };
        let lines = lines(text).enumerate().map(dedented).collect();
        Self { above: Vec::new(), lines, after: String::new() }
    }

    pub(crate) fn has_comments(&self) -> bool {
        !(self.above.is_empty() && self.after.is_empty())
    }

    /// Its lines, for a start in this column. `line_end` is the file's.
    pub(crate) fn body(&self, column: usize, line_end: &str) -> String {
        let indented = |(index, line): (usize, &String)| {
            let is_bare = index == 0 || line.is_empty();
            format!("{}{line}", " ".repeat(if is_bare { 0 } else { column }))
        };
        self.lines.iter().enumerate().map(indented).collect::<Vec<_>>().join(line_end)
    }
}

/// The comments in a part of the text that holds no value.
pub(crate) fn comments_in(gap: &str) -> impl Iterator<Item = &str> {
    lines(gap).filter_map(|line| Some(line[line.find('#')?..].trim_end()))
}

/// The comments between the values inside a node, in order.
pub(crate) fn comments_inside<'a>(node: &Node, text: &'a str) -> Vec<&'a str> {
    let Body::Collection(collection) = &node.body else { return Vec::new() };
    let (mut comments, mut at) = (Vec::new(), node.span.start);
    for inner in collection.nodes() {
        let Range { start, end } = inner.span;
        comments.extend(comments_in(&text[at..start]).chain(comments_inside(inner, text)));
        at = end;
    }
    comments.extend(comments_in(&text[at..node.span.end]));
    comments
}
