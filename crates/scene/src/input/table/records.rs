//! From a table's text to its rows of cells.

use crate::input::diagnostic::Place;
use crate::input::source::Source;

pub(super) struct Record {
    pub place: Place,
    /// Trimmed, and without the empty ones at its end.
    pub cells: Vec<String>,
    /// Whether a quotation mark runs on to the end of the file.
    pub is_open: bool,
}

/// Those that are not blank.
pub(super) fn of(source: &Source, separator: u8) -> impl Iterator<Item = Record> {
    let text = source.text();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let (mut record, mut line) = (csv::StringRecord::new(), 1);
    let all = std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        reader.read_record(&mut record).ok().filter(|&has_one| has_one)?;
        let written = &text[start..reader.position().byte() as usize];
        let blank_lines = written.len() - written.trim_start_matches('\n').len();
        let place = Place::new(source, line + blank_lines, 1);
        line += written.matches('\n').count();

        let mut cells: Vec<_> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        let is_open = written.matches('"').count() % 2 == 1
            && cells.last().is_some_and(|cell| cell.contains('\n'));
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        Some(Record { place, cells, is_open })
    });
    all.filter(|record| !record.cells.is_empty())
}
