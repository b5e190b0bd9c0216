//! From text to a tree.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use serde_json::Value as Json;

use crate::edit::Error;
use crate::tree::{
    Body, Collection, Member, Node, begins_its_line, column, is_line_end, is_space, line_end,
};

const DEEPEST: usize = 64;

type Parsed<T> = Result<T, Error>;

/// What a value stands in.
#[derive(Clone, Copy)]
enum Within {
    File,
    /// With the column of their dashes or keys.
    List(usize),
    Mapping(usize),
    Flow,
}

pub(crate) fn parse(text: &str) -> Parsed<Rc<Node>> {
    let mut parser = Parser { text, at: 0, depth: 0, anchors: HashMap::new() };
    parser.skip_blanks();
    while parser.rest().starts_with(['%']) || parser.is_at_word("---") {
        parser.at =
            if parser.is_at_word("---") { parser.at + 3 } else { line_end(text, parser.at) };
        parser.skip_blanks();
    }
    let root = parser.member(String::new(), 0, Within::File)?.value;
    parser.skip_blanks();
    if parser.is_at_end() { Ok(root) } else { Err(parser.unreadable()) }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    anchors: HashMap<&'a str, Rc<Node>>,
}

fn is_blank(character: char) -> bool {
    is_space(character) || is_line_end(character)
}

fn ends_word(text: &str) -> bool {
    text.chars().next().is_none_or(is_blank)
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn unreadable(&self) -> Error {
        Error::Unreadable(1 + self.text[..self.at].matches('\n').count())
    }

    fn is_at_word(&self, word: &str) -> bool {
        self.rest().strip_prefix(word).is_some_and(ends_word)
    }

    fn is_at_end(&self) -> bool {
        let is_marker =
            (self.is_at_word("...") || self.is_at_word("---")) && column(self.text, self.at) == 0;
        self.rest().is_empty() || self.rest().starts_with('\x1a') || is_marker
    }

    fn skip(&mut self, is_skipped: fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(is_skipped).len();
    }

    /// And comments.
    fn skip_blanks(&mut self) {
        self.skip(is_blank);
        while self.rest().starts_with('#') {
            self.at = line_end(self.text, self.at);
            self.skip(is_blank);
        }
    }

    /// The name after a `&` or `*`.
    fn name(&mut self) -> &'a str {
        let name = self.rest()[1..]
            .split(|next| is_blank(next) || ",[]{}".contains(next))
            .next()
            .unwrap_or_default();
        self.at += 1 + name.len();
        name
    }

    /// The value that follows a colon or a dash, which has been passed.
    fn member(&mut self, key: String, start: usize, within: Within) -> Parsed<Member> {
        let mut lead_end = self.at;
        self.skip(is_space);
        let anchor = self.rest().starts_with('&').then(|| self.name());
        if anchor.is_some() {
            lead_end = self.at;
            self.skip(is_space);
        }
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Error::TooLarge);
        }
        let value = self.value(within)?;
        self.depth -= 1;
        let value = Rc::new(
            value.unwrap_or(Node { span: lead_end..lead_end, body: Body::Scalar(Json::Null) }),
        );
        self.at = value.span.end;
        self.anchors.extend(anchor.map(|name| (name, Rc::clone(&value))));
        Ok(Member { key, start, lead_end, value })
    }

    /// `None` if it is empty.
    fn value(&mut self, within: Within) -> Parsed<Option<Node>> {
        if let Some(color) = self.unquoted_color() {
            return Ok(Some(Node {
                span: self.at..self.at + color.len(),
                body: Body::Scalar(color.into()),
            }));
        }
        self.skip_blanks();
        let (start, is_on_new_line) = (self.at, begins_its_line(self.text, self.at));
        let is_absent = match within {
            Within::File => false,
            Within::List(dashes) => is_on_new_line && column(self.text, start) <= dashes,
            // A mapping's list need not be indented.
            Within::Mapping(keys) => {
                is_on_new_line
                    && column(self.text, start) + usize::from(self.is_at_word("-")) <= keys
            }
            Within::Flow => self.rest().starts_with([',', ']', '}']),
        };
        if is_absent || self.is_at_end() {
            return Ok(None);
        }
        let may_be_block = match within {
            Within::Flow => false,
            Within::Mapping(_) => is_on_new_line,
            Within::File | Within::List(_) => true,
        };
        let body = match self.rest().chars().next() {
            Some('[' | '{') => self.flow()?,
            Some('*') => {
                let name = self.name();
                Body::Alias(Rc::clone(
                    self.anchors.get(name).ok_or_else(|| Error::NoAnchor(name.into()))?,
                ))
            }
            Some('&' | '!' | '?') => return Err(self.unreadable()),
            _ if may_be_block && self.is_at_word("-") => self.block(false)?,
            _ if may_be_block && self.is_at_key() => self.block(true)?,
            _ => self.scalar(within)?,
        };
        Ok(Some(Node { span: start..self.at, body }))
    }

    /// To YAML it would be a comment, but a scene takes it as it was meant.
    fn unquoted_color(&self) -> Option<&'a str> {
        let digits =
            self.rest().strip_prefix('#')?.bytes().take_while(u8::is_ascii_hexdigit).count();
        let (color, after) = self.rest().split_at(1 + digits);
        let is_alone = after
            .trim_start_matches(is_space)
            .chars()
            .next()
            .is_none_or(|next| "\r\n,]}#".contains(next));
        (self.depth > 1 && matches!(digits, 3 | 4 | 6 | 8) && is_alone).then_some(color)
    }

    fn block(&mut self, is_mapping: bool) -> Parsed<Body> {
        let (own_column, mut members) = (column(self.text, self.at), Vec::new());
        loop {
            let start = self.at;
            members.push(if is_mapping {
                let key = self.key(Within::Mapping(own_column))?;
                self.member(key, start, Within::Mapping(own_column))?
            } else {
                self.at += 1;
                self.member(String::new(), start, Within::List(own_column))?
            });
            let end = self.at;
            self.skip_blanks();
            let is_in_line = !self.is_at_end()
                && begins_its_line(self.text, self.at)
                && column(self.text, self.at) == own_column;
            if !is_in_line || self.is_at_word("-") == is_mapping {
                self.at = end;
                return Ok(Body::Collection(Collection { is_mapping, is_flow: false, members }));
            }
        }
    }

    fn flow(&mut self) -> Parsed<Body> {
        let is_mapping = self.rest().starts_with('{');
        let mut members = Vec::new();
        self.at += 1;
        loop {
            self.skip(is_space);
            if is_mapping || self.unquoted_color().is_none() {
                self.skip_blanks();
            }
            if self.rest().starts_with(if is_mapping { '}' } else { ']' }) {
                self.at += 1;
                return Ok(Body::Collection(Collection { is_mapping, is_flow: true, members }));
            }
            let start = self.at;
            let key = if is_mapping { self.key(Within::Flow)? } else { String::new() };
            members.push(self.member(key, start, Within::Flow)?);
            self.skip_blanks();
            if self.rest().starts_with(',') {
                self.at += 1;
            } else if !self.rest().starts_with(if is_mapping { '}' } else { ']' }) {
                return Err(self.unreadable());
            }
        }
    }

    fn is_at_key(&mut self) -> bool {
        let start = self.at;
        let is_key =
            self.key(Within::File).is_ok() && !self.text[start..self.at].contains(is_line_end);
        self.at = start;
        is_key
    }

    /// Goes past its colon.
    fn key(&mut self, within: Within) -> Parsed<String> {
        let span = self.word(within);
        let written = &self.text[span];
        let key = if written.starts_with(['"', '\'']) {
            serde_yaml::from_str(written).ok()
        } else {
            Some(written.to_owned())
        };
        self.skip(is_space);
        let key = key.filter(|_| self.rest().starts_with(':')).ok_or_else(|| self.unreadable())?;
        self.at += 1;
        Ok(key)
    }

    fn scalar(&mut self, within: Within) -> Parsed<Body> {
        let (start, is_block) = (self.at, self.rest().starts_with(['|', '>']));
        let indent =
            if let Within::List(indent) | Within::Mapping(indent) = within { indent } else { 0 };
        if is_block {
            self.at = line_end(self.text, self.at);
        } else {
            self.word(within);
        }
        // It may go on over further lines.
        while !self.text[start..].starts_with(['"', '\'']) {
            let end = self.at;
            self.skip(is_blank);
            let is_over = match within {
                Within::Flow => self.rest().starts_with([',', ']', '}', ':']),
                _ => column(self.text, self.at) <= indent,
            };
            if is_over
                || self.is_at_end()
                || !begins_its_line(self.text, self.at)
                || (!is_block && self.rest().starts_with('#'))
            {
                self.at = end;
                break;
            }
            if is_block {
                self.at = line_end(self.text, self.at);
            } else if self.word(within).is_empty() {
                return Err(self.unreadable());
            }
        }
        // As the value of a key that stands where its own does.
        let alone = format!(
            "{}key: {}\n",
            " ".repeat(indent),
            self.text[start..self.at].replace("\r\n", "\n").replace('\r', "\n")
        );
        let alone = if matches!(within, Within::Flow) { alone.replace('\n', "\n ") } else { alone };
        let mut read: Json = serde_yaml::from_str(&alone).map_err(|_| self.unreadable())?;
        Ok(Body::Scalar(read["key"].take()))
    }

    /// Passes a text in quotes, or a plain one as far as it goes on its line.
    fn word(&mut self, within: Within) -> Range<usize> {
        let (start, rest) = (self.at, self.rest());
        self.at += match rest.chars().next() {
            Some(quote @ ('"' | '\'')) => quoted_length(rest, quote),
            _ => plain_length(rest, matches!(within, Within::Flow)),
        };
        start..self.at
    }
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        let is_escape = if quote == '"' { character == '\\' } else { text[at..].starts_with("''") };
        if is_escape {
            characters.next();
        } else if character == quote {
            return at + 1;
        }
    }
    text.len()
}

fn plain_length(text: &str, is_in_flow: bool) -> usize {
    let (mut open_brackets, mut previous) = (0_usize, ' ');
    let is_end = |&(at, character): &(usize, char)| {
        let after = &text[at + character.len_utf8()..];
        // In a scene, the commas of `rgb(1, 2, 3)` do not part values.
        let is_closed =
            || after.split(['[', ']', '{', '}', ':']).next().is_some_and(|near| near.contains(')'));
        match (character, std::mem::replace(&mut previous, character)) {
            ('(', _) if is_in_flow && is_closed() => open_brackets += 1,
            (')', _) => open_brackets = open_brackets.saturating_sub(1),
            (':', _) => {
                return ends_word(after)
                    || (is_in_flow && after.starts_with([',', '[', ']', '{', '}']));
            }
            ('#', before) => return is_space(before),
            (',' | '[' | ']' | '{' | '}', _) => return is_in_flow && open_brackets == 0,
            _ => return is_line_end(character) || character == '\x1a',
        }
        false
    };
    let end = text.char_indices().find(is_end).map_or(text.len(), |(at, _)| at);
    text[..end].trim_end_matches(is_space).len()
}
