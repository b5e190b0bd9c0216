//! One way of looking at the figure: the picture's, the light's or the sky's.

use glam::{DAffine3, DMat3, DVec3};
use kurbo::{Affine, Point, Rect};

use crate::bounds::Bounds;
use crate::camera::{Camera, MOST_ENLARGEMENT};

/// How finely an attractor is drawn, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grain {
    /// What is within this of the attractor is drawn. At most 1.
    pub radius: f64,
    /// No point of the attractor is much farther than this from a bead's centre, except where it is
    /// dark, or in a haze. Up to `radius`, that
    /// leaves no holes; half as much is several times the work.
    pub gap: f64,
}

/// *View space* is in pixels, with x to the right, y down, and depth away from the eye. The pivot
/// is at its origin.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub from_world: DAffine3,
    /// Where the pivot is in the grid of pixels.
    pub center: Point,
    /// One over the eye's distance from the pivot.
    pub nearness: f64,
    /// The least and the greatest depth of anything.
    pub depths: [f64; 2],
    /// Pixels to a unit of the world.
    pub scale: f64,
    pub size: [usize; 2],
    pub grain: Grain,
}

impl View {
    /// `to_pixels` starts from the plane of the camera's picture. All that is drawn is in `bounds`.
    pub(super) fn new(
        camera: &Camera,
        bounds: Bounds,
        to_pixels: Affine,
        size: [usize; 2],
        grain: Grain,
    ) -> Self {
        let ([a, b, c, d, e, f], scale) =
            (to_pixels.as_coeffs(), to_pixels.determinant().abs().sqrt());
        let linear = DMat3::from_cols_array(&[a, b, 0.0, c, d, 0.0, 0.0, 0.0, -scale]);
        let from_world = DAffine3::from_mat3(linear) * camera.to_viewer();
        let Bounds { min, max } = bounds.transformed(from_world);
        Self {
            from_world,
            center: Point::new(e, f),
            nearness: camera.nearness() / scale,
            depths: [min.z - 1.0, max.z + 1.0],
            scale,
            size,
            grain,
        }
    }

    /// What perspective enlarges things by at a depth.
    #[inline(always)]
    pub(super) fn enlargement(&self, depth: f64) -> f64 {
        (1.0 + self.nearness * depth).max(MOST_ENLARGEMENT.recip()).recip()
    }

    /// One over that, for beads.
    #[inline(always)]
    pub(super) fn shrinking(&self, depth: f32) -> f32 {
        (1.0 + self.nearness as f32 * depth).max(MOST_ENLARGEMENT.recip() as f32)
    }

    /// The pixels in which a box of view space is seen.
    #[inline(always)]
    pub(super) fn pixels_of(&self, center: DVec3, half_size: DVec3) -> Rect {
        let (min, max) = (center - half_size, center + half_size);
        let (near, far) = (self.enlargement(min.z), self.enlargement(max.z));
        let least = |value: f64| (value * near).min(value * far);
        let most = |value: f64| (value * near).max(value * far);
        Rect::new(least(min.x), least(min.y), most(max.x), most(max.y)) + self.center.to_vec2()
    }

    /// The pixels in which some balls are seen, given their centres and radii in the world.
    pub(super) fn pixels_around(&self, balls: impl Iterator<Item = (DVec3, f64)>) -> Rect {
        let (mut min, mut max) = (DVec3::MAX, DVec3::MIN);
        for (center, radius) in balls {
            let center = self.from_world.transform_point3(center);
            let (enlargement, radius) = (self.enlargement(center.z), radius * self.scale);
            (min, max) = (
                min.min((center - radius) * enlargement),
                max.max((center + radius) * enlargement),
            );
        }
        Rect::new(min.x, min.y, max.x, max.y) + self.center.to_vec2()
    }

    /// From a place in the grid of pixels, and a depth, back to view space.
    #[inline(always)]
    pub(super) fn unproject(&self, [x, y, depth]: [f32; 3]) -> [f32; 3] {
        let shrinking = self.shrinking(depth);
        [(x - self.center.x as f32) * shrinking, (y - self.center.y as f32) * shrinking, depth]
    }
}

/// An affine map in single precision, for what is done to every bead.
#[derive(Clone, Copy)]
pub(super) struct Quick([[f32; 4]; 3]);

impl Quick {
    #[inline(always)]
    pub(super) fn new(map: DAffine3) -> Self {
        let row = |axis: usize| map.matrix3.row(axis).extend(map.translation[axis]);
        Self([row(0).as_vec4().into(), row(1).as_vec4().into(), row(2).as_vec4().into()])
    }

    #[inline(always)]
    pub(super) fn apply(&self, [x, y, z]: [f32; 3]) -> [f32; 3] {
        let [a, b, c] = self.0;
        [
            a[0] * x + a[1] * y + a[2] * z + a[3],
            b[0] * x + b[1] * y + b[2] * z + b[3],
            c[0] * x + c[1] * y + c[2] * z + c[3],
        ]
    }
}
