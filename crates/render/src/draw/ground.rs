use kurbo::{Point, Rect};
use scene::frame::Ground;

use super::setting::Setting;
use super::shading::tint;
use crate::raster::{Ink, Sprite};

/// What snow's colour is multiplied by where only the sky lights it.
const SHADE: [f32; 3] = [0.56, 0.66, 0.86];

/// How shaded the furthest drift is at its crest, and how much more any is far down its slope.
const SHADE_OF_DISTANCE: f32 = 0.42;
const SHADE_OF_DEPTH: f32 = 0.62;

/// Half of a slope's shade is reached at this share of the ground's height below its crest.
const HALF_SHADED_DEPTH: f32 = 0.42;

/// A drift is bright along its crest and bluer down its slope. Those further back are bluer still.
pub(crate) struct Shading {
    lit: [f32; 3],
    shaded: [f32; 3],
    drifts: usize,
    /// The depth below a crest, in pixels, at which a slope has half of its shade.
    half_shaded: f32,
}

impl Shading {
    /// `height` is that of the highest crest, in pixels.
    pub(crate) fn new(ground: &Ground, height: f32) -> Self {
        let lit = ground.color.rgb;
        let shaded = std::array::from_fn(|i| lit[i] * SHADE[i]);
        Self {
            lit,
            shaded,
            drifts: ground.crests.len(),
            half_shaded: (HALF_SHADED_DEPTH * height).max(1.0),
        }
    }

    /// How much of its shade a slope has at a depth: 0 at the crest, and towards 1 far below.
    fn descent(&self, depth: f32) -> f32 {
        depth.max(0.0) / (depth.max(0.0) + self.half_shaded)
    }

    /// The depth at which a slope has this much of its shade.
    pub(crate) fn depth_of(&self, descent: f32) -> f32 {
        self.half_shaded * descent / (1.0 - descent)
    }

    /// Drifts are counted from the back.
    pub(crate) fn color(&self, drift: usize, descent: f32) -> [f32; 3] {
        let distance = 1.0 - (drift + 1) as f32 / self.drifts as f32;
        tint(self.lit, self.shaded, SHADE_OF_DISTANCE * distance + SHADE_OF_DEPTH * descent)
    }
}

/// The ground fills the bottom of the canvas as it lies in its group, and ends where that does.
pub(super) fn draw(ground: &Ground, setting: Setting) -> Sprite {
    let [width, height] = [ground.canvas.width, ground.canvas.height].map(|side| side as usize);
    let crests: Vec<_> = ground.crests.iter().map(|crest| by_column(crest, width)).collect();
    let top = crests.iter().flatten().copied().fold(height as f32, f32::min);
    let shading = Shading::new(ground, height as f32 - top);

    let extent = Rect::new(0.0, top.into(), width as f64, height as f64);
    let (from_surface, scale) = (setting.view.inverse(), setting.scale() as f32);
    // A bleed repeats the nearest pixel of the picture, so that a blur does not fade the edges.
    let centers = setting.output.rect().inset(-0.5);
    let bleed = setting.output.left as f64;
    Sprite::painted(setting.area_of(extent, bleed), |x, y| {
        let x = (x as f64 + 0.5).clamp(centers.x0, centers.x1);
        let at = from_surface * Point::new(x, (y as f64 + 0.5).clamp(centers.y0, centers.y1));
        let drift = |below: Ink, (index, crest): (usize, &Vec<f32>)| {
            // Of the pixel's lower edge.
            let depth = at.y as f32 + 0.5 - interpolate(crest, at.x as f32 - 0.5);
            let coverage = depth * scale + 0.5 * (1.0 - scale);
            Ink::new(shading.color(index, shading.descent(depth)), coverage.clamp(0.0, 1.0))
                .over(below)
        };
        let inside = at.x.min(extent.x1 - at.x).min(extent.y1 - at.y) as f32;
        let opacity = ground.color.alpha * (inside * scale + 0.5).clamp(0.0, 1.0);
        crests.iter().enumerate().fold(Ink::default(), drift).faded(opacity)
    })
}

/// A crest's y at the middle of each column of pixels.
fn by_column(crest: &[f32], width: usize) -> Vec<f32> {
    let place = |x: usize| (x as f32 + 0.5) / width as f32 * crest.len().saturating_sub(1) as f32;
    (0..width).map(|x| interpolate(crest, place(x))).collect()
}

/// The value at a fractional index, or at the nearer end.
fn interpolate(values: &[f32], place: f32) -> f32 {
    let Some(last) = values.len().checked_sub(1) else { return f32::MAX };
    let index = (place as usize).min(last);
    let share = (place - index as f32).clamp(0.0, 1.0);
    values[index] + (values[(index + 1).min(last)] - values[index]) * share
}
