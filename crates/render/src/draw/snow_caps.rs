//! Snow on the upper edges of letters, shapes and pictures.
//!
//! A *ledge* is an edge that faces upwards, and counts for more the nearer it is to level. Blurred,
//! the ledges are mounds, and the snow is wherever those are above some height. So it thins out on a
//! slope, and rounds off at an end. Chosen by eye.

use scene::frame::SnowCover;

use super::setting::Setting;
use super::shading::{WHITE, tint};
use crate::raster::{Area, Field, Ink, Sprite};

/// In depths of the snow: the blur's standard deviation, and how far the mounds are raised.
const SOFTNESS: f32 = 0.38;
const LIFT: f32 = 0.3;

/// A ledge with a roof within so many depths above it gets only this share of the snow.
const SHELTERING: f32 = 6.0;
const SHELTERED: f32 = 0.55;

/// The height at which snow begins, where a long, level ledge's mound has 1; and how much that varies.
const LEVEL: f32 = 0.36;
const LUMPINESS: f32 = 0.11;

/// Thinner snow than so many pixels is drawn that thick, and fainter.
const LEAST_DEPTH: f32 = 1.5;

const IN_SHADE: [f32; 3] = [0.66, 0.76, 0.92];

/// `beneath` is the picture of what it lies on.
pub(super) fn draw(cover: &SnowCover, beneath: &Sprite, setting: Setting) -> Sprite {
    let own_depth = (cover.depth * setting.scale()) as f32;
    let (depth, opacity) = (own_depth.max(LEAST_DEPTH), (own_depth / LEAST_DEPTH).min(1.0));
    let area = Area::covering(beneath.area().rect().inset(2.0 * f64::from(depth)), setting.size);
    if beneath.len() == 0 || area.len() == 0 {
        return Sprite::of_pixels(Area::whole([0, 0]), Vec::new());
    }
    let sigma = SOFTNESS * depth;
    let (mounds, to_height) = (
        ledges_of(beneath, area, SHELTERING * depth).blurred(sigma),
        sigma * std::f32::consts::TAU.sqrt(),
    );
    let height = |x: usize, y: f32| {
        let rows = area.rows();
        let at = |y: f32| if rows.contains(&(y as usize)) { mounds.at(x, y as usize) } else { 0.0 };
        let y = y + LIFT * depth;
        to_height * (at(y.floor()) + (at(y.floor() + 1.0) - at(y.floor())) * y.fract())
    };
    let origin = (setting.view * cover.origin).x as f32;
    let level = |x: usize| {
        let along = (x as f32 - origin) / depth;
        LEVEL + LUMPINESS * (0.6 * libm::sinf(1.3 * along) + 0.4 * libm::sinf(2.9 * along + 1.0))
    };
    let levels: Vec<_> = area.columns().map(level).collect();
    Sprite::painted(area, |x, y| {
        let excess = height(x, y as f32) - levels[x - area.left];
        let rise = (height(x, y as f32 + 1.0) - height(x, y as f32 - 1.0)) / 2.0;
        let [left, right] = [x.max(area.left + 1) - 1, (x + 1).min(area.columns().end - 1)];
        let run = (height(right, y as f32) - height(left, y as f32)) / 2.0;
        let slope = (rise * rise + run * run).sqrt().max(1e-4);
        // Its top faces the sky and is white, and its underside is in shade.
        let light = (1.0 + 0.6 * rise * depth).clamp(0.0, 1.0);
        Ink::new(tint(IN_SHADE, WHITE, light), opacity * (0.5 + excess / slope).clamp(0.0, 1.0))
    })
}

fn ledges_of(picture: &Sprite, area: Area, sheltering: f32) -> Field {
    let own = picture.area();
    let alpha = |x: usize, y: usize| {
        let is_inside = own.columns().contains(&x) && own.rows().contains(&y);
        if is_inside { f32::from(picture.row(y)[x - own.left][3]) / 255.0 } else { 0.0 }
    };
    // For each column, the y of the last underside.
    let (mut ledges, mut roofs) = (Field::new(area), vec![f32::MIN; own.width]);
    // The canvas's own upper edge is no ledge.
    for y in own.rows().filter(|&y| y > 0) {
        for x in own.columns() {
            let rise = (alpha(x, y) - alpha(x, y - 1)).max(0.0);
            let across = |y| (alpha(x + 1, y) - alpha(x.saturating_sub(1), y)) / 2.0;
            let run = (across(y) + across(y - 1)) / 2.0;
            let levelness = rise * rise / (rise * rise + run * run + 1e-6);
            let roof = &mut roofs[x - own.left];
            let share = if y as f32 - *roof < sheltering { SHELTERED } else { 1.0 };
            ledges.values[(y - area.top) * area.width + x - area.left] = rise * levelness * share;
            if alpha(x, y - 1) >= 0.5 && alpha(x, y) < 0.5 {
                *roof = y as f32;
            }
        }
    }
    ledges
}
