use kurbo::{Affine, Point};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::system::System;

/// Steps thrown away first, so that the first point is already a typical one.
const SETTLING_STEPS: usize = 256;

/// Seeded random numbers (xoshiro256++) that are the same on every platform and in every release.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The stream of numbers for `seed`.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The seed of another stream, one for each `label`.
    pub fn derive_seed(seed: u64, label: u64) -> u64 {
        Self::new(Self::new(seed).0.next_u64() ^ label).0.next_u64()
    }

    /// A number from 0 up to, but not including, 1.
    pub fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// Picks maps by their probabilities.
#[derive(Clone, Debug)]
pub(crate) struct Dice {
    /// Running sums of the probabilities, without the last.
    thresholds: Vec<f64>,
    maps: Vec<(usize, Affine)>,
}

impl Dice {
    pub(crate) fn new(system: &System) -> Self {
        let mut sum = 0.0;
        let (mut thresholds, maps): (Vec<_>, _) = system
            .active()
            .map(|(index, transform, probability)| {
                sum += probability;
                (sum, (index, transform))
            })
            .unzip();
        thresholds.pop();
        Self { thresholds, maps }
    }

    pub(crate) fn roll(&self, random: &mut Random) -> (usize, Affine) {
        let fraction = random.fraction();
        self.maps[self.thresholds.partition_point(|&threshold| threshold <= fraction)]
    }
}

/// One point of a chaos game.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// Where it is.
    pub point: Point,
    /// The index of the map that put it there.
    pub map: usize,
}

/// An endless walk that applies a randomly chosen map at every step.
#[derive(Clone, Debug)]
pub struct ChaosGame {
    dice: Dice,
    random: Random,
    point: Point,
}

impl System {
    /// The chaos game for `seed`. It starts on the attractor, so it has no stray first points.
    pub fn chaos_game(&self, seed: u64) -> ChaosGame {
        let point = self.fixed_points().next().unwrap_or_default();
        let mut game = ChaosGame { dice: Dice::new(self), random: Random::new(seed), point };
        game.nth(SETTLING_STEPS);
        game
    }
}

impl Iterator for ChaosGame {
    type Item = Visit;

    fn next(&mut self) -> Option<Visit> {
        let (map, transform) = self.dice.roll(&mut self.random);
        self.point = transform * self.point;
        Some(Visit { point: self.point, map })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// xoshiro256++ seeded by SplitMix64, written out from its definition.
    fn reference(mut seed: u64) -> impl Iterator<Item = u64> {
        let mut s = [0u64; 4].map(|_| {
            seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let z = (seed ^ (seed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
            z ^ (z >> 31)
        });
        std::iter::repeat_with(move || {
            let result = s[0].wrapping_add(s[3]).rotate_left(23).wrapping_add(s[0]);
            let (s2, s3) = (s[2] ^ s[0], s[3] ^ s[1]);
            s = [s[0] ^ s3, s[1] ^ s2, s2 ^ (s[1] << 17), s3.rotate_left(45)];
            result
        })
    }

    #[test]
    fn the_generator_is_pinned() {
        assert_eq!(Random::new(0).0.next_u64(), 0x5317_5d61_490b_23df);
        let mut random = Random::new(42);
        assert!(reference(42).take(100).all(|expected| random.0.next_u64() == expected));
    }
}
