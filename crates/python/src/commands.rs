//! The commands that need no loaded scene.

use std::ffi::OsString;

use fernfall::Diagnostic;
use fernfall::cli::{self, Stop, Table};
use pyo3::prelude::*;

use crate::array;
use crate::bundle::Bundle;
use crate::errors::without_panics;
use crate::job::Job;
use crate::spool::Spool;

/// An array of more would take over 2 GB.
pub(crate) const MOST_ROWS: usize = 100_000_000;

#[pyfunction]
pub(crate) fn main(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    py.detach(|| without_panics(|| Ok(cli::main(arguments))))
}

#[pyfunction]
pub(crate) fn encode(
    arguments: Vec<OsString>,
    spool: Option<Spool>,
    listener: &Bound<'_, PyAny>,
) -> PyResult<()> {
    Job::default().run(listener, move |job| match spool {
        Some(spool) => spool.with_clip(|clip| cli::encode_clip(job, &arguments, clip))?,
        None => cli::run_in(job, &arguments),
    })
}

#[pyfunction]
pub(crate) fn table<'py>(
    arguments: Vec<OsString>,
    scene: Option<&Bundle>,
    listener: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (numbers, columns) = Job::on(scene.cloned()).run(listener, move |job| {
        let mut rows = Rows { job, numbers: Vec::new(), columns: 1 };
        cli::table_of(job, &arguments, &mut rows)?;
        Ok((rows.numbers, rows.columns))
    })?;
    array::of_rows(listener.py(), numbers, columns)
}

struct Rows<'a> {
    job: &'a Job,
    numbers: Vec<f64>,
    columns: usize,
}

impl Table for Rows<'_> {
    fn begin(&mut self, columns: &[&str]) -> Result<(), Stop> {
        self.columns = columns.len();
        Ok(())
    }

    fn add(&mut self, row: &[f64]) -> Result<(), Stop> {
        if self.job.is_cancelled() {
            return Err(Stop::Interrupted);
        }
        if self.numbers.len() == MOST_ROWS * self.columns
            || self.numbers.try_reserve(row.len()).is_err()
        {
            let message = format!(
                "there is no room for more than {} rows",
                self.numbers.len() / self.columns
            );
            return Err(Diagnostic::error(
                message,
                "ask for fewer, several times with other seeds",
            )
            .into());
        }
        self.numbers.extend(row);
        Ok(())
    }
}
