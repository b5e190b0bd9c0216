//! Arrowheads.

use kurbo::{BezPath, ParamCurve, Point};

use crate::kinds::Choice;
use crate::layers::pen::{length_of, part_of};

/// A head is this many line widths long, and this many of the scene's pixels more.
const HEAD_IN_WIDTHS: f64 = 3.5;
const HEAD_EXTRA: f64 = 5.0;

/// Half a head's breadth, as a share of its length.
const HALF_BREADTH: f64 = 0.42;

/// The line goes this far into a head, as a share of its length, so that no gap shows.
const OVERLAP: f64 = 0.1;

/// Whether there is a head at the start, and at the end.
pub(super) type Ends = [bool; 2];

pub(super) const ARROWS: Choice<'_, Ends> = Choice(
    "arrow",
    &[
        ("false", [false, false]),
        ("true", [false, true]),
        ("end", [false, true]),
        ("start", [true, false]),
        ("both", [true, true]),
    ],
);

/// The line, cut back so that it does not blunt the heads, and the heads. Their tips are at its ends.
pub(super) fn with_heads(line: &BezPath, ends: Ends, width: f64, scale: f64) -> (BezPath, BezPath) {
    let length = length_of(line);
    // On a line that is only starting to grow, the heads grow too.
    let room = length / ends.iter().filter(|&&has_head| has_head).count() as f64;
    let head = (HEAD_IN_WIDTHS * width + HEAD_EXTRA * scale).min(room);
    let [at_start, at_end] = ends.map(|has_head| if has_head { head } else { 0.0 });
    let mut heads = BezPath::new();
    if let Some((tip, base)) = ends_of(&part_of(line, 0.0, at_start)) {
        add_head(&mut heads, base, tip);
    }
    if let Some((base, tip)) = ends_of(&part_of(line, length - at_end, length)).filter(|_| ends[1])
    {
        add_head(&mut heads, base, tip);
    }
    let shaft = part_of(line, (1.0 - OVERLAP) * at_start, length - (1.0 - OVERLAP) * at_end);
    (shaft, heads)
}

fn ends_of(path: &BezPath) -> Option<(Point, Point)> {
    Some((path.segments().next()?.start(), path.segments().last()?.end()))
}

fn add_head(heads: &mut BezPath, base: Point, tip: Point) {
    let across = (tip - base).turn_90() * HALF_BREADTH;
    heads.move_to(tip);
    heads.line_to(base + across);
    heads.line_to(base - across);
    heads.close_path();
}
