use kurbo::{BezPath, Shape};
use scene::frame::Text;

use super::setting::Setting;
use crate::raster::{Area, Field, HALO_GAIN, Ink, Sprite};

pub(super) fn draw(text: &Text, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let to_pixels = setting.view * text.to_pixels;
    let path: BezPath = text.outline.iter().map(|element| to_pixels * element).collect();
    let sigma = if text.glow.alpha > 0.0 { text.glow_radius() * setting.scale() } else { 0.0 };
    let area = Area::covering(path.bounding_box().inset(1.0 + 5.0 * sigma), setting.size);
    let letters = Field::of_fill(path, area);
    if sigma > 0.0 {
        let halo = letters.blurred(sigma as f32);
        lay(Sprite::painted(area, |x, y| Ink::of(text.glow, (HALO_GAIN * halo.at(x, y)).min(1.0))));
    }
    lay(letters.tinted(text.color));
}
