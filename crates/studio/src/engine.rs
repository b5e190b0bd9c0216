//! Answers the page's calls.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard};

use edit::Document;

use crate::choices::Stock;
use crate::exports::{self, Exports};
use crate::home::{Examples, Home};
use crate::messages::*;
use crate::phrases::{first_error, refusal};
use crate::pictures::{self, Pictures, apart, send};
use crate::session::{Open, Session};
use crate::shelf::{Shelf, lock};
use crate::{acting, bundles, mailing, stage, uploads, view};

/// So many pages' latest actions are remembered, so that none is carried out twice.
const MOST_SENDERS: usize = 32;

/// An action is tried so often, if other programs keep saving the file meanwhile.
const MOST_TRIES: usize = 3;

/// The most bytes of a sound that the page is sent.
const LONGEST_SOUND: u64 = 256 << 20;

/// The studio, as one page or several see it. Calls may come from many threads at once.
pub struct Studio {
    session: Mutex<Session>,
    pub(crate) shelf: Arc<Shelf>,
    pub(crate) examples: Examples,
    pub(crate) history: Mutex<History>,
    /// The last draft of a drag, and what it was a draft of.
    dragged: Mutex<Option<(String, Document)>>,
    pictures: Pictures,
    exports: Exports,
}

/// What has been done lately.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct History {
    /// Each page, with the serial number of its latest action.
    serials: VecDeque<(String, u32)>,
    /// The gesture that made the last step of undoing, and the revision that it left.
    #[serde(skip)]
    gesture: Option<(String, u32)>,
}

impl Studio {
    /// With no scene open.
    pub fn new(home: impl Home + 'static, examples: Examples) -> Self {
        let session = Session::new(Arc::new(home), examples.clone());
        Self {
            shelf: Arc::clone(&session.shelf),
            session: Mutex::new(session),
            examples,
            history: Mutex::default(),
            dragged: Mutex::default(),
            pictures: Pictures::default(),
            exports: Exports::default(),
        }
    }

    /// The open scene. Calls wait while this is held.
    pub fn session(&self) -> MutexGuard<'_, Session> {
        lock(&self.session)
    }

    /// Answers one of the page's calls. `question` is JSON, and `bytes` any file that comes with it.
    pub fn answer(&self, call: &str, question: &[u8], mut bytes: Vec<u8>) -> Reply {
        let outcome = Calls::call(self, call, question, &mut bytes);
        Reply::new(call, outcome, bytes)
    }

    /// Stops any export.
    pub fn stop(&self) {
        self.exports.cancel();
    }

    /// A copy, so that slow work on it keeps no other call waiting.
    pub(crate) fn open(&self) -> Outcome<Open> {
        self.session().current().cloned()
    }

    fn carry_out(&self, act: &Act, history: &mut History) -> Outcome<Acted> {
        let mut session = self.session();
        session.look_at_files();
        if let Action::Open { start } = &act.action {
            return session.start(start).map(|()| Acted::default());
        } else if let Action::Discard { file } = &act.action {
            return session.discard(file).map(|()| Acted::default());
        } else if session.current()?.number != act.scene {
            return Err("That was meant for another scene.".into());
        }
        match &act.action {
            Action::Save => session.save().map(|()| Acted::default()),
            Action::Rename { name } => {
                Ok(Acted { notice: session.rename(name)?, ..Acted::default() })
            }
            _ => edit(&mut session, act, history),
        }
    }
}

fn edit(session: &mut Session, act: &Act, history: &mut History) -> Outcome<Acted> {
    let mut outcome = Ok(Acted::default());
    for _ in 0..MOST_TRIES {
        let mut document = session.document()?.clone();
        let selection = acting::apply(&mut document, &act.action, act.time)?;
        if document.bytes() == session.document()?.bytes() {
            session.open_shot(document.shot())?;
            break;
        }
        let gesture = act.gesture.clone().map(|gesture| (gesture, session.revision()));
        if gesture.is_some() && gesture == history.gesture {
            document.join_steps();
        }
        outcome = session.replace(document).map(|()| Acted { selection, ..Acted::default() });
        if outcome.is_ok() {
            // If it cannot be saved, the view says so.
            let _ = session.file().is_none().then(|| session.save());
            history.gesture = act.gesture.clone().map(|gesture| (gesture, session.revision()));
            break;
        }
    }
    outcome
}

impl History {
    /// Whether an action is new, after which it is not.
    fn admits(&mut self, Act { sender, serial, .. }: &Act) -> bool {
        if self.serials.iter().any(|(own, latest)| own == sender && latest >= serial) {
            return false;
        }
        self.serials.retain(|(own, _)| own != sender);
        self.serials.push_front((sender.clone(), *serial));
        self.serials.truncate(MOST_SENDERS);
        true
    }
}

impl Calls for Studio {
    fn poll(&self, (): (), _: &mut Vec<u8>) -> Outcome<u32> {
        let mut session = self.session();
        session.look_at_files();
        Ok(session.revision())
    }

    fn view(&self, focus: Focus, _: &mut Vec<u8>) -> Outcome<View> {
        let mut session = self.session();
        session.look_at_files();
        let (revision, open, file) =
            (session.revision(), session.open.clone(), session.collection.clone());
        drop(session);
        let first_chooser =
            file.map_or(Chooser::Gallery, |file| Chooser::Entries { file, layer: None });
        Ok(View {
            revision,
            scene: open.map(|open| view::scene_view(&open, &focus)),
            first_chooser,
        })
    }

    fn act(&self, acts: Vec<Act>, _: &mut Vec<u8>) -> Outcome<Vec<Acted>> {
        let mut history = lock(&self.history);
        let one = |act: &Act| {
            let outcome = if history.admits(act) {
                self.carry_out(act, &mut history)
            } else {
                Ok(Acted::default())
            };
            outcome.unwrap_or_else(|why| Acted { refusal: Some(why), ..Acted::default() })
        };
        Ok(acts.iter().map(one).collect())
    }

    fn draft(
        &self,
        DraftOrder { focus, action, width }: DraftOrder,
        bytes: &mut Vec<u8>,
    ) -> Outcome<Draft> {
        let (revision, mut document) = {
            let session = self.session();
            (session.revision(), session.document()?.clone())
        };
        let mut guides = Vec::new();
        if let Action::Drag(drag) = &action {
            let plan = stage::plan(&document, drag, focus.time)?;
            // On top of the last draft, what has to be written out first is so already.
            let what = serde_json::json!([revision, focus.time, drag.layers, drag.map, drag.grip])
                .to_string();
            match lock(&self.dragged).clone().filter(|(own, _)| *own == what) {
                Some((_, last)) => document = last,
                // They are only an aid, so the drag goes on without them.
                None => drop(document.apply_all(&plan.steadying)),
            }
            document.apply_all(&plan.intents).map_err(refusal)?;
            document.forget_history();
            (*lock(&self.dragged), guides) = (Some((what, document.clone())), plan.guides);
        } else {
            acting::apply(&mut document, &action, focus.time)?;
        }
        let image =
            self.pictures.quick(document.scene().map_err(first_error)?, focus.time, width)?;
        let overlay = Overlay { guides, ..stage::overlay(&document, &focus.selection, focus.time) };
        Ok(Draft { width: send(&image, bytes), overlay })
    }

    fn picture(&self, order: PictureOrder, bytes: &mut Vec<u8>) -> Outcome<usize> {
        let shown = self.session().current()?.shown()?.clone();
        Ok(send(&self.pictures.draw(&shown, &order)?, bytes))
    }

    fn pick(&self, pick: Pick, _: &mut Vec<u8>) -> Outcome<Selection> {
        Ok(stage::pick(&self.open()?.document, &pick))
    }

    fn locate(&self, cursor: [usize; 2], _: &mut Vec<u8>) -> Outcome<Selection> {
        Ok(view::locate(&self.open()?, cursor))
    }

    fn choices(
        &self,
        ChoicesOrder { chooser, time }: ChoicesOrder,
        _: &mut Vec<u8>,
    ) -> Outcome<Choices> {
        let (open, earlier) = (self.open().ok(), self.session().scenes());
        let document = open.as_ref().map(|open| &open.document);
        Stock { shelf: &self.shelf, examples: &self.examples, earlier: &earlier, document, time }
            .choices(&chooser)
    }

    fn sample(&self, order: SampleOrder, bytes: &mut Vec<u8>) -> Outcome<usize> {
        let document = self.open().map(|open| open.document);
        Ok(send(&pictures::sample(order, &self.examples, &self.shelf, document)?, bytes))
    }

    fn upload(&self, upload: Upload, bytes: &mut Vec<u8>) -> Outcome<Command> {
        let (file, open) = (std::mem::take(bytes), self.open().ok());
        uploads::take_in(&upload, &file, open.as_ref(), &self.shelf)
    }

    fn sound(&self, (): (), bytes: &mut Vec<u8>) -> Outcome {
        let open = self.open()?;
        let path = open.shown()?.scene.audio().ok_or("The scene has no sound.")?;
        *bytes = self
            .shelf
            .read(path, LONGEST_SOUND)
            .map_err(|error| format!("The sound cannot be read: {error}."))?;
        Ok(())
    }

    fn bundle(&self, (): (), bytes: &mut Vec<u8>) -> Outcome<String> {
        let open = self.open()?;
        *bytes = bundles::pack(&open, &self.shelf)?;
        Ok(format!("{}.zip", open.name))
    }

    fn destinations(&self, (): (), _: &mut Vec<u8>) -> Outcome<Destinations> {
        let document = self.open()?.document;
        Ok(exports::destinations(document.scene().map_err(first_error)?, exports::obstacle_to))
    }

    fn export(&self, order: ExportOrder, bytes: &mut Vec<u8>) -> Outcome<Exported> {
        let Open { document, name, .. } = self.open()?;
        let scene = document.scene().map_err(first_error)?;
        apart(|| self.exports.make(scene, &name, &order, bytes))
    }

    fn rows(&self, name: String, bytes: &mut Vec<u8>) -> Outcome<Rows> {
        let Open { document, .. } = self.open()?;
        mailing::rows(document.scene().map_err(first_error)?, &name, &std::mem::take(bytes))
    }

    fn zip(&self, files: Vec<(String, usize)>, bytes: &mut Vec<u8>) -> Outcome {
        *bytes = mailing::zip(&files, bytes)?;
        Ok(())
    }

    fn progress(&self, (): (), _: &mut Vec<u8>) -> Outcome<Progress> {
        Ok(self.exports.progress())
    }

    fn cancel(&self, (): (), _: &mut Vec<u8>) -> Outcome {
        self.stop();
        Ok(())
    }
}
