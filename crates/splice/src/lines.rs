//! Finding the way about a text's lines. Places are offsets in bytes.

const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub(crate) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{a0}' | '\u{feff}')
}

pub(crate) fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind(LINE_ENDS).map_or(0, |end| end + 1)
}

pub(crate) fn line_end(text: &str, at: usize) -> usize {
    text[at..].find(LINE_ENDS).map_or(text.len(), |length| at + length)
}

/// The end of the line before this one, if there is one.
pub(crate) fn end_of_line_above(text: &str, at: usize) -> Option<usize> {
    let above = &text[..line_start(text, at)];
    above.strip_suffix("\r\n").or(above.strip_suffix(LINE_ENDS)).map(str::len)
}

/// From 0.
pub(crate) fn column(text: &str, at: usize) -> usize {
    text[line_start(text, at)..at].trim_start_matches('\u{feff}').chars().count()
}

pub(crate) fn begins_its_line(text: &str, at: usize) -> bool {
    text[line_start(text, at)..at].chars().all(is_space)
}

/// Whichever way they end.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|line| line.split(LINE_ENDS))
}
