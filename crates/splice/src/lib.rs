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
//! `fernfall-syntax` says where each value stands. The file is only ever cut at those places, and
//! never written out anew.

// Each uses only those listed before it.
mod edit;

mod encoding;

mod lines;

mod resolve;

mod spell;

mod clipping;

mod layout;

mod apply;

mod rearrange;

mod retype;

pub use apply::{Edited, apply, read};
pub use edit::{Edit, Error, Path, Scope, Step, path};
pub use rearrange::{move_item, rename_key, unshare};
pub use resolve::get;
pub use retype::retype;
pub use spell::spell;
