//! Functions of a complex number, and systems of coordinates about two foci.

use std::f32::consts::{FRAC_2_PI, FRAC_PI_2, PI};

use super::formula::{Formula, is_on, variation};
use crate::math::{Complex, acos, atan2, clamp, cos, ln, max, or_negated, sin, sinh_cosh, xy};

pub(super) const FORMULAS: &[Formula] = &[
    variation!("exp", [], |p, _| p.exp()),
    variation!("exponential", [], |p, _| xy(p.x - 1.0, PI * p.y).exp()),
    variation!("log", [base = std::f64::consts::E], |p, _| xy(p.ln().x / ln(base), p.angle())),
    // Fractorium scales the point first, and mirrors some results: its files set these parameters.
    variation!("sin", [scale = 1.0], |p, _| (p * scale).sin()),
    variation!("cos", [scale = 1.0], |p, _| (p * scale).cos()),
    variation!("cosine", [], |p, _| xy(PI * p.x, p.y).cos()),
    variation!("tan", [scale = 1.0], |p, _| {
        let p = near_x_axis(p * scale);
        p.sin() / p.cos()
    }),
    variation!("sec", [scale = 1.0], |p, _| ONE / near_x_axis(p * scale).cos()),
    variation!("csc", [scale = 1.0, mirrored = 0.0], |p, _| {
        mirrored_if(mirrored, ONE / near_x_axis(p * scale).sin())
    }),
    variation!("cot", [scale = 1.0, mirrored = 0.0], |p, _| {
        let p = near_x_axis(p * scale);
        mirrored_if(mirrored, p.cos() / p.sin())
    }),
    variation!("sinh", [scale = 1.0], |p, _| (p * scale).sinh()),
    variation!("cosh", [scale = 1.0], |p, _| (p * scale).cosh()),
    variation!("tanh", [scale = 1.0], |p, _| {
        let p = near_y_axis(p * scale);
        p.sinh() / p.cosh()
    }),
    variation!("sech", [scale = 1.0, mirrored = 0.0], |p, _| {
        mirrored_if(mirrored, ONE / near_y_axis(p * scale).cosh())
    }),
    variation!("csch", [scale = 1.0, mirrored = 0.0], |p, _| {
        mirrored_if(mirrored, ONE / near_y_axis(p * scale).sinh())
    }),
    // flam3 draws the mirror image of the function of this name.
    variation!("coth", [scale = 1.0], |p, _| {
        let p = near_y_axis(p * scale);
        (p.cosh() / p.sinh()).conjugate()
    }),
    variation!("curl", [c1 = 1.0, c2 = 0.0], |p, _| p / (p * p * c2 + p * c1 + 1.0)),
    variation!(
        "mobius",
        [
            re_a = 0.0,
            im_a = 0.0,
            re_b = 0.0,
            im_b = 0.0,
            re_c = 0.0,
            im_c = 0.0,
            re_d = 0.0,
            im_d = 0.0
        ],
        |p, _| (p * xy(re_a, im_a) + xy(re_b, im_b)) / (p * xy(re_c, im_c) + xy(re_d, im_d))
    ),
    variation!("escher", [beta = 0.0, swapped = 0.0], |p, _| {
        let p = if is_on(swapped) { p.swapped() } else { p };
        (p.ln() * (Complex::at_angle(beta) + 1.0) * 0.5).exp()
    }),
    variation!("foci", [], |p, _| {
        let (sinh, cosh) = sinh_cosh(p.x);
        xy(sinh, sin(p.y)) / (cosh - cos(p.y))
    }),
    variation!("bipolar", [shift = 0.0], |p, _| {
        let across = 0.25 * ln((p + 1.0).radius_squared() / (p - 1.0).radius_squared());
        let around = 0.5 * atan2(2.0 * p.y, p.radius_squared() - 1.0) - FRAC_PI_2 * shift;
        xy(across, around - PI * (around / PI).round_ties_even()) * FRAC_2_PI
    }),
    variation!("flux", [spread = 0.0], |p, step| {
        let (left, right) = (p + step.weight, p - step.weight);
        let radius = (2.0 + spread) * (left.radius() / right.radius()).sqrt();
        Complex::at_angle(0.5 * (right.angle() - left.angle())) * radius
    }),
    variation!("elliptic", [], |p, _| {
        let (along, outwards) = on_ellipse(p);
        let angle = atan2(along, max(1.0 - along * along, 0.0).sqrt());
        xy(angle, or_negated(p.y > 0.0, outwards)) * FRAC_2_PI
    }),
    variation!("edisc", [mirrored = 0.0], |p, _| {
        /// Half of e to the power of π, which brings the disc's radius to about 1.
        const SIZE: f32 = 11.570_346;
        let (along, outwards) = on_ellipse(p);
        let (sinh, cosh) = sinh_cosh(acos(along));
        let on_disc = xy(cosh * cos(outwards), sinh * or_negated(p.y > 0.0, sin(outwards)));
        mirrored_if(mirrored, on_disc / SIZE)
    }),
];

const ONE: Complex = Complex { x: 1.0, y: 0.0 };

/// Further from the axis than this, the quotients above no longer change, but their parts overflow.
const FAR: f32 = 20.0;

#[inline(always)]
fn mirrored_if(switch: f32, p: Complex) -> Complex {
    xy(p.x, or_negated(!is_on(switch), p.y))
}

#[inline(always)]
fn near_x_axis(p: Complex) -> Complex {
    xy(p.x, clamp(p.y, -FAR, FAR))
}

#[inline(always)]
fn near_y_axis(p: Complex) -> Complex {
    xy(clamp(p.x, -FAR, FAR), p.y)
}

/// Of the ellipse through `p` with foci at ±1: how far along its long axis `p` is, from −1 to 1,
/// and a measure of its size that is 0 on the line between the foci.
#[inline(always)]
fn on_ellipse(p: Complex) -> (f32, f32) {
    let excess = 0.5 * (radius_less_x(p + 1.0) + radius_less_x(-p + 1.0));
    let half_axis = 1.0 + max(excess, 0.0);
    (p.x / half_axis, ln(half_axis + max(excess, 0.0).sqrt()))
}

/// Subtracting would leave only rounding errors near the positive x axis.
#[inline(always)]
fn radius_less_x(p: Complex) -> f32 {
    if p.x > 0.0 { p.y * p.y / (p.radius() + p.x) } else { p.radius() - p.x }
}
