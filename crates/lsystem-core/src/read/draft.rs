//! A system while it is being read, in either notation.

use rustc_hash::FxHashMap;

use super::edges::join_edges;
use crate::system::{PolygonSign, Spelling, Step, Symbol, System, Token, Word};

/// Something wrong with the text of a system.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Problem {
    /// Where it is, in bytes from the start of the text that was given.
    pub offset: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: String,
}

impl Problem {
    pub(super) fn new(offset: usize, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { offset, message: message.into(), hint: hint.into() }
    }
}

#[derive(Default)]
pub(super) struct Draft {
    pub symbols: Vec<Symbol>,
    pub spelling: Spelling,
    indices: FxHashMap<String, usize>,
    /// Where each symbol's rules are in the spelling.
    spelt_at: FxHashMap<String, usize>,
}

impl Draft {
    /// The index of the symbol of that name. If it is new, it has this step.
    pub(super) fn symbol(&mut self, name: &str, step: Option<Step>) -> usize {
        *self.indices.entry(name.to_owned()).or_insert_with(|| {
            self.symbols.push(Symbol { step, polygon_sign: None, rules: Vec::new() });
            self.symbols.len() - 1
        })
    }

    /// Gives `{`, `}` and `.` their meanings.
    pub(super) fn heed_polygons(&mut self) {
        for (name, sign) in PolygonSign::ALL {
            if let Some(&index) = self.indices.get(name) {
                self.symbols[index].polygon_sign = Some(sign);
            }
        }
    }

    /// How the words that replace a symbol are spelt, as far as they have been read.
    pub(super) fn words_for(&mut self, name: &str) -> &mut Vec<String> {
        let rules = &mut self.spelling.rules;
        let index = *self.spelt_at.entry(name.to_owned()).or_insert_with(|| {
            rules.push((name.to_owned(), Vec::new()));
            rules.len() - 1
        });
        &mut rules[index].1
    }

    /// `offset` is where the system begins.
    pub(super) fn finish(
        self,
        axiom: Word,
        angle: f64,
        divisions: u32,
        offset: usize,
    ) -> Result<System, Problem> {
        let (symbols, spelling) = (self.symbols, self.spelling.into());
        let system = System { axiom, symbols, angle, divisions, heading: 0.0, spelling };
        if system.words().map(Vec::len).sum::<usize>() > System::MOST_TOKENS {
            let message =
                format!("the system has more than the limit of {} symbols", System::MOST_TOKENS);
            return Err(Problem::new(offset, message, "give a part that recurs a rule of its own"));
        }
        Ok(join_edges(system))
    }
}

/// The word, if its brackets match. Each token comes with its offset.
pub(super) fn balanced(tokens: Vec<(usize, Token)>) -> Result<Word, Problem> {
    let mut open = Vec::new();
    for &(offset, token) in &tokens {
        match token {
            Token::Push => open.push(offset),
            Token::Pop if open.pop().is_none() => {
                let hint = "take it out, or put a `[` where the branch begins, in the same rule";
                return Err(Problem::new(offset, "this `]` has no `[` before it", hint));
            }
            _ => {}
        }
    }
    match open.pop() {
        Some(offset) => {
            let hint = "put a `]` where the branch ends, in the same rule";
            Err(Problem::new(offset, "this `[` is never closed", hint))
        }
        None => Ok(tokens.into_iter().map(|(_, token)| token).collect()),
    }
}

/// The order that a sign stands for in both notations, if it takes no number.
pub(super) fn plain_order(sign: char) -> Option<Token> {
    Some(match sign {
        '+' => Token::Left,
        '-' => Token::Right,
        '|' => Token::TurnAround,
        '!' => Token::Mirror,
        '[' => Token::Push,
        ']' => Token::Pop,
        _ => return None,
    })
}

/// The number at the start of a text, and its length. `I` before it takes the reciprocal and `Q`
/// the root. As in Fractint, it is 0 if there are no digits.
pub(super) fn leading_number(text: &str) -> (f64, usize) {
    let letters = text.bytes().take(2).take_while(|byte| b"iqIQ".contains(byte)).count();
    let digits = text[letters..].bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'.');
    let length = letters + digits.count();
    let up_to_second_point: Vec<_> = text[letters..length].split('.').take(2).collect();
    let mut number: f64 = up_to_second_point.join(".").parse().unwrap_or(0.0);
    if text[..letters].contains(['q', 'Q']) {
        number = number.sqrt();
    }
    if text[..letters].contains(['i', 'I']) && number > 0.0 {
        number = number.recip();
    }
    (number, length)
}
