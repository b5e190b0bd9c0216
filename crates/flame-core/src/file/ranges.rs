//! Numbers of `<flame>` that must lie within a range.

use std::ops::RangeInclusive;

use super::problem::Problem;
use super::xml::{Tag, excerpt};

pub(super) const ABOVE_ZERO: RangeInclusive<f64> = 1e-9..=1e12;
pub(super) const NOT_NEGATIVE: RangeInclusive<f64> = 0.0..=1e12;

pub(super) fn within(
    head: &Tag<'_>,
    name: &str,
    default: f64,
    range: RangeInclusive<f64>,
) -> Result<f64, Problem> {
    let Some(attribute) = head.get(name) else { return Ok(default) };
    let hint = format!("keep it from {:e} to {:e}", range.start(), range.end());
    Some(attribute.number()?)
        .filter(|value| range.contains(value))
        .ok_or_else(|| attribute.problem(&format!("cannot be {}", excerpt(attribute.value)), hint))
}
