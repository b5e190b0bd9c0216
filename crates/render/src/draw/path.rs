//! Paths and their brushes.

use kurbo::{Affine, BezPath, Shape};
use scene::Color;
use scene::frame::{Brush, Path};
use tiny_skia::{GradientStop, LinearGradient, Pixmap, RadialGradient, Shader, SpreadMode};

use super::setting::Setting;
use crate::raster::{Area, Field, Pen, Sprite, byte};

/// `tiny-skia` blends stops in sRGB. This many from each of ours to the next follow Oklab closely.
const STOPS_PER_STOP: usize = 16;

pub(super) fn draw(path: &Path, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let outline: BezPath = setting.view * path.to_pixels * &*path.outline;
    let area = |margin: f64| Area::covering(outline.bounding_box().inset(margin), setting.size);
    if let Some(brush) = &path.fill {
        lay(painted(&Field::of_fill(&outline, area(1.0)), brush, setting.view));
    }
    if let Some(stroke) = path.stroke.as_ref().filter(|stroke| stroke.width > 0.0) {
        let scale = setting.scale();
        let pen = Pen {
            width: stroke.width * scale,
            dash: stroke.dash.map(|lengths| lengths.map(|length| length * scale)),
            dash_offset: stroke.dash_offset * scale,
        };
        let coverage = Field::of_stroke(&outline, pen, area(pen.width / 2.0 + 1.0));
        lay(painted(&coverage, &stroke.brush, setting.view));
    }
}

fn painted(coverage: &Field, brush: &Brush, view: Affine) -> Sprite {
    let area = coverage.area;
    let in_area = |to_pixels: &Affine| {
        let transform = (view * *to_pixels).then_translate(-area.rect().origin().to_vec2());
        let [a, b, c, d, e, f] = transform.as_coeffs().map(|value| value as f32);
        tiny_skia::Transform::from_row(a, b, c, d, e, f)
    };
    let (zero, pad) = (tiny_skia::Point::zero(), SpreadMode::Pad);
    let (stops, shader) = match brush {
        Brush::Solid(color) => return coverage.tinted(*color),
        Brush::Linear(stops, to_pixels) => {
            let end = tiny_skia::Point::from_xy(1.0, 0.0);
            (stops, LinearGradient::new(zero, end, in_oklab(stops), pad, in_area(to_pixels)))
        }
        Brush::Radial(stops, to_pixels) => (
            stops,
            RadialGradient::new(zero, 0.0, zero, 1.0, in_oklab(stops), pad, in_area(to_pixels)),
        ),
        _ => crate::pinned::no_other_variant(),
    };
    // A gradient with no extent has no direction either, and is its middle colour.
    let Some(colors) = shader.and_then(|shader| shade(shader, area)) else {
        return coverage.tinted(Color::along(stops, 0.5));
    };
    Sprite::by_rows(area, |y, row| {
        let colors = &colors.as_chunks::<4>().0[(y - area.top) * area.width..];
        for (pixel, (&[red, green, blue, alpha], covered)) in
            row.iter_mut().zip(colors.iter().zip(coverage.row(y)))
        {
            *pixel = [red, green, blue, byte(covered * f32::from(alpha) / 255.0)];
        }
    })
}

/// Evenly spaced stops that look, when blended in sRGB, as these do in Oklab.
pub(crate) fn dense_stops(stops: &[Color]) -> Vec<Color> {
    let steps = STOPS_PER_STOP * stops.len().saturating_sub(1).max(1);
    let stop = |step: usize| {
        let position = step as f32 / steps as f32;
        let color = Color::along(stops, position);
        // A transparent stop has no hue of its own, and would tint its side towards black.
        let inside = Color::along(stops, (position + 1e-3).min(1.0 - 1e-3));
        Color { rgb: if color.alpha > 0.0 { color } else { inside }.rgb, ..color }
    };
    (0..=steps).map(stop).collect()
}

fn in_oklab(stops: &[Color]) -> Vec<GradientStop> {
    let stops = dense_stops(stops);
    let stop = |(step, color): (usize, &Color)| {
        let [red, green, blue] = color.rgb.map(byte);
        GradientStop::new(
            step as f32 / (stops.len() - 1) as f32,
            tiny_skia::Color::from_rgba8(red, green, blue, byte(color.alpha)),
        )
    };
    stops.iter().enumerate().map(stop).collect()
}

/// The shader's colour at each pixel of an area, with straight alpha.
fn shade(shader: Shader<'_>, area: Area) -> Option<Vec<u8>> {
    let mut pixmap = Pixmap::new(area.width as u32, area.height as u32)?;
    let whole = tiny_skia::Rect::from_xywh(0.0, 0.0, area.width as f32, area.height as f32)?;
    let paint = tiny_skia::Paint { shader, anti_alias: false, ..Default::default() };
    pixmap.fill_rect(whole, &paint, tiny_skia::Transform::identity(), None);
    Some(pixmap.take_demultiplied())
}
