//! A system as `fernfall info --json` prints it: `{"maps": [{"a": 0.5, …, "weight": 1}, …]}`.

use ifs_core::{Map, System};
use serde_json::Value as Json;

use super::problem::Problem;

const HINT: &str = "each map is like `{\"a\": 0.5, \"b\": 0, \"c\": 0, \"d\": 0.5, \"e\": 0, \"f\": 0}`, in a list called `maps`";

pub(super) enum Maps {
    Flat(System),
    InSpace(Vec<ifs3d_core::Map>),
}

/// `None` unless the text is JSON with a list of objects, by itself or as `maps`.
pub(super) fn read(text: &str) -> Option<Result<Maps, Problem>> {
    let json: Json = serde_json::from_str(text).ok()?;
    let maps = json.get("maps").unwrap_or(&json).as_array()?;
    if maps.first()?.as_object()?.contains_key("matrix") {
        return Some(read_each(maps, read_map_in_space).map(Maps::InSpace));
    }
    let system = |maps| System::new(maps).map_err(|error| Problem::new(0, error.to_string(), HINT));
    Some(read_each(maps, read_map).and_then(system).map(Maps::Flat))
}

fn read_each<T>(maps: &[Json], read: fn(&Json) -> Result<T, String>) -> Result<Vec<T>, Problem> {
    let numbered = |(number, map)| {
        read(map).map_err(|what| Problem::new(0, format!("map {number} {what}"), HINT))
    };
    (1..).zip(maps).map(numbered).collect()
}

/// For an object from which nothing else could read a system.
pub(super) fn without_maps(text: &str) -> Option<Problem> {
    let is_object = serde_json::from_str(text).is_ok_and(|json: Json| json.is_object());
    is_object.then(|| Problem::new(0, "this JSON has no maps", HINT))
}

fn read_map(json: &Json) -> Result<Map, String> {
    const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
    let weight = weight_besides(&LETTERS, json)?;
    let mut coefficients = [0.0; 6];
    for (coefficient, letter) in coefficients.iter_mut().zip(LETTERS) {
        *coefficient = number(json, letter)?;
    }
    let map = weight.into_iter().fold(Map::new(coefficients), Map::with_weight);
    Ok(json["name"].as_str().into_iter().fold(map, Map::with_name))
}

fn read_map_in_space(json: &Json) -> Result<ifs3d_core::Map, String> {
    use ifs3d_core::Map;
    let weight = weight_besides(&["matrix", "translate"], json)?;
    let row = |key: &str, length: usize| {
        let numbers = json[key].as_array().filter(|row| row.len() == length);
        let numbers: Option<Vec<_>> =
            numbers.and_then(|row| row.iter().map(Json::as_f64).collect());
        numbers.ok_or_else(|| format!("has no {length} numbers as its `{key}`"))
    };
    let numbers = [row("matrix", 9)?, row("translate", 3)?].concat();
    let map = weight
        .into_iter()
        .fold(Map::new(std::array::from_fn(|index| numbers[index])), Map::with_weight);
    Ok(json["name"].as_str().into_iter().fold(map, Map::with_name))
}

/// A map's weight, if it has one. It must have no unknown key besides those of its `shape`.
fn weight_besides(shape: &[&str], json: &Json) -> Result<Option<f64>, String> {
    const WEIGHTS: [&str; 3] = ["weight", "p", "probability"];
    const OTHERS: [&str; 2] = ["name", "contraction"];
    let mut keys =
        json.as_object().into_iter().flat_map(|object| object.keys()).map(String::as_str);
    if let Some(key) = keys.find(|key| ![shape, &WEIGHTS, &OTHERS].concat().contains(key)) {
        return Err(format!(
            "has `{}`, which is no part of an affine map",
            super::spelling::excerpt(key)
        ));
    }
    WEIGHTS.into_iter().find(|key| !json[key].is_null()).map(|key| number(json, key)).transpose()
}

fn number(json: &Json, key: &str) -> Result<f64, String> {
    json[key].as_f64().ok_or_else(|| format!("has no number `{key}`"))
}
