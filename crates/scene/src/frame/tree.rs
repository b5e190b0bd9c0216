//! A frame, and the items in it.

use super::color::Color;
use super::figure::Figure;
use super::parts::{Ground, Koch, Snow, Spot, Text};

/// One moment of a scene.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// Width and height.
    pub size: [u32; 2],
    /// A gradient's evenly spaced stops, from top to bottom, or one colour.
    pub background: Vec<Color>,
    /// What to draw, first to last.
    pub items: Vec<Item>,
}

/// Part or all of a layer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// The index of its layer.
    pub layer: usize,
    /// From 0 to 1.
    pub opacity: f32,
    /// What it is.
    pub element: Element,
}

/// Something to draw.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Element {
    /// An iterated function system.
    Figure(Figure),
    /// Shaded baubles.
    Ornaments(Vec<Spot>),
    /// Glowing lights. A colour's alpha is how brightly it shines.
    Lights(Vec<Spot>),
    /// Five-pointed glowing stars.
    Stars(Vec<Spot>),
    /// A Koch curve.
    Koch(Koch),
    /// Koch snowflakes.
    Snow(Snow),
    /// Shaped text.
    Text(Text),
    /// Snow drifts.
    Ground(Ground),
}
