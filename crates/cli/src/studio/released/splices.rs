//! The open scene as the released routes know it: a text whose values are changed by their paths.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};

use edit::Document;
use render::Redrawer;
use scene::Source;
use serde::Deserialize;
use serde_json::{Value as Json, json};
use splice::{Edit, Scope};
use studio::{Session, Studio};

use crate::cli::preview::lock::lock;
use crate::cli::preview::routes::App;

/// Why something was not done, for the user.
pub(super) type Refusal = String;

/// Edits that are made together, and undone together.
#[derive(Deserialize)]
pub(super) struct Change {
    /// Of the text that the program had before it.
    pub revision: u32,
    edits: Vec<Edit>,
    /// Until the user has been asked, there is none.
    pub scope: Option<Scope>,
}

#[derive(Clone)]
pub(crate) struct Released {
    studio: Arc<Studio>,
    pub(super) app: App,
    pub(super) drafts: Arc<Mutex<Redrawer>>,
    folder: PathBuf,
    /// The revision that the app shows, and the outside edits that there had been by then.
    seen: Arc<Mutex<[u32; 2]>>,
}

impl Change {
    /// The text after it, and the other values that it reaches through aliases.
    pub(super) fn try_on(
        &self,
        document: &Document,
    ) -> Result<(Vec<u8>, Vec<splice::Path>), Refusal> {
        let (mut bytes, mut others) = (document.bytes().to_vec(), Vec::new());
        for edit in &self.edits {
            let edited = splice::apply(&bytes, edit, self.scope.unwrap_or_default())
                .map_err(|error| error.to_string())?;
            bytes = edited.bytes;
            others.extend(edited.also_changed);
        }
        Ok((bytes, others))
    }
}

impl Released {
    pub(crate) fn new(studio: &Arc<Studio>, app: &App, folder: PathBuf) -> Self {
        Self {
            studio: Arc::clone(studio),
            app: app.clone(),
            drafts: Arc::default(),
            folder,
            seen: Arc::default(),
        }
    }

    /// The session, once it has taken in what other programs have saved. For these routes the history
    /// ends there, so that undoing cannot overwrite it.
    pub(super) fn session(&self) -> MutexGuard<'_, Session> {
        let mut session = self.studio.session();
        session.look_at_files();
        let has_outside_edit = session.outside_edits() != lock(&self.seen)[1];
        if let (true, Ok(mut document)) = (has_outside_edit, session.document().cloned()) {
            document.forget_history();
            let _ = session.replace(document);
        }
        self.show(&session);
        session
    }

    /// Has the preview's routes play the open scene.
    fn show(&self, session: &Session) {
        let now = [session.revision(), session.outside_edits()];
        let source = session.document().ok().and_then(|document| document.source().ok());
        if let Some(source) =
            source.filter(|_| std::mem::replace(&mut *lock(&self.seen), now) != now)
        {
            lock(&self.app.live).show(source.into());
        }
    }

    /// Changes the scene, if it is still at this revision.
    pub(super) fn change(
        &self,
        revision: u32,
        change: impl FnOnce(&mut Document) -> Result<(), Refusal>,
    ) -> Result<Json, Refusal> {
        let mut session = self.session();
        if let Some(why) = session.trouble() {
            return Err(why.into());
        } else if revision != session.revision() {
            return Err(
                "The file was changed elsewhere, and that has been taken in. Please try again."
                    .into(),
            );
        }
        let mut document = session.document()?.clone();
        change(&mut document)?;
        session.replace(document)?;
        session.trouble().map_or_else(|| Ok(self.describe(&session)), |why| Err(why.into()))
    }

    pub(super) fn path(&self, session: &Session) -> Option<PathBuf> {
        Some(self.folder.join(session.file()?))
    }

    pub(super) fn describe(&self, session: &Session) -> Json {
        self.show(session);
        let (mut state, document) = (lock(&self.app.live).describe(), session.document().ok());
        let source = document.and_then(|document| document.source().ok());
        state["revision"] = session.revision().into();
        state["outsideEdits"] = session.outside_edits().into();
        state["file"] = json!(self.path(session).map(|path| path.display().to_string()));
        state["name"] = session.name().into();
        state["text"] = source.as_ref().map(Source::text).into();
        state["values"] = json!(document.and_then(Document::values));
        state["canUndo"] = document.is_some_and(Document::can_undo).into();
        state["canRedo"] = document.is_some_and(Document::can_redo).into();
        state
    }
}
