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
            Paint::ByHeight(stops, _) | Paint::ByDensity(stops) => ramp = ramp_of(stops),
            Paint::Solid(_) => {}
            _ => crate::pinned::no_other_variant(),
        }
        Self { paint, tags, ramp }
    }

    /// The colour of the whole figure, if it has only one.
    pub(super) fn only_color(&self) -> Option<Color> {
        if let Paint::Solid(color) = *self.paint { Some(color) } else { None }
    }

    /// The colour of a mark. `rank` tells how dense the attractor is there, if that matters.
    #[inline(always)]
    pub(super) fn color(&self, at: Point, tag: Tag, rank: impl FnOnce() -> f32) -> Color {
        match self.paint {
            Paint::Solid(color) => *color,
            Paint::ByHeight(_, to_height) => self.along((*to_height * at).y as f32),
            Paint::ByDensity(_) => self.along(rank()),
            Paint::ByMap(_) | Paint::ByAddress(_) => Color::from_premultiplied_lms(tag),
            _ => crate::pinned::no_other_variant(),
        }
    }

    /// The gradient's colour, from 0 to 1.
    #[inline(always)]
    fn along(&self, position: f32) -> Color {
        self.ramp[((position * RAMP_STEPS as f32 + 0.5) as u32 as usize).min(RAMP_STEPS)]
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
        if let Some(color) = self.only_color() {
            fill(colors, color);
        } else if let Some(tags) = band.tags(y) {
            simd::vectorized!(for x in 0..width {
                [reds[x], greens[x], blues[x]] = Color::from_premultiplied_lms(tags[x]).rgb;
                alphas[x] = (tags[x][3] / masses[x].max(1e-30)).clamp(0.0, 1.0);
            });
        } else if let Paint::ByHeight(_, to_height) = *self.paint {
            let to_height = to_height.pre_scale((factor as f64).recip());
            let first = to_height * Point::new(band.area.left as f64 + 0.5, y as f64 + 0.5);
            let (start, slope) = (first.y as f32, to_height.as_coeffs()[1] as f32);
            // Unless the figure is turned, the whole row is at one height.
            if slope == 0.0 {
                return fill(colors, self.along(start));
            }
            for x in 0..width {
                Color { rgb: [reds[x], greens[x], blues[x]], alpha: alphas[x] } =
                    self.along(start + slope * x as f32);
            }
        } else if let Some(ranks) = ranks {
            for x in 0..width {
                Color { rgb: [reds[x], greens[x], blues[x]], alpha: alphas[x] } =
                    self.along(ranks.of(masses[x]));
            }
        }
    }
}

/// [`Color::along`] at every step, with each stop brought into Oklab only once.
fn ramp_of(stops: &[Color]) -> Vec<Color> {
    let roots: Vec<_> = stops.iter().map(|stop| stop.to_premultiplied_lms()).collect();
    let color = |step: usize| {
        let position = step as f32 / RAMP_STEPS as f32;
        let place = position * stops.len().saturating_sub(1) as f32;
        let (stop, share) = (place as usize, place.fract());
        match roots[stop..] {
            [from, to, ..] if share > 0.0 && from != to => {
                Color::from_premultiplied_lms(std::array::from_fn(|i| {
                    from[i] + (to[i] - from[i]) * share
                }))
            }
            _ => Color::along(stops, position),
        }
    };
    (0..=RAMP_STEPS).map(color).collect()
}

fn fill(colors: &mut Colors, Color { rgb: [red, green, blue], alpha }: Color) {
    colors.iter_mut().zip([red, green, blue, alpha]).for_each(|(plane, value)| plane.fill(value));
}
