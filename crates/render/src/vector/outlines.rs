//! The elements that are made of outlines, as shapes.

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape as _};
use scene::Color;
use scene::frame::{Brush, Ground, Koch, Path, Stroke, Text};

use super::node::{Group, Node, Shape};
use crate::draw::path::dense_stops;
use crate::draw::{Setting, ground};
use crate::raster::{inside_within, lines_within};

/// A shape that reaches further than this many canvases beyond the edge is cut to the view. Viewers
/// keep coordinates in few bits, and a deep zoom would overflow them.
const FARTHEST: f64 = 4.0;

/// A drift's slope is shaded in this many bands, each a level or two from the next.
const BANDS: u16 = 40;

/// A band follows its crest through every so many of that one's points.
const BAND_STEP: usize = 8;

pub(super) fn background(stops: &[Color], setting: Setting) -> Option<Node> {
    // The first and last stops lie at the middles of the first and last rows.
    let height = (setting.size[1] - 1).max(1) as f64;
    let downwards = Affine::new([0.0, height, 1.0, 0.0, 0.0, 0.5]);
    let fill = match stops {
        _ if stops.iter().all(|stop| stop.alpha == 0.0) => return None,
        [color] => Brush::Solid(*color),
        _ => Brush::Linear(dense_stops(stops), downwards),
    };
    Some(Node::Shape(Shape {
        outline: setting.surface().to_path(1.0),
        fill: Some(fill),
        ..Shape::default()
    }))
}

pub(super) fn path(path: &Path, setting: Setting) -> Vec<Node> {
    let scale = setting.scale();
    let stroke = path.stroke.as_ref().map(|own| {
        let mut stroke = Stroke::new(in_view(&own.brush, setting), own.width * scale);
        stroke.dash = own
            .dash
            .filter(|[_, gap]| *gap > 0.0)
            .map(|lengths| lengths.map(|length| length * scale));
        stroke.dash_offset = own.dash_offset * scale;
        stroke
    });
    let (outline, fill) = (setting.view * path.to_pixels * &*path.outline, path.fill.as_ref());
    shown(
        Shape {
            outline,
            fill: fill.map(|brush| in_view(brush, setting)),
            stroke,
            ..Shape::default()
        },
        setting,
    )
}

/// Without its glow.
pub(super) fn text(text: &Text, setting: Setting) -> Vec<Node> {
    let outline = setting.view * text.to_pixels * &*text.outline;
    shown(Shape { words: Some(text.words.clone()), ..Shape::filled(outline, text.color) }, setting)
}

/// `detail` is how many times finer than a pixel the curve is followed.
pub(super) fn koch(koch: &Koch, detail: f64, setting: Setting) -> Vec<Node> {
    let width = koch.stroke_width * setting.scale();
    let to_fine = (setting.view * koch.to_pixels).then_scale(detail);
    let view = setting.surface().inset(width / 2.0 + 1.0).scale_from_origin(detail);
    let until = |share: f64| {
        let mut points = koch.curve.outline_until(share, koch.depth, to_fine, view);
        let is_closed = share >= 1.0 && koch.curve.shape().is_closed();
        points.truncate(points.len() - usize::from(is_closed));
        Affine::scale(detail.recip()) * polyline(points, is_closed)
    };
    let stroke = Some(Stroke::new(Brush::Solid(koch.stroke), width));
    let whole = Shape::filled(until(1.0), koch.fill);
    if koch.drawn >= 1.0 {
        return shown(Shape { stroke, ..whole }, setting);
    }
    let line = (koch.drawn > 0.0).then(|| Shape {
        outline: until(koch.drawn),
        stroke,
        ..Shape::default()
    });
    [whole].into_iter().chain(line).flat_map(|shape| shown(shape, setting)).collect()
}

/// Shade follows a crest, which no gradient does. So a drift is many copies of its outline, each
/// lower and bluer than the last.
pub(super) fn ground(ground: &Ground, setting: Setting) -> Node {
    let kurbo::Size { width, height } = ground.canvas;
    let top = ground.crests.iter().flatten().copied().fold(height as f32, f32::min);
    let (shading, mut nodes) = (ground::Shading::new(ground, height as f32 - top), Vec::new());
    for (drift, crest) in ground.crests.iter().enumerate().filter(|(_, crest)| crest.len() > 1) {
        for band in 0..BANDS {
            let [start, middle] =
                [0.0, 0.5].map(|part| (f32::from(band) + part) / f32::from(BANDS));
            let point = |index: usize| {
                let y = f64::from(crest[index] + shading.depth_of(start));
                Point::new(width * index as f64 / (crest.len() - 1) as f64, y.min(height))
            };
            let indices = (0..crest.len() - 1).step_by(if band == 0 { 1 } else { BAND_STEP });
            let edge: Vec<_> = indices.chain([crest.len() - 1]).map(point).collect();
            if edge.iter().all(|point| point.y >= height) {
                break;
            }
            let outline = polyline(
                edge.into_iter().chain([(width, height).into(), (0.0, height).into()]),
                true,
            );
            let color = Color { rgb: shading.color(drift, middle), alpha: 1.0 };
            nodes.extend(shown(Shape::filled(setting.view * outline, color), setting));
        }
    }
    Node::Group(Group { opacity: ground.color.alpha, ..Group::new(nodes) })
}

pub(super) fn polyline(points: impl IntoIterator<Item = Point>, is_closed: bool) -> BezPath {
    let element =
        |(index, point)| if index == 0 { PathEl::MoveTo(point) } else { PathEl::LineTo(point) };
    let mut path: BezPath = points.into_iter().enumerate().map(element).collect();
    if is_closed && !path.elements().is_empty() {
        path.close_path();
    }
    path
}

fn in_view(brush: &Brush, setting: Setting) -> Brush {
    let (stops, to_pixels, gradient): (_, _, fn(_, _) -> Brush) = match brush {
        Brush::Solid(color) => return Brush::Solid(*color),
        Brush::Linear(stops, to_pixels) => (stops, setting.view * *to_pixels, Brush::Linear),
        Brush::Radial(stops, to_pixels) => (stops, setting.view * *to_pixels, Brush::Radial),
        _ => crate::pinned::no_other_variant(),
    };
    // A gradient with no extent has no direction either, and is its middle colour.
    if to_pixels.inverse().is_finite() {
        gradient(dense_stops(stops), to_pixels)
    } else {
        Brush::Solid(Color::along(stops, 0.5))
    }
}

/// The shape without what leaves no mark: nothing, itself, or its pieces near the view.
pub(super) fn shown(mut shape: Shape, setting: Setting) -> Vec<Node> {
    let is_clear = |brush: &Brush| matches!(brush, Brush::Solid(color) if color.alpha == 0.0);
    shape.fill.take_if(|fill| is_clear(fill));
    shape.stroke.take_if(|stroke| is_clear(&stroke.brush) || stroke.width <= 0.0);
    let margin = shape.stroke.as_ref().map_or(0.0, |stroke| stroke.width / 2.0);
    let (bounds, view): (Rect, _) =
        (shape.outline.control_box(), setting.surface().inset(margin + 1.0));
    let has_ink = (shape.fill.is_some() || shape.stroke.is_some()) && !shape.outline.is_empty();
    if !(has_ink && bounds.is_finite() && bounds.overlaps(view)) {
        return Vec::new();
    }
    if view.inset(FARTHEST * view.size().max_side()).contains_rect(bounds) {
        return vec![Node::Shape(shape)];
    }
    let (whole, stroke) = (std::mem::take(&mut shape.outline), shape.stroke.take());
    shape.outline =
        inside_within(&whole, view).flat_map(|polygon| polyline(polygon, true)).collect();
    let lines = stroke.into_iter().flat_map(|stroke| {
        lines_within(&whole, view).map(move |(distance, points)| {
            let mut stroke = stroke.clone();
            stroke.dash_offset += distance;
            Shape { outline: polyline(points, false), stroke: Some(stroke), ..Shape::default() }
        })
    });
    let inside = (shape.fill.is_some() && !shape.outline.is_empty()).then_some(shape);
    inside.into_iter().chain(lines).map(Node::Shape).collect()
}
