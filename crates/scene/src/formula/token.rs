//! From a formula's text to its numbers, names and signs.

use ifs_core::parse_number;

use crate::input::Problem;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol<'a> {
    Number(f64),
    Name(&'a str),
    /// An operator, a bracket or a comma, in its plain spelling.
    Sign(char),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub symbol: Symbol<'a>,
    pub written: &'a str,
    /// Where in the formula, in bytes.
    pub offset: usize,
}

/// The signs that are written with two characters.
const PAIRS: [(&str, char); 5] = [("**", '^'), ("<=", '≤'), (">=", '≥'), ("==", '='), ("!=", '≠')];

/// Whether a formula would read all of `text` as one name.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

fn starts_name(character: char) -> bool {
    character.is_alphabetic()
}

fn continues_name(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}

/// The tokens, the last of which is [`Symbol::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Problem> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let offset = text.len() - rest.len();
        let (symbol, length) = if starts_name(first) {
            let length = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
            (Symbol::Name(&rest[..length]), length)
        } else if first.is_numeric() || first == '.' {
            number(rest, offset)?
        } else if let Some((pair, sign)) = PAIRS.iter().find(|(pair, _)| rest.starts_with(pair)) {
            (Symbol::Sign(*sign), pair.len())
        } else {
            (Symbol::Sign(sign(first, offset)?), first.len_utf8())
        };
        tokens.push(Token { symbol, written: &rest[..length], offset });
        rest = rest[length..].trim_start();
    }
    tokens.push(Token { symbol: Symbol::End, written: "", offset: text.trim_end().len() });
    Ok(tokens)
}

/// The number that `text` starts with, and its length.
fn number(text: &str, offset: usize) -> Result<(Symbol<'_>, usize), Problem> {
    let end_of_digits = |start: usize| {
        let is_digit = |c: char| c.is_numeric() || c == '.' || c == '_';
        text[start..].find(|c| !is_digit(c)).map_or(text.len(), |length| start + length)
    };
    let mut length = end_of_digits(0);
    if let Some(exponent) = text[length..].strip_prefix(['e', 'E']) {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if digits.starts_with(|c: char| c.is_ascii_digit()) {
            length = end_of_digits(text.len() - digits.len());
        }
    }
    length += usize::from(text[length..].starts_with('%'));
    match parse_number(&text[..length]).filter(|number| number.is_finite()) {
        Some(number) => Ok((Symbol::Number(number), length)),
        None => Err(Problem::new(
            offset,
            format!("`{}` is not a number", crate::input::spelling::excerpt(&text[..length])),
            "write it like 12, 0.85 or 1e5, and a power like 2^3",
        )),
    }
}

/// Word processors and textbooks have their own spellings of the signs.
fn sign(character: char, offset: usize) -> Result<char, Problem> {
    let hint = match character {
        '+' | '-' | '*' | '/' | '^' | '√' | '(' | ')' | ',' => return Ok(character),
        '<' | '>' | '≤' | '≥' | '≠' => return Ok(character),
        '=' => "to compare, write `==`",
        '&' | '|' => "for \"and\", multiply two comparisons in brackets; for \"or\", use `max`",
        '−' | '–' | '—' => return Ok('-'),
        '×' | '·' | '⋅' => return Ok('*'),
        '÷' | '⁄' | '∕' => return Ok('/'),
        '%' => "for a remainder, write `mod(a, b)`",
        '°' => "angles of keys are in degrees already; for `sin` and `cos`, write `rad(30)`",
        '$' | '{' | '}' => "write a variable's name by itself: `2 * n`",
        _ => "a formula has numbers, names, + - * / ^, comparisons and round brackets",
    };
    let message = format!("`{}` has no meaning in a formula", character.escape_debug());
    Err(Problem::new(offset, message, hint))
}
