//! Points of an attractor: by chance, and by their addresses.

use glam::{DAffine3, DMat3, DVec3};
use ifs_core::shared::dimension_of;
use ifs_core::{Address, Random};

use crate::linear::quick_norm;
use crate::system::System;

/// Steps that are taken before the first point, in case the start is off the attractor.
const STEPS_TO_SETTLE: usize = 100;

/// An address has no more maps than this.
const MOST_DIGITS: usize = 400;

/// At this dimension, copies overlap so much that the figure is treated as a haze.
const DIMENSION_OF_A_HAZE: f64 = 24.0;

/// One point of a chaos game.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// Where it is.
    pub point: DVec3,
    /// The index of the map that put it there.
    pub map: usize,
}

impl System {
    /// Endless points, each the last one under a map that is chosen by its weight.
    pub fn chaos_game(&self, seed: u64) -> impl Iterator<Item = Visit> {
        self.play(rolls(self.probabilities(), seed))
    }

    /// The same, but with weights that spread the points evenly over the attractor.
    pub(crate) fn even_game(&self, seed: u64) -> impl Iterator<Item = Visit> {
        self.play(rolls(&self.even_weights(), seed))
    }

    fn play(&self, maps: impl Iterator<Item = usize>) -> impl Iterator<Item = Visit> {
        let mut point = self.some_point();
        let step = move |map: usize| {
            point = self.maps()[map].transform().transform_point3(point);
            Visit { point, map }
        };
        maps.map(step).skip(STEPS_TO_SETTLE)
    }

    /// The point at an address.
    ///
    /// # Panics
    /// If the address names a map that the system does not have.
    pub fn point_at(&self, address: &Address) -> DVec3 {
        let maps = address.0.iter().rev().map(|&index| self.maps()[index].transform());
        maps.fold(self.some_point(), |point, map: DAffine3| map.transform_point3(point))
    }

    /// Endless addresses, spread evenly over the attractor. Each is just long enough to single out
    /// a piece that is `precision` of the whole's size.
    pub fn random_addresses(&self, seed: u64, precision: f64) -> impl Iterator<Item = Address> {
        let mut rolls = rolls(&self.even_weights(), seed);
        std::iter::repeat_with(move || {
            let (mut digits, mut piece) = (Vec::new(), DMat3::IDENTITY);
            for map in rolls.by_ref().take(MOST_DIGITS) {
                digits.push(map);
                piece *= self.maps()[map].transform().matrix3;
                if quick_norm(piece) <= precision {
                    break;
                }
            }
            Address(digits)
        })
    }

    /// How fast copies multiply as they shrink: about (1/s)ᵈ of them have the size s. `None` for a
    /// *haze*: a system whose copies do not all shrink, or multiply too fast to be followed.
    pub(crate) fn dimension_of_copies(&self) -> Option<f64> {
        let ratios: Vec<_> =
            self.active().map(|(index, ..)| self.maps()[index].contraction()).collect();
        let dimension = dimension_of(&ratios, 2.0 * DIMENSION_OF_A_HAZE);
        (dimension < DIMENSION_OF_A_HAZE && ratios.iter().all(|&ratio| ratio < 0.999))
            .then_some(dimension)
    }

    fn even_weights(&self) -> Vec<f64> {
        // So that a stem, which has no volume, is visited too.
        let least = 0.05 / self.maps().len() as f64;
        let Some(dimension) = self.dimension_of_copies() else {
            return self.probabilities().to_vec();
        };
        let weight = |(map, &probability): (&crate::map::Map, &f64)| {
            if probability > 0.0 { libm::pow(map.contraction(), dimension).max(least) } else { 0.0 }
        };
        self.maps().iter().zip(self.probabilities()).map(weight).collect()
    }

    fn some_point(&self) -> DVec3 {
        self.fixed_points().next().map_or(DVec3::ZERO, |(_, point)| point)
    }
}

/// Endless indices, each as often as its weight says.
pub(crate) fn rolls(weights: &[f64], seed: u64) -> impl Iterator<Item = usize> + use<> {
    let running_sum = |sum: &mut f64, weight: &f64| {
        *sum += weight;
        Some(*sum)
    };
    let (sums, mut random) =
        (weights.iter().scan(0.0, running_sum).collect::<Vec<_>>(), Random::new(seed));
    std::iter::repeat_with(move || {
        let lot = random.fraction() * sums[sums.len() - 1];
        sums.partition_point(|&sum| sum <= lot).min(sums.len() - 1)
    })
}
