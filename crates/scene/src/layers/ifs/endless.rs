//! `zoom: {endless: MAP}`: a zoom into a map's fixed point that has no seam.
//!
//! A map takes the whole figure onto one of its copies. So near the map's fixed point, where only
//! that copy is in view, undoing the map once changes nothing. The zoom starts so far in that this
//! holds, and undoes the map a little more in each frame.

use std::ops::MulAssign;

use ifs_core::System;
use kurbo::{Affine, Point, Vec2};

use super::any::Written;
use super::evolution::{Evolution, is_map_called};
use crate::input::{Checked, Report, Reported, spelling};
use crate::layers::placement::Placement;
use crate::layers::stage::Stage;
use crate::layers::zoom::EndlessKeys;

/// So many points of the figure are tried, to find how near its other copies come.
pub(super) const TRIALS: usize = 4_000;

/// Another copy touches the fixed point if it is nearer than this share of the figure's size.
const TOUCHING: f64 = 0.004;

/// The view keeps within this share of the way to the nearest other copy.
const SAFE_SHARE: f64 = 0.7;

/// Beyond this magnification, 64-bit numbers could not place a point within a pixel.
pub(super) const MOST_MAGNIFICATION: f64 = 1e9;
const MOST_DEPTH: u32 = 5_000;

pub(super) struct Endless {
    pub center: Point,
    /// The linear part of the map; or of the map applied twice, if it mirrors.
    step: Affine,
    /// How many of those a whole clip takes.
    steps: f64,
    /// Undoes as many as it starts at.
    start: Affine,
}

impl Endless {
    /// `reach` is what [`reach`] gives.
    pub(super) fn new(
        keys: &EndlessKeys,
        evolution: &Evolution,
        reach: f64,
        report: &Report,
    ) -> Checked<Self> {
        let refuse = |why: Refusal| why.report(keys, report);
        let (system, index) = map_of(keys, evolution, report)?;
        let map = system.maps()[index].transform();
        let linear = map.with_translation(Vec2::ZERO);
        if linear.determinant().abs() < 1e-9 {
            return Err(refuse(Refusal::Flattens));
        }
        let (step, steps) = match power(linear, 0.5) {
            Some(_) => (linear, keys.times),
            None if keys.times % 2.0 == 0.0 => (linear * linear, keys.times / 2.0),
            None => return Err(refuse(Refusal::Mirrors)),
        };
        let [a, b, c, d, ..] = linear.as_coeffs();
        let center = Affine::new([1.0 - a, -b, -c, 1.0 - d, 0.0, 0.0]).inverse()
            * map.translation().to_point();
        let clearance = clearance(system, index, center);
        if !center.is_finite() || linear.determinant().abs() >= 1.0 {
            return Err(refuse(Refusal::DoesNotShrink));
        }
        let size = system.bounds().size().max_side();
        let deep = deep_enough(linear, Affine::IDENTITY, stretch, [reach, clearance, size])
            .map_err(refuse)?;
        if stretch((deep * step).inverse()) > MOST_MAGNIFICATION {
            return Err(refuse(Refusal::ShrinksUnevenly));
        }
        Ok(Self { center, step, steps, start: deep.inverse() })
    }

    /// What is done to the figure when this share of the clip has passed. It takes the fixed point to the origin.
    pub(super) fn at(&self, share: f64) -> Affine {
        let part = (self.steps * share).rem_euclid(1.0);
        power(self.step, -part).unwrap_or_default()
            * self.start
            * Affine::translate(-self.center.to_vec2())
    }
}

/// Why there can be no endless zoom into a map.
#[derive(Clone, Copy)]
pub(super) enum Refusal {
    Changes,
    Unused,
    Flattens,
    Mirrors,
    DoesNotShrink,
    Touches,
    ShrinksUnevenly,
}

impl Refusal {
    pub(super) fn report(self, keys: &EndlessKeys, report: &Report) -> Reported {
        let other = "choose another map";
        let (reason, hint) = match self {
            Self::Changes => {
                ("the system changes", "take the keyframes and formulas off `system` and `adjust`")
            }
            Self::Unused => ("it is never used", other),
            Self::Flattens => ("it flattens the figure, and so cannot be undone", other),
            Self::Mirrors => (
                "it mirrors the figure, which no gradual turn does",
                "add `times: 2`, since two mirrorings undo each other",
            ),
            Self::DoesNotShrink => ("it does not shrink the figure", other),
            Self::Touches => ("another map's copy reaches its fixed point", other),
            Self::ShrinksUnevenly => {
                ("it shrinks too little, or far more one way than the other", other)
            }
        };
        let message = format!("there can be no endless zoom into this map, since {reason}");
        report.error(&keys.place, message, hint)
    }
}

/// The system, which must stay as it is, and the index of the map to zoom into.
pub(super) fn map_of<'a, S: Written>(
    keys: &EndlessKeys,
    evolution: &'a Evolution<S>,
    report: &Report,
) -> Checked<(&'a S, usize)> {
    if evolution.keyed().len() > 1 || evolution.adjust_times().next().is_some() {
        return Err(Refusal::Changes.report(keys, report));
    }
    let (system, name) = (&*evolution.keyed()[0], spelling::normalize(&keys.map));
    let index =
        (0..system.maps().len()).find(|&map| is_map_called(system, map, &name)).ok_or(Reported)?;
    if system.probabilities()[index] == 0.0 {
        return Err(Refusal::Unused.report(keys, report));
    }
    Ok((system, index))
}

/// How far the canvas ever reaches from `position`, in the plane that `to_pixels` starts from.
pub(super) fn reach(placement: &Placement, stage: Stage, to_pixels: impl Fn(f64) -> Affine) -> f64 {
    const LOOKS: usize = 32;
    let canvas = stage.canvas;
    let at = |time: f64| {
        let center = placement.pose.center(time, canvas);
        let farthest = Vec2::new(
            center.x.max(canvas.width - center.x),
            center.y.max(canvas.height - center.y),
        );
        farthest.length() * stretch(to_pixels(time).inverse())
    };
    stage.timeline.sample_times(LOOKS).map(at).fold(0.0, f64::max)
}

/// A linear map, applied so often that what is within `reach` of its fixed point comes out clear of
/// the other copies. Those are `clearance` away, in a figure of this `size`.
pub(super) fn deep_enough<M: Copy + MulAssign>(
    linear: M,
    identity: M,
    stretch: impl Fn(M) -> f64,
    [reach, clearance, size]: [f64; 3],
) -> Result<M, Refusal> {
    if clearance < TOUCHING * size {
        return Err(Refusal::Touches);
    }
    let mut deep = identity;
    for _ in 0..=MOST_DEPTH {
        if stretch(deep) * reach <= SAFE_SHARE * clearance {
            return Ok(deep);
        }
        deep *= linear;
    }
    Err(Refusal::ShrinksUnevenly)
}

/// How near the other maps' copies come to a point.
fn clearance(system: &System, own: usize, center: Point) -> f64 {
    let is_other = |&index: &usize| index != own && system.probabilities()[index] > 0.0;
    let others: Vec<_> = (0..system.maps().len())
        .filter(is_other)
        .map(|index| system.maps()[index].transform())
        .collect();
    let trials = system
        .chaos_game(0)
        .take(TRIALS.min(250 * TRIALS / others.len().max(1)))
        .map(|visit| visit.point);
    let nearest = |point: Point| {
        others.iter().map(|&map| (map * point).distance(center)).fold(f64::MAX, f64::min)
    };
    trials.chain(system.hull()).map(nearest).fold(f64::MAX, f64::min)
}

/// The most that a linear map lengthens anything.
fn stretch(linear: Affine) -> f64 {
    let [a, b, c, d, ..] = linear.as_coeffs();
    (libm::hypot(a + d, b - c) + libm::hypot(a - d, b + c)) / 2.0
}

/// A linear map applied a fractional number of times. `None` if it mirrors, or flips unevenly.
///
/// Scaled to a determinant of 1, a 2 × 2 matrix N has the trace 2 cos θ, and by Cayley and Hamilton
/// Nˢ = (sin((1 − s)θ) I + sin(sθ) N) / sin θ. For a trace above 2 the sines are hyperbolic.
fn power(linear: Affine, exponent: f64) -> Option<Affine> {
    const ROUNDING: f64 = 1e-9;
    let scale = Some(linear.determinant()).filter(|&area| area > 0.0)?.sqrt();
    let [a, b, c, d, ..] = linear.as_coeffs().map(|entry| entry / scale);
    let (cosine, grown) = ((a + d) / 2.0, libm::pow(scale, exponent));
    let shares = |sine: fn(f64) -> f64, angle: f64| {
        [1.0 - exponent, exponent].map(|part| sine(part * angle) / sine(angle))
    };
    let [of_identity, of_matrix] = match cosine {
        _ if (cosine - 1.0).abs() < ROUNDING => [1.0 - exponent, exponent],
        1.0.. => shares(libm::sinh, libm::acosh(cosine)),
        _ if cosine > ROUNDING - 1.0 => shares(libm::sin, libm::acos(cosine)),
        // Half a turn.
        _ if (a + 1.0).abs() + (d + 1.0).abs() + b.abs() + c.abs() < 1e-4 => {
            return Some(ifs_core::rotation(180.0 * exponent).pre_scale(grown));
        }
        _ => return None,
    };
    let entries = [
        of_identity + of_matrix * a,
        of_matrix * b,
        of_matrix * c,
        of_identity + of_matrix * d,
        0.0,
        0.0,
    ];
    Some(Affine::new(entries).pre_scale(grown))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_third_of_a_map_applied_three_times_is_the_map() {
        for entries in [
            [0.6, 0.5, -0.4, 0.7],
            [0.5, 0.0, 0.0, 0.25],
            [0.5, 0.0, 0.3, 0.5],
            [-0.5, 0.0, 0.0, -0.5],
            [-0.6, 0.2, -0.3, -0.5],
        ] {
            let [a, b, c, d] = entries;
            let third = power(Affine::new([a, b, c, d, 0.0, 0.0]), 1.0 / 3.0).unwrap();
            let whole = (third * third * third).as_coeffs();
            assert!(
                whole.iter().zip(entries).all(|(own, wanted)| (own - wanted).abs() < 1e-9),
                "{whole:?}"
            );
        }
        assert!(
            power(Affine::FLIP_X, 0.5).is_none()
                && power(Affine::scale_non_uniform(-0.5, -0.3), 0.5).is_none()
        );
    }
}
