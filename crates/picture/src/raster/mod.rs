//! Showing pixels under a transform, with a Lanczos filter as wide as an output pixel.
//!
//! This is our own and not `tiny-skia`'s, whose filters read at most 4 × 4 pixels however far they
//! reduce, and so alias: see the test `fine_stripes_become_gray_under_any_transform`.

mod lanczos;
mod levels;
mod resample;
mod warp;

pub(crate) use levels::Raster;
pub(crate) use resample::reduced;
pub(crate) use warp::{footprint, warp};
