//! A place in a text, and the steps over what only separates values. To look ahead, copy it.

/// Text copied from a web page has these in place of some of its spaces.
pub(crate) const NO_BREAK_SPACE: char = '\u{a0}';

/// These open, close and separate the members of flow collections.
pub(crate) const FLOW_SIGNS: [char; 5] = [',', '[', ']', '{', '}'];

pub(crate) const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub(crate) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | NO_BREAK_SPACE)
}

/// Whether a word ends where `rest` starts. A no-break space may be part of one.
pub(crate) fn ends_word(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with([' ', '\t', '\n', '\r'])
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    /// The offset of the next character.
    pub at: usize,
    pub line_start: usize,
}

impl<'a> Cursor<'a> {
    /// `at` is the start of a line.
    pub(crate) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at, line_start: at }
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The start of the rest, for as long as its characters pass a test.
    pub(crate) fn run(&self, passes: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|character| !passes(character)).unwrap_or(rest.len())]
    }

    /// Passes such a run, which has no line's end in it, and returns it.
    pub(crate) fn take(&mut self, passes: impl Fn(char) -> bool) -> &'a str {
        let run = self.run(passes);
        self.at += run.len();
        run
    }

    /// Passes what is left of the line, but not its end.
    pub(crate) fn take_line(&mut self) -> &'a str {
        self.take(|character| !LINE_ENDS.contains(&character))
    }

    /// Passes `sign` if it is next.
    pub(crate) fn eat(&mut self, sign: char) -> bool {
        let is_next = self.rest().starts_with(sign);
        self.at += if is_next { sign.len_utf8() } else { 0 };
        is_next
    }

    /// Passes a line's end if one is next: LF, CR, or both.
    pub(crate) fn eat_line_end(&mut self) -> bool {
        let is_next = self.eat('\r') | self.eat('\n');
        if is_next {
            self.line_start = self.at;
        }
        is_next
    }

    /// Passes blanks and the ends of lines.
    pub(crate) fn skip_space(&mut self) {
        self.take(is_blank);
        while self.eat_line_end() {
            self.take(is_blank);
        }
    }

    /// Passes blanks, the ends of lines, and comments.
    pub(crate) fn skip_gap(&mut self) {
        self.skip_space();
        while self.peek() == Some('#') {
            self.take_line();
            self.skip_space();
        }
    }

    /// After a key's colon and a space, no-break spaces may be the start of a plain text. Goes to
    /// the first of them if they are.
    pub(crate) fn enter_padded_text(&mut self) -> bool {
        const STARTS_NO_TEXT: &str = "#\n\r[{\"'|>&*";
        let blanks = self.run(is_blank);
        let next = self.rest()[blanks.len()..].chars().next();
        let is_text = next.is_some_and(|next| !STARTS_NO_TEXT.contains(next));
        let padding = blanks.find(NO_BREAK_SPACE).filter(|&offset| is_text && offset > 0);
        self.at += padding.unwrap_or(0);
        padding.is_some()
    }

    /// What stands before it on its line.
    pub(crate) fn before(&self) -> &'a str {
        &self.text[self.line_start..self.at]
    }

    pub(crate) fn begins_line(&self) -> bool {
        self.before().chars().all(is_blank)
    }

    /// From 1. Tabs do not indent, so at the beginning of a line it counts only as far as the first.
    pub(crate) fn column(&self) -> usize {
        let end = self.indenting_tab().unwrap_or(self.at);
        1 + self.text[self.line_start..end].chars().count()
    }

    /// The offset of the first tab before it, if it begins its line.
    pub(crate) fn indenting_tab(&self) -> Option<usize> {
        self.before().find('\t').filter(|_| self.begins_line()).map(|tab| self.line_start + tab)
    }

    /// Whether `-`, `?` or `:` is next, as a word by itself.
    pub(crate) fn is_at_sign(&self, sign: char) -> bool {
        let after = self.rest().strip_prefix(sign);
        after.is_some_and(|after| ends_word(after) || after.starts_with(NO_BREAK_SPACE))
    }

    /// Whether `---` or `...` is next, which start and end a document.
    pub(crate) fn is_at_marker(&self) -> bool {
        let after = self.rest().strip_prefix("---").or(self.rest().strip_prefix("..."));
        self.at == self.line_start && after.is_some_and(ends_word)
    }

    /// Whether the document has no more values.
    pub(crate) fn is_at_end(&self) -> bool {
        self.rest().is_empty() || self.is_at_marker()
    }
}
