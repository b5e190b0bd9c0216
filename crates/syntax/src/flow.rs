//! Lists and mappings in brackets.

use crate::cursor::is_blank;
use crate::mistake::{BRACKET_IN_TEXT, COLON_IN_BRACKETS, Mistake, Parsed, UNCLOSED};
use crate::parser::{Parser, Properties};
use crate::scalar::{Surroundings, unquoted_color};
use crate::tree::{Body, Form, Member, Scalar};

const KEY: Surroundings = Surroundings { is_in_flow: true, may_be_key: true, parent_column: 0 };
const VALUE: Surroundings = Surroundings { may_be_key: false, ..KEY };

impl<'a> Parser<'a> {
    /// The collection whose opening bracket is next.
    pub(crate) fn flow(&mut self, properties: Properties<'a>) -> Parsed<Member> {
        let (opening, is_mapping) = (self.cursor.at, self.cursor.peek() == Some('{'));
        let closing = if is_mapping { '}' } else { ']' };
        self.collection(properties, (Form::Flow, is_mapping), |parser| {
            let mut members = Vec::new();
            parser.cursor.at += 1;
            parser.skip_gap_in_flow();
            while !parser.cursor.eat(closing) {
                if parser.is_at_nothing(KEY) {
                    return Err(parser.stray_in_flow(opening));
                }
                members.push(parser.flow_member(is_mapping)?);
                parser.skip_gap_in_flow();
                if !parser.cursor.eat(',') && parser.cursor.peek() != Some(closing) {
                    return Err(parser.stray_in_flow(opening));
                }
                parser.skip_gap_in_flow();
            }
            Ok(members)
        })
    }

    fn flow_member(&mut self, is_in_mapping: bool) -> Parsed<Member> {
        let start = self.cursor;
        let is_explicit_key = self.cursor.eat('?');
        let first = Member { start: start.at, ..self.flow_value(KEY)? };
        let after_first = self.cursor;
        self.skip_gap_in_flow();
        let must_be_key = is_in_mapping || is_explicit_key;
        let is_on_one_line = self.cursor.line_start == start.line_start;
        let value = if (must_be_key || is_on_one_line) && self.cursor.eat(':') {
            self.flow_value(VALUE)?
        } else if must_be_key {
            self.cursor = after_first;
            self.nothing(Properties::after(after_first.at))?
        } else {
            return Ok(first);
        };
        let entry = Member { key: Some(first.value), start: start.at, ..value };
        if is_in_mapping {
            return Ok(entry);
        }
        // In a list, a key with its value is a mapping by itself.
        let end = std::mem::replace(&mut self.cursor, start);
        self.collection(Properties::after(start.at), (Form::Pair, true), |parser| {
            parser.cursor = end;
            Ok(vec![entry])
        })
    }

    /// A key, an item or a value, with its properties.
    fn flow_value(&mut self, around: Surroundings) -> Parsed<Member> {
        let (mut properties, mut lead_end) = (Properties::after(self.cursor.at), self.cursor);
        loop {
            if around.may_be_key || !self.cursor.enter_padded_text() {
                self.skip_gap_in_flow();
            }
            if !self.property(&mut properties) {
                break;
            }
            lead_end = self.cursor;
        }
        let start = self.cursor.at;
        if self.is_at_nothing(around) {
            self.cursor = lead_end;
            self.nothing(properties)
        } else if self.cursor.rest().starts_with(['[', '{']) {
            self.flow(properties)
        } else if let Some(color) = self.color_in_flow() {
            self.cursor.at += color.len();
            self.member(start..self.cursor.at, Body::Scalar(Scalar::Text(color.into())), properties)
        } else {
            self.word(properties, around)
        }
    }

    fn is_at_nothing(&self, around: Surroundings) -> bool {
        let rest = self.cursor.rest();
        self.cursor.is_at_end() || (around.ends_plain(rest) && !rest.starts_with(['[', '{']))
    }

    /// Passes blanks and comments, and notes those that look like colours.
    fn skip_gap_in_flow(&mut self) {
        self.cursor.skip_space();
        while self.cursor.peek() == Some('#') {
            if let Some(color) = self.color_in_flow() {
                let span = self.cursor.at..self.cursor.at + color.len();
                // A gap may be passed more than once.
                if self.colors.last().is_none_or(|last| last.start < span.start) {
                    self.colors.push(span);
                }
                if self.reads_colors {
                    return;
                }
            }
            self.cursor.take_line();
            self.cursor.skip_space();
        }
    }

    /// A comment that looks like a colour, and the rest of its collection.
    fn color_in_flow(&self) -> Option<&'a str> {
        let rest = self.cursor.rest();
        unquoted_color(rest).filter(|color| {
            rest[color.len()..].trim_start_matches(is_blank).starts_with([',', ']', '}'])
        })
    }

    /// Why what is next cannot be, in the collection that starts at `opening`.
    fn stray_in_flow(&self, opening: usize) -> Mistake {
        let is_in_word = |sign: char| sign.is_alphanumeric() || "+-".contains(sign);
        match self.cursor.peek() {
            // On a later line, a missing comma or bracket is the likelier cause.
            Some(':') if self.cursor.line_start <= opening => COLON_IN_BRACKETS.at(self.cursor.at),
            Some('[') if self.cursor.before().ends_with(is_in_word) => {
                BRACKET_IN_TEXT.at(self.cursor.at)
            }
            // The opening is a better place to look than wherever it was noticed.
            _ => UNCLOSED.at(opening),
        }
    }
}
