//! Runs one map over many points.

use std::ops::Range;
use std::sync::Arc;

use ifs_core::Random;

use super::points::{Points, in_blocks};
use crate::map::{Map, upside_down};
use crate::variation::formula::{self, Depths, Fate, Formula, Height, Settings};
use crate::variation::{Own, Stage, Variation};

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
    /// Whether its flame's points have a height and a fate.
    is_in_space: bool,
}

/// A variation in single precision.
struct Term {
    formula: &'static Formula,
    stage: Stage,
    /// Whether it is a main `linear`. That is the commonest, and needs no loop: the sums begin with it.
    is_linear: bool,
    /// The shares of x and y, and of z, that stay beside its result when it acts alone.
    shares_kept: [f32; 2],
    factor: f32,
    weight: f32,
    parameters: Vec<f32>,
    own: Option<Arc<Own>>,
}

impl Term {
    fn new(variation: &Variation) -> Self {
        let Variation { formula, stage, weight, .. } = *variation;
        let (kept, factor) = (variation.share_kept(), variation.factor());
        let shares_kept = match formula.height {
            Height::Only => [1.0, kept],
            // Of the flat variations that act alone, only those that replace the point scale its height.
            Height::Carried if stage == Stage::Pre && kept < 1.0 => [kept, kept + factor],
            Height::Carried => [kept, 1.0],
            Height::Given | Height::Heeded => [kept, kept],
        };
        Self {
            formula,
            stage,
            is_linear: stage == Stage::Main && formula.name == "linear",
            shares_kept: shares_kept.map(|share| share as f32),
            factor: factor as f32,
            weight: if formula.is_weighted { factor } else { weight } as f32,
            parameters: variation.values.iter().map(|&value| value as f32).collect(),
            own: variation.own.clone(),
        }
    }
}

/// The points that the variations are given, and the sums of their results.
struct Work<'a> {
    /// x, y and z. In a flat flame z is empty, as are the fates.
    given: [&'a mut [f32]; 3],
    sums: [&'a mut [f32]; 3],
    color: &'a mut [f32],
    fate: &'a mut [Fate],
}

impl Work<'_> {
    /// Begins the sums with these shares of x and y, and of z.
    fn begin_sums(&mut self, [across, up]: [f32; 2]) {
        for ((values, sums), share) in
            self.given.iter().zip(&mut self.sums).zip([across, across, up])
        {
            if share == 0.0 {
                sums.fill(0.0);
            } else {
                simd::vectorized!(
                    sums.iter_mut().zip(&**values).for_each(|(sum, value)| *sum = share * value)
                );
            }
        }
    }

    /// The sums become the points that are given.
    fn pass_on(&mut self) {
        std::mem::swap(&mut self.given, &mut self.sums);
    }
}

impl Kernel {
    pub(super) fn new(map: &Map, is_in_space: bool) -> Self {
        let single = |transform| upside_down(transform).as_coeffs().map(|number| number as f32);
        let matters = |each: &&Variation| is_in_space || !each.is_only_height();
        let mut terms: Vec<_> = map.variations.iter().filter(matters).map(Term::new).collect();
        terms.retain(|term| term.weight.abs().min(term.factor.abs()) > NUDGE);
        // As in Apophysis, `flatten` is the first of its stage.
        terms.sort_by_key(|term| (term.stage, term.formula.name != "flatten"));
        Self {
            affine: single(map.affine.transform()),
            terms,
            post: (map.post != kurbo::Affine::IDENTITY).then(|| single(map.post)),
            recolor: [(1.0 - map.color_speed) as f32, (map.color_speed * map.color) as f32 + NUDGE],
            visibility: map.visibility as f32,
            is_in_space,
        }
    }

    /// Writes the images of `from[points]` to the same range of `to`, and may spoil the few points
    /// after it. A point's fate is left as it is in `to`, unless a variation changes it.
    pub(super) fn apply(
        &self,
        points: &Range<usize>,
        from: &Points,
        to: &mut Points,
        scratch: &mut Points,
        random: &mut Random,
    ) {
        let range = in_blocks(points);
        let deep = if self.is_in_space { range.clone() } else { 0..0 };
        let mut work = Work {
            given: [
                &mut scratch.x[..range.len()],
                &mut scratch.y[..range.len()],
                &mut scratch.z[..deep.len()],
            ],
            sums: [&mut to.x[range.clone()], &mut to.y[range.clone()], &mut to.z[deep.clone()]],
            color: &mut to.color[range.clone()],
            fate: &mut to.fate[deep.clone()],
        };
        // Each step but the last passes its sums on, and the last must leave them in `to`.
        let alone = self.terms.iter().filter(|term| term.stage != Stage::Main).count();
        if (alone + usize::from(self.is_affine()) + usize::from(self.post.is_some())) % 2 == 1 {
            work.pass_on();
        }
        let [x, y, z] = &mut work.given;
        simd::vectorized!({
            transform(self.affine, [&from.x[range.clone()], &from.y[range.clone()]], x, y);
            recolor(self.recolor, &from.color[range.clone()], work.color);
            z.iter_mut().zip(&from.z[deep]).for_each(|(z, from)| *z = unless_tiny(*from));
        });
        self.vary(&mut work, random);
        if let Some(post) = self.post {
            work.pass_on();
            let ([x, y, z], [sum_x, sum_y, sum_z]) = (&work.given, &mut work.sums);
            simd::vectorized!(transform(post, [x, y], sum_x, sum_y));
            sum_z.copy_from_slice(z);
        }
        if self.is_in_space {
            replace_where_due(points.clone(), to);
        }
    }

    /// Whether its variations leave every point where it is.
    fn is_affine(&self) -> bool {
        matches!(self.terms[..], [Term { is_linear: true, factor: 1.0, .. }])
    }

    fn vary(&self, work: &mut Work<'_>, random: &mut Random) {
        if self.is_affine() {
            work.pass_on();
            return skip_seed(random);
        }
        let terms = |stage| self.terms.iter().filter(move |term| term.stage == stage);
        for term in terms(Stage::Pre) {
            work.begin_sums(term.shares_kept);
            self.add(term, work, random);
            work.pass_on();
        }
        let carriers = terms(Stage::Main).filter(|term| term.formula.height == Height::Carried);
        let linear = terms(Stage::Main).filter(|term| term.is_linear);
        work.begin_sums([
            linear.map(|term| term.factor).sum(),
            carriers.map(|term| term.factor).sum(),
        ]);
        for term in terms(Stage::Main) {
            if term.is_linear { skip_seed(random) } else { self.add(term, work, random) }
        }
        for term in terms(Stage::Post) {
            work.pass_on();
            work.begin_sums(term.shares_kept);
            self.add(term, work, random);
        }
    }

    fn add(&self, term: &Term, work: &mut Work<'_>, random: &mut Random) {
        let Term { factor, weight, ref parameters, formula, .. } = *term;
        let (affine, seed, own) = (self.affine, random_bits(random), term.own.as_deref());
        let settings = Settings { factor, weight, parameters, affine, seed, own };
        let Work { given: [x, y, z], sums: [sum_x, sum_y, sum_z], color, fate } = work;
        let points = formula::Points { x, y, sum_x, sum_y };
        match (formula.add_in_space.filter(|_| self.is_in_space), formula.add) {
            (Some(add), _) => add(&settings, points, Depths { z, sum_z, color, fate }),
            (None, Some(add)) => add(&settings, points),
            (None, None) => unreachable!("a variation with no flat loop puts its flame in space"),
        }
    }
}

/// `linear` needs no seed, but a flame's grain depends on every variation having drawn one.
fn skip_seed(random: &mut Random) {
    random_bits(random);
}

/// A height must be able to stay exactly 0, so it cannot be nudged.
#[inline(always)]
fn unless_tiny(z: f32) -> f32 {
    if z.abs() < NUDGE { 0.0 } else { z }
}

/// Each point that is to be replaced becomes the last one that is not. With none, it is hidden.
fn replace_where_due(range: Range<usize>, points: &mut Points) {
    let fates = &points.fate[range.clone()];
    if !fates.iter().fold(false, |any, &fate| any | (fate == Fate::Replaced)) {
        return;
    }
    let mut last = range.clone().rfind(|&index| points.fate[index] == Fate::Shown);
    for index in range {
        match (points.fate[index], last) {
            (Fate::Replaced, Some(last)) => points.set(index, points.get(last)),
            (Fate::Shown, _) => last = Some(index),
            _ => {}
        }
    }
}

pub(super) fn random_bits(random: &mut Random) -> u32 {
    (random.fraction() * (1u64 << 32) as f64) as u32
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
