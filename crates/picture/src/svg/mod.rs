//! SVG files, which `resvg` reads and draws. It is given no way to open a file or an address.

mod drawing;
mod fonts;
mod reader;
mod source;
mod survey;

pub(crate) use drawing::Drawing;
