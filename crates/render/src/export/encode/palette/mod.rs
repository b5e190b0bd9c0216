//! From a clip's colours to palettes, and from a pixel to its entry. GIF needs this, and so does an
//! APNG that has to be small.
//!
//! `survey` draws some `frames`, and `census` counts each one's colours into a `histogram`. From those,
//! `quantize` chooses a palette's `entries`, as exactly as the `quality` asks, and `gradients` finds the
//! colours that need dithering. `lookup` then gives each pixel its entry: the nearest, or in a gradient
//! one of the two that `dither` mixes, which `memo` remembers. `spans` decides whether one palette will
//! do for the whole clip.
//!
//! # Terms
//!
//! - A *level* is one of the 255 steps of an sRGB channel. Errors and distances are in levels.
//! - A pixel is *smooth* if it lies in a flat area or a gentle gradient, where the eye would see a
//!   small error as a band. Any other is *texture*, which hides errors.
//! - A *hole* is a pixel that is transparent in the clip itself.
//! - A constant marked *by trial* is a tuning value: it has no derivation, and others near it may
//!   do as well. Judge a change by size and PSNR (`just bench-peers`), and by eye.

mod census;
pub(super) mod contrast;
mod dither;
mod entries;
pub(super) mod frames;
mod gradients;
mod histogram;
pub(super) mod lookup;
mod memo;
mod merge;
pub(super) mod quality;
mod quantize;
pub(super) mod spans;
pub(super) mod survey;
