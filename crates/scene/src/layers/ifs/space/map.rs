//! How a map in space, and a system of them, is written.

use std::sync::Arc;

use ifs3d_core::{Map, Morph, Parts, System};
use kurbo::Affine;
use serde_json::{Value as Json, json};

use crate::input::yaml::Node;
use crate::input::{Checked, DIVERGENCE_IN_SPACE, Diagnostic, Place, presets};
use crate::keys::Properties;
use crate::kinds::{Kind, Number, Numbers, Reader, Text, read_all};
use crate::layers::ifs::any::{AnyEdit, Written};
use crate::layers::ifs::map_edit::{Weight, auto, declare_weight, is_used};
use crate::layers::ifs::system::{Readable, SystemKind};
use crate::resolved::Fractal;
use crate::time::Track;

const HINT: &str = "a map is twelve numbers, the matrix by rows and then the shift, and perhaps a \
                    weight; or `{scale: 0.5, rotate: [0, 30, 0], translate: [0, 1, 0]}`";

impl Written for System {
    type Kind = SystemKind<Self>;
    type Edit = MapEdit;

    const USUAL: &str = "fir";
    const EXAMPLE_OF_AN_EDIT: &str = "{rotate: [4, 10, 0]}";
    const DIVERGENCE_HINT: Option<&str> = Some(DIVERGENCE_IN_SPACE);

    fn fractal(self: Arc<Self>) -> Fractal {
        Fractal::System3d(self)
    }

    /// The picture's plane has the pivot at its origin, so only its scale changes.
    fn to_unit(morph: &Morph, progress: f64) -> Affine {
        Affine::scale(morph.to_unit(progress).matrix3.x_axis.x)
    }
}

impl Readable for System {
    const EXAMPLE_OF_A_ROW: &str = "[0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0, 0, 0]";

    fn preset(name: &str) -> Result<Self, Diagnostic> {
        presets::system3d(name).ok_or_else(|| presets::unknown_system3d(name))
    }

    fn preset_names() -> Vec<&'static str> {
        presets::names_in_space()
    }

    fn of_flat(flat: ifs_core::System) -> Self {
        Self::from(&flat)
    }

    fn read_map(node: &Node, reader: &mut Reader<'_>) -> Checked<Map> {
        if is_flat(node) {
            return Ok(Map::from(&ifs_core::System::read_map(node, reader)?));
        }
        let Some(row) = node.items() else {
            return Properties::read_whole(node, HINT, reader, declare_map);
        };
        if !matches!(row.len(), 12 | 13) {
            let message =
                format!("a map in space has 12 or 13 numbers, but this row has {}", row.len());
            return Err(reader.error(&node.place, message, HINT));
        }
        let numbers = read_all(&row[..12], |item| Number::any().read(item, reader));
        let weight = row.get(12).map(|item| Weight.read(item, reader)).transpose()?;
        let numbers = numbers?;
        Ok(weight.into_iter().fold(Map::new(std::array::from_fn(|i| numbers[i])), Map::with_weight))
    }

    fn map_schema() -> Json {
        let row = json!({"type": "array", "items": Number::any().schema(), "minItems": 12, "maxItems": 13});
        json!({"anyOf": [row, Properties::schema_of(declare_map), ifs_core::System::map_schema()]})
    }
}

/// Whether a map is written as only those of `ifs` can be, and has nothing that only these can have.
fn is_flat(map: &Node) -> bool {
    if let Some(row) = map.items() {
        return matches!(row.len(), 6 | 7);
    }
    let length = |key: &str| Some(map.get(key)?.items().map_or(1, <[Node]>::len));
    let lengths = ["scale", "rotate", "translate"].map(length);
    let has_flat_key =
        ["a", "b", "c", "d", "e", "f", "shear"].iter().any(|key| length(key).is_some());
    let is_in_space = length("matrix").is_some() || lengths.contains(&Some(3));
    !is_in_space && (has_flat_key || lengths[1] == Some(1) || lengths.contains(&Some(2)))
}

fn declare_map(p: &mut Properties<'_>) -> Map {
    let name = p.fixed("name", Text, "", "What `adjust` and messages call it.");
    let unchanged =
        Parts { scale: [1.0; 3].into(), rotate: [0.0; 3].into(), translate: [0.0; 3].into() };
    let map = MapEdit::declare(p).apply(&Map::from_parts(unchanged), 1.0, 0.0);
    if name.is_empty() { map } else { map.with_name(name) }
}

/// Numbers that replace a map's own. It serves `adjust`, and a map written as a mapping.
pub(crate) struct MapEdit {
    matrix: Track<Option<[f64; 9]>>,
    scale: Track<Option<[f64; 3]>>,
    rotate: Track<Option<[f64; 3]>>,
    translate: Track<Option<[f64; 3]>>,
    weight: Track<Option<f64>>,
}

impl AnyEdit<Map> for MapEdit {
    fn declare(p: &mut Properties<'_>) -> Self {
        let triple = |each, allows_one| {
            auto(Numbers::<3> {
                each,
                allows_one,
                hint: "give one each for x, y and z, like [0, 0.5, 0]",
            })
        };
        let matrix = Numbers {
            each: Number::any(),
            allows_one: false,
            hint: "give the three rows, one after another",
        };
        let edit = Self {
            scale: p.keyed(
                "scale",
                triple(Number::any(), true),
                "auto",
                "One factor, or one each for x, y and z. Applied first.",
            ),
            rotate: p.keyed(
                "rotate",
                triple(Number::angle(360.0), false),
                "auto",
                "Degrees about x, then y, then z. Applied second.",
            ),
            matrix: p.keyed(
                "matrix",
                auto(matrix),
                "auto",
                "Nine numbers, by rows, in place of `scale` and `rotate`.",
            ),
            translate: p.keyed(
                "translate",
                triple(Number::any(), false),
                "auto",
                "[x, y, z]. Applied last.",
            ),
            weight: declare_weight(p),
        };
        if is_used(&edit.matrix) && (is_used(&edit.scale) || is_used(&edit.rotate)) {
            let hint = "use either `matrix`, or `scale` and `rotate`";
            p.report.error(&p.place, "this map's numbers are given in two ways", hint);
        }
        edit
    }

    fn place_at(&self, time: f64) -> Option<&Place> {
        let scale = is_used(&self.scale).then(|| self.scale.place_at(time));
        scale.or_else(|| is_used(&self.matrix).then(|| self.matrix.place_at(time)))
    }

    fn sample_times(&self) -> impl Iterator<Item = f64> {
        let triples =
            [&self.scale, &self.rotate, &self.translate].into_iter().flat_map(Track::sample_times);
        triples.chain(self.matrix.sample_times()).chain(self.weight.sample_times())
    }

    fn apply(&self, map: &Map, weight: f64, time: f64) -> Map {
        let (own, mut numbers) = (map.parts(), map.coefficients());
        let translate = self.translate.at_or(time, own.translate.into());
        let edited = if is_used(&self.matrix) {
            let matrix = self.matrix.at_or(time, std::array::from_fn(|index| numbers[index]));
            numbers.copy_from_slice(&[&matrix[..], &translate].concat());
            map.clone().reshaped(&Map::new(numbers))
        } else {
            map.clone().with_parts(Parts {
                scale: self.scale.at_or(time, own.scale.into()).into(),
                rotate: self.rotate.at_or(time, own.rotate.into()).into(),
                translate: translate.into(),
            })
        };
        if is_used(&self.weight) {
            edited.with_weight(self.weight.at_or(time, weight))
        } else {
            edited
        }
    }
}
