//! Lists and mappings that go by indentation.

use crate::cursor::{Cursor, LINE_ENDS, is_blank};
use crate::mistake::{self, Mistake, Parsed};
use crate::parser::{Parser, Properties, name_after, tag};
use crate::scalar::{self, Surroundings, unquoted_color};
use crate::tree::{Body, Form, Member, Scalar};

const KEY: Surroundings = Surroundings { is_in_flow: false, may_be_key: true, parent_column: 0 };

/// What a value comes after.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lead {
    /// The start of the document.
    Start,
    /// A list's `-`.
    Dash,
    /// A key and its colon.
    Key,
    /// The `?` or the `:` of a key that is written over two lines.
    Sign,
}

impl<'a> Parser<'a> {
    /// The value after a lead, in a collection whose members start at `parent_column`.
    pub(crate) fn block_value(&mut self, lead: Lead, parent_column: usize) -> Parsed<Member> {
        let (mut properties, mut lead_end) = (Properties::after(self.cursor.at), self.cursor);
        loop {
            if lead != Lead::Key || !self.cursor.enter_padded_text() {
                self.cursor.skip_gap();
            }
            if self.is_past_value(lead, parent_column) {
                self.cursor = lead_end;
                return self.nothing_or_color(properties, lead);
            }
            // A collection may start on the line of a dash, but not on that of a key.
            let is_compact = matches!(lead, Lead::Dash | Lead::Sign) && properties.is_empty();
            let may_be_key = is_compact || self.cursor.begins_line();
            if may_be_key && self.cursor.is_at_sign('-') {
                return self.block(properties, false);
            } else if may_be_key && (self.cursor.is_at_sign('?') || is_at_key(self.cursor)) {
                return self.block(properties, true);
            } else if self.cursor.rest().starts_with(['|', '>']) {
                let start = self.cursor.at;
                let text = Scalar::Text(scalar::block(&mut self.cursor, parent_column)?);
                return self.member(start..self.cursor.at, Body::Scalar(text), properties);
            } else if !self.property(&mut properties) {
                let around = Surroundings { is_in_flow: false, may_be_key, parent_column };
                return self.inline(properties, around);
            }
            lead_end = self.cursor;
        }
    }

    /// Whether what is next belongs to an outer collection, so that the value is left out.
    fn is_past_value(&self, lead: Lead, parent_column: usize) -> bool {
        let cursor = self.cursor;
        // A mapping's list need not be indented, and neither need the sign of a block text.
        let may_be_flush =
            (lead != Lead::Dash && cursor.is_at_sign('-')) || cursor.rest().starts_with(['|', '>']);
        cursor.is_at_end()
            || (cursor.begins_line()
                && cursor.column() + usize::from(may_be_flush) <= parent_column)
    }

    fn nothing_or_color(&mut self, properties: Properties<'a>, lead: Lead) -> Parsed<Member> {
        let mut ahead = self.cursor;
        ahead.take(is_blank);
        let is_alone = |color: &&str| {
            let after = ahead.rest()[color.len()..].trim_start_matches(is_blank);
            after.is_empty() || after.starts_with(LINE_ENDS) || after.starts_with('#')
        };
        let may_be_color = lead != Lead::Start && properties.is_empty();
        let Some(color) = unquoted_color(ahead.rest()).filter(|c| may_be_color && is_alone(c))
        else {
            return self.nothing(properties);
        };
        self.cursor.at = ahead.at + color.len();
        let body = Body::Scalar(Scalar::UnquotedColor(color.into()));
        self.member(ahead.at..self.cursor.at, body, properties)
    }

    /// A flow collection, an alias, or a scalar that is plain or in quotes.
    fn inline(&mut self, properties: Properties<'a>, around: Surroundings) -> Parsed<Member> {
        match self.cursor.peek() {
            Some('[' | '{') => self.flow(properties),
            Some(',' | ']' | '}') => Err(self.stray()),
            _ => self.word(properties, around),
        }
    }

    /// The list or mapping whose first member is next.
    fn block(&mut self, properties: Properties<'a>, is_mapping: bool) -> Parsed<Member> {
        let column = self.cursor.column();
        self.collection(properties, (Form::Block, is_mapping), |parser| {
            let mut members = Vec::new();
            loop {
                if parser.cursor.indenting_tab().is_some() {
                    return Err(parser.stray());
                }
                members.push(if is_mapping {
                    parser.entry(column)?
                } else {
                    parser.after_sign(Lead::Dash, column)?
                });
                let end = parser.cursor;
                parser.cursor.skip_gap();
                let next = parser.cursor;
                let is_in_line = !next.is_at_end() && next.begins_line() && next.column() == column;
                // Whatever else is next must be the business of an outer collection.
                if !is_in_line || next.is_at_sign('-') == is_mapping {
                    parser.cursor = end;
                    return Ok(members);
                }
            }
        })
    }

    /// The `-`, `?` or `:` that is next, and the value after it.
    fn after_sign(&mut self, lead: Lead, column: usize) -> Parsed<Member> {
        let start = self.cursor.at;
        self.cursor.at += 1;
        Ok(Member { start, ..self.block_value(lead, column)? })
    }

    /// A key and its value.
    fn entry(&mut self, column: usize) -> Parsed<Member> {
        let start = self.cursor.at;
        let (key, value) = if self.cursor.is_at_sign('?') {
            let key = self.after_sign(Lead::Sign, column)?;
            let mut ahead = self.cursor;
            ahead.skip_gap();
            if ahead.begins_line() && ahead.column() == column && ahead.is_at_sign(':') {
                self.cursor = ahead;
                (key, self.after_sign(Lead::Sign, column)?)
            } else {
                (key, self.nothing(Properties::after(self.cursor.at))?)
            }
        } else {
            (self.key()?, self.after_sign(Lead::Key, column)?)
        };
        Ok(Member { key: Some(key.value), start, ..value })
    }

    /// A key on one line, as far as its colon.
    fn key(&mut self) -> Parsed<Member> {
        let (start, mut properties) = (self.cursor, Properties::after(self.cursor.at));
        while self.property(&mut properties) {
            self.cursor.take(is_blank);
        }
        let key = if self.cursor.is_at_sign(':') && !properties.is_empty() {
            self.nothing(properties)?
        } else {
            self.inline(properties, Surroundings { parent_column: usize::MAX, ..KEY })?
        };
        self.cursor.take(is_blank);
        let has_colon = self.cursor.is_at_sign(':') && self.cursor.line_start == start.line_start;
        if has_colon { Ok(key) } else { Err(mistake::NO_COLON.at(start.at)) }
    }

    /// Why what is next cannot be, outside any brackets.
    pub(crate) fn stray(&self) -> Mistake {
        if let Some(tab) = self.cursor.indenting_tab() {
            return mistake::TAB.at(tab);
        }
        let before = self.cursor.before().trim_end();
        let wording = match self.cursor.peek() {
            Some(']' | '}') => mistake::STRAY_BRACKET,
            Some(',') => mistake::STRAY_COMMA,
            _ if self.cursor.is_at_sign(':') => mistake::STRAY_COLON,
            _ if before.is_empty() => mistake::MISALIGNED,
            _ if before.ends_with(['"', '\'']) => mistake::AFTER_QUOTE,
            _ if before.ends_with([']', '}']) => mistake::AFTER_BRACKET,
            _ => mistake::AFTER_ALIAS,
        };
        wording.at(self.cursor.at)
    }
}

/// Whether a key is next, with its colon on the same line.
fn is_at_key(mut cursor: Cursor<'_>) -> bool {
    let line_start = cursor.line_start;
    while pass_property(&mut cursor) {
        cursor.take(is_blank);
    }
    match cursor.peek() {
        Some('|' | '>' | '#') => return false,
        Some('"' | '\'') => drop(scalar::quoted(&mut cursor)),
        Some('[' | '{') => pass_brackets(&mut cursor),
        _ if name_after('*', &mut cursor).is_some() => {}
        _ => drop(scalar::plain_line(&mut cursor, KEY)),
    }
    cursor.take(is_blank);
    cursor.line_start == line_start && cursor.is_at_sign(':')
}

fn pass_property(cursor: &mut Cursor<'_>) -> bool {
    name_after('&', cursor).is_some() || (cursor.peek() == Some('!') && !tag(cursor).is_empty())
}

/// Passes a flow collection, or as much of it as is on this line.
fn pass_brackets(cursor: &mut Cursor<'_>) {
    let mut open = 0;
    while let Some(next) = cursor.peek().filter(|&next| next != '#' && !LINE_ENDS.contains(&next)) {
        match next {
            '"' | '\'' if scalar::quoted(cursor).is_err() => return,
            '"' | '\'' => {}
            '[' | '{' | ']' | '}' | ',' | ':' | '?' | ' ' | '\t' => {
                open += i32::from("[{".contains(next)) - i32::from("]}".contains(next));
                cursor.at += 1;
            }
            _ if pass_property(cursor) => {}
            _ => drop(scalar::plain_line(cursor, Surroundings { is_in_flow: true, ..KEY })),
        }
        if open == 0 {
            return;
        }
    }
}
