//! The encoders, one for each format, and below them what they share.

pub(super) mod apng;
pub(super) mod gif;
pub(super) mod png;
pub(super) mod sequence;
pub(super) mod video;

mod matte;
mod pipeline;
mod window;
