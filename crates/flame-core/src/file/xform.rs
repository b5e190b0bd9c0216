//! A flame's maps: its `<xform>`, `<finalxform>` and `<symmetry>` elements.

use ifs_core::rotation;
use kurbo::Affine;

use super::dialect::Dialect;
use super::omissions::Omissions;
use super::problem::Problem;
use super::xml::{Attribute, Tag};
use super::{heights, motions, variations};
use crate::camera::Viewpoint;
use crate::flame::Flame;
use crate::map::{Map, affine_map, upside_down};

pub(super) fn read_all(
    head: &Tag<'_>,
    children: &[Tag<'_>],
    viewpoint: Viewpoint,
    dialect: Dialect,
    omissions: &mut Omissions,
) -> Result<Flame, Problem> {
    // Each map with the element that it comes from.
    let (mut maps, mut final_maps) = (Vec::new(), Vec::new());
    for (index, tag) in children.iter().enumerate() {
        let inside = &children[index + 1..];
        if maps.len() > Flame::MOST_MAPS {
            break;
        } else if tag.is("xform") {
            let called = format!("map {}", maps.len() + 1);
            maps.push((read(tag, inside, maps.len(), &called, dialect, omissions)?, tag));
        } else if tag.is("finalxform") && tag.number_or("enabled", 1.0)? != 0.0 {
            if final_maps.len() == Flame::MOST_FINAL_MAPS {
                let message = format!("this flame has more than {} final maps", final_maps.len());
                return Err(Problem::new(tag.offset, message, "remove some"));
            }
            if !dialect.chains_final_maps && final_maps.pop().is_some() {
                omissions.add_earlier_final_map(tag);
            }
            let map = read(tag, inside, maps.len(), "the final map", dialect, omissions)?;
            final_maps.push((as_final(map, tag, dialect)?, tag));
        } else if tag.is("symmetry") {
            maps.extend(symmetry_maps(tag)?.into_iter().map(|map| (map, tag)));
        }
    }
    let tags: Vec<_> = maps.iter().chain(&final_maps).map(|&(_, tag)| tag).collect();
    let mut flame =
        Flame { viewpoint, ..Flame::new(maps.into_iter().map(|(map, _)| map).collect()) };
    let mut final_maps = final_maps.into_iter().map(|(map, _)| map);
    (flame.final_map, flame.more_final_maps) = (final_maps.next(), final_maps.collect());
    if flame.is_in_space() {
        let adapted = flame.all_maps_mut().zip(tags).filter(|(_, tag)| !tag.is("symmetry"));
        adapted.for_each(|(map, tag)| heights::adapt(map, tag, dialect));
    }

    if let Some(second) = children.iter().filter(|tag| tag.is("layer")).nth(1) {
        let hint = "save each layer as a flame of its own, and make each a layer of a scene";
        return Err(Problem::new(second.offset, "this flame has several layers", hint));
    }
    let solo = head.number_or("soloxform", -1.0)?;
    for (index, map) in flame.maps.iter_mut().enumerate() {
        if solo >= 0.0 && index != solo as usize {
            map.visibility = 0.0;
        }
    }
    Ok(flame)
}

fn as_final(mut map: Map, tag: &Tag<'_>, dialect: Dialect) -> Result<Map, Problem> {
    map.visibility = tag.number_or("opacity", 1.0)?.clamp(0.0, 1.0);
    let has_color_type = tag.get("color_type").is_some_and(|kind| !is_one_of(kind, &["unset"]));
    if dialect.chains_final_maps && !has_color_type {
        map.color_speed = 0.0;
    }
    Ok(Map { spins: false, ..map })
}

fn is_one_of(attribute: &Attribute<'_>, words: &[&str]) -> bool {
    words.iter().any(|word| attribute.value.eq_ignore_ascii_case(word))
}

/// `following` begins with the elements inside it. `called` is the map's name in messages.
fn read(
    tag: &Tag<'_>,
    following: &[Tag<'_>],
    index: usize,
    called: &str,
    dialect: Dialect,
    omissions: &mut Omissions,
) -> Result<Map, Problem> {
    let matrix = |attribute: &Attribute<'_>| attribute.array().map(Affine::new).map(upside_down);
    let mut map =
        Map { weight: 0.0, color: (index % 2) as f64, ..Map::new(affine_map(Affine::IDENTITY)) };
    let mut others = Vec::new();
    // In order, since of two attributes that set one thing the later holds.
    for attribute in &tag.attributes {
        match attribute.name.to_ascii_lowercase().as_str() {
            "coefs" => map.set_transform(matrix(attribute)?),
            "post" => map.post = matrix(attribute)?,
            "weight" => map.weight = attribute.number()?,
            "chaos" => map.xaos = attribute.numbers()?,
            "color" => map.color = attribute.numbers()?.first().copied().unwrap_or(map.color),
            "color_speed" => map.color_speed = attribute.number()?,
            "animate" => map.spins = attribute.number()? != 0.0,
            "symmetry" => {
                let symmetry = attribute.number()?;
                (map.color_speed, map.spins) = ((1.0 - symmetry) / 2.0, symmetry <= 0.0);
            }
            "opacity" if dialect.has_linear_opacity => {
                map.visibility = attribute.number()?.clamp(0.0, 1.0);
            }
            "opacity" => map.visibility = Map::visibility_for(attribute.number()?),
            "plotmode" if attribute.value == "off" => map.visibility = 0.0,
            "name" if !attribute.value.is_empty() => {
                map.affine = map.affine.with_name(attribute.text());
            }
            "color_type" if is_one_of(attribute, &["diffusion", "unset", "none"]) => {}
            "name" | "plotmode" | "enabled" | "yzcoefs" | "zxcoefs" | "yzpost" | "zxpost" => {}
            _ => others.push(*attribute),
        }
    }
    if tag.get("color_type").is_some_and(|kind| is_one_of(kind, &["none"])) {
        map.color_speed = 0.0;
    }
    map.variations = variations::read(&others, called, dialect, omissions)?;
    heights::read_upright_planes(&mut map, tag)?;
    for motion in following.iter().take_while(|tag| tag.is("motion")) {
        map.motions.push(motions::read(motion, called, omissions)?);
    }
    Ok(map)
}

/// The turns, and perhaps the mirror, that `<symmetry kind="n"/>` stands for.
fn symmetry_maps(tag: &Tag<'_>) -> Result<Vec<Map>, Problem> {
    let kind = tag.number_or("kind", 0.0)?.trunc();
    let turns = kind.abs();
    if !(1.0..=Flame::MOST_MAPS as f64).contains(&turns) {
        let message = format!("`<symmetry>` needs a `kind` from 1 to {}", Flame::MOST_MAPS);
        return Err(Problem::new(
            tag.offset,
            message,
            "it is the number of turns; below 0 adds a mirror",
        ));
    }
    let rigid = |transform, color| Map { affine: affine_map(transform), color, ..Map::identity() };
    let turn = |step: usize| {
        let color = if turns < 3.0 { 0.0 } else { (step - 1) as f64 / (turns - 2.0) };
        rigid(rotation(-360.0 * step as f64 / turns), color)
    };
    let mirror = (kind < 0.0).then(|| rigid(Affine::FLIP_X, 1.0));
    Ok(mirror.into_iter().chain((1..turns as usize).map(turn)).collect())
}

/// A warning if some map's xaos allows no map after it.
pub(super) fn dead_end(flame: &Flame, head: &Tag<'_>) -> Option<Problem> {
    let leads_on = |last: &Map| {
        flame.maps.iter().enumerate().any(|(next, map)| map.weight * last.xaos_to(next) != 0.0)
    };
    let index = flame.maps.iter().position(|map| map.weight > 0.0 && !leads_on(map))?;
    let message = format!("xaos allows no map after map {}, so any may follow it", index + 1);
    Some(Problem::new(head.offset, message, "give one of its `chaos` numbers a value above 0"))
}
