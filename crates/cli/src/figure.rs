//! A layer's figure, and the keys that write it out.

use std::sync::Arc;

use flame_core::{Flame, Map, Palette, Variation};
use scene::frame::Element;
use scene::{Color, Handles};
use serde_json::{Map as Keys, Value as Json, json};

/// So many colours stand for a flame's palette.
const PALETTE_STOPS: u32 = 32;

#[derive(Clone)]
pub(crate) enum Figure {
    System(Arc<ifs_core::System>),
    /// As it is written, before any `spin`.
    Flame(Box<Flame>),
    Lsystem {
        axiom: String,
        rules: Vec<String>,
        angle: f64,
        heading: f64,
    },
}

impl Figure {
    /// `layer` has the layer's keys.
    pub(crate) fn of(handles: &Handles, layer: &Json) -> Option<Self> {
        match handles.subject.as_ref()? {
            Element::Figure(figure) => Some(Self::System(Arc::clone(&figure.system))),
            Element::Flame(flame) => {
                let spin =
                    handles.moving.get("spin").unwrap_or(&layer["spin"]).as_f64().unwrap_or(0.0);
                Some(Self::Flame(Flame::clone(&flame.instants.first()?.0).spun(-spin).into()))
            }
            Element::Lsystem(line) => {
                let (axiom, rules) = line.system.to_textbook()?;
                Some(Self::Lsystem {
                    axiom,
                    rules,
                    angle: line.growth.angle,
                    heading: line.growth.heading,
                })
            }
            _ => None,
        }
    }

    /// Its layer's `type`, and the key that holds it.
    pub(crate) fn type_and_key(&self) -> (&'static str, &'static str) {
        match self {
            Self::System(_) => ("ifs", "system"),
            Self::Flame(_) => ("flame", "flame"),
            Self::Lsystem { .. } => ("lsystem", "system"),
        }
    }

    /// The keys that give a layer this figure. A preset or a file brings more than its maps; that
    /// goes into further keys, unless the layer has them.
    pub(crate) fn keys_for(&self, layer: &Json) -> Keys<String, Json> {
        let (own, further) = match self {
            Self::System(system) => {
                let maps = system.maps().iter().zip(system.probabilities());
                (
                    maps.map(|(map, &weight)| without_defaults(affine_map(map, weight))).collect(),
                    json!({}),
                )
            }
            Self::Flame(flame) => {
                let mut own = json!({"maps": flame.maps.iter().map(flame_map).map(without_defaults).collect::<Json>()});
                if let Some(map) = &flame.final_map {
                    own["final"] = without_defaults(flame_map(map));
                }
                (own, look_of(flame))
            }
            Self::Lsystem { axiom, rules, angle, heading } => (
                json!({"axiom": axiom, "angle": angle, "draws": "F", "rules": rules}),
                json!({"heading": heading}),
            ),
        };
        let mut keys = Keys::from_iter([(self.type_and_key().1.to_owned(), rounded(own))]);
        let further =
            further.as_object().into_iter().flatten().filter(|(key, _)| layer[key].is_null());
        keys.extend(further.map(|(key, value)| (key.clone(), rounded(value.clone()))));
        keys
    }
}

/// What differs from a flame that is written by hand.
fn look_of(flame: &Flame) -> Json {
    let preset =
        Palette::preset_names().find(|name| Palette::preset(name).as_ref() == Some(&flame.palette));
    let stop = |index: u32| {
        let [red, green, blue] = flame.palette.at(f64::from(index) / f64::from(PALETTE_STOPS - 1));
        Color::new(red, green, blue).to_hex()
    };
    let mut look = json!({"palette": preset.map_or_else(|| (0..PALETTE_STOPS).map(stop).collect(), Json::from)});
    if flame.symmetry != 1 {
        look["symmetry"] = flame.symmetry.into();
    }
    look
}

fn affine_map(map: &ifs_core::Map, weight: f64) -> Json {
    let [a, b, c, d, e, f] = map.coefficients();
    json!({"name": map.name().unwrap_or_default(), "a": a, "b": b, "c": c, "d": d, "e": e, "f": f, "weight": weight})
}

/// With every key, as a scene takes it.
pub(crate) fn flame_map(map: &Map) -> Json {
    let variation = |variation: &Variation| {
        let parameters =
            variation.parameters().map(|(name, value)| (variation.key_of(name), value));
        (
            variation.name(),
            Json::from_iter(
                [("weight".to_owned(), variation.weight)].into_iter().chain(parameters),
            ),
        )
    };
    let [a, c, b, d, e, f] = map.post.as_coeffs();
    let mut keys = affine_map(&map.affine, map.weight);
    keys["variations"] = map.variations.iter().map(variation).collect();
    keys["post"] = json!([a, b, c, d, e, f]);
    keys["color"] = map.color.into();
    keys["color_speed"] = map.color_speed.into();
    keys["opacity"] = map.opacity().into();
    keys["xaos"] = json!(map.xaos);
    keys["spins"] = map.spins.into();
    keys
}

fn without_defaults(map: Json) -> Json {
    let defaults = json!({"name": "", "post": [1.0, 0.0, 0.0, 1.0, 0.0, 0.0], "opacity": 1.0, "xaos": [], "spins": true});
    let Json::Object(mut keys) = rounded(map) else { return Json::Null };
    keys.retain(|key, value| defaults[key] != *value);
    for variation in keys
        .get_mut("variations")
        .and_then(Json::as_object_mut)
        .into_iter()
        .flat_map(Keys::values_mut)
    {
        if variation.as_object().is_some_and(|keys| keys.len() == 1) {
            *variation = variation["weight"].take();
        }
    }
    keys.into()
}

/// Every number to four decimals.
fn rounded(value: Json) -> Json {
    match value {
        Json::Number(number) if number.is_f64() => {
            number.as_f64().map(|number| (number * 1e4).round() / 1e4 + 0.0).into()
        }
        Json::Array(items) => items.into_iter().map(rounded).collect(),
        Json::Object(keys) => keys.into_iter().map(|(key, value)| (key, rounded(value))).collect(),
        other => other,
    }
}
