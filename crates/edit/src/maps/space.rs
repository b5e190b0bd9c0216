//! Changing the shape of a map in space.

use ifs3d_core::{Map, Parts};
use scene::Fractal;
use serde_json::{Map as Keys, Value as Json};
use splice::Step;

use super::figure::{LARGER_THAN_THE_WHOLE, MOST_STRETCH};
use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, get, key_of};
use crate::intent::Form;
use crate::numbers::{has_formula, tidy};
use crate::spelling::{LETTERS, shape_in_space};

/// Significant digits of what a drag writes.
const DIGITS: usize = 4;

impl Draft {
    /// A map that is written in parts stays so, if parts can say it.
    pub(crate) fn move_map3d(
        &mut self,
        layer: Id,
        index: usize,
        time: f64,
        to: [f64; 12],
    ) -> Outcome {
        let owner = self.owner(layer)?;
        let (_, Fractal::System3d(system)) = owner.fractal(time)? else {
            return impossible("this figure is not in space");
        };
        let (old, new) = (system.maps().get(index).ok_or(Error::Gone)?, Map::new(to));
        if new.contraction() > MOST_STRETCH && old.contraction() <= MOST_STRETCH {
            return impossible(LARGER_THAN_THE_WHOLE);
        }
        let [old_shape, new_shape] =
            [old.clone(), in_form_of(old, new)].map(|map| rounded(shape_in_space(&map).into()));
        for start in owner.starts_to_change(time)? {
            let path = [&self.list_of_maps(layer, start)?[..], &[Step::Index(index)]].concat();
            self.as_mapping(&path)?;
            let written = self.get(&path).cloned().ok_or(Error::Gone)?;
            // A flat map has another set of keys, which all go.
            let is_flat = is_flat(&written);
            for key in
                LETTERS.into_iter().chain(["shear", "scale", "rotate", "matrix", "translate"])
            {
                let (was, place) = (get(&written, key), key_of(&path, key));
                if !is_flat && old_shape.get(key) == new_shape.get(key) {
                    continue;
                } else if was.is_some_and(has_formula) {
                    return impossible(format!(
                        "this map's `{key}` is a formula, which a drag would replace"
                    ));
                }
                match new_shape.get(key) {
                    Some(value) => self.set(&place, value.clone())?,
                    None if was.is_some() => self.remove(&place)?,
                    None => {}
                }
            }
        }
        Ok(())
    }
}

/// The keys of a map's shape: its parts, or for [`Form::Letters`] its matrix.
pub(super) fn respelt(map: &Map, form: Form) -> Outcome<Keys<String, Json>> {
    // What is worked out from the other form is off in its last digits.
    let exact = |number: f64, decimals: f64| (number * decimals).round() / decimals + 0.0;
    let Parts { scale, rotate, translate } = map.parts();
    let in_parts = Map::from_parts(Parts {
        scale: scale.map(|own| exact(own, 1e9)),
        rotate: rotate.map(|own| exact(own, 1e4)),
        translate,
    });
    if form != Form::Parts {
        Ok(shape_in_space(&Map::new(map.coefficients().map(|own| exact(own, 1e12)))))
    } else if in_parts.transform().abs_diff_eq(map.transform(), 1e-5) {
        Ok(shape_in_space(&in_parts))
    } else {
        impossible("this map leans, which only a matrix can say")
    }
}

/// To a few digits. What is only rounding noise becomes 0.
fn rounded(value: Json) -> Json {
    const NOISE: f64 = 1e-5;
    let Json::Array(row) = value else {
        return match value {
            Json::Object(keys) => {
                keys.into_iter().map(|(key, value)| (key, rounded(value))).collect()
            }
            number => tidy(number, DIGITS),
        };
    };
    let numbers = row.iter().filter_map(Json::as_f64);
    let least = NOISE * numbers.clone().map(f64::abs).fold(0.0, f64::max);
    tidy(numbers.map(|number| if number.abs() < least { 0.0 } else { number }).collect(), DIGITS)
}

/// Whether a map's keys are those of one in the plane.
fn is_flat(map: &Json) -> bool {
    let has_two =
        |key: &&str| get(map, key).and_then(Json::as_array).is_some_and(|row| row.len() == 2);
    ["scale", "translate"].iter().any(has_two)
        || get(map, "rotate").is_some_and(|angle| !angle.is_array())
        || LETTERS.iter().chain(&["shear"]).any(|key| get(map, key).is_some())
}

/// `new` in parts if `old` is, and if they make it. Those of `old` that can stay, do.
fn in_form_of(old: &Map, new: Map) -> Map {
    let (own, matrix) = (old.parts(), new.transform().matrix3);
    let translate = new.transform().translation;
    let factor = new.contraction() / old.contraction();
    // With a scale's signs taken out, the nearest turn is the right one for a mirror too.
    let unmirrored = ifs3d_core::DAffine3::from_mat3(
        matrix * ifs3d_core::DMat3::from_diagonal(own.scale.signum()),
    );
    let turned = Map::from_transform(unmirrored).parts();
    let candidates = [
        Parts { translate, ..own },
        Parts { translate, scale: own.scale * factor, ..own },
        Parts { translate, rotate: turned.rotate, ..own },
        Parts { translate, scale: turned.scale * own.scale.signum(), ..turned },
    ];
    let makes_it =
        |map: &Map| old.is_written_in_parts() && map.transform().matrix3.abs_diff_eq(matrix, 1e-6);
    candidates.into_iter().map(Map::from_parts).find(makes_it).unwrap_or(new)
}
