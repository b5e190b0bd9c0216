//! Which characters an edit replaces, and by what.

use std::ops::Range;

use serde_json::Value as Json;
use syntax::{Collection, Form, Member, Node};

use crate::clipping::{Clipping, comments_in, comments_inside};
use crate::lines::{begins_its_line, column, end_of_line_above, is_space, line_end, line_start};
use crate::spell::Style;

/// A range of the text, and what takes its place.
pub(crate) type Splice = (Range<usize>, String);

const DASH: &str = "- ";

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
        Some(Self { text, style, span: &node.target().span, collection: node.collection()? })
    }

    pub(crate) fn members(self) -> &'a [Member] {
        &self.collection.members
    }

    pub(crate) fn is_block(self) -> bool {
        self.collection.form == Form::Block
    }

    /// What further lines of a member's value must be indented beyond.
    fn indent(self) -> usize {
        if self.is_block() {
            return column(self.text, self.span.start);
        }
        let line = &self.text[line_start(self.text, self.span.start)..];
        line.chars().take_while(|&sign| is_space(sign) || sign == '-').count()
    }

    pub(crate) fn replace(self, index: usize, value: &Json) -> Splice {
        let Member { key, lead_end, value: old, .. } = &self.members()[index];
        let spelt = match value {
            Json::String(text) if self.text[old.span.clone()].starts_with(['"', '\'']) => {
                self.style.quoted(text)
            }
            _ => self.style.value(value, self.indent()),
        };
        let is_block =
            matches!(&old.body, syntax::Body::Collection(old) if old.form == Form::Block);
        if !is_block && !old.span.is_empty() {
            return (old.span.clone(), spelt);
        }
        let lacks_colon = key.as_ref().is_some_and(|key| key.span.end == *lead_end);
        let colon = match (lacks_colon, self.is_block()) {
            (false, _) => String::new(),
            (true, false) => ":".into(),
            (true, true) => self.style.new_line(self.indent()) + ":",
        };
        // A comment after the colon stays.
        let between = &self.text[*lead_end..old.span.start.min(line_end(self.text, *lead_end))];
        (*lead_end..old.span.end, format!("{colon} {spelt}{}", between.trim_end()))
    }

    /// A mapping needs a `key`.
    pub(crate) fn insert(self, index: usize, key: Option<&str>, value: &Json) -> Splice {
        let spelt = match key {
            Some(key) if self.is_block() => self.style.block_entry(key, value, 0),
            Some(key) => self.style.entry(key, value, 0),
            // So that its items can keep their own form and their comments.
            None if self.is_block() && value.get("layers").is_some() => self.style.block(value),
            None => self.style.value(value, 0),
        };
        self.paste(index, &Clipping::new(&spelt, 0))
    }

    /// A member with its comments. If it is going into brackets, `in_flow` is its value.
    pub(crate) fn copy(self, index: usize, in_flow: Option<&Json>) -> Clipping {
        let (member, extent) = (&self.members()[index], self.extent(index));
        let mut above: Vec<_> = comments_in(&self.text[extent.start..member.start]).collect();
        let mut start = member.start;
        if self.is_block() && !self.collection.is_mapping {
            start = self.text.len() - self.text[start + 1..].trim_start_matches(is_space).len();
        }
        let is_bracketed = member.value.collection().is_some_and(|own| own.form != Form::Block);
        let clipping = match in_flow.filter(|_| self.is_block() && !is_bracketed) {
            Some(value) => {
                above.extend(comments_inside(&member.value, self.text));
                Clipping::new(&self.style.value(value, 0), 0)
            }
            None => {
                let start = start.min(member.end());
                Clipping::new(&self.text[start..member.end()], column(self.text, start))
            }
        };
        let after = self.text[member.end()..extent.end].trim_start_matches(',');
        let after = if after.contains('#') { after.into() } else { String::new() };
        Clipping { above: above.into_iter().map(String::from).collect(), after, ..clipping }
    }

    /// Puts a member in, so that it has this index.
    pub(crate) fn paste(self, index: usize, clipping: &Clipping) -> Splice {
        if self.is_block() {
            let lines = self.own_lines(clipping, self.indent());
            return self.beside(index, &lines, &self.style.new_line(self.indent()));
        }
        let Some(first) = self.members().first() else {
            let inside = self.span.start + 1..self.span.start + 1;
            if !clipping.has_comments() {
                return (inside, clipping.body(self.indent(), self.style.line_end));
            }
            let (column, last_line) = (self.indent() + 2, self.style.new_line(self.indent()));
            return (
                inside,
                self.style.new_line(column) + &self.own_lines(clipping, column) + &last_line,
            );
        };
        if clipping.has_comments() || self.has_comments_by(index) {
            return self.paste_on_own_lines(index, clipping, column(self.text, first.start));
        }
        let is_long = !self.collection.is_mapping && clipping.lines[0].starts_with('{');
        let column = if is_long { column(self.text, first.start) } else { self.indent() };
        let gap = if is_long { format!(",{}", self.style.new_line(column)) } else { ", ".into() };
        let (range, new) = self.beside(index, &clipping.body(column, self.style.line_end), &gap);
        if self.collection.form != Form::Pair {
            return (range, new);
        }
        let (before, after) = self.text[self.span.clone()].split_at(range.start - self.span.start);
        (self.span.clone(), format!("{{{before}{new}{after}}}"))
    }

    /// `new` after the member before `index`, or else before the first, with a gap between them.
    fn beside(self, index: usize, new: &str, gap: &str) -> Splice {
        match index.checked_sub(1).map(|before| self.extent(before).end) {
            Some(end) => (end..end, format!("{gap}{new}")),
            None => (self.extent(0).start..self.extent(0).start, format!("{new}{gap}")),
        }
    }

    /// In brackets, where a comment is near: each has to stay at the end of its own member's line.
    fn paste_on_own_lines(self, index: usize, clipping: &Clipping, column: usize) -> Splice {
        let (lines, new_line) = (self.own_lines(clipping, column), self.style.new_line(column));
        let Some(before) = index.checked_sub(1) else { return self.beside(0, &lines, &new_line) };
        let (end, extent) = (self.members()[before].end(), self.extent(before));
        let comment = self.text[end..extent.end].trim_start_matches(|c| is_space(c) || c == ',');
        let comment = if comment.is_empty() { String::new() } else { format!(" {comment}") };
        // The member before gets a comma of its own, in place of the one that it may have.
        let comma_end = self.comma_after(before).map_or(end, |comma| comma + 1);
        let kept = self.text[extent.end..comma_end.max(extent.end)].trim_end_matches(',');
        let replaced = end..comma_end.max(extent.end);
        let is_line_over =
            self.text[replaced.end..line_end(self.text, replaced.end)].trim().is_empty();
        let rest = if is_line_over { "" } else { &new_line };
        (replaced, format!(",{comment}{kept}{new_line}{lines}{rest}"))
    }

    /// A clipping with its comments and its dash or comma, for a start in this column.
    fn own_lines(self, clipping: &Clipping, column: usize) -> String {
        let is_item = self.is_block() && !self.collection.is_mapping;
        let (dash, comma) =
            (if is_item { DASH } else { "" }, if self.is_block() { "" } else { "," });
        let new_line = self.style.new_line(column);
        let above: String =
            clipping.above.iter().map(|comment| format!("{comment}{new_line}")).collect();
        let body = clipping.body(column + dash.len(), self.style.line_end);
        format!("{above}{dash}{body}{comma}{}", clipping.after)
    }

    /// What lies between the member at `index` and the one before, or else the bracket.
    fn gap_before(self, index: usize) -> Range<usize> {
        let start =
            index.checked_sub(1).map_or(self.span.start, |before| self.members()[before].end());
        start..self.members().get(index).map_or(self.span.end, |member| member.start)
    }

    fn has_comments_by(self, index: usize) -> bool {
        self.text[self.gap_before(index)].contains('#')
    }

    /// Where the comma is that follows a member in brackets, if one does.
    fn comma_after(self, index: usize) -> Option<usize> {
        let Range { mut start, end } = self.gap_before(index + 1);
        loop {
            let sign = start + self.text[start..end].find([',', '#'])?;
            if self.text[sign..].starts_with(',') {
                return Some(sign);
            }
            start = line_end(self.text, sign).min(end);
        }
    }

    /// A member with what is its own: the comment that ends its line, and in a list, those right
    /// above it. In a block it has the rest of its line anyway.
    fn extent(self, index: usize) -> Range<usize> {
        let member = &self.members()[index];
        let (mut start, own_column) = (member.start, column(self.text, member.start));
        while !self.collection.is_mapping
            && begins_its_line(self.text, start)
            && let Some(end) = end_of_line_above(self.text, start)
        {
            let comment = self.text[line_start(self.text, end)..end].trim_start_matches(is_space);
            if !comment.starts_with('#') || column(self.text, end - comment.len()) != own_column {
                break;
            }
            start = end - comment.len();
        }
        let rest = &self.text[member.end()..line_end(self.text, member.end())];
        let has_comment = rest.trim_start_matches(|c| is_space(c) || c == ',').starts_with('#');
        let has_rest = self.is_block() || (has_comment && self.collection.form == Form::Flow);
        start..member.end() + if has_rest { rest.len() } else { 0 }
    }

    pub(crate) fn remove(self, index: usize) -> Splice {
        let (own, count) = (self.extent(index), self.members().len());
        let range = match self.collection.form {
            Form::Pair => return (own, "{}".into()),
            Form::Block if count == 1 => {
                return (own, if self.collection.is_mapping { "{}" } else { " []" }.into());
            }
            Form::Block if begins_its_line(self.text, own.start) && index > 0 => {
                let above = end_of_line_above(self.text, own.start).unwrap_or(own.start);
                // A blank line above it goes too, if there is another below.
                let is_spaced = self.text[own.end..].starts_with(&self.style.line_end.repeat(2))
                    || index + 1 == count;
                let start = self.text[..above].trim_end_matches(['\r', '\n']).len();
                if is_spaced { start..own.end } else { above..own.end }
            }
            Form::Block => own.start..self.text.len() - self.text[own.end..].trim_start().len(),
            Form::Flow if self.has_comments_by(index) || self.has_comments_by(index + 1) => {
                return self.remove_among_comments(index);
            }
            Form::Flow if count == 1 => self.span.start + 1..self.span.end - 1,
            Form::Flow if index == 0 => own.start..self.members()[1].start,
            Form::Flow => self.members()[index - 1].end()..own.end,
        };
        (range, String::new())
    }

    /// A member in brackets goes with its comma and its own comments, and its line if that is all.
    fn remove_among_comments(self, index: usize) -> Splice {
        let own = self.extent(index);
        let end = own.end.max(self.comma_after(index).map_or(0, |comma| comma + 1));
        let kept = self.text[own.end..end].trim_end_matches(',');
        let is_all = kept.is_empty()
            && begins_its_line(self.text, own.start)
            && self.text[end..line_end(self.text, end)].trim().is_empty();
        let above = end_of_line_above(self.text, own.start).filter(|_| is_all);
        (above.unwrap_or(own.start)..end, kept.into())
    }
}
