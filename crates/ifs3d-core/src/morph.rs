//! From any system to any other.

use glam::{DAffine3, DMat3, DQuat, DVec3};
use ifs_core::Pairing;
use ifs_core::shared::{Traits, pairs, split_weights};

use crate::linear::{nearest_turn, singular_values};
use crate::map::Map;
use crate::system::System;

/// A path from one system to another.
///
/// Each map goes through the turn R that leaves least to blend, the short way:
/// M(t) = Rᵗ · ((1 − t)·M₀ + t·R⁻¹·M₁). So it turns rather than shrinks, and between contracting
/// systems every system contracts. Where one side has fewer maps, they split into copies.
#[derive(Clone, Debug)]
pub struct Morph {
    ends: [System; 2],
    units: [Unit; 2],
    pairs: Vec<[usize; 2]>,
    turns: Vec<DQuat>,
}

/// The way from a system's own space to one where it is centred and of size 1.
#[derive(Clone, Copy, Debug)]
struct Unit {
    scale: f64,
    shift: DVec3,
}

impl Unit {
    fn of(system: &System) -> Self {
        let scale = system.bounds().length().recip();
        Self { scale, shift: -scale * system.bounds().center() }
    }

    fn transform(self) -> DAffine3 {
        DAffine3::from_mat3_translation(DMat3::IDENTITY * self.scale, self.shift)
    }

    /// A map as it acts in that space.
    fn seen(self, map: &Map) -> DAffine3 {
        self.transform() * map.transform() * self.transform().inverse()
    }
}

impl Morph {
    /// Pairs the maps. Progress is even as seen by a camera that keeps both ends the same size,
    /// whatever their units.
    pub fn new(from: &System, to: &System, pairing: Pairing) -> Self {
        let units = [from, to].map(Unit::of);
        let pairs = pairs(pairing, &traits(from, units[0]), &traits(to, units[1]));
        let turn = |&[i, j]: &[usize; 2]| {
            let [from, to] = [&from.maps()[i], &to.maps()[j]].map(|map| map.transform().matrix3);
            nearest_turn(to * from.transpose())
        };
        Self {
            turns: pairs.iter().map(turn).collect(),
            ends: [from.clone(), to.clone()],
            units,
            pairs,
        }
    }

    /// The same morph with progress that is even in the systems' own space, for a fixed camera.
    #[must_use]
    pub fn in_shared_units(self) -> Self {
        Self { units: [self.unit(0.5); 2], ..self }
    }

    /// For each map of an in-between system, the indices of the maps it comes from and goes to.
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }

    /// From the space of the system at `progress` to the one where both ends have size 1.
    pub fn to_unit(&self, progress: f64) -> DAffine3 {
        self.unit(progress).transform()
    }

    fn unit(&self, progress: f64) -> Unit {
        let [from, to] = self.units;
        let scale = from.scale + (to.scale - from.scale) * progress;
        Unit { scale, shift: from.shift.lerp(to.shift, progress) }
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
            let shape = Map::from_transform(self.carry(from, to, *turn, progress));
            let nearer = if progress < 0.5 { from } else { to };
            nearer.clone().reshaped(&shape).with_weight(w)
        });
        System::weighted(maps.collect(), weights)
    }

    /// The copy turns about its own centre, which travels on a straight line.
    fn carry(&self, from: &Map, to: &Map, turn: DQuat, progress: f64) -> DAffine3 {
        let (from, to) = (self.units[0].seen(from), self.units[1].seen(to));
        let unturned = DMat3::from_quat(turn.conjugate()) * to.matrix3;
        let blend = from.matrix3 * (1.0 - progress) + unturned * progress;
        let matrix = DMat3::from_quat(DQuat::IDENTITY.slerp(turn, progress).normalize()) * blend;
        let center = from.translation.lerp(to.translation, progress);
        let to_unit = self.to_unit(progress);
        to_unit.inverse() * DAffine3::from_mat3_translation(matrix, center) * to_unit
    }
}

/// Maps are alike if they shrink alike and put their copies in the same place. How they turn counts
/// for less, since turning on the way does no harm.
fn traits(system: &System, unit: Unit) -> Vec<Traits<'_, 17>> {
    const OF_SHRINKING: f64 = 1.5;
    const OF_THE_MATRIX: f64 = 0.25;
    const OF_BREADTH: f64 = 3.0;
    const OF_MIRRORING: f64 = 0.08;
    let of_map = |map| {
        let DAffine3 { matrix3, translation } = unit.seen(map);
        // Turning inside out passes through a plane: avoid it.
        let handedness = OF_MIRRORING * (200.0 * matrix3.determinant()).clamp(-1.0, 1.0);
        let mut numbers = [handedness; 17];
        numbers[..9].copy_from_slice(&(matrix3 * OF_THE_MATRIX).to_cols_array());
        numbers[9..12].copy_from_slice(&translation.to_array());
        let stretches = singular_values(matrix3);
        numbers[12..15].copy_from_slice(&stretches.map(|own| own * OF_SHRINKING));
        // A stem should become a trunk, whatever their lengths.
        numbers[15] = (OF_BREADTH * stretches[1] / stretches[0]).min(1.0);
        Traits { numbers, name: map.name() }
    };
    system.maps().iter().map(of_map).collect()
}
