//! A plain description of one frame, with nothing left to look up or check.
//!
//! Lengths and positions are in pixels of the output, with y down. Every `to_pixels` leads there
//! from a figure's own plane. Equal descriptions draw equal pixels, which is how a renderer knows
//! that something has not changed.

use std::sync::Arc;

use ifs_core::System;
use koch_core::Curve;
use kurbo::{Affine, BezPath, Point};

use crate::Color;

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

/// An iterated function system, known to converge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// The system.
    pub system: Arc<System>,
    /// From the system's plane.
    pub to_pixels: Affine,
    /// How it is shown.
    pub style: Style,
    /// How it is coloured.
    pub paint: Paint,
}

/// How a [`Figure`] is shown.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Style {
    /// The attractor's measure.
    Density(Shading),
    /// The first points of a chaos game.
    Dots(Dots),
    /// The maps applied so many times to something.
    Iterate(f64, Start),
}

/// What [`Style::Iterate`] starts from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// A polygon whose last vertex repeats its first, or a path; and the width of its line.
    Outline(Vec<Point>, f64),
    /// Random points in a box of the system's plane.
    Cloud(kurbo::Rect, Dots),
    /// The attractor itself.
    Attractor(Shading),
}

/// How a measure becomes a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shading {
    /// From density to opacity.
    pub tone: Tone,
    /// Multiplies the density.
    pub exposure: f64,
    /// How much it is filled out and lit like a tree's foliage, from 0 to 1.
    pub foliage: f64,
    /// Points to plot, if the scene says.
    pub samples: Option<f64>,
}

/// From density to opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// Logarithmic, about the density of a typical lit pixel.
    Log,
    /// Even coverage wherever there is any measure.
    Flat,
    /// A pixel's share of the measure times the canvas's pixel count.
    Linear,
}

/// Random points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dots {
    /// How many. A fraction fades the last one in.
    pub count: f64,
    /// Each one's diameter.
    pub size: f64,
    /// Decides where they fall.
    pub seed: u64,
}

/// How a [`Figure`] is coloured.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Paint {
    /// One colour.
    Solid(Color),
    /// A colour for each map, given to what that map was the last to touch.
    ByMap(Vec<Color>),
    /// A colour for each map, blended down the levels.
    ByAddress(Vec<Color>),
    /// A gradient's stops, along the y of this transform from pixels, which runs from 0 to 1.
    ByHeight(Vec<Color>, Affine),
    /// A gradient's stops, from sparse to dense.
    ByDensity(Vec<Color>),
}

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
}

/// Snowflakes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Snow {
    /// The flakes in or near the canvas.
    pub flakes: Vec<Spot>,
    /// The depth of each one's Koch outline.
    pub depth: f64,
}

/// Shaped text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Text {
    /// The glyphs, filled by the non-zero rule.
    pub outline: Arc<BezPath>,
    /// From the outline's plane, whose unit is the font size.
    pub to_pixels: Affine,
    /// The letters' colour.
    pub color: Color,
    /// The colour of a soft halo behind them.
    pub glow: Color,
}

/// Snow drifts along the bottom edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ground {
    /// From back to front: the y of each drift's crest at evenly spaced x, edge to edge.
    pub crests: Vec<Vec<f32>>,
    /// The colour of a crest.
    pub color: Color,
}
