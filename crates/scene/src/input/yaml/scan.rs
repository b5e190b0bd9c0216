//! A pass over the text before the parser, for what that would misread or choke on.
//!
//! It cuts the text into YAML's tokens, by the same rules as the parser, and copies them. So it knows
//! a comment or a bracket from a part of a text, and changes the meaning of nothing that is valid: a
//! property test holds it to that. On the way it
//!
//! - refuses deep nesting and floods of values, since the parser takes quadratic time over the one
//!   and hundreds of bytes for each of the other;
//! - gives every anchor a name of its own, since the parser mixes up one that is defined twice, and
//!   knows only names in ASCII;
//! - turns tabs and no-break spaces that only separate tokens into spaces.

use std::collections::HashMap;

use super::cursor::{Cursor, Origins, Position};
use super::scalars::{self, FLOW_SIGNS, NO_BREAK_SPACE, Surroundings, ends_word, is_blank};
use crate::limits;

/// A text that is fit for the parser, and what was noticed in it.
pub(super) struct Mended {
    pub text: String,
    pub origins: Origins,
    /// Comments inside brackets that look like a colour and the rest of its line, with that colour.
    pub colors: Vec<(Position, String)>,
    /// The first tab that indents a line, outside brackets.
    pub indenting_tab: Option<Position>,
}

pub(super) enum Refusal {
    TooDeep,
    TooMany,
    SecondDocument,
}

/// What to make of the comments in [`Mended::colors`].
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Hashes {
    /// What YAML does.
    AreComments,
    /// What was meant, so that the scene's other mistakes are found in the same run.
    AreColors,
}

pub(super) fn mend(text: &str, hashes: Hashes) -> Result<Mended, (Refusal, Position)> {
    let mut scanner = Scanner {
        cursor: Cursor::new(text),
        hashes,
        brackets: 0,
        blocks: Vec::new(),
        key_may_start: true,
        key_column: None,
        properties: None,
        values: 0,
        document: Document::NotBegun,
        anchors: HashMap::new(),
        anchor_count: 0,
        colors: Vec::new(),
        indenting_tab: None,
    };
    while let Some(first) = scanner.next_token() {
        let position = scanner.cursor.position;
        scanner.token(first)?;
        if scanner.values > limits::VALUES {
            return Err((Refusal::TooMany, position));
        }
        // The outermost mapping is not nested in anything.
        if scanner.brackets + scanner.blocks.len() > limits::NESTING + 1 {
            return Err((Refusal::TooDeep, position));
        }
    }
    let Scanner { cursor: Cursor { copy, origins, .. }, colors, indenting_tab, .. } = scanner;
    Ok(Mended { text: copy, origins, colors, indenting_tab })
}

#[derive(Clone, Copy, PartialEq)]
enum Document {
    NotBegun,
    Begun,
    /// By the marker at this position.
    Ended(Position),
}

struct Scanner<'a> {
    cursor: Cursor<'a>,
    hashes: Hashes,
    /// How many are open.
    brackets: usize,
    /// The columns of the open *block* collections, which are those that go by indentation.
    blocks: Vec<usize>,
    /// Whether the next token could be the start of a key.
    key_may_start: bool,
    /// Where such a token has started on this line, outside brackets.
    key_column: Option<usize>,
    /// Where, in the copy, the anchor or tag of a value that is still to come starts.
    properties: Option<Position>,
    /// There are at least this many.
    values: usize,
    document: Document,
    /// The number that each name stands for at present.
    anchors: HashMap<&'a str, usize>,
    anchor_count: usize,
    colors: Vec<(Position, String)>,
    indenting_tab: Option<Position>,
}

impl<'a> Scanner<'a> {
    /// Moves past blanks and comments, and returns the first character of the next token.
    fn next_token(&mut self) -> Option<char> {
        loop {
            self.blanks();
            match self.cursor.peek()? {
                '#' => self.comment(),
                '\n' => {
                    self.cursor.step();
                    if self.brackets == 0 {
                        (self.key_may_start, self.key_column) = (true, None);
                    }
                }
                first => return Some(first),
            }
        }
    }

    fn blanks(&mut self) {
        let mut blanks = self.cursor.run(is_blank);
        let next = &self.cursor.rest[blanks.len()..];
        let is_idle = next.is_empty() || next.starts_with(['#', '\n']);
        let (line, column) = self.cursor.position;
        if column == 1 && blanks.contains('\t') && self.brackets == 0 {
            let opens_json = self.document == Document::NotBegun && next.starts_with('{');
            if is_idle || opens_json {
                // As spaces, they could become part of a block text above.
                return self.cursor.replace(blanks, "");
            }
            let before = blanks.chars().take_while(|&blank| blank != '\t').count();
            self.indenting_tab.get_or_insert((line, before + 1));
            return self.cursor.keep(blanks);
        }
        // A no-break space may be the start of a value that is plain text.
        let separates = is_idle
            || self.key_may_start
            || next.starts_with(['[', '{', '"', '\'', '|', '>', '&', '*']);
        let follows_colon = blanks.starts_with(NO_BREAK_SPACE) && self.cursor.copy.ends_with(':');
        if !separates && !follows_colon {
            blanks = blanks.split(NO_BREAK_SPACE).next().unwrap_or_default();
        }
        self.cursor.keep_as_spaces(blanks);
    }

    fn comment(&mut self) {
        let color = unquoted_color(self.cursor.rest).filter(|color| {
            let after = self.cursor.rest[color.len()..].trim_start_matches(is_blank);
            self.brackets > 0 && after.starts_with([',', ']', '}'])
        });
        self.colors.extend(color.map(|color| (self.cursor.position, color.to_owned())));
        match color.filter(|_| self.hashes == Hashes::AreColors) {
            Some(color) => self.cursor.replace(color, "red"),
            None => self.cursor.keep(self.cursor.line()),
        }
    }

    fn token(&mut self, first: char) -> Result<(), (Refusal, Position)> {
        let (position, rest) = (self.cursor.position, self.cursor.rest);
        if position.1 == 1 && (scalars::is_document_marker(rest) || first == '%') {
            self.marker();
            return Ok(());
        }
        if let Document::Ended(marker) = self.document {
            return Err((Refusal::SecondDocument, marker));
        }
        self.document = Document::Begun;
        if self.brackets == 0 {
            self.blocks.retain(|&column| column <= position.1);
        }
        let after = &rest[first.len_utf8()..];
        let stands_alone = ends_word(after)
            || (after.starts_with(NO_BREAK_SPACE) && (self.key_may_start || first == ':'));
        match first {
            '-' if stands_alone => self.entry(position.1),
            '?' if stands_alone || self.brackets > 0 => self.entry(position.1),
            ':' if stands_alone || self.brackets > 0 => {
                let key_column = self.key_column.take();
                self.entry(key_column.unwrap_or(position.1));
                self.key_may_start = key_column.is_none() && self.brackets == 0;
            }
            ',' => self.entry(position.1),
            ']' | '}' => {
                self.cursor.step();
                (self.brackets, self.key_may_start) = (self.brackets.saturating_sub(1), false);
            }
            _ => self.value(first),
        }
        Ok(())
    }

    /// A directive, or the start or end of a document.
    fn marker(&mut self) {
        let (position, line) = (self.cursor.position, self.cursor.line());
        if line.starts_with('%') {
            self.cursor.keep(line);
        } else if self.document == Document::NotBegun {
            self.cursor.keep("---");
            self.key_may_start = false;
        } else {
            // With nothing after it, it is a harmless rule under the scene.
            self.cursor.replace(&line[.."---".len()], "...");
            let is_first = self.document == Document::Begun;
            self.document = if is_first { Document::Ended(position) } else { self.document };
        }
    }

    /// A sign that starts an item or a value, in a collection that begins at `column`.
    fn entry(&mut self, column: usize) {
        if self.brackets == 0 && self.blocks.last().is_none_or(|&open| open < column) {
            self.blocks.push(column);
        }
        self.cursor.step();
        self.values += 1;
        (self.key_may_start, self.properties) = (true, None);
    }

    /// A token that starts a key or a value, or that is all of one.
    fn value(&mut self, first: char) {
        let may_be_key = std::mem::replace(&mut self.key_may_start, false);
        if may_be_key && self.brackets == 0 {
            self.key_column = Some(self.cursor.column());
        }
        // The parser places a value at its anchor or tag, but it is the value that messages show.
        if matches!(first, '&' | '!') {
            self.properties.get_or_insert(self.cursor.position_in_copy());
        } else if let Some(start) = self.properties.take() {
            self.cursor.origins.redirections.insert(start, self.cursor.position);
        }
        let (is_in_flow, parent_column) =
            (self.brackets > 0, self.blocks.last().copied().unwrap_or(0));
        match first {
            '[' | '{' => {
                self.cursor.step();
                (self.brackets, self.key_may_start) = (self.brackets + 1, true);
            }
            '&' | '*' => self.anchor_or_alias(first),
            '!' => self.tag(),
            '"' | '\'' => scalars::quoted(&mut self.cursor, first),
            '|' | '>' if !is_in_flow => {
                scalars::block(&mut self.cursor, parent_column);
                (self.key_may_start, self.key_column) = (true, None);
            }
            _ => scalars::plain(
                &mut self.cursor,
                Surroundings { is_in_flow, may_be_key, parent_column },
            ),
        }
    }

    fn tag(&mut self) {
        let is_verbatim = self.cursor.rest.starts_with("!<");
        let tag =
            self.cursor.run(|c| !c.is_whitespace() && (is_verbatim || !FLOW_SIGNS.contains(&c)));
        self.cursor.keep(tag);
    }

    fn anchor_or_alias(&mut self, sign: char) {
        self.cursor.step();
        let name = self.cursor.run(|c| !c.is_whitespace() && !FLOW_SIGNS.contains(&c) && c != ':');
        // `&` or `*` before anything else is more likely the start of a text, and an error.
        if !name.starts_with(|c: char| c.is_alphanumeric() || !c.is_ascii() || "_-".contains(c)) {
            return;
        }
        if sign == '&' {
            self.anchor_count += 1;
            self.anchors.insert(name, self.anchor_count);
        }
        // No anchor has the number 0.
        self.cursor.replace(name, &self.anchors.get(name).unwrap_or(&0).to_string());
    }
}

/// The `#rgb` or `#rrggbb`, perhaps with alpha, that `text` starts with as a whole word.
pub(crate) fn unquoted_color(text: &str) -> Option<&str> {
    let digits = text.strip_prefix('#')?;
    let count = digits.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(digits.len());
    let is_whole = !digits[count..].starts_with(char::is_alphanumeric);
    (matches!(count, 3 | 4 | 6 | 8) && is_whole).then(|| &text[..=count])
}
