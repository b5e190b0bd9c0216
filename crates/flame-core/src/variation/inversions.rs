//! Variations that mirror points in a circle, and inverse functions of a complex number.

use std::f32::consts::{FRAC_2_PI, PI, TAU};

use super::formula::{Formula, rare, whole};
use crate::math::{
    Complex, Dice, acos, atan2, clamp, cos, ln, max, or_negated, pow, sin, sinh_cosh, xy,
};

pub(super) const FORMULAS: &[Formula] = &[
    rare!("twoface", [], |p, _| if p.x > 0.0 { p.inverted() } else { p }),
    // Each of the three sends what is inside its circle to a shape: a small ring, an arc, two circles.
    rare!(
        "glynnSim1",
        [radius = 1.0, radius1 = 0.1, phi1 = 110.0, thickness = 0.1, pow = 1.5, contrast = 0.5],
        {
            let (center, hole) =
                (Complex::at_angle(phi1.to_radians()) * radius, clamp(thickness, 0.0, 1.0));
        },
        |p, step| {
            let outside = at_times_inverted(p, [radius, pow, contrast], &mut step.dice);
            let in_ring = radius1 * (hole + (1.0 - hole) * step.dice.fraction());
            let on_ring = center + step.dice.direction() * in_ring;
            let is_clear = (p.radius() >= radius) & ((outside - center).radius() >= radius1.abs());
            if is_clear { outside } else { on_ring }
        }
    ),
    rare!(
        "glynnSim2",
        [radius = 1.0, thickness = 0.1, contrast = 0.5, pow = 1.5, phi1 = 110.0, phi2 = 150.0],
        {
            let outer = radius + clamp(thickness, 0.0, 1.0);
        },
        |p, step| {
            let outside = at_times_inverted(p, [radius, pow, contrast], &mut step.dice);
            let distance = outer + (radius * radius / outer - outer) * step.dice.fraction();
            let degrees = phi1 + (phi2 - phi1) * step.dice.fraction();
            if p.radius() >= radius {
                outside
            } else {
                Complex::at_angle(degrees.to_radians()) * distance
            }
        }
    ),
    rare!(
        "glynnSim3",
        [radius = 1.0, thickness = 0.1, contrast = 0.5, pow = 1.5],
        {
            let (outer, inner) = (radius + thickness, radius * radius / (radius + thickness));
        },
        |p, step| {
            let outside = at_times_inverted(p, [radius, pow, contrast], &mut step.dice);
            let distance =
                if step.dice.fraction() < outer / (outer + inner) { outer } else { inner };
            let on_a_circle = step.dice.direction() * distance;
            if p.radius() >= outer { outside } else { on_a_circle }
        }
    ),
    rare!("acosh", [], |p, step| acosh(p) * or_negated(step.dice.coin(), FRAC_2_PI)),
    // Despite its name, it is the inverse of the hyperbolic secant.
    rare!("acosech", [], |p, step| {
        acosh(p.inverted().conjugate()).swapped() * or_negated(step.dice.coin(), FRAC_2_PI)
    }),
    rare!("acoth", [], |p, _| {
        xy(atan2(-2.0 * p.y, p.radius_squared() - 1.0), to_bipolar(p).x) / PI
    }),
    rare!("eJulia", [power = 2.0], |p, step| {
        let elliptic = acosh(if power < 0.0 { p.inverted() } else { p });
        ((elliptic + xy(0.0, TAU * step.dice.below(power.abs()))) / power).cosh()
    }),
    rare!("bTransform", [rotate = 0.0, power = 1.0, r#move = 0.0, split = 0.0], |p, step| {
        let root = (to_bipolar(p) + xy(0.0, rotate + TAU * step.dice.below(power))) / power;
        from_bipolar(root + (r#move + or_negated(p.x >= 0.0, split)))
    }),
    rare!("bSwirl", [r#in = 0.0, out = 0.0], |p, _| {
        let bipolar = to_bipolar(p);
        from_bipolar(bipolar + xy(0.0, out * bipolar.x + r#in / bipolar.x))
    }),
    rare!("deltaA", [], |p, _| {
        Complex::at_angle(0.5 * ((p - 1.0).angle() - (p + 1.0).angle()))
            * ((p + 1.0).radius() / (p - 1.0).radius())
    }),
    // Binet's formula for the Fibonacci numbers, at a complex index.
    rare!("fibonacci2", [sc = 1.0, sc2 = 1.0], |p, _| {
        const LN_GOLDEN_RATIO: f32 = 0.481_211_83;
        let (growing, fading) = (p * LN_GOLDEN_RATIO, p * xy(-LN_GOLDEN_RATIO, -PI));
        (xy(sc2 * growing.x, growing.y).exp() - xy(sc2 * fading.x, fading.y).exp())
            * (sc / 5_f32.sqrt())
    }),
    // A `curl` of any degree.
    rare!(
        "murl",
        [c = 0.1, power = 1.0],
        {
            let strength = if whole(power) == 1.0 { c } else { c / (power - 1.0) };
        },
        |p, _| p * (1.0 + strength) / ((p.ln() * power).exp() * strength + 1.0)
    ),
];

/// `p`, or its mirror image in a circle, by a chance that falls with its distance.
#[inline(always)]
fn at_times_inverted(p: Complex, [radius, power, contrast]: [f32; 3], dice: &mut Dice) -> Complex {
    let nearness = radius / p.radius();
    let chance = clamp(contrast, 0.0, 1.0) * pow(nearness.abs(), power.abs());
    if dice.fraction() > chance { p } else { p * (nearness * nearness) }
}

/// Also the point's elliptic coordinates: which ellipse about ±1 it is on, and how far round.
#[inline(always)]
fn acosh(p: Complex) -> Complex {
    let half_axis = max(0.5 * ((p + 1.0).radius() + (p - 1.0).radius()), 1.0);
    let size = ln(half_axis + ((half_axis - 1.0) * (half_axis + 1.0)).sqrt());
    xy(size, or_negated(p.y >= 0.0, acos(clamp(p.x / half_axis, -1.0, 1.0))))
}

/// The logarithm of the ratio of its distances from −1 and 1, and the angle that they subtend.
#[inline(always)]
fn to_bipolar(p: Complex) -> Complex {
    let ratio = (p + 1.0).radius_squared() / (p - 1.0).radius_squared();
    xy(0.5 * ln(ratio), PI - atan2(p.y, 1.0 + p.x) - atan2(p.y, 1.0 - p.x))
}

#[inline(always)]
fn from_bipolar(coordinates: Complex) -> Complex {
    let (sinh, cosh) = sinh_cosh(coordinates.x);
    xy(sinh, sin(coordinates.y)) / (cosh - cos(coordinates.y))
}
