//! The numbers that `points` and `vertices` give.

use std::io::{self, BufWriter, Write};

use super::stop::{Outcome, Stop};

/// Takes rows of numbers.
pub trait Table {
    /// Takes the columns' names, before any row.
    fn begin(&mut self, columns: &[&str]) -> Result<(), Stop>;

    /// Takes a number for each column.
    fn add(&mut self, row: &[f64]) -> Result<(), Stop>;
}

/// Writes to standard output what `fill` gives.
pub(crate) fn as_csv(fill: impl FnOnce(&mut dyn Table) -> Outcome) -> Outcome {
    let mut csv = Csv(BufWriter::new(io::stdout().lock()));
    fill(&mut csv)?;
    Ok(csv.0.flush()?)
}

struct Csv<W>(W);

impl<W: Write> Table for Csv<W> {
    fn begin(&mut self, columns: &[&str]) -> Outcome {
        Ok(writeln!(self.0, "{}", columns.join(","))?)
    }

    fn add(&mut self, row: &[f64]) -> Outcome {
        for (column, number) in row.iter().enumerate() {
            write!(self.0, "{}{number}", if column > 0 { "," } else { "" })?;
        }
        Ok(writeln!(self.0)?)
    }
}
