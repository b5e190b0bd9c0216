//! Which part of its plane a flame's picture shows.

use ifs_core::rotation;
use kurbo::{Affine, Rect};

/// A window on a flame's plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// What is seen, once the plane is turned.
    pub window: Rect,
    /// How far the plane is turned about the window's centre, in counter-clockwise degrees.
    pub rotate: f64,
}

impl Camera {
    /// The turn of the plane.
    pub fn turn(&self) -> Affine {
        let center = self.window.center().to_vec2();
        Affine::translate(center) * rotation(self.rotate) * Affine::translate(-center)
    }

    /// From the flame's plane to a picture of this size that just holds the window.
    pub fn to_pixels(&self, size: [u32; 2]) -> Affine {
        let [width, height] = size.map(f64::from);
        let scale = (width / self.window.width()).min(height / self.window.height());
        Affine::translate((width / 2.0, height / 2.0))
            * Affine::scale_non_uniform(scale, -scale)
            * Affine::translate(-self.window.center().to_vec2())
            * self.turn()
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self { window: Rect::new(-1.0, -1.0, 1.0, 1.0), rotate: 0.0 }
    }
}

/// Where a flame in space is seen from, as in Apophysis 7X. The [`Camera`] then looks at the plane
/// that this projects it on. By default it is seen from straight above.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Viewpoint {
    /// Degrees that the flame is first turned by, counter-clockwise in its own plane.
    pub yaw: f64,
    /// Degrees that its right side is then lowered by.
    pub bank: f64,
    /// Degrees that it is then tipped back by. At 90 its plane is seen from the edge.
    pub pitch: f64,
    /// The height of the point that it turns about.
    pub height: f64,
    /// One over the camera's distance from that point. At 0 the projection is parallel.
    pub perspective: f64,
    /// Blurs a point the more, the nearer or further it is than that point.
    pub depth_blur: f64,
    /// As in JWildfire: nothing behind the camera is seen, and only what is further is blurred.
    pub is_one_sided: bool,
}

impl Viewpoint {
    /// Whether it leaves every point where it is.
    pub fn is_from_above(&self) -> bool {
        [self.yaw, self.bank, self.pitch, self.perspective, self.depth_blur] == [0.0; 5]
    }
}
