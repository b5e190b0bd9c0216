use ifs_core::parse_number;
use serde_json::{Value as Json, json};

use super::geometry::Pair;
use super::kind::{Kind, expected};
use super::number::Number;
use super::read_alone;
use super::reader::Reader;
use crate::input::yaml::Node;
use crate::input::{Checked, Reported, spelling};
use crate::input::{Failure, Source, yaml};
use crate::time::{Ease, Easing, ease_names, parse_time};

/// A time's text, with a formula's result in place of the formula.
fn text_of(node: &Node, reader: &mut Reader<'_>) -> Checked<String> {
    let text = node.text().map(str::trim);
    let text =
        text.ok_or_else(|| expected(node, "a time", "write it like `2s` or `500ms`", reader))?;
    // An `s` straight after a letter belongs to a name.
    let with_unit = ["%", "ms", "s"].into_iter().find_map(|unit| {
        let rest = text.strip_suffix(unit)?;
        (unit == "%" || !rest.ends_with(char::is_alphabetic)).then_some((rest, unit))
    });
    let (formula, unit) = with_unit.unwrap_or((text, ""));
    let is_formula = parse_number(formula).is_none()
        && match reader.parse_formula(formula) {
            Ok(_) => true,
            Err(problem) => problem.is_near_miss || formula.contains(['+', '*', '(']),
        };
    if !is_formula || parse_time(text, Some(1.0)).is_ok() {
        return Ok(text.into());
    }
    Ok(format!("{}{unit}", reader.compute(formula, &node.place)?))
}

/// A length of time, above 0.
pub(crate) struct Duration;

impl Kind for Duration {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let time = parse_time(&text_of(node, reader)?, None)
            .map_err(|error| reader.add(error.at(&node.place)))?;
        if time < 1e-6 {
            return Err(reader.error(
                &node.place,
                "the duration is 0",
                "for a still, leave `duration` out",
            ));
        }
        Ok(time)
    }

    fn schema(&self) -> Json {
        json!({"type": ["number", "string"]})
    }
}

/// A moment within the scene.
pub(crate) struct Time;

impl Kind for Time {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let text = text_of(node, reader)?;
        let timeline = reader.env.timeline.ok_or(Reported)?;
        if timeline.duration().is_none() {
            return Err(reader.error(
                &node.place,
                "a keyframe needs time to pass, but the scene is a still",
                "give the scene a `duration`, such as `duration: 4s`",
            ));
        }
        timeline.parse_time(&text).map_err(|error| reader.add(error.at(&node.place)))
    }

    fn schema(&self) -> Json {
        json!({
            "description": "When: `2`, `2s`, `500ms`, or `50%` of the duration.",
            "type": ["number", "string"],
        })
    }
}

/// A moment or a length of time, which may be 0 and may reach beyond the scene's end.
pub(crate) struct Seconds;

impl Kind for Seconds {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let duration = reader.env.timeline.and_then(|timeline| timeline.duration());
        parse_time(&text_of(node, reader)?, duration)
            .map_err(|error| reader.add(error.at(&node.place)))
    }

    fn schema(&self) -> Json {
        json!({"type": ["number", "string"]})
    }
}

fn read_bezier([x1, y1, x2, y2]: &[Node; 4], reader: &mut Reader<'_>) -> Checked<Ease> {
    let (x, y) = (Number::fraction(), Number::between(-10.0, 10.0));
    let [x1, y1, x2, y2] =
        [(x1, &x), (y1, &y), (x2, &x), (y2, &y)].map(|(node, kind)| kind.read(node, reader));
    Ok(Ease::Bezier([x1?, y1?, x2?, y2?]))
}

/// CSS's `steps(…)` and `cubic-bezier(…)`.
fn read_function(
    function: &str,
    arguments: &str,
    node: &Node,
    reader: &mut Reader<'_>,
) -> Checked<Ease> {
    let arguments: Vec<_> = arguments.split(',').map(spelling::normalize).collect();
    let ease = match (spelling::normalize(function).as_str(), &arguments[..]) {
        ("steps", [holds]) => Ease::steps(holds, "end"),
        ("steps", [holds, position]) => Ease::steps(holds, position),
        ("cubic-bezier", [x1, y1, x2, y2]) => {
            let controls = [x1, y1, x2, y2].map(|text| Node::scalar(text, node.place.clone()));
            return read_bezier(&controls, reader);
        }
        _ => None,
    };
    ease.ok_or_else(|| {
        let hint =
            "write it like `steps(4)`, `steps(4, jump-start)` or `cubic-bezier(0.4, 0, 0.2, 1)`";
        reader.error(&node.place, format!("unknown ease {}", node.describe()), hint)
    })
}

/// An ease, or `{curve: in-out-sine, part: [0, 0.4]}` for a part of one.
pub(crate) struct EaseKind;

impl Kind for EaseKind {
    type Value = Easing;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Easing> {
        let Some(entries) = node.entries() else {
            return Ok(Easing { ease: Curve.read(node, reader)?, part: None });
        };
        let hint = "a part of an ease is like `{curve: in-out-sine, part: [0, 0.4]}`";
        let (Some(curve), Some(part), 2) = (node.get("curve"), node.get("part"), entries.len())
        else {
            return Err(expected(node, "an ease", hint, reader));
        };
        let (ease, ends) =
            (Curve.read(curve, reader), Pair::of(Number::fraction()).read(part, reader)?);
        if ends.x >= ends.y {
            return Err(reader.error(&part.place, "this part ends before it begins", hint));
        }
        Ok(Easing { ease: ease?, part: Some([ends.x, ends.y]) })
    }

    fn schema(&self) -> Json {
        let part = json!({
            "type": "object",
            "properties": {"curve": Curve.schema(), "part": Pair::of(Number::fraction()).schema()},
            "required": ["curve", "part"],
            "additionalProperties": false,
        });
        let mut forms = Curve.schema()["anyOf"].as_array().cloned().unwrap_or_default();
        forms.push(part);
        json!({"description": "Shapes the approach to this keyframe.", "default": "linear", "anyOf": forms})
    }
}

struct Curve;

impl Kind for Curve {
    type Value = Ease;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Ease> {
        if let Some(controls) = node.items().and_then(|items| items.try_into().ok()) {
            return read_bezier(controls, reader);
        }
        let hint = "name one, such as `in-out-sine`, or give a curve as [x1, y1, x2, y2]";
        let name = node.text().ok_or_else(|| expected(node, "an ease", hint, reader))?;
        if let Some((function, arguments)) =
            name.trim().strip_suffix(')').and_then(|call| call.split_once('('))
        {
            return read_function(function, arguments, node, reader);
        }
        Ease::named(name).ok_or_else(|| {
            let hint = spelling::hint(name, ease_names().iter().map(String::as_str));
            reader.error(&node.place, format!("unknown ease {}", node.describe()), hint)
        })
    }

    fn schema(&self) -> Json {
        let curve =
            json!({"type": "array", "items": Number::any().schema(), "minItems": 4, "maxItems": 4});
        json!({
            "anyOf": [{"enum": ease_names()}, {"type": "string", "pattern": "^(steps|cubic-bezier)\\("}, curve],
        })
    }
}

/// The progress that an ease has made at so many even steps, from the start to the end. `ease` is
/// as a keyframe has it.
pub fn ease_curve(ease: &str, steps: usize) -> Result<Vec<f64>, Failure> {
    let source = Source::new("EASE", ease);
    let easing = read_alone(|reader| EaseKind.read(&yaml::parse(&source, reader)?, reader))?;
    Ok((0..=steps).map(|step| easing.apply(step as f64 / steps as f64)).collect())
}
