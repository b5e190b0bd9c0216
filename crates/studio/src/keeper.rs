//! Answers the calls that only a browser's keeper is asked.

use std::path::Path;

use render::Format;
use scene::{Files, Subject};

use crate::engine::{History, Studio};
use crate::messages::{Action, Calls, Destinations, Job, KeeperCalls, Link, Outcome, Reply, Start};
use crate::phrases::{explained, first_error};
use crate::session::Memento;
use crate::shelf::lock;
use crate::starts::stem_of;
use crate::{acting, exports, links};

impl Studio {
    /// As [`Studio::answer`], for the worker that has the open scene in a browser. It takes some more
    /// calls, which trust the caller with every file of the home.
    pub fn answer_as_keeper(&self, call: &str, question: &[u8], mut bytes: Vec<u8>) -> Reply {
        let outcome = KeeperCalls::call(self, call, question, &mut bytes)
            .or_else(|| Calls::call(self, call, question, &mut bytes));
        Reply::new(call, outcome, bytes)
    }
}

impl KeeperCalls for Studio {
    fn open_named(&self, name: String, _: &mut Vec<u8>) -> Outcome {
        let mut session = self.session();
        if session.scenes().contains(&name) {
            return session.start(&Start::Earlier { file: name });
        } else if self.examples.scenes.iter().any(|example| example.name == name) {
            return session.start(&Start::Example { name });
        }
        match Subject::new(&name, &*self.shelf).scene() {
            Ok((source, _)) => {
                session.start(&Start::Text { name: stem_of(&name), text: source.text().into() })
            }
            Err(_) if self.shelf.open(Path::new(&name)).is_ok() => {
                session.rescue()?;
                session.resume(None);
                session.offer_entries_of(&name);
                Ok(())
            }
            Err(error) => Err(explained(&error)),
        }
    }

    fn remember(&self, (): (), bytes: &mut Vec<u8>) -> Outcome {
        let all = (lock(&self.history).clone(), self.session().memento());
        *bytes = serde_json::to_vec(&all).map_err(|error| error.to_string())?;
        Ok(())
    }

    fn resume(&self, (): (), bytes: &mut Vec<u8>) -> Outcome {
        // One from another release may not be understood. Its scene is still in its file.
        let (history, memento): (History, Option<Memento>) =
            serde_json::from_slice(&std::mem::take(bytes)).unwrap_or_default();
        *lock(&self.history) = history;
        self.session().resume(memento);
        Ok(())
    }

    fn job(&self, change: Option<(Action, f64)>, _: &mut Vec<u8>) -> Outcome<Job> {
        let mut open = self.open()?;
        let scene = match change {
            Some((action, time)) => {
                acting::apply(&mut open.document, &action, time)?;
                open.document.scene().map_err(first_error)?
            }
            None => &open.shown()?.scene,
        };
        let (text, edition) = (scene.source().text().into(), format!("{:x}", scene.fingerprint()));
        let shot = scene.only_shot().zip(Some(scene.start()));
        Ok(Job { name: open.name.clone(), text, shot, set: Vec::new(), edition })
    }

    fn link(&self, (): (), _: &mut Vec<u8>) -> Outcome<Link> {
        links::link(self.open()?.document, &self.examples, &self.shelf)
    }

    fn offer(&self, obstacles: Vec<(String, String)>, _: &mut Vec<u8>) -> Outcome<Destinations> {
        let obstacle_to = |format: Format| {
            let own = obstacles.iter().find(|(ending, _)| ending == format.ending());
            own.map(|(_, why)| why.clone())
        };
        Ok(exports::destinations(self.open()?.document.scene().map_err(first_error)?, obstacle_to))
    }
}
