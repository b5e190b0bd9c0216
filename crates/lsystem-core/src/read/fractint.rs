//! Fractint's `.l` files. Each entry is read by itself, so a bad one does not spoil the rest.
//!
//! ```
//! let file = "Koch { ; a comment\n Angle 6\n Axiom F\n F=F+F--F+F\n }";
//! let entry = lsystem_core::fractint::entries(file).next().unwrap();
//! assert_eq!((entry.name, entry.read().unwrap().0.angle()), ("Koch", 60.0));
//! ```

use std::collections::BTreeSet;

use super::draft::{Draft, Problem, balanced, leading_number, plain_order};
use super::idle;
use crate::system::{Recolor, Step, System, Token, Word};

const MOST_DIVISIONS: u32 = 10_000;

/// A piece of the file, and its offset.
type Piece<'a> = (usize, &'a str);

/// One system of a file, not yet read.
#[derive(Clone, Debug)]
pub struct Entry<'a> {
    /// As it is written.
    pub name: &'a str,
    /// Where it begins, in bytes from the start of the file.
    pub offset: usize,
    /// Without their comments.
    lines: Vec<Piece<'a>>,
    is_closed: bool,
}

/// The entries in a file's text. Those without a name, or named `comment`, are left out.
pub fn entries(text: &str) -> impl Iterator<Item = Entry<'_>> {
    let mut entries: Vec<Entry<'_>> = Vec::new();
    let (mut offset, mut last_words) = (0, (0, ""));
    for line in text.split_inclusive('\n') {
        let mut piece = (offset, line.split(';').next().unwrap_or_default());
        offset += line.len();
        let is_open = entries.last().is_some_and(|entry| !entry.is_closed);
        if let Some((name, rest)) =
            piece.1.split_once('{').filter(|(name, _)| !(is_open && name.contains('=')))
        {
            // The brace may stand on the line after the name.
            let is_alone = piece.1.trim() == "{" && !last_words.1.contains(char::is_whitespace);
            let (offset, name) = if is_alone { last_words } else { trimmed((piece.0, name)) };
            entries.push(Entry { name, offset, lines: Vec::new(), is_closed: false });
            piece = (piece.0 + piece.1.len() - rest.len(), rest);
        }
        last_words = (0, "");
        match entries.last_mut().filter(|entry| !entry.is_closed) {
            Some(entry) => {
                entry.is_closed = piece.1.contains('}');
                let line = trimmed((piece.0, piece.1.split('}').next().unwrap_or_default()));
                entry.lines.extend(Some(line).filter(|line| !line.1.is_empty()));
            }
            None => last_words = trimmed(piece),
        }
    }
    entries
        .into_iter()
        .filter(|entry| !entry.name.is_empty() && !entry.name.eq_ignore_ascii_case("comment"))
}

fn trimmed((offset, text): Piece<'_>) -> Piece<'_> {
    (offset + text.len() - text.trim_start().len(), text.trim())
}

impl Entry<'_> {
    /// The system and any warnings, or the reason why it cannot be drawn.
    pub fn read(&self) -> Result<(System, Vec<Problem>), Problem> {
        let problem = |message: &str, hint: &str| Problem::new(self.offset, message, hint);
        if !self.is_closed {
            return Err(problem("this entry has no `}` to end it", "put one after its last rule"));
        }
        let (mut draft, mut warnings) = (Draft::default(), Vec::new());
        draft.spelling.is_fractint = true;
        let (mut axiom, mut divisions) = (None, None);
        // In the order of their first lines. A second line for a symbol continues the first.
        let mut rules: Vec<(usize, Vec<(usize, Token)>)> = Vec::new();
        let mut signs = Vec::new();
        for &line in &self.lines {
            let (keyword, value) = split_line(line, &mut warnings);
            let mut letters = keyword.chars();
            match (keyword.as_str(), letters.next(), letters.next()) {
                ("angle", ..) => divisions = Some(read_divisions(value, &mut warnings)?),
                ("axiom", ..) => {
                    let tokens = read_tokens(value, &mut draft);
                    signs.extend(signs_among(&tokens, value));
                    axiom = Some(balanced(tokens)?);
                    draft.spelling.axiom = value.1.into();
                }
                (_, Some(letter), None) => {
                    let symbol = symbol_to_replace(letter, line.0, &mut draft)?;
                    let tokens = read_tokens(value, &mut draft);
                    signs.extend(signs_among(&tokens, value));
                    let words = draft.words_for(&letter.to_ascii_uppercase().to_string());
                    words.resize(1, String::new());
                    words[0] += value.1;
                    match rules.iter_mut().find(|(other, _)| *other == symbol) {
                        Some((_, first)) => first.extend(tokens),
                        None => rules.push((symbol, tokens)),
                    }
                }
                _ => {
                    let hint = "a line is `Angle 6`, `Axiom F` or a rule like `F=F+F`; `;` starts a comment";
                    return Err(Problem::new(line.0, "this line is not understood", hint));
                }
            }
            if draft.symbols.len() > 1_000 {
                return Err(problem(
                    "this entry has more than 1,000 different symbols",
                    "is this an L-system?",
                ));
            }
        }
        let mut known: BTreeSet<_> = rules.iter().map(|(symbol, _)| *symbol).collect();
        signs.retain(|&(symbol, ..)| known.insert(symbol));
        warnings.extend(signs.into_iter().map(|(_, sign, offset)| idle::warning(sign, offset)));
        for (symbol, tokens) in rules {
            draft.symbols[symbol].rules = vec![(1.0, balanced(tokens)?)];
        }
        let axiom: Word = axiom
            .ok_or_else(|| problem("this entry has no `Axiom`", "add a line like `Axiom F`"))?;
        let circle = divisions.unwrap_or(4);
        let system = draft.finish(axiom, 360.0 / f64::from(circle), circle, self.offset)?;
        if divisions.is_none()
            && system.words().flatten().any(|token| matches!(token, Token::Left | Token::Right))
        {
            return Err(problem(
                "this entry has no `Angle`",
                "`Angle 6` makes a turn a sixth of a circle",
            ));
        }
        Ok((system, warnings))
    }
}

/// The symbols of a word that are no letters, each with its index, its character and its offset.
fn signs_among(tokens: &[(usize, Token)], (start, text): Piece<'_>) -> Vec<(usize, char, usize)> {
    let sign_of = |&(offset, token): &(usize, Token)| {
        let Token::Symbol(index) = token else { return None };
        let sign = text[offset - start..].chars().next()?;
        (!sign.is_alphabetic()).then_some((index, sign, offset))
    };
    tokens.iter().filter_map(sign_of).collect()
}

/// A line's first word in lower case, and what it is set to.
fn split_line<'a>((offset, line): Piece<'a>, warnings: &mut Vec<Problem>) -> (String, Piece<'a>) {
    let end = line.find(|sign: char| sign == '=' || sign.is_whitespace()).unwrap_or(line.len());
    let after = line[end..].trim_start();
    let mut value = after.strip_prefix('=').unwrap_or(after).trim_start();
    let start = offset + line.len() - value.len();
    // Fractint cannot read a space before the `=`, so such a file is for a program that skips them.
    let is_spaced_out = after.starts_with('=') && !line[end..].starts_with('=');
    if let Some(space) = value.find(char::is_whitespace).filter(|_| !is_spaced_out) {
        let message = "as in Fractint, what follows a space is left out";
        warnings.push(Problem::new(
            start + space,
            message,
            "take the space out, or put `;` before a comment",
        ));
        value = &value[..space];
    }
    (line[..end].to_lowercase(), (start, value))
}

fn read_divisions((offset, text): Piece<'_>, warnings: &mut Vec<Problem>) -> Result<u32, Problem> {
    const HINT: &str = "it divides the circle: `Angle 6` turns by 60°";
    let digits = text.split(|sign: char| !sign.is_ascii_digit()).next().unwrap_or_default();
    if text[digits.len()..]
        .strip_prefix('.')
        .is_some_and(|rest| rest.contains(|sign| matches!(sign, '1'..='9')))
    {
        let message = "as in Fractint, the fraction of `Angle` is left out";
        warnings.push(Problem::new(offset + digits.len(), message, HINT));
    }
    digits.parse().ok().filter(|count| (1..=MOST_DIVISIONS).contains(count)).ok_or_else(|| {
        let message = format!("`Angle` needs a whole number from 1 to {MOST_DIVISIONS}");
        Problem::new(offset, message, HINT)
    })
}

fn symbol_to_replace(letter: char, offset: usize, draft: &mut Draft) -> Result<usize, Problem> {
    match read_tokens((offset, &letter.to_string()), draft)[..] {
        [(_, Token::Symbol(index))] => Ok(index),
        _ => Err(Problem::new(
            offset,
            format!("`{letter}` is an order, so no rule can replace it"),
            "use another letter",
        )),
    }
}

fn read_tokens((start, text): Piece<'_>, draft: &mut Draft) -> Vec<(usize, Token)> {
    let (mut tokens, mut rest) = (Vec::new(), text);
    while let Some(sign) = rest.chars().next() {
        let offset = start + text.len() - rest.len();
        rest = &rest[sign.len_utf8()..];
        let mut number = || {
            let (number, length) = leading_number(rest);
            rest = &rest[length..];
            number
        };
        let color = |number: f64| (number % 256.0) as u8;
        let token = match sign.to_ascii_lowercase() {
            '@' => Token::Scale(number()),
            '\\' => Token::Veer(number()),
            '/' => Token::Veer(-number()),
            'c' => Token::Recolor(Recolor::Set(color(number()))),
            '<' => Token::Recolor(Recolor::Add(color(number()))),
            '>' => Token::Recolor(Recolor::Add(color(number()).wrapping_neg())),
            letter => plain_order(letter).unwrap_or_else(|| {
                Token::Symbol(draft.symbol(&letter.to_string(), step_of(letter)))
            }),
        };
        tokens.push((offset, token));
        rest = rest.trim_start();
    }
    tokens
}

fn step_of(letter: char) -> Option<Step> {
    let step = Step { draws: "fd".contains(letter), heading: usize::from("dm".contains(letter)) };
    "fgdm".contains(letter).then_some(step)
}
