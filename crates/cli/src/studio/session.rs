//! The document that is being edited, and its file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use edit::Document;
use fernfall::examples;
use scene::{Diagnostic, Disk, Source, limits};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use splice::{Edit, Scope};

use super::folder;
use crate::new_file::{create, create_pictures};
use crate::preview::live::Live;
use crate::preview::lock::lock;

/// What messages call a scene that has no file yet.
const UNNAMED: &str = "scene";

/// Why something was not done, for the user.
pub(super) type Refusal = String;

/// Edits that are made together, and undone together.
#[derive(Deserialize)]
pub(super) struct Change {
    /// Of the text that the page had before it.
    revision: u64,
    edits: Vec<Edit>,
    /// Until the user has been asked, there is none.
    scope: Option<Scope>,
}

pub(super) struct Session {
    live: Arc<Mutex<Live>>,
    /// `None` while the gallery is open.
    document: Option<Document>,
    /// Its file, if it has one, which had its bytes when last seen.
    path: Option<PathBuf>,
    /// The folder that a new scene goes in, and a name for it.
    suggestion: PathBuf,
    /// Counts the changes of the text, and those of them that another program made.
    revision: u64,
    outside_edits: u64,
}

impl Session {
    pub(super) fn new(live: Arc<Mutex<Live>>) -> Self {
        Self {
            live,
            document: None,
            path: None,
            suggestion: "my-scene".into(),
            revision: 0,
            outside_edits: 0,
        }
    }

    pub(super) fn suggest(&mut self, path: &Path) {
        self.suggestion = path.into();
    }

    pub(super) fn open(&mut self, path: PathBuf) -> Result<(), Diagnostic> {
        // It says best what is wrong with a file that cannot be read.
        Source::read(&path)?;
        self.show(Document::new(&path, std::fs::read(&path).unwrap_or_default(), Disk));
        self.path = Some(path);
        Ok(())
    }

    /// Does nothing once there is a scene.
    pub(super) fn start_from(&mut self, text: &str) {
        if self.document.is_none() {
            self.show(Document::new(UNNAMED, text, examples::pictures_over(Disk)));
        }
    }

    fn show(&mut self, document: Document) {
        if let Ok(source) = document.source() {
            lock(&self.live).show(source.into());
        }
        (self.document, self.revision) = (Some(document), self.revision + 1);
    }

    pub(super) fn document(&self) -> Result<&Document, Refusal> {
        self.document.as_ref().ok_or_else(|| "Choose a scene first.".into())
    }

    /// Takes in what another program has saved. The history ends there, so that undoing cannot
    /// overwrite it.
    pub(super) fn look_at_file(&mut self) -> Result<(), Refusal> {
        let Some(path) = &self.path else { return Ok(()) };
        let on_disk = match std::fs::metadata(path) {
            // Some editors remove a file for a moment as they save it.
            Err(error) if error.kind() == ErrorKind::NotFound => Err("the file is gone".to_owned()),
            Ok(file) if !file.is_file() || file.len() > limits::SCENE_BYTES => {
                Err("it is no scene any more".to_owned())
            }
            _ => std::fs::read(path).map_err(|error| error.to_string()),
        };
        let on_disk =
            on_disk.map_err(|why| format!("`{}` cannot be read: {why}.", path.display()))?;
        if on_disk != self.document()?.bytes() {
            let mut document = self.document()?.clone();
            document.replace(on_disk);
            document.forget_history();
            self.show(document);
            self.outside_edits += 1;
        }
        Ok(())
    }

    fn check_unchanged(&mut self, revision: u64) -> Result<(), Refusal> {
        self.look_at_file()?;
        if revision == self.revision {
            Ok(())
        } else {
            Err("The file was changed elsewhere, and that has been taken in. Please try again."
                .into())
        }
    }

    /// The text after a change, and the other values that it reaches through aliases.
    pub(super) fn try_out(&self, change: &Change) -> Result<(Vec<u8>, Vec<splice::Path>), Refusal> {
        let (mut bytes, mut others) = (self.document()?.bytes().to_vec(), Vec::new());
        for edit in &change.edits {
            let edited = splice::apply(&bytes, edit, change.scope.unwrap_or_default())
                .map_err(|error| error.to_string())?;
            bytes = edited.bytes;
            others.extend(edited.also_changed);
        }
        Ok((bytes, others))
    }

    /// Another text in the document's place. It is for drafts, which need no ids and no history.
    pub(super) fn source_of(&self, bytes: &[u8]) -> Result<Source, Diagnostic> {
        match self.path() {
            Some(path) => Source::of_bytes(path, bytes),
            None => Ok(Source::of_bytes(Path::new(UNNAMED), bytes)?
                .with_files(examples::pictures_over(Disk))),
        }
    }

    /// Makes a change, unless it reaches further than the user knows: then it returns how far.
    pub(super) fn change(&mut self, change: &Change) -> Result<Vec<splice::Path>, Refusal> {
        self.check_unchanged(change.revision)?;
        let (bytes, others) = self.try_out(change)?;
        if !others.is_empty() && change.scope != Some(Scope::Shared) {
            return Ok(others);
        }
        let mut document = self.document()?.clone();
        document.try_replace(bytes).map_err(|error| error.to_string())?;
        self.save(document, change.revision).map(|()| Vec::new())
    }

    /// `step` is [`Document::undo`] or [`Document::redo`].
    pub(super) fn step_in_history(
        &mut self,
        step: fn(&mut Document) -> bool,
        revision: u64,
    ) -> Result<(), Refusal> {
        let mut document = self.document()?.clone();
        step(&mut document);
        self.save(document, revision)
    }

    /// Has a changed document take the place of the one that was there at `revision`.
    fn save(&mut self, document: Document, revision: u64) -> Result<(), Refusal> {
        // As late as can be, since loading the scene may have taken a while.
        self.check_unchanged(revision)?;
        if document.bytes() != self.document()?.bytes() {
            let written =
                self.path.iter().try_for_each(|path| render::save_file(path, document.bytes()));
            written.map_err(|error| error.to_string())?;
            self.show(document);
        }
        Ok(())
    }

    /// Gives a scene that has no file its own.
    pub(super) fn name(&mut self, typed: &str) -> Result<(), Refusal> {
        let mut document = self.document()?.clone();
        if self.path.is_some() {
            return Err("The scene has a name already.".into());
        }
        let path = self.suggestion.with_file_name(folder::scene_name(typed)?);
        create(&path, document.bytes()).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => {
                format!("`{}` exists already. Choose another name.", path.display())
            }
            _ => format!("`{}` cannot be written: {error}.", path.display()),
        })?;
        create_pictures(&String::from_utf8_lossy(document.bytes()), &path);
        document.move_to(&path, Disk);
        self.show(document);
        self.path = Some(path);
        Ok(())
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub(super) fn describe(&mut self) -> Json {
        let mut live = lock(&self.live);
        if live.refresh() {
            self.document.iter_mut().for_each(Document::reload);
        }
        let (mut state, document) = (live.describe(), self.document.as_ref());
        let source = document.and_then(|document| document.source().ok());
        state["revision"] = self.revision.into();
        state["outsideEdits"] = self.outside_edits.into();
        state["file"] = json!(self.path().map(|path| path.display().to_string()));
        state["name"] = self
            .path()
            .unwrap_or(&self.suggestion)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into();
        state["text"] = source.as_ref().map(Source::text).into();
        state["values"] = json!(document.and_then(Document::values));
        state["canUndo"] = document.is_some_and(Document::can_undo).into();
        state["canRedo"] = document.is_some_and(Document::can_redo).into();
        state
    }
}
