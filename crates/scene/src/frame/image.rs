//! A picture from a file.

use kurbo::{Affine, Rect};
use picture::{Decoding, Picture};

/// A picture, seen through a window.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Image {
    /// What is shown.
    pub picture: Picture,
    /// For a picture that is an iterated system: how far it has emerged, if not fully.
    pub decoding: Option<Decoding>,
    /// The rectangle that the whole picture is stretched to, with y down.
    pub bounds: Rect,
    /// The part of that rectangle which is shown.
    pub window: Rect,
    /// Of the window's corners. Half of its shorter side is the most that counts.
    pub corner_radius: f64,
    /// From the plane of those three.
    pub to_pixels: Affine,
}
