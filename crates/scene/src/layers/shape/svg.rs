//! SVG's path data, as in `{svg: "M0 0 C…"}`.

use kurbo::{Affine, BezPath, PathEl, Shape};
use svgtypes::{PathParser, PathSegment, SimplePathSegment, SimplifyingPathParser};

use crate::input::Checked;
use crate::input::yaml::Node;
use crate::kinds::{Reader, expected};
use crate::limits;

/// The largest coordinate or radius. A larger arc is turned into ever more curves.
const LARGEST: f64 = 1e9;

const MOST_ELEMENTS: usize = 10 * limits::SHAPE_VERTICES;

const HINT: &str = "copy what is inside `d=\"…\"` of an SVG `<path>`, in quotes; for a whole file, \
                    use an `image` layer";

/// The path with y up, so that it is shown the way up that it was drawn.
pub(super) fn read(node: &Node, reader: &mut Reader<'_>) -> Checked<BezPath> {
    let data = node.text().ok_or_else(|| expected(node, "path data", HINT, reader))?;
    let refuse = |message: String| reader.error(&node.place, message, HINT);
    let too_large = || refuse(format!("this path reaches beyond the limit of {LARGEST:e}"));
    for (index, segment) in PathParser::from(data).enumerate() {
        let segment =
            segment.map_err(|error| refuse(format!("this is not SVG path data: {error}")))?;
        if index == limits::SHAPE_VERTICES {
            return Err(refuse(format!("this path has more than the limit of {index} segments")));
        }
        if !is_moderate(segment) {
            return Err(too_large());
        }
    }
    // One arc may become many curves.
    let elements = SimplifyingPathParser::from(data).flatten().take(MOST_ELEMENTS + 1);
    let path: BezPath = elements.map(element_of).collect();
    let bounds = path.bounding_box();
    if !path.is_finite()
        || path.elements().len() > MOST_ELEMENTS
        || bounds.size().max_side() > LARGEST
    {
        return Err(too_large());
    }
    if bounds.size().max_side() == 0.0 {
        return Err(refuse("this path draws nothing".into()));
    }
    Ok(Affine::FLIP_Y * path)
}

/// Whether its end, and an arc's radii, are within bounds.
fn is_moderate(segment: PathSegment) -> bool {
    let numbers = match segment {
        PathSegment::EllipticalArc { rx, ry, x, y, .. } => [x, y, rx, ry],
        PathSegment::MoveTo { x, y, .. }
        | PathSegment::LineTo { x, y, .. }
        | PathSegment::CurveTo { x, y, .. }
        | PathSegment::SmoothCurveTo { x, y, .. }
        | PathSegment::Quadratic { x, y, .. }
        | PathSegment::SmoothQuadratic { x, y, .. } => [x, y, 0.0, 0.0],
        PathSegment::HorizontalLineTo { x, .. } => [x, 0.0, 0.0, 0.0],
        PathSegment::VerticalLineTo { y, .. } => [0.0, y, 0.0, 0.0],
        PathSegment::ClosePath { .. } => [0.0; 4],
    };
    numbers.iter().all(|number| number.abs() <= LARGEST)
}

fn element_of(segment: SimplePathSegment) -> PathEl {
    match segment {
        SimplePathSegment::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
        SimplePathSegment::LineTo { x, y } => PathEl::LineTo((x, y).into()),
        SimplePathSegment::Quadratic { x1, y1, x, y } => {
            PathEl::QuadTo((x1, y1).into(), (x, y).into())
        }
        SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
            PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        SimplePathSegment::ClosePath => PathEl::ClosePath,
    }
}
