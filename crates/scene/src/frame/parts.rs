//! The parts of a card, and Koch curves.

use std::sync::Arc;

use koch_core::Curve;
use kurbo::{Affine, BezPath, Point};

use super::color::Color;

/// A small round thing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// Its centre.
    pub center: Point,
    /// Its radius, without any glow.
    pub radius: f64,
    /// Degrees, counter-clockwise on screen.
    pub angle: f64,
    /// Its colour, with its opacity.
    pub color: Color,
}

impl Spot {
    /// One that is not turned.
    pub fn new(center: Point, radius: f64, color: Color) -> Self {
        Self { center, radius, angle: 0.0, color }
    }
}

/// The moon.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moon {
    /// Its whole disc. At an angle of 0, it waxes from the right.
    pub disc: Spot,
    /// How far it is through its month: 0 is new, and ½ is full.
    pub phase: f64,
    /// Multiplies the opacity of the light around it.
    pub halo: f64,
}

/// A Koch curve.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Koch {
    /// The curve.
    pub curve: Curve,
    /// How far it has grown.
    pub depth: f64,
    /// From the curve's plane.
    pub to_pixels: Affine,
    /// The inside's colour.
    pub fill: Color,
    /// The line's colour.
    pub stroke: Color,
    /// The line's width.
    pub stroke_width: f64,
    /// The share of the line's length that is drawn, from 0 to 1. The fill is always whole.
    pub drawn: f64,
}

/// Snowflakes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Snow {
    /// The flakes in or near the canvas.
    pub flakes: Vec<Spot>,
    /// The depth of each one's Koch outline.
    pub depth: f64,
    /// The most pixels a second that any part of a flake moves.
    pub speed: f64,
}

/// Shaped text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Text {
    /// What it says, for formats that can keep that. It is not drawn.
    pub words: Arc<str>,
    /// The glyphs, filled by the non-zero rule.
    pub outline: Arc<BezPath>,
    /// From the outline's plane, whose unit is the font size.
    pub to_pixels: Affine,
    /// The letters' colour.
    pub color: Color,
    /// The colour of a soft halo behind them.
    pub glow: Color,
}

impl Text {
    /// The halo's standard deviation, which goes by the font size.
    pub fn glow_radius(&self) -> f64 {
        const IN_FONT_SIZES: f64 = 0.14;
        IN_FONT_SIZES * self.to_pixels.determinant().abs().sqrt()
    }
}

/// Snow drifts along the bottom edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ground {
    /// From back to front: the y of each drift's crest at evenly spaced x, edge to edge.
    pub crests: Vec<Vec<f32>>,
    /// The colour of a crest.
    pub color: Color,
    /// It fills the bottom of a canvas of this size.
    pub canvas: kurbo::Size,
}
