//! Colours for pixels and for marks, by any of the ways a figure can be painted.

use std::sync::LazyLock;

use ifs_core::Tag;
use kurbo::Point;
use scene::Color;
use scene::frame::Paint;

const RAMP_STEPS: usize = 512;
const ENCODING_STEPS: usize = 1024;

/// sRGB's transfer curve by the square root of the light, in which it is nearly straight.
static ENCODING: LazyLock<[f32; ENCODING_STEPS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|step| Color::encode((step as f32 / ENCODING_STEPS as f32).powi(2)))
});

/// A [`Paint`], made quick to look up.
pub(super) struct Colorist<'a> {
    pub paint: &'a Paint,
    /// Each map's colour, in a form that blends in Oklab.
    pub tags: Vec<Tag>,
    ramp: Vec<Color>,
    encoding: &'static [f32; ENCODING_STEPS + 1],
}

impl<'a> Colorist<'a> {
    pub(super) fn new(paint: &'a Paint) -> Self {
        let (mut tags, mut ramp) = (Vec::new(), Vec::new());
        match paint {
            Paint::ByMap(colors) | Paint::ByAddress(colors) => {
                tags.extend(colors.iter().map(|color| color.to_oklab()))
            }
            Paint::ByHeight(stops, _) | Paint::ByDensity(stops) => {
                ramp.extend(
                    (0..=RAMP_STEPS)
                        .map(|step| Color::along(stops, step as f32 / RAMP_STEPS as f32)),
                );
            }
            _ => {}
        }
        Self { paint, tags, ramp, encoding: &ENCODING }
    }

    /// The colour at a pixel. `tag` is the sum of the tags that fell there, of total weight
    /// `mass`; `rank` tells how dense it is there. Each is only asked for if it matters.
    #[inline(always)]
    pub(super) fn color(
        &self,
        at: Point,
        tag: impl FnOnce() -> (Tag, f32),
        rank: impl FnOnce() -> f32,
    ) -> Color {
        let along = |position: f32| {
            self.ramp[((position * RAMP_STEPS as f32 + 0.5) as usize).min(RAMP_STEPS)]
        };
        match self.paint {
            Paint::Solid(color) => *color,
            Paint::ByHeight(_, to_height) => along((*to_height * at).y as f32),
            Paint::ByDensity(_) => along(rank()),
            _ => {
                let (tag, mass) = tag();
                let step =
                    |light: f32| (light.max(0.0).sqrt() * ENCODING_STEPS as f32 + 0.5) as usize;
                let rgb = Color::oklab_to_linear(tag)
                    .map(|light| self.encoding[step(light).min(ENCODING_STEPS)]);
                Color { rgb, alpha: (tag[3] / mass.max(1e-30)).clamp(0.0, 1.0) }
            }
        }
    }
}
