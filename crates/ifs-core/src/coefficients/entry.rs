//! From the rows of numbers that either format holds to a system.

use super::problem::{EXPECTED, Problem};
use super::reading::{Reading, Row};
use super::weights;
use crate::map::Map;
use crate::system::System;

/// One system of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its name. A file's only table has none.
    pub name: Option<String>,
    /// The line it starts on, from 1.
    pub line: usize,
    /// The system, or why it cannot be read. Convergence has not been checked.
    pub system: Result<System, Problem>,
    /// What was read otherwise than it is written, and what was assumed.
    pub warnings: Vec<Problem>,
    /// For a Fractint `(3D)` entry, which has no flat `system`: each map's twelve numbers and
    /// perhaps its weight, or why they cannot be read.
    pub rows_in_space: Option<Result<Vec<Vec<f64>>, Problem>>,
}

impl Entry {
    pub(super) fn new(
        name: Option<String>,
        line: usize,
        reading: Result<Reading, Problem>,
    ) -> Self {
        let mut warnings = Vec::new();
        let system = reading.and_then(|Reading { rows, warnings: assumed }| {
            warnings = [assumed, weights::warnings(&rows)].concat();
            let system = System::new(rows.into_iter().map(Row::into_map).collect());
            system.map_err(|error| Problem::new(line, error.to_string(), EXPECTED))
        });
        Self { name, line, system, warnings, rows_in_space: None }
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
