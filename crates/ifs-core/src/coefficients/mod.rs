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
mod entry;
mod fractint;
mod problem;
mod table;

pub use entry::Entry;
pub use problem::Problem;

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
