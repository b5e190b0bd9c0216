//! Density estimation: the fewer samples a cell has, the wider its light is spread.

use super::spot::Spot;
use crate::look::Smoothing;
use crate::math::{clamp, ln, nearest_whole};

/// The widest spread, in cells. Time grows with its square.
const MOST_RADIUS: f64 = 64.0;
/// Each spot's radius is smaller than the last one's by this much, in natural logarithms.
const RADIUS_STEP: f64 = 0.02;

/// A [mild](Estimator::mild) estimator blurs a lone sample by so many pixels, and nothing where there are
/// five to a pixel.
const MILD_RADIUS: f64 = 9.0;
const MILD_CURVE: f64 = 0.6;
/// With a curve below this, blur hardly shrinks as samples are added, and so is part of the look.
const LEAST_PASSING_CURVE: f64 = 0.3;

/// A spot of this radius is one cell. One of radius 1 is too, but is [dimmer](Spot::new).
const NO_SPREAD: f64 = 0.99;

/// Chooses the spot that a cell's light is spread over.
pub(crate) struct Estimator {
    /// From the widest to the narrowest.
    spots: Vec<Spot>,
    /// How far along `spots` one moves when the count grows by a factor of e.
    spots_per_log: f32,
    /// A cell's count includes its neighbours this far to each side, times the factor, so that
    /// it is about that of a whole pixel.
    neighbours: usize,
    count_factor: f32,
}

impl Estimator {
    /// The flame's own, as flam3 has it.
    pub(crate) fn new(smoothing: &Smoothing, supersample: usize) -> Self {
        let cells = supersample as f64;
        let in_cells = |radius: f64| (radius.max(0.0) * cells + 1.0).min(MOST_RADIUS);
        let widest = in_cells(smoothing.estimator_radius);
        let narrowest = in_cells(smoothing.estimator_minimum).min(widest);
        let spots = if widest == 1.0 {
            vec![Spot::new(NO_SPREAD)]
        } else {
            let radii = (0..).map(|step| widest * libm::exp(-RADIUS_STEP * f64::from(step)));
            radii
                .take_while(|&radius| radius > narrowest)
                .chain([narrowest])
                .map(Spot::new)
                .collect()
        };
        let neighbours = supersample / 2;
        let share = cells / (2 * neighbours + 1) as f64;
        Self {
            spots,
            spots_per_log: (smoothing.estimator_curve.clamp(0.0, 100.0) / RADIUS_STEP) as f32,
            neighbours: neighbours.min(widest as usize - 1),
            count_factor: (share * share) as f32,
        }
    }

    /// One that converges on the same picture, but blurs only where there are very few samples.
    /// Gamma would darken those before any later filter could spread them.
    pub(crate) fn mild(smoothing: &Smoothing, supersample: usize) -> Self {
        let is_on = smoothing.estimator_radius > 0.0;
        if is_on && smoothing.estimator_curve < LEAST_PASSING_CURVE {
            return Self::new(smoothing, supersample);
        }
        let minimum = smoothing.estimator_minimum.min(smoothing.estimator_radius);
        let mild = Smoothing {
            estimator_radius: MILD_RADIUS.max(minimum),
            estimator_minimum: minimum,
            estimator_curve: MILD_CURVE,
            ..*smoothing
        };
        let mut mild = Self::new(&mild, supersample);
        // Going by its own count, a cell that is full by chance would stay a speck among blurs.
        (mild.neighbours, mild.count_factor) = (supersample, 1.0);
        if !is_on && let Some(narrowest) = mild.spots.last_mut() {
            *narrowest = Spot::new(NO_SPREAD);
        }
        mild
    }

    /// How many cells away a cell's light can fall.
    pub(crate) fn reach(&self) -> usize {
        self.spots.first().map_or(0, Spot::reach)
    }

    pub(super) fn neighbours(&self) -> usize {
        self.neighbours
    }

    /// The index from which the spots are single cells, and the weight that those have.
    pub(super) fn points(&self) -> (u32, f32) {
        let last = self.spots.len() - 1;
        match self.spots[last].as_point() {
            Some(weight) => (last as u32, weight),
            None => (u32::MAX, 0.0),
        }
    }

    pub(super) fn spots(&self) -> &[Spot] {
        &self.spots
    }

    /// The index of each cell's spot, given the counts of its own row and its neighbours'.
    pub(super) fn choose_spots<'a>(
        &self,
        rows: impl Iterator<Item = &'a [f32]>,
        count_factor: f32,
        width: usize,
    ) -> Vec<u32> {
        let count_factor = count_factor * self.count_factor;
        let mut spots = vec![0; width];
        let mut totals = vec![0.0; width + 2 * self.neighbours];
        let last = (self.spots.len() - 1) as f32;
        simd::vectorized!({
            for counts in rows {
                for shift in 0..=2 * self.neighbours {
                    totals[shift..]
                        .iter_mut()
                        .zip(counts)
                        .for_each(|(total, count)| *total += count);
                }
            }
            for (spot, total) in spots.iter_mut().zip(&totals[self.neighbours..]) {
                let place = self.spots_per_log * ln((total * count_factor).ceil());
                *spot = nearest_whole(clamp(place, 0.0, last)) as u32;
            }
        });
        spots
    }
}
