//! The YAML of a scene, as a tree in which every value knows its bytes. Messages point at those,
//! and edits replace them.
//!
//! ```
//! let text = "layers:\n  - {type: snow, wind: wave(2, 0.25)}  # gusty\n";
//! let root = syntax::parse(text).root?;
//! let layers = &root.collection().unwrap().members[0].value;
//! let snow = layers.collection().unwrap().members[0].value.collection().unwrap();
//! assert_eq!(&text[snow.members[1].value.span.clone()], "wave(2, 0.25)");
//! # Ok::<(), syntax::Mistake>(())
//! ```
//!
//! This grammar only finds where things begin and end. What a scalar means (its escapes, the
//! folding of a block text, whether it is a number) is read by `serde_yaml`.
//!
//! # Terms
//!
//! - A *scalar* is one word or text. A *collection* is a list or a mapping, and has *members*.
//! - A *block* collection goes by indentation. A *flow* collection is in `[ ]` or `{ }`.
//! - A value's *properties* stand before it: an *anchor* (`&name`), which an *alias* (`*name`)
//!   repeats, and a *tag* (`!!str`), which gives its type.
//!
//! # Beyond YAML 1.2
//!
//! It also reads what people type and paste: the commas of a formula inside brackets, a Markdown
//! fence around the whole, no-break spaces for spaces, brackets and quotes whose later lines are
//! not indented, and a colour whose `#` has no quotes, of which it complains.

// Each uses only those listed before it.
mod keys;

mod mistake;

mod tree;

mod cursor;

mod scalar;

mod rejoin;

mod parser;

mod flow;

mod block;

mod fence;

mod document;

pub use document::{Document, parse};
pub use keys::normalize;
pub use mistake::{Cause, Mistake};
pub use parser::{MOST_NESTING, MOST_VALUES};
pub use scalar::unquoted_color;
pub use tree::{Body, Collection, Form, Member, Node, Scalar};
