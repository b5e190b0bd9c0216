//! Which of the numbers that a user wrote make a system diverge.

use ifs_core::Divergence;

use super::any::{AnyMap, AnySystem};
use crate::input::yaml::Node;
use crate::input::{Diagnostic, Place};

/// The keys that decide how much a map stretches, the most likely culprit first.
const STRETCHING_KEYS: [&str; 7] = ["scale", "matrix", "shear", "a", "b", "c", "d"];

/// The index of the map that does most to make the system diverge.
pub(super) fn worst_map(system: &impl AnySystem) -> usize {
    let growth = |index: &usize| {
        let probability = system.probabilities()[*index];
        let stretch = libm::log(system.maps()[*index].contraction());
        // Among maps that all keep their size, the one that is used most.
        if probability > 0.0 { probability * (stretch + 1e-9) } else { f64::MIN }
    };
    (0..system.maps().len()).max_by(|a, b| growth(a).total_cmp(&growth(b))).unwrap_or(0)
}

/// The error for a map that is written as `map`, or else somewhere in what stands at `place`.
pub(super) fn divergence(
    why: &Divergence,
    when: &str,
    map: Option<&Node>,
    place: &Place,
    general_hint: Option<&str>,
) -> Diagnostic {
    let mut general = Diagnostic::divergence(why, when);
    general.hint = general_hint.map_or(general.hint, String::from);
    let Some(map) = map else { return general.at(place) };
    let magnitude = |key: &&str| {
        let node = map.get(key)?;
        let numbers = node.items().unwrap_or(std::slice::from_ref(node)).iter();
        // A formula is the first suspect.
        let magnitude =
            |node: &Node| node.text().and_then(ifs_core::parse_number).map_or(f64::MAX, f64::abs);
        Some(numbers.map(magnitude).fold(0.0, f64::max))
    };
    let suspects = STRETCHING_KEYS.iter().filter_map(|key| Some((*key, magnitude(key)?)));
    let (hint, place) = match suspects.rev().max_by(|a, b| a.1.total_cmp(&b.1)) {
        _ if map.items().is_some() => return general.at(&map.place),
        Some((key, _)) => {
            let goal = if key == "scale" {
                "keep `scale` below 1".into()
            } else {
                format!("make `{key}` smaller")
            };
            (goal, &map.get(key).unwrap_or(map).place)
        }
        None => ("give this map a `scale` below 1".into(), &map.place),
    };
    let hint =
        format!("maps must contract, at least on average: {hint}, or lower the map's `weight`");
    Diagnostic::error(general.message, hint).at(place)
}
