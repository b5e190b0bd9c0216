//! Filling: exact areas for simple polygons, and `tiny-skia` for outlines that may cross.

use kurbo::{PathEl, Point, Rect};
use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use super::{Area, Field};

/// The part of a polygon inside `view` (Sutherland–Hodgman). Done in `f64`, since far-off
/// coordinates would lose the nearby ones' precision, or overflow, as `f32`.
fn clip(polygon: Vec<Point>, view: Rect) -> Vec<Point> {
    if polygon.iter().all(|&point| view.contains(point)) {
        return polygon;
    }
    let sides = [(0, view.x0, 1.0), (0, view.x1, -1.0), (1, view.y0, 1.0), (1, view.y1, -1.0)];
    sides.into_iter().fold(polygon, |polygon, (axis, limit, sign)| {
        let depth = |point: Point| sign * ([point.x, point.y][axis] - limit);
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
        Self::of_polygons([(polygon.to_vec(), 1.0)], area)
    }

    /// The weighted sum of the coverages of simple polygons that all wind the same way.
    pub(crate) fn of_polygons(
        polygons: impl IntoIterator<Item = (Vec<Point>, f32)>,
        area: Area,
    ) -> Self {
        let (mut field, origin) = (Self::new(area), area.rect().origin());
        let local = |point: &Point| [(point.x - origin.x) as f32, (point.y - origin.y) as f32];
        for (polygon, weight) in polygons.into_iter().take_while(|_| area.len() > 0) {
            let polygon = clip(polygon, area.rect());
            let mut from = polygon.last().map(local).unwrap_or_default();
            for to in polygon.iter().map(local) {
                field.add_edge(std::mem::replace(&mut from, to), to, weight);
            }
        }
        for row in field.values.chunks_exact_mut(area.width.max(1)) {
            let mut sum = 0.0;
            for value in row {
                sum += *value;
                *value = sum.abs().min(1.0);
            }
        }
        field
    }

    /// Records, pixel by pixel, how the edge changes the coverage to its right.
    #[inline(always)]
    fn add_edge(&mut self, from: [f32; 2], to: [f32; 2], weight: f32) {
        let [column, row] = from.map(|at| at as u16);
        if [column, row] == to.map(|at| at as u16) {
            return self.add_piece(
                column,
                row,
                weight * (to[1] - from[1]),
                (from[0] + to[0]) / 2.0,
            );
        }
        let (weight, [x0, y0], [x1, y1]) =
            if from[1] < to[1] { (weight, from, to) } else { (-weight, to, from) };
        let slope = (x1 - x0) / (y1 - y0).max(1e-9);
        for row in y0 as u16..y1 as u16 + 1 {
            let (top, bottom) = (y0.max(row.into()), y1.min(f32::from(row) + 1.0));
            let (a, b) = (x0 + (top - y0) * slope, x0 + (bottom - y0) * slope);
            let (left, right, rise) = (a.min(b), a.max(b), weight * (bottom - top));
            if left as u16 == right as u16 {
                self.add_piece(left as u16, row, rise, (left + right) / 2.0);
                continue;
            }
            for column in left as u16..right as u16 + 1 {
                let (start, end) = (left.max(column.into()), right.min(f32::from(column) + 1.0));
                self.add_piece(
                    column,
                    row,
                    rise * (end - start) / (right - left),
                    (start + end) / 2.0,
                );
            }
        }
    }

    /// A piece of an edge inside one pixel, whose middle is at `x`.
    #[inline(always)]
    fn add_piece(&mut self, column: u16, row: u16, rise: f32, x: f32) {
        let (start, beyond) = (usize::from(row) * self.area.width, x - f32::from(column));
        match self.values.get_mut(start + usize::from(column)..start + self.area.width) {
            Some([own, next, ..]) => {
                (*own, *next) = (*own + rise * (1.0 - beyond), *next + rise * beyond);
            }
            Some([own]) => *own += rise * (1.0 - beyond),
            _ => {}
        }
    }

    /// The coverage of any closed paths, by the non-zero rule.
    pub(crate) fn of_path(path: impl IntoIterator<Item = PathEl>, area: Area) -> Self {
        let (mut builder, mut polygon) = (PathBuilder::new(), Vec::new());
        let (view, origin) = (area.rect().inflate(1.0, 1.0), area.rect().origin());
        kurbo::flatten(path, 0.05, |element| match element {
            PathEl::ClosePath => {
                let points = clip(std::mem::take(&mut polygon), view);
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
