//! A colour or a gradient, as a shape's `fill` and a text's `color` are.

use kurbo::{Affine, Rect, Vec2};
use serde_json::{Value as Json, json};

use crate::frame::{Brush, Color};
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Animated, ColorKind, Colors, Kind, Number, Reader, SWITCH};
use crate::resolved::Spelt;

#[derive(Clone, PartialEq)]
pub(super) struct Paint {
    /// One colour, or a gradient's.
    stops: Vec<Color>,
    /// Degrees counter-clockwise from running top to bottom.
    angle: f64,
    is_radial: bool,
}

impl Paint {
    pub(super) fn solid(color: Color) -> Self {
        Self { stops: vec![color], angle: 0.0, is_radial: false }
    }

    /// Its colour, if it has only one.
    pub(super) fn as_solid(&self) -> Option<Color> {
        if let [color] = self.stops[..] { Some(color) } else { None }
    }

    pub(super) fn shows(&self) -> bool {
        self.stops.iter().any(|color| color.alpha > 0.0)
    }

    pub(super) fn faded(&self, opacity: f32) -> Self {
        Self { stops: self.stops.iter().map(|color| color.faded(opacity)).collect(), ..*self }
    }

    /// The brush for a shape with these bounds in its own plane, if any of it shows. A straight
    /// line's box has no breadth, so each side counts as at least `pen_width` pixels.
    pub(super) fn brush(&self, bounds: Rect, to_pixels: Affine, pen_width: f64) -> Option<Brush> {
        let (size, [a, b, c, d, ..]) = (bounds.size().to_vec2(), to_pixels.as_coeffs());
        let [width, height] = [(size.x, Vec2::new(a, b)), (size.y, Vec2::new(c, d))]
            .map(|(side, unit)| side.max(pen_width / unit.length()).max(1e-6 * size.length()));
        let from_square = to_pixels
            * Affine::scale_non_uniform(width, height).then_translate(bounds.center().to_vec2());
        let stops = self.stops.clone();
        self.shows().then(|| match self.stops[..] {
            [color] => Brush::Solid(color),
            _ if self.is_radial => Brush::Radial(stops, from_square.pre_scale(0.5)),
            _ => Brush::Linear(stops, from_square * across_square(self.angle)),
        })
    }
}

impl Spelt for Paint {
    fn spelt(&self) -> Json {
        match self.stops[..] {
            [color] => color.spelt(),
            _ => {
                json!({"gradient": self.stops.spelt(), "angle": self.angle, "radial": self.is_radial})
            }
        }
    }
}

/// Takes x from 0 to 1 right across the unit square about the origin, from corner to corner.
fn across_square(angle: f64) -> Affine {
    let turned = ifs_core::rotation(angle - 90.0);
    let [cos, sin, ..] = turned.as_coeffs();
    turned.pre_scale(cos.abs() + sin.abs()).pre_translate(Vec2::new(-0.5, 0.0))
}

pub(super) struct PaintKind;

fn declare_gradient(p: &mut Properties<'_>) -> Paint {
    Paint {
        stops: p.fixed("gradient", Colors::Ramp, "[white, black]", "Evenly spaced colours."),
        angle: p.fixed(
            "angle",
            Number::angle(360.0),
            "0",
            "0 runs top to bottom, 90 left to right.",
        ),
        is_radial: p.fixed(
            "radial",
            SWITCH,
            "false",
            "Whether it runs from the centre outward instead.",
        ),
    }
}

impl Kind for PaintKind {
    type Value = Paint;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Paint> {
        if node.items().is_none() && node.entries().is_none() {
            return ColorKind.read(node, reader).map(Paint::solid);
        }
        let hint = "write a gradient as `{gradient: [top, bottom]}`";
        let paint = Properties::read_whole(node, hint, reader, declare_gradient)?;
        if node.get("gradient").is_some() {
            Ok(paint)
        } else {
            Err(reader.error(&node.place, "this has no `gradient`", hint))
        }
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [ColorKind.schema(), Properties::schema_of(declare_gradient)]})
    }
}

impl Animated for PaintKind {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(value: &Paint) -> Option<Json> {
        Some(value.spelt())
    }

    fn mix(&self, from: &Paint, to: &Paint, progress: f64) -> Paint {
        let stops = Colors::Ramp.mix(&from.stops, &to.stops, progress);
        // One colour has no direction, so it takes the gradient's.
        let (from, to) = match (from.stops.len(), to.stops.len()) {
            (1, _) => (to, to),
            (_, 1) => (from, from),
            _ => (from, to),
        };
        Paint {
            stops,
            angle: from.angle + (to.angle - from.angle) * progress,
            is_radial: from.is_radial,
        }
    }

    fn joins(&self, first: &Paint, last: &Paint) -> bool {
        Colors::Ramp.joins(&first.stops, &last.stops)
            && Number::angle(360.0).joins(&first.angle, &last.angle)
    }
}
