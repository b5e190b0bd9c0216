//! Flames by name: a preset, a file, or one flame of a pack.

use std::io::Read;
use std::path::Path;

use flame_core::Flame;
use flame_core::file::{self, Entry, Problem, Saved};

use super::diagnostic::{Diagnostic, Place};
use super::entries::{Naming, choose_entry};
use super::source::Source;
use super::spelling;
use super::systems::split_entry;
use crate::limits;

const ENDINGS: [&str; 2] = ["flame", "flam3"];

/// The flames in a `.flame` file.
#[derive(Clone, Debug)]
pub struct Pack {
    source: Source,
}

impl Pack {
    /// Whether a file is meant to be one: by its ending, or since it begins as XML does.
    pub fn is_at(path: &Path) -> bool {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let mut start = Vec::new();
        let is_xml = path.is_file()
            && std::fs::File::open(path)
                .and_then(|file| file.take(64).read_to_end(&mut start))
                .is_ok()
            && String::from_utf8_lossy(&start)
                .trim_start_matches('\u{feff}')
                .trim_start()
                .starts_with('<');
        ENDINGS.contains(&ending.as_str()) || is_xml
    }

    /// The file and the flame's name or number, if a command line's `FILE#entry` names a pack.
    pub fn split(name: &str) -> Option<(&str, Option<&str>)> {
        Some(split_entry(name, |file| Path::new(file).exists()))
            .filter(|(file, _)| Self::is_at(Path::new(file)))
    }

    /// Reads a file that holds at least one flame.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::new(Source::read_at_most(path, limits::FLAME_BYTES)?)
    }

    /// The same for a text.
    pub fn new(source: Source) -> Result<Self, Diagnostic> {
        let name = source.name();
        match file::entries(source.text()).take(limits::FLAMES + 1).count() {
            0 => Err(Diagnostic::error(
                format!("`{name}` holds no flame"),
                "a flame file has a `<flame>` element, as flam3, Apophysis and Fractorium save it",
            )),
            1..=limits::FLAMES => Ok(Self { source }),
            _ => Err(Diagnostic::error(
                format!("`{name}` holds more than the limit of {} flames", limits::FLAMES),
                "split it",
            )),
        }
    }

    /// The flames, to be read one by one.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        file::entries(self.source.text())
    }

    /// The flame with this name in any case, or else this number from 1, or the only flame; and
    /// the warnings about it.
    pub fn choose(&self, name: Option<&str>) -> Result<(Saved, Vec<Diagnostic>), Diagnostic> {
        /// One unknown attribute in each of a hundred maps should not fill the screen.
        const MOST_WARNINGS: usize = 10;
        let (index, entry) = self.find(name)?;
        let called = entry.name().map_or_else(
            || (index + 1).to_string(),
            |name| format!("`{}`", spelling::excerpt(&name)),
        );
        let message = |problem: &Problem| format!("flame {called}: {}", problem.message);

        let saved = entry.read().map_err(|error| {
            Diagnostic::error(message(&error), &error.hint).at(&self.place(&error))
        })?;
        let warning = |problem: &Problem| {
            Diagnostic::warning(message(problem), &problem.hint).at(&self.place(problem))
        };
        let warnings = saved.warnings.iter().take(MOST_WARNINGS).map(warning).collect();
        Ok((saved, warnings))
    }

    fn find(&self, name: Option<&str>) -> Result<(usize, Entry<'_>), Diagnostic> {
        let mut entries: Vec<_> = self.entries().collect();
        let names: Vec<_> = entries.iter().map(|entry| entry.name().unwrap_or_default()).collect();
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let index =
            choose_entry(&names, name, Naming { file: self.source.name(), thing: "flame" })?;
        Ok((index, entries.swap_remove(index)))
    }

    fn place(&self, problem: &Problem) -> Place {
        Place::of_offset(&self.source, problem.offset)
    }
}

pub(crate) fn flame_preset(name: &str) -> Option<Flame> {
    Flame::preset(&spelling::normalize(name).replace(['\'', '’'], ""))
}
