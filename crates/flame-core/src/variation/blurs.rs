//! Variations that scatter points at random.

use std::f32::consts::{FRAC_PI_2, LOG10_E, PI, TAU};

use super::formula::{Formula, TINY, variation};
use crate::math::{Complex, acos, cos, ln, max, pow, sin, tan, xy};

/// Shapes that do not depend on the point at all.
pub(super) const SHAPES: &[Formula] = &[
    variation!("blur", [], |_, step| step.dice.direction() * step.dice.fraction()),
    variation!("gaussian_blur", [], |_, step| step.dice.direction() * step.dice.bell()),
    variation!("blur_circle", [], |_, step| step.dice.direction() * step.dice.fraction().sqrt()),
    // A ball, as seen from above.
    variation!("blur3D", [], |_, step| {
        step.dice.direction() * (step.dice.bell() * sin(PI * step.dice.fraction()))
    }),
    variation!("sineblur", [power = 1.0], |_, step| {
        step.dice.direction() * (acos(2.0 * pow(step.dice.fraction(), power) - 1.0) / PI)
    }),
    variation!("square", [], |_, step| xy(step.dice.signed(), step.dice.signed()) * 0.5),
    variation!("pie", [slices = 6.0, rotation = 0.0, thickness = 0.5], |_, step| {
        let slice = (step.dice.fraction() * slices + 0.5).trunc();
        let angle = rotation + TAU * (slice + thickness * step.dice.fraction()) / slices;
        Complex::at_angle(angle) * step.dice.fraction()
    }),
    variation!("arch", [], |_, step| {
        let angle = PI * step.weight * step.dice.fraction();
        xy(1.0, tan(angle)) * sin(angle)
    }),
];

/// Smears of the point.
pub(super) const SMEARS: &[Formula] = &[
    variation!("noise", [], |p, step| {
        let factors = step.dice.direction() * step.dice.fraction();
        xy(p.x * factors.x, p.y * factors.y)
    }),
    variation!("radial_blur", [angle = 0.0], |p, step| {
        // The parameter shares the blur out between zooming (x) and spinning (y).
        let blur = Complex::at_angle(FRAC_PI_2 * angle) * (step.weight * step.dice.bell());
        p * (Complex::at_angle(blur.y) - 1.0 + blur.x) / step.weight
    }),
    variation!("rays", [], |p, step| {
        let length = step.weight * tan(PI * step.weight * step.dice.fraction());
        xy(cos(p.x), sin(p.y)) * (length / (p.radius_squared() + TINY))
    }),
    variation!("blade", [], |p, step| {
        let angle = step.weight * p.radius() * step.dice.fraction();
        xy(cos(angle) + sin(angle), cos(angle) - sin(angle)) * p.x
    }),
    variation!("twintrian", [], |p, step| {
        const DEEPEST: f32 = -30.0;
        let angle = step.weight * p.radius() * step.dice.fraction();
        let depth = max(LOG10_E * ln(sin(angle) * sin(angle)) + cos(angle), DEEPEST);
        xy(depth, depth - PI * sin(angle)) * p.x
    }),
    variation!("parabola", [height = 0.0, width = 0.0], |p, step| {
        let (sine, cosine) = (sin(p.radius()), cos(p.radius()));
        xy(height * sine * sine * step.dice.fraction(), width * cosine * step.dice.fraction())
    }),
];
