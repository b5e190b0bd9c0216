use ifs_core::rotation;
use kurbo::{Affine, Size, Vec2};

use crate::kinds::{Number, Pair};
use crate::limits;
use crate::time::Track;

/// Scaling and then turning about a point, as a group and the step of a repeat both do.
#[derive(Clone)]
pub(super) struct Pivot {
    pub scale: Track<Vec2>,
    /// Degrees counter-clockwise.
    pub rotation: Track<f64>,
    /// As fractions of the canvas.
    pub about: Track<Vec2>,
}

impl Pivot {
    /// One factor, or one each for x and y. A negative one mirrors.
    pub(super) fn scale_kind() -> Pair {
        Pair::or_one(Number::between(-limits::MAGNIFICATION, limits::MAGNIFICATION))
    }

    /// The transform that also takes `about` to `position`.
    pub(super) fn moved_to(&self, position: Vec2, time: f64, canvas: Size) -> Affine {
        let in_pixels = |share: Vec2| Vec2::new(share.x * canvas.width, share.y * canvas.height);
        let scale = self.scale.at(time);
        // With y down, counter-clockwise is the negative way.
        Affine::translate(in_pixels(position))
            * rotation(-self.rotation.at(time))
            * Affine::scale_non_uniform(scale.x, scale.y)
            * Affine::translate(-in_pixels(self.about.at(time)))
    }

    pub(super) fn most_scale(&self) -> f64 {
        self.scale.extremes().map(|scale| scale.x.abs().max(scale.y.abs())).fold(0.0, f64::max)
    }
}
