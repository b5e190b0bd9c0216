//! What is drawn besides the attractor: rods, which are rows of balls.

use std::f32::consts::TAU;

use glam::{DVec3, Vec3};
use kurbo::Rect;

/// A rod with round ends, such as a trunk or a needle of tinsel. With no length, it is a ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rod {
    /// The centres of its ends, in the world.
    pub ends: [DVec3; 2],
    /// Its radius at each.
    pub radii: [f64; 2],
    /// Whether it is cut off level with its first end, as a trunk is by the ground.
    pub is_cut: bool,
}

impl Rod {
    /// A ball.
    pub fn ball(center: DVec3, radius: f64) -> Self {
        Self { ends: [center; 2], radii: [radius; 2], is_cut: false }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Ball {
    pub center: DVec3,
    pub radius: f64,
    /// The index of the rod that it is part of. Snow has none.
    pub rod: Option<u32>,
    /// Nothing of it is below this y.
    pub floor: f64,
    /// For snow, which way the mound faces that it is part of.
    pub facing: Vec3,
}

/// Rods as balls, which are no closer together than `least_step`.
pub(super) fn balls_of(rods: &[Rod], least_step: f64) -> impl Iterator<Item = Ball> {
    // The dents between two balls this many radii apart are a hundredth of a radius deep.
    const STEP: f64 = 0.28;
    // Beyond this, all are further apart.
    const MOST_BALLS: f64 = 250_000.0;
    let steps_of = move |&Rod { ends: [from, to], radii: [first, last], .. }: &Rod| {
        (from.distance(to) / (STEP * (first + last) / 2.0).max(least_step)).min(MOST_BALLS)
    };
    let share = (MOST_BALLS / rods.iter().map(steps_of).sum::<f64>()).min(1.0);
    (0..).zip(rods).flat_map(
        move |(index, rod @ &Rod { ends: [from, to], radii: [first, last], is_cut })| {
            let steps = (steps_of(rod) * share).ceil();
            (0..=steps as u32).map(move |ball| {
                let share = f64::from(ball) / steps.max(1.0);
                Ball {
                    center: from.lerp(to, share),
                    radius: first + (last - first) * share,
                    rod: Some(index),
                    floor: if is_cut { from.y } else { f64::MIN },
                    facing: Vec3::ZERO,
                }
            })
        },
    )
}

/// Points that fill a disc about the origin, `spacing` apart: a ring along its rim, and a grid inside.
/// Of the grid, only what is in `window` is given.
#[inline(always)]
pub(super) fn fill_disc(radius: f32, spacing: f32, window: Rect, mut take: impl FnMut(f32, f32)) {
    const MOST_IN_A_RING: f32 = 100_000.0;
    // A smaller ring would add next to nothing to the point in the middle.
    if radius > spacing / 3.0 {
        let count = (TAU * radius / spacing).min(MOST_IN_A_RING) as u32 + 2;
        let (sine, cosine) = libm::sincosf(TAU / count as f32);
        let (mut x, mut y) = (radius, 0.0);
        for _ in 0..count {
            take(x, y);
            (x, y) = (x * cosine - y * sine, x * sine + y * cosine);
        }
    }
    let inner = (radius - spacing / 4.0).max(0.0);
    let steps = |reach: f32, from: f64, to: f64| {
        ((-reach).max(from as f32) / spacing) as i32..=(reach.min(to as f32) / spacing) as i32
    };
    for y in steps(inner, window.y0, window.y1).map(|row| row as f32 * spacing) {
        let reach = (inner * inner - y * y).max(0.0).sqrt();
        steps(reach, window.x0, window.x1).for_each(|column| take(column as f32 * spacing, y));
    }
}
