//! Variations that take one of a point's complex roots, at random, as Julia sets are drawn.

use std::f32::consts::{FRAC_1_SQRT_2, TAU};

use super::formula::{Formula, variation};
use super::polar::wedged;
use crate::math::{Complex, or_negated, pow, xy};

pub(super) const FORMULAS: &[Formula] = &[
    variation!("julia", [], |p, step| p.swapped().sqrt() * or_negated(step.dice.coin(), 1.0)),
    variation!("julian", [power = 1.0, dist = 1.0], |p, step| {
        let angle = p.angle() + TAU * step.dice.below(power.abs());
        Complex::at_angle(angle / power) * root_radius(p, power, dist)
    }),
    // As seen from above, where the point has no height.
    variation!("julia3D", [power = 2.0], |p, step| {
        let angle = p.angle() + TAU * step.dice.below(power.abs());
        Complex::at_angle(angle / power) * root_radius(p, power, 1.0)
    }),
    variation!("juliascope", [power = 1.0, dist = 1.0], |p, step| {
        let branch = step.dice.below(power.abs());
        let is_even = (0.5 * branch).floor() == 0.5 * branch;
        let angle = or_negated(is_even, p.angle()) + TAU * branch;
        Complex::at_angle(angle / power) * root_radius(p, power, dist)
    }),
    variation!("wedge_julia", [angle = 0.0, count = 1.0, power = 1.0, dist = 0.0], |p, step| {
        let root_angle = (p.angle() + TAU * step.dice.below(power.abs())) / power;
        wedged(root_angle, angle, count) * root_radius(p, power, dist)
    }),
    variation!("cpow", [r = 1.0, i = 0.0, power = 1.0], |p, step| {
        let branch = xy(0.0, TAU * step.dice.below(power));
        ((p.ln() * xy(r, i) + branch) / power).exp()
    }),
    variation!("glynnia", [], |p, step| {
        let radius = p.radius();
        let half_way = p + radius;
        let root = half_way.conjugate() * (FRAC_1_SQRT_2 / half_way.x.sqrt());
        let inverse_root = half_way / (radius * half_way.radius_squared()).sqrt();
        let chosen = if step.dice.coin() { root } else { inverse_root };
        xy(or_negated(radius >= 1.0, chosen.x), chosen.y)
    }),
];

#[inline(always)]
fn root_radius(p: Complex, power: f32, dist: f32) -> f32 {
    pow(p.radius_squared(), 0.5 * dist / power)
}
