//! A name for each row's output, from a pattern such as `cards/{name}.gif`.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::input::diagnostic::Diagnostic;
use crate::input::spelling;

/// The field that stands for a row's number, unless a column has that heading.
pub(super) const ROW: &str = "row";

/// A cell is cut to so many bytes. A whole name may have 255.
const MOST_BYTES: usize = 80;

/// Windows takes these for devices, whatever their ending.
const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];
const NUMBERED_DEVICES: [&str; 2] = ["com", "lpt"];

/// What stands between braces, in order.
pub(super) fn fields_of(pattern: &str) -> impl Iterator<Item = &str> {
    pattern.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

pub(super) fn filled(pattern: &str, value_of: impl Fn(&str) -> String) -> String {
    let mut pieces = pattern.split('{');
    let first = pieces.next().unwrap_or_default().to_owned();
    let piece = |piece: &str| match piece.split_once('}') {
        Some((field, rest)) => made_safe(&value_of(field)) + rest,
        None => format!("{{{piece}"),
    };
    first + &pieces.map(piece).collect::<String>()
}

/// As a part of one file's name on any system. It cannot lead to another folder, nor hide the file.
fn made_safe(cell: &str) -> String {
    let is_unfit = |c: char| {
        c.is_control() || r#"/\:*?"<>|%"#.contains(c) || matches!(c, '\u{202a}'..='\u{202e}')
    };
    let cell = cell.replace(is_unfit, "_");
    let end = cell.char_indices().map(|(at, _)| at).find(|&at| at >= MOST_BYTES);
    let cell = cell[..end.unwrap_or(cell.len())].trim_matches(['.', ' ']);
    let stem = cell.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = DEVICES.contains(&&*stem)
        || stem
            .strip_suffix(|c: char| c.is_ascii_digit())
            .is_some_and(|rest| NUMBERED_DEVICES.contains(&rest));
    if cell.is_empty() || is_device { format!("_{cell}") } else { cell.into() }
}

/// The indices of the first two that are one name to a disk that ignores case, as most do.
pub(super) fn first_clash(names: &[String]) -> Option<[usize; 2]> {
    let mut seen = HashMap::new();
    let folded = |name: &str| name.nfc().collect::<String>().to_lowercase();
    names
        .iter()
        .enumerate()
        .find_map(|(index, name)| Some([seen.insert(folded(name), index)?, index]))
}

pub(super) fn unknown_field(field: &str, headings: &[String]) -> Diagnostic {
    let known = headings.iter().map(String::as_str).chain([ROW]);
    let message = format!(
        "the output's name has `{{{}}}`, but no column has that heading",
        spelling::excerpt(field)
    );
    Diagnostic::error(message, spelling::hint(field, known))
}
