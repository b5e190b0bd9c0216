//! Rarer variations that turn, stretch or fold the plane as a whole.

use std::f32::consts::{FRAC_2_PI, FRAC_PI_4, PI};

use super::formula::{Formula, rare};
use crate::math::{Complex, above_floor, clamp, cos, ln, or_negated, remainder, sinh_cosh, xy};

pub(super) const FORMULAS: &[Formula] = &[
    rare!("bi_linear", [], |p, _| p.swapped()),
    rare!("shift", [x = 0.0, y = 0.0, angle = 0.0], |p, _| {
        p + xy(x, y).turned(angle.to_radians()).conjugate()
    }),
    rare!("flipy", [], |p, _| xy(p.x, or_negated(p.x <= 0.0, p.y))),
    rare!("flipcircle", [], |p, step| xy(p.x, or_negated(p.radius() > step.weight.abs(), p.y))),
    rare!("eclipse", [shift = 0.0], |p, step| {
        let slid = p + shift * step.weight;
        let inside = if slid.radius() < step.weight { slid } else { xy(-p.x, p.y) };
        if p.radius() > step.weight { p } else { inside }
    }),
    rare!("cylinder2", [], |p, _| xy(p.x / (p.x * p.x + 1.0).sqrt(), p.y)),
    rare!("roundspher", [], |p, step| {
        p * (step.weight / (1.0 + FRAC_2_PI * FRAC_2_PI * p.radius_squared()))
    }),
    rare!("funnel", [effect = 8.0], |p, _| xy(tanh(p.x), tanh(p.y))
        * (cos(p.y).recip() + PI * effect)),
    rare!("swirl3", [shift = 0.5], |p, _| p.turned(0.5 * shift * ln(p.radius_squared()))),
    rare!("layered_spiral", [radius = 1.0], |p, _| Complex::at_angle(p.radius_squared())
        * (radius * p.x)),
    rare!("idisc", [], |p, _| on_disc(p)),
    rare!("wdisc", [], |p, _| xy(or_negated(p.y <= 0.0, on_disc(p).x), on_disc(p).y)),
    rare!("target", [even = 0.0, odd = 0.0, size = 1.0], |p, _| {
        p.turned(if above_floor(0.5 * ln(p.radius_squared()) / size) < 0.5 { even } else { odd })
    })
    .unweighted(),
    rare!("collideoscope", [a = 0.2, num = 1.0], |p, _| {
        let place = p.angle().abs() * num / PI;
        let slide = or_negated(above_floor(0.5 * place) < 0.5, a);
        let angle = (place.floor() + remainder(place + slide, 1.0)) * PI / num;
        Complex::at_angle(or_negated(p.y >= 0.0, angle)) * p.radius()
    }),
    // Squares about the origin become circles.
    rare!("circlize", [hole = 0.0], |p, step| {
        let is_wide = p.x.abs() >= p.y.abs();
        let Complex { x: long, y: short } = if is_wide { p } else { p.swapped() };
        let radius = long / FRAC_PI_4 + or_negated(long >= 0.0, hole / step.weight);
        let round = Complex::at_angle(FRAC_PI_4 * short / long) * radius;
        if is_wide { round } else { round.swapped() }
    }),
    // The disc becomes a square. Where a root is of a negative number, the point is lost.
    rare!("invsquircular", [], |p, step| {
        let (square, across) = (p.radius_squared(), 2.0 * p.x * p.y);
        let gap = square * (step.weight * square - across * across / step.weight);
        xy(p.x.recip(), p.y.recip()) * (0.5 * (square - gap.sqrt())).sqrt()
    })
    .unweighted(),
    rare!("mcarpet", [x = 1.0, y = 1.0, twist = 0.0, tilt = 0.0], |p, _| {
        let bubbled = xy(x * p.x, y * p.y) / (0.25 * p.radius_squared() + 1.0);
        bubbled + xy(1.0 - twist * p.x * p.x + p.y, tilt * p.x)
    }),
    rare!("barycentroid", [a = 1.0, b = 0.0, c = 0.0, d = 1.0], |p, _| {
        let along = xy(p.x * d - p.y * c, a * p.y - b * p.x) / (a * d - b * c);
        xy(lengthened(along.x, p.x), lengthened(along.y, p.y))
    }),
];

#[inline(always)]
fn tanh(x: f32) -> f32 {
    let (sinh, cosh) = sinh_cosh(clamp(x, -20.0, 20.0));
    sinh / cosh
}

/// The angle becomes a radius, and the radius an angle.
#[inline(always)]
fn on_disc(p: Complex) -> Complex {
    Complex::at_angle(PI / (1.0 + p.radius())) * (p.angle() / PI)
}

/// The longest side of a right triangle, with the sign of `leg`.
#[inline(always)]
fn lengthened(leg: f32, other_leg: f32) -> f32 {
    if leg == 0.0 { 0.0 } else { or_negated(leg > 0.0, xy(leg, other_leg).radius()) }
}
