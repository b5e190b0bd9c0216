//! An iterated function system, and how it is shown.

use std::sync::Arc;

use ifs_core::{System, Visit};
use kurbo::{Affine, Point};

use super::color::Color;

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
    /// For each map, how much of its copy is shown, from 0 to 1. `None` shows the whole figure.
    pub only: Option<Vec<f64>>,
}

impl Figure {
    /// The dots of [`Style::Dots`] that are drawn, in order and in the system's plane. `None` for
    /// any other style.
    pub fn dots(&self) -> Option<impl Iterator<Item = Visit>> {
        let Style::Dots(Dots { count, seed, .. }) = self.style else { return None };
        Some(
            self.system
                .chaos_game(seed)
                .take(count.ceil() as usize)
                .filter(|visit| self.shows(visit)),
        )
    }

    /// Whether the copy that a point lands in is shown.
    fn shows(&self, visit: &Visit) -> bool {
        self.only.as_ref().is_none_or(|only| only.get(visit.map).is_some_and(|&share| share > 0.0))
    }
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
    /// How much snow lies on its upper sides, from 0 to 1.
    pub snow_cover: f64,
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
