//! Variations that keep a part of the plane, or make copies of all of it.

use std::f32::consts::{PI, TAU};

use super::formula::{Fate, Formula, Height, in_space, is_on, rare, whole};
use crate::math::{
    Complex, above_floor, clamp, cos, max, or_negated, pow, remainder, sin, xy, xyz,
};

pub(super) const FORMULAS: &[Formula] = &[
    in_space!(
        "circlecrop",
        [radius = 1.0, x = 0.0, y = 0.0, scatter_area = 0.0, zero = 1.0],
        |p, step| {
            let rim = radius + 0.5 * clamp(scatter_area, -1.0, 1.0) * step.dice.fraction();
            let offset = p.flat() - xy(x, y);
            let is_outside = offset.radius() > radius;
            let kept = if is_outside { offset.direction() * rim } else { offset };
            let is_hidden = is_outside & is_on(zero);
            step.fate = if is_hidden { Fate::Hidden } else { step.fate };
            if is_hidden { Complex::ZERO } else { kept + xy(x, y) / step.weight }.at_height(0.0)
        }
    )
    .with_height(Height::Carried),
    rare!("bcircle", [scale = 1.0, borderwidth = 0.0], |p, step| {
        let on_ring =
            (p * scale).direction() * (1.0 + 0.2 * borderwidth.abs() * step.dice.fraction());
        let cropped = if borderwidth == 0.0 { Complex::ZERO } else { on_ring };
        if (p * scale).radius_squared() <= 1.0 { p * scale } else { cropped }
    }),
    // To a regular polygon, or with a negative `power` to what is outside it.
    rare!("cropn", [power = 5.0, radius = 1.0, scatterdist = 0.0, zero = 0.0], |p, step| {
        let sides = max(power.abs(), 2.0);
        let outline = radius / cos(nearness_to_corner(p, sides) * PI / sides);
        let on_outline = p.direction() * (outline + 0.5 * scatterdist * step.dice.fraction());
        let cropped = if is_on(zero) { Complex::ZERO } else { on_outline };
        if (p.radius() > outline) == (power > 0.0) { cropped } else { p }
    }),
    // To a rounded polygon, or with a `power` within ±2 to a sector. What is cropped goes to the
    // origin, to the outline or to another point, as `cropmode` is 0, 1 or 2.
    in_space!(
        "smartcrop",
        [
            power = 4.0,
            radius = 1.0,
            roundstr = 0.0,
            roundwidth = 1.0,
            distortion = 1.0,
            edge = 0.0,
            scatter = 0.0,
            offset = 0.0,
            rotation = 0.0,
            cropmode = 1.0,
        ],
        {
            let (sides, mode) = (power.abs(), whole(cropmode));
        },
        |p, step| {
            let fuzz = 0.5 * edge * step.dice.signed();
            let (push, is_before) = (offset + scatter * step.dice.fraction(), step.dice.coin());
            let (flat, half_side) = (p.flat(), PI / sides);
            let (is_outside, moved) = if sides < 2.0 {
                let beyond = if is_before { -(push + fuzz) } else { sides + push + fuzz };
                let is_outside = 2.0 * above_floor(flat.angle() / TAU + fuzz) > sides;
                (is_outside, Complex::at_angle(PI * beyond) * flat.radius())
            } else {
                let corner = nearness_to_corner(flat, sides);
                let sharp = cos(corner * half_side).recip();
                let rounding = pow(corner, roundwidth) * 2.0 * roundstr / (sides * sin(half_side));
                let shape = pow((sharp + rounding * (1.0 - sharp)).abs(), distortion);
                let outline = shape * (radius.abs() + fuzz);
                let distance = if mode == -1.0 { flat.radius() } else { outline + shape * push };
                (
                    flat.radius() > outline,
                    flat.direction().turned(2.0 * half_side * rotation) * distance,
                )
            };
            let is_cropped = is_outside == ((power > 0.0) == (radius > 0.0));
            step.fate = if is_cropped & (mode == 2.0) { Fate::Replaced } else { step.fate };
            let cropped =
                if mode == 0.0 && sides >= 2.0 { xyz(0.0, 0.0, 0.0) } else { moved.at_height(p.z) };
            if is_cropped & (mode != 2.0) { cropped } else { p }
        }
    ),
    // The point or its mirror image along `axis`, which is 0 for x. The weight is the gap between them.
    in_space!(
        "axis_symmetry_wf",
        [
            axis = 0.0,
            centre_x = 0.25,
            centre_y = 0.5,
            centre_z = 0.5,
            rotation = 30.0,
            x1colorshift = 0.0,
            y1colorshift = 0.0,
            z1colorshift = 0.0,
            x2colorshift = 0.0,
            y2colorshift = 0.0,
            z2colorshift = 0.0,
        ],
        {
            let axis = clamp(whole(axis), 0.0, 2.0) as usize;
            let shifts = [
                [x1colorshift, x2colorshift],
                [y1colorshift, y2colorshift],
                [z1colorshift, z2colorshift],
            ][axis];
        },
        |p, step| {
            let is_first = step.dice.coin();
            step.color = shifted(step.color, if is_first { shifts[0] } else { shifts[1] });
            let (centre, half_gap) = (xyz(centre_x, centre_y, centre_z), 0.5 * step.weight);
            let along = |own: usize, at: f32| {
                if own == axis { or_negated(is_first, at + half_gap) } else { at }
            };
            let offset = p - centre;
            let copy = xyz(along(0, offset.x), along(1, offset.y), along(2, offset.z));
            let tilt = or_negated(is_first, rotation.to_radians());
            if axis < 2 {
                centre + copy.turned_about_z(-tilt)
            } else {
                // JWildfire tilts this one about another centre than it mirrors in.
                xyz(centre_x, centre_y, if rotation == 0.0 { centre_z } else { centre_y })
                    + copy.turned_about_y(tilt)
            }
        }
    )
    .unweighted(),
    in_space!(
        "point_symmetry_wf",
        [centre_x = 0.25, centre_y = 0.5, order = 3.0, colorshift = 0.0],
        {
            let (centre, order) = (xy(centre_x, centre_y), max(whole(order), 1.0));
        },
        |p, step| {
            let copy = step.dice.below(order);
            step.color = shifted(step.color, copy * colorshift);
            (centre + (p.flat() - centre).turned(-TAU * copy / order) * step.weight).at_height(p.z)
        }
    )
    .unweighted(),
    // JWildfire turns it by 45 radians, and Fractorium by 45 degrees.
    rare!(
        "kaleidoscope",
        [pull = 0.0, rotate = 1.0, line_up = 1.0, x = 0.0, y = 0.0, angle = 45.0],
        |p, _| {
            let lift = if p.y > 0.0 { pull + line_up + y } else { -pull - line_up };
            p * xy(rotate * cos(angle), sin(angle)) + xy(line_up + x, lift)
        }
    )
    .unweighted(),
];

/// 0 where `p` faces the middle of a polygon's side, as it does on the negative x axis, and 1
/// where it faces a corner.
#[inline(always)]
fn nearness_to_corner(p: Complex, sides: f32) -> f32 {
    let place = (p.angle() + PI) * (sides / TAU);
    2.0 * (place - whole(place)).abs()
}

/// A colour moved along the palette, and round from its end to its start.
#[inline(always)]
fn shifted(color: f32, shift: f32) -> f32 {
    if shift == 0.0 { color } else { remainder(color + shift, 1.0) }
}
