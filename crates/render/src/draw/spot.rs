//! Painting small round things.

use kurbo::Rect;
use scene::frame::Spot;

use super::setting::Setting;
use crate::raster::{Area, Ink, Sprite};

/// Paints the square `reach` radii about a spot. `paint` gets the offset in radii.
pub(super) fn around(
    spot: &Spot,
    reach: f64,
    setting: Setting,
    paint: impl Fn(f32, f32) -> Ink + Copy + Sync,
) -> Sprite {
    let [a, b, c, d, ..] = setting.view.inverse().as_coeffs();
    let [a, b, c, d] = [a, b, c, d].map(|value| (value / spot.radius.max(1e-6)) as f32);
    let opacity = spot.color.alpha;
    Sprite::computed(
        area_within(spot, reach, 1.0, setting),
        setting.view * spot.center,
        #[inline(always)]
        move |x, y| paint(a * x + c * y, b * x + d * y).faded(opacity),
    )
}

/// The pixels within `reach` radii of a spot, and `margin` pixels more.
pub(super) fn area_within(spot: &Spot, reach: f64, margin: f64, setting: Setting) -> Area {
    setting.area_of(Rect::from_points(spot.center, spot.center).inset(reach * spot.radius), margin)
}

/// Bright in the middle with a long skirt, and exactly 0 from `reach` on, so it has no edge.
#[inline(always)]
pub(super) fn halo(distance_squared: f32, reach: f32, half_width: f32) -> f32 {
    let window = (1.0 - distance_squared / (reach * reach)).max(0.0);
    window * window / (1.0 + distance_squared / (half_width * half_width))
}
