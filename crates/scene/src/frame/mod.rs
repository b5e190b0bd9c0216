//! A plain description of one frame, with nothing left to look up or check.
//!
//! A [`Frame`] is a tree. Its [`Item`]s are leaves, or [`Group`]s of more items with a transform,
//! effects and a mask. Lengths and positions are in pixels, with y down: those of the output, or
//! inside a group those that its transform starts from. Every `to_pixels` leads there from a
//! figure's own plane. Equal descriptions draw equal pixels, which is how a renderer knows that
//! something has not changed.

mod color;
mod figure;
mod figure3d;
mod flame;
mod image;
mod lsystem;
mod parts;
mod path;
mod tree;

pub use color::Color;
pub use figure::{Dots, Figure, Paint, Shading, Start, Style, Tone};
pub use figure3d::{Figure3d, Finish, Floor, Lamp, Light};
pub use flame::{Enough, Flame, Samples};
pub use image::Image;
pub use kurbo;
pub use lsystem::{ColorsBy, Lsystem};
pub use parts::{Ground, Koch, Moon, Snow, Spot, Text};
pub use path::{Brush, Path, Stroke};
pub use picture::{Decoding, Origin, Picture};
pub use tree::{Blend, Element, Frame, Glow, Group, Item, SnowCover};
