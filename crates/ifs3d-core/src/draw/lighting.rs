//! The light on a bead.

use glam::{DAffine3, Vec3};

use super::bead::{Bead, Origin};
use super::cloud::Trail;
use super::depth_map::DepthMap;
use super::model::Model;
use super::rods::Ball;
use super::view::{Quick, View};
use crate::camera::Camera;

/// The sky is looked at from this many of its grid's cells in front of a surface.
const STEP_OUT: f64 = 0.6;

/// A flat face sees only this share of the sky, which counts as all.
const OPEN_FACE: f32 = 0.72;

/// How far snow is shaded as its single balls, and not as the mound that they make.
const LUMPINESS: f32 = 0.12;

/// What is seen at some place.
#[derive(Clone, Copy, Debug)]
pub enum Surface {
    /// The attractor.
    Attractor {
        /// The maps that lead there.
        trail: Trail,
        /// Its y in the world.
        height: f32,
        /// How much of the sky it sees, from 0 to 1.
        openness: f32,
    },
    /// Snow.
    Snow,
    /// The rod with this index.
    Rod(usize),
}

/// How a [`Surface`] looks.
#[derive(Clone, Copy, Debug)]
pub struct Material {
    /// Any four numbers from 0 to 1. Each pixel gets their mean.
    pub color: [f32; 4],
    /// How much a rod mirrors the light, from 0 to 1.
    pub gloss: f32,
}

pub(super) struct Lighting<'a> {
    model: &'a Model,
    view: &'a View,
    shadows: &'a DepthMap,
    balls: &'a [Ball],
    /// All three start from view space.
    to_world: Quick,
    to_shadows: Quick,
    to_sky: Quick,
    /// In the world: towards the eye and the light, and halfway between them.
    to_eye: Vec3,
    to_light: Vec3,
    mirroring: Vec3,
}

impl<'a> Lighting<'a> {
    pub(super) fn new(
        model: &'a Model,
        view: &'a View,
        shadows: &'a DepthMap,
        balls: &'a [Ball],
        [eye, light]: [&Camera; 2],
    ) -> Self {
        let to_world = view.from_world.inverse();
        let step_out = DAffine3::from_translation(eye.towards_eye() * STEP_OUT);
        Self {
            model,
            view,
            shadows,
            balls,
            to_world: Quick::new(to_world),
            to_shadows: Quick::new(shadows.from_world * to_world),
            to_sky: Quick::new(step_out * model.ambient.from_world * to_world),
            to_eye: eye.towards_eye().as_vec3(),
            to_light: light.towards_eye().as_vec3(),
            mirroring: (light.towards_eye() + eye.towards_eye()).normalize_or_zero().as_vec3(),
        }
    }

    /// The numbers of a pixel after its coverage, and then the depth.
    #[inline(always)]
    pub(super) fn of(&self, bead: Bead, material: &impl Fn(Surface) -> Material) -> [f32; 8] {
        let place = self.view.unproject(bead.place);
        let (unshadowed, on_attractor) = self.shadows.light_at(self.to_shadows.apply(place));
        let openness = (self.model.ambient.at(self.to_sky.apply(place)) / OPEN_FACE).min(1.0);
        let in_world = self.to_world.apply(place);
        let ([a, b, c, d], [direct, ambient, highlight]) = match bead.origin() {
            Origin::Attractor(trail) => {
                let surface = Surface::Attractor { trail, height: in_world[1], openness };
                (material(surface).color, [on_attractor, openness, 0.0])
            }
            Origin::Ball(index) => {
                let ball = &self.balls[index];
                let normal = (Vec3::from(in_world) - ball.center.as_vec3()).normalize_or_zero();
                match ball.rod {
                    None => (
                        material(Surface::Snow).color,
                        self.on_snow(ball.facing.lerp(normal, LUMPINESS), unshadowed, openness),
                    ),
                    Some(rod) => {
                        let Material { color: [a, b, c, d], gloss } =
                            material(Surface::Rod(rod as usize));
                        // Glass is darker towards its rim.
                        let depth = 1.0 - 0.42 * gloss * (1.0 - normal.dot(self.to_eye).max(0.0));
                        (
                            [a * depth, b * depth, c * depth, d],
                            self.on_rod(normal, gloss, unshadowed, openness),
                        )
                    }
                }
            }
        };
        [a, b, c, d, direct, ambient, highlight, place[2]]
    }

    /// The direct light, the ambient light and the highlight. The numbers were chosen by eye.
    #[inline(always)]
    fn on_snow(&self, normal: Vec3, unshadowed: f32, openness: f32) -> [f32; 3] {
        // Light spreads inside snow, so no side of it is dark.
        let direct = unshadowed * (0.5 + 0.45 * normal.dot(self.to_light));
        [direct, (0.35 + 0.65 * openness) * (0.8 + 0.2 * normal.y), 0.0]
    }

    /// The same.
    #[inline(always)]
    fn on_rod(&self, normal: Vec3, gloss: f32, unshadowed: f32, openness: f32) -> [f32; 3] {
        let facing = normal.dot(self.to_light);
        let aim = normal.dot(self.mirroring).max(0.0);
        let squared = |value: f32| value * value;
        let broad = squared(squared(squared(aim)));
        let sharp = squared(squared(squared(broad)));
        // Something glossy mirrors the open sky, whatever is near it.
        let ambient = (openness + (1.0 - openness) * 0.7 * gloss) * (0.78 + 0.22 * normal.y);
        let unshadowed = unshadowed + (1.0 - unshadowed) * 0.45 * gloss;
        [unshadowed * facing.max(0.0), ambient, gloss * unshadowed * (0.12 * broad + 0.88 * sharp)]
    }
}
