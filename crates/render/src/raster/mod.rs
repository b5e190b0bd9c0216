//! Turning shapes into pixels. Nothing here knows what a scene is.

mod area;
mod field;
mod polygon;
mod sheet;
mod sprite;
mod stroke;

pub(crate) use area::{Area, bounds_of};
pub(crate) use field::Field;
pub(crate) use sheet::Sheet;
pub(crate) use sprite::{BAYER, Ink, Sprite, byte, dither};
