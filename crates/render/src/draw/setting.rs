//! Where, and how well, things are drawn.

use kurbo::{Affine, Rect};
use scene::frame::{Glow, Group};

use crate::raster::Area;

/// How exactly attractors are sampled. It changes their sharpness, not their brightness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quality {
    /// For previews.
    Draft,
    /// For finished pictures. It aims at about one level in 255 from the exact picture.
    #[default]
    Normal,
    /// For print.
    High,
    /// For following a drag: a draft in which a small figure's tone is only about right.
    Sketch,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Setting {
    /// Of the surface that is drawn on, in pixels.
    pub size: [usize; 2],
    /// Where the finished picture lies on the surface: all of it, unless there is a bleed.
    pub output: Area,
    /// From the pixels that elements speak of to the surface's: the groups' transforms.
    pub view: Affine,
    pub quality: Quality,
    /// Whether a blur or a halo will hide some of the sampler's error.
    pub is_blurred: bool,
}

impl Setting {
    pub(crate) fn new(size: [usize; 2], quality: Quality) -> Self {
        Self { size, output: Area::whole(size), view: Affine::IDENTITY, quality, is_blurred: false }
    }

    /// Inside a group with this transform.
    pub(crate) fn transformed(self, transform: Affine) -> Self {
        Self { view: self.view * transform, ..self }
    }

    /// For the items of a group with a glow or a blur. `self` is inside its transform already.
    pub(crate) fn under_effects(self, group: &Group) -> Self {
        // A wider or fainter halo is too thin behind the figure to hide anything.
        const WIDEST_HALO: f64 = 1.0 / 30.0;
        const LEAST_STRENGTH: f64 = 0.7;
        let widest = WIDEST_HALO * self.output.width.min(self.output.height) as f64;
        let hides_error = |glow: Glow| {
            f64::from(glow.own_colors) * glow.strength >= LEAST_STRENGTH
                && glow.radius * self.scale() <= widest
        };
        let is_blurred = self.is_blurred
            || group.blur * self.scale() >= 1.0
            || group.glow.is_some_and(hides_error);
        Self { is_blurred, ..self.with_bleed() }
    }

    /// With a *bleed*: a border beyond the finished picture, from which a blur can spread into it.
    /// Its width is the same for every blur, so that a figure's tone, which goes by what is in
    /// view, does not change with the radius.
    fn with_bleed(self) -> Self {
        const LEAST_BLEED: usize = 64;
        if self.output != Area::whole(self.size) {
            return self;
        }
        // A whole number of the dither's tiles, so that it falls on the same pixels.
        let bleed = (self.size[0].max(self.size[1]) / 8).max(LEAST_BLEED).next_multiple_of(4);
        Self {
            size: self.size.map(|side| side + 2 * bleed),
            output: Area { left: bleed, top: bleed, ..self.output },
            view: self.view.then_translate((bleed as f64, bleed as f64).into()),
            ..self
        }
    }

    /// What the view multiplies widths and radii by.
    pub(crate) fn scale(self) -> f64 {
        self.view.determinant().abs().sqrt()
    }

    pub(crate) fn surface(self) -> Rect {
        Area::whole(self.size).rect()
    }

    /// The pixels that a rectangle touches once it is through the view, with a margin in pixels.
    pub(super) fn area_of(self, rect: Rect, margin: f64) -> Area {
        Area::covering(self.view.transform_rect_bbox(rect).inset(margin), self.size)
    }
}
