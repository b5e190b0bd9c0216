//! From the rows of numbers that either format holds to a system.

use super::problem::{EXPECTED, Problem};
use crate::map::Map;
use crate::system::System;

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

/// One map as read.
pub(super) struct Row {
    pub line: usize,
    pub name: Option<String>,
    /// Six or seven.
    pub numbers: Vec<f64>,
}

impl Entry {
    pub(super) fn new(name: Option<String>, line: usize, rows: Result<Vec<Row>, Problem>) -> Self {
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
