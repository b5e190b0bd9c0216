use koch_core::{Generator, Shape};
use kurbo::{Point, Rect, Vec2};
use serde_json::{Value as Json, json};

use super::kind::{Animated, Kind, at_most, expected, read_all};
use super::number::Number;
use super::reader::{Reader, read_alone};
use super::words::Choice;
use crate::input::yaml::Node;
use crate::input::{Checked, Failure, Source, spelling, yaml};
use crate::limits;
use crate::resolved::Spelt;

fn array(items: Json, length: usize) -> Json {
    json!({"type": "array", "items": items, "minItems": length, "maxItems": length})
}

/// Two numbers.
#[derive(Clone)]
pub(crate) struct Pair {
    each: Number,
    allows_one: bool,
}

impl Pair {
    pub(crate) fn of(each: Number) -> Self {
        Self { each, allows_one: false }
    }

    /// One number may stand for both.
    pub(crate) fn or_one(each: Number) -> Self {
        Self { each, allows_one: true }
    }
}

impl Kind for Pair {
    type Value = Vec2;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec2> {
        match node.items() {
            Some([x, y]) => {
                let (x, y) = (self.each.read(x, reader), self.each.read(y, reader));
                Ok(Vec2::new(x?, y?))
            }
            None if self.allows_one => self.each.read(node, reader).map(Vec2::splat),
            _ => Err(expected(
                node,
                "two numbers",
                "write them like [0.5, 0.25], with decimal points",
                reader,
            )),
        }
    }

    fn schema(&self) -> Json {
        let pair = array(self.each.schema(), 2);
        if self.allows_one { json!({"anyOf": [pair, self.each.schema()]}) } else { pair }
    }
}

impl Animated for Pair {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(pair: &Vec2) -> Option<Json> {
        Some(pair.spelt())
    }

    fn mix(&self, from: &Vec2, to: &Vec2, progress: f64) -> Vec2 {
        Vec2::new(self.each.mix(&from.x, &to.x, progress), self.each.mix(&from.y, &to.y, progress))
    }

    fn joins(&self, first: &Vec2, last: &Vec2) -> bool {
        self.each.joins(&first.x, &last.x) && self.each.joins(&first.y, &last.y)
    }
}

/// `[w, h]` or `WxH`.
pub(crate) struct CanvasSize;

impl Kind for CanvasSize {
    type Value = [u32; 2];

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<[u32; 2]> {
        let side = |text| Node::scalar(text, node.place.clone());
        let sides =
            match (node.items(), node.text().and_then(|text| text.split_once(['x', 'X', '×']))) {
                (Some([width, height]), _) => [width.clone(), height.clone()],
                (_, Some((width, height))) => [side(width), side(height)],
                _ => {
                    return Err(expected(
                        node,
                        "a width and a height",
                        "write them like 1280x720 or [1280, 720]",
                        reader,
                    ));
                }
            };
        let [width, height] = sides
            .map(|side| Number::count(limits::SIDE as usize).at_least(1.0).read(&side, reader));
        let (width, height) = (width?, height?);
        if width * height > limits::PIXELS as f64 {
            let message =
                format!("{width}x{height} is more than the limit of {} pixels", limits::PIXELS);
            return Err(reader.error(&node.place, message, "the largest square is 8192x8192"));
        }
        Ok([width as u32, height as u32])
    }

    fn schema(&self) -> Json {
        let side = Number::count(limits::SIDE as usize).at_least(1.0).schema();
        json!({"anyOf": [array(side, 2), {"type": "string", "pattern": "^[0-9]+ *[xX×] *[0-9]+$"}]})
    }
}

/// `[xmin, ymin, xmax, ymax]`.
pub(crate) struct Window;

impl Kind for Window {
    type Value = Rect;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Rect> {
        let hint = "write [xmin, ymin, xmax, ymax], or `auto`";
        let items = node
            .items()
            .filter(|items| items.len() == 4)
            .ok_or_else(|| expected(node, "four numbers", hint, reader))?;
        let sides = read_all(items, |item| Number::any().read(item, reader))?;
        let window = Rect::new(sides[0], sides[1], sides[2], sides[3]);
        if window.width().min(window.height()) < 1e-100 {
            return Err(reader.error(
                &node.place,
                "this view has no area: each maximum must be above its minimum",
                hint,
            ));
        }
        Ok(window)
    }

    fn schema(&self) -> Json {
        array(Number::any().schema(), 4)
    }
}

impl Animated for Window {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(value: &Rect) -> Option<Json> {
        Some(value.spelt())
    }

    fn mix(&self, from: &Rect, to: &Rect, progress: f64) -> Rect {
        let size = from.size().to_vec2().lerp(to.size().to_vec2(), progress);
        // An overshoot must not turn the window inside out.
        let least = from.size().min(to.size()) / 10.0;
        Rect::from_center_size(from.center().lerp(to.center(), progress), size.to_size().max(least))
    }
}

pub(crate) fn read_vertices(node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Point>> {
    let items = node.items().ok_or_else(|| {
        expected(node, "a list of vertices", "write it like [[0, 0], [1, 0], [0, 1]]", reader)
    })?;
    at_most(items, limits::SHAPE_VERTICES, "vertices", reader)?;
    read_all(items, |item| Pair::of(Number::any()).read(item, reader).map(Vec2::to_point))
}

fn vertices_schema() -> Json {
    json!({"type": "array", "items": Pair::of(Number::any()).schema()})
}

pub(crate) struct ShapeKind;

const SHAPES: Choice<'_, fn() -> Shape> = Choice(
    "shape",
    &[("triangle", Shape::triangle), ("segment", Shape::segment), ("box", Shape::rectangle)],
);

impl Kind for ShapeKind {
    type Value = Shape;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Shape> {
        let shape = match node.entries() {
            None if node.items().is_some() => Shape::polygon(read_vertices(node, reader)?),
            None => return SHAPES.read(node, reader).map(|make| make()),
            Some([entry]) if entry.key == "path" => {
                Shape::path(read_vertices(&entry.value, reader)?)
            }
            Some([entry]) if entry.key == "sides" => Shape::regular(
                Number::count(limits::SHAPE_VERTICES).read(&entry.value, reader)? as usize,
            ),
            Some([entry]) => {
                let message = format!("unknown key `{}`", spelling::excerpt(&entry.written));
                return Err(reader.error(
                    &entry.place,
                    message,
                    spelling::hint(&entry.key, ["sides", "path"]),
                ));
            }
            Some(_) => {
                return Err(reader.error(
                    &node.place,
                    "a shape has either `sides` or `path`",
                    "write `{sides: 5}` or `{path: [[0, 0], [1, 0]]}`",
                ));
            }
        };
        shape.map_err(|error| {
            reader.error(
                &node.place,
                error.to_string(),
                "add vertices; an open line is `{path: [[0, 0], [1, 0]]}`",
            )
        })
    }

    fn schema(&self) -> Json {
        let only = |key: &str, value: Json| {
            json!({
                "type": "object",
                "properties": {key: value},
                "required": [key],
                "additionalProperties": false,
            })
        };
        let sides = Number::count(limits::SHAPE_VERTICES).at_least(3.0).schema();
        json!({
            "anyOf": [SHAPES.schema(), vertices_schema(), only("sides", sides), only("path", vertices_schema())],
        })
    }
}

/// The Koch shape that `text` spells as a scene would: `triangle`, `{sides: 5}`, ….
pub fn load_shape(text: &str) -> Result<Shape, Failure> {
    read_alone(|reader| ShapeKind.read(&yaml::parse(&Source::new("SHAPE", text), reader)?, reader))
}

pub(crate) struct GeneratorKind;

const GENERATORS: Choice<'_, fn() -> Generator> = Choice(
    "generator",
    &[("quadratic", Generator::quadratic), ("minkowski", Generator::minkowski)],
);

impl Kind for GeneratorKind {
    type Value = Generator;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Generator> {
        if node.items().is_none() {
            return GENERATORS.read(node, reader).map(|make| make());
        }
        let hint = "for example: [[0, 0], [0.4, 0], [0.5, 0.3], [0.6, 0], [1, 0]]";
        Generator::polyline(read_vertices(node, reader)?)
            .map_err(|error| reader.error(&node.place, error.to_string(), hint))
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [GENERATORS.schema(), vertices_schema()]})
    }
}
