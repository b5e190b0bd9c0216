//! Changes values in a YAML file, and no other byte of it: comments, order, anchors, style, encoding
//! and line ends stay as they are.
//!
//! ```
//! use splice::{Edit, path};
//!
//! let file = b"layers:\r\n  - {type: snow, count: 40}  # light\r\n";
//! let edit = Edit::Set { path: path("layers.0.count"), value: 90.into() };
//! let edited = splice::apply(file, &edit, splice::Scope::Shared)?;
//! assert_eq!(edited.bytes, b"layers:\r\n  - {type: snow, count: 90}  # light\r\n");
//! # Ok::<(), splice::Error>(())
//! ```
//!
//! It finds where values stand with a small parser of its own. Scenes allow things that a strict
//! one rejects or splits, such as `{color: hsl(0, 50%, 50%)}`, and the file is only ever cut at
//! those places, never written out anew.

// Each uses only those listed before it.
mod edit;

mod encoding;

mod tree;

mod parse;

mod resolve;

mod spell;

mod layout;

mod apply;

pub use apply::{Edited, apply, read};
pub use edit::{Edit, Error, Path, Scope, Step, path};
