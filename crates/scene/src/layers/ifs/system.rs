use std::marker::PhantomData;
use std::sync::Arc;

use ifs_core::{Map, Morph, Parts, System};
use kurbo::{Affine, Vec2};
use serde_json::{Value as Json, json};

use super::any::{AnyEdit, AnyMap, AnySystem, Written};
use super::map_edit::{MapEdit, Weight};
use crate::input::yaml::Node;
use crate::input::{
    Checked, Diagnostic, Format, looks_like_a_file, presets, read_entry, split_entry,
};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Number, Reader, Text, at_most, expected, read_all};
use crate::limits;
use crate::resolved::Fractal;

const ROW_HINT: &str = "a map is [a, b, c, d, e, f], or [a, b, c, d, e, f, weight]";

impl Written for System {
    type Kind = SystemKind<Self>;
    type Edit = MapEdit;

    const USUAL: &str = "barnsley-fern";
    const EXAMPLE_OF_AN_EDIT: &str = "{b: 0.08}";
    const DIVERGENCE_HINT: Option<&str> = None;

    fn fractal(self: Arc<Self>) -> Fractal {
        Fractal::System(self)
    }

    fn to_unit(morph: &Morph, progress: f64) -> Affine {
        morph.to_unit(progress)
    }
}

impl Readable for System {
    const EXAMPLE_OF_A_ROW: &str = "[0.5, 0, 0, 0.5, 0, 0]";

    fn preset(name: &str) -> Result<Self, Diagnostic> {
        presets::system(name).ok_or_else(|| presets::unknown_system(name))
    }

    fn preset_names() -> Vec<&'static str> {
        Self::preset_names().collect()
    }

    fn of_flat(flat: Self) -> Self {
        flat
    }

    fn read_map(node: &Node, reader: &mut Reader<'_>) -> Checked<Map> {
        read_map(node, reader)
    }

    fn map_schema() -> Json {
        map_schema(declare_map)
    }
}

/// What [`SystemKind`] needs to know of a kind of system.
pub(super) trait Readable: AnySystem + Format {
    const EXAMPLE_OF_A_ROW: &str;

    fn preset(name: &str) -> Result<Self, Diagnostic>;
    fn preset_names() -> Vec<&'static str>;
    fn of_flat(flat: System) -> Self;
    fn read_map(node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Map>;
    fn map_schema() -> Json;
}

/// A preset, a list of maps, words, or an entry of a file.
pub(super) struct SystemKind<S>(PhantomData<S>);

impl<S> Default for SystemKind<S> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<S: Readable> Kind for SystemKind<S> {
    type Value = Arc<S>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Arc<S>> {
        let system = if let Some(maps) = node.items() {
            at_most(maps, limits::MAPS, "maps", reader)?;
            if maps.first().is_some_and(|first| first.text().is_some()) {
                let hint =
                    format!("put each map in brackets of its own: [{}, …]", S::EXAMPLE_OF_A_ROW);
                return Err(expected(&maps[0], "a map", &hint, reader));
            }
            let maps = read_all(maps, |map| S::read_map(map, reader))?;
            S::new(maps).map_err(|error| {
                reader.error(
                    &node.place,
                    error.to_string(),
                    "give at least one map with a weight above 0",
                )
            })?
        } else if let Some(name) = node.text() {
            match S::preset(name) {
                Ok(system) => system,
                Err(_) if looks_like_a_file(name) => {
                    let entry = split_entry(name, |file| reader.env.assets.exists(file));
                    read_entry(entry, &node.place, reader.env.assets, reader)?
                }
                Err(unknown) => return Err(reader.add(unknown.at(&node.place))),
            }
        } else if let Some(written) = node.get("text") {
            let text = Properties::read_whole(node, "`{text: NOEL}`", reader, declare_text)?;
            let hint = "use the letters A to Z, digits, spaces, line breaks and `- + . ! ? '`";
            let flat = System::of_text(&text)
                .map_err(|error| reader.error(&written.place, error.to_string(), hint))?;
            S::of_flat(flat)
        } else {
            let hint = "name a preset, list the maps, or write `{file: ferns.ifs, name: coral}`";
            let (file, name) = Properties::read_whole(node, hint, reader, declare_file)?;
            let place = &node.get("file").unwrap_or(node).place;
            if file.is_empty() {
                return Err(reader.error(place, "this system has no `file`", hint));
            }
            read_entry((&file, Some(&name)), place, reader.env.assets, reader)?
        };
        Ok(Arc::new(system))
    }

    fn schema(&self) -> Json {
        let maps = json!({"type": "array", "minItems": 1, "items": S::map_schema()});
        let file = json!({"type": "string", "pattern": "[./#]"});
        json!({
            "anyOf": [{"enum": S::preset_names()}, maps, Properties::schema_of(declare_file), Properties::schema_of(declare_text), file],
        })
    }
}

impl<S: Readable> Animated for SystemKind<S> {
    /// Only the nearer key: a real morph needs the layer's `pairing` and `adjust`.
    fn mix(&self, from: &Arc<S>, to: &Arc<S>, progress: f64) -> Arc<S> {
        Arc::clone(if progress < 0.5 { from } else { to })
    }

    /// The same maps in any order, however many turns they have made.
    fn joins(&self, first: &Arc<S>, last: &Arc<S>) -> bool {
        let rounded = |system: &S| {
            let maps = system.maps().iter().zip(system.probabilities()).filter(|(_, p)| **p > 0.0);
            let round = |number: f64| (number * 1e7).round() as i64;
            let mut maps: Vec<Vec<_>> = maps
                .map(|(map, &p)| map.numbers().into_iter().chain([p]).map(round).collect())
                .collect();
            maps.sort_unstable();
            maps
        };
        rounded(first) == rounded(last)
    }
}

fn declare_text(properties: &mut Properties<'_>) -> String {
    properties.fixed("text", Text, "", "Words whose every stroke is a copy of the whole.")
}

fn declare_file(properties: &mut Properties<'_>) -> (String, String) {
    let file = properties.fixed(
        "file",
        Text,
        "",
        "A Fractint .ifs file or a table, relative to the scene.",
    );
    (
        file,
        properties.fixed("name", Text, "", "The entry's name or number, if the file has several."),
    )
}

pub(crate) fn read_map(node: &Node, reader: &mut Reader<'_>) -> Checked<Map> {
    let Some(row) = node.items() else {
        return Properties::read_whole(node, ROW_HINT, reader, declare_map);
    };
    if let Some([whole, decimals]) = decimal_comma(row) {
        let [whole_text, decimals] =
            [whole, decimals].map(|node| node.as_written().unwrap_or_default());
        let message = format!("`{whole_text},{decimals}` is read as two numbers");
        return Err(reader.error(
            &whole.place,
            message,
            format!("write a decimal point: {whole_text}.{decimals}"),
        ));
    }
    if !matches!(row.len(), 6 | 7) {
        return Err(reader.error(
            &node.place,
            format!("a map has 6 or 7 numbers, but this row has {}", row.len()),
            ROW_HINT,
        ));
    }
    let coefficients = read_all(&row[..6], |item| Number::any().read(item, reader));
    let weight = row.get(6).map(|item| Weight.read(item, reader)).transpose()?;
    let coefficients = coefficients?;
    Ok(weight
        .into_iter()
        .fold(Map::new(std::array::from_fn(|i| coefficients[i])), Map::with_weight))
}

/// Two whole numbers joined by a bare comma, in a row that makes better sense with them as one.
fn decimal_comma(row: &[Node]) -> Option<&[Node; 2]> {
    let is_joined = |[a, b]: &&[Node; 2]| {
        a.place.line == b.place.line
            && a.text().is_some_and(|text| b.place.column == a.place.column + text.len() + 1)
    };
    let is_digits = |node: &Node| {
        node.text().is_some_and(|t| t.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit()))
    };
    let joined: Vec<_> =
        row.windows(2).filter_map(|pair| pair.try_into().ok()).filter(is_joined).collect();
    let is_decimal = |[a, b]: &&[Node; 2]| is_digits(a) && is_digits(b) && b.text() != Some("0");
    let fits_when_merged =
        matches!(row.len() - joined.len(), 6 | 7) && joined.iter().all(is_decimal);
    joined.into_iter().find(is_decimal).filter(|_| row.len() > 7 || fits_when_merged)
}

fn declare_map(properties: &mut Properties<'_>) -> Map {
    let name = properties.fixed("name", Text, "", "What `adjust` and messages call it.");
    let edit = MapEdit::declare(properties);
    let map = edit.apply(&blank_for(&edit), 1.0, 0.0);
    if name.is_empty() { map } else { map.with_name(name) }
}

/// What a map is where its mapping is silent: zero if it has letters, and otherwise unchanged.
pub(crate) fn blank_for(edit: &MapEdit) -> Map {
    let unchanged =
        Parts { scale: Vec2::splat(1.0), shear: 0.0, rotate: 0.0, translate: Vec2::ZERO };
    if edit.has_letters() { Map::new([0.0; 6]) } else { Map::from_parts(unchanged) }
}

/// A row of numbers, or the mapping that `declare` reads.
pub(crate) fn map_schema<T>(declare: impl FnOnce(&mut Properties<'_>) -> T) -> Json {
    let row =
        json!({"type": "array", "items": Number::any().schema(), "minItems": 6, "maxItems": 7});
    json!({"anyOf": [row, Properties::schema_of(declare)]})
}
