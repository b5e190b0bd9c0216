//! Variations that move a point along its line through the origin, or nearly so.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use super::formula::{Formula, Height, TINY, in_space, is_on, variation};
use crate::math::{cos, or_negated, pow, remainder, sin, xy, xyz};

pub(super) const FORMULAS: &[Formula] =
    &[
        variation!("linear", [], |p, _| p),
        variation!("spherical", [], |p, _| p / (p.radius_squared() + TINY)),
        variation!("spherical3D", [], |p, _| p / (p.radius_squared() + TINY))
            .or_in_space(in_space!("", [], |p, _| p * (p.radius_squared() + TINY).recip()))
            .with_height(Height::Heeded),
        variation!("eyefish", [], |p, _| p * (2.0 / (p.radius() + 1.0))),
        variation!("fisheye", [], |p, _| p.swapped() * (2.0 / (p.radius() + 1.0))),
        variation!("bubble", [], |p, _| p / (0.25 * p.radius_squared() + 1.0)).or_in_space(
            in_space!("", [], |p, _| {
                let quarter = 0.25 * p.flat().radius_squared();
                xyz(p.x, p.y, 1.0 - quarter) * (quarter + 1.0).recip()
            }),
        ),
        variation!("hemisphere", [], |p, _| p / (p.radius_squared() + 1.0).sqrt()).or_in_space(
            in_space!("", [], |p, _| xyz(p.x, p.y, 1.0) * xyz(p.x, p.y, 1.0).radius().recip()),
        ),
        variation!("loonie", [], |p, step| {
            let room = step.weight * step.weight / p.radius_squared() - 1.0;
            p * if room > 0.0 { room.sqrt() } else { 1.0 }
        }),
        variation!("scry", [], |p, step| {
            p / (p.radius() * (step.weight * p.radius_squared() + 1.0))
        }),
        variation!("cross", [signed = 0.0], |p, _| {
            let difference = (p.x - p.y) * (p.x + p.y);
            let size = (difference * difference + TINY).sqrt();
            p / or_negated(!is_on(signed) | (difference >= 0.0), size)
        }),
        variation!("butterfly", [], |p, _| {
            let stretched = xy(p.x, 2.0 * p.y);
            let wing = ((p.x * p.y).abs() / (stretched.radius_squared() + TINY)).sqrt();
            stretched * (wing * (4.0 / (3.0 * PI).sqrt()))
        }),
        variation!("perspective", [angle = 0.0, dist = 0.0], |p, _| {
            let tilt = angle * FRAC_PI_2;
            xy(p.x, p.y * cos(tilt)) * (dist / (dist - p.y * sin(tilt) + TINY))
        }),
        variation!("rings", [], |p, step| {
            let [.., shift_x, _] = step.affine;
            p.direction().swapped() * ring_radius(p.radius(), shift_x)
        }),
        variation!("rings2", [val = 0.0], |p, _| {
            let width = val * val + TINY;
            let ring = ((p.radius() + width) / (2.0 * width)).trunc();
            p.direction() * (p.radius() * (2.0 - width) - 2.0 * width * ring)
        }),
        variation!("blob", [low = 0.0, high = 1.0, waves = 1.0], |p, _| {
            p * (low + (high - low) * (0.5 + 0.5 * sin(waves * p.bearing())))
        }),
        variation!("ngon", [sides = 5.0, power = 3.0, circle = 1.0, corners = 2.0], |p, _| {
            let (angle, sector) = (p.angle(), TAU / sides);
            let within = angle - sector * (angle / sector).floor();
            let from_side = if within > sector / 2.0 { within - sector } else { within };
            let outline = corners * (1.0 / (cos(from_side) + TINY) - 1.0) + circle;
            p * (outline / (pow(p.radius_squared(), power / 2.0) + TINY))
        }),
        variation!(
            "super_shape",
            [rnd = 0.0, m = 0.0, n1 = 1.0, n2 = 1.0, n3 = 1.0, holes = 0.0],
            |p, step| {
                // Gielis's superformula.
                let angle = m / 4.0 * p.angle() + FRAC_PI_4;
                let outline = pow(pow(cos(angle).abs(), n2) + pow(sin(angle).abs(), n3), -1.0 / n1);
                let radius = rnd * step.dice.fraction() + (1.0 - rnd) * p.radius() - holes;
                p.direction() * (radius * outline)
            }
        ),
        variation!("flower", [petals = 0.0, holes = 0.0], |p, step| {
            p.direction() * ((step.dice.fraction() - holes) * cos(petals * p.angle()))
        }),
        variation!("conic", [eccentricity = 1.0, holes = 0.0], |p, step| {
            let outline = eccentricity / (1.0 + eccentricity * p.direction().x);
            p.direction() * ((step.dice.fraction() - holes) * outline)
        }),
        variation!("epispiral", [n = 6.0, thickness = 0.0, holes = 1.0], |p, step| {
            let reach = if thickness == 0.0 { 1.0 } else { thickness * step.dice.fraction() };
            p.direction() * (reach / cos(n * p.angle()) - holes)
        }),
    ];

/// Folds radii into rings, whose width is the square of `root`.
#[inline(always)]
fn ring_radius(radius: f32, root: f32) -> f32 {
    let width = root * root + TINY;
    remainder(radius + width, 2.0 * width) - width + radius * (1.0 - width)
}
