//! A system as `fernfall info --json` prints it: `{"maps": [{"a": 0.5, …, "weight": 1}, …]}`.

use ifs_core::{Map, System};
use serde_json::Value as Json;

use super::problem::Problem;

const HINT: &str = "each map is like `{\"a\": 0.5, \"b\": 0, \"c\": 0, \"d\": 0.5, \"e\": 0, \"f\": 0}`, in a list called `maps`";

/// `None` unless the text is JSON with a list of objects, by itself or as `maps`.
pub(super) fn read(text: &str) -> Option<Result<System, Problem>> {
    let json: Json = serde_json::from_str(text).ok()?;
    let maps = json.get("maps").unwrap_or(&json).as_array()?;
    maps.first()?.is_object().then(|| {
        let maps = maps.iter().enumerate().map(|(index, map)| {
            read_map(map).map_err(|what| Problem::new(0, format!("map {} {what}", index + 1), HINT))
        });
        System::new(maps.collect::<Result<_, _>>()?)
            .map_err(|error| Problem::new(0, error.to_string(), HINT))
    })
}

/// For an object from which nothing else could read a system.
pub(super) fn without_maps(text: &str) -> Option<Problem> {
    let is_object = serde_json::from_str(text).is_ok_and(|json: Json| json.is_object());
    is_object.then(|| Problem::new(0, "this JSON has no maps", HINT))
}

fn read_map(json: &Json) -> Result<Map, String> {
    const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
    const WEIGHTS: [&str; 3] = ["weight", "p", "probability"];
    const OTHERS: [&str; 2] = ["name", "contraction"];
    let mut keys =
        json.as_object().into_iter().flat_map(|object| object.keys()).map(String::as_str);
    if let Some(key) = keys.find(|key| ![&LETTERS[..], &WEIGHTS, &OTHERS].concat().contains(key)) {
        return Err(format!(
            "has `{}`, which is no part of an affine map",
            super::spelling::excerpt(key)
        ));
    }
    let number = |key: &str| json[key].as_f64().ok_or_else(|| format!("has no number `{key}`"));
    let mut coefficients = [0.0; 6];
    for (coefficient, letter) in coefficients.iter_mut().zip(LETTERS) {
        *coefficient = number(letter)?;
    }
    let mut map = Map::new(coefficients);
    if let Some(key) = WEIGHTS.into_iter().find(|key| !json[key].is_null()) {
        map = map.with_weight(number(key)?);
    }
    Ok(json["name"].as_str().into_iter().fold(map, Map::with_name))
}
