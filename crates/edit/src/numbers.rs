//! Numbers as an editor writes them.

use scene::Color;
use serde_json::{Value as Json, json};

/// Enough significant digits for any picture that is not zoomed into, and few enough to read.
pub(crate) const USUAL_DIGITS: usize = 6;

/// Every number in a value, to so many significant digits.
pub(crate) fn tidy(value: Json, digits: usize) -> Json {
    match value {
        Json::Number(number) if number.is_f64() => {
            let rounded = |number: f64| format!("{number:.*e}", digits - 1).parse::<f64>().ok();
            number.as_f64().and_then(rounded).into()
        }
        Json::Array(items) => items.into_iter().map(|item| tidy(item, digits)).collect(),
        Json::Object(keys) => {
            keys.into_iter().map(|(key, value)| (key, tidy(value, digits))).collect()
        }
        other => other,
    }
}

/// Whether two values differ by no more than [`tidy`] would make them.
pub(crate) fn is_close(one: &Json, other: &Json) -> bool {
    const TOLERANCE: f64 = 2e-5;
    match (one, other, one.as_f64().zip(other.as_f64())) {
        (.., Some((a, b))) => (a - b).abs() <= TOLERANCE * a.abs().max(b.abs()).max(1e-4),
        (Json::Array(a), Json::Array(b), _) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_close(a, b))
        }
        (Json::Object(a), Json::Object(b), _) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| is_close(a, b)))
        }
        (Json::String(a), Json::String(b), _) => a == b || are_close_colors(a, b),
        _ => one == other,
    }
}

/// A colour is written to the nearest level, so a blend from there may round the other way.
fn are_close_colors(one: &str, other: &str) -> bool {
    const TOLERANCE: f32 = 2.5 / 255.0;
    let channels = |text: &str| {
        let Color { rgb: [red, green, blue], alpha } =
            text.parse().ok().filter(|_| text.starts_with('#'))?;
        Some([red * alpha, green * alpha, blue * alpha, alpha])
    };
    channels(one)
        .zip(channels(other))
        .is_some_and(|(a, b)| a.into_iter().zip(b).all(|(a, b)| (a - b).abs() < TOLERANCE))
}

/// Whether a number, or any in a list, is worked out.
pub(crate) fn has_formula(value: &Json) -> bool {
    match value {
        Json::Array(items) => items.iter().any(has_formula),
        Json::String(text) => {
            ifs_core::parse_number(text).is_none() && syntax::normalize(text) != "auto"
        }
        _ => false,
    }
}

/// A number or a formula, with something added. A formula stays one: `0.1 * wave(1) + 0.02`.
pub(crate) fn plus(written: &Json, more: f64) -> Json {
    /// Sums are rounded to millionths, which hides the rounding of binary fractions.
    fn sum(a: f64, b: f64) -> f64 {
        ((a + b) * 1e6).round() / 1e6
    }
    let text = written.as_str().unwrap_or_default().trim();
    // The unit of an angle or a length says nothing, and would stand in the way.
    let text = ["°", "deg", "px"].iter().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text);
    if sum(0.0, more) == 0.0 {
        return written.clone();
    } else if let Some(number) = written.as_f64().or_else(|| ifs_core::parse_number(text)) {
        return json!(sum(number, more));
    }
    let (formula, last_term) = split_last_term(text);
    match sum(last_term, more) {
        0.0 => json!(formula),
        term => json!(format!("{formula} {} {}", if term < 0.0 { '-' } else { '+' }, term.abs())),
    }
}

/// A formula without a plain number that it ends by adding, and that number.
fn split_last_term(formula: &str) -> (&str, f64) {
    let split = |(sign, factor): (&str, f64)| {
        let (rest, term) = formula.rsplit_once(sign)?;
        let is_operand =
            rest.trim_end().ends_with(|last: char| last.is_alphanumeric() || last == ')');
        Some((rest, factor * term.parse::<f64>().ok().filter(|_| is_operand)?))
    };
    [(" + ", 1.0), (" - ", -1.0)].into_iter().find_map(split).unwrap_or((formula, 0.0))
}

/// The same for each of two numbers, of which one may stand for both.
pub(crate) fn plus_pair(written: &Json, [x, y]: [f64; 2]) -> Json {
    match written.as_array().map(Vec::as_slice) {
        Some([first, second]) => json!([plus(first, x), plus(second, y)]),
        _ if plus(written, x) == plus(written, y) => plus(written, x),
        _ => json!([plus(written, x), plus(written, y)]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_keeps_a_formula_and_does_not_pile_up_terms() {
        for (written, more, expected) in [
            (json!(0.1), 0.2, json!(0.3)),
            (json!("1/4"), 0.25, json!(0.5)),
            (json!("30deg"), 1.0, json!(31.0)),
            (json!("2 * t"), -0.5, json!("2 * t - 0.5")),
            (json!("2 * t - 0.5"), 0.75, json!("2 * t + 0.25")),
            (json!("2 * t + 1"), -1.0, json!("2 * t")),
            (json!("t * - 2"), 1.0, json!("t * - 2 + 1")),
            (json!("1/3"), 0.0, json!("1/3")),
        ] {
            assert_eq!(plus(&written, more), expected);
        }
    }
}
