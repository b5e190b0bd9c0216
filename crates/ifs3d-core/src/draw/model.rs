//! What does not depend on the camera or the light.

use std::sync::Arc;

use glam::{DAffine3, DVec3};

use super::ambient::Ambient;
use super::cloud::SLACK;
use super::pieces::Attractor;
use super::rods::Ball;
use super::snow;
use crate::bounds::Bounds;
use crate::system::System;

/// A system, and how it stands in the *world*: the space that cameras and rods speak of.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// It must converge.
    pub system: Arc<System>,
    /// For each map, how much of its copy is shown, from 0 to 1. `None` shows the whole figure.
    pub only: Option<Vec<f64>>,
    /// For a close-up, the transform from the system's space to the world. Then the figure fades
    /// away by `radius` from the world's origin. Otherwise the two spaces are one.
    pub close_up: Option<DAffine3>,
    /// About half its size. Snow and soft light go by this, so that they stay put as it sways.
    pub radius: f64,
    /// How much snow lies on it, from 0 to 1.
    pub snow: f64,
}

impl Figure {
    /// The whole of a system, with no snow.
    pub fn new(system: Arc<System>) -> Self {
        let radius = system.bounds().length() / 2.0;
        Self { system, only: None, close_up: None, radius, snow: 0.0 }
    }
}

/// A [`Figure`], ready to be drawn from any side and at any size.
pub struct Model {
    pub(super) attractor: Attractor,
    pub(super) ambient: Ambient,
    pub(super) snow: Vec<Ball>,
    /// In the world.
    pub(super) bounds: Bounds,
    /// Points in the world, among which all of it lies.
    pub(super) hull: Vec<DVec3>,
}

impl Model {
    /// This takes about as long as drawing it once.
    pub fn new(figure: &Figure) -> Self {
        let Figure { system, only, close_up, radius, snow } = figure;
        let (pose, reach) = (close_up.unwrap_or_default(), close_up.map(|_| *radius));
        let attractor = Attractor::new(system, pose, only.as_deref(), reach);
        let within = |reach: f64| Bounds { min: DVec3::splat(-reach), max: DVec3::splat(reach) };
        let bounds = reach.map_or(attractor.cloud.bounds(), within);
        let lay_snow = || {
            if *snow > 0.0 {
                snow::balls(&attractor, bounds, *radius, *snow as f32)
            } else {
                Vec::new()
            }
        };
        let (ambient, snow) = rayon::join(|| Ambient::new(&attractor, bounds, *radius), lay_snow);
        let hull = match (reach, system.dimension_of_copies()) {
            (None, Some(_)) => {
                system.hull().iter().map(|&point| bounds.center().lerp(point, SLACK)).collect()
            }
            _ => (0..8)
                .map(|corner| {
                    DVec3::select(
                        [1, 2, 4].map(|bit| corner & bit == 0).into(),
                        bounds.min,
                        bounds.max,
                    )
                })
                .collect(),
        };
        Self { attractor, ambient, snow, bounds, hull }
    }

    /// From 0 to 1: how much a fine [`Grain`](super::Grain) costs, against what it brings. Dust is
    /// cheap, and all edge. A figure that nearly fills space is costly, and has few edges. So
    /// the first should get a fine one, at 0, and the second a coarse one, at 1.
    pub fn fullness(&self) -> f64 {
        // The points that it takes to fill it at one size, and the dimension of its copies.
        const POINTS: (f64, f64) = (0.0, 1.8e5);
        const DIMENSIONS: (f64, f64) = (2.72, 2.85);
        // What the points alone can make of it.
        const MOST_WHEN_THIN: f64 = 0.2;
        let ramp =
            |value: f64, (from, to): (f64, f64)| ((value - from) / (to - from)).clamp(0.0, 1.0);
        let cost = ramp(self.ambient.points as f64, POINTS);
        let filling = self.attractor.dimension.map_or(1.0, |own| ramp(own, DIMENSIONS));
        MOST_WHEN_THIN * cost + (1.0 - MOST_WHEN_THIN) * filling * cost * cost * cost
    }

    /// How much of the sky is seen from a point of the world, from 0 to 1.
    pub fn openness(&self, point: DVec3) -> f32 {
        self.ambient.at(self.ambient.from_world.transform_point3(point).as_vec3().into())
    }
}
