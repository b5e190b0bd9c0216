//! The key `corner_radius`.

use kurbo::{BezPath, PathEl, Point};

/// A polygon or a line of straight pieces, with an arc of this radius at each corner; a smaller one
/// where the edges are too short for that. A path that has curves or several parts stays as it is.
pub(super) fn rounded(path: BezPath, radius: f64) -> BezPath {
    let (lines, is_closed) = match path.elements() {
        [PathEl::MoveTo(_), lines @ .., PathEl::ClosePath] => (lines, true),
        [PathEl::MoveTo(_), lines @ ..] => (lines, false),
        _ => return path,
    };
    if radius <= 0.0 || lines.iter().any(|element| !matches!(element, PathEl::LineTo(_))) {
        return path;
    }
    let vertices: Vec<_> = path.iter().filter_map(|element| element.end_point()).collect();
    let (count, mut result) = (vertices.len(), BezPath::new());
    for (index, &corner) in vertices.iter().enumerate() {
        let is_end = !is_closed && (index == 0 || index + 1 == count);
        let (before, after) =
            (vertices[(index + count - 1) % count], vertices[(index + 1) % count]);
        let arc = arc_at(before, corner, after, radius).filter(|_| !is_end);
        let start = arc.map_or(corner, |arc| arc[0]);
        result.push(if index == 0 { PathEl::MoveTo(start) } else { PathEl::LineTo(start) });
        result.extend(arc.map(|[_, a, b, end]| PathEl::CurveTo(a, b, end)));
    }
    result.extend(is_closed.then_some(PathEl::ClosePath));
    result
}

/// The cubic curve that stands for the arc which touches both edges, if they make a corner.
fn arc_at(before: Point, corner: Point, after: Point, radius: f64) -> Option<[Point; 4]> {
    let (back, onward) = (before - corner, after - corner);
    let room = back.length().min(onward.length()) / 2.0;
    let (back, onward) = (back / back.length(), onward / onward.length());
    // The angle by which the line turns, which is also the arc's.
    let turn = libm::acos((-back.dot(onward)).clamp(-1.0, 1.0));
    let tangent = libm::tan(turn / 2.0);
    let reach = (radius * tangent).min(room);
    let handle = 4.0 / 3.0 * libm::tan(turn / 4.0) * reach / tangent;
    let [from, to] = [back, onward].map(|direction| corner + direction * reach);
    (handle > 0.0).then(|| [from, from - back * handle, to - onward * handle, to])
}
