//! Steps in the hyperbolic plane, seen as the unit disc, and in hyperbolic space, seen as the ball.
//!
//! A *hypertile* steps to a neighbouring tile, where regular `p`-gons meet `q` at each corner.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::formula::{Formula, in_space, rare};
use crate::math::{Complex, Point3, xy};

pub(super) const FORMULAS: &[Formula] = &[
    rare!(
        "hypertile",
        [p = 3.0, q = 7.0, n = 0.0],
        {
            let first = first_neighbour(p, q);
        },
        |point, _| glided(point, first.turned(-TAU * n / p))
    ),
    rare!(
        "hypertile1",
        [p = 3.0, q = 7.0],
        {
            let first = first_neighbour(p, q);
        },
        |point, step| glided(point, first.turned(-TAU * step.dice.below(p) / p))
    ),
    rare!(
        "hypertile2",
        [p = 3.0, q = 7.0],
        {
            let first = first_neighbour(p, q);
        },
        |point, step| glided(point, first).turned(-TAU * step.dice.below(p) / p)
    ),
    in_space!(
        "hypertile3D",
        [p = 3.0, q = 7.0, n = 0.0],
        {
            let first = first_neighbour(p, q).at_height(0.0);
        },
        |point, _| glided_in_space(point, first.turned_about_z(-TAU * n / p))
    ),
    in_space!(
        "hypertile3D1",
        [p = 3.0, q = 7.0],
        {
            let first = first_neighbour(p, q).at_height(0.0);
        },
        |point, step| glided_in_space(point, first.turned_about_z(-TAU * step.dice.below(p) / p))
    ),
    in_space!(
        "hypertile3D2",
        [p = 3.0, q = 7.0],
        {
            let first = first_neighbour(p, q).at_height(0.0);
        },
        |point, step| glided_in_space(point, first).turned_about_z(-TAU * step.dice.below(p) / p)
    ),
    in_space!("poincare3D", [r = 0.0, a = 0.0, b = 0.0], |p, _| {
        glided_in_space(p, Point3::on_globe(-FRAC_PI_2 * a, FRAC_PI_2 * b) * r)
    }),
    rare!("hypershift", [shift = 2.0, stretch = 1.0], |p, step| {
        let moved = p / (p * shift + 1.0) * (1.0 - shift * shift);
        xy(moved.x + shift / step.weight, moved.y * stretch)
    }),
];

/// The middle of the tile beside the middle one, on the x axis.
fn first_neighbour(sides: f32, at_a_corner: f32) -> Complex {
    // The tilings of the flat plane are on the very edge of the test below, so it needs precision.
    let [side, corner] =
        [sides, at_a_corner].map(|count| libm::cos(std::f64::consts::TAU / f64::from(count)));
    let distance =
        if side + corner > 0.0 { ((side + corner) / (1.0 + corner)).sqrt() } else { 1.0 };
    xy(distance as f32, 0.0)
}

/// Moved as far, and the same way, as takes the origin to `target`.
#[inline(always)]
fn glided(p: Complex, target: Complex) -> Complex {
    (p + target) / (p * target.conjugate() + 1.0)
}

#[inline(always)]
fn glided_in_space(p: Point3, target: Point3) -> Point3 {
    let (shared, square) = (1.0 + 2.0 * p.dot(target), p.radius_squared());
    (p * (1.0 - target.radius_squared()) + target * (shared + square))
        * (shared + square * target.radius_squared()).recip()
}
