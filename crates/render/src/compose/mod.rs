//! From a frame's tree to one picture.
//!
//! A group is *isolated*, that is drawn as a picture apart, only where an effect or its opacity
//! needs that. Otherwise its items go straight onto the surface beneath, as if they were not in it.

mod cache;
mod caches;
mod compositor;
mod long_exposure;
mod motion;
mod recurring;
mod shutter;
mod tree;

pub(crate) use cache::Cache;
pub(crate) use caches::Caches;
pub(crate) use compositor::{Painter, inside, sprites_of};
pub(crate) use recurring::{draw_parts, draw_recurring};
pub(crate) use shutter::compose_blurred;
pub(crate) use tree::{blend_with_backdrop, pictures};
