//! L-systems by name: a preset, a Fractint `.l` file, or one entry of it.

use std::path::Path;

use lsystem_core::fractint::{self, Entry};
use lsystem_core::{Problem, System};

use super::diagnostic::{Diagnostic, Place};
use super::entries::{Naming, choose_entry};
use super::source::Source;
use super::spelling;
use super::systems::split_entry;
use crate::limits;

/// The L-systems in a Fractint `.l` file.
#[derive(Clone, Debug)]
pub struct LsystemFile {
    source: Source,
}

impl LsystemFile {
    /// Whether a file is meant to be one, by its ending.
    pub fn is_at(path: &Path) -> bool {
        path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("l"))
    }

    /// The file and the entry's name or number, if a command line's `FILE#entry` names one.
    pub fn split(name: &str) -> Option<(&str, Option<&str>)> {
        Some(split_entry(name, |file| Path::new(file).exists()))
            .filter(|(file, _)| Self::is_at(Path::new(file)))
    }

    /// Reads a file that holds at least one entry.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let source = Source::read_at_most(path, limits::COEFFICIENT_BYTES)?;
        if fractint::entries(source.text()).next().is_none() {
            let hint =
                "an entry is `name {`, then lines for `Angle`, `Axiom` and the rules, then `}`";
            return Err(Diagnostic::error(format!("`{}` holds no L-system", source.name()), hint));
        }
        Ok(Self { source })
    }

    /// The entries, to be read one by one.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        fractint::entries(self.source.text())
    }

    /// The first system with this name in any case, or else this number from 1, or the only one;
    /// and the warnings about it.
    pub fn choose(&self, name: Option<&str>) -> Result<(System, Vec<Diagnostic>), Diagnostic> {
        const MOST_WARNINGS: usize = 10;
        let entries: Vec<_> = self.entries().collect();
        let names: Vec<_> = entries.iter().map(|entry| entry.name).collect();
        let entry = &entries
            [choose_entry(&names, name, Naming { file: self.source.name(), thing: "L-system" })?];

        let message =
            |problem: &Problem| format!("L-system `{}`: {problem}", spelling::excerpt(entry.name));
        let place = |problem: &Problem| Place::of_offset(&self.source, problem.offset);
        let (system, warnings) = entry
            .read()
            .map_err(|error| Diagnostic::error(message(&error), &error.hint).at(&place(&error)))?;
        let warning = |problem: &Problem| {
            Diagnostic::warning(message(problem), &problem.hint).at(&place(problem))
        };
        Ok((system, warnings.iter().take(MOST_WARNINGS).map(warning).collect()))
    }
}
