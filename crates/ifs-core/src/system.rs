use kurbo::{Affine, Point};

use crate::linear::{fixed_point, singular_values};
use crate::map::Map;

/// A map with no weight of its own counts as at least this share of the area, so a stem shows.
const LEAST_AREA_SHARE: f64 = 0.012;

/// Weighted affine maps. A map of weight 0 takes no part in the attractor.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    maps: Vec<Map>,
    probabilities: Vec<f64>,
    total_weight: f64,
}

/// Why some maps make no [`System`]. Maps are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    /// There are no maps.
    #[error("a system needs at least one map")]
    Empty,
    /// There are more than [`System::MOST_MAPS`].
    #[error("{0} maps are more than the limit of {most}", most = System::MOST_MAPS)]
    TooManyMaps(usize),
    /// A number is NaN, infinite, or so large that its square would be.
    #[error("map {0} has a number that is not finite, or is beyond 1e100")]
    NotFinite(usize),
    /// A weight is below 0.
    #[error("map {0} has a negative weight")]
    NegativeWeight(usize),
    /// No map would ever be chosen.
    #[error("every weight is 0, so no map is ever used")]
    ZeroWeights,
}

impl System {
    /// The most maps a system may have.
    pub const MOST_MAPS: usize = 5_000;

    /// Checks the numbers and normalises the weights. Whether the system has an attractor is a
    /// separate question: see [`System::check_convergence`].
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        let weighed = |map: &Map| Weighed {
            numbers: map.coefficients(),
            weight: map.weight(),
            area: map.transform().determinant().abs(),
        };
        let weights = weights_of(&maps.iter().map(weighed).collect::<Vec<_>>())?;
        Ok(Self::weighted(maps, weights))
    }

    /// For weights already known to be finite and not all 0.
    pub(crate) fn weighted(maps: Vec<Map>, weights: Vec<f64>) -> Self {
        let total_weight: f64 = weights.iter().sum();
        let probabilities = weights.into_iter().map(|weight| weight / total_weight).collect();
        Self { maps, probabilities, total_weight }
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
    pub fn mean(&self) -> Option<Point> {
        let mut sum = [0.0; 6];
        for (_, transform, probability) in self.active() {
            for (sum, coefficient) in sum.iter_mut().zip(transform.as_coeffs()) {
                *sum += probability * coefficient;
            }
        }
        fixed_point(Affine::new(sum))
    }

    /// The d for which Σ rᵢᵈ = 1, if every map is a contracting similarity of ratio rᵢ.
    /// It is the attractor's dimension when the copies do not overlap.
    pub fn similarity_dimension(&self) -> Option<f64> {
        let ratio = |(_, transform, _)| {
            let (most, least) = singular_values(transform);
            (most < 1.0 && most - least <= 1e-3 * most).then_some((most + least) / 2.0)
        };
        let ratios = self.active().map(ratio).collect::<Option<Vec<_>>>()?;
        let dimension = dimension_of(&ratios, 4.0);
        (dimension < 2.001).then_some(dimension.min(2.0))
    }

    /// Index, transform and probability of each map in use.
    pub(crate) fn active(&self) -> impl Iterator<Item = (usize, Affine, f64)> + Clone {
        let maps = self.maps.iter().zip(&self.probabilities).enumerate();
        maps.filter(|(_, (_, p))| **p > 0.0).map(|(index, (map, &p))| (index, map.transform(), p))
    }
}

/// What decides a map's weight, and whether it is allowed.
pub struct Weighed<const N: usize> {
    /// Its coefficients.
    pub numbers: [f64; N],
    /// The weight it was given, if any.
    pub weight: Option<f64>,
    /// What it multiplies areas by.
    pub area: f64,
}

/// Checks the numbers, and gives each map its weight.
pub fn weights_of<const N: usize>(maps: &[Weighed<N>]) -> Result<Vec<f64>, SystemError> {
    match maps.len() {
        0 => return Err(SystemError::Empty),
        count if count > System::MOST_MAPS => return Err(SystemError::TooManyMaps(count)),
        _ => {}
    }
    for (number, map) in (1..).zip(maps) {
        if !map.numbers.into_iter().chain(map.weight).all(|x| x.abs() <= 1e100) {
            return Err(SystemError::NotFinite(number));
        }
        if map.weight.is_some_and(|weight| weight < 0.0) {
            return Err(SystemError::NegativeWeight(number));
        }
    }
    let shares = area_shares(maps);
    let weights: Vec<_> =
        maps.iter().zip(shares).map(|(map, share)| map.weight.unwrap_or(share)).collect();
    if weights.iter().all(|&weight| weight == 0.0) {
        return Err(SystemError::ZeroWeights);
    }
    Ok(weights)
}

fn area_shares<const N: usize>(maps: &[Weighed<N>]) -> Vec<f64> {
    let total: f64 = maps.iter().map(|map| map.area).sum();
    let floor = LEAST_AREA_SHARE.min(0.25 / maps.len() as f64);
    maps.iter().map(|map| if total > 0.0 { (map.area / total).max(floor) } else { 1.0 }).collect()
}

/// The d for which Σ rᵢᵈ = 1, or `most` if it is larger.
pub fn dimension_of(ratios: &[f64], most: f64) -> f64 {
    // Bisection: the sum falls as d grows.
    let (mut low, mut high) = (0.0, most);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        let sum: f64 = ratios.iter().map(|&ratio| libm::pow(ratio, middle)).sum();
        if sum > 1.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
