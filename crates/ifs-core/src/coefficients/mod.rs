//! Systems as people save them: Fractint's `.ifs` files, tables, and a program's arrays.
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

mod arrays;
mod blocks;
mod cells;
mod entry;
mod fractint;
mod groups;
mod matrices;
mod polar;
mod problem;
mod reading;
mod roots;
mod sheet;
mod table;
mod weights;

use fractint::Brace;

pub use entry::Entry;
pub use problem::Problem;

/// Reads every entry of a file, whose lines end in `\n` or `\r\n`. An entry that cannot be read
/// does not spoil the others; the whole fails only when nothing in it is a system.
pub fn parse(text: &str) -> Result<Vec<Entry>, Problem> {
    // Ctrl-Z ends a DOS text file.
    let text = text.split('\x1a').next().unwrap_or_default();
    match fractint::first_brace(text) {
        Some(Brace::Entry) => fractint::parse(text),
        Some(Brace::Array) => match matrices::parse(text) {
            Some(Ok(entries)) => Ok(entries),
            // An entry's name may happen to end in `=`.
            Some(Err(problem)) => fractint::parse(text)
                .ok()
                .filter(|entries| entries.iter().all(|entry| entry.system.is_ok()))
                .ok_or(problem),
            None => fractint::parse(text),
        },
        None => match matrices::parse(text) {
            Some(Ok(entries)) => Ok(entries),
            // A table may have arrays in its notes, such as `window = [0, 1, 0, 1]`.
            Some(Err(problem)) if sheet::has_bare_rows(text) => sheet::parse(text).or(Err(problem)),
            Some(Err(problem)) => Err(problem),
            None => sheet::parse(text),
        },
    }
}
