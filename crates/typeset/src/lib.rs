//! Sets text in any language, as outlines and, for emoji, pictures.
//!
//! # Terms
//!
//! - A *family* is a design, such as Inter. A *face* is one member of it, in one [`Style`].
//! - A *cluster* is what a reader takes for one character: a letter with its accents, or an emoji.
//! - *Fallback* is taking a cluster from another family, when the chosen one lacks it.
//! - A *run* is a piece of a line that has one direction, one script and one face.
//! - *Shaping* turns a run's characters into *glyphs*, a font's drawings, and finds their places.
//!
//! ```
//! use typeset::{Family, Style, Typesetter};
//!
//! let bold = Style { weight: 700.0, italic: false };
//! let block = Typesetter::new(Family::sans(), bold).set("x² = √2", 0.5)?;
//! assert_eq!(block.glyphs().count(), 5);
//! # Ok::<(), typeset::Missing>(())
//! ```

// Each uses only those listed before it.
mod outline;

mod sweep;

mod color_layers;

mod painted;

mod face;

mod family;

mod built_in;

mod file;

mod cluster;

mod preferences;

mod summary;

mod catalog;

mod fonts;

mod fallback;

mod runs;

mod glyph;

mod block;

mod wrap;

mod typesetter;

mod svg_fonts;

pub use block::Block;
pub use catalog::RemoteFace;
pub use face::{Face, Style};
pub use family::Family;
pub use file::FileError;
pub use fonts::{Fonts, installed_families};
pub use glyph::{Glyph, Sticker};
pub use summary::FaceSummary;
pub use svg_fonts::SvgFonts;
pub use typesetter::{Missing, Typesetter};
