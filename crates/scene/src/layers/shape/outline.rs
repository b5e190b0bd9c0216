//! The key `shape`.

use std::f64::consts::TAU;
use std::sync::Arc;

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};
use serde_json::{Value as Json, json};

use super::{plot, svg};
use crate::input::yaml::Node;
use crate::input::{Checked, spelling};
use crate::keys::Properties;
use crate::kinds::{Animated, Choice, Kind, Number, Reader, ShapeKind, read_vertices};
use crate::limits;

/// A pentagram's inner corners lie at this share of its tips' radius: 1/φ².
const PENTAGRAM: f64 = 0.382;

/// A circle is this many cubic curves, which keep within a millionth of its radius.
const CIRCLE_PIECES: usize = 12;

const FORMS: [&str; 6] = ["sides", "star", "path", "svg", "plot", "curve"];

/// How an outline was written, which decides how it is placed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// Has no proportions of its own.
    Rectangle,
    /// Its coordinates are the user's, and mean something in another figure's plane.
    Vertices,
    /// Lies in the unit circle, and looks the same again this many times in a turn.
    Round(usize),
    Other,
}

/// A line with y up. A named one starts at its top, and runs clockwise, unless `koch` has it too.
#[derive(Clone, PartialEq)]
pub(super) struct Outline {
    pub path: Arc<BezPath>,
    pub form: Form,
}

impl Outline {
    fn new(path: BezPath, form: Form) -> Self {
        Self { path: Arc::new(path), form }
    }

    pub(super) fn is_closed(&self) -> bool {
        self.path.iter().any(|element| element == PathEl::ClosePath)
    }

    /// What `box` frames. A round one is framed by its circle, so that it turns about its centre.
    pub(super) fn bounds(&self) -> Rect {
        match self.form {
            Form::Round(_) => Rect::new(-1.0, -1.0, 1.0, 1.0),
            Form::Rectangle | Form::Vertices | Form::Other => self.path.bounding_box(),
        }
    }

    /// The least turn, in degrees, after which it looks the same.
    pub(super) fn symmetry(&self) -> f64 {
        match self.form {
            Form::Round(times) => 360.0 / times as f64,
            Form::Rectangle => 180.0,
            Form::Vertices | Form::Other => 360.0,
        }
    }

    /// Whether only their points differ, so that one can move into the other.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let kinds = |outline: &Self| {
            outline.path.elements().iter().map(std::mem::discriminant).collect::<Vec<_>>()
        };
        self.form == other.form && kinds(self) == kinds(other)
    }
}

pub(super) struct OutlineKind;

const NAMES: Choice<'_, fn() -> Outline> = Choice(
    "shape",
    &[
        ("circle", circle),
        ("rectangle", rectangle),
        ("star", || star(5, PENTAGRAM)),
        ("triangle", || of_koch(&koch_core::Shape::triangle())),
        ("segment", || through([Point::ZERO, Point::new(1.0, 0.0)], false, Form::Other)),
        ("box", || of_koch(&koch_core::Shape::rectangle())),
    ],
);

impl Kind for OutlineKind {
    type Value = Outline;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Outline> {
        let Some(entries) = node.entries() else {
            return match node.items() {
                Some(_) => read_polyline(node, true, reader),
                None => NAMES.read(node, reader).map(|make| make()),
            };
        };
        match entries {
            [entry] if entry.key == "path" => read_polyline(&entry.value, false, reader),
            [entry] if entry.key == "svg" => {
                svg::read(&entry.value, reader).map(|path| Outline::new(path, Form::Other))
            }
            [entry] if entry.key == "sides" => ShapeKind.read(node, reader).map(|s| of_koch(&s)),
            _ if node.get("star").is_some() => {
                Properties::read_whole(node, "", reader, declare_star)
            }
            _ if node.get("plot").is_some() => {
                Properties::read_whole(node, "", reader, plot::declare_plot).map(traced)
            }
            _ if node.get("curve").is_some() => {
                Properties::read_whole(node, "", reader, plot::declare_curve).map(traced)
            }
            [entry] => {
                let message = format!("unknown key `{}`", spelling::excerpt(&entry.written));
                Err(reader.error(&entry.place, message, spelling::hint(&entry.key, FORMS)))
            }
            _ => Err(reader.error(
                &node.place,
                "a shape has one of `sides`, `star`, `path`, `svg`, `plot` and `curve`",
                "write `{sides: 5}` or `{path: [[0, 0], [1, 0]]}`",
            )),
        }
    }

    fn schema(&self) -> Json {
        let [plot, curve] = [plot::declare_plot, plot::declare_curve].map(Properties::schema_of);
        let svg = json!({
            "type": "object",
            "properties": {"svg": {"type": "string"}},
            "required": ["svg"],
            "additionalProperties": false,
        });
        json!({"anyOf": [NAMES.schema(), ShapeKind.schema(), Properties::schema_of(declare_star), svg, plot, curve]})
    }
}

impl Animated for OutlineKind {
    /// Like outlines move point by point. Others change at the keyframe.
    fn mix(&self, from: &Outline, to: &Outline, progress: f64) -> Outline {
        if !from.is_like(to) {
            return from.clone();
        }
        let mix = |a: Point, b: Point| a.lerp(b, progress);
        let elements = from.path.iter().zip(to.path.iter()).map(|pair| match pair {
            (PathEl::MoveTo(a), PathEl::MoveTo(b)) => PathEl::MoveTo(mix(a, b)),
            (PathEl::LineTo(a), PathEl::LineTo(b)) => PathEl::LineTo(mix(a, b)),
            (PathEl::QuadTo(a, b), PathEl::QuadTo(c, d)) => PathEl::QuadTo(mix(a, c), mix(b, d)),
            (PathEl::CurveTo(a, b, c), PathEl::CurveTo(d, e, f)) => {
                PathEl::CurveTo(mix(a, d), mix(b, e), mix(c, f))
            }
            (element, _) => element,
        });
        Outline::new(elements.collect(), from.form)
    }

    fn joins(&self, first: &Outline, last: &Outline) -> bool {
        let rounding = 1e-9 * first.path.bounding_box().size().max_side();
        let is_near = |(a, b): (PathEl, PathEl)| {
            a.end_point().zip(b.end_point()).is_none_or(|(a, b)| a.distance(b) <= rounding)
        };
        !first.is_like(last) || first.path.iter().zip(last.path.iter()).all(is_near)
    }
}

fn traced(points: Vec<Point>) -> Outline {
    through(points, false, Form::Vertices)
}

fn declare_star(p: &mut Properties<'_>) -> Outline {
    let most = limits::SHAPE_VERTICES / 2;
    let tips = p.fixed("star", Number::count(most).at_least(2.0), "5", "How many tips.");
    let doc = "The radius of the corners between the tips, as a share of theirs.";
    star(tips as usize, p.fixed("inner", Number::fraction(), &PENTAGRAM.to_string(), doc))
}

/// Unlike a Koch shape's, these vertices may meet: formulas move them, and a line may grow from 0.
fn read_polyline(node: &Node, is_closed: bool, reader: &mut Reader<'_>) -> Checked<Outline> {
    let vertices = read_vertices(node, reader)?;
    let (noun, least) = if is_closed { ("polygon", 3) } else { ("path", 2) };
    if vertices.len() < least {
        return Err(reader.error(
            &node.place,
            format!("a {noun} needs at least {least} vertices, but this has {}", vertices.len()),
            "add vertices; an open line is `{path: [[0, 0], [1, 0]]}`",
        ));
    }
    Ok(through(vertices, is_closed, Form::Vertices))
}

fn through(vertices: impl IntoIterator<Item = Point>, is_closed: bool, form: Form) -> Outline {
    let element =
        |(index, vertex)| if index == 0 { PathEl::MoveTo(vertex) } else { PathEl::LineTo(vertex) };
    let lines = vertices.into_iter().enumerate().map(element);
    Outline::new(lines.chain(is_closed.then_some(PathEl::ClosePath)).collect(), form)
}

/// A polygon, whose first vertex comes again at the end.
fn of_koch(polygon: &koch_core::Shape) -> Outline {
    let vertices = polygon.vertices();
    through(vertices[..vertices.len() - 1].iter().copied(), true, Form::Other)
}

fn rectangle() -> Outline {
    let Rect { x0, y0, x1, y1 } = Rect::new(-1.0, -1.0, 1.0, 1.0);
    through([(x0, y1), (x1, y1), (x1, y0), (x0, y0)].map(Point::from), true, Form::Rectangle)
}

/// The point of the unit circle that is this many turns clockwise from its top.
fn round_the_clock(turns: f64) -> Point {
    libm::sincos(TAU * turns).into()
}

fn star(tips: usize, inner: f64) -> Outline {
    let corner = |index: usize| {
        let radius = if index.is_multiple_of(2) { 1.0 } else { inner };
        Affine::scale(radius) * round_the_clock(index as f64 / (2 * tips) as f64)
    };
    through((0..2 * tips).map(corner), true, Form::Round(tips))
}

fn circle() -> Outline {
    // The usual handles for an arc of angle θ are 4/3·tan(θ/4) long.
    let handle = 4.0 / 3.0 * libm::tan(TAU / CIRCLE_PIECES as f64 / 4.0);
    let point =
        |index: usize| round_the_clock((index % CIRCLE_PIECES) as f64 / CIRCLE_PIECES as f64);
    let onward = |point: Point| -handle * point.to_vec2().turn_90();
    let mut path = BezPath::new();
    path.move_to(point(0));
    for (from, to) in (0..CIRCLE_PIECES).map(|index| (point(index), point(index + 1))) {
        path.curve_to(from + onward(from), to - onward(to), to);
    }
    path.close_path();
    Outline::new(path, Form::Round(360))
}
