//! Lines that formulas trace: `{plot: sin(x), x: [0, 6]}` and `{curve: [cos(s), sin(s)], s: [0, 6]}`.

use kurbo::Point;
use serde_json::{Value as Json, json};

use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Kind, Number, Pair, Reader, expected};
use crate::limits;

/// No point lies further out than a written vertex may.
const FURTHEST: f64 = 1e15;

/// The points of `{plot: …}`, the graph of a formula of `x`.
pub(super) fn declare_plot(p: &mut Properties<'_>) -> Vec<Point> {
    let xs = declare_range(p, "x");
    let ys =
        p.fixed("plot", Traced { parameter: "x", values: &xs }, "0", "A formula of `x`, for y.");
    xs.into_iter().zip(ys).map(Point::from).collect()
}

/// The points of `{curve: …}`, whose coordinates are formulas of `s`.
pub(super) fn declare_curve(p: &mut Properties<'_>) -> Vec<Point> {
    let values = declare_range(p, "s");
    let both = Both(Traced { parameter: "s", values: &values });
    p.fixed("curve", both, "[0, 0]", "Two formulas of `s`, for x and y.")
}

/// The values that the parameter takes.
fn declare_range(p: &mut Properties<'_>, parameter: &str) -> Vec<f64> {
    let range = p.fixed(parameter, Pair::of(Number::any()), "[0, 1]", "Its first and last value.");
    let kind = Number::count(limits::SHAPE_VERTICES).at_least(1.0);
    let steps = p.fixed("steps", kind, "240", "How many straight pieces the line has.").round();
    (0..=steps as usize).map(|step| range.x + (range.y - range.x) * step as f64 / steps).collect()
}

/// A formula's result for each value of its parameter.
struct Traced<'a> {
    parameter: &'a str,
    values: &'a [f64],
}

impl Kind for Traced<'_> {
    type Value = Vec<f64>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<f64>> {
        let hint = format!("write it like `sin({})`", self.parameter);
        let text = node.text().ok_or_else(|| expected(node, "a formula", &hint, reader))?;
        let results = reader.compute_over(text, &node.place, self.parameter, self.values)?;
        Ok(results.into_iter().map(|result| result.clamp(-FURTHEST, FURTHEST)).collect())
    }

    fn schema(&self) -> Json {
        json!({"type": ["number", "string"]})
    }
}

struct Both<'a>(Traced<'a>);

impl Kind for Both<'_> {
    type Value = Vec<Point>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Point>> {
        let Some([x, y]) = node.items() else {
            return Err(expected(
                node,
                "two formulas",
                "write them like `[cos(s), sin(s)]`",
                reader,
            ));
        };
        let (xs, ys) = (self.0.read(x, reader), self.0.read(y, reader));
        Ok(xs?.into_iter().zip(ys?).map(Point::from).collect())
    }

    fn schema(&self) -> Json {
        json!({"type": "array", "items": self.0.schema(), "minItems": 2, "maxItems": 2})
    }
}
