//! Whether a system has an attractor.

use glam::DMat3;
use ifs_core::Divergence;
use ifs_core::shared::{CLEARLY_SHRINKING, LYAPUNOV_STEPS, divergence};

use crate::chaos::rolls;
use crate::linear::quick_norm;
use crate::system::System;

impl System {
    /// Single maps may expand, so long as a random product of maps shrinks: its top Lyapunov
    /// exponent is negative.
    pub fn check_convergence(&self) -> Result<(), Divergence> {
        let maps = self.maps();
        let at_most: f64 =
            self.active().map(|(index, _, p)| p * libm::log(maps[index].contraction())).sum();
        let shrinks = at_most < -1e-9 || self.lyapunov() < CLEARLY_SHRINKING;
        // A singular map makes any exponent −∞, yet between its turns the others can run away.
        if shrinks && (self.contraction() < 1.0 || self.stays_in_range()) {
            return Ok(());
        }
        let described = |index: usize| (index, maps[index].name(), maps[index].contraction());
        Err(divergence(self.active().map(|(index, ..)| described(index))))
    }

    /// The top Lyapunov exponent, estimated along one random product of the maps.
    fn lyapunov(&self) -> f64 {
        let (mut product, mut growth) = (DMat3::IDENTITY, 0.0);
        for map in rolls(self.probabilities(), 0).take(LYAPUNOV_STEPS) {
            product = self.maps()[map].transform().matrix3 * product;
            let size = quick_norm(product);
            if size == 0.0 {
                return f64::NEG_INFINITY;
            }
            growth += libm::log(size);
            product /= size;
        }
        growth / LYAPUNOV_STEPS as f64
    }

    fn stays_in_range(&self) -> bool {
        let step = self.active().map(|(_, map, _)| map.translation.length()).fold(0.0, f64::max);
        self.chaos_game(0).take(LYAPUNOV_STEPS).all(|visit| visit.point.length() <= 1e9 * step)
    }
}
