//! From space to the plane of the picture.

use glam::{DAffine3, DMat3, DVec3};
use kurbo::{Point, Rect};

/// At full perspective, the eye is this many of the figure's radii from its pivot.
const NEAREST_EYE: f64 = 2.0;

/// What strays beyond that radius, and up to the eye, is enlarged no further than this.
pub(crate) const MOST_ENLARGEMENT: f64 = 2.5;

/// Where a figure is seen from. The picture's plane has y up, the pivot at its origin, and at the
/// pivot's depth the figure's own units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Turns the figure about y, so that its front moves to the right.
    pub yaw: f64,
    /// A positive one looks down on the figure.
    pub pitch: f64,
    /// From 0, a parallel projection, to 1.
    pub perspective: f64,
    /// What the figure turns about.
    pub pivot: DVec3,
    /// How far the figure reaches from there.
    pub radius: f64,
}

impl Camera {
    /// To the viewer's space: x to the right, y up, z at the viewer, and the pivot at the origin.
    pub fn to_viewer(&self) -> DAffine3 {
        let turn = DMat3::from_rotation_x(self.pitch.to_radians())
            * DMat3::from_rotation_y(self.yaw.to_radians());
        DAffine3::from_mat3(turn) * DAffine3::from_translation(-self.pivot)
    }

    /// Where each point is in the picture's plane, and how much it is enlarged there.
    pub fn projection(&self) -> impl Fn(DVec3) -> (Point, f64) + use<> {
        let (to_viewer, nearness) = (self.to_viewer(), self.nearness());
        move |point| {
            let seen = to_viewer.transform_point3(point);
            let enlargement = (1.0 - nearness * seen.z).max(MOST_ENLARGEMENT.recip()).recip();
            (Point::new(seen.x * enlargement, seen.y * enlargement), enlargement)
        }
    }

    /// The box around some points, in the picture's plane.
    pub fn outline(&self, points: &[DVec3]) -> Rect {
        let project = self.projection();
        let each = points.iter().map(|&point| Rect::from_origin_size(project(point).0, (0.0, 0.0)));
        each.reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    /// One over the eye's distance from the pivot.
    pub(crate) fn nearness(&self) -> f64 {
        self.perspective / (NEAREST_EYE * self.radius)
    }

    /// A camera with no perspective that looks from a direction, which is given as a viewer sees
    /// it: degrees to the right of the viewer, and above.
    #[must_use]
    pub fn looking_from(&self, right: f64, above: f64) -> Self {
        let aside = Self { yaw: -right, pitch: above, ..*self }.to_viewer().matrix3;
        let from = self.to_viewer().matrix3.transpose() * aside.row(2);
        Self {
            yaw: -libm::atan2(from.x, from.z).to_degrees(),
            pitch: libm::asin(from.y.clamp(-1.0, 1.0)).to_degrees(),
            perspective: 0.0,
            ..*self
        }
    }

    /// From the pivot towards the eye.
    pub fn towards_eye(&self) -> DVec3 {
        self.to_viewer().matrix3.row(2)
    }
}
