//! Random changes to a figure, large enough to see and small enough to keep its character.

use std::sync::Arc;

use flame_core::{Flame, Variation};
use ifs_core::{Affine, Map, Point, Random, System, Vec2, rotation};

use super::genome::Genome;

/// Variations that seldom spoil a flame, and need no parameters.
const AGREEABLE: [&str; 14] = [
    "sinusoidal",
    "spherical",
    "swirl",
    "horseshoe",
    "polar",
    "handkerchief",
    "heart",
    "disc",
    "diamond",
    "julia",
    "eyefish",
    "bubble",
    "cylinder",
    "hemisphere",
];

/// A flame has no bounds, but most of its variations work on about this much of the plane.
const FLAME_SIZE: Vec2 = Vec2::new(4.0, 4.0);

/// A map that keeps less than this share of an area draws a stem.
const STEM_AREA: f64 = 0.005;

pub(super) fn mutated(figure: &Genome, random: &mut Random) -> Option<Genome> {
    Some(match figure {
        Genome::System(system) => Genome::System(Arc::new(mutated_system(system, random)?)),
        Genome::Flame(design) => {
            let mut design = design.clone();
            design.flame = mutated_flame(design.flame.clone(), random);
            Genome::Flame(design)
        }
        Genome::Lsystem { axiom, rules, angle, has_colors } => {
            let mut rules = rules.clone();
            // A curve that closes or tiles does so only at its own angle, but a plant takes any.
            let is_plant = rules.iter().any(|rule| rule.contains('['));
            let angle = if !has_colors && (is_plant || random.fraction() < 0.25) {
                (angle * (1.0 + 0.35 * signed(random))).round()
            } else {
                *angle
            };
            for _ in 0..=below(2, random) {
                let index = below(rules.len(), random);
                *rules.get_mut(index)? = mutated_rule(rules.get(index)?, is_plant, random)?;
            }
            Genome::Lsystem { axiom: axiom.clone(), rules, angle, has_colors: *has_colors }
        }
    })
}

fn signed(random: &mut Random) -> f64 {
    2.0 * random.fraction() - 1.0
}

fn below(count: usize, random: &mut Random) -> usize {
    (random.fraction() * count as f64) as usize
}

/// A figure narrower than this, for its height, is changed as if it were stretched to it. Otherwise
/// the least bend would be many times its width.
const NARROWEST: f64 = 0.8;

/// Turns, scales and moves a map's copy about a point of it. `size` is that of the whole.
fn nudged(map: &Map, pivot: Point, size: Vec2, strength: f64, random: &mut Random) -> Map {
    let squeeze = Affine::scale_non_uniform((size.x / size.y / NARROWEST).clamp(0.1, 1.0), 1.0);
    let mut wobble = |most: f64| strength * most * signed(random);
    let change =
        rotation(wobble(40.0)) * Affine::scale_non_uniform(1.0 + wobble(0.25), 1.0 + wobble(0.25));
    let change = squeeze * change * squeeze.inverse();
    let shift = Vec2::new(wobble(0.05), wobble(0.05)) * size.x.min(size.y);
    let about_pivot =
        Affine::translate(pivot.to_vec2() + shift) * change * Affine::translate(-pivot.to_vec2());
    let [a, c, b, d, e, f] = (about_pivot * map.transform()).as_coeffs();
    map.clone().reshaped(&Map::new([a, b, c, d, e, f]))
}

fn mutated_system(system: &System, random: &mut Random) -> Option<System> {
    let bounds = system.bounds();
    let foot = Point::new(bounds.center().x, bounds.y0);
    let mut maps = Vec::new();
    for (map, weight) in system.maps().iter().zip(system.probabilities()) {
        // A map that hardly shrinks is applied many times over, so a little goes far.
        let strength = (2.0 * (1.0 - map.contraction())).clamp(0.0, 1.0);
        let area = map.transform().determinant().abs();
        // A stem has no area, and holds the rest together.
        let new = if area < STEM_AREA {
            map.clone()
        } else {
            nudged(map, map.transform() * foot, bounds.size().to_vec2(), strength, random)
        };
        let growth =
            if area < STEM_AREA { 1.0 } else { new.transform().determinant().abs() / area };
        maps.push(new.with_weight(weight * growth));
    }
    System::new(maps).ok()
}

fn mutated_flame(mut flame: Flame, random: &mut Random) -> Flame {
    let strength = 0.3 + random.fraction();
    for map in flame.maps.iter_mut().filter(|map| map.spins) {
        map.affine = nudged(
            &map.affine,
            map.affine.transform() * Point::ZERO,
            FLAME_SIZE,
            strength * (1.1 - map.affine.contraction()).abs().clamp(0.25, 1.0),
            random,
        );
    }
    let (index, name) =
        (below(flame.maps.len(), random), AGREEABLE[below(AGREEABLE.len(), random)]);
    if let (Some(map), Some(mut newcomer)) = (flame.maps.get_mut(index), Variation::named(name))
        && random.fraction() < 0.6
        && !map.variations.iter().any(|variation| variation.is_like(&newcomer))
    {
        newcomer.weight = 0.1 + 0.5 * random.fraction();
        map.variations
            .iter_mut()
            .filter(|variation| !variation.is_only_height())
            .for_each(|variation| variation.weight *= 1.0 - 0.7 * newcomer.weight);
        map.variations.push(newcomer);
    }
    flame
}

/// A line like `F = F[+F]F`.
fn mutated_rule(rule: &str, is_plant: bool, random: &mut Random) -> Option<String> {
    let (head, word) = rule.split_once("= ")?;
    let symbol = head.split(' ').next()?;
    // A name or a number is never cut.
    let is_start = |&(_, sign): &(usize, char)| !sign.is_ascii_digit() && sign != '.';
    let places: Vec<_> =
        word.char_indices().filter(is_start).map(|(at, _)| at).chain([word.len()]).collect();
    let (before, after) = word.split_at(places[below(places.len(), random)]);
    let (turn, back) = if random.fraction() < 0.5 { ('+', '-') } else { ('-', '+') };
    let new = match (below(3, random), is_plant) {
        (0, true) => format!("[{turn}{symbol}]"),
        // A turn of the main stem would coil the whole plant up.
        (1, true) if before.ends_with('[') => turn.to_string(),
        (1, true) => format!("[{turn}F{symbol}]"),
        (0, false) => format!("{turn}{symbol}{back}"),
        (1, false) => format!("{turn}{symbol}{back}{back}{symbol}{turn}"),
        _ => "F".to_owned(),
    };
    Some(format!("{head}= {before}{new}{after}"))
}
