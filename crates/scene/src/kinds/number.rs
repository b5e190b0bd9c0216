use ifs_core::parse_number;
use serde_json::{Value as Json, json};

use super::kind::{Animated, Kind, expected};
use super::reader::Reader;
use super::words::truth;
use crate::input::yaml::Node;
use crate::input::{Checked, Report, Reported};

/// A formula's result may be this far out of range, or from a whole number, by rounding alone.
const ROUNDING: f64 = 1e-9;

/// A finite number in a range, or a formula for one.
#[derive(Clone)]
pub(crate) struct Number {
    least: f64,
    most: f64,
    is_whole: bool,
    /// Suffixes that say nothing new.
    units: &'static [&'static str],
    /// What `true` stands for, if `true` and `false` are allowed.
    on: Option<f64>,
    nature: Nature,
    /// Says more than the range would, when a number is too large.
    advice: Option<&'static str>,
}

#[derive(Clone)]
enum Nature {
    Plain,
    /// Looks the same again after changing by this much.
    Periodic(f64),
    /// Blends geometrically, and looks the same again after any of these factors.
    Magnification(Vec<f64>),
}

impl Number {
    pub(crate) fn between(least: f64, most: f64) -> Self {
        Self {
            least,
            most,
            is_whole: false,
            units: &[],
            on: None,
            nature: Nature::Plain,
            advice: None,
        }
    }

    /// A coordinate or a coefficient.
    pub(crate) fn any() -> Self {
        Self::between(-1e15, 1e15)
    }

    pub(crate) fn fraction() -> Self {
        Self::between(0.0, 1.0)
    }

    /// A share of the canvas's width or height, which people often give in pixels.
    pub(crate) fn of_canvas() -> Self {
        let advice = Some("this is a fraction of the canvas, not pixels: 0.5 is half of it");
        Self { advice, ..Self::between(-50.0, 50.0) }
    }

    pub(crate) fn count(most: usize) -> Self {
        Self { is_whole: true, ..Self::between(0.0, most as f64) }
    }

    pub(crate) fn pixels(most: f64) -> Self {
        Self { units: &["px"], ..Self::between(0.0, most) }
    }

    pub(crate) fn degrees(least: f64, most: f64) -> Self {
        Self { units: &["°", "deg"], ..Self::between(least, most) }
    }

    pub(crate) fn angle(symmetry: f64) -> Self {
        Self::degrees(-1e9, 1e9).repeating_every(symmetry)
    }

    pub(crate) fn repeating_every(self, period: f64) -> Self {
        Self { nature: Nature::Periodic(period), ..self }
    }

    pub(crate) fn magnification(self_similar_at: Vec<f64>) -> Self {
        Self { nature: Nature::Magnification(self_similar_at), ..Self::between(1e-9, f64::MAX) }
    }

    pub(crate) fn at_least(self, least: f64) -> Self {
        Self { least, ..self }
    }

    pub(crate) fn or_switch(self, on: f64) -> Self {
        Self { on: Some(on), ..self }
    }

    fn read_formula(&self, text: &str, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let formula = reader.parse_formula(text).map_err(|problem| {
            let is_formula = text.contains(['+', '-', '*', '/', '^', '(', ')', '√', '<', '>'])
                || text.contains(" % ");
            if parse_number(&text.replace(',', "")).is_some() {
                let hint = "write decimals with a point (0.85), and thousands without a comma";
                expected(node, "a number", hint, reader)
            } else if is_formula || problem.is_near_miss {
                reader.refuse(problem, text, &node.place)
            } else {
                let hint = "write it like 12, 0.85, 1e5 or 1/3, or as a formula such as `2 * t`";
                expected(node, "a number", hint, reader)
            }
        })?;
        let timed_before = reader.dependencies.timed_results.len();
        let mut number = reader.evaluate(&formula, text, &node.place)?;
        // A count passes through fractions as it changes, as it does between keyframes.
        let is_whole = self.is_whole && reader.dependencies.timed_results.len() == timed_before;
        let nearest = if is_whole { number.round() } else { number }.clamp(self.least, self.most);
        if (nearest - number).abs() < ROUNDING {
            number = nearest;
        }
        match self.complaint(number, is_whole) {
            None => Ok(number + 0.0),
            Some(complaint) => {
                let (occasion, value) = (reader.occasion(), approximately(number));
                let message =
                    format!("{occasion}{} is {value}, which {complaint}", node.describe());
                Err(if (self.least..=self.most).contains(&number) {
                    reader.error(&node.place, message, "put it in `round(…)`")
                } else {
                    self.refuse(number, message, node, reader)
                })
            }
        }
    }

    /// What is wrong with a number, if anything.
    fn complaint(&self, number: f64, is_whole: bool) -> Option<String> {
        Some(match number {
            _ if !number.is_finite() => "is not a finite number".into(),
            _ if number < self.least && self.least == 0.0 => "is negative".into(),
            _ if number < self.least => format!("is below the limit of {}", plain(self.least)),
            _ if number > self.most => format!("is above the limit of {}", plain(self.most)),
            _ if is_whole && number.fract() != 0.0 => "is not a whole number".into(),
            _ => return None,
        })
    }

    fn refuse(&self, number: f64, message: String, node: &Node, report: &Report) -> Reported {
        let hint = match (self.least > -1e9, self.most < 1e15) {
            (true, true) => {
                format!("use a number from {} to {}", plain(self.least), plain(self.most))
            }
            (true, false) => format!("use a number from {} up", plain(self.least)),
            (false, _) => "use an ordinary number, such as 0.85".into(),
        };
        report.error(
            &node.place,
            message,
            self.advice.filter(|_| number.abs() > self.most).map_or(hint, String::from),
        )
    }
}

fn plain(number: f64) -> String {
    if number == 0.0 || (1e-4..1e12).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// To six significant digits.
fn approximately(number: f64) -> String {
    plain(format!("{number:.5e}").parse().unwrap_or(number))
}

impl Kind for Number {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let text = node.text().unwrap_or_default().trim();
        let bare = self.units.iter().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text);
        let switched = self.on.and_then(|on| Some(if truth(text)? { on } else { 0.0 }));
        let Some(number) = parse_number(bare).or(switched) else {
            return self.read_formula(bare, node, reader);
        };
        match self.complaint(number, self.is_whole) {
            // Adding 0 turns −0 into 0, so that both spell the same scene.
            None => Ok(number + 0.0),
            Some(complaint) => {
                Err(self.refuse(number, format!("{} {complaint}", node.describe()), node, reader))
            }
        }
    }

    fn schema(&self) -> Json {
        let types = ["number", "string"].into_iter().chain(self.on.map(|_| "boolean"));
        let mut schema = json!({"type": types.collect::<Vec<_>>()});
        for (key, limit) in [("minimum", self.least), ("maximum", self.most)] {
            if limit.abs() < 1e15 {
                schema[key] = if limit.fract() == 0.0 { json!(limit as i64) } else { json!(limit) };
            }
        }
        schema
    }
}

impl Animated for Number {
    /// Things that are counted come and go by how far apart their keyframes are.
    fn blends_straight(&self) -> bool {
        !self.is_whole
    }

    fn written(&number: &f64) -> Option<Json> {
        Some(number.into())
    }

    fn mix(&self, &from: &f64, &to: &f64, progress: f64) -> f64 {
        let mixed = match self.nature {
            Nature::Magnification(_) => from * libm::pow(to / from, progress),
            Nature::Plain | Nature::Periodic(_) => from + (to - from) * progress,
        };
        mixed.clamp(self.least, self.most)
    }

    fn joins(&self, first: &f64, last: &f64) -> bool {
        let is_multiple =
            |value: f64, step: f64| ((value / step).round() * step - value).abs() < 1e-3;
        (first - last).abs() <= ROUNDING * first.abs().max(1.0)
            || match &self.nature {
                Nature::Plain => false,
                Nature::Periodic(period) => is_multiple(last - first, *period),
                Nature::Magnification(factors) => {
                    factors.iter().any(|&f| is_multiple(libm::log(last / first), libm::log(f)))
                }
            }
    }
}

/// Any 64-bit whole number, which an `f64` could not hold.
pub(crate) struct Seed;

impl Kind for Seed {
    type Value = u64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<u64> {
        let text = node.text().unwrap_or_default().trim();
        let exact = text.parse().ok().or_else(|| text.parse().ok().map(i64::cast_unsigned));
        exact.map_or_else(
            || {
                Number { most: u64::MAX as f64, ..Number::count(0) }
                    .read(node, reader)
                    .map(|seed| seed as u64)
            },
            Ok,
        )
    }

    fn schema(&self) -> Json {
        json!({"type": ["integer", "string"]})
    }
}
