//! SVG files, which `resvg` reads and draws. It is given no way to open a file or an address.

mod css;
mod drawing;
mod fonts;
mod omissions;
mod plain;
mod reader;
mod source;
mod survey;

pub(crate) use drawing::Drawing;
pub(crate) use fonts::NoFonts;
pub use fonts::{FontFile, FontSource, FontStyle};
