use std::sync::OnceLock;

use glam::{DAffine3, DMat3, DVec3};
use ifs_core::SystemError;
use ifs_core::shared::{Weighed, dimension_of, weights_of};

use crate::linear::{fixed_point, singular_values};
use crate::map::Map;

/// Weighted affine maps. A map of weight 0 takes no part in the attractor.
#[derive(Clone, Debug)]
pub struct System {
    maps: Vec<Map>,
    probabilities: Vec<f64>,
    total_weight: f64,
    /// Found when it is first asked for.
    pub(crate) hull: OnceLock<Vec<DVec3>>,
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.maps == other.maps && self.probabilities == other.probabilities
    }
}

impl System {
    /// Checks the numbers and normalises the weights. A map with no weight gets one by the area of
    /// its copy. Whether there is an attractor is a separate question: see
    /// [`System::check_convergence`].
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        let weighed = |map: &Map| {
            let [most, next, _] = singular_values(map.transform().matrix3);
            Weighed { numbers: map.coefficients(), weight: map.weight(), area: most * next }
        };
        let weights = weights_of(&maps.iter().map(weighed).collect::<Vec<_>>())?;
        Ok(Self::weighted(maps, weights))
    }

    /// For weights already known to be finite and not all 0.
    pub(crate) fn weighted(maps: Vec<Map>, weights: Vec<f64>) -> Self {
        let total_weight: f64 = weights.iter().sum();
        let probabilities = weights.into_iter().map(|weight| weight / total_weight).collect();
        Self { maps, probabilities, total_weight, hull: OnceLock::new() }
    }

    /// The maps, as given.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// Each map's chance of being chosen. They add up to 1.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// The weights' sum before normalising.
    pub fn total_weight(&self) -> f64 {
        self.total_weight
    }

    /// The largest [`Map::contraction`] among the maps in use.
    pub fn contraction(&self) -> f64 {
        self.active().map(|(index, ..)| self.maps[index].contraction()).fold(0.0, f64::max)
    }

    /// The centre of mass m, which solves m = Σ pᵢ·fᵢ(m), if that has one solution.
    pub fn mean(&self) -> Option<DVec3> {
        let mut sum = DAffine3::from_mat3(DMat3::ZERO);
        for (_, transform, probability) in self.active() {
            sum.matrix3 += transform.matrix3 * probability;
            sum.translation += transform.translation * probability;
        }
        fixed_point(sum)
    }

    /// The d for which Σ rᵢᵈ = 1, if every map is a contracting similarity of ratio rᵢ.
    /// It is the attractor's dimension when the copies do not overlap.
    pub fn similarity_dimension(&self) -> Option<f64> {
        let ratio = |(_, transform, _): (_, DAffine3, _)| {
            let [most, _, least] = singular_values(transform.matrix3);
            (most < 1.0 && most - least <= 1e-3 * most).then_some((most + least) / 2.0)
        };
        let dimension = dimension_of(&self.active().map(ratio).collect::<Option<Vec<_>>>()?, 4.0);
        (dimension < 3.001).then_some(dimension.min(3.0))
    }

    /// The least turn about the y axis, in degrees, that only exchanges its maps. 360 if there is none.
    pub fn symmetry(&self) -> f64 {
        const MOST_MAPS: usize = 100;
        let has = |wanted: DAffine3| self.active().any(|(_, map, _)| map.abs_diff_eq(wanted, 1e-6));
        let keeps_it = |degrees: &f64| {
            let turn = DAffine3::from_rotation_y(degrees.to_radians());
            self.maps.len() <= MOST_MAPS
                && self.active().all(|(_, map, _)| has(turn * map * turn.inverse()))
        };
        (2..=12).rev().map(|parts| 360.0 / f64::from(parts)).find(keeps_it).unwrap_or(360.0)
    }

    /// Index, transform and probability of each map in use.
    pub(crate) fn active(&self) -> impl Iterator<Item = (usize, DAffine3, f64)> + Clone {
        let maps = self.maps.iter().zip(&self.probabilities).enumerate();
        maps.filter(|(_, (_, p))| **p > 0.0).map(|(index, (map, &p))| (index, map.transform(), p))
    }

    /// Those of the maps in use that shrink. Each is a point of the attractor.
    pub(crate) fn fixed_points(&self) -> impl Iterator<Item = (usize, DVec3)> {
        let shrinking = self.active().filter(|(index, ..)| self.maps[*index].contraction() < 1.0);
        shrinking.filter_map(|(index, map, _)| Some((index, fixed_point(map)?)))
    }
}

impl From<&ifs_core::System> for System {
    /// The same figure, in the plane z = 0.
    fn from(flat: &ifs_core::System) -> Self {
        let weights = flat.probabilities().iter().map(|share| share * flat.total_weight());
        Self::weighted(flat.maps().iter().map(Map::from).collect(), weights.collect())
    }
}
