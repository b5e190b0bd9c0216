//! The engine behind the studio's page. It is given the page's messages and a [`Home`] to keep
//! files in, and knows of no server, disk or browser.
//!
//! The page knows nothing of how scenes are written. It asks for a *view*, which says what to
//! show: rows, controls and handles. Each of those carries the *action* to send back when it is
//! used, and the engine turns that into [`edit::Intent`]s.
//!
//! # Terms
//!
//! - The *focus* is what the user is looking at: a time, and the layers, map or keyframe selected.
//! - A *gesture* is a run of actions that is undone as one, such as the letters of a word.
//! - A *draft* is the picture after an action that is not kept, as during a drag.
//! - The *sheet* is the inspector's content. A *field* is one of its rows.
//! - A *grip* is something on the picture that can be dragged.
//! - A *chooser* is a set of pictures to pick from, such as the gallery or the fonts.
//! - In a browser, the *keeper* is the worker that has the open scene, and *painters* do the long work.

// Each uses only those listed before it.
mod messages;

mod phrases;

mod home;

mod shelf;

mod starts;

mod session;

mod stage;

mod acting;

mod sheet;

mod view;

mod choices;

mod file_kinds;

mod bundles;

mod uploads;

mod links;
mod mailing;

mod pictures;

mod exports;

mod engine;

mod keeper;

mod yuv;

mod painter;

pub use engine::Studio;
pub use file_kinds::MOST_FILE_BYTES;
pub use home::{Example, Examples, Home};
pub use messages::Reply;
pub use painter::{Painter, Relay};
pub use session::Session;
