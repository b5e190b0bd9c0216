//! One file for each row of a table. The page exports each, and has them zipped.

use std::path::Path;

use scene::{Failure, Overrides, Scene, Severity, Table};

use crate::bundles::zip_of;
use crate::messages::{MailingRow, Outcome, Rows};
use crate::phrases::{explained, sentence};

/// All their files are in memory at once.
const MOST_ROWS: usize = 500;

/// It checks them all. `name` is the table's.
pub(crate) fn rows(scene: &Scene, name: &str, bytes: &[u8]) -> Outcome<Rows> {
    let error_of = |failure: Failure| {
        failure.diagnostics.into_iter().find(|own| own.severity == Severity::Error)
    };
    let table = Table::of_bytes(Path::new(name), bytes, scene.source(), "").map_err(|failure| {
        let at_line = |error: scene::Diagnostic| {
            format!(
                "Line {}: {}",
                error.place.as_ref().map_or(1, |place| place.line),
                explained(&error)
            )
        };
        error_of(failure).map(at_line).unwrap_or_default()
    })?;
    if table.rows.len() > MOST_ROWS {
        return Err(format!(
            "That is more than {MOST_ROWS} rows. Split the table, or use the command line."
        ));
    }
    let mut notes: Vec<_> =
        table.warnings.iter().map(|warning| sentence(&warning.message)).collect();
    for row in &table.rows {
        let own = Scene::load(scene.source(), &row.overrides(&Overrides::default())).map_err(
            |failure| {
                error_of(failure).map(|error| explained(&row.blame(error))).unwrap_or_default()
            },
        )?;
        let is_new = |warning: &&scene::Diagnostic| {
            scene.warnings().iter().all(|old| old.message != warning.message)
        };
        notes.extend(
            own.warnings()
                .iter()
                .filter(is_new)
                .map(|warning| sentence(&row.blame(warning.clone()).message)),
        );
    }
    let first = table.headings.iter().find(|own| !own.is_empty()).cloned().unwrap_or_default();
    let names = table
        .names(&format!("{{{first}}}"))
        .or_else(|_| table.names(&format!("{{row}}-{{{first}}}")))
        .or_else(|_| table.names("{row}"));
    let rows = names.map_err(|error| explained(&error))?.into_iter().zip(table.rows);
    Ok(Rows { rows: rows.map(|(name, row)| MailingRow { name, set: row.set }).collect(), notes })
}

/// Each file has a name and a length, and their bytes follow one another.
pub(crate) fn zip(files: &[(String, usize)], mut bytes: &[u8]) -> Outcome<Vec<u8>> {
    let entry = |(name, length): &(String, usize)| {
        Some((name.clone(), bytes.split_off(..*length)?.to_vec()))
    };
    zip_of(files.iter().map(entry).collect::<Option<_>>().ok_or("The files did not arrive whole.")?)
}
