//! From any system to any other.

pub(crate) mod pairing;
mod turn;

use kurbo::{Affine, Vec2};

use crate::linear::{blend, longer_side};
use crate::map::Map;
use crate::system::System;
pub use pairing::Pairing;
use pairing::Traits;
pub(crate) use turn::Turn;

/// A path from one system to another.
///
/// Maps turn rather than shrink, so between contracting systems every system contracts. Where
/// one side has fewer maps, they split into copies that share their weight.
///
/// ```
/// use ifs_core::{Morph, Pairing, System};
///
/// let [fern, gasket] = ["barnsley-fern", "sierpinski"].map(|n| System::preset(n).unwrap());
/// let halfway = Morph::new(&fern, &gasket, Pairing::Nearest).at(0.5);
/// assert_eq!(halfway.maps().len(), 4);
/// assert!(halfway.contraction() < 1.0);
/// ```
#[derive(Clone, Debug)]
pub struct Morph {
    ends: [System; 2],
    /// Each end's way from its own plane to one where it is centred and of size 1.
    to_unit: [Affine; 2],
    pairs: Vec<[usize; 2]>,
    turns: Vec<Turn>,
}

impl Morph {
    /// Pairs the maps. Progress is even as seen by a camera that keeps both ends the same size,
    /// whatever their units; [`Morph::to_unit`] is that camera.
    pub fn new(from: &System, to: &System, pairing: Pairing) -> Self {
        let to_unit = [from, to].map(|system| {
            let bounds = system.bounds_within(1e-4);
            let size = longer_side(bounds);
            let is_point = size <= 1e-9 * bounds.center().to_vec2().length() + 1e-100;
            let centring = Affine::translate(-bounds.center().to_vec2());
            if is_point { centring } else { centring.then_scale(size.recip()) }
        });
        Self::seen_through(to_unit, from, to, pairing)
    }

    /// Pairs the maps by their numbers as they stand, whether the systems converge or not. This is
    /// for maps that are only a part of something, as in a fractal flame.
    pub fn as_written(from: &System, to: &System, pairing: Pairing) -> Self {
        Self::seen_through([Affine::IDENTITY; 2], from, to, pairing)
    }

    fn seen_through(to_unit: [Affine; 2], from: &System, to: &System, pairing: Pairing) -> Self {
        let pairs = pairing::pairs(pairing, &traits(from, to_unit[0]), &traits(to, to_unit[1]));
        let turns = pairs.iter().map(|&[i, j]| Turn::between(&from.maps()[i], &to.maps()[j]));
        Self { turns: turns.collect(), ends: [from.clone(), to.clone()], to_unit, pairs }
    }

    /// The same morph with progress that is even in the systems' own plane, for a fixed camera.
    #[must_use]
    pub fn in_shared_units(self) -> Self {
        Self { to_unit: [blend(self.to_unit[0], self.to_unit[1], 0.5); 2], ..self }
    }

    /// For each map of an in-between system, the indices of the maps it comes from and goes to.
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }

    /// From the plane of the system at `progress` to the one where both ends have size 1.
    pub fn to_unit(&self, progress: f64) -> Affine {
        blend(self.to_unit[0], self.to_unit[1], progress)
    }

    /// The system at `progress`, which is clamped to 0 to 1.
    pub fn at(&self, progress: f64) -> System {
        self.between(&self.ends[0], &self.ends[1], progress)
    }

    /// Like [`Morph::at`], along the same path, for ends whose maps have since been adjusted.
    ///
    /// # Panics
    /// If an end has fewer maps than the morph was made with.
    pub fn between(&self, from: &System, to: &System, progress: f64) -> System {
        let progress = progress.clamp(0.0, 1.0);
        let [start, end] = split_weights(&self.pairs, [from, to].map(System::probabilities));
        let weights: Vec<_> = start.iter().zip(end).map(|(a, b)| a + (b - a) * progress).collect();
        let maps = self.pairs.iter().zip(&self.turns).zip(&weights).map(|((&[i, j], turn), &w)| {
            let (from, to) = (&from.maps()[i], &to.maps()[j]);
            let transform = self.carry(from.transform(), to.transform(), *turn, progress);
            let nearer = if progress < 0.5 { from } else { to };
            nearer.clone().reshaped(&Map::from_transform(transform)).with_weight(w)
        });
        System::weighted(maps.collect(), weights)
    }

    fn carry(&self, from: Affine, to: Affine, turn: Turn, progress: f64) -> Affine {
        if progress == 1.0 {
            return to;
        }
        if progress == 0.0 || (from == to && turn.degrees == 0.0) {
            return from;
        }
        let camera = self.to_unit(progress);
        if turn.is_literal {
            // As written: about the origin, with the translation on a straight line.
            let share = progress * self.to_unit[1].as_coeffs()[0] / camera.as_coeffs()[0];
            let translation = Vec2::lerp(from.translation(), to.translation(), share);
            return turn.apply(from, to, progress).with_translation(translation);
        }
        // About the copy's own centre, which travels on a straight line.
        let seen = |map, unit: Affine| unit * map * unit.inverse();
        let moved = turn.apply(seen(from, self.to_unit[0]), seen(to, self.to_unit[1]), progress);
        seen(moved, camera.inverse())
    }
}

/// Each pair's weight at both ends. A map in several pairs shares its weight as its partners do.
pub fn split_weights(pairs: &[[usize; 2]], probabilities: [&[f64]; 2]) -> [Vec<f64>; 2] {
    [0, 1].map(|end| {
        let (own, other) = (probabilities[end], probabilities[1 - end]);
        let claim = |pair: &[usize; 2]| other[pair[1 - end]] + f64::MIN_POSITIVE;
        let mut claims = vec![0.0; own.len()];
        pairs.iter().for_each(|pair| claims[pair[end]] += claim(pair));
        pairs.iter().map(|pair| own[pair[end]] * (claim(pair) / claims[pair[end]])).collect()
    })
}

fn traits(system: &System, to_unit: Affine) -> Vec<Traits<'_, 8>> {
    let maps = system.maps().iter().zip(system.probabilities());
    maps.map(|(map, probability)| {
        let seen = to_unit * map.transform() * to_unit.inverse();
        let [a, c, b, d, e, f] = seen.as_coeffs();
        // A typical point is 0.4 from the centre. Turning over passes through a line: avoid it.
        let handedness = 0.08 * (50.0 * seen.determinant()).clamp(-1.0, 1.0);
        let numbers = [0.4 * a, 0.4 * b, 0.4 * c, 0.4 * d, e, f, 0.5 * probability, handedness];
        Traits { numbers, name: map.name() }
    })
    .collect()
}
