//! The points that hop.

use std::ops::Range;

use ifs_core::Random;

use super::deal::{Dealer, deal_pack};
use super::kernel::{Kernel, random_bits};
use super::points::{MOST_POINTS, Points};
use super::rules::Rules;
use crate::math::Dice;
use crate::variation::formula::Fate;

/// A point this far away is lost, and replaced.
const TOO_FAR: f32 = 1e10;

/// Up to [`MOST_POINTS`] points that play the chaos game in step.
pub(crate) struct Swarm {
    size: usize,
    points: Box<Points>,
    /// The points as they were dealt, and then as they are seen.
    copy: Box<Points>,
    scratch: Box<Points>,
    /// What one final map hands to the next, if there are several.
    between_lenses: Option<Box<Points>>,
    /// For each map, the points that took it last. Empty before the first step.
    took: Vec<Range<usize>>,
    /// The points that the last step lost.
    lost: Vec<usize>,
    dealer: Dealer,
    random: Random,
}

/// The samples of one step, with y down. One that is not to be shown has NaN for its x.
pub(crate) struct Samples<'a> {
    pub(crate) x: &'a [f32],
    pub(crate) y: &'a [f32],
    pub(crate) color: &'a [f32],
    /// How many of them count: those that were not lost, shown or not.
    pub(crate) valid: usize,
}

impl Swarm {
    /// Points at random in the square from −1 to 1.
    pub(crate) fn new(size: usize, seed: u64) -> Self {
        assert!((simd::LANES..=MOST_POINTS).contains(&size));
        let (mut points, mut random) = (Points::boxed(), Random::new(seed));
        points.color.fill_with(|| random.fraction() as f32);
        Self {
            size,
            points,
            copy: Points::boxed(),
            scratch: Points::boxed(),
            between_lenses: None,
            took: Vec::new(),
            lost: (0..size).collect(),
            dealer: Dealer::default(),
            random,
        }
    }

    /// Lets the points find their way onto the flame.
    pub(crate) fn settle(&mut self, rules: &Rules, steps: u32) {
        (0..steps).for_each(|_| self.hop(rules));
    }

    /// Moves every point once, and returns what is seen of them.
    pub(crate) fn step(&mut self, rules: &Rules) -> Samples<'_> {
        self.hop(rules);
        let hides_some =
            rules.alphas.is_some() || rules.kernels.iter().any(|kernel| kernel.visibility < 1.0);
        let seen = if hides_some || rules.is_in_space || !rules.final_kernels.is_empty() {
            self.look_through_final_maps(rules);
            if rules.is_in_space {
                self.project(rules);
            }
            self.hide(rules);
            rules.alphas.iter().for_each(|alphas| self.hide_by_color(alphas));
            &self.copy
        } else {
            &self.points
        };
        let size = self.size;
        let valid = size - self.lost.len();
        Samples { x: &seen.x[..size], y: &seen.y[..size], color: &seen.color[..size], valid }
    }

    fn hop(&mut self, rules: &Rules) {
        let Self { points, copy, scratch, took, dealer, random, .. } = self;
        for index in self.lost.drain(..) {
            points.x[index] = (2.0 * random.fraction() - 1.0) as f32;
            points.y[index] = (2.0 * random.fraction() - 1.0) as f32;
            points.z[index] = 0.0;
            // A variation may have made its colour of a place that is not a number.
            points.color[index] =
                if points.color[index].is_nan() { 0.0 } else { points.color[index] };
        }

        if !took.is_empty() && took.len() == rules.odds_after.len() {
            took.iter()
                .zip(&rules.odds_after)
                .for_each(|(pool, odds)| dealer.cut(pool, odds, random));
            dealer.deal(points, copy, rules.is_in_space, took);
        } else {
            took.resize(rules.kernels.len(), 0..0);
            deal_pack(self.size, &rules.odds, random, [points, copy], rules.is_in_space, took);
            std::mem::swap(points, copy);
        }

        // In rising order, so that each map mends the points that the one before spoilt.
        for (kernel, range) in
            rules.kernels.iter().zip(took).filter(|(_, range)| range.start < range.end)
        {
            if rules.is_in_space {
                points.fate[range.clone()].fill(Fate::Shown);
            }
            kernel.apply(range, copy, points, scratch, random);
        }
        self.note_the_lost(rules);
    }

    fn note_the_lost(&mut self, rules: &Rules) {
        let (x, y) = (&mut self.points.x[..self.size], &self.points.y[..self.size]);
        if rules.is_in_space {
            // A height may run away while the place does not, and need not be seen at all.
            simd::vectorized!(for z in &mut self.points.z[..self.size] {
                *z = if z.abs() <= TOO_FAR { *z } else { 0.0 };
            });
        }
        let kept = simd::vectorized!(
            x.iter().zip(y).map(|(&x, &y)| u32::from(is_near(x, y))).sum::<u32>()
        );
        if kept as usize != self.size {
            self.lost.extend((0..self.size).filter(|&index| !is_near(x[index], y[index])));
            self.lost.iter().for_each(|&index| x[index] = f32::NAN);
        }
    }

    /// Fills `copy` with the points as they are plotted.
    fn look_through_final_maps(&mut self, rules: &Rules) {
        let Self { size, points, copy, scratch, between_lenses, random, .. } = self;
        let Some((first, rest)) = rules.final_kernels.split_first() else {
            return copy.copy_from(points, *size, rules.is_in_space);
        };
        look_through(first, *size, points, [copy, scratch], rules, random);
        for kernel in rest {
            let before = between_lenses.get_or_insert_with(Points::boxed);
            std::mem::swap(before, copy);
            look_through(kernel, *size, before, [copy, scratch], rules, random);
        }
        self.lost.iter().for_each(|&index| copy.x[index] = f32::NAN);
    }

    /// Hides the points that a variation hid, and brings the others into the plane.
    fn project(&mut self, rules: &Rules) {
        let Points { x, fate, .. } = &mut *self.copy;
        simd::vectorized!(for (x, &fate) in x[..self.size].iter_mut().zip(&*fate) {
            *x = if fate == Fate::Shown { *x } else { f32::NAN };
        });
        if let Some(projection) = &rules.projection {
            projection.apply(&mut self.copy, self.size, random_bits(&mut self.random));
        }
    }

    fn hide_by_color(&mut self, alphas: &[f32]) {
        let (seed, Points { x, color, .. }) = (random_bits(&mut self.random), &mut *self.copy);
        for (index, (x, color)) in x[..self.size].iter_mut().zip(color.iter()).enumerate() {
            let entry = ((color * alphas.len() as f32) as usize).min(alphas.len() - 1);
            if Dice::new(seed, index).fraction() >= alphas[entry] {
                *x = f32::NAN;
            }
        }
    }

    /// Hides a share of the points of each map that is not fully visible.
    fn hide(&mut self, rules: &Rules) {
        for (kernel, range) in rules.kernels.iter().zip(&self.took) {
            if kernel.visibility < 1.0 {
                let (seed, visibility) = (random_bits(&mut self.random), kernel.visibility);
                let xs = &mut self.copy.x[range.clone()];
                simd::vectorized!(for (index, x) in xs.iter_mut().enumerate() {
                    *x = if Dice::new(seed, index).fraction() < visibility { *x } else { f32::NAN };
                });
            }
        }
    }
}

/// Fills `seen` with the first `size` points, of which the lens has moved its share.
fn look_through(
    lens: &Kernel,
    size: usize,
    points: &Points,
    [seen, scratch]: [&mut Points; 2],
    rules: &Rules,
    random: &mut Random,
) {
    if rules.is_in_space {
        seen.fate[..size].copy_from_slice(&points.fate[..size]);
    }
    lens.apply(&(0..size), points, seen, scratch, random);
    if lens.visibility < 1.0 {
        let seed = random_bits(random);
        for index in (0..size).filter(|&index| Dice::new(seed, index).fraction() >= lens.visibility)
        {
            seen.set(index, points.get(index));
        }
    }
}

#[inline(always)]
fn is_near(x: f32, y: f32) -> bool {
    (x.abs() <= TOO_FAR) & (y.abs() <= TOO_FAR)
}
