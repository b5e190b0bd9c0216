//! What a session needs in a browser, where a reload ends it and nothing else can tidy its files.

use std::sync::Arc;

use edit::Document;
use serde::{Deserialize, Serialize};

use super::Session;
use crate::messages::Outcome;
use crate::starts::stem_of;

/// So many steps can still be undone after a reload.
const MOST_STEPS: usize = 500;

/// The open scene, as it can be stored.
#[derive(Serialize, Deserialize)]
pub(crate) struct Memento {
    number: u32,
    name: String,
    file: Option<String>,
    /// What the file had, if that is not what the document has.
    stored: Option<Vec<u8>>,
    outside_edits: u32,
    document: edit::Memento,
}

impl Session {
    pub(crate) fn memento(&self) -> Option<Memento> {
        self.open.as_ref().map(|open| Memento {
            number: open.number,
            name: open.name.clone(),
            file: open.file.clone(),
            stored: (*open.stored != *open.document.bytes()).then(|| open.stored.to_vec()),
            outside_edits: open.outside_edits,
            document: open.document.memento(MOST_STEPS),
        })
    }

    /// If the file has changed meanwhile, that is taken in as any other program's change is.
    pub(crate) fn resume(&mut self, memento: Option<Memento>) {
        self.close();
        let Some(Memento { number, name, file, stored, outside_edits, document }) = memento else {
            return;
        };
        let path = file.as_ref().unwrap_or(&name);
        let Some(document) = Document::of_memento(document, path, Arc::clone(&self.shelf)) else {
            return;
        };
        let stored = stored.as_deref().unwrap_or(document.bytes()).into();
        self.scenes_opened = self.scenes_opened.max(number);
        self.open = Some(super::Open {
            number,
            document,
            name,
            file,
            stored,
            trouble: None,
            outside_edits,
            shown: None,
            watched: Vec::new(),
        });
        self.note_change();
    }

    fn close(&mut self) {
        self.open = None;
        self.note_change();
    }

    /// Deletes a scene. The files that it names go too, and those that it once had, unless another
    /// scene names them.
    pub(crate) fn discard(&mut self, file: &str) -> Outcome {
        let (home, scenes) = (Arc::clone(&self.shelf.home), self.scenes());
        if !home.is_the_studios() || !scenes.iter().any(|own| own == file) {
            return Err("That scene cannot be deleted here.".into());
        }
        let text_of = |file: &str| Ok(String::from_utf8_lossy(&self.read(file)?).into_owned());
        let others = scenes.iter().filter(|other| *other != file).map(|other| text_of(other));
        let mut others = others.collect::<Outcome<Vec<_>>>()?;
        let is_open = self.file() == Some(file);
        others.extend(self.open.as_ref().filter(|_| !is_open).map(super::Open::text));

        let (text, prefix) = (text_of(file)?, format!("{}-", stem_of(file)));
        let is_only_its = |name: &String| {
            let is_its = text.contains(name) || name.starts_with(&prefix);
            is_its && !scenes.contains(name) && !others.iter().any(|other| other.contains(name))
        };
        let own = home.names_in("".as_ref()).into_iter().filter(is_only_its);
        for name in own.chain([file.into()]) {
            home.remove(&name).map_err(|error| format!("“{name}” cannot be deleted: {error}."))?;
        }
        if is_open {
            self.close();
        }
        Ok(())
    }
}
