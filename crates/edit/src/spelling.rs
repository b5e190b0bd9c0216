//! Figures as a scene writes them out. Nothing is rounded, so that they come back just as they were.

use flame_core::{Filter, Flame, Motion, Swing, Variation};
use ifs_core::Parts;
use kurbo::Affine;
use scene::{Design, Fractal};
use serde_json::{Map as Keys, Value as Json, json};

/// The names of a map's coefficients.
pub(crate) const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// The type of a figure's layer, and the key that holds it there.
pub(crate) fn type_and_key(fractal: &Fractal) -> (&'static str, &'static str) {
    match fractal {
        Fractal::Flame(_) => ("flame", "flame"),
        Fractal::Lsystem(_) => ("lsystem", "system"),
        Fractal::System3d(_) => ("ifs3d", "system"),
        _ => ("ifs", "system"),
    }
}

/// Whether a value of that key only names a figure.
pub(crate) fn is_reference(value: &Json) -> bool {
    value.is_string() || ["file", "text"].iter().any(|key| crate::id::get(value, key).is_some())
}

/// The value of that key, with the figure written out.
pub(crate) fn written_out(fractal: &Fractal) -> Json {
    match fractal {
        Fractal::System(system) => system.maps().iter().map(weighted_map).collect(),
        Fractal::Flame(design) => flame(design),
        Fractal::Lsystem(system) => lsystem(system),
        Fractal::System3d(system) => system.maps().iter().map(map_in_space).collect(),
        _ => Json::Null,
    }
}

/// The coefficients of a transform, in the order of [`LETTERS`].
pub(crate) fn coefficients(transform: Affine) -> [f64; 6] {
    let [a, c, b, d, e, f] = transform.as_coeffs();
    [a, b, c, d, e, f]
}

pub(crate) fn in_letters(map: &ifs_core::Map) -> Keys<String, Json> {
    LETTERS.into_iter().map(String::from).zip(map.coefficients().map(Json::from)).collect()
}

/// Without the parts that do nothing.
pub(crate) fn in_parts(Parts { scale, shear, rotate, translate }: Parts) -> Keys<String, Json> {
    // Parts are worked out from the matrix, and so may be off in their last digits.
    let exact = |number: f64| (number * 1e12).round() / 1e12 + 0.0;
    let ([x, y], [shear, rotate]) = ([scale.x, scale.y].map(exact), [shear, rotate].map(exact));
    let parts = [
        ("scale", if x == y { json!(x) } else { json!([x, y]) }),
        ("shear", json!(shear)),
        ("rotate", json!(rotate)),
        ("translate", json!([translate.x, translate.y])),
    ];
    let does_something =
        |(_, value): &(&str, Json)| *value != json!(0.0) && *value != json!([0.0, 0.0]);
    let (scale, others) = parts.split_at(1);
    scale
        .iter()
        .chain(others.iter().filter(|part| does_something(part)))
        .map(|(key, value)| (key.to_string(), value.clone()))
        .collect()
}

/// In the form that it was made in, since a morph takes the angle of `rotate` literally.
fn affine_map(map: &ifs_core::Map) -> Keys<String, Json> {
    let name = map.name().map(|name| ("name".to_owned(), json!(name)));
    let shape = if map.is_written_in_parts() { in_parts(map.parts()) } else { in_letters(map) };
    name.into_iter().chain(shape).collect()
}

fn weighted_map(map: &ifs_core::Map) -> Json {
    let weight = map.weight().map(|weight| ("weight".to_owned(), json!(weight)));
    affine_map(map).into_iter().chain(weight).collect()
}

/// In the form that it was made in.
pub(crate) fn shape_in_space(map: &ifs3d_core::Map) -> Keys<String, Json> {
    let ifs3d_core::Parts { scale, rotate, translate } = map.parts();
    let [each, rotate, translate] = [scale, rotate, translate].map(|part| json!(part.to_array()));
    let linear = match map.is_written_in_parts() {
        true if scale.min_element() == scale.max_element() => {
            vec![("scale", json!(scale.x)), ("rotate", rotate)]
        }
        true => vec![("scale", each), ("rotate", rotate)],
        false => vec![("matrix", json!(map.coefficients()[..9]))],
    };
    linear
        .into_iter()
        .chain([("translate", translate)])
        .map(|(key, value)| (key.into(), value))
        .collect()
}

fn map_in_space(map: &ifs3d_core::Map) -> Json {
    let name = map.name().map(|name| ("name".to_owned(), json!(name)));
    let weight = map.weight().map(|weight| ("weight".to_owned(), json!(weight)));
    name.into_iter().chain(shape_in_space(map)).chain(weight).collect()
}

fn variation(variation: &Variation) -> (String, Json) {
    let parameters =
        variation.parameters().map(|(name, value)| (variation.key_of(name), json!(value)));
    let formulas = variation.formulas().into_iter().flat_map(|[x, y]| [("x", x), ("y", y)]);
    let formulas = formulas.map(|(key, formula)| (key.to_owned(), json!(formula)));
    let weight = [("weight".to_owned(), json!(variation.weight))];
    (variation.name(), weight.into_iter().chain(parameters).chain(formulas).collect())
}

fn motion(motion: &Motion) -> Json {
    json!({
        "function": Swing::NAMED.iter().find(|(_, swing)| *swing == motion.swing).map(|(name, _)| name),
        "frequency": motion.frequency,
        "phase": motion.phase,
        "affine": coefficients(motion.affine),
        "post": coefficients(motion.post),
        "weight": motion.weight,
        "color": motion.color,
        "color_speed": motion.color_speed,
        "opacity": motion.opacity,
        "variations": motion.variations.iter().map(variation).collect::<Json>(),
    })
}

/// A flame's map with every key, by its coefficients, as a scene takes it.
pub fn flame_map(map: &flame_core::Map) -> Json {
    let mut keys = Keys::from_iter([("name".into(), map.affine.name().unwrap_or_default().into())]);
    keys.extend(in_letters(&map.affine));
    let Json::Object(others) = json!({
        "weight": map.weight,
        "variations": map.variations.iter().map(variation).collect::<Json>(),
        "post": coefficients(map.post),
        "color": map.color,
        "color_speed": map.color_speed,
        "opacity": map.opacity(),
        "xaos": map.xaos,
        "spins": map.spins,
    }) else {
        return Json::Null;
    };
    keys.extend(others);
    if !map.motions.is_empty() {
        keys.insert("motion".into(), map.motions.iter().map(motion).collect());
    }
    keys.into()
}

/// Without what it would be anyway. `blank` is a map for which nothing is written.
fn short_flame_map(map: &flame_core::Map, blank: &flame_core::Map, map_count: usize) -> Json {
    let mut map = map.clone();
    map.xaos.truncate(map_count);
    let (mut keys, all, usual) = (affine_map(&map.affine), flame_map(&map), flame_map(blank));
    for (key, value) in all.as_object().into_iter().flatten().skip(1 + LETTERS.len()) {
        // A colour that is left out would go by the map's place in the list.
        if key == "color" || usual[key] != *value {
            keys.insert(key.clone(), value.clone());
        }
    }
    if let Some(Json::Object(variations)) = keys.get_mut("variations") {
        let is_bare = |keys: &&mut Json| keys.as_object().is_some_and(|keys| keys.len() == 1);
        variations.values_mut().filter(is_bare).for_each(|keys| *keys = keys["weight"].take());
        // With none at all it would be linear.
        variations.extend(variations.is_empty().then(|| ("linear".into(), json!(0))));
    }
    keys.into()
}

fn flame(design: &Design) -> Json {
    let Design { flame, has_camera, quality, .. } = design;
    let mut keys = maps_of_flame(flame);
    let (all, usual) = (settings(flame), settings(&Flame::new(Vec::new())));
    let differing =
        all.as_object().into_iter().flatten().filter(|(key, value)| usual[key] != **value);
    keys.extend(differing.map(|(key, value)| (key.clone(), value.clone())));
    if *has_camera {
        let window = flame.camera.window;
        keys.insert("view".into(), json!([window.x0, window.y0, window.x1, window.y1]));
        keys.extend(
            (flame.camera.rotate != 0.0).then(|| ("rotation".into(), json!(flame.camera.rotate))),
        );
    }
    keys.extend(quality.map(|quality| ("quality".into(), json!(quality))));
    keys.insert("palette".into(), design.palette());
    keys.into()
}

/// Its keys `maps`, `final` and `more_finals`.
pub(crate) fn maps_of_flame(flame: &Flame) -> Keys<String, Json> {
    let (count, lens) = (flame.maps.len(), flame_core::Map::identity());
    let blank = flame_core::Map::new(lens.affine.clone());
    let maps = flame.maps.iter().map(|map| short_flame_map(map, &blank, count)).collect();
    let final_map =
        flame.final_map.iter().map(|map| ("final".into(), short_flame_map(map, &lens, count)));
    let more: Vec<_> =
        flame.more_final_maps.iter().map(|map| short_flame_map(map, &lens, count)).collect();
    let more = (!more.is_empty()).then(|| ("more_finals".into(), more.into()));
    [("maps".to_owned(), maps)].into_iter().chain(final_map).chain(more).collect()
}

fn settings(Flame { symmetry, palette, tone, curves, smoothing, viewpoint, .. }: &Flame) -> Json {
    let filter = Filter::NAMED.iter().find(|(_, filter)| *filter == smoothing.filter);
    json!({
        "symmetry": symmetry,
        "brightness": tone.brightness,
        "gamma": tone.gamma,
        "vibrancy": tone.vibrancy,
        "gamma_threshold": tone.gamma_threshold,
        "highlight_power": tone.highlight_power,
        "earlyclip": tone.clips_early,
        "supersample": smoothing.supersample,
        "filter_shape": filter.map(|(name, _)| name),
        "filter": smoothing.filter_radius,
        "estimator_radius": smoothing.estimator_radius,
        "estimator_minimum": smoothing.estimator_minimum,
        "estimator_curve": smoothing.estimator_curve,
        "palette_mode": if palette.is_smooth() { "linear" } else { "step" },
        "palette_alpha": palette.alphas(),
        "contrast": tone.contrast,
        "red_balance": tone.balance[0],
        "green_balance": tone.balance[1],
        "blue_balance": tone.balance[2],
        "overall_curve": curves.overall.as_flattened(),
        "red_curve": curves.channels[0].as_flattened(),
        "green_curve": curves.channels[1].as_flattened(),
        "blue_curve": curves.channels[2].as_flattened(),
        "yaw": viewpoint.yaw,
        "pitch": viewpoint.pitch,
        "bank": viewpoint.bank,
        "perspective": viewpoint.perspective,
        "depth_blur": viewpoint.depth_blur,
        "focus_height": viewpoint.height,
        "one_sided": viewpoint.is_one_sided,
    })
}

/// In its author's own words.
fn lsystem(system: &lsystem_core::System) -> Json {
    let spelling = system.spelling();
    let rule = |(symbol, words): &(String, Vec<String>)| {
        (symbol.clone(), if let [only] = &words[..] { json!(only) } else { json!(words) })
    };
    let mut keys =
        Keys::from_iter(spelling.is_fractint.then(|| ("notation".into(), json!("fractint"))));
    keys.insert("axiom".into(), json!(spelling.axiom));
    keys.insert("angle".into(), json!(system.angle()));
    keys.extend(spelling.draws.iter().map(|letters| ("draws".into(), json!(letters))));
    keys.insert("rules".into(), spelling.rules.iter().map(rule).collect());
    keys.into()
}

/// The keys for a map that is written as a row of numbers, in the plane or in space.
pub fn keys_of_row(row: &[Json]) -> Json {
    if row.len() < 12 {
        return LETTERS.into_iter().chain(["weight"]).zip(row.iter().cloned()).collect();
    }
    let weight = row.get(12).map(|weight| ("weight", weight.clone()));
    [("matrix", json!(row[..9])), ("translate", json!(row[9..12]))]
        .into_iter()
        .chain(weight)
        .collect()
}
