//! The key `draw`: a pen goes along a line, and the fill comes in towards the end.

use kurbo::{BezPath, ParamCurve, ParamCurveArclen, PathSeg, Shape};

use crate::frame::Color;
use crate::keys::Properties;
use crate::kinds::Number;
use crate::time::Track;

/// The fill starts to come in when this much is drawn.
const FILL_STARTS: f64 = 0.75;

/// Lengths are measured to this share of a path's size.
const ACCURACY: f64 = 1e-6;

pub(super) fn declare_draw(p: &mut Properties<'_>) -> Track<f64> {
    let doc =
        "From 0 to 1: how much of the line the pen has drawn. A fill comes in towards the end.";
    p.keyed("draw", Number::fraction(), "1", doc)
}

/// The fill's opacity, when this much is drawn.
pub(super) fn fill_opacity(drawn: f64) -> f32 {
    eased((drawn - FILL_STARTS) / (1.0 - FILL_STARTS))
}

/// From 0 to 1 with level ends, and held beyond them.
pub(super) fn eased(progress: f64) -> f32 {
    let progress = progress.clamp(0.0, 1.0) as f32;
    progress * progress * (3.0 - 2.0 * progress)
}

/// The colour of the pen's line. A figure that has no line of its own is traced in its fill's
/// colour, which fades as the fill comes in.
pub(super) fn ink(stroke: Color, fill: Color, drawn: f64) -> Color {
    if stroke.alpha > 0.0 || drawn >= 1.0 { stroke } else { fill.faded(1.0 - fill_opacity(drawn)) }
}

pub(super) fn length_of(path: &BezPath) -> f64 {
    path.perimeter(accuracy_for(path))
}

fn accuracy_for(path: &BezPath) -> f64 {
    (ACCURACY * path.control_box().size().max_side()).max(f64::MIN_POSITIVE)
}

/// The part of a path between two distances along it. Its separate lines count in their order.
pub(super) fn part_of(path: &BezPath, from: f64, to: f64) -> BezPath {
    let (accuracy, mut start) = (accuracy_for(path), 0.0);
    let piece = |segment: PathSeg| {
        let length = segment.arclen(accuracy);
        let [from, to] = [from, to].map(|distance| (distance - start).clamp(0.0, length));
        start += length;
        match [from, to] {
            _ if to <= from => None,
            // Left exactly as it is, so that it still meets its neighbours.
            [0.0, to] if to == length => Some(segment),
            _ => Some(cut(segment, [from, to], length, accuracy)),
        }
    };
    BezPath::from_path_segments(path.segments().filter_map(piece))
}

/// The part of a segment between two distances along it.
fn cut(segment: PathSeg, distances: [f64; 2], length: f64, accuracy: f64) -> PathSeg {
    let [from, to] =
        distances.map(|distance| segment.inv_arclen(distance, accuracy).clamp(0.0, 1.0));
    let mut part = segment.subsegment(from..to);
    // An end that is not cut stays free of rounding, for the same reason.
    if distances[1] == length {
        let (PathSeg::Line(kurbo::Line { p1: end, .. })
        | PathSeg::Quad(kurbo::QuadBez { p2: end, .. })
        | PathSeg::Cubic(kurbo::CubicBez { p3: end, .. })) = &mut part;
        *end = segment.end();
    }
    part
}
