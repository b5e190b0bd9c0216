//! The scene that is open, and keeping its file in step with it.

mod keeping;

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use edit::Document;
use scene::{Diagnostic, Scene, limits};

use crate::home::{Examples, Home};
use crate::messages::{Outcome, Saving, Start};
use crate::shelf::{Shelf, fit_name, numbered};
use crate::starts::{self, poster, stem_of};

pub(crate) use keeping::Memento;

/// So many names are tried for a new scene.
const MOST_NAMES: usize = 1000;

/// The scene that is open, if there is one. Its errors are sentences for the user.
pub struct Session {
    pub(crate) shelf: Arc<Shelf>,
    pub(crate) examples: Examples,
    pub(crate) open: Option<Open>,
    /// The files of the scenes that have been open, the latest last.
    earlier: Vec<String>,
    /// Those of them that the studio made, and so may rename.
    made: Vec<String>,
    /// A file of figures to offer in place of the gallery.
    pub(crate) collection: Option<String>,
    /// A name that the user has asked for, for the next new scene.
    suggestion: Option<String>,
    pub(crate) revision: u32,
    scenes_opened: u32,
}

/// Clones are cheap, so slow work is done on one while the session goes on.
#[derive(Clone)]
pub(crate) struct Open {
    pub number: u32,
    pub document: Document,
    /// Without an ending.
    pub name: String,
    pub file: Option<String>,
    /// The bytes that the file had when it was last seen, or that the scene began with.
    stored: Arc<[u8]>,
    /// Why the file does not hold the scene, or cannot be read.
    trouble: Option<String>,
    pub outside_edits: u32,
    /// The last scene that had no error.
    pub shown: Option<Shown>,
    /// The files that it names, with their stamps.
    watched: Vec<(PathBuf, u64)>,
}

#[derive(Clone)]
pub(crate) struct Shown {
    pub scene: Arc<Scene>,
    /// As it was when the scene first had no error.
    pub poster: f64,
}

impl Open {
    pub(crate) fn saving(&self) -> Saving {
        let is_stored = *self.stored == *self.document.bytes();
        match (&self.trouble, &self.file) {
            (Some(why), _) => Saving::Unsaved { why: why.clone() },
            (None, Some(file)) if is_stored => Saving::Saved { file: file.clone() },
            (None, None) if is_stored => Saving::Untouched,
            _ => Saving::Unsaved { why: "It has no file yet.".into() },
        }
    }

    pub(crate) fn text(&self) -> String {
        self.document.source().map(|source| source.text().to_owned()).unwrap_or_default()
    }

    /// The files that it names.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.watched.iter().map(|(path, _)| path.as_path())
    }

    /// Its errors and warnings.
    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        self.document.scene().map_or_else(|failure| &failure.diagnostics, Scene::warnings)
    }

    pub(crate) fn shown(&self) -> Outcome<&Shown> {
        self.shown.as_ref().ok_or_else(|| "The scene has an error.".into())
    }
}

impl Session {
    pub(crate) fn new(home: Arc<dyn Home>, examples: Examples) -> Self {
        Self {
            shelf: Arc::new(Shelf::new(home)),
            examples,
            open: None,
            earlier: Vec::new(),
            made: Vec::new(),
            collection: None,
            suggestion: None,
            revision: 0,
            scenes_opened: 0,
        }
    }

    /// Opens a scene's file.
    pub fn open_file(&mut self, file: &str) -> Result<(), String> {
        let bytes = self.read(file)?;
        self.begin(stem_of(file), Some(file.into()), &bytes);
        self.remember(file);
        Ok(())
    }

    /// Opens a new scene, which gets a file with its first change.
    pub fn open_text(&mut self, name: &str, text: &str) -> Result<(), String> {
        let text = starts::with_pictures(text, &self.examples, &self.shelf)?;
        self.begin_new(name.into(), &text);
        Ok(())
    }

    /// Has the page begin with a file's entries, in place of the gallery.
    pub fn offer_entries_of(&mut self, file: &str) {
        self.collection = Some(file.into());
    }

    /// Has the next new scene take this name.
    pub fn suggest_name(&mut self, name: &str) {
        self.suggestion = Some(name.into());
    }

    pub(crate) fn start(&mut self, start: &Start) -> Outcome {
        self.rescue()?;
        match start {
            Start::Earlier { file } if self.scenes().contains(file) => self.open_file(file),
            Start::Earlier { .. } => Err("That scene has not been open here.".into()),
            _ => {
                let (name, text) = starts::text_of(start, &self.examples, &self.shelf)?;
                self.begin_new(name, &text);
                // Whoever opens a file in a browser takes it to be kept there. If it cannot be, the view says so.
                if matches!(start, Start::Text { .. }) && self.shelf.home.is_the_studios() {
                    let _ = self.save();
                }
                Ok(())
            }
        }
    }

    fn begin_new(&mut self, name: String, text: &str) {
        let name = fit_name(&self.suggestion.take().unwrap_or(name));
        self.begin(if name.is_empty() { "my-scene".into() } else { name }, None, text.as_bytes());
    }

    fn begin(&mut self, name: String, file: Option<String>, bytes: &[u8]) {
        self.scenes_opened += 1;
        let document =
            Document::new(file.as_ref().unwrap_or(&name), bytes, Arc::clone(&self.shelf));
        self.open = Some(Open {
            number: self.scenes_opened,
            document,
            name,
            file,
            stored: bytes.into(),
            trouble: None,
            outside_edits: 0,
            shown: None,
            watched: Vec::new(),
        });
        self.note_change();
    }

    /// The files of the scenes that may be opened, the latest last.
    pub(crate) fn scenes(&self) -> Vec<String> {
        let home = &self.shelf.home;
        if !home.is_the_studios() {
            return self.earlier.clone();
        }
        let mut all = self.shelf.names_ending_in(".yaml,.yml");
        all.sort_by_key(|file| home.stamp(Path::new(file)));
        all
    }

    fn remember(&mut self, file: &str) {
        self.earlier.retain(|other| other != file);
        self.earlier.push(file.into());
    }

    pub(crate) fn current(&self) -> Outcome<&Open> {
        self.open.as_ref().ok_or_else(|| "Choose a scene first.".into())
    }

    fn current_mut(&mut self) -> Outcome<&mut Open> {
        self.open.as_mut().ok_or_else(|| "Choose a scene first.".into())
    }

    /// The scene that is open.
    pub fn document(&self) -> Result<&Document, String> {
        Ok(&self.current()?.document)
    }

    /// Its file's name, once it has one.
    pub fn file(&self) -> Option<&str> {
        self.open.as_ref()?.file.as_deref()
    }

    /// Its name, or the one that a new scene would have.
    pub fn name(&self) -> &str {
        let own = self.open.as_ref().map(|open| &open.name);
        own.or(self.suggestion.as_ref()).map_or("my-scene", String::as_str)
    }

    /// Counts the changes of the scene, its files and its saving.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// How many of those another program made, by saving the scene's file.
    pub fn outside_edits(&self) -> u32 {
        self.open.as_ref().map_or(0, |open| open.outside_edits)
    }

    /// Why its file does not hold it, if it has one.
    pub fn trouble(&self) -> Option<&str> {
        self.open.as_ref()?.trouble.as_deref()
    }

    fn note_change(&mut self) {
        self.revision += 1;
        let (Some(open), home) = (&mut self.open, &self.shelf.home) else { return };
        let files = match open.document.scene() {
            Ok(scene) => {
                let earlier = open
                    .shown
                    .as_ref()
                    .filter(|shown| shown.scene.only_shot() == scene.only_shot());
                open.shown = Some(Shown {
                    poster: earlier.map_or_else(|| poster(scene), |shown| shown.poster),
                    scene: Arc::new(scene.clone()),
                });
                scene.files()
            }
            Err(failure) => &failure.files,
        };
        open.watched = files.iter().map(|path| (path.clone(), home.stamp(path))).collect();
    }

    fn read(&self, file: &str) -> Outcome<Vec<u8>> {
        self.shelf.read(Path::new(file), limits::SCENE_BYTES).map_err(|error| match error.kind() {
            ErrorKind::NotFound => format!("“{file}” has been moved or deleted."),
            _ => format!("“{file}” cannot be read: {error}."),
        })
    }

    /// Takes in what other programs have saved. A change of the scene is a step of its history.
    pub fn look_at_files(&mut self) {
        let stored = self.file().map(|file| self.read(file));
        let (Some(open), home) = (&mut self.open, &self.shelf.home) else { return };
        let (saving, mut has_changed) = (open.saving(), false);
        match stored {
            Some(Err(why)) => open.trouble = Some(why),
            Some(Ok(bytes)) if *bytes != *open.stored => {
                open.document.replace(&bytes);
                (open.stored, open.trouble) = (bytes.into(), None);
                (open.outside_edits, has_changed) = (open.outside_edits + 1, true);
            }
            // It is back, as when an editor removes a file for a moment to save it.
            Some(Ok(bytes)) if bytes == open.document.bytes() => open.trouble = None,
            _ => {}
        }
        if open.watched.iter().any(|(path, stamp)| home.stamp(path) != *stamp) {
            open.document.reload();
            has_changed = true;
        }
        if has_changed || open.saving() != saving {
            self.note_change();
        }
    }

    /// Has a changed document take the place of the open one, and saves it if it has a file. It
    /// fails, and changes nothing, if another program has saved since the files were last looked at.
    pub fn replace(&mut self, document: Document) -> Result<(), String> {
        // As late as can be, since loading the scene may have taken a while.
        let _ = document.scene();
        let before = self.outside_edits();
        self.look_at_files();
        if self.outside_edits() != before {
            return Err("The file was changed elsewhere, and that has been taken in.".into());
        }
        let open = self.current_mut()?;
        let has_changed = open.document.bytes() != document.bytes();
        let old = std::mem::replace(&mut open.document, document);
        // Freeing a large scene takes milliseconds. Where there are no threads, it is done here.
        drop(std::thread::Builder::new().spawn(move || drop(old)));
        if has_changed {
            if let Some(file) = open.file.clone() {
                let outcome = self.read(&file).and_then(|_| self.write(&file, Home::save));
                self.current_mut()?.trouble = outcome.err();
            }
            self.note_change();
        }
        Ok(())
    }

    pub(crate) fn open_shot(&mut self, shot: Option<usize>) -> Outcome {
        let document = &mut self.current_mut()?.document;
        if document.shot() != shot {
            document.open_shot(shot);
            self.note_change();
        }
        Ok(())
    }

    /// Writes the scene, and before it the new files that it names.
    fn write(&mut self, file: &str, put: Put) -> Outcome {
        let open = self.current()?;
        self.shelf.keep_those_in(&open.text())?;
        put(&*self.shelf.home, file, open.document.bytes()).map_err(|error| {
            match error.kind() {
                ErrorKind::AlreadyExists => {
                    format!("There is a “{file}” already. Choose another name.")
                }
                _ => format!("“{file}” cannot be written: {error}."),
            }
        })?;
        let open = self.current_mut()?;
        (open.stored, open.trouble) = (open.document.bytes().into(), None);
        Ok(())
    }

    fn is_taken(&self, file: &str) -> bool {
        !self
            .shelf
            .home
            .open(Path::new(file))
            .is_err_and(|error| error.kind() == ErrorKind::NotFound)
    }

    /// Gives it a new file, which takes no other's place. An ending is added if there is none.
    pub fn save_as(&mut self, name: &str) -> Result<(), String> {
        let name = name.trim();
        if name.is_empty() || fit_name(name) != name {
            return Err("Use letters, digits, spaces and dashes for the name.".into());
        }
        let has_ending = name.ends_with(".yaml") || name.ends_with(".yml");
        self.create(&if has_ending { name.into() } else { format!("{name}.yaml") })
    }

    fn create(&mut self, file: &str) -> Outcome {
        self.write(file, Home::create)?;
        let shelf = Arc::clone(&self.shelf);
        let open = self.current_mut()?;
        (open.name, open.file) = (stem_of(file), Some(file.into()));
        open.document.move_to(file, shelf);
        self.made.push(file.into());
        self.remember(file);
        self.note_change();
        Ok(())
    }

    /// Returns what the user should know. A file that the studio did not make is left where it is.
    pub(crate) fn rename(&mut self, name: &str) -> Outcome<Option<String>> {
        let old = self.current()?.file.clone();
        if old.is_some() && name.trim() == self.name() {
            return Ok(None);
        }
        self.save_as(name)?;
        let Some(old) = old.filter(|old| self.is_taken(old)) else { return Ok(None) };
        let is_own = self.made.contains(&old) || self.shelf.home.is_the_studios();
        if is_own && self.shelf.home.remove(&old).is_ok() {
            self.earlier.retain(|file| *file != old);
            self.made.retain(|file| *file != old);
            return Ok(None);
        }
        Ok(Some(format!("You are now editing a copy. “{old}” stays as it was.")))
    }

    /// Makes sure that a file holds the scene: its own, or else one with a free name.
    pub(crate) fn save(&mut self) -> Outcome {
        let outcome = match self.current()?.file.clone() {
            Some(_) if matches!(self.current()?.saving(), Saving::Saved { .. }) => return Ok(()),
            Some(file) if !self.is_taken(&file) => self.write(&file, Home::create),
            Some(file) if self.read(&file).is_ok() => self.write(&file, Home::save),
            _ => self.save_under_a_free_name(),
        };
        self.current_mut()?.trouble = outcome.clone().err();
        self.note_change();
        outcome
    }

    fn save_under_a_free_name(&mut self) -> Outcome {
        let free = numbered(self.name(), "yaml").take(MOST_NAMES).find(|file| !self.is_taken(file));
        self.create(&free.ok_or("No name is free for this scene.")?)
    }

    /// Writes changes that no file holds, as before the scene is left. Returns the file's name if
    /// there were any.
    pub fn rescue(&mut self) -> Result<Option<String>, String> {
        self.look_at_files();
        if !self.open.as_ref().is_some_and(|open| matches!(open.saving(), Saving::Unsaved { .. })) {
            return Ok(None);
        }
        self.save().or_else(|_| self.save_under_a_free_name())?;
        Ok(self.file().map(String::from))
    }
}

/// [`Home::create`] or [`Home::save`].
type Put = fn(&(dyn Home + 'static), &str, &[u8]) -> std::io::Result<()>;
