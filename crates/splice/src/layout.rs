//! Which characters an edit replaces, and by what.

use std::ops::Range;

use serde_json::Value as Json;

use crate::spell::Style;
use crate::tree::{
    Body, Collection, Member, Node, begins_its_line, column, is_space, line_end, line_start,
};

/// A range of the text, and what takes its place.
pub(crate) type Splice = (Range<usize>, String);

/// A list or mapping, as it stands in its text.
#[derive(Clone, Copy)]
pub(crate) struct Layout<'a> {
    pub text: &'a str,
    pub style: Style,
    pub span: &'a Range<usize>,
    pub collection: &'a Collection,
}

impl<'a> Layout<'a> {
    /// Of the node, or of what it is an alias of.
    pub(crate) fn of(node: &'a Node, text: &'a str, style: Style) -> Option<Self> {
        match &node.body {
            Body::Collection(collection) => {
                Some(Self { text, style, span: &node.span, collection })
            }
            Body::Alias(target) => Self::of(target, text, style),
            Body::Scalar(_) => None,
        }
    }

    pub(crate) fn members(self) -> &'a [Member] {
        &self.collection.members
    }

    /// What further lines of a member's value must be indented beyond.
    fn indent(self) -> usize {
        if !self.collection.is_flow {
            return column(self.text, self.span.start);
        }
        let line = &self.text[line_start(self.text, self.span.start)..];
        line.chars().take_while(|&sign| is_space(sign) || sign == '-').count()
    }

    pub(crate) fn replace(self, index: usize, value: &Json) -> Splice {
        let Member { lead_end, value: old, .. } = &self.members()[index];
        let spelt = match value {
            Json::String(text) if self.text[old.span.clone()].starts_with(['"', '\'']) => {
                self.style.quoted(text)
            }
            _ => self.style.value(value, self.indent()),
        };
        let is_block = matches!(&old.body, Body::Collection(old) if !old.is_flow);
        if is_block || old.span.is_empty() {
            // A comment after the colon stays.
            let between =
                self.text[*lead_end..old.span.start.min(line_end(self.text, *lead_end))].trim_end();
            (*lead_end..old.span.end, format!(" {spelt}{between}"))
        } else {
            (old.span.clone(), spelt)
        }
    }

    /// A mapping needs a `key`.
    pub(crate) fn insert(self, index: usize, key: Option<&str>, value: &Json) -> Splice {
        let spelt = match key {
            Some(key) if !self.collection.is_flow => {
                self.style.block_entry(key, value, self.indent())
            }
            Some(key) => self.style.entry(key, value, self.indent()),
            None if self.collection.is_flow => self.style.value(value, self.indent()),
            None => format!("- {}", self.style.value(value, self.indent() + 2)),
        };
        self.insert_text(index, &spelt)
    }

    fn insert_text(self, index: usize, spelt: &str) -> Splice {
        let Some(first) = self.members().first() else {
            return (self.span.start + 1..self.span.start + 1, spelt.to_owned());
        };
        let gap = match (
            self.collection.is_flow,
            !self.collection.is_mapping && spelt.starts_with('{'),
        ) {
            (false, _) => self.style.new_line(self.indent()),
            (true, true) => format!(",{}", self.style.new_line(column(self.text, first.start))),
            (true, false) => ", ".to_owned(),
        };
        match index.checked_sub(1) {
            Some(before) => {
                (self.extent(before).end..self.extent(before).end, format!("{gap}{spelt}"))
            }
            None => (self.extent(0).start..self.extent(0).start, format!("{spelt}{gap}")),
        }
    }

    /// A member. In a block it has the rest of its line; and in a list, the comments right above it.
    fn extent(self, index: usize) -> Range<usize> {
        let member = &self.members()[index];
        if self.collection.is_flow {
            return member.start..member.end();
        }
        let mut start = member.start;
        while !self.collection.is_mapping && begins_its_line(self.text, start) {
            let above = self.text[..line_start(self.text, start)]
                .strip_suffix(self.style.line_end)
                .unwrap_or_default();
            let comment = above[line_start(above, above.len())..].trim_start_matches(is_space);
            let at = above.len() - comment.len();
            if !comment.starts_with('#') || column(self.text, at) != self.indent() {
                break;
            }
            start = at;
        }
        start..line_end(self.text, member.end())
    }

    pub(crate) fn remove(self, index: usize) -> Splice {
        let (own, count) = (self.extent(index), self.members().len());
        let range = match (self.collection.is_flow, index) {
            (true, _) if count == 1 => self.span.start + 1..self.span.end - 1,
            (false, _) if count == 1 => {
                return (own, if self.collection.is_mapping { "{}" } else { " []" }.to_owned());
            }
            (false, _) if begins_its_line(self.text, own.start) && index > 0 => {
                let before =
                    self.text[..line_start(self.text, own.start)].trim_end_matches(['\r', '\n']);
                // A blank line above it goes too, if there is another below.
                let is_spaced = self.text[own.end..].starts_with(&self.style.line_end.repeat(2))
                    || index + 1 == count;
                if is_spaced {
                    before.len()..own.end
                } else {
                    line_start(self.text, own.start) - self.style.line_end.len()..own.end
                }
            }
            (false, _) => own.start..self.text.len() - self.text[own.end..].trim_start().len(),
            (true, 0) => own.start..self.extent(1).start,
            (true, _) => self.extent(index - 1).end..own.end,
        };
        (range, String::new())
    }

    pub(crate) fn duplicate(self, index: usize) -> Splice {
        let own = self.members()[index].start..self.extent(index).end;
        self.insert_text(index + 1, &self.text[own])
    }

    pub(crate) fn swap(self, index: usize) -> Splice {
        let [first, second] = [index, index + 1].map(|index| self.extent(index));
        let pieces = [second.clone(), first.end..second.start, first.clone()];
        (first.start..second.end, pieces.map(|piece| &self.text[piece]).concat())
    }
}
