//! The attributes of an `<xform>` that name variations and their parameters.
//!
//! Nothing marks which is which: `julian="1"` is a weight, and `julian_power="5"` a parameter.

use super::dialect::Dialect;
use super::known::{self, Verdict};
use super::omissions::{Omissions, PICTURE};
use super::problem::Problem;
use super::xml::{Attribute, excerpt};
use crate::variation::{Stage, Variation};

/// Their weight is a distance or a scale, and they act even if it is 0.
const ACTING_AT_ZERO: [&str; 2] = ["post_axis_symmetry_wf", "post_zscale_wf"];
/// A weight that is as good as 0, but does not turn a variation off.
const NEXT_TO_NOTHING: f64 = 1e-9;

/// After a variation's name, JWildfire says whether it acts before the others, with them or after.
const PRIORITY: &str = "_fx_priority";

/// The oldest files give variations by number, in this order.
const NUMBERED: &str = "linear sinusoidal spherical swirl horseshoe polar handkerchief heart disc \
    spiral hyperbolic diamond ex julia bent waves fisheye popcorn exponential power cosine rings fan";

/// An attribute, with its [`usual_name`].
type Named<'a> = (String, &'a Attribute<'a>);

/// `map` is the map's name in messages.
pub(super) fn read(
    attributes: &[Attribute<'_>],
    map: &str,
    dialect: Dialect,
    omissions: &mut Omissions,
) -> Result<Vec<Variation>, Problem> {
    let all: Vec<Named<'_>> = attributes.iter().map(|each| (usual_name(each.name), each)).collect();
    let (mut used, mut others) = (Vec::new(), Vec::new());
    for named @ (name, attribute) in &all {
        if let Some(variation) = Variation::named(name) {
            let weight = attribute.number()?;
            let weight = if weight == 0.0 && ACTING_AT_ZERO.contains(&&**name) {
                NEXT_TO_NOTHING
            } else {
                weight
            };
            let priority = all.iter().find(|(other, _)| other.strip_suffix(PRIORITY) == Some(name));
            // Among the main variations, what one of these changes is thrown away.
            let is_idle = variation.stage == Stage::Pre
                && name != "pre_blur"
                && priority.is_some_and(|(_, priority)| priority.number() == Ok(0.0));
            let weight = if is_idle { 0.0 } else { weight };
            if weight != 0.0 && name == "gaussian" && dialect.gaussian_keeps_point {
                add(&mut used, Variation::linear(), 1.0, dialect);
            }
            add(&mut used, variation, weight, dialect);
        } else if name == "var" || name == "var1" {
            for (variation, weight) in by_number(attribute)? {
                add(&mut used, variation, weight, dialect);
            }
        } else {
            others.push(named);
        }
    }

    let mut lacking = Vec::new();
    for (name, attribute) in others {
        if set_parameter(&mut used, name, attribute)? {
            continue;
        }
        match judge(name, attribute, &all) {
            Some(Verdict::Harmless) => {}
            Some(Verdict::Changes(effect)) => omissions.add(attribute, Some(map), effect),
            None => lacking.push(*attribute),
        }
    }
    refuse_lacking(&lacking, map)?;
    used.retain(|variation| variation.weight != 0.0);
    Ok(in_flam3s_terms(used, dialect))
}

/// In lower case, with abbreviations written out. JWildfire's second use of a variation, `swirl#1#`,
/// is `swirl#2` here.
pub(super) fn usual_name(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    if let [variation, earlier, rest] = name.splitn(3, '#').collect::<Vec<_>>()[..]
        && let Ok(earlier) = earlier.parse::<u8>()
    {
        return format!("{variation}#{}{rest}", u16::from(earlier) + 1);
    }
    match name.split_once('_') {
        Some(("oscope", parameter)) => format!("oscilloscope_{parameter}"),
        Some(("lt", parameter @ ("powx" | "powy"))) => format!("lineart_{parameter}"),
        Some(("shift", parameter @ ("shift_x" | "shift_y"))) => parameter.to_owned(),
        Some(("re" | "im", "a" | "b" | "c" | "d")) => format!("mobius_{name}"),
        _ => name,
    }
}

fn add(used: &mut Vec<Variation>, mut variation: Variation, weight: f64, dialect: Dialect) {
    // `linear` and `linear3D` are one variation here.
    if let Some(same) = used.iter_mut().find(|other| other.is_like(&variation)) {
        same.weight += weight;
        return;
    }
    for &(owner, parameter, default) in dialect.defaults.iter().copied().flatten() {
        if (owner == variation.formula.name || owner == variation.name())
            && let Some(value) = variation.parameter_mut(parameter)
        {
            *value = default;
        }
    }
    variation.weight = weight;
    used.push(variation);
}

/// The variations that give, by flam3's rules, what these give by the dialect's.
fn in_flam3s_terms(mut used: Vec<Variation>, dialect: Dialect) -> Vec<Variation> {
    let has = |stage| used.iter().any(|variation| variation.stage == stage);
    if dialect.passes_point_on && has(Stage::Pre) && !has(Stage::Main) {
        used.push(Variation::linear());
    }
    if dialect.weights_curl_parameters {
        let is_curl = |each: &&mut Variation| ["post_curl", "post_curl3D"].contains(&&*each.name());
        for curl in used.iter_mut().filter(is_curl) {
            let weight = std::mem::replace(&mut curl.weight, 1.0);
            curl.values.iter_mut().take(3).for_each(|value| *value *= weight);
        }
    }
    // Fractorium's pays no heed to its weight.
    for falloff in &mut used {
        if falloff.parameter_mut("centered").is_some_and(|switch| *switch == 1.0) {
            falloff.weight = 1.0;
        }
    }
    used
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
pub(super) fn set_parameter(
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

/// For an attribute that is neither a variation nor a parameter of ours. `None` if it must be a
/// variation that we lack.
fn judge(name: &str, attribute: &Attribute<'_>, all: &[Named<'_>]) -> Option<Verdict> {
    let find = |owner: &str| all.iter().find(|(other, _)| other == owner).map(|(_, found)| found);
    // The longest, since `blur_circle_size` is not a parameter of `blur`.
    let owner = splits(name).filter_map(|(owner, _)| find(owner)).last();
    let is_zero = |attribute: &Attribute<'_>| attribute.number() == Ok(0.0);
    if let Some(verdict) = known::of_map(name, attribute) {
        let is_unused = owner.is_some_and(|owner| is_zero(owner));
        return Some(if is_unused { Verdict::Harmless } else { verdict });
    }
    match owner {
        Some(owner) if is_zero(owner) || has_usual_priority(name, attribute) => {
            Some(Verdict::Harmless)
        }
        Some(_) => Some(Verdict::Changes(PICTURE)),
        // With no weight, a variation does nothing.
        None if is_zero(attribute) => Some(Verdict::Harmless),
        None => attribute.number().is_err().then_some(Verdict::Changes(PICTURE)),
    }
}

/// Or 0, with which JWildfire saves many of its `pre_` and `post_` variations.
fn has_usual_priority(name: &str, attribute: &Attribute<'_>) -> bool {
    let usual = |variation: Variation| match variation.stage {
        Stage::Pre => -1.0,
        Stage::Main => 0.0,
        Stage::Post => 1.0,
    };
    let usual = name.strip_suffix(PRIORITY).and_then(Variation::named).map(usual);
    usual.is_some_and(|usual| [Ok(usual), Ok(0.0)].contains(&attribute.number()))
}

fn refuse_lacking(lacking: &[&Attribute<'_>], map: &str) -> Result<(), Problem> {
    const MOST_NAMED: usize = 8;
    let Some(first) = lacking.first() else { return Ok(()) };
    let names: Vec<_> =
        lacking.iter().take(MOST_NAMED).map(|each| format!("`{}`", excerpt(each.name))).collect();
    let what = if lacking.len() == 1 { "a variation" } else { "variations" };
    let message = format!("{map} uses {what} that Fernfall lacks: {}", names.join(", "));
    Err(Problem::new(first.offset, message, "`fernfall list --variations` shows those it has"))
}
