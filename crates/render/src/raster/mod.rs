//! Turning shapes into pixels, and pixels into other pixels. Nothing here knows of layers or time.
//!
//! `tiny-skia` draws paths. Where we have a rasteriser of our own, its header says why.

mod area;
mod blend;
mod blur;
mod clip;
mod coarse;
mod exposure;
mod field;
mod ink;
mod line;
mod path;
mod polygon;
mod sheet;
mod shrink;
mod sprite;
mod strands;
mod surface;

pub(crate) use area::{Area, bounds_of};
pub(crate) use blur::HALO_GAIN;
pub(crate) use coarse::CoarseField;
pub(crate) use exposure::Exposure;
pub(crate) use field::Field;
pub(crate) use ink::{BAYER, Ink, byte, dither};
pub(crate) use path::{Pen, inside_within, lines_within};
pub(crate) use polygon::Windings;
pub(crate) use sheet::Sheet;
pub(crate) use shrink::shrunk;
pub(crate) use sprite::Sprite;
pub(crate) use strands::{Strand, Strands};
pub(crate) use surface::Surface;
