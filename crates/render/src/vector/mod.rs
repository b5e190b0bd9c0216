//! From a frame to a drawing of paths, for SVG and PDF.
//!
//! What is made of outlines stays so. What is made of pixels, such as a figure, a bauble or a glow,
//! is drawn as usual and embedded, at one pixel for each of the canvas.

mod lsystem;
mod node;
mod outlines;
mod snow;
mod trace;

pub(crate) use node::{Drawing, Group, Node, Shape, Stamps};
pub(crate) use trace::trace;
