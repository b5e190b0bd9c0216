//! Cutting geometry to a view. It is done in `f64`, since far-off coordinates would lose the nearby
//! ones' precision, or overflow, as `f32`.

use kurbo::{Line, Point, Rect};

/// The part of a polygon inside `view` (Sutherland–Hodgman).
pub(super) fn clip_polygon(polygon: Vec<Point>, view: Rect) -> Vec<Point> {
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

/// The part of a line inside `view`.
pub(super) fn clip_line(line: Line, view: Rect) -> Option<Line> {
    if view.contains(line.p0) && view.contains(line.p1) {
        return Some(line);
    }
    let (step, mut enter, mut leave) = (line.p1 - line.p0, 0f64, 1f64);
    for (start, step, low, high) in
        [(line.p0.x, step.x, view.x0, view.x1), (line.p0.y, step.y, view.y0, view.y1)]
    {
        let (a, b) = ((low - start) / step, (high - start) / step);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    let piece = Line::new(line.p0 + step * enter, line.p0 + step * leave);
    (enter <= leave && piece.is_finite()).then_some(piece)
}
