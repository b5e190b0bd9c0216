//! From a cell to a value in YAML.

use crate::input::diagnostic::Diagnostic;
use crate::input::spelling::excerpt;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Nature {
    /// Any text, and an empty cell is no words.
    Words,
    /// Any text, but an empty cell leaves what the scene has.
    Name,
    /// Whatever a scene could have there, and likewise.
    Value,
}

/// `None` if it leaves what the scene has.
pub(super) fn value_of(
    cell: &str,
    nature: Nature,
    separator: u8,
) -> Result<Option<String>, Diagnostic> {
    Ok(match nature {
        Nature::Name | Nature::Value if cell.is_empty() => None,
        Nature::Words | Nature::Name => Some(serde_json::Value::from(cell).to_string()),
        Nature::Value => Some(number_in(cell, separator)?.unwrap_or_else(|| cell.into())),
    })
}

/// A number as a spreadsheet writes it in any country, perhaps with a unit, as a scene would have it.
fn number_in(cell: &str, separator: u8) -> Result<Option<String>, Diagnostic> {
    let is_gap = |c: char| matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\'');
    let bare = cell.trim_end_matches(|c: char| c.is_alphabetic() || matches!(c, '%' | '°'));
    let (unit, digits) = (&cell[bare.len()..], bare.replace(is_gap, "").replace('−', "-"));
    let unsigned = digits.trim_start_matches(['-', '+']);
    if !unsigned.contains(|c: char| c.is_ascii_digit())
        || !unsigned.chars().all(|c| c.is_ascii_digit() || c == ',' || c == '.')
    {
        return Ok(None);
    }
    let groups_by = |mark: char, text: &str| {
        let mut groups = text.split(mark);
        groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
            && groups.all(|group| group.len() == 3)
    };
    // Spreadsheets use semicolons in the countries where the comma marks the decimals.
    let (of_thousands, of_decimals) = if separator == b';' { ('.', ",") } else { (',', ".") };
    let marks: Vec<_> = unsigned.matches([',', '.']).collect();
    let plain = match marks[..] {
        [mark] if mark.starts_with(of_thousands) && groups_by(of_thousands, unsigned) => {
            let whole = digits.replace(of_thousands, "");
            let fraction = digits.replace(of_thousands, of_decimals);
            let message = format!("`{}` may be {whole} or {fraction}", excerpt(cell));
            return Err(Diagnostic::error(message, "write it as one of those"));
        }
        [] | [_] => digits.replace(',', "."),
        [first, .., last] => {
            let whole = if first == last {
                unsigned
            } else {
                unsigned.rsplit_once(last).unwrap_or_default().0
            };
            if !groups_by(if first == "," { ',' } else { '.' }, whole) {
                return Ok(None);
            }
            digits.replace(first, "").replace(',', ".")
        }
    };
    Ok(Some(plain + unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_each_country_writes_them() {
        for (cell, expected) in [
            ("1,5", "1.5"),
            ("-0,125", "-0.125"),
            ("1.234,5", "1234.5"),
            ("1,234.5", "1234.5"),
            ("1,234,567", "1234567"),
            ("12 345,6", "12345.6"),
            ("2,5s", "2.5s"),
            ("12,5 %", "12.5%"),
            ("[1,2]", "[1,2]"),
            ("max(1,2)", "max(1,2)"),
        ] {
            assert_eq!(value_of(cell, Nature::Value, b',').unwrap().unwrap(), expected);
        }
        assert!(value_of("1,234", Nature::Value, b',').is_err());
        assert!(value_of("1.234", Nature::Value, b';').is_err());
        assert_eq!(value_of("1,234", Nature::Value, b';').unwrap().unwrap(), "1.234");
    }
}
