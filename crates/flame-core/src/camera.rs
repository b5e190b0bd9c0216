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
