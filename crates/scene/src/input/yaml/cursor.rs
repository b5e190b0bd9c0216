//! Copying a text with small changes, and finding the way back from the copy to the original.

use std::collections::BTreeMap;

/// A line and a column, both from 1.
pub(super) type Position = (usize, usize);

/// Leads from positions in a copy to those in its original. Both have the same lines.
#[derive(Default)]
pub(super) struct Origins {
    /// From each of these on, to the end of its line, the copy follows the original in step.
    shifts: BTreeMap<Position, Position>,
    /// Single positions that stand for others.
    pub redirections: BTreeMap<Position, Position>,
}

impl Origins {
    pub(super) fn of(&self, (line, column): Position) -> Position {
        let shifted = match self.shifts.range((line, 0)..=(line, column)).next_back() {
            Some((copy, original)) => (line, original.1 + (column - copy.1)),
            None => (line, column),
        };
        self.redirections.get(&(line, column)).copied().unwrap_or(shifted)
    }
}

pub(super) struct Cursor<'a> {
    /// What has not been copied yet.
    pub rest: &'a str,
    /// Of the next character, in the original.
    pub position: Position,
    pub copy: String,
    /// The column that the next character will have in the copy.
    copy_column: usize,
    pub origins: Origins,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let copy = String::with_capacity(text.len());
        Self { rest: text, position: (1, 1), copy, copy_column: 1, origins: Origins::default() }
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(super) fn column(&self) -> usize {
        self.position.1
    }

    pub(super) fn position_in_copy(&self) -> Position {
        (self.position.0, self.copy_column)
    }

    /// The start of the rest, for as long as its characters pass a test.
    pub(super) fn run(&self, passes: impl Fn(char) -> bool) -> &'a str {
        &self.rest[..self.rest.find(|character| !passes(character)).unwrap_or(self.rest.len())]
    }

    /// What is left of the line, without its end.
    pub(super) fn line(&self) -> &'a str {
        self.run(|character| character != '\n')
    }

    /// Copies the next character, if there is one.
    pub(super) fn step(&mut self) {
        let Some(character) = self.peek() else { return };
        self.copy.push(character);
        self.rest = &self.rest[character.len_utf8()..];
        let (line, column) = self.position;
        (self.position, self.copy_column) = match character {
            '\n' => ((line + 1, 1), 1),
            _ => ((line, column + 1), self.copy_column + 1),
        };
    }

    /// Copies `text`, which is what comes next.
    pub(super) fn keep(&mut self, text: &str) {
        text.chars().for_each(|_| self.step());
    }

    /// Writes `new` in place of `old`, which is what comes next. Neither has a line's end.
    pub(super) fn replace(&mut self, old: &str, new: &str) {
        let (old_length, new_length) = (old.chars().count(), new.chars().count());
        self.copy.push_str(new);
        self.rest = &self.rest[old.len()..];
        self.position.1 += old_length;
        self.copy_column += new_length;
        if old_length != new_length {
            self.origins.shifts.insert(self.position_in_copy(), self.position);
        }
    }

    /// Writes a space for each character of `blanks`, which is what comes next.
    pub(super) fn keep_as_spaces(&mut self, blanks: &str) {
        self.replace(blanks, &" ".repeat(blanks.chars().count()));
    }
}
