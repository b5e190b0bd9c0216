//! The attributes of an `<xform>` that name variations and their parameters.
//!
//! Nothing marks which is which: `julian="1"` is a weight, and `julian_power="5"` a parameter.

use super::dialect::Dialect;
use super::problem::Problem;
use super::xml::{Attribute, excerpt};
use crate::variation::Variation;

/// These only move a point up or down, which a view from above does not show.
const HEIGHT_ONLY: [&str; 6] = ["flatten", "zscale", "ztranslate", "zcone", "zblur", "crackle_z"];

/// The beginnings of attributes that programs add for their own use.
const NOT_VARIATIONS: [&str; 9] = [
    "var_color",
    "f9k_",
    "material",
    "mod_",
    "wfield_",
    "color_type",
    "mirror_",
    "motion_",
    "target_color",
];

/// These take a point's height into account in other programs.
const DRAWN_FLAT: [&str; 2] = ["spherical3d", "julia3d"];

/// The oldest files give variations by number, in this order.
const NUMBERED: &str = "linear sinusoidal spherical swirl horseshoe polar handkerchief heart disc \
    spiral hyperbolic diamond ex julia bent waves fisheye popcorn exponential power cosine rings fan";

/// `map` is the map's name in messages.
pub(super) fn read(
    attributes: &[Attribute<'_>],
    map: &str,
    dialect: Dialect,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Variation>, Problem> {
    let mut used = Vec::new();
    let mut others = Vec::new();
    for attribute in attributes {
        let name = usual_name(attribute.name);
        if let Some(variation) = Variation::named(&name) {
            let weight = attribute.number()?;
            if weight != 0.0 && DRAWN_FLAT.iter().any(|flat| name.ends_with(flat)) {
                let hint = "where other variations give points a height, the picture differs";
                warnings.push(attribute.problem(&format!("in {map} is drawn flat"), hint));
            }
            add(&mut used, variation, weight, dialect);
        } else if name == "var" || name == "var1" {
            for (variation, weight) in by_number(attribute)? {
                add(&mut used, variation, weight, dialect);
            }
        } else if !is_harmless(&name) {
            others.push((name, attribute));
        }
    }

    let mut strangers = Vec::new();
    for (name, attribute) in others {
        if !set_parameter(&mut used, &name, attribute)?
            && attribute.number().is_ok_and(|value| value != 0.0)
        {
            strangers.push((name, attribute));
        }
    }
    report_strangers(&strangers, attributes, map, warnings)?;
    used.retain(|variation| variation.weight != 0.0);
    Ok(used)
}

/// In lower case, with abbreviations written out.
fn usual_name(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    match name.split_once('_') {
        Some(("oscope", parameter)) => format!("oscilloscope_{parameter}"),
        Some(("re" | "im", "a" | "b" | "c" | "d")) => format!("mobius_{name}"),
        _ => name,
    }
}

fn is_harmless(name: &str) -> bool {
    let plain = name.trim_start_matches("pre_").trim_start_matches("post_");
    HEIGHT_ONLY.contains(&plain) || NOT_VARIATIONS.iter().any(|start| name.starts_with(start))
}

fn add(used: &mut Vec<Variation>, mut variation: Variation, weight: f64, dialect: Dialect) {
    // `linear` and `linear3D` are one variation here.
    if let Some(same) = used.iter_mut().find(|other| other.is_like(&variation)) {
        same.weight += weight;
        return;
    }
    for &(owner, parameter, default) in dialect.defaults() {
        if owner == variation.formula.name
            && let Some(value) = variation.parameter_mut(parameter)
        {
            *value = default;
        }
    }
    used.push(Variation { weight, ..variation });
}

/// `var` lists the weights of all variations, and `var1` gives the number of the only one.
fn by_number(attribute: &Attribute<'_>) -> Result<Vec<(Variation, f64)>, Problem> {
    let weights: Vec<_> = if attribute.name.eq_ignore_ascii_case("var1") {
        vec![(attribute.number()? as usize, 1.0)]
    } else {
        attribute.numbers()?.into_iter().enumerate().filter(|&(_, weight)| weight != 0.0).collect()
    };
    let named = |(number, weight)| {
        let variation = NUMBERED.split_whitespace().nth(number).and_then(Variation::named);
        variation.zip(Some(weight)).ok_or_else(|| {
            attribute.problem(&format!("uses variation number {number}"), "write it by name")
        })
    };
    weights.into_iter().map(named).collect()
}

/// Whether the name is that of a parameter, even of a variation that the map does not use.
fn set_parameter(
    used: &mut [Variation],
    name: &str,
    attribute: &Attribute<'_>,
) -> Result<bool, Problem> {
    for (owner, parameter) in splits(name) {
        let Some(mut known) = Variation::named(owner) else { continue };
        let variation = used.iter_mut().find(|each| each.is_like(&known)).unwrap_or(&mut known);
        if let Some(value) = variation.parameter_mut(parameter) {
            *value = attribute.number()?;
            return Ok(true);
        }
    }
    Ok(false)
}

/// The ways to read a name as a variation's and a parameter's. None has many underscores.
fn splits(name: &str) -> impl Iterator<Item = (&str, &str)> {
    name.match_indices('_').take(4).map(|(at, _)| (&name[..at], &name[at + 1..]))
}

/// An unknown attribute that begins with another of the map is taken for its parameter. Any other
/// must be a variation that we lack.
fn report_strangers(
    strangers: &[(String, &Attribute<'_>)],
    all: &[Attribute<'_>],
    map: &str,
    warnings: &mut Vec<Problem>,
) -> Result<(), Problem> {
    const MOST_NAMED: usize = 8;
    let mut lacking = Vec::new();
    for (name, attribute) in strangers {
        let find = |owner: &str| all.iter().find(|other| other.name.eq_ignore_ascii_case(owner));
        match splits(name).find_map(|(owner, _)| find(owner)) {
            None => lacking.push(attribute),
            Some(owner) if owner.number() != Ok(0.0) && !name.ends_with("_fx_priority") => {
                let hint = "the picture may differ from its author's";
                warnings
                    .push(attribute.problem(&format!("in {map} is unknown, and left out"), hint));
            }
            Some(_) => {}
        }
    }
    let Some(first) = lacking.first() else { return Ok(()) };
    let names: Vec<_> =
        lacking.iter().take(MOST_NAMED).map(|each| format!("`{}`", excerpt(each.name))).collect();
    let what = if lacking.len() == 1 { "a variation" } else { "variations" };
    let message = format!("{map} uses {what} that Fernfall lacks: {}", names.join(", "));
    Err(Problem::new(first.offset, message, "`fernfall list --variations` shows those it has"))
}
