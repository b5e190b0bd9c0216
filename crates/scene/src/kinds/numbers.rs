//! A fixed count of numbers: a vector in space, or a matrix.

use serde_json::{Value as Json, json};

use super::kind::{Animated, Kind, expected, read_all};
use super::number::Number;
use super::reader::Reader;
use crate::input::Checked;
use crate::input::yaml::Node;

pub(crate) struct Numbers<const N: usize> {
    pub each: Number,
    /// Whether one number may stand for all.
    pub allows_one: bool,
    /// How to write them.
    pub hint: &'static str,
}

impl<const N: usize> Kind for Numbers<N> {
    type Value = [f64; N];

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<[f64; N]> {
        if self.allows_one && node.items().is_none() {
            return Ok([self.each.read(node, reader)?; N]);
        }
        // A matrix may have its rows in brackets of their own.
        let rows = node.items().unwrap_or_default().iter();
        let items: Vec<_> = rows
            .flat_map(|row| row.items().unwrap_or(std::slice::from_ref(row)))
            .cloned()
            .collect();
        if items.len() != N {
            return Err(expected(node, &format!("{N} numbers"), self.hint, reader));
        }
        let numbers = read_all(&items, |item| self.each.read(item, reader))?;
        Ok(std::array::from_fn(|index| numbers[index]))
    }

    fn schema(&self) -> Json {
        let list = |items: Json, length: usize| json!({"type": "array", "items": items, "minItems": length, "maxItems": length});
        let all = list(self.each.schema(), N);
        match N {
            9 => json!({"anyOf": [all, list(list(self.each.schema(), 3), 3)]}),
            _ if self.allows_one => json!({"anyOf": [all, self.each.schema()]}),
            _ => all,
        }
    }
}

impl<const N: usize> Animated for Numbers<N> {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(numbers: &[f64; N]) -> Option<Json> {
        Some(numbers[..].into())
    }

    fn mix(&self, from: &[f64; N], to: &[f64; N], progress: f64) -> [f64; N] {
        std::array::from_fn(|index| self.each.mix(&from[index], &to[index], progress))
    }

    fn joins(&self, first: &[f64; N], last: &[f64; N]) -> bool {
        first.iter().zip(last).all(|(first, last)| self.each.joins(first, last))
    }
}
