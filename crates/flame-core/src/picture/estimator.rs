//! Density estimation: the fewer samples a cell has, the wider its light is spread.

use std::ops::Range;

use super::tone::Developer;
use super::{Light, add_weighted};
use crate::game::Histogram;
use crate::look::Smoothing;
use crate::math::{ln, nearest_whole};

/// The widest spread, in cells. Time grows with its square.
const MOST_RADIUS: f64 = 64.0;
/// Each spot's radius is smaller than the last one's by this much, in natural logarithms.
const RADIUS_STEP: f64 = 0.02;

/// A round Gaussian spot, as weights that add up to about 1.
struct Spot {
    /// From top to bottom. Each is centred, and only as long as the circle is wide there.
    rows: Vec<Vec<f32>>,
}

impl Spot {
    fn new(radius: f64) -> Self {
        let weight = |x: i32, y: i32| {
            let squared = f64::from(x * x + y * y) / (radius * radius);
            (squared <= 1.0).then(|| libm::exp(-4.5 * squared))
        };
        let square = |reach: i32| {
            (-reach..=reach).map(move |y| (-reach..=reach).filter_map(move |x| weight(x, y)))
        };
        // flam3 counts cells that lie exactly on the rim, but leaves them dark. That dims the
        // densest parts of its pictures by 4%, and authors chose their brightness with it.
        let total: f64 = square(radius as i32).flatten().sum();
        let rows = square(radius.ceil() as i32 - 1);
        Self { rows: rows.map(|row| row.map(|weight| (weight / total) as f32).collect()).collect() }
    }
}

pub(super) struct Estimator {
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
    pub(super) fn new(smoothing: &Smoothing, supersample: usize) -> Self {
        let cells = supersample as f64;
        let in_cells = |radius: f64| (radius.max(0.0) * cells + 1.0).min(MOST_RADIUS);
        let widest = in_cells(smoothing.estimator_radius);
        let narrowest = in_cells(smoothing.estimator_minimum).min(widest);
        let spots = if widest == 1.0 {
            vec![Spot { rows: vec![vec![1.0]] }]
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

    /// How many cells away a cell's light can fall.
    pub(super) fn reach(&self) -> usize {
        self.spots[0].rows.len() / 2
    }

    /// The light that falls on some rows of a grid of that `size`.
    pub(super) fn spread(
        &self,
        histogram: &Histogram,
        [width, height]: [usize; 2],
        rows: Range<usize>,
        developer: &Developer,
    ) -> Band {
        let around = |rows: &Range<usize>, by: usize| {
            rows.start.saturating_sub(by)..(rows.end + by).min(height)
        };
        let sources = around(&rows, self.reach());
        let counted = around(&sources, self.neighbours);

        let (mut sums, mut counts, mut lights) = (Vec::new(), Vec::new(), Vec::new());
        for row in counted.clone() {
            histogram.read_row(row, &mut sums);
            developer.add_row(&sums, &mut counts, &mut lights);
        }

        let mut band = Band::new(width, rows, self.reach());
        let cells = |row: usize| (row - counted.start) * width..(row - counted.start + 1) * width;
        for row in sources {
            let nearby = around(&(row..row + 1), self.neighbours).map(|row| &counts[cells(row)]);
            let spots = self.choose_spots(nearby, width);
            simd::vectorized!(for (column, (&light, spot)) in
                lights[cells(row)].iter().zip(spots).enumerate()
            {
                if light[3] > 0.0 {
                    band.add(&self.spots[spot as usize], [column, row], light);
                }
            });
        }
        band
    }

    /// The index of each cell's spot, given the counts of its own row and its neighbours'.
    fn choose_spots<'a>(&self, rows: impl Iterator<Item = &'a [f32]>, width: usize) -> Vec<u32> {
        let mut spots = vec![0; width];
        if self.spots.len() == 1 {
            return spots;
        }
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
                let place = self.spots_per_log * ln((total * self.count_factor).ceil());
                *spot = nearest_whole(crate::math::clamp(place, 0.0, last)) as u32;
            }
        });
        spots
    }
}

/// The light on some rows of cells.
pub(super) struct Band {
    lights: Vec<Light>,
    rows: Range<usize>,
    /// Each row is longer than the grid's by `reach` at both ends, so that no spot needs cutting.
    stride: usize,
    reach: usize,
}

impl Band {
    fn new(width: usize, rows: Range<usize>, reach: usize) -> Self {
        let stride = width + 2 * reach;
        Self { lights: vec![[0.0; 4]; stride * rows.len()], rows, stride, reach }
    }

    #[inline(always)]
    fn add(&mut self, spot: &Spot, [column, row]: [usize; 2], light: Light) {
        let half = spot.rows.len() / 2;
        for target in
            row.saturating_sub(half).max(self.rows.start)..(row + half + 1).min(self.rows.end)
        {
            let weights = &spot.rows[target + half - row];
            let center = (target - self.rows.start) * self.stride + self.reach + column;
            let sums = &mut self.lights[center - weights.len() / 2..][..weights.len()];
            for (sum, &weight) in sums.iter_mut().zip(weights) {
                add_weighted(sum, light, weight);
            }
        }
    }

    /// A row, counted from the band's top, without the margin that only the estimator needs.
    pub(super) fn row(&self, row: usize) -> &[Light] {
        &self.lights[row * self.stride + 2 * self.reach..(row + 1) * self.stride - 2 * self.reach]
    }

    pub(super) fn lights_mut(&mut self) -> &mut [Light] {
        &mut self.lights
    }
}
