use serde_json::{Value as Json, json};

use super::kind::{Animated, Kind, at_most, expected, read_all};
use super::reader::Reader;
use crate::frame::Color;
use crate::input::yaml::Node;
use crate::input::{Checked, Diagnostic};
use crate::limits;
use crate::resolved::Spelt;

pub(crate) struct ColorKind;

impl Kind for ColorKind {
    type Value = Color;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Color> {
        let hint = "use a CSS name such as `gold`, or \"#ffd700\" in quotes";
        // As written, since YAML takes `0xff8800` and `000123` for numbers.
        let text = node.as_written().ok_or_else(|| expected(node, "a colour", hint, reader))?;
        text.parse().or_else(|error: Diagnostic| {
            let plain = with_formulas_filled_in(text, node, reader)?;
            let color = plain.and_then(|plain| plain.parse().ok());
            color.ok_or_else(|| reader.add(error.at(&node.place)))
        })
    }

    fn schema(&self) -> Json {
        json!({"type": "string", "format": "color"})
    }
}

/// A notation such as `hsl(360 * u, 80%, 60%)`, with each formula's result in its place. `None` if
/// it is no notation with commas.
fn with_formulas_filled_in(
    text: &str,
    node: &Node,
    reader: &mut Reader<'_>,
) -> Checked<Option<String>> {
    let parts = text.trim().strip_suffix(')').and_then(|text| text.split_once('('));
    let Some((notation, inside)) = parts else { return Ok(None) };
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    let arguments: Vec<_> = inside.split(is_separator).map(str::trim).collect();
    if !matches!(arguments.len(), 3 | 4) {
        return Ok(None);
    }
    let fill_in = |argument: &str| {
        let (formula, unit) = argument.strip_suffix('%').map_or((argument, ""), |rest| (rest, "%"));
        Ok(format!("{:.6}{unit}", reader.compute(formula, &node.place)?))
    };
    let arguments = arguments.into_iter().map(fill_in).collect::<Checked<Vec<_>>>()?;
    Ok(Some(format!("{notation}({})", arguments.join(", "))))
}

impl Animated for ColorKind {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(color: &Color) -> Option<Json> {
        Some(color.spelt())
    }

    fn mix(&self, from: &Color, to: &Color, progress: f64) -> Color {
        from.mix(*to, progress.clamp(0.0, 1.0) as f32)
    }

    /// A hue that has gone right round comes back rounded differently.
    fn joins(&self, first: &Color, last: &Color) -> bool {
        const TENTH_OF_A_LEVEL: f32 = 0.1 / 255.0;
        let parts = |color: &Color| color.rgb.into_iter().chain([color.alpha]);
        parts(first).zip(parts(last)).all(|(a, b)| (a - b).abs() < TENTH_OF_A_LEVEL)
    }
}

/// One colour or several.
#[derive(Clone, Copy)]
pub(crate) enum Colors {
    /// Handed out in turn, starting again when they run out.
    InTurn,
    /// The evenly spaced stops of a gradient.
    Ramp,
}

impl Kind for Colors {
    type Value = Vec<Color>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Color>> {
        let items =
            node.items().filter(|items| !items.is_empty()).unwrap_or(std::slice::from_ref(node));
        at_most(items, limits::COLORS, "colours", reader)?;
        read_all(items, |item| ColorKind.read(item, reader))
    }

    fn schema(&self) -> Json {
        json!({
            "anyOf": [ColorKind.schema(), {"type": "array", "items": ColorKind.schema(), "minItems": 1}],
        })
    }
}

impl Animated for Colors {
    fn written(colors: &Vec<Color>) -> Option<Json> {
        Some(colors.spelt())
    }

    /// Lists of different lengths are first stretched to a length that both divide.
    fn mix(&self, from: &Vec<Color>, to: &Vec<Color>, progress: f64) -> Vec<Color> {
        let common = |a: usize, b: usize| (1..=b).map(|k| k * a).find(|n| n % b == 0).unwrap_or(a);
        let mix = |a: Color, b: Color| ColorKind.mix(&a, &b, progress);
        match self {
            Self::InTurn => (0..common(from.len(), to.len()))
                .map(|i| mix(from[i % from.len()], to[i % to.len()]))
                .collect(),
            Self::Ramp if from.len() == to.len() => {
                from.iter().zip(to).map(|(&a, &b)| mix(a, b)).collect()
            }
            Self::Ramp => {
                let steps = common((from.len() - 1).max(1), (to.len() - 1).max(1));
                let positions = (0..=steps).map(|step| step as f32 / steps as f32);
                positions.map(|at| mix(Color::along(from, at), Color::along(to, at))).collect()
            }
        }
    }

    fn joins(&self, first: &Vec<Color>, last: &Vec<Color>) -> bool {
        first.len() == last.len() && first.iter().zip(last).all(|(a, b)| ColorKind.joins(a, b))
    }
}
