//! What the reader of any layout hands on: rows of numbers, and what it assumed.

use super::problem::Problem;

/// One map as read.
pub(super) struct Row {
    pub line: usize,
    pub name: Option<String>,
    /// Words beside the numbers, which may say what system the map belongs to.
    pub label: String,
    /// `a b c d e f`, and perhaps a weight.
    pub numbers: Vec<f64>,
}

impl Row {
    pub(super) fn new(line: usize, numbers: Vec<f64>) -> Self {
        Self { line, name: None, label: String::new(), numbers }
    }

    pub(super) fn weight(&self) -> Option<f64> {
        self.numbers.get(6).copied()
    }
}

pub(super) struct Reading {
    pub rows: Vec<Row>,
    pub warnings: Vec<Problem>,
}

impl Reading {
    pub(super) fn new(rows: Vec<Row>) -> Self {
        Self { rows, warnings: Vec::new() }
    }

    pub(super) fn warn(&mut self, line: usize, message: impl Into<String>, hint: &str) {
        self.warnings.push(Problem::new(line, message, hint));
    }
}
