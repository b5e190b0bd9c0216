//! Checking every row of a table against a scene.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::input::Input;
use scene::{
    Decoded, Diagnostic, Failure, Files, Fonts, Overrides, Row, Scene, Severity, Source, Stream,
    Table,
};

/// So many rows' scenes are kept from checking to drawing, if they share all their files.
const MOST_KEPT: usize = 200;

/// Checking stops after so many bad rows.
const MOST_BAD_ROWS: usize = 20;

/// A table of which every row makes a scene with no error.
pub(in crate::cli::commands) struct Mailing {
    pub table: Table,
    pub warnings: Vec<Diagnostic>,
    /// All that any row reads from the disk.
    pub files: BTreeSet<PathBuf>,
    pub installed_fonts: Vec<String>,
    pub has_several_lengths: bool,
    source: Source,
    overrides: Overrides,
    kept: Vec<Option<Scene>>,
}

impl Mailing {
    pub(in crate::cli::commands) fn check(
        input: &Input,
        table: &Path,
        pattern: &str,
        overrides: &Overrides,
    ) -> Result<Self, Failure> {
        let (source, mut warnings) = input.source()?;
        let source = source.clone().with_files(Remembering(source, Decoded::default()));
        let table = Table::read(table, &source, pattern)?;
        let (mut problems, mut scenes, mut bad_rows) = (Vec::new(), Vec::<Option<Scene>>::new(), 0);
        let (mut files, mut first, mut has_several_lengths) = (BTreeSet::new(), None, false);
        let (mut sounds, mut fonts) = (BTreeSet::new(), BTreeSet::new());
        for row in &table.rows {
            let (scene, mut own) = match Scene::load(&source, &row.overrides(overrides)) {
                Ok(scene) => (Some(scene.clone()), scene.warnings().to_vec()),
                Err(failure) => (None, failure.diagnostics),
            };
            if let Some(scene) = scene {
                let is_new = scene.audio().is_some_and(|path| sounds.insert(path.to_owned()));
                own.extend(is_new.then(|| render::check_audio(&scene)).flatten().filter(is_error));
                files.extend(scene.files_on_disk().map(Path::to_owned));
                fonts.extend(scene.installed_fonts().iter().cloned());
                let first: &Scene = first.get_or_insert_with(|| scene.clone());
                has_several_lengths |= first.timeline() != scene.timeline();
                scenes.push(
                    (first.files() == scene.files() && scenes.len() < MOST_KEPT).then_some(scene),
                );
            }
            bad_rows += usize::from(own.iter().any(is_error));
            problems.extend(own.into_iter().map(|problem| (row, problem)));
            if bad_rows == MOST_BAD_ROWS {
                break;
            }
        }
        let tried =
            if bad_rows == MOST_BAD_ROWS { scenes.len() + bad_rows } else { table.rows.len() };
        warnings.extend(table.warnings.iter().cloned().chain(merged(problems, tried)));
        if let Some(error) = warnings.iter().find(|problem| is_error(problem)) {
            let mut failure = Failure::from(error.clone());
            failure.diagnostics = warnings;
            return Err(failure);
        }
        Ok(Self {
            table,
            warnings,
            files,
            installed_fonts: fonts.into_iter().collect(),
            has_several_lengths,
            source,
            overrides: overrides.clone(),
            kept: scenes,
        })
    }

    pub(super) fn scene(&self, row: usize) -> Result<Scene, Failure> {
        let load = || Scene::load(&self.source, &self.table.rows[row].overrides(&self.overrides));
        self.kept[row].clone().map_or_else(load, Ok)
    }
}

fn is_error(problem: &Diagnostic) -> bool {
    problem.severity == Severity::Error
}

/// Each problem with its row's line. One that all of `rows` rows have is the scene's own, and is said once.
pub(super) fn merged(problems: Vec<(&Row, Diagnostic)>, rows: usize) -> Vec<Diagnostic> {
    let key = |problem: &Diagnostic| problem.to_string();
    let mut counts = std::collections::HashMap::<_, usize>::new();
    problems.iter().for_each(|(_, problem)| *counts.entry(key(problem)).or_default() += 1);
    let mut said = BTreeSet::new();
    let once = |(row, problem): (&Row, Diagnostic)| {
        let is_in_a_cell =
            problem.place.as_ref().is_some_and(|place| place.source.name() == "--set");
        if rows > 1 && counts[&key(&problem)] >= rows && !is_in_a_cell {
            said.insert(key(&problem)).then_some(problem)
        } else {
            Some(row.blame(problem))
        }
    };
    problems.into_iter().filter_map(once).collect()
}

/// A scene's files, with its pictures and its sound decoded once for all the rows.
struct Remembering(Source, Decoded);

impl Files for Remembering {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        self.0.files().open(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.0.files().names_in(folder)
    }

    fn fonts(&self) -> Fonts {
        self.0.files().fonts()
    }

    fn is_on_disk(&self, path: &Path) -> bool {
        self.0.files().is_on_disk(path)
    }

    fn decoded(&self) -> Option<&Decoded> {
        Some(&self.1)
    }
}
