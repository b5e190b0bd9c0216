//! Systems as people save them: Fractint's `.ifs` files, and tables.
//!
//! ```
//! let entries = ifs_core::coefficients::parse("
//!     dust {            ; two thirds of a line, for ever
//!       1/3 0 0 1/3  0  0
//!       1/3 0 0 1/3 2/3 0 }
//! ").unwrap();
//! assert_eq!(entries[0].name.as_deref(), Some("dust"));
//! assert_eq!(entries[0].system.as_ref().unwrap().probabilities(), [0.5, 0.5]);
//! ```

mod cells;
mod fractint;
mod table;

use crate::{Map, System};

/// One system of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its name. A table has none.
    pub name: Option<String>,
    /// The line it starts on, from 1.
    pub line: usize,
    /// The system, or why it cannot be read. Convergence has not been checked.
    pub system: Result<System, Problem>,
    /// What was read otherwise than it is written.
    pub warnings: Vec<Problem>,
}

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

const EXPECTED: &str = "each map is a row of six numbers, a b c d e f, and then its weight if it \
                        has one: x' = a·x + b·y + e, y' = c·x + d·y + f";

impl Problem {
    fn new(line: usize, message: impl Into<String>, hint: &str) -> Self {
        Self { line, message: message.into(), hint: hint.into() }
    }

    fn not_a_number(line: usize, text: &str) -> Self {
        let text: String = text.chars().take(40).collect();
        let message = match crate::parse_number(&text) {
            _ if text.is_empty() => "a cell is empty where a number is expected".into(),
            Some(_) => format!("`{text}` is not a finite number"),
            None => format!("`{text}` is not a number"),
        };
        Self::new(line, message, "write numbers like 0.85, -.04, 1/3 or 85%")
    }

    fn row_length(line: usize, found: usize, expected: &str) -> Self {
        let numbers = if found == 1 { "number" } else { "numbers" };
        Self::new(
            line,
            format!("found a row of {found} {numbers}, but expected {expected}"),
            EXPECTED,
        )
    }
}

/// Reads every entry of a file, whose lines end in `\n` or `\r\n`. An entry that cannot be read
/// does not spoil the others; the whole fails only when nothing in it is a system.
pub fn parse(text: &str) -> Result<Vec<Entry>, Problem> {
    // Ctrl-Z ends a DOS text file.
    let text = text.split('\x1a').next().unwrap_or_default();
    if fractint::has_entries(text) {
        return fractint::parse(text);
    }
    let rows = table::parse(text)?;
    Ok(vec![Entry::new(None, rows.first().map_or(1, |row| row.line), Ok(rows))])
}

/// One map as read.
struct Row {
    line: usize,
    name: Option<String>,
    /// Six or seven.
    numbers: Vec<f64>,
}

impl Entry {
    fn new(name: Option<String>, line: usize, rows: Result<Vec<Row>, Problem>) -> Self {
        let warnings = rows.as_deref().map(weight_warnings).unwrap_or_default();
        let system = rows.and_then(|rows| {
            let system = System::new(rows.into_iter().map(Row::into_map).collect());
            system.map_err(|error| Problem::new(line, error.to_string(), EXPECTED))
        });
        Self { name, line, system, warnings }
    }
}

impl Row {
    fn into_map(self) -> Map {
        let mut map = Map::new(std::array::from_fn(|index| self.numbers[index]));
        if let Some(weight) = self.numbers.get(6) {
            map = map.with_weight(weight.abs());
        }
        self.name.into_iter().fold(map, Map::with_name)
    }
}

fn weight_warnings(rows: &[Row]) -> Vec<Problem> {
    let weights: Vec<_> = rows.iter().filter_map(|r| Some((r.line, *r.numbers.get(6)?))).collect();
    let negative = weights.iter().find(|(_, weight)| *weight < 0.0).map(|(line, weight)| {
        let message = format!("the negative weight {weight} is taken as {}", -weight);
        Problem::new(*line, message, "a weight says how often a map is used; drop the minus")
    });
    let is_rising = weights.len() > 2 && weights.windows(2).all(|pair| pair[0].1 < pair[1].1);
    let running = weights.last().filter(|last| is_rising && [1.0, 100.0].contains(&last.1));
    let running = running.map(|(line, _)| {
        let message = "the weights look like running totals, but each is taken as it stands";
        Problem::new(*line, message, "if they are totals, give each map its own share instead")
    });
    negative.into_iter().chain(running).collect()
}
