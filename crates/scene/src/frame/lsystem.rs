//! The line that an L-system's turtle draws.

use std::sync::Arc;

use kurbo::Affine;
use lsystem_core::{Growth, System};

use super::color::Color;

/// An L-system, and the pen that draws it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lsystem {
    /// The rules.
    pub system: Arc<System>,
    /// The depth and the angles.
    pub growth: Growth,
    /// From the plane of its [`Figure`](lsystem_core::Figure).
    pub to_pixels: Affine,
    /// The colour of the system's polygons; or, if it has none, inside each unbroken run of the line.
    pub fill: Color,
    /// The line's colours. There is at least one.
    pub colors: Vec<Color>,
    /// Which of them goes where.
    pub colors_by: ColorsBy,
    /// The line's width at its start.
    pub stroke_width: f64,
    /// The share of that width which it has lost at its tips.
    pub taper: f64,
    /// The share of the line's length that is drawn, from 0 to 1. The fill is always whole.
    pub drawn: f64,
}

/// How an L-system's line is coloured. For all but the last, the colours are a gradient's stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorsBy {
    /// In the order that it is drawn.
    Path,
    /// From the trunk to the innermost brackets.
    Level,
    /// From the start to every tip.
    Tips,
    /// By the pen's colour number, starting again when the colours run out.
    Number,
}
