//! A figure's maps. Each has a frame, which is where it takes the figure's own box.

use edit::{FigureDescription, Intent, KeyDescription, MapsDescription};
use kurbo::{Affine, Point, Rect, Vec2};
use scene::Color;
use serde_json::Value as Json;

use super::held::{Held, corners, key_of};
use super::plan::Plan;
use crate::messages::{Drag, Grip, Outcome};

/// For maps that have no colours of their own.
const INKS: [&str; 8] =
    ["#ff7b72", "#58b6ff", "#ffd24a", "#c792ff", "#4fe0c4", "#ff9f45", "#ff8fd0", "#b5e853"];

pub(super) const GONE: &str = "That map is no longer in the figure.";

/// A figure's plane.
pub(super) struct Plane<'a> {
    maps: &'a MapsDescription,
    base: Rect,
    to_canvas: Affine,
}

fn transform([a, b, c, d, e, f]: [f64; 6]) -> Affine {
    Affine::new([a, c, b, d, e, f])
}

fn coefficients(transform: Affine) -> [f64; 6] {
    let [a, c, b, d, e, f] = transform.as_coeffs();
    [a, b, c, d, e, f]
}

impl<'a> Plane<'a> {
    pub(super) fn of(figure: &'a FigureDescription) -> Option<Self> {
        let maps = figure.maps.as_ref()?;
        let [x0, y0, x1, y1] = maps.frame.bounds;
        let to_canvas = Affine::new(maps.frame.to_canvas) * Affine::new(maps.frame.to_pixels);
        Some(Self { maps, base: Rect::new(x0, y0, x1, y1), to_canvas })
    }

    fn map(&self, index: usize) -> Option<Affine> {
        Some(transform(self.maps.each.get(index)?.coefficients))
    }

    /// On the canvas. The first two corners are those of its foot.
    pub(super) fn frame(&self, index: usize) -> Option<[Point; 4]> {
        Some(corners(self.base, self.to_canvas * self.map(index)?))
    }

    fn foot(&self) -> Point {
        Point::new(self.base.center().x, self.base.y0)
    }
}

pub(super) fn plan(layer: &Held<'_>, index: usize, drag: &Drag) -> Outcome<Plan> {
    let figure = layer.document.figure(layer.id, layer.time).ok_or(GONE)?;
    let plane = Plane::of(&figure).ok_or(GONE)?;
    let (old, shift) = (plane.map(index).ok_or(GONE)?, drag.shift_in(plane.to_canvas));
    let (pivot, size) = (old * plane.foot(), plane.base.size());
    let on_canvas = plane.to_canvas * pivot;
    // Its foot stays, while the image of one axis gains this much.
    let pulled = |across: Vec2, up: Vec2| {
        let [a, b, c, d, ..] = old.as_coeffs();
        let linear = [a + across.x, b + across.y, c + up.x, d + up.y, pivot.x, pivot.y];
        Affine::new(linear).pre_translate(-plane.foot().to_vec2())
    };
    let new = match drag.grip {
        Grip::Scale => old.then_scale_about(drag.factor_about(on_canvas), pivot),
        Grip::Turn => {
            let sense = plane.to_canvas.determinant().signum();
            old.then_rotate_about(sense * drag.angle_about(on_canvas), pivot)
        }
        Grip::Side => pulled(shift / (size.width / 2.0), Vec2::ZERO),
        Grip::Top => pulled(Vec2::ZERO, shift / size.height),
        _ => old.then_translate(shift),
    };
    let intent =
        Intent::MoveMap { layer: layer.id, map: index, time: layer.time, to: coefficients(new) };
    Ok(Plan { intents: vec![intent], steadying: layer.steadying(), ..Plan::default() })
}

/// The coefficients of a map whose copy lies on the other side of the figure's upright axis.
pub(super) fn mirrored(layer: &Held<'_>, index: usize) -> Outcome<[f64; 6]> {
    let figure = layer.document.figure(layer.id, layer.time).ok_or(GONE)?;
    let plane = Plane::of(&figure).ok_or(GONE)?;
    // A figure that stands near the origin, as a fern does, has its axis there.
    let middle = plane.base.center().x;
    let axis = if middle.abs() < plane.base.width() / 4.0 { 0.0 } else { middle };
    let mirror = Affine::reflect((axis, 0.0), (0.0, 1.0));
    Ok(coefficients(mirror * plane.map(index).ok_or(GONE)?))
}

/// For each map, the colour that it has in the picture, or else one that tells it from the others.
pub(crate) fn colors_of_maps(figure: &FigureDescription, keys: &[KeyDescription]) -> Vec<String> {
    let value =
        |name: &str| key_of(keys, name).and_then(|key| key.value.clone()).unwrap_or_default();
    let is_by_map = ["map", "address"].contains(&value("color.by").as_str().unwrap_or_default());
    let (own, palette) = (value("color.colors"), stops_of_palette(&value("palette")));
    let color = |index: usize| match (figure.plain["maps"][index]["color"].as_f64(), own.as_array())
    {
        (Some(place), _) if !palette.is_empty() => Color::along(&palette, place as f32).to_hex(),
        (_, Some(own)) if is_by_map => crate::phrases::plain(&own[index % own.len()]),
        _ => INKS[index % INKS.len()].into(),
    };
    (0..figure.weights.len()).map(color).collect()
}

/// The colours of a flame's palette, which is a preset's name or a list.
pub(crate) fn stops_of_palette(palette: &Json) -> Vec<Color> {
    match (palette.as_str().and_then(flame_core::Palette::preset), palette) {
        (Some(preset), _) => {
            preset.colors().iter().map(|&[red, green, blue]| Color::new(red, green, blue)).collect()
        }
        (None, Json::Array(colors)) => {
            colors.iter().filter_map(|color| color.as_str()?.parse().ok()).collect()
        }
        (None, one) => one.as_str().and_then(|color| color.parse().ok()).into_iter().collect(),
    }
}
