//! What can be wrong in a file, and how to say it.

use crate::number::parse_number;

/// Something wrong in a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
#[non_exhaustive]
pub struct Problem {
    /// Where, from 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: String,
}

/// The hint for a file that is not laid out as expected.
pub(super) const EXPECTED: &str = "each map is a row of six numbers, a b c d e f, and then its weight if it \
                        has one: x' = a·x + b·y + e, y' = c·x + d·y + f";

impl Problem {
    pub(super) fn new(line: usize, message: impl Into<String>, hint: &str) -> Self {
        Self { line, message: message.into(), hint: hint.into() }
    }

    pub(super) fn not_a_number(line: usize, text: &str) -> Self {
        let text: String = text.chars().take(40).collect();
        let message = match parse_number(&text) {
            _ if text.is_empty() => "a cell is empty where a number is expected".into(),
            Some(_) => format!("`{text}` is not a finite number"),
            None => format!("`{text}` is not a number"),
        };
        Self::new(line, message, "write numbers like 0.85, -.04, 1/3, 85%, √3/6 or 1/(2*sqrt(3))")
    }

    pub(super) fn row_length(line: usize, found: usize, expected: &str) -> Self {
        let numbers = if found == 1 { "number" } else { "numbers" };
        Self::new(
            line,
            format!("found a row of {found} {numbers}, but expected {expected}"),
            EXPECTED,
        )
    }
}
