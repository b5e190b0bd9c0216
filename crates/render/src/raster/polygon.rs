//! Filling: exact areas for simple polygons, and `tiny-skia` for outlines that may cross.

use kurbo::{PathEl, Point, Rect};
use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use super::{Area, Field};

/// The part of a polygon inside `view` (Sutherland–Hodgman). Done in `f64`, since far-off
/// coordinates would lose the nearby ones' precision, or overflow, as `f32`.
fn clip(polygon: &[Point], view: Rect) -> Vec<Point> {
    let sides = [(0, view.x0, 1.0), (0, view.x1, -1.0), (1, view.y0, 1.0), (1, view.y1, -1.0)];
    sides.into_iter().fold(polygon.to_vec(), |polygon, (axis, limit, sign)| {
        let depth = |point: Point| sign * ([point.x, point.y][axis] - limit);
        if polygon.iter().all(|&point| depth(point) >= 0.0) {
            return polygon;
        }
        let mut kept = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (here, there) = (depth(from), depth(to));
            kept.extend((here >= 0.0).then_some(from));
            if (here >= 0.0) != (there >= 0.0) {
                let crossing = from.lerp(to, here / (here - there));
                let snapped = [Point::new(limit, crossing.y), Point::new(crossing.x, limit)][axis];
                kept.extend(snapped.is_finite().then_some(snapped));
            }
        }
        kept
    })
}

impl Field {
    /// The exact share of each pixel that a simple polygon covers.
    ///
    /// `tiny-skia` samples 4 × 4 points, under which a flake of a few pixels sparkles as it moves.
    pub(crate) fn of_polygon(polygon: &[Point], area: Area) -> Self {
        let mut field = Self::new(area);
        let (polygon, origin) = (clip(polygon, area.rect()), area.rect().origin());
        let local = |point: &Point| [(point.x - origin.x) as f32, (point.y - origin.y) as f32];
        let Some(mut from) = polygon.last().filter(|_| area.len() > 0).map(local) else {
            return field;
        };
        for to in polygon.iter().map(local) {
            field.add_edge(std::mem::replace(&mut from, to), to);
        }
        for row in field.values.chunks_exact_mut(area.width) {
            let mut sum = 0.0;
            for value in row {
                sum += *value;
                *value = sum.abs().min(1.0);
            }
        }
        field
    }

    /// Records, pixel by pixel, how the edge changes the coverage to its right.
    #[inline]
    fn add_edge(&mut self, from: [f32; 2], to: [f32; 2]) {
        let (sign, [x0, y0], [x1, y1]) =
            if from[1] < to[1] { (1.0, from, to) } else { (-1.0, to, from) };
        if y1 - y0 < 1e-7 {
            return;
        }
        let (slope, width) = ((x1 - x0) / (y1 - y0), self.area.width);
        for row in y0 as usize..(y1 as usize + 1).min(self.area.height) {
            let (top, bottom) = (y0.max(row as f32), y1.min(row as f32 + 1.0));
            let (a, b) = (x0 + (top - y0) * slope, x0 + (bottom - y0) * slope);
            let (left, right) = (a.min(b).max(0.0), a.max(b).max(0.0));
            let cells = &mut self.values[row * width..][..width];
            for column in left as usize..(right as usize + 1).min(width) {
                let (start, end) = (left.max(column as f32), right.min(column as f32 + 1.0));
                let share = if left as usize == right as usize {
                    1.0
                } else {
                    (end - start) / (right - left)
                };
                let (rise, middle) =
                    (sign * (bottom - top) * share, (start + end) / 2.0 - column as f32);
                cells[column] += rise * (1.0 - middle);
                if let Some(next) = cells.get_mut(column + 1) {
                    *next += rise * middle;
                }
            }
        }
    }

    /// The coverage of any closed paths, by the non-zero rule.
    pub(crate) fn of_path(path: impl IntoIterator<Item = PathEl>, area: Area) -> Self {
        let (mut builder, mut polygon) = (PathBuilder::new(), Vec::new());
        let (view, origin) = (area.rect().inflate(1.0, 1.0), area.rect().origin());
        kurbo::flatten(path, 0.05, |element| match element {
            PathEl::ClosePath => {
                let points = clip(&std::mem::take(&mut polygon), view);
                for (index, point) in points.iter().enumerate() {
                    let add = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
                    add(&mut builder, (point.x - origin.x) as f32, (point.y - origin.y) as f32);
                }
                builder.close();
            }
            _ => polygon.extend(element.end_point()),
        });
        let mask = Mask::new(area.width as u32, area.height as u32);
        let Some((mut mask, path)) = mask.zip(builder.finish()) else { return Self::new(area) };
        mask.fill_path(&path, FillRule::Winding, true, Transform::identity());
        Self { area, values: mask.data().iter().map(|&byte| f32::from(byte) / 255.0).collect() }
    }
}
