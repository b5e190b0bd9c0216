//! Blurs that grow with the distance from a centre, as if the rest were out of focus.

use std::f32::consts::{E, PI, TAU};

use super::formula::{Formula, in_space, is_on, rare, whole};
use crate::math::{Dice, Point3, atan2, ln, max, min, or_negated, pow, remainder, sin, xy, xyz};

pub(super) const FORMULAS: &[Formula] = &[
    rare!("rblur", [strength = 1.0, offset = 1.0, center_x = 0.0, center_y = 0.0], |p, step| {
        let reach = strength * max((p - xy(center_x, center_y)).radius() - offset, 0.0);
        p + xy(step.dice.signed(), step.dice.signed()) * reach
    }),
    // Type 0 blurs along the axes, 1 along the radius and the two angles, and 2 into boxes.
    in_space!(
        "falloff",
        [
            scatter = 1.0,
            mindist = 0.5,
            mul_x = 1.0,
            mul_y = 1.0,
            mul_z = 0.0,
            x0 = 0.0,
            y0 = 0.0,
            z0 = 0.0,
            invert = 0.0,
            r#type = 0.0,
            boxpow = 2.0,
        ],
        {
            let (kind, is_odd) = (whole(r#type), whole(boxpow) % 2.0 != 0.0);
        },
        |p, step| {
            let (chance, distance) = (chances(0.5, &mut step.dice), (p - xyz(x0, y0, z0)).radius());
            let blur = blur_at(distance, invert, mindist, scatter);
            let spread = xyz(mul_x, mul_y, mul_z) * blur;
            let side = 0.1 + min(blur, 0.9);
            let boxed = |at: f32, spread: f32, chance: f32| {
                let stray = or_negated(!is_odd | (chance >= 0.0), pow(chance.abs(), whole(boxpow)));
                at + spread
                    * ((at / side).floor() + side * chance - at + stray / (side * step.weight))
            };
            if kind == 0.0 {
                p + spread.scaled(chance)
            } else if kind == 1.0 {
                nudged_on_globe(p, distance, spread.scaled(chance))
            } else {
                xyz(
                    boxed(p.x, spread.x, chance.x),
                    boxed(p.y, spread.y, chance.y),
                    boxed(p.z, spread.z, chance.z),
                )
            }
        }
    ),
    // Type 2 takes a step that turns more as it grows. Apophysis blurs to one side only, and
    // Fractorium to both: `centered` is 1 for its files.
    in_space!(
        "falloff2",
        [
            scatter = 1.0,
            mindist = 0.5,
            mul_x = 1.0,
            mul_y = 1.0,
            mul_z = 0.0,
            mul_c = 0.0,
            x0 = 0.0,
            y0 = 0.0,
            z0 = 0.0,
            invert = 0.0,
            r#type = 0.0,
            centered = 0.0,
        ],
        {
            let (kind, gains) = (whole(r#type), xyz(mul_x, mul_y, mul_z));
        },
        |p, step| {
            let blur = blur_at((p - xyz(x0, y0, z0)).radius(), invert, mindist, scatter);
            let nudge = chances(0.5 * centered, &mut step.dice) * blur;
            step.color = tinted(step.color, mul_c * blur * (step.dice.fraction() - 0.5 * centered));
            if kind == 1.0 {
                let moved = nudged_on_globe(p, p.radius(), nudge.scaled(gains));
                let latitude = atan2(p.z, p.flat().radius()) + mul_z * nudge.z;
                if is_on(centered) { moved } else { moved.flat().at_height(sin(latitude)) }
            } else {
                p + if kind == 2.0 { turning_step(nudge) } else { nudge }.scaled(gains)
            }
        }
    ),
    // Type 0 takes a turning step, and 2 jumps to either side. `blur_shape` 1 is a cube.
    in_space!(
        "falloff3",
        [
            blur_type = 0.0,
            blur_shape = 0.0,
            blur_strength = 1.0,
            min_distance = 0.5,
            invert_distance = 0.0,
            mul_x = 1.0,
            mul_y = 1.0,
            mul_z = 0.0,
            mul_c = 0.0,
            center_x = 0.0,
            center_y = 0.0,
            center_z = 0.0,
            alpha = 0.0,
        ],
        {
            let (kind, gains) = (whole(blur_type), xyz(mul_x, mul_y, mul_z));
        },
        |p, step| {
            let offset = p - xyz(center_x, center_y, center_z);
            let to_cube = max(max(offset.x.abs(), offset.y.abs()), offset.z.abs());
            let distance = if is_on(blur_shape) { to_cube } else { offset.radius() };
            let blur = blur_at(distance, invert_distance, min_distance, blur_strength);
            let (chance, tint) = (chances(0.5, &mut step.dice), step.dice.fraction() - 0.5);
            let (moved, tint) = if kind == 0.0 {
                (p + turning_step(chance * blur).scaled(gains), mul_c * blur * tint)
            } else if kind == 1.0 {
                (nudged_on_globe(p, p.radius(), chance.scaled(gains) * blur), mul_c * blur * tint)
            } else {
                let size = blur + alpha * (eased(blur) - blur);
                let jumps =
                    xyz(jump(mul_x, chance.x), jump(mul_y, chance.y), jump(mul_z, chance.z));
                (p + jumps * size, size * jump(mul_c, tint))
            };
            step.color = tinted(step.color, tint);
            moved
        }
    )
    .unweighted(),
];

/// Three fractions, each less `middle`.
#[inline(always)]
fn chances(middle: f32, dice: &mut Dice) -> Point3 {
    xyz(dice.fraction() - middle, dice.fraction() - middle, dice.fraction() - middle)
}

#[inline(always)]
fn blur_at(distance: f32, invert: f32, sharp_until: f32, strength: f32) -> f32 {
    let reach = if is_on(invert) { 1.0 - distance } else { distance };
    0.04 * strength * max(reach - sharp_until, 0.0)
}

/// `nudge` is added to the radius, the longitude and the latitude.
#[inline(always)]
fn nudged_on_globe(p: Point3, radius: f32, nudge: Point3) -> Point3 {
    let latitude = atan2(p.z, (radius * radius - p.z * p.z).sqrt());
    Point3::on_globe(p.flat().angle() + nudge.y, latitude + nudge.z) * (radius + nudge.x)
}

#[inline(always)]
fn turning_step(nudge: Point3) -> Point3 {
    Point3::on_globe(PI * nudge.z, TAU * nudge.y) * nudge.x
}

#[inline(always)]
fn eased(size: f32) -> f32 {
    if size == 0.0 { 0.0 } else { 0.25 * (E + 1.0 + ln(size)) }
}

#[inline(always)]
fn jump(gain: f32, chance: f32) -> f32 {
    eased(gain) * or_negated(chance >= 0.0, 1.0 + ln(1.0 + chance.abs())) / E
}

#[inline(always)]
fn tinted(color: f32, change: f32) -> f32 {
    if change == 0.0 { color } else { remainder(color + change, 1.0).abs() }
}
