//! What is drawn besides the attractor: rods, which are rows of balls.

use glam::{DVec3, Vec3};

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
    const MOST_STEPS: f64 = 1000.0;
    (0..).zip(rods).flat_map(
        move |(index, &Rod { ends: [from, to], radii: [first, last], is_cut })| {
            let step = (STEP * (first + last) / 2.0).max(least_step);
            let steps = (from.distance(to) / step).ceil().min(MOST_STEPS);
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

/// Points that fill a disc, in rings from its rim inwards. None is farther than `spacing` from the next.
#[inline(always)]
pub(super) fn fill_disc(radius: f32, spacing: f32, mut take: impl FnMut(f32, f32)) {
    let mut ring = radius;
    // A smaller ring would add next to nothing to the point in the middle.
    while ring > spacing / 3.0 {
        let count = (std::f32::consts::TAU * ring / spacing) as u32 + 2;
        let (sine, cosine) = libm::sincosf(std::f32::consts::TAU / count as f32);
        let (mut x, mut y) = (ring, 0.0);
        for _ in 0..count {
            take(x, y);
            (x, y) = (x * cosine - y * sine, x * sine + y * cosine);
        }
        ring -= spacing;
    }
    take(0.0, 0.0);
}
