//! Simple polygons, by the exact share of each pixel that they cover.
//!
//! This is our own and not `tiny-skia`'s, which samples 4 × 4 points of a pixel. Under that, a
//! flake of a few pixels sparkles as it moves: see the test `a_small_polygon_keeps_its_area`.

use kurbo::Point;

use super::area::Area;
use super::clip::clip_polygon;
use super::field::Field;

/// How often some polygons wind round each pixel. Its memory does not grow with their corners.
pub(crate) struct Windings(Field);

impl Windings {
    pub(crate) fn new(area: Area) -> Self {
        Self(Field::new(area))
    }

    pub(crate) fn add(&mut self, polygon: Vec<Point>, weight: f32) {
        let area = self.0.area;
        if area.len() == 0 {
            return;
        }
        let (polygon, origin) = (clip_polygon(polygon, area.rect()), area.rect().origin());
        let local = |point: &Point| [(point.x - origin.x) as f32, (point.y - origin.y) as f32];
        let mut from = polygon.last().map(local).unwrap_or_default();
        for to in polygon.iter().map(local) {
            self.0.add_edge(std::mem::replace(&mut from, to), to, weight);
        }
    }

    /// It is exact except in a pixel that is wound round both ways, or more than once.
    pub(crate) fn into_coverage(self) -> Field {
        let Self(mut field) = self;
        for row in field.values.chunks_exact_mut(field.area.width.max(1)) {
            let mut sum = 0.0;
            for value in row {
                sum += *value;
                *value = sum.abs().min(1.0);
            }
        }
        field
    }
}

impl Field {
    /// The exact share of each pixel that a simple polygon covers.
    pub(crate) fn of_polygon(polygon: &[Point], area: Area) -> Self {
        Self::of_polygons([(polygon.to_vec(), 1.0)], area)
    }

    /// The weighted sum of the coverages of simple polygons that all wind the same way.
    pub(crate) fn of_polygons(
        polygons: impl IntoIterator<Item = (Vec<Point>, f32)>,
        area: Area,
    ) -> Self {
        let mut windings = Windings::new(area);
        polygons.into_iter().for_each(|(polygon, weight)| windings.add(polygon, weight));
        windings.into_coverage()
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
}

#[cfg(test)]
mod tests {
    use kurbo::{PathEl, Vec2};

    use super::*;

    #[test]
    fn a_small_polygon_keeps_its_area() {
        const AREA: f32 = 0.5 * 1.3 * 1.1;
        let (mut ours, mut tiny_skias) = (0f32, 0f32);
        for step in 0..100 {
            let shift = Vec2::new(0.013, 0.029) * f64::from(step);
            let corners = [(1.0, 1.0), (2.3, 1.0), (1.4, 2.1)].map(|at| Point::from(at) + shift);
            let error = |field: Field| (field.values.iter().sum::<f32>() / AREA - 1.0).abs();
            let area = Area::whole([8, 8]);
            ours = ours.max(error(Field::of_polygon(&corners, area)));
            tiny_skias = tiny_skias.max(error(Field::of_fill(corners.map(PathEl::LineTo), area)));
        }
        assert!(ours < 0.001 && tiny_skias > 0.1, "{ours} against {tiny_skias}");
    }
}
