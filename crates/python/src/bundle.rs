//! A scene's text with the files that it names, as they were when it was loaded.
//!
//! So a scene can be loaded again at another size, or in another process, whatever has become of
//! the working directory or of those files.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fernfall::cli::NO_NAME;
use fernfall::{Diagnostic, Disk, Input, Memory, Scene, Source};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::exception;

/// What is pickled: the name, the text, the scene's own file, and the bytes of the others.
type Parts = (String, String, Option<PathBuf>, BTreeMap<PathBuf, Vec<u8>>);

#[pyclass(frozen, module = "fernfall._native")]
#[derive(Clone)]
pub(crate) struct Bundle {
    input: Input,
    /// The paths in a scene's file start at its folder.
    file: Option<PathBuf>,
    files: BTreeMap<PathBuf, Arc<[u8]>>,
    /// The absolute paths of all those, which must not be written to.
    originals: Vec<PathBuf>,
}

#[pymethods]
impl Bundle {
    #[new]
    fn new(
        name: &str,
        text: &str,
        file: Option<PathBuf>,
        files: BTreeMap<PathBuf, Vec<u8>>,
    ) -> PyResult<Self> {
        let source = match &file {
            Some(path) => Source::of_bytes(path, text.as_bytes()).map_err(exception)?,
            None => Source::new(name, text),
        };
        let files = files.into_iter().map(|(path, bytes)| (path, bytes.into())).collect();
        Ok(Self { file, files, ..Self::of(source.into()) })
    }

    #[staticmethod]
    fn named(name: &str) -> PyResult<Self> {
        Input::new(name, Disk).map(Self::of).map_err(exception)
    }

    #[staticmethod]
    fn of_text(text: &str) -> Self {
        Self::of(Source::new(NO_NAME, text).into())
    }

    #[staticmethod]
    fn of_json(json: &str) -> PyResult<Self> {
        let keys: serde_json::Value =
            serde_json::from_str(json).map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self::of(Source::of_value(NO_NAME, &keys).map_err(exception)?.into()))
    }

    fn __getnewargs__(&self) -> PyResult<Parts> {
        let (source, _) = self.input.source().map_err(exception)?;
        let files = self.files.iter().map(|(path, bytes)| (path.clone(), bytes.to_vec()));
        Ok((source.name().into(), source.text().into(), self.file.clone(), files.collect()))
    }
}

impl Bundle {
    fn of(input: Input) -> Self {
        let file = input.scene_file().map(Path::to_owned);
        Self { input, file, files: BTreeMap::new(), originals: Vec::new() }
    }

    /// The scene, reading from the bundle wherever the disk has something else by now.
    pub(crate) fn input(&self) -> Result<Input, Diagnostic> {
        if self.files.is_empty() {
            return Ok(self.input.clone());
        }
        let is_on_disk = |path: &Path, bytes: &[u8]| {
            path.is_file() && std::fs::read(path).is_ok_and(|now| now == bytes)
        };
        let changed = self.files.iter().filter(|(path, bytes)| !is_on_disk(path, bytes));
        let files = changed
            .fold(Memory::over(Disk), |files, (path, bytes)| files.with(path, Arc::clone(bytes)));
        Ok(self.input.source()?.0.with_files(files).into())
    }

    /// With the text and the files of a scene that was loaded from it.
    pub(crate) fn completed_by(mut self, scene: &Scene) -> Self {
        let read = |path: &PathBuf| {
            let mut bytes = Vec::new();
            scene.source().files().open(path).ok()?.read_to_end(&mut bytes).ok()?;
            Some((path.clone(), bytes.into()))
        };
        self.files.extend(scene.files().iter().filter_map(read));
        self.originals.extend(scene.files_on_disk().filter_map(|path| path.canonicalize().ok()));
        Self { input: scene.source().clone().into(), ..self }
    }

    pub(crate) fn originals(&self) -> impl Iterator<Item = &Path> {
        self.originals.iter().map(PathBuf::as_path)
    }
}
