//! An iterated function system in space, with its light and what hangs on it.

use ifs3d_core::draw::{Figure, Rod};
use ifs3d_core::{Camera, DVec3};
use kurbo::{Affine, Point, Rect};

use super::color::Color;
use super::figure::Paint;

/// A system in space, known to converge. Its *world* is the space that the camera looks at.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure3d {
    /// The system, and all else that does not depend on the camera.
    pub figure: Figure,
    /// Where it is seen from.
    pub camera: Camera,
    /// From the plane of the camera's picture.
    pub to_pixels: Affine,
    /// What lights it.
    pub light: Light,
    /// How it is coloured. By height, the transform starts from the world's y; by density, the
    /// gradient runs from what is open to the sky to what is enclosed.
    pub paint: Paint,
    /// From 0 to 1: how much paler its tips are than its inside.
    pub foliage: f64,
    /// For each map, from 0 to 1: how far its copy is wood.
    pub wood: Vec<f64>,
    /// About how far apart its points are, in pixels of the output, if the scene says.
    pub spacing: Option<f64>,
    /// Its trunk, ornaments and tinsel.
    pub rods: Vec<(Rod, Finish)>,
    /// Lights that hang on it.
    pub lamps: Vec<Lamp>,
    /// What its shadow falls on.
    pub floor: Option<Floor>,
}

impl Figure3d {
    /// The box around it, in the plane of the camera's picture.
    pub fn outline(&self) -> Rect {
        let Figure { system, close_up, radius, .. } = &self.figure;
        match close_up {
            Some(_) => Rect::ZERO.inset(*radius),
            None => self.camera.outline(system.hull()),
        }
    }
}

/// A distant light, and the sky.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Light {
    /// Degrees to the right of the viewer.
    pub yaw: f64,
    /// Degrees above the viewer.
    pub pitch: f64,
    /// Its alpha is its strength.
    pub color: Color,
    /// From 0 to 1: how bright the shadows are.
    pub ambient: f64,
}

/// How a rod's surface looks.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Finish {
    /// Bark.
    Wood,
    /// Glass or foil of a colour.
    Glossy(Color),
}

/// A small light.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lamp {
    /// In the world.
    pub center: DVec3,
    /// Of its bulb, in the world.
    pub radius: f64,
    /// Its alpha is how brightly it shines.
    pub color: Color,
}

/// A level ground.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Floor {
    /// Where the figure stands on it, in the world.
    pub foot: DVec3,
    /// A polygon around where it is seen, in pixels.
    pub outline: Vec<Point>,
}
