//! Runs one map over many points.

use std::ops::Range;

use ifs_core::Random;

use super::points::{Points, in_blocks};
use crate::map::{Map, upside_down};
use crate::variation::formula::{self, Formula, Settings};
use crate::variation::{Stage, Variation};

/// Added where a number could otherwise dwindle towards zero, since processors are slow there.
const NUDGE: f32 = 1e-15;

/// A map in single precision, with y down.
pub(super) struct Kernel {
    affine: [f32; 6],
    /// In the order of their stages.
    terms: Vec<Term>,
    post: Option<[f32; 6]>,
    /// A colour is multiplied by the first, and the second is added.
    recolor: [f32; 2],
    pub(super) visibility: f32,
}

/// A variation in single precision.
struct Term {
    formula: &'static Formula,
    stage: Stage,
    share_kept: f32,
    weight: f32,
    parameters: Vec<f32>,
}

impl Term {
    fn new(variation: &Variation) -> Self {
        Self {
            formula: variation.formula,
            stage: variation.stage,
            share_kept: variation.share_kept() as f32,
            weight: (variation.weight * variation.presence) as f32,
            parameters: variation.values.iter().map(|&value| value as f32).collect(),
        }
    }
}

impl Kernel {
    pub(super) fn new(map: &Map) -> Self {
        let single = |transform| upside_down(transform).as_coeffs().map(|number| number as f32);
        let mut terms: Vec<_> = map.variations.iter().map(Term::new).collect();
        terms.retain(|term| term.weight.abs() > NUDGE);
        terms.sort_by_key(|term| term.stage);
        Self {
            affine: single(map.affine.transform()),
            terms,
            post: (map.post != kurbo::Affine::IDENTITY).then(|| single(map.post)),
            recolor: [(1.0 - map.color_speed) as f32, (map.color_speed * map.color) as f32 + NUDGE],
            visibility: map.visibility as f32,
        }
    }

    /// Writes the images of `from[range]` to the same range of `to`, and may spoil the few points
    /// after it. `scratch` holds what the variations are given.
    pub(super) fn apply(
        &self,
        range: &Range<usize>,
        from: &Points,
        to: &mut Points,
        scratch: &mut Points,
        random: &mut Random,
    ) {
        let range = in_blocks(range);
        let (x, y) = (&mut scratch.x[..range.len()], &mut scratch.y[..range.len()]);
        let (sum_x, sum_y) = (&mut to.x[range.clone()], &mut to.y[range.clone()]);

        simd::vectorized!({
            transform(self.affine, [&from.x[range.clone()], &from.y[range.clone()]], x, y);
            recolor(self.recolor, &from.color[range.clone()], &mut to.color[range.clone()]);
        });
        let mut add = |term: &Term, [x, y]: [&[f32]; 2], [sum_x, sum_y]: [&mut [f32]; 2]| {
            let seed = random_bits(random);
            let Term { weight, ref parameters, .. } = *term;
            let settings = Settings { weight, parameters, affine: self.affine, seed };
            (term.formula.add)(&settings, formula::Points { x, y, sum_x, sum_y });
        };
        let terms = |stage| self.terms.iter().filter(move |term| term.stage == stage);

        for term in terms(Stage::Pre) {
            begin_sum(term, [x, y], [sum_x, sum_y]);
            add(term, [x, y], [sum_x, sum_y]);
            copy([sum_x, sum_y], [x, y]);
        }
        sum_x.fill(0.0);
        sum_y.fill(0.0);
        for term in terms(Stage::Main) {
            add(term, [x, y], [sum_x, sum_y]);
        }
        for term in terms(Stage::Post) {
            copy([sum_x, sum_y], [x, y]);
            begin_sum(term, [x, y], [sum_x, sum_y]);
            add(term, [x, y], [sum_x, sum_y]);
        }
        if let Some(post) = self.post {
            copy([sum_x, sum_y], [x, y]);
            simd::vectorized!(transform(post, [x, y], sum_x, sum_y));
        }
    }
}

pub(super) fn random_bits(random: &mut Random) -> u32 {
    (random.fraction() * (1u64 << 32) as f64) as u32
}

/// Prepares the sums for a variation that acts alone.
fn begin_sum(term: &Term, points: [&[f32]; 2], sums: [&mut [f32]; 2]) {
    for (values, sums) in points.into_iter().zip(sums) {
        sums.iter_mut().zip(values).for_each(|(sum, value)| *sum = term.share_kept * value);
    }
}

fn copy(from: [&[f32]; 2], to: [&mut [f32]; 2]) {
    from.into_iter().zip(to).for_each(|(from, to)| to.copy_from_slice(from));
}

#[inline(always)]
fn transform(
    [a, b, c, d, e, f]: [f32; 6],
    [x, y]: [&[f32]; 2],
    to_x: &mut [f32],
    to_y: &mut [f32],
) {
    let (e, f) = (e + NUDGE, f + NUDGE);
    for (((x, y), to_x), to_y) in x.iter().zip(y).zip(to_x).zip(to_y) {
        *to_x = a * x + c * y + e;
        *to_y = b * x + d * y + f;
    }
}

#[inline(always)]
fn recolor([kept, added]: [f32; 2], from: &[f32], to: &mut [f32]) {
    for (from, to) in from.iter().zip(to) {
        *to = kept * from + added;
    }
}
