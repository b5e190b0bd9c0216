//! Edits a scene by [`Intent`]s, such as "set this key of that layer at this time", and changes no
//! other byte of its text. It reads and writes nothing: a [`Document`] is given bytes and
//! [`Files`](scene::Files), and gives back bytes and a [`Description`].
//!
//! ```
//! use edit::{Document, Intent};
//!
//! let text = "layers:\n  - {type: snow, count: 40}  # light\n";
//! let mut document = Document::new("card.yaml", text, scene::Memory::new());
//! let snow = document.describe(0.0).layers[0].id;
//! document.apply(&Intent::set(snow, "count", 0.0, 90))?;
//! assert_eq!(document.bytes(), b"layers:\n  - {type: snow, count: 90}  # light\n");
//! document.undo();
//! assert_eq!(document.bytes(), text.as_bytes());
//! # Ok::<(), edit::Error>(())
//! ```
//!
//! # Laws
//!
//! - **An edit lands where it began.** An intent names a layer or a keyframe by an [`Id`], which
//!   stays with it through other edits, undoing, and changes that another program makes.
//! - **Changing how something is written never changes the picture.** That covers adding a
//!   keyframe, writing out an `auto`, a preset or a file's entry, respelling and grouping. Where
//!   that cannot be done, the intent is refused. So a tiny edit makes a tiny change.
//! - **There is always a way on.** An edit is refused only if it adds an error and mends none.
//!   Whatever refers to a renamed or removed map or layer is changed with it.
//!
//! # Terms
//!
//! - An *owner* has keys and keyframes: it is a layer, or the scene itself.
//! - A *mention* is a place where a key's value is written: among the owner's own keys, or in one
//!   of its keyframes.
//! - A *draft* is the text while an intent is being carried out. It is kept only if all goes well.

// Each uses only those listed before it.
mod error;

mod numbers;

mod id;

mod matching;

mod intent;

mod draft;

mod history;

mod key;

mod owner;

mod shots;
mod spelling;

mod rewrite;

mod keyframes;

mod maps;

mod values;

mod layers;

mod vary;

mod description;

mod passages;

mod document;

pub use description::{
    Description, FigureDescription, Frame, KeyDescription, KeyframeDescription, LayerDescription,
    MapDescription, MapsDescription,
};
pub use document::Document;
pub use error::Error;
pub use history::Memento;
pub use id::Id;
pub use intent::{Form, Intent};
pub use passages::Passage;
pub use spelling::{flame_map, keys_of_row};
