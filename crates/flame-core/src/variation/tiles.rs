//! Variations that cut the plane into halves, strips or cells, and move each piece.

use std::f32::consts::PI;

use super::formula::{Formula, TINY, is_on, variation};
use crate::math::{Complex, cos, ln, max, min, or_negated, pow, remainder, xy};

pub(super) const FORMULAS: &[Formula] = &[
    variation!("bent", [], |p, _| xy(bent(p.x, 2.0), bent(p.y, 0.5))),
    variation!("bent2", [x = 1.0, y = 1.0], |p, _| xy(bent(p.x, x), bent(p.y, y))),
    variation!("splits", [x = 0.0, y = 0.0], |p, _| {
        p + xy(or_negated(p.x >= 0.0, x), or_negated(p.y >= 0.0, y))
    }),
    variation!("split", [xsize = 0.0, ysize = 0.0], |p, _| {
        let keeps = [cos(PI * ysize * p.y) >= 0.0, cos(PI * xsize * p.x) >= 0.0];
        xy(or_negated(keeps[0], p.x), or_negated(keeps[1], p.y))
    }),
    variation!("separation", [x = 0.0, xinside = 0.0, y = 0.0, yinside = 0.0], |p, _| {
        xy(separated(p.x, x, xinside), separated(p.y, y, yinside))
    }),
    variation!("stripes", [space = 0.0, warp = 0.0], |p, _| {
        let offset = p.x - (p.x + 0.5).floor();
        p + xy(-space * offset, warp * offset * offset)
    }),
    variation!("rectangles", [x = 1.0, y = 1.0], |p, _| xy(flipped(p.x, x), flipped(p.y, y))),
    variation!("modulus", [x = 0.0, y = 0.0], |p, _| xy(wrapped(p.x, x), wrapped(p.y, y))),
    variation!("cell", [size = 1.0], |p, _| {
        xy(interleaved(p.x, size), -interleaved(p.y, size))
    }),
    variation!("boarders", [], |p, step| {
        /// The share of points that go to their cell's border.
        const TO_BORDER: f32 = 0.75;
        let center = xy(p.x.round_ties_even(), p.y.round_ties_even());
        let offset = p - center;
        let push = if step.dice.fraction() < TO_BORDER { 0.25 / reach(offset) } else { 0.0 };
        center + offset * (0.5 + push)
    }),
    variation!("tile_log", [spread = 1.0], |p, step| {
        let tiles = (spread * ln(1.0 - step.dice.fraction())).round_ties_even();
        p + or_negated(step.dice.coin(), tiles)
    }),
    variation!(
        "crop",
        [left = -1.0, top = -1.0, right = 1.0, bottom = 1.0, scatter_area = 0.0, zero = 0.0],
        |p, step| {
            let x = cropped(p.x, [left, right], scatter_area * step.dice.fraction());
            let y = cropped(p.y, [top, bottom], scatter_area * step.dice.fraction());
            if zero != 0.0 && xy(x, y) != p { Complex::ZERO } else { xy(x, y) }
        }
    ),
    // With `inside_only`, the weight does not reach the points between the bubbles.
    variation!(
        "bwraps",
        [
            cellsize = 1.0,
            space = 0.0,
            gain = 1.0,
            inner_twist = 0.0,
            outer_twist = 0.0,
            inside_only = 0.0
        ],
        |p, step| {
            // Each cell holds a bubble, scaled so that its rim stays where it is.
            let center = p.cell_middle(cellsize);
            let radius = 0.5 * cellsize / (1.0 + space * space);
            let offset = (p - center) / radius;
            let bulge = gain * gain + 1e-6;
            let rim = if bulge > 2.0 { 1.0 } else { bulge / (0.25 * bulge * bulge + 1.0) };
            let bubbled = offset * (bulge / rim / (0.25 * (offset * bulge).radius_squared() + 1.0));
            let twist = inner_twist + (outer_twist - inner_twist) * bubbled.radius_squared();
            let inside = center + bubbled * Complex::at_angle(-twist) * radius;
            let outside = if is_on(inside_only) { p / step.weight } else { p };
            if offset.radius_squared() <= 1.0 { inside } else { outside }
        }
    ),
    // With square cells. Other programs can also `distort` them with a noise of their own.
    variation!("crackle", [cellsize = 1.0, power = 0.2, scale = 1.0], |_, step| {
        let radius = 0.5 * (step.dice.fraction() + step.dice.fraction()) + step.dice.signed() / 8.0;
        let point = step.dice.direction() * radius;
        let side = 0.5 * cellsize;
        let center =
            xy((point.x / side).round_ties_even(), (point.y / side).round_ties_even()) * side;
        let to_edge = 2.0 * reach(point - center) / side.abs() + TINY;
        let moved = center + (point - center) * (scale * pow(to_edge, power - 1.0));
        if cellsize == 0.0 { Complex::ZERO } else { moved }
    }),
];

/// Half the side of the square, about the origin, that `p` lies on.
#[inline(always)]
pub(super) fn reach(p: Complex) -> f32 {
    max(p.x.abs(), p.y.abs())
}

#[inline(always)]
fn bent(at: f32, factor: f32) -> f32 {
    if at < 0.0 { at * factor } else { at }
}

#[inline(always)]
fn separated(at: f32, gap: f32, inside: f32) -> f32 {
    or_negated(at > 0.0, (at * at + gap * gap).sqrt()) - at * inside
}

/// Mirrors each strip about its own middle.
#[inline(always)]
fn flipped(at: f32, width: f32) -> f32 {
    if width == 0.0 { at } else { (2.0 * (at / width).floor() + 1.0) * width - at }
}

/// What leaves the strip from `-limit` to `limit` comes back in at its other side.
#[inline(always)]
fn wrapped(at: f32, limit: f32) -> f32 {
    let side = or_negated(at > limit, 1.0);
    let back_in = side * (remainder(side * at + limit, 2.0 * limit) - limit);
    if at > limit || at < -limit { back_in } else { at }
}

/// Strips 0, 1, 2, … go to the even places, and strips −1, −2, … to the odd ones.
#[inline(always)]
fn interleaved(at: f32, width: f32) -> f32 {
    let strip = (at / width).floor();
    let place = if strip >= 0.0 { 2.0 * strip } else { -2.0 * strip - 1.0 };
    at + (place - strip) * width
}

/// What is outside the edges comes to lie inside the nearer, by a share of the way to the middle.
#[inline(always)]
fn cropped(at: f32, edges: [f32; 2], share: f32) -> f32 {
    let (low, high) = (min(edges[0], edges[1]), max(edges[0], edges[1]));
    let inwards = 0.5 * (high - low) * share;
    let at_most_high = if at > high { high - inwards } else { at };
    if at < low { low + inwards } else { at_most_high }
}
