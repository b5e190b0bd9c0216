//! Copying YAML's three styles of scalar: quoted, plain and block. Each function starts at the
//! scalar's first character, and ends just after its last or at the start of a line.

use super::cursor::Cursor;

pub(super) const NO_BREAK_SPACE: char = '\u{a0}';

/// These open, close and separate the items of *flow* collections, those in `[ ]` or `{ }`.
pub(super) const FLOW_SIGNS: [char; 5] = [',', '[', ']', '{', '}'];

/// Text copied from a web page has no-break spaces in place of some of its spaces.
pub(super) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | NO_BREAK_SPACE)
}

/// Whether a word ends where `rest` starts.
pub(super) fn ends_word(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with([' ', '\t', '\n'])
}

/// Whether a line is `---` or `...`, which start and end a document.
pub(super) fn is_document_marker(line: &str) -> bool {
    line.strip_prefix("---").or(line.strip_prefix("...")).is_some_and(ends_word)
}

pub(super) fn quoted(cursor: &mut Cursor<'_>, quote: char) {
    cursor.step();
    while let Some(character) = cursor.peek() {
        if quote == '"' && character == '\\' {
            match surrogate_pair(cursor.rest) {
                Some((pair, whole)) => {
                    cursor.replace(pair, &format!("\\U{:08X}", u32::from(whole)));
                }
                None => (0..2).for_each(|_| cursor.step()),
            }
        } else if quote == '\'' && cursor.rest.starts_with("''") {
            cursor.keep("''");
        } else {
            cursor.step();
            if character == quote {
                return;
            }
        }
    }
}

/// JSON writes a character beyond U+FFFF as its two UTF-16 halves, which the parser does not know.
/// Returns the two escapes that `text` starts with, and their character.
fn surrogate_pair(text: &str) -> Option<(&str, char)> {
    const ESCAPE: usize = r"\ud83c".len();
    let half = |escape: &str| u16::from_str_radix(escape.strip_prefix("\\u")?, 16).ok();
    let halves = [half(text.get(..ESCAPE)?)?, half(text.get(ESCAPE..2 * ESCAPE)?)?];
    let whole = char::decode_utf16(halves).next()?.ok().filter(|whole| whole.len_utf16() == 2)?;
    Some((&text[..2 * ESCAPE], whole))
}

/// Where a plain scalar stands.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    pub is_in_flow: bool,
    /// Whether it is in the place of a key.
    pub may_be_key: bool,
    /// Outside flow, it goes on over the lines that start beyond this column.
    pub parent_column: usize,
}

pub(super) fn plain(cursor: &mut Cursor<'_>, around: Surroundings) {
    cursor.step();
    loop {
        while !ends_word(cursor.rest) {
            if ends_plain(cursor.rest, around) {
                return;
            }
            cursor.step();
        }
        let gap = cursor.run(|character| matches!(character, ' ' | '\t' | '\n'));
        if !goes_on(gap, &cursor.rest[gap.len()..], around) {
            return;
        }
        // The parser refuses a tab even on a blank line, where it means nothing.
        for piece in gap.split_inclusive('\n') {
            match piece.strip_suffix('\n') {
                Some(blanks) => {
                    cursor.keep_as_spaces(blanks);
                    cursor.step();
                }
                None => cursor.keep(piece),
            }
        }
    }
}

fn ends_plain(rest: &str, around: Surroundings) -> bool {
    let is_separator = |after: &str| {
        ends_word(after)
            || (around.may_be_key && after.starts_with(NO_BREAK_SPACE))
            || (around.is_in_flow && after.starts_with(FLOW_SIGNS))
    };
    rest.strip_prefix(':').is_some_and(is_separator)
        || (around.is_in_flow && rest.starts_with(FLOW_SIGNS))
}

/// Whether what comes after a gap is more of the same plain scalar.
fn goes_on(gap: &str, next: &str, around: Surroundings) -> bool {
    if next.is_empty() || next.starts_with('#') || ends_plain(next, around) {
        return false;
    }
    let Some((_, indentation)) = gap.rsplit_once('\n') else { return true };
    let spaces = indentation.chars().take_while(|&character| character == ' ').count();
    let is_pasted_key = || {
        let line = next.lines().next().unwrap_or_default();
        line.starts_with(NO_BREAK_SPACE) && line.contains(':')
    };
    (around.is_in_flow || spaces >= around.parent_column)
        && !(indentation.is_empty() && is_document_marker(next))
        && !is_pasted_key()
}

/// A text after `|` or `>`, whose lines start beyond `parent_column`.
pub(super) fn block(cursor: &mut Cursor<'_>, parent_column: usize) {
    let header = cursor.line();
    let signs = header.chars().take_while(|character| !character.is_whitespace());
    let stated = signs.filter_map(|sign| sign.to_digit(10)).next();
    // How many blanks each line of the text starts with. Unless it is stated, the first one tells.
    let mut indentation = stated.map(|more| parent_column.saturating_sub(1) + more as usize);
    cursor.keep(header);
    cursor.step();
    let mut is_pasted = false;
    while cursor.peek().is_some() {
        let line = cursor.line();
        let least = indentation.unwrap_or(parent_column.max(1));
        is_pasted |= indentation.is_none() && line.chars().take(least).any(|c| c == NO_BREAK_SPACE);
        let margin =
            cursor.run(|character| character == ' ' || (is_pasted && character == NO_BREAK_SPACE));
        let width = margin.chars().count();
        if line.chars().all(is_blank) && (width < least || indentation.is_none()) {
            // Blanks that are not part of the text, of which the parser refuses tabs.
            let spaces = if line.contains('\t') { 0 } else { line.chars().count() };
            cursor.replace(line, &" ".repeat(spaces));
        } else if width >= least {
            let own = *indentation.get_or_insert(width);
            cursor.keep_as_spaces(&margin.chars().take(own).collect::<String>());
            cursor.keep(cursor.line());
        } else {
            return;
        }
        cursor.step();
    }
}
