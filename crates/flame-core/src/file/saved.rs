//! A flame as its file has it.

use super::problem::Problem;
use crate::flame::Flame;

/// A flame, and what else its file says of its picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Saved {
    /// With the file's camera, tone and palette.
    pub flame: Flame,
    /// The picture's width and height in pixels.
    pub size: [u32; 2],
    /// sRGB, from 0 to 1.
    pub background: [f64; 3],
    /// The samples for each pixel, if the file gives a number that is meant for a final picture.
    pub quality: Option<f64>,
    /// Why the picture may differ from the author's.
    pub warnings: Vec<Problem>,
}
