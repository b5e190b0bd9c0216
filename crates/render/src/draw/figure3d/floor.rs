//! The shadow on the ground.

use ifs3d_core::DVec3;
use ifs3d_core::draw::{Model, Picture};
use kurbo::{Point, Rect};
use scene::Color;
use scene::frame::{Figure3d, Floor};

use crate::draw::setting::Setting;
use crate::draw::shading::smoothstep;
use crate::raster::{Area, Field, Sprite};

/// Laid over snow, this gives the blue of its shadows.
const SHADOW: Color = Color::new(0.08, 0.2, 0.55);

/// How dark it is where the light does not reach, and how much darker where the sky does not.
const WITHOUT_LIGHT: f32 = 0.55;
const WITHOUT_SKY: f32 = 0.6;

/// A drift slopes towards the viewer. So it is seen as if from at least this many degrees above.
const LEAST_PITCH: f64 = 12.0;

/// In the figure's radii: where the shadow has faded away, and how soft it is.
const LENGTH: f64 = 2.6;
const SOFTNESS: f64 = 0.008;

pub(super) fn shadow(
    floor: &Floor,
    figure: &Figure3d,
    model: &Model,
    picture: &Picture,
    setting: Setting,
) -> Sprite {
    let (camera, to_pixels) = (figure.camera, setting.view * figure.to_pixels);
    let foot = camera.projection()(floor.foot).0;
    let squashing = libm::sin(camera.pitch.to_radians()).max(libm::sin(LEAST_PITCH.to_radians()));
    let right = camera.to_viewer().matrix3.row(0);
    let away = DVec3::Y.cross(right);

    let length = LENGTH * camera.radius;
    let outline: Vec<_> = floor.outline.iter().map(|&point| setting.view * point).collect();
    let around = Rect::from_center_size(foot, (2.0 * length, 2.0 * length * squashing));
    let area = Area::covering(to_pixels.transform_rect_bbox(around), setting.size)
        .intersection(Area::around(&outline, 0.0, setting.size));
    if area.len() == 0 {
        return Sprite::default();
    }
    let (from_pixels, light) = (to_pixels.inverse(), picture.light());
    let without_light =
        WITHOUT_LIGHT * (1.0 - figure.light.ambient as f32) * figure.light.color.alpha;
    let darkness = |(x, y): (usize, usize)| {
        let offset = from_pixels * Point::new(x as f64 + 0.5, y as f64 + 0.5) - foot;
        let step = right * offset.x + away * (offset.y / squashing);
        let (point, distance) = (floor.foot + step, (step.length() / camera.radius) as f32);
        let direct =
            without_light * (1.0 - light(point)) * smoothstep(LENGTH as f32, 0.3, distance);
        let ambient = WITHOUT_SKY * (1.0 - model.openness(point)) * smoothstep(1.0, 0.3, distance);
        direct + (1.0 - direct) * ambient
    };
    let softness = SOFTNESS * camera.radius * to_pixels.determinant().abs().sqrt();
    // The blur hides that each value stands for several pixels in a row.
    let (step, mut field) = ((1.5 * softness).max(1.0) as usize, Field::new(area));
    for (y, row) in area.rows().zip(field.values.chunks_mut(area.width)) {
        let runs = (area.left + step / 2..).step_by(step).zip(row.chunks_mut(step));
        runs.for_each(|(x, run)| run.fill(darkness((x, y))));
    }
    let mut field = field.blurred(softness as f32);
    let ground = Field::of_polygon(&outline, area);
    field
        .values
        .iter_mut()
        .zip(ground.values)
        .for_each(|(value, coverage)| *value *= coverage.min(1.0));
    field.tinted(SHADOW)
}
