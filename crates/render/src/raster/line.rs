//! Lines of very many short edges, by their distance from each pixel. Joins and ends are round.
//!
//! This is our own and not `tiny-skia`'s, which turns a line into a polygon and fills that. On a
//! deep Koch curve that is far slower: see the benchmark `rasterisers`. Other paths use `tiny-skia`.

use kurbo::{Line, Point};

use super::area::Area;
use super::clip::clip_line;
use super::field::Field;

impl Field {
    pub(crate) fn of_line(points: &[Point], width: f64, area: Area) -> Self {
        let mut field = Self::new(area);
        // Thinner than a pixel, a line gets fainter instead.
        let (reach, strength) = (width.max(1.0) / 2.0 + 0.5, width.min(1.0) as f32);
        // A broad pen hides fine wiggles, and would take long over them.
        let least_step = (width - 12.0).max(0.0) / 24.0;
        let view = area.rect().inflate(reach, reach);
        let Some(mut from) = points.first().copied().filter(|_| area.len() > 0) else {
            return field;
        };
        for (index, &to) in points.iter().enumerate().skip(1) {
            if from.distance_squared(to) >= least_step * least_step || index + 1 == points.len() {
                if let Some(piece) = clip_line(Line::new(from, to), view) {
                    for_each_near(piece, reach, area, |index, distance, _| {
                        let value = &mut field.values[index];
                        *value = value.max((reach as f32 - distance).min(1.0) * strength);
                    });
                }
                from = to;
            }
        }
        field
    }
}

/// Hands `each` the pixels of an area that may be within `reach` of a segment: the pixel's index, its
/// distance, and the share of the way along the segment that it lies beside.
#[inline(always)]
pub(super) fn for_each_near(
    Line { p0, p1 }: Line,
    reach: f64,
    area: Area,
    mut each: impl FnMut(usize, f32, f32),
) {
    let Area { width, height, .. } = area;
    // Pixel centres are whole numbers here.
    let start = p0 - area.rect().origin() - kurbo::Vec2::splat(0.5);
    let [x, y, dx, dy, reach] =
        [start.x, start.y, p1.x - p0.x, p1.y - p0.y, reach].map(|v| v as f32);
    let per_length_squared = (dx * dx + dy * dy).max(1e-12).recip();
    let span = |a: f32, b: f32, most: usize| {
        (a.min(b) - reach + 1.0) as usize..((a.max(b) + reach + 1.0) as usize).min(most)
    };
    for row in span(y, y + dy, height) {
        let below = row as f32 - y;
        let x_at = |offset: f32| x + dx * ((below + offset) / dy).clamp(0.0, 1.0);
        let columns = if dy.abs() > 2.0 {
            span(x_at(-reach), x_at(reach), width)
        } else {
            span(x, x + dx, width)
        };
        for column in columns {
            let beside = column as f32 - x;
            let along = ((beside * dx + below * dy) * per_length_squared).clamp(0.0, 1.0);
            let (u, v) = (beside - along * dx, below - along * dy);
            each(row * width + column, (u * u + v * v).sqrt(), along);
        }
    }
}
