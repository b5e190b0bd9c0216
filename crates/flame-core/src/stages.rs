//! Draws a flame in stages, until its error is small enough.
//!
//! Each stage doubles the samples. The picture then differs from the one before by as much as it
//! does from the converged picture, so that difference measures its [`Grain`].

use crate::darkroom::Darkroom;
use crate::grain::{Grain, TILE};
use crate::picture::Levels;
use crate::sampler::Sampler;

/// The first stage takes at least this share of the budget.
const FIRST_SHARE: f64 = 1.0 / 16.0;
/// Developing a cell takes about as long as so many samples, and no stage is shorter than that.
const SAMPLES_FOR_A_CELL: f64 = 2.5;

/// Error falls about as the samples to this power. Unfiltered grain would fall as their root.
const ERROR_EXPONENT: f64 = 0.4;

/// If the samples must grow by less than this, the last stage's grain serves for the filter.
const LEAST_FACTOR_FOR_A_STAGE: f64 = 1.8;

/// Density estimation's error is estimated once this share of the budget is spent.
const SHARE_FOR_COMPARING: f64 = 1.0 / 4.0;
/// That takes as long as many samples, so it is left out unless they must grow by more than this.
const LEAST_FACTOR_FOR_COMPARING: f64 = 3.0;
/// Both errors are estimates, so ours must seem to be no more than this share of that.
const SHARE_OF_FLAM3S: f64 = 0.8;

/// When to stop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    /// The error that is small enough.
    pub(crate) levels: f64,
    /// Whether it is also enough to beat what density estimation makes of the whole budget.
    pub(crate) settles_for_flam3s: bool,
}

/// The filtered picture. Nothing, and no sample is taken, if the budget is too small for stages.
pub(crate) fn draw(
    darkroom: &Darkroom<'_>,
    sampler: &mut Sampler<'_>,
    budget: u64,
    goal: Goal,
) -> Option<Vec<Levels>> {
    let mut share = first_share(darkroom, sampler, budget)?;
    let (size, mut enough) = (darkroom.film().pixels(), goal.levels);
    sampler.spend(share);
    let mut picture = darkroom.sharply(sampler);
    // How many times the samples so far it will take, by forecast.
    let mut factor = f64::INFINITY;
    loop {
        let compares = goal.settles_for_flam3s
            && 2.0 * share == SHARE_FOR_COMPARING
            && factor > LEAST_FACTOR_FOR_COMPARING;
        let as_flam3_would = |sampler: &Sampler<'_>, share: f64| {
            (compares && darkroom.flam3_would_blur())
                .then(|| darkroom.as_flam3_would(sampler, share.recip()))
        };
        let (half, blurred_half) = (picture, as_flam3_would(sampler, share));
        share *= 2.0;
        sampler.spend(share);
        picture = darkroom.sharply(sampler);
        let grain = Grain::between(&picture, &half, size);
        if share >= 1.0 {
            return Some(grain.filtered(&picture));
        }

        let error = grain.error_once_filtered(&picture);
        if compares && error > enough {
            let blurred = as_flam3_would(sampler, share).zip(blurred_half);
            let sharp = [&picture[..], &half];
            let blurred = blurred.as_ref().map_or(sharp, |(all, half)| [all, half]);
            let flam3s = flam3s_error(sharp, blurred, share, &grain, size[0]);
            enough = enough.max(SHARE_OF_FLAM3S * flam3s);
        }
        factor = libm::pow(error / enough, ERROR_EXPONENT.recip());
        if factor <= 1.0 {
            return Some(grain.filtered(&picture));
        } else if factor < LEAST_FACTOR_FOR_A_STAGE {
            sampler.spend(share * factor);
            return Some(grain.with_more_samples(factor).filtered(&darkroom.sharply(sampler)));
        }
    }
}

/// A power of a half, so that the last stage ends on the budget.
fn first_share(darkroom: &Darkroom<'_>, sampler: &Sampler<'_>, budget: u64) -> Option<f64> {
    let cells = darkroom.film().size().iter().product::<usize>() as f64;
    let least = (SAMPLES_FOR_A_CELL * cells / budget as f64).max(sampler.least_share());
    let shares = std::iter::successors(Some(FIRST_SHARE), |share| Some(2.0 * share));
    shares.take_while(|&share| share <= 0.25).find(|&share| share >= least)
}

/// The error that density estimation would leave with the whole budget. Each pair has a picture of
/// the samples so far, which are a `share` of the budget, and one of half of them.
fn flam3s_error(
    sharp: [&[Levels]; 2],
    blurred: [&[Levels]; 2],
    share: f64,
    grain: &Grain,
    width: usize,
) -> f64 {
    let (mut blur, mut grain_left, mut are_dense) = (0, 0, Vec::new());
    for row in 0..sharp[0].len() / width {
        if row % TILE == 0 {
            are_dense = grain.dense_columns(sharp[0], row / TILE);
        }
        let [[sharp, sharp_half], [blurred, blurred_half]] =
            [sharp, blurred].map(|pair| pair.map(|picture| &picture[row * width..][..width]));
        let pixels =
            sharp.iter().zip(sharp_half).zip(blurred.iter().zip(blurred_half)).zip(&are_dense);
        simd::vectorized!(for ((sharp, blurred), &is_dense) in pixels {
            let (of_blur, of_grain) = squares_at([*sharp.0, *sharp.1], [*blurred.0, *blurred.1]);
            // Where samples are few, it is the sharp picture that is wrong.
            blur += i64::from(if is_dense { of_blur } else { 0 });
            grain_left += i64::from(of_grain);
        });
    }
    Grain::mean_over(blur.max(0) as f64 + grain_left as f64 * share, sharp[0])
}

/// What one pixel adds to the squares of the blur, and of the grain that the blur leaves.
#[inline(always)]
fn squares_at(
    [sharp, sharp_half]: [Levels; 2],
    [blurred, blurred_half]: [Levels; 2],
) -> (i32, i32) {
    let (mut blur, mut grain) = (0, 0);
    for channel in 0..sharp.len() {
        let level = |pixel| ((u32::from_le_bytes(pixel) >> (8 * channel)) & 0xff) as i32;
        // What blurring changes is detail and grain. Only the grain differs between the two.
        let change = level(blurred) - level(sharp);
        let its_grain = change - (level(blurred_half) - level(sharp_half));
        blur += change.pow(2) - its_grain.pow(2);
        grain += (level(blurred) - level(blurred_half)).pow(2);
    }
    (blur, grain)
}
