//! Any path, filled or stroked by `tiny-skia`.

use kurbo::{Line, ParamCurve, PathEl, PathSeg, Point, Rect, Shape};
use tiny_skia::{FillRule, LineCap, LineJoin, Mask, PathBuilder, StrokeDash, Transform};

use super::area::Area;
use super::clip::{clip_line, clip_polygon};
use super::field::Field;

/// How far, in pixels, the straight pieces of a curve may be from it.
const FLATNESS: f64 = 0.05;

/// A curve larger than this many pixels is halved before it is flattened, so that the parts out of
/// view cost nothing.
const LARGEST_CURVE: f64 = 1e4;

/// How a line is drawn. Lengths are in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub width: f64,
    /// The lengths of a dash and of a gap.
    pub dash: Option<[f64; 2]>,
    pub dash_offset: f64,
}

impl Field {
    /// The coverage of a path's inside, by the non-zero rule.
    pub(crate) fn of_fill(path: impl IntoIterator<Item = PathEl>, area: Area) -> Self {
        let mut builder = PathBuilder::new();
        for polygon in inside_within(path, area.rect().inflate(1.0, 1.0)) {
            add_polyline(&mut builder, &polygon, area);
            builder.close();
        }
        coverage(builder, area)
    }

    /// The coverage of a line along a path.
    pub(crate) fn of_stroke(path: impl IntoIterator<Item = PathEl>, pen: Pen, area: Area) -> Self {
        let (pen, strength) = pen.at_least_a_pixel();
        let view = area.rect().inset(pen.width / 2.0 + 1.0);
        let is_cut_square = pen.dash.is_some_and(|[dash, _]| dash > 0.0);
        let stroke = tiny_skia::Stroke {
            width: pen.width as f32,
            line_cap: if is_cut_square { LineCap::Butt } else { LineCap::Round },
            line_join: LineJoin::Round,
            ..Default::default()
        };
        let mut outline = PathBuilder::new();
        for (distance, points) in lines_within(path, view) {
            let mut line = PathBuilder::new();
            add_polyline(&mut line, &points, area);
            let line = line.finish().map(|line| pen.dashed(line, distance));
            if let Some(part) = line.flatten().and_then(|line| line.stroke(&stroke, 4.0)) {
                outline.push_path(&part);
            }
        }
        let mut field = coverage(outline, area);
        field.values.iter_mut().for_each(|value| *value *= strength);
        field
    }
}

impl Pen {
    /// Detail finer than a pixel would fall between the points that `tiny-skia` samples. So a line
    /// gets fainter instead of thinner, and so it does instead of having tiny dashes. Returns the
    /// pen to use and its opacity.
    fn at_least_a_pixel(self) -> (Self, f32) {
        let (dash, inked) = match self.dash {
            Some([_, gap]) if gap <= 0.0 => (None, 1.0),
            Some([dash, gap]) if dash + gap < 1.0 => {
                (None, (dash + self.width).min(dash + gap) / (dash + gap))
            }
            dash => (dash, 1.0),
        };
        (Self { width: self.width.max(1.0), dash, ..self }, (self.width.min(1.0) * inked) as f32)
    }

    /// The dashes of a line that starts `distance` along its path. `None` if it lies in a gap.
    fn dashed(self, line: tiny_skia::Path, distance: f64) -> Option<tiny_skia::Path> {
        let Some([dash, gap]) = self.dash else { return Some(line) };
        let offset = (self.dash_offset + distance).rem_euclid(dash + gap);
        line.dash(&StrokeDash::new(vec![dash as f32, gap as f32], offset as f32)?, 1.0)
    }
}

/// Polygons that cover the same part of `view` as a path's inside does, and nothing beyond it.
pub(crate) fn inside_within(
    path: impl IntoIterator<Item = PathEl>,
    view: Rect,
) -> impl Iterator<Item = Vec<Point>> {
    polylines(path, view, false).into_iter().map(move |polygon| clip_polygon(polygon, view))
}

/// The unbroken parts of a path inside `view`, each with how far along its own line it starts.
pub(crate) fn lines_within(
    path: impl IntoIterator<Item = PathEl>,
    view: Rect,
) -> impl Iterator<Item = (f64, Vec<Point>)> {
    polylines(path, view, true).into_iter().flat_map(move |polyline| runs_in_view(&polyline, view))
}

/// A path's parts as points, exact only within `view`. With `closes`, a closed part ends on its
/// first point again.
fn polylines(path: impl IntoIterator<Item = PathEl>, view: Rect, closes: bool) -> Vec<Vec<Point>> {
    let (mut parts, mut points) = (Vec::new(), Vec::<Point>::new());
    for element in path {
        let from = points.last().copied().unwrap_or_default();
        match element {
            PathEl::MoveTo(to) => parts.push(std::mem::replace(&mut points, vec![to])),
            PathEl::LineTo(to) => points.push(to),
            PathEl::QuadTo(a, to) => {
                flatten(kurbo::QuadBez::new(from, a, to).into(), view, &mut points);
            }
            PathEl::CurveTo(a, b, to) => {
                flatten(kurbo::CubicBez::new(from, a, b, to).into(), view, &mut points);
            }
            PathEl::ClosePath => {
                let first = points.first().copied();
                points.extend(first.filter(|_| closes));
                parts.push(std::mem::replace(&mut points, first.into_iter().collect()));
            }
        }
    }
    parts.push(points);
    parts.retain(|points| points.len() > 1 && points.iter().all(|point| point.is_finite()));
    parts
}

/// Adds the points of a curve after its start.
fn flatten(curve: PathSeg, view: Rect, points: &mut Vec<Point>) {
    let kurbo::CubicBez { p0, p1, p2, p3 } = curve.to_cubic();
    let bounds = Rect::from_points(p0, p1).union(Rect::from_points(p2, p3));
    if bounds.size().max_side() <= LARGEST_CURVE {
        kurbo::flatten(curve.path_elements(FLATNESS), FLATNESS, |element| {
            if let PathEl::LineTo(point) = element {
                points.push(point);
            }
        });
    } else if bounds.is_finite() && bounds.overlaps(view) {
        flatten(curve.subsegment(0.0..0.5), view, points);
        flatten(curve.subsegment(0.5..1.0), view, points);
    } else {
        points.push(p3);
    }
}

/// The unbroken parts of a polyline inside `view`, each with how far along the polyline it starts.
fn runs_in_view(polyline: &[Point], view: Rect) -> Vec<(f64, Vec<Point>)> {
    let (mut runs, mut distance) = (Vec::<(f64, Vec<Point>)>::new(), 0.0);
    let mut is_unbroken = false;
    for edge in polyline.windows(2).map(|ends| Line::new(ends[0], ends[1])) {
        let piece = clip_line(edge, view);
        match (piece, runs.last_mut()) {
            (Some(piece), Some((_, points))) if is_unbroken => points.push(piece.p1),
            (Some(Line { p0, p1 }), _) => {
                runs.push((distance + edge.p0.distance(p0), vec![p0, p1]));
            }
            (None, _) => {}
        }
        is_unbroken = piece.is_some() && view.contains(edge.p1);
        distance += edge.length();
    }
    runs
}

/// Adds points in the pixels of `area`.
fn add_polyline(builder: &mut PathBuilder, points: &[Point], area: Area) {
    let origin = area.rect().origin();
    for (index, point) in points.iter().enumerate() {
        let add = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
        add(builder, (point.x - origin.x) as f32, (point.y - origin.y) as f32);
    }
}

fn coverage(builder: PathBuilder, area: Area) -> Field {
    let mask = Mask::new(area.width as u32, area.height as u32);
    let Some((mut mask, path)) = mask.zip(builder.finish()) else { return Field::new(area) };
    mask.fill_path(&path, FillRule::Winding, true, Transform::identity());
    Field { area, values: mask.data().iter().map(|&byte| f32::from(byte) / 255.0).collect() }
}
