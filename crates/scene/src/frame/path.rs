//! Any outline, filled and stroked.

use std::sync::Arc;

use kurbo::{Affine, BezPath};

use super::color::Color;

/// Lines and curves, with a fill beneath a stroke.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// The outline. For filling, by the non-zero rule, each of its parts counts as closed.
    pub outline: Arc<BezPath>,
    /// From the outline's plane. It does not change the stroke's width or dashes.
    pub to_pixels: Affine,
    /// What covers the inside.
    pub fill: Option<Brush>,
    /// The line along it.
    pub stroke: Option<Stroke>,
}

impl Path {
    /// An outline in pixels, with neither fill nor stroke yet.
    pub fn new(outline: impl Into<Arc<BezPath>>) -> Self {
        Self { outline: outline.into(), to_pixels: Affine::IDENTITY, fill: None, stroke: None }
    }
}

/// A colour for each point. A gradient's stops are evenly spaced, and blend in Oklab.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Brush {
    /// One colour.
    Solid(Color),
    /// A gradient from x = 0 to x = 1, and the transform from there to pixels.
    Linear(Vec<Color>, Affine),
    /// A gradient from the origin out to the unit circle, and the transform from there to pixels.
    Radial(Vec<Color>, Affine),
}

/// A line with round joins and ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// What covers it.
    pub brush: Brush,
    /// Its width.
    pub width: f64,
    /// The lengths of a dash and of a gap, if it is dashed. Dashes are cut square, but one of
    /// length 0 is a dot.
    pub dash: Option<[f64; 2]>,
    /// How far into the pattern of dashes it starts.
    pub dash_offset: f64,
}

impl Stroke {
    /// An unbroken line.
    pub fn new(brush: Brush, width: f64) -> Self {
        Self { brush, width, dash: None, dash_offset: 0.0 }
    }
}
