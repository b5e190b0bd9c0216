//! Turning shapes into pixels, and pixels into other pixels. Nothing here knows of layers or time.
//!
//! `tiny-skia` draws paths. Where we have a rasteriser of our own, its header says why.

mod area;
mod blend;
mod blur;
mod clip;
mod coarse;
mod field;
mod ink;
mod line;
mod path;
mod polygon;
mod sheet;
mod sprite;
mod surface;

pub(crate) use area::{Area, bounds_of};
pub(crate) use blur::HALO_GAIN;
pub(crate) use coarse::CoarseField;
pub(crate) use field::Field;
pub(crate) use ink::{BAYER, Ink, byte, dither};
pub(crate) use path::Pen;
pub(crate) use sheet::Sheet;
pub(crate) use sprite::Sprite;
pub(crate) use surface::Surface;
