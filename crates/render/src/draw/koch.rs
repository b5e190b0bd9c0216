use kurbo::PathEl;
use scene::frame::Koch;

use super::Setting;
use crate::raster::{Area, Field, Sprite};

pub(super) fn draw(koch: &Koch, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let margin = koch.stroke_width / 2.0 + 1.5;
    let outline = koch.curve.outline(koch.depth, koch.to_pixels, setting.canvas().inset(margin));
    let area = Area::around(&outline, margin, setting.size);
    if koch.fill.alpha > 0.0 {
        let path = outline.iter().map(|&point| PathEl::LineTo(point)).chain([PathEl::ClosePath]);
        lay(Field::of_path(path, area).tinted(koch.fill));
    }
    if koch.stroke.alpha > 0.0 && koch.stroke_width > 0.0 {
        lay(Field::of_line(&outline, koch.stroke_width, area).tinted(koch.stroke));
    }
}
