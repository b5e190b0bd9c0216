//! A quick look at the raw text, for what the parser would misread or choke on.

use crate::input::diagnostic::{Diagnostic, Place};
use crate::input::report::{Checked, Report};
use crate::input::source::Source;
use crate::limits;

pub(super) fn too_deep(place: &Place) -> Diagnostic {
    let message =
        format!("lists and mappings are nested deeper than the limit of {}", limits::NESTING);
    Diagnostic::error(
        message,
        "look for brackets that are not closed, or an alias inside its own anchor",
    )
    .at(place)
}

pub(super) fn too_many(place: &Place) -> Diagnostic {
    let message = format!(
        "the scene has more than the limit of {} values, with its aliases expanded",
        limits::VALUES
    );
    Diagnostic::error(message, "use fewer aliases, or put a long system in a file of its own")
        .at(place)
}

/// The text, fit for the parser, with its lines and columns unchanged.
///
/// Colours that YAML would take for comments are reported, and replaced so that the scene's other
/// mistakes are found in the same run. Deep nesting and floods of values are refused, since the
/// parser takes quadratic time over the one and hundreds of bytes for each of the other.
pub(super) fn mend(text: &str, source: &Source, report: &Report) -> Checked<String> {
    let mut scanner =
        Scanner { source, report, depth: 0, values: 0, quote: None, block_under: None };
    let lines = (1..).zip(text.split('\n')).map(|(number, line)| scanner.line(number, line));
    Ok(lines.collect::<Checked<Vec<_>>>()?.join("\n"))
}

struct Scanner<'a> {
    source: &'a Source,
    report: &'a Report,
    /// Open brackets.
    depth: usize,
    /// At least this many have been seen.
    values: usize,
    quote: Option<char>,
    /// Inside a `|` or `>` text, the column of its key.
    block_under: Option<usize>,
}

impl Scanner<'_> {
    fn line(&mut self, number: usize, line: &str) -> Checked<String> {
        let indent = line.chars().take_while(|c| c.is_whitespace()).count();
        if self.block_under.is_some_and(|key| indent > key || line.trim().is_empty()) {
            return Ok(line.into());
        }
        self.block_under = None;
        let mut chars: Vec<_> = line.chars().collect();

        let place = |index: usize| Place::new(self.source, number, index + 1);
        // The last character that was not a space, and whether a value may start after it.
        let (mut previous, mut may_start) = ('\n', true);
        // Lists and mappings that a `-` or `?` has opened on this line.
        let (mut index, mut opened) = (0, 0);
        while let Some(&character) = chars.get(index) {
            let is_spaced = index == 0 || chars[index - 1].is_whitespace();
            let ends_word = chars.get(index + 1).is_none_or(|c| c.is_whitespace());
            match (self.quote, character) {
                (Some('"'), '\\') => index += 1,
                (Some(quote), _) if character == quote => self.quote = None,
                (Some(_), _) => {}
                // Text copied from a web page often has no-break spaces before its keys and values.
                (None, '\u{a0}') if may_start => chars[index] = ' ',
                (None, '#') => {
                    let may_be_value = may_start && (previous != '\n' || self.depth > 0);
                    if let Some(length) = hex_color_length(&chars[index..]).filter(|_| may_be_value)
                    {
                        let color: String = chars[index..index + length].iter().collect();
                        let message = "YAML reads an unquoted `#` as the start of a comment";
                        self.report.error(
                            &place(index),
                            message,
                            format!("quote the colour: \"{color}\""),
                        );
                        let stand_in = "red".chars().chain(std::iter::repeat(' '));
                        chars[index..index + length]
                            .iter_mut()
                            .zip(stand_in)
                            .for_each(|(c, new)| *c = new);
                    } else if is_spaced {
                        break;
                    }
                }
                (None, '"' | '\'') if may_start || (previous == character && character == '\'') => {
                    self.quote = Some(character);
                }
                (None, '[' | '{') if may_start || self.depth > 0 || is_spaced => self.depth += 1,
                (None, ']' | '}') => self.depth = self.depth.saturating_sub(1),
                (None, '|' | '>') if may_start && self.depth == 0 => {
                    self.block_under = chars.iter().position(|c| !" -".contains(*c));
                    break;
                }
                _ => {}
            }
            if self.values > limits::VALUES {
                return Err(self.report.add(too_many(&place(index))));
            }
            if self.depth + opened > limits::NESTING {
                return Err(self.report.add(too_deep(&place(index))));
            }
            if !character.is_whitespace() {
                may_start = match character {
                    ':' => ends_word || self.depth > 0,
                    '-' | '?' => ends_word && may_start,
                    '[' | '{' | ',' => self.depth > 0,
                    _ => false,
                };
                let is_syntax = may_start && self.quote.is_none();
                self.values += usize::from(is_syntax && ":-?,".contains(character));
                opened += usize::from(is_syntax && self.depth == 0 && "-?".contains(character));
                previous = character;
            }
            index += 1;
        }
        Ok(chars.into_iter().collect())
    }
}

/// The length of a `#rgb` or `#rrggbb` that is a whole value, and not a comment's first word.
fn hex_color_length(chars: &[char]) -> Option<usize> {
    let length = 1 + chars[1..].iter().take_while(|c| c.is_ascii_hexdigit()).count();
    let next = chars[length..].iter().find(|c| !c.is_whitespace());
    (matches!(length, 4 | 5 | 7 | 9) && next.is_none_or(|c| ",]}#".contains(*c))).then_some(length)
}
