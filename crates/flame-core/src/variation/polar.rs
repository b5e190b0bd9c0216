//! Variations that work on a point's angle and radius.

use std::f32::consts::{PI, TAU};

use super::formula::{Formula, TINY, is_on, variation};
use crate::math::{Complex, cos, exp, ln, pow, remainder, sin, xy};

pub(super) const FORMULAS: &[Formula] = &[
    variation!("swirl", [], |p, _| p * Complex::at_angle(p.radius_squared()).swapped()),
    variation!("horseshoe", [], |p, _| p * p / (p.radius() + TINY)),
    variation!("polar", [], |p, _| xy(p.bearing() / PI, p.radius() - 1.0)),
    variation!("polar2", [], |p, _| xy(p.bearing(), 0.5 * ln(p.radius_squared())) / PI),
    variation!("unpolar", [], |p, _| xy(sin(p.x), cos(p.x)) * (exp(p.y) / TAU)),
    variation!("handkerchief", [], |p, _| folds(p) * p.radius()),
    variation!("ex", [], |p, _| {
        let Complex { x, y } = folds(p);
        xy(x * x * x + y * y * y, x * x * x - y * y * y) * p.radius()
    }),
    variation!("heart", [], |p, _| {
        let angle = p.radius() * p.bearing();
        xy(sin(angle), -cos(angle)) * p.radius()
    }),
    variation!("disc", [], |p, _| {
        Complex::at_angle(PI * p.radius()).swapped() * (p.bearing() / PI)
    }),
    variation!("disc2", [rot = 0.0, twist = 0.0], |p, _| {
        let beyond_a_turn = twist - twist.clamp(-TAU, TAU);
        let shift = (Complex::at_angle(twist) - 1.0) * (1.0 + beyond_a_turn);
        (Complex::at_angle(rot * PI * (p.x + p.y)).swapped() + shift) * (p.bearing() / PI)
    }),
    variation!("spiral", [], |p, _| {
        let radius = p.radius() + TINY;
        (p.direction().swapped() + xy(sin(radius), -cos(radius))) / radius
    }),
    variation!("hyperbolic", [], |p, _| xy(p.direction().x / (p.radius() + TINY), p.y)),
    variation!("diamond", [], |p, _| {
        xy(p.direction().x * cos(p.radius()), p.direction().y * sin(p.radius()))
    }),
    variation!("power", [], |p, _| p.direction().swapped() * pow(p.radius(), p.direction().x)),
    variation!("fan", [], |p, step| {
        let [.., shift_x, shift_y] = step.affine;
        fanned(p, shift_x, shift_y)
    }),
    // Some programs give the same numbers in the other order: `swapped` is 1 for their files.
    variation!("fan2", [x = 0.0, y = 0.0, swapped = 0.0], |p, _| {
        let result = fanned(p, x, y);
        if is_on(swapped) { result } else { result.swapped() }
    }),
    variation!("wedge", [angle = 0.0, hole = 0.0, count = 1.0, swirl = 0.0], |p, _| {
        wedged(p.angle() + swirl * p.radius(), angle, count) * (p.radius() + hole)
    }),
    variation!("wedge_sph", [angle = 0.0, hole = 0.0, count = 1.0, swirl = 0.0], |p, _| {
        let radius = 1.0 / (p.radius() + TINY);
        wedged(p.angle() + swirl * radius, angle, count) * (radius + hole)
    }),
    variation!("whorl", [inside = 0.0, outside = 0.0], |p, step| {
        let to_rim = step.weight - p.radius();
        p * Complex::at_angle(if to_rim > 0.0 { inside } else { outside } / to_rim)
    }),
    // With `weighted`, the centre is multiplied by the weight too, as the rest of the result is.
    variation!(
        "lazysusan",
        [x = 0.0, y = 0.0, spin = 0.0, space = 0.0, twist = 0.0, weighted = 0.0],
        |p, step| {
            let center = xy(x, -y);
            let offset = p - center;
            let to_rim = step.weight - offset.radius();
            let turned = offset * Complex::at_angle(spin + twist * to_rim);
            let pushed_out = offset * (1.0 + space / offset.radius());
            let center = if is_on(weighted) { center } else { center / step.weight };
            center + if to_rim > 0.0 { turned } else { pushed_out }
        }
    ),
];

#[inline(always)]
fn folds(p: Complex) -> Complex {
    xy(sin(p.bearing() + p.radius()), cos(p.bearing() - p.radius()))
}

/// Cuts the plane into blades, `root`² half-turns wide, and exchanges the halves of each.
#[inline(always)]
fn fanned(p: Complex, root: f32, phase: f32) -> Complex {
    let (bearing, half) = (p.bearing(), 0.5 * PI * (root * root + TINY));
    let turn = if remainder(bearing + phase, 2.0 * half) > half { -half } else { half };
    Complex::at_angle(bearing + turn) * p.radius()
}

/// The direction of `angle`, once the circle is squeezed to make room for `count` gaps.
#[inline(always)]
pub(super) fn wedged(angle: f32, gap: f32, count: f32) -> Complex {
    let gaps_passed = ((count * angle + PI) / TAU).floor();
    Complex::at_angle(angle * (1.0 - gap * count / TAU) + gaps_passed * gap)
}
