//! The scene that is being edited: its bytes, its history, and its file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use scene::{Diagnostic, Overrides, Scene, Severity, Source, limits};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use splice::{Edit, Scope};

use super::folder;
use crate::examples;
use crate::new_file::create;
use crate::preview::live::Live;
use crate::preview::lock::lock;
use crate::subject::Subject;

/// The oldest versions are forgotten when the history has more bytes than this.
const MOST_HISTORY: usize = 64 << 20;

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

/// A text, and what it takes to load it.
#[derive(Clone)]
pub(super) struct Draft {
    bytes: Vec<u8>,
    path: Option<PathBuf>,
}

impl Draft {
    fn source(&self) -> Result<Source, Diagnostic> {
        match &self.path {
            Some(path) => Source::of_bytes(path, &self.bytes),
            None => Ok(Source::with_pictures(
                "scene",
                &String::from_utf8_lossy(&self.bytes),
                examples::PICTURES,
            )),
        }
    }

    pub(super) fn load(&self, overrides: &Overrides) -> Result<Scene, Refusal> {
        let explain = |error: &Diagnostic| format!("{}: {}", error.message, error.hint);
        Scene::load(&self.source().map_err(|error| explain(&error))?, overrides).map_err(
            |failure| {
                failure
                    .diagnostics
                    .iter()
                    .find(|each| each.severity == Severity::Error)
                    .map(explain)
                    .unwrap_or_default()
            },
        )
    }
}

pub(super) struct Session {
    live: Arc<Mutex<Live>>,
    /// `None` while the gallery is open. Its file, if it has one, had these bytes when last seen.
    current: Option<Draft>,
    /// The folder that a new scene goes in, and a name for it.
    suggestion: PathBuf,
    /// Counts the changes of the text, and those of them that another program made.
    revision: u64,
    outside_edits: u64,
    earlier: Vec<Vec<u8>>,
    later: Vec<Vec<u8>>,
}

impl Session {
    pub(super) fn new(live: Arc<Mutex<Live>>) -> Self {
        Self {
            live,
            current: None,
            suggestion: "my-scene".into(),
            revision: 0,
            outside_edits: 0,
            earlier: Vec::new(),
            later: Vec::new(),
        }
    }

    pub(super) fn suggest(&mut self, path: &Path) {
        self.suggestion = path.into();
    }

    pub(super) fn open(&mut self, path: PathBuf) -> Result<(), Diagnostic> {
        // It says best what is wrong with a file that cannot be read.
        Source::read(&path)?;
        self.show(Draft { bytes: std::fs::read(&path).unwrap_or_default(), path: Some(path) });
        Ok(())
    }

    /// Does nothing once there is a scene.
    pub(super) fn start_from(&mut self, text: String) {
        if self.current.is_none() {
            self.show(Draft { bytes: text.into_bytes(), path: None });
        }
    }

    fn show(&mut self, draft: Draft) {
        if let Ok(source) = draft.source() {
            lock(&self.live).show(Subject::Text(source));
        }
        (self.current, self.revision) = (Some(draft), self.revision + 1);
    }

    fn current(&self) -> Result<&Draft, Refusal> {
        self.current.as_ref().ok_or_else(|| "Choose a scene first.".into())
    }

    /// Takes in what another program has saved. The history ends there, so that undoing cannot
    /// overwrite it.
    pub(super) fn look_at_file(&mut self) -> Result<(), Refusal> {
        let Some(Draft { bytes, path: Some(path) }) = &self.current else { return Ok(()) };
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
        if on_disk != *bytes {
            self.show(Draft { bytes: on_disk, path: Some(path.clone()) });
            (self.earlier, self.later, self.outside_edits) =
                (Vec::new(), Vec::new(), self.outside_edits + 1);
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
    pub(super) fn try_out(&self, change: &Change) -> Result<(Draft, Vec<splice::Path>), Refusal> {
        let (mut draft, mut others) = (self.current()?.clone(), Vec::new());
        for edit in &change.edits {
            let edited = splice::apply(&draft.bytes, edit, change.scope.unwrap_or_default())
                .map_err(|error| error.to_string())?;
            draft.bytes = edited.bytes;
            others.extend(edited.also_changed);
        }
        Ok((draft, others))
    }

    /// Makes a change, unless it reaches further than the user knows: then it returns how far.
    pub(super) fn change(&mut self, change: &Change) -> Result<Vec<splice::Path>, Refusal> {
        self.check_unchanged(change.revision)?;
        let (draft, others) = self.try_out(change)?;
        if !others.is_empty() && change.scope != Some(Scope::Shared) {
            return Ok(others);
        }
        if draft.bytes != self.current()?.bytes {
            draft.load(&Overrides::default())?;
            let before = self.replace(draft.bytes, change.revision)?;
            self.earlier.push(before);
            self.later.clear();
            while self.earlier.iter().map(Vec::len).sum::<usize>() > MOST_HISTORY {
                self.earlier.remove(0);
            }
        }
        Ok(Vec::new())
    }

    pub(super) fn step_in_history(&mut self, is_back: bool, revision: u64) -> Result<(), Refusal> {
        self.check_unchanged(revision)?;
        let Some(bytes) = if is_back { &self.earlier } else { &self.later }.last().cloned() else {
            return Ok(());
        };
        let left = self.replace(bytes, revision)?;
        let (from, to) = if is_back {
            (&mut self.earlier, &mut self.later)
        } else {
            (&mut self.later, &mut self.earlier)
        };
        from.pop();
        to.push(left);
        Ok(())
    }

    /// Saves new bytes, and returns the old.
    fn replace(&mut self, bytes: Vec<u8>, revision: u64) -> Result<Vec<u8>, Refusal> {
        // Again, since loading the scene may have taken a while.
        self.check_unchanged(revision)?;
        let Draft { bytes: old, path } = self.current()?.clone();
        path.iter()
            .try_for_each(|path| render::write_file(path, &bytes))
            .map_err(|error| error.to_string())?;
        self.show(Draft { bytes, path });
        Ok(old)
    }

    /// Gives a scene that has no file its own.
    pub(super) fn name(&mut self, typed: &str) -> Result<(), Refusal> {
        let Draft { bytes, path: None } = self.current()?.clone() else {
            return Err("The scene has a name already.".into());
        };
        let path = self.suggestion.with_file_name(folder::scene_name(typed)?);
        create(&path, &bytes).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => {
                format!("`{}` exists already. Choose another name.", path.display())
            }
            _ => format!("`{}` cannot be written: {error}.", path.display()),
        })?;
        examples::write_pictures(&String::from_utf8_lossy(&bytes), &path);
        self.show(Draft { bytes, path: Some(path) });
        Ok(())
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.current.as_ref()?.path.as_deref()
    }

    fn text(&self) -> Option<String> {
        Some(self.current.as_ref()?.source().ok()?.text().to_owned())
    }

    /// The scene's keys, or null if its YAML is broken.
    pub(super) fn values(&self) -> Json {
        self.text().and_then(|text| splice::read(&text).ok()).unwrap_or_default()
    }

    pub(super) fn describe(&self) -> Json {
        let mut live = lock(&self.live);
        live.refresh();
        let mut state = live.describe();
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
        state["text"] = self.text().into();
        state["values"] = self.values();
        state["canUndo"] = (!self.earlier.is_empty()).into();
        state["canRedo"] = (!self.later.is_empty()).into();
        state
    }
}
