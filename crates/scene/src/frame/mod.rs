//! A plain description of one frame, with nothing left to look up or check.
//!
//! Lengths and positions are in pixels of the output, with y down. Every `to_pixels` leads there
//! from a figure's own plane. Equal descriptions draw equal pixels, which is how a renderer knows
//! that something has not changed.

mod color;
mod figure;
mod parts;
mod tree;

pub use color::Color;
pub use figure::{Dots, Figure, Paint, Shading, Start, Style, Tone};
pub use parts::{Ground, Koch, Snow, Spot, Text};
pub use tree::{Element, Frame, Item};
