use kurbo::PathEl;
use scene::frame::Koch;

use super::setting::Setting;
use crate::raster::{Area, Field, Sprite};

pub(super) fn draw(koch: &Koch, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let (to_pixels, width) = (setting.view * koch.to_pixels, koch.stroke_width * setting.scale());
    let margin = width / 2.0 + 1.5;
    let view = setting.surface().inset(margin);
    let mut outline = koch.curve.outline(koch.depth, to_pixels, view);
    let area = Area::around(&outline, margin, setting.size);
    if koch.fill.alpha > 0.0 {
        let path = outline.iter().map(|&point| PathEl::LineTo(point)).chain([PathEl::ClosePath]);
        lay(Field::of_fill(path, area).tinted(koch.fill));
    }
    if koch.stroke.alpha > 0.0 && width > 0.0 && koch.drawn > 0.0 {
        if koch.drawn < 1.0 {
            outline = koch.curve.outline_until(koch.drawn, koch.depth, to_pixels, view);
        }
        lay(Field::of_line(&outline, width, area).tinted(koch.stroke));
    }
}
