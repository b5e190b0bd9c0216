use kurbo::{Point, Rect};
use scene::frame::Ground;

use super::setting::Setting;
use super::shading::tint;
use crate::raster::{Area, Ink, Sprite};

/// What snow's colour is multiplied by where only the sky lights it.
const SHADE: [f32; 3] = [0.56, 0.66, 0.86];

/// How shaded the furthest drift is at its crest, and how much more any is far down its slope.
const SHADE_OF_DISTANCE: f32 = 0.42;
const SHADE_OF_DEPTH: f32 = 0.62;

/// Half of a slope's shade is reached at this share of the ground's height below its crest.
const HALF_SHADED_DEPTH: f32 = 0.42;

/// The ground fills the bottom of the canvas as it lies in its group, and ends where that does.
pub(super) fn draw(ground: &Ground, setting: Setting) -> Sprite {
    let Area { width, height, .. } = setting.output;
    let crests: Vec<_> = ground.crests.iter().map(|crest| by_column(crest, width)).collect();
    let top = crests.iter().flatten().copied().fold(height as f32, f32::min);
    let half_shaded = (HALF_SHADED_DEPTH * (height as f32 - top)).max(1.0);
    let lit = ground.color.rgb;
    let shaded = std::array::from_fn(|i| lit[i] * SHADE[i]);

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
            // Bright along the crest and bluer down the slope; drifts further back are bluer still.
            let distance = 1.0 - (index + 1) as f32 / crests.len() as f32;
            let shade = SHADE_OF_DISTANCE * distance
                + SHADE_OF_DEPTH * depth.max(0.0) / (depth.max(0.0) + half_shaded);
            let coverage = depth * scale + 0.5 * (1.0 - scale);
            Ink::new(tint(lit, shaded, shade), coverage.clamp(0.0, 1.0)).over(below)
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
