//! What tone needs to know of a whole picture's masses.

use rayon::prelude::*;

use super::bands::{Band, Bands};

/// Keeps the arithmetic finite for an empty picture.
const LEAST_SUM: f64 = 1e-30;

/// Pixels that are summed side by side: the `f32`s in a 512-bit vector.
const LANES: usize = 16;

/// A thread takes at least this many pairs of rows to sum, so that it is worth waking.
const LEAST_ROW_PAIRS_PER_TASK: usize = 32;

/// A tail is wholly long below the first of these powers, and not at all above the second. By trial.
const TAIL_POWERS: (f64, f64) = (10.0, 20.0);

/// What is left out of a long tail, as a share of the mean mass of all the picture's pixels. By trial.
const TAIL_FLOOR: f64 = 0.03;

/// Sums of powers of the pixels' masses m. They describe the lit pixels without a threshold for
/// being lit, which would make tone jump as pixels crossed it.
pub(super) struct PowerSums {
    /// Σm.
    masses: f64,
    /// Σ√m.
    roots: f64,
    /// Σ⁴√m.
    fourth_roots: f64,
    /// Σ√m over blocks of 2 × 2 pixels: the mean of that sum at both horizontal offsets.
    block_roots: f64,
}

impl PowerSums {
    /// The sums for a picture of this many pixels, of a system with
    /// this [`tail_power`](ifs_core::System::tail_power).
    ///
    /// A long *tail* lights countless pixels far too faintly to see, and the typical mass would
    /// depend on how many of them the sampler happened to reach. So they are left out.
    pub(super) fn without_tail(bands: &Bands, tail_power: f64, pixels: f64) -> Self {
        let (long, short) = TAIL_POWERS;
        let share = TAIL_FLOOR * ((short - tail_power) / (short - long)).clamp(0.0, 1.0);
        let sums = Self::of(bands.iter(), 0.0);
        if share > 0.0 {
            Self::of(bands.iter(), (share * sums.masses / pixels) as f32)
        } else {
            sums
        }
    }

    /// Sums in a fixed order, whatever the number of threads. Bands must meet at even rows.
    /// `floor` is taken off every mass first.
    pub(super) fn of<'a>(bands: impl Iterator<Item = Band<'a>>, floor: f32) -> Self {
        let mut parts = Vec::new();
        for band in bands {
            let rows = band.area.rows();
            let masses = |y: usize| if rows.contains(&y) { band.masses(y) } else { &[] };
            let pairs = (rows.start / 2..rows.end.div_ceil(2)).into_par_iter();
            let of_pair = |pair| Self::of_two_rows(masses(2 * pair), masses(2 * pair + 1), floor);
            parts.par_extend(pairs.with_min_len(LEAST_ROW_PAIRS_PER_TASK).map(of_pair));
        }
        let total = |field: fn(&Self) -> f64| parts.iter().map(field).sum::<f64>().max(LEAST_SUM);
        Self {
            masses: total(|part| part.masses),
            roots: total(|part| part.roots),
            fourth_roots: total(|part| part.fourth_roots),
            block_roots: total(|part| part.block_roots),
        }
    }

    /// At the top or the foot of a figure, one of the rows may be empty.
    fn of_two_rows(above: &[f32], below: &[f32], floor: f32) -> Self {
        let width = above.len().max(below.len());
        let mut sums = [[0f32; LANES]; 4];
        // One more than the lanes, for the last block's right half; zeros beyond the row's end.
        let padded = |row: &[f32], start: usize| -> [f32; LANES + 1] {
            match row.get(start..start + LANES + 1).and_then(|values| values.try_into().ok()) {
                Some(values) => values,
                None => std::array::from_fn(|i| row.get(start + i).copied().unwrap_or(0.0)),
            }
        };
        simd::vectorized!(for start in (0..width).step_by(LANES) {
            let [masses, roots, fourth_roots, block_roots] = &mut sums;
            let (mut above, mut below) = (padded(above, start), padded(below, start));
            for lane in 0..=LANES {
                above[lane] = (above[lane] - floor).max(0.0);
                below[lane] = (below[lane] - floor).max(0.0);
            }
            for lane in 0..LANES {
                let (root_above, root_below) = (above[lane].sqrt(), below[lane].sqrt());
                let block = above[lane] + above[lane + 1] + below[lane] + below[lane + 1];
                masses[lane] += above[lane] + below[lane];
                roots[lane] += root_above + root_below;
                fourth_roots[lane] += root_above.sqrt() + root_below.sqrt();
                block_roots[lane] += 0.5 * block.sqrt();
            }
        });
        let [masses, roots, fourth_roots, block_roots] =
            sums.map(|lanes| lanes.into_iter().map(f64::from).sum::<f64>());
        Self { masses, roots, fourth_roots, block_roots }
    }

    /// One over the typical mass, (Σ√m / Σ⁴√m)⁴. That is a mean of the masses in which empty pixels
    /// count for nothing and a few dense ones for little. If all lit pixels are equal, it is theirs.
    pub(super) fn per_typical_mass(&self) -> f64 {
        square(square(self.fourth_roots / self.roots))
    }

    /// (Σm / Σ√m)², a mean that leans to the dense pixels, over the typical mass. It is 1 if all
    /// lit pixels are equal, and more otherwise.
    pub(super) fn unevenness(&self) -> f64 {
        square(self.masses / self.roots) * self.per_typical_mass()
    }

    /// What share of the lit area is left when pixels are halved: 1 for a solid, ½ for a line. It
    /// is a smooth form of box counting: a figure of dimension D gives 2^(D − 2).
    pub(super) fn coverage_ratio(&self) -> f64 {
        const OF_A_LINE: f64 = 0.5;
        const OF_A_SOLID: f64 = 1.0;
        square(self.roots / (2.0 * self.block_roots)).clamp(OF_A_LINE, OF_A_SOLID)
    }
}

pub(super) fn square(value: f64) -> f64 {
    value * value
}
