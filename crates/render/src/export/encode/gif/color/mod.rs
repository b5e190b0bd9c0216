//! From the clip's colours to a palette, and from a pixel to its entry.
//!
//! `survey` counts each frame's colours into a `histogram`. From that, `quantize` chooses the
//! `palette`, and `gradients` finds the colours that need dithering. `lookup` then gives each pixel
//! its entry: the nearest, or in a gradient one of the two that `dither` mixes.

pub(super) mod contrast;
mod dither;
pub(super) mod gradients;
pub(super) mod histogram;
pub(super) mod lookup;
mod palette;
pub(super) mod quantize;
pub(super) mod survey;
