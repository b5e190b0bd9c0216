//! Released items that are now thin layers over [`Collection`] and [`Subject`].

#![expect(deprecated, reason = "they are defined here")]

use std::path::Path;

use flame_core::file::{self, Saved};
use ifs_core::System;
use lsystem_core::fractint;

use super::collection::Collection;
use super::diagnostic::Diagnostic;
use super::files::{NoFiles, USUAL_FILES};
use super::formats::Format;
use super::source::Source;
use super::subject::{Subject, SubjectKind, kind_of_file};

/// The system that a command line names: a preset, `FILE` or `FILE#entry`.
#[deprecated(note = "use `Subject::system`")]
pub fn load_system(name: &str) -> Result<(System, Vec<Diagnostic>), Diagnostic> {
    Subject::new(name, USUAL_FILES).system()
}

/// The systems in a coefficient file.
#[deprecated(note = "use `Collection`")]
#[derive(Clone, Debug)]
pub struct Catalog(Collection<System>);

impl Catalog {
    /// Reads a Fractint `.ifs` file or a table.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Collection::read(USUAL_FILES, path).map(Self)
    }

    /// Each entry's name, if it has one, and its system or why it cannot be drawn.
    pub fn entries(&self) -> impl Iterator<Item = (Option<&str>, Result<&System, Diagnostic>)> {
        let Collection { source, entries } = &self.0;
        entries.iter().map(move |(name, entry)| {
            let read = System::read(source.text(), entry).map_err(|why| why.error_in(source));
            (name.as_deref(), read.map(|_| entry.flat().expect("it has been read")))
        })
    }

    /// See [`Collection::warning`].
    pub fn warning(&self) -> Option<Diagnostic> {
        self.0.warning()
    }

    /// See [`Collection::choose`].
    pub fn choose(&self, name: Option<&str>) -> Result<(System, Vec<Diagnostic>), Diagnostic> {
        self.0.choose(name)
    }
}

/// The flames in a `.flame` file.
#[deprecated(note = "use `Collection`")]
#[derive(Clone, Debug)]
pub struct Pack(Collection<Saved>);

impl Pack {
    /// Whether a file is meant to be one: by its ending, or since it begins as XML does.
    pub fn is_at(path: &Path) -> bool {
        kind_of_file(USUAL_FILES, path) == SubjectKind::Flame
    }

    /// The file and the flame's name or number, if a command line's `FILE#entry` names a pack.
    pub fn split(name: &str) -> Option<(&str, Option<&str>)> {
        Some(Subject::new(name, USUAL_FILES).file_and_entry())
            .filter(|(file, _)| Self::is_at(Path::new(file)))
    }

    /// Reads a file that holds at least one flame.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Collection::read(USUAL_FILES, path).map(Self)
    }

    /// The same for a text.
    pub fn new(source: Source) -> Result<Self, Diagnostic> {
        Collection::new(source).map(Self)
    }

    /// The flames, to be read one by one.
    pub fn entries(&self) -> impl Iterator<Item = file::Entry<'_>> {
        file::entries(self.0.source.text())
    }

    /// See [`Collection::choose`].
    pub fn choose(&self, name: Option<&str>) -> Result<(Saved, Vec<Diagnostic>), Diagnostic> {
        self.0.choose(name)
    }
}

/// The L-systems in a Fractint `.l` file.
#[deprecated(note = "use `Collection`")]
#[derive(Clone, Debug)]
pub struct LsystemFile(Collection<lsystem_core::System>);

impl LsystemFile {
    /// Whether a file is meant to be one, by its ending.
    pub fn is_at(path: &Path) -> bool {
        kind_of_file(&NoFiles, path) == SubjectKind::Lsystem
    }

    /// The file and the entry's name or number, if a command line's `FILE#entry` names one.
    pub fn split(name: &str) -> Option<(&str, Option<&str>)> {
        Some(Subject::new(name, USUAL_FILES).file_and_entry())
            .filter(|(file, _)| Self::is_at(Path::new(file)))
    }

    /// Reads a file that holds at least one entry.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Collection::read(USUAL_FILES, path).map(Self)
    }

    /// The entries, to be read one by one.
    pub fn entries(&self) -> impl Iterator<Item = fractint::Entry<'_>> {
        fractint::entries(self.0.source.text())
    }

    /// See [`Collection::choose`].
    pub fn choose(
        &self,
        name: Option<&str>,
    ) -> Result<(lsystem_core::System, Vec<Diagnostic>), Diagnostic> {
        self.0.choose(name)
    }
}
