//! The encoders, one for each format, and below them what they share.

pub(super) mod apng;
pub(super) mod gif;
#[cfg(feature = "disk")]
pub(super) mod sequence;
pub(super) mod still;
#[cfg(feature = "ffmpeg")]
pub(super) mod video;

mod matte;
#[cfg(feature = "disk")]
mod moving;
mod palette;
mod pdf;
mod pipeline;
mod png;
mod scratch;
mod svg;
mod timing;
mod window;
