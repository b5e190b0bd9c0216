use std::fmt;

use kurbo::{Affine, Vec2};

use crate::chaos::{Dice, Random};
use crate::linear::singular_values;
use crate::system::System;

/// The length of the random product along which an exponent is estimated.
pub const LYAPUNOV_STEPS: usize = 20_000;

/// An estimated exponent has to be below this to count as negative, given its noise.
pub const CLEARLY_SHRINKING: f64 = -2e-3;

/// A system has no attractor, because its maps do not contract even on average.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub struct Divergence {
    /// How to name each map that does not contract, and how much it stretches.
    culprits: Vec<(String, f64)>,
}

impl fmt::Display for Divergence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_NAMED: usize = 4;
        for (index, (map, stretch)) in self.culprits.iter().take(MOST_NAMED).enumerate() {
            let separator = if index == 0 { "" } else { ", " };
            match stretch {
                ..1.0005 => write!(f, "{separator}map {map} does not shrink")?,
                ..1e6 => write!(f, "{separator}map {map} stretches by {stretch:.3}")?,
                _ => write!(f, "{separator}map {map} stretches by {stretch:.1e}")?,
            }
        }
        match self.culprits.len().saturating_sub(MOST_NAMED) {
            0 => Ok(()),
            more => write!(f, ", and {more} more"),
        }
    }
}

impl System {
    /// How quickly the measure thins out, if a map throws it ever further: the share beyond a
    /// distance r falls as r to minus this power. It is infinite if no map does so on its own.
    ///
    /// A run of k steps by a map of probability p that stretches by ρ has a share of pᵏ, and goes
    /// ρᵏ times as far. So the power is ln(1/p) / ln ρ, or less if several maps work together.
    pub fn tail_power(&self) -> f64 {
        let radii =
            self.active().map(|(_, map, share)| (crate::linear::spectral_radius(map), share));
        let powers = radii
            .filter(|&(radius, _)| radius > 1.0)
            .map(|(radius, share)| -libm::log(share) / libm::log(radius));
        powers.fold(f64::INFINITY, f64::min)
    }

    /// Whether the system has an attractor. Single maps may expand, so long as a random product
    /// of maps shrinks: its top Lyapunov exponent is negative.
    pub fn check_convergence(&self) -> Result<(), Divergence> {
        let mean_log = |value: fn((f64, f64)) -> f64| -> f64 {
            self.active().map(|(_, map, p)| p * libm::log(value(singular_values(map)))).sum()
        };
        // The exponent lies between these two averages, which settle most systems exactly.
        let at_most = mean_log(|(most, _)| most);
        let at_least = mean_log(|(most, least)| (most * least).sqrt());
        let shrinks = at_most < -1e-9 || (at_least < 0.0 && self.lyapunov() < CLEARLY_SHRINKING);
        // A singular map makes any exponent −∞, yet between its turns the others can run away.
        if shrinks && (self.contraction() < 1.0 || self.stays_in_range()) {
            return Ok(());
        }
        let maps = self.maps();
        Err(divergence(
            self.active().map(|(index, ..)| (index, maps[index].name(), maps[index].contraction())),
        ))
    }

    /// The top Lyapunov exponent, estimated along one random product of the maps.
    fn lyapunov(&self) -> f64 {
        let (dice, mut random) = (Dice::new(self), Random::new(0));
        let mut product = Affine::IDENTITY;
        let mut growth = 0.0;
        for _ in 0..LYAPUNOV_STEPS {
            product = dice.roll(&mut random).1.with_translation(Vec2::ZERO) * product;
            let size = product.frobenius_norm_squared().sqrt();
            if size == 0.0 {
                return f64::NEG_INFINITY;
            }
            growth += libm::log(size);
            product = product.then_scale(size.recip());
        }
        growth / LYAPUNOV_STEPS as f64
    }

    fn stays_in_range(&self) -> bool {
        let step = self.active().map(|(_, map, _)| map.translation().length()).fold(0.0, f64::max);
        let mut game = self.chaos_game(0).take(LYAPUNOV_STEPS);
        game.all(|visit| visit.point.to_vec2().length() <= 1e9 * step)
    }
}

/// From the index, the name and the contraction of each map in use.
pub fn divergence<'a>(maps: impl Iterator<Item = (usize, Option<&'a str>, f64)>) -> Divergence {
    let culprits =
        maps.filter(|(.., contraction)| *contraction > 0.99).map(|(index, name, contraction)| {
            let label = match name {
                Some(name) => format!("{} ({name})", index + 1),
                None => (index + 1).to_string(),
            };
            (label, contraction)
        });
    Divergence { culprits: culprits.collect() }
}
