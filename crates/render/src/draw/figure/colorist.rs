//! Colours for pixels and for marks, by any of the ways a figure can be painted.

use ifs_core::Tag;
use kurbo::Point;
use scene::Color;
use scene::frame::Paint;

use super::bands::Band;
use super::ranks::Ranks;

const RAMP_STEPS: usize = 512;

/// A row of colours: its reds, greens, blues and alphas.
pub(super) type Colors = [Vec<f32>; 4];

/// A [`Paint`], made quick to look up.
pub(super) struct Colorist<'a> {
    paint: &'a Paint,
    /// Each map's colour, in a form that blends in Oklab.
    pub tags: Vec<Tag>,
    ramp: Vec<Color>,
}

impl<'a> Colorist<'a> {
    pub(super) fn new(paint: &'a Paint) -> Self {
        let (mut tags, mut ramp) = (Vec::new(), Vec::new());
        match paint {
            Paint::ByMap(colors) | Paint::ByAddress(colors) => {
                tags.extend(colors.iter().map(|color| color.to_premultiplied_lms()));
            }
            Paint::ByHeight(stops, _) | Paint::ByDensity(stops) => {
                ramp.extend(
                    (0..=RAMP_STEPS)
                        .map(|step| Color::along(stops, step as f32 / RAMP_STEPS as f32)),
                );
            }
            Paint::Solid(_) => {}
            _ => crate::pinned::no_other_variant(),
        }
        Self { paint, tags, ramp }
    }

    /// The colour of a mark. `rank` tells how dense the attractor is there, if that matters.
    #[inline(always)]
    pub(super) fn color(&self, at: Point, tag: Tag, rank: impl FnOnce() -> f32) -> Color {
        let along = |position: f32| {
            self.ramp[((position * RAMP_STEPS as f32 + 0.5) as u32 as usize).min(RAMP_STEPS)]
        };
        match self.paint {
            Paint::Solid(color) => *color,
            Paint::ByHeight(_, to_height) => along((*to_height * at).y as f32),
            Paint::ByDensity(_) => along(rank()),
            Paint::ByMap(_) | Paint::ByAddress(_) => Color::from_premultiplied_lms(tag),
            _ => crate::pinned::no_other_variant(),
        }
    }

    /// The colours of row `y` of a grid that is `factor` times as fine as the canvas.
    pub(super) fn color_row(
        &self,
        band: &Band<'_>,
        ranks: Option<&Ranks>,
        y: usize,
        factor: usize,
        colors: &mut Colors,
    ) {
        let (masses, width) = (band.masses(y), band.area.width);
        let [reds, greens, blues, alphas] = colors.each_mut().map(|plane| &mut plane[..width]);
        if let Paint::Solid(Color { rgb: [red, green, blue], alpha }) = *self.paint {
            [(reds, red), (greens, green), (blues, blue), (alphas, alpha)]
                .into_iter()
                .for_each(|(plane, value)| plane.fill(value));
        } else if let Some(tags) = band.tags(y) {
            simd::vectorized!(for x in 0..width {
                [reds[x], greens[x], blues[x]] = Color::from_premultiplied_lms(tags[x]).rgb;
                alphas[x] = (tags[x][3] / masses[x].max(1e-30)).clamp(0.0, 1.0);
            });
        } else {
            let (left, size) = (band.area.left, (factor as f64).recip());
            for x in 0..width {
                let at = Point::new(((left + x) as f64 + 0.5) * size, (y as f64 + 0.5) * size);
                Color { rgb: [reds[x], greens[x], blues[x]], alpha: alphas[x] } =
                    self.color(at, Tag::default(), || {
                        ranks.map_or(0.0, |ranks| ranks.of(masses[x]))
                    });
            }
        }
    }
}
