//! Plain statements of tilings, stripes and other patterns.

use std::f64::consts::PI;

use super::case::{Case, Statement};
use super::geometry::{above_floor, flat, polar, root_angle, turned};

pub(super) const STATEMENTS: &[Statement] = &[
    ("truchet", truchet),
    ("waffle", waffle),
    ("yin_yang", yin_yang),
    ("dc_linear", dc_linear),
    ("xtrb", xtrb),
    ("target", target),
];

/// Keeps the points on two arcs around opposite corners of a square tile; the rest give nothing.
/// The weight sets the size of the tiles that are read, and does not scale the result.
fn truchet(c: &mut Case) -> [f64; 3] {
    let exponent = c.get("exponent").clamp(0.001, 2.0);
    let half_width = c.get("arc_width").clamp(0.001, 1.0) * (exponent.recip().exp2() - 1.0) / 2.0;
    let density = (c.get("rotation").cos() + c.get("rotation").sin()) / c.weight;
    let [u, v] = [c.x, c.y].map(|along| above_floor(along * density));
    let distance = |a: f64, b: f64| (a.powf(exponent) + b.powf(exponent)).powf(exponent.recip());
    let across = if truchet_is_mirrored(c) { 1.0 - u } else { u };
    let (lower, upper) = (distance(across, v), distance(1.0 - across, 1.0 - v));
    let [on_lower, on_upper] = [lower, upper].map(|radius| (radius - 0.5).abs() < half_width);
    if c.get("direct_color") >= 1.0 && (on_lower || on_upper) {
        c.color = if on_upper { 1.0 - upper } else { lower }.clamp(0.0, 1.0);
    }
    let scale = (f64::from(on_lower) + f64::from(on_upper)) * c.get("size").clamp(0.001, 10.0);
    let z = if on_upper { c.carried() } else { 0.0 };
    [scale * (c.x.floor() + u), scale * (c.y.floor() + v), z]
}

/// Whether the arcs are around (1, 0) and (0, 1): a hash of the nearest point of the unit grid.
fn truchet_is_mirrored(c: &Case) -> bool {
    let seed = c.get("seed").abs();
    let is_extended = c.get("extended") >= 1.0;
    let [column, row] = [c.x, c.y].map(|along| (along + 0.5).floor());
    let mixed = |a: f64, b: f64| a + b + a * b;
    let scrambled = |value: f64| (32747.0 * value + 12345.0) % 65535.0;
    let hash = if seed == 0.0 || seed == 1.0 {
        seed
    } else if is_extended {
        let rounds = mixed(column, row).abs().min(1000.0);
        (0..rounds as u32).fold(seed.floor() + rounds, |value, _| scrambled(value))
    } else {
        let step = (0.375 / seed).sqrt();
        scrambled((mixed(column * step, row * step) + seed) * step / 2.0)
    };
    // The remainder keeps the sign, so a negative hash is never odd.
    (hash % 2.0 >= 1.0) != is_extended
}

/// A random point of a waffle on the unit square: in a cell's pit, on one of two edges of the
/// pit drawn right across the cell, or on one of the two ridges beyond those edges.
fn waffle(c: &mut Case) -> [f64; 3] {
    let [part, column, row, u, v] = [(); 5].map(|()| c.fraction());
    let (width, height) = (c.get("xthickness"), c.get("ythickness"));
    let [across, up] = match (5.0 * part) as u32 {
        0 => [u * width, v * height],
        1 => [u, height],
        2 => [width, v],
        3 => [u, height + v * (1.0 - height)],
        _ => [width + u * (1.0 - width), v],
    };
    let slices = c.get("slices");
    let place = |cell: f64, within: f64| ((cell * slices).floor() + within) / slices;
    flat(c, turned([place(column, across), place(row, up)], -c.get("rotation")))
}

/// Maps the unit disc to one half of the yin-yang sign, or to either half at random.
fn yin_yang(c: &mut Case) -> [f64; 3] {
    let is_second = c.fraction() > 0.5 && c.get("dual_t") >= 1.0;
    if c.x * c.x + c.y * c.y >= 1.0 {
        let is_kept = c.get("outside") >= 1.0;
        return flat(c, if is_kept { [c.x, c.y] } else { [0.0; 2] });
    }
    let radius = c.get("radius").clamp(0.0, 1.0);
    let (head, half_turns, sign) =
        if is_second { (radius, c.get("ang2"), -1.0) } else { (1.0 - radius, c.get("ang1"), 1.0) };
    let [x, y] = turned([c.x, c.y], PI * half_turns);
    let point = if y > 0.0 {
        // Each level chord becomes a path across the half circles that start at (-1, 0).
        let half_chord = (1.0 - y * y).sqrt();
        let diameter = 2.0 - head * (1.0 - x / half_chord);
        let rise = (half_chord * (1.0 - half_chord)).sqrt();
        [diameter * half_chord - 1.0, diameter * rise]
    } else {
        [1.0 + head * (x - 1.0), head * y]
    };
    flat(c, point.map(|along| sign * along))
}

/// The point itself, coloured by straight stripes.
fn dc_linear(c: &mut Case) -> [f64; 3] {
    let [x, y, z] = flat(c, [c.x, c.y]);
    let along = x * c.get("angle").cos() + y * c.get("angle").sin() + c.get("offset");
    let scale = if c.get("scale") == 0.0 { 1e-5 } else { c.get("scale") };
    c.color = ((along / scale + 1.0) / 2.0).abs().fract();
    [x, y, z]
}

/// Like `boarders` on a grid of triangles, followed by `julian`. The weight counts twice.
fn xtrb(c: &mut Case) -> [f64; 3] {
    let [chance, choice] = [c.fraction(), c.fraction()];
    let (radius, width) = (c.get("radius"), c.get("width"));
    let (corner, slant) = (c.get("a") + 0.047, c.get("b") + 0.047);
    let tangents = [PI - corner - slant, corner, slant].map(|angle| (angle / 2.0).tan());
    let total: f64 = tangents.iter().sum();
    // Each side's share of the perimeter. Distances from the sides, so weighted, sum to `radius`.
    let shares = tangents.map(|tangent| (total - tangent) / (2.0 * total));
    let heights = shares.map(|share| radius / share);

    // Two families of lines cut the plane into cells of two triangles. Distances are measured
    // inwards from the sides of the triangle that holds the point.
    let skewed = [c.y + radius, c.x * slant.sin() - c.y * slant.cos() + radius];
    let within = [0, 1].map(|i| above_floor(skewed[i] / heights[i]));
    let excess = within[0] + within[1] - 1.0;
    let (inwards, parts) = if excess < 0.0 {
        (1.0, [within[0], within[1], -excess])
    } else {
        (-1.0, [1.0 - within[0], 1.0 - within[1], excess])
    };
    let old = [0, 1, 2].map(|i| parts[i] * heights[i]);
    let mut sides = [0, 1, 2];
    sides.sort_by(|&i, &j| old[i].total_cmp(&old[j]));
    let [near, middle, far] = sides;

    let mut new = old.map(|distance| width * distance);
    if chance < 1.0 - width * width {
        let (ratio, pull) = (old[near] / old[middle], width * radius / 3.0);
        new[near] = (1.0 - width) * old[near] + pull * ratio / shares[near];
        new[middle] = (1.0 - width) * old[middle] + pull * (3.0 - ratio) / (1.0 - shares[near]);
    }
    new[far] = (radius - shares[near] * new[near] - shares[middle] * new[middle]) / shares[far];

    let [y, oblique] = [0, 1].map(|i| skewed[i] - radius + inwards * (new[i] - old[i]));
    let x = (oblique + y * slant.cos()) / slant.sin();
    let power = c.get("power");
    let length = c.weight * x.hypot(y).powf(c.get("dist") / power);
    flat(c, polar(length, root_angle(y.atan2(x), power, choice)))
}

/// Turns alternate rings, of equal width in the logarithm of the radius, by two angles.
/// The weight does not scale x and y.
fn target(c: &mut Case) -> [f64; 3] {
    let is_even = above_floor(c.x.hypot(c.y).ln() / c.get("size")) < 0.5;
    let [x, y] = turned([c.x, c.y], c.get(if is_even { "even" } else { "odd" }));
    [x, y, c.carried()]
}
