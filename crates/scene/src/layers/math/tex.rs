//! The key `tex`: a formula's text, with its live numbers worked out.

use std::collections::HashMap;
use std::ops::Range;

use serde_json::Value as Json;

use crate::input::yaml::Node;
use crate::input::{Checked, Problem};
use crate::kinds::{Animated, Kind, Reader, Text};
use crate::layers::text::written_number;
use crate::limits;

const COMMAND: &str = r"\val";

#[derive(Clone, Default, PartialEq)]
pub(super) struct Tex {
    pub source: String,
    /// Where each `\val{…}` stands, and its number as a template would write it.
    pub values: Vec<(Range<usize>, String)>,
}

impl Tex {
    pub(super) fn is_empty(&self) -> bool {
        self.source.trim().is_empty()
    }

    /// With a 0 for each number, padded so that all else keeps its offset.
    pub(super) fn with_stand_ins(&self) -> String {
        self.replacing(|index| {
            format!("{{0{}}}", " ".repeat(self.values[index].0.len() - "{0}".len()))
        })
    }

    /// With each number at the right of the room that it ever needs, so that nothing else moves.
    pub(super) fn filled(&self, widest: &Widest) -> String {
        self.replacing(|index| {
            let own = &self.values[index].1;
            let room = widest.0.get(&self.source).map_or(own, |all| &all[index]);
            let number =
                format!(r"\phantom{{{}}}\mathllap{{\smash{{{}}}}}", in_tex(room), in_tex(own));
            // It may stand inside a `\text` too.
            format!(r"{{\TextOrMath{{${number}$}}{{{number}}}}}")
        })
    }

    /// With the numbers as they are, for a reader of the file's text.
    pub(super) fn plain(&self) -> String {
        self.replacing(|index| self.values[index].1.clone())
    }

    fn replacing(&self, with: impl Fn(usize) -> String) -> String {
        let mut text = self.source.clone();
        for (index, (bytes, _)) in self.values.iter().enumerate().rev() {
            text.replace_range(bytes.clone(), &with(index));
        }
        text
    }
}

fn in_tex(number: &str) -> String {
    let number = match number.split_once('e') {
        Some((digits, power)) => {
            format!(r"{digits}\times10^{{{}}}", power.parse::<i32>().unwrap_or(0))
        }
        None => number.into(),
    };
    number.replace(',', "{,}").replace('%', r"\%").replace('_', r"\,").replace(' ', r"\phantom0")
}

/// For each text, the widest that each of its numbers gets.
pub(super) struct Widest(HashMap<String, Vec<String>>);

impl Widest {
    pub(super) fn of(all: impl Iterator<Item = Tex>) -> Self {
        // In tenths of a font size.
        let width = |number: &str| -> u32 {
            let of_sign = |sign| match sign {
                '.' | ',' | '_' => 3,
                '-' | '+' | '%' => 8,
                _ => 5,
            };
            number.chars().map(of_sign).sum()
        };
        let mut widest = HashMap::new();
        for Tex { source, values } in all {
            let known = widest.entry(source).or_insert_with(|| vec![String::new(); values.len()]);
            for (known, (_, number)) in
                known.iter_mut().zip(values).filter(|(known, own)| width(&own.1) > width(known))
            {
                *known = number;
            }
        }
        Self(widest)
    }
}

pub(super) struct TexKind;

impl Kind for TexKind {
    type Value = Tex;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Tex> {
        let (source, place) = (Text.read(node, reader)?, &node.place);
        if source.chars().count() > limits::TEX_LENGTH {
            let message = format!(
                "this formula is longer than the limit of {} characters",
                limits::TEX_LENGTH
            );
            return Err(reader.error(place, message, "split it among several layers"));
        } else if source.contains(|c: char| c.is_control() && c != '\n') {
            let message =
                "YAML has taken a backslash here for an escape, as it does between double quotes";
            return Err(reader.error(place, message, r"use single quotes: '\frac{a}{b}'"));
        }
        let mut values = Vec::new();
        for (bytes, field) in
            fields_of(&source).map_err(|problem| reader.refuse(problem, &source, place))?
        {
            // Finding the place is slow, and matters only the first time.
            let own = if reader.env.is_rereading {
                place.clone()
            } else {
                place.within(&source, bytes.start)
            };
            values.push((bytes, written_number(field, &own, reader)?));
        }
        Ok(Tex { source, values })
    }

    fn schema(&self) -> Json {
        Text.schema()
    }
}

/// Where each `\val{…}` stands, and what is between its braces.
fn fields_of(source: &str) -> Result<Vec<(Range<usize>, &str)>, Problem> {
    let (mut fields, mut end) = (Vec::new(), 0);
    for (start, _) in source.match_indices(COMMAND) {
        let rest = &source[start + COMMAND.len()..];
        if start < end || rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            continue;
        }
        let Some((field, after)) =
            rest.trim_start().strip_prefix('{').and_then(|inner| inner.split_once('}'))
        else {
            return Err(Problem::new(
                start,
                r"`\val` needs a formula in braces",
                r"write it like `\val{2 * t:.1f}`",
            ));
        };
        end = source.len() - after.len();
        fields.push((start..end, field));
    }
    Ok(fields)
}

impl Animated for TexKind {
    fn mix(&self, from: &Tex, _: &Tex, _: f64) -> Tex {
        from.clone()
    }

    /// It always changes at a stroke.
    fn joins(&self, _: &Tex, _: &Tex) -> bool {
        true
    }
}
