//! A table of data, of which each row makes a scene of its own.
//!
//! A row is no more than some `--set` assignments, so it is checked as those are.

mod cells;
mod columns;
mod names;
mod records;

use std::path::Path;

use super::diagnostic::{Diagnostic, Failure, Place};
use super::overrides::Overrides;
use super::read::read_file;
use super::report::{Checked, Report};
use super::source::Source;
use super::{spelling, yaml};
use crate::limits;
use cells::Nature;
use columns::{Columns, Target};
use records::Record;

/// The header is looked for in so many rows, since a title may stand above it.
const MOST_TITLE_ROWS: usize = 20;

/// In order of preference. A table with one column is taken to have tabs, so that its commas are text.
const SEPARATORS: [u8; 3] = *b"\t;,";

/// A CSV or TSV file, read for one scene.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// As they are written.
    pub headings: Vec<String>,
    /// Those that are not blank.
    pub rows: Vec<Row>,
    /// What is allowed but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// One row of a [`Table`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// From 1.
    pub number: usize,
    /// Where it starts in the file.
    pub place: Place,
    /// One for each heading.
    pub cells: Vec<String>,
    /// What it does to the scene, for [`Overrides::set`].
    pub set: Vec<String>,
    /// What each of those sets.
    targets: Vec<Target>,
}

impl Table {
    /// Reads a file from the disk. `pattern` is for [`Table::names`], and may be empty. A column that
    /// it names need match nothing in the scene.
    pub fn read(path: &Path, scene: &Source, pattern: &str) -> Result<Self, Failure> {
        Self::of_bytes(
            path,
            &read_file(super::USUAL_FILES, path, limits::TABLE_BYTES)?,
            scene,
            pattern,
        )
    }

    /// The same for a file's bytes, in any encoding. `path` is what messages call it.
    pub fn of_bytes(
        path: &Path,
        bytes: &[u8],
        scene: &Source,
        pattern: &str,
    ) -> Result<Self, Failure> {
        let others: Vec<_> = names::fields_of(pattern).collect();
        let (report, source) = (Report::default(), Source::of_file(path, bytes));
        let is_workbook =
            bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0");
        if is_workbook || bytes.len() as u64 > limits::TABLE_BYTES {
            let message = format!(
                "`{}` is no table in plain text, of up to {} MiB",
                path.display(),
                limits::TABLE_BYTES >> 20
            );
            return Err(Diagnostic::error(message, "in your spreadsheet, save it as CSV").into());
        }
        if let Some(warning) = source.encoding_warning() {
            report.add(warning);
        }
        let table =
            yaml::parse(scene, &report).and_then(|root| read(&source, &root, &others, &report));
        report.conclude(table).map(|(table, warnings)| Self { warnings, ..table })
    }

    /// For each row, the pattern with `{heading}` and `{row}` filled in. A cell cannot lead to another
    /// folder. It fails if two rows would have one name.
    pub fn names(&self, pattern: &str) -> Result<Vec<String>, Diagnostic> {
        let is_unknown =
            |field: &&str| self.column(field).is_none() && !field.eq_ignore_ascii_case(names::ROW);
        if let Some(field) = names::fields_of(pattern).find(is_unknown) {
            return Err(names::unknown_field(field, &self.headings));
        }
        let name_of = |row: &Row| {
            names::filled(pattern, |field| {
                self.column(field)
                    .map_or(row.number.to_string(), |column| row.cells[column].clone())
            })
        };
        let all: Vec<_> = self.rows.iter().map(name_of).collect();
        let Some([first, second]) = names::first_clash(&all) else { return Ok(all) };
        let message = format!(
            "lines {} and {} would both be written to `{}`",
            self.rows[first].place.line, self.rows[second].place.line, all[second]
        );
        Err(Diagnostic::error(
            message,
            "put `{row}` in the output's name, as in `cards/{row}-{name}.gif`",
        )
        .at(&self.rows[second].place))
    }

    /// The index of the column with this heading, in any case and spacing.
    fn column(&self, heading: &str) -> Option<usize> {
        self.headings
            .iter()
            .position(|own| spelling::normalize(own) == spelling::normalize(heading))
    }
}

impl Row {
    /// These overrides, and then the row's own.
    pub fn overrides(&self, others: &Overrides) -> Overrides {
        Overrides { set: [&others.set[..], &self.set].concat(), ..others.clone() }
    }

    /// A problem of the row's scene, as one of this row.
    pub fn blame(&self, mut problem: Diagnostic) -> Diagnostic {
        let Place { source, line, .. } = &self.place;
        let assignment = |place: &Place| self.set.iter().position(|own| own == place.source.text());
        let target = problem.place.as_ref().and_then(assignment).map(|index| &self.targets[index]);
        if let Some(Target { variable: Some(name), nature: Nature::Value, .. }) = target {
            problem.hint =
                format!("give a number; for words, the scene needs `{name}: {{text: …}}`");
        }
        let column = target.map_or(String::new(), |Target { path, variable, .. }| {
            format!("in `{}`, ", variable.as_ref().unwrap_or(path))
        });
        problem.message =
            format!("for line {line} of `{}`: {column}{}", source.name(), problem.message);
        if target.is_some() || problem.place.is_none() { problem.at(&self.place) } else { problem }
    }
}

fn read(source: &Source, scene: &yaml::Node, others: &[&str], report: &Report) -> Checked<Table> {
    let candidates = |separator: u8| {
        let first = records::of(source, separator).take(MOST_TITLE_ROWS).enumerate();
        first.map(move |(index, record)| {
            (Columns::count_known(&record.cells, scene, others), separator, index, record)
        })
    };
    // Of equals, the earliest.
    let all: Vec<_> = SEPARATORS.into_iter().flat_map(candidates).collect();
    let best = all.into_iter().rev().max_by_key(|(known, _, _, record)| {
        (*known, if *known == 0 { record.cells.len() } else { 0 })
    });
    let Some((_, separator, index, header)) = best else {
        return Err(report.error(
            &Place::new(source, 1, 1),
            "this table is empty",
            "give it a row of headings, and a row for each output",
        ));
    };
    let columns = Columns::new(&header, scene, others, report)?;

    let records: Vec<Record> =
        records::of(source, separator).skip(index + 1).take(limits::ROWS + 1).collect();
    if records.is_empty() || records.len() > limits::ROWS {
        let message = format!("a table needs from 1 to {} rows below its headings", limits::ROWS);
        return Err(report.error(&header.place, message, "give it a row for each output"));
    }
    let row = |(number, Record { place, mut cells, is_open }): (usize, Record)| {
        if is_open {
            return Err(report.error(
                &place,
                "a quotation mark in this row is never closed",
                "close it; one that is part of a cell is written twice",
            ));
        } else if cells.len() > header.cells.len() {
            let message = format!(
                "this row has {} cells, but there are {} headings",
                cells.len(),
                header.cells.len()
            );
            return Err(report.error(
                &place,
                message,
                format!(
                    "put a cell that has `{}` in it between double quotes",
                    char::from(separator).escape_debug()
                ),
            ));
        }
        cells.resize(header.cells.len(), String::new());
        let assignments = columns
            .assignments(&cells, separator)
            .map_err(|problem| report.add(problem.at(&place)))?;
        let (set, targets) = assignments.into_iter().unzip();
        Ok(Row { number, place, cells, set, targets })
    };
    let rows: Vec<_> = (1..).zip(records).map(row).collect();
    Ok(Table {
        rows: rows.into_iter().collect::<Checked<_>>()?,
        headings: header.cells,
        warnings: Vec::new(),
    })
}
