//! What a system's clouds are made from.
//!
//! A cloud is made by stamping coarser clouds, which takes a set of branches that all shrink the
//! attractor to about a quarter or less. Three ways are tried in turn: plain division, division
//! with merging, and a chaos game. Only the last is random, and it leaves noise in the picture. It
//! is what a system with a map that does not shrink usually gets.
//!
//! The *overdraw* of a set of branches is the sum of their squared sizes: about how many times
//! they cover the attractor. The work of making a cloud grows with it.

use kurbo::Point;

use super::branch::Branch;
use super::divide::divide;
use super::merge::{Merged, TOLERANCES, divide_merging};
use super::tag::Tag;
use super::tree::Tree;
use crate::chaos::Random;

/// How far apart, in its own cells, the points that make a cloud land. Just over a half, so that
/// maps of ratio exactly ½ do not sit on the threshold.
const SPACING: f64 = 0.53;

/// Where maps overlap, small branches cover each spot many times over, and the work grows fast as
/// they are divided. So a spacing may be widened by one of these, which costs little: the errors of
/// overlapping stamps average out. They are about the powers of √2, each of which halves the points.
pub(super) const WIDENINGS: [f64; 5] = [1.0, 1.42, 2.0, 2.83, 4.0];

/// The overdraw allowed is one for this many points of budget, within the limits below. By trial.
const POINTS_PER_OVERDRAW: f64 = 1e6;
const LEAST_OVERDRAW_LIMIT: f64 = 8.0;
const MOST_OVERDRAW_LIMIT: f64 = 1e3;

/// The plain divisions to try: a widening, and how many times the allowed overdraw it may have.
/// The last gets more, since what comes after it is less exact. By trial.
const PLAIN_ATTEMPTS: [(f64, f64); 3] =
    [(WIDENINGS[0], 1.0), (WIDENINGS[1], 1.0), (WIDENINGS[2], 3.0)];

/// The same for the division with merging.
const MERGING_ATTEMPT: (f64, f64) = (WIDENINGS[1], 15.0);

/// A division aims for branches of half the spacing. It will do if those above this share of the
/// spacing carry less than this share of the measure. By trial.
const OVERSIZE: f64 = 0.65;
const MOST_OVERSIZE_WEIGHT: f64 = 0.02;

/// A chaos game has one point for this many of the budget, up to a limit on memory: about 130 MB.
const BUDGET_PER_GAME_POINT: f64 = 3.0;
const MOST_GAME_POINTS: f64 = 4e6;

/// Steps of the game that are thrown away. They are many, because its maps shrink slowly.
const SETTLING_STEPS: usize = 20_000;

/// Steps towards the measure's mean. It need not be exact: every level shrinks its error.
const MEAN_STEPS: usize = 64;

/// The mean is kept this share of the domain inside it, so that it falls into a cell.
const MEAN_MARGIN: f64 = 1e-3;

/// What the next cloud is made from.
pub(super) enum Source {
    /// The coarser clouds, through these branches, at this spacing.
    Branches { branches: Vec<Branch>, spacing: f64, are_merged: bool },
    /// These points, when the maps shrink too slowly for a few thousand branches to get small.
    ChaosGame(Vec<(Point, Tag)>),
}

impl Source {
    /// The first way that suits the system and the budget.
    pub(super) fn choose(tree: &Tree, budget: f64) -> Self {
        let overdraw_limit =
            (budget / POINTS_PER_OVERDRAW).clamp(LEAST_OVERDRAW_LIMIT, MOST_OVERDRAW_LIMIT);
        let game_points = (budget / BUDGET_PER_GAME_POINT).min(MOST_GAME_POINTS) as usize;
        Self::by_dividing(tree, overdraw_limit)
            .or_else(|| Self::by_merging(tree, overdraw_limit))
            .unwrap_or_else(|| Self::ChaosGame(chaos_game(tree, game_points)))
    }

    pub(super) fn is_merged(&self) -> bool {
        matches!(self, Self::Branches { are_merged: true, .. })
    }

    fn by_dividing(tree: &Tree, overdraw_limit: f64) -> Option<Self> {
        PLAIN_ATTEMPTS.into_iter().find_map(|(widening, allowance)| {
            let spacing = SPACING * widening;
            let branches = divide(tree, &tree.maps, largest_size(spacing), tree.domain);
            let oversize = branches.iter().filter(|branch| branch.size > OVERSIZE * spacing);
            let oversize_weight: f64 = oversize.map(|branch| branch.weight).sum();
            let will_do = oversize_weight < MOST_OVERSIZE_WEIGHT
                && overdraw(&branches) < allowance * overdraw_limit;
            will_do.then_some(Self::Branches { branches, spacing, are_merged: false })
        })
    }

    fn by_merging(tree: &Tree, overdraw_limit: f64) -> Option<Self> {
        let (widening, allowance) = MERGING_ATTEMPT;
        let spacing = SPACING * widening;
        let merge = |tolerance| {
            divide_merging(tree, &tree.maps, largest_size(spacing), tolerance, tree.domain)
        };
        let will_do = |merged: &Merged| overdraw(&merged.branches) < allowance * overdraw_limit;
        let Merged { branches, .. } = TOLERANCES.into_iter().filter_map(merge).find(will_do)?;
        Some(Self::Branches { branches, spacing, are_merged: true })
    }
}

/// The largest branch that gives `spacing` with the level below, whose cells are twice as large.
fn largest_size(spacing: f64) -> f64 {
    spacing / 2.0
}

fn overdraw(branches: &[Branch]) -> f64 {
    branches.iter().map(|branch| branch.size * branch.size).sum()
}

/// The measure's centre and mean tag: the fixed point of m ↦ Σ pᵢ·fᵢ(m), found by iterating.
pub(super) fn mean(tree: &Tree) -> (Point, Tag) {
    let inside = tree.domain.inset(-MEAN_MARGIN * tree.domain.size().min_side());
    let mut mean = (tree.domain.center(), Tag::default());
    for _ in 0..MEAN_STEPS {
        let (mut point, mut tag) = (Point::ZERO, Tag::default());
        for map in &tree.maps {
            let (image, image_tag) = map.apply(mean);
            point += image.to_vec2() * map.weight;
            tag = std::array::from_fn(|i| tag[i] + image_tag[i] * map.weight as f32);
        }
        let x = point.x.max(inside.x0).min(inside.x1);
        let y = point.y.max(inside.y0).min(inside.y1);
        mean = (Point::new(x, y), tag);
    }
    mean
}

/// The points of a walk that applies a randomly chosen map at every step: `count` and one more, so
/// never none. The seed is fixed, so a system always gives the same ones.
fn chaos_game(tree: &Tree, count: usize) -> Vec<(Point, Tag)> {
    let mut sum = 0.0;
    let running_sums = tree.maps.iter().map(|map| {
        sum += map.weight;
        sum
    });
    // Without the last, so that the last map takes whatever rounding leaves over.
    let thresholds: Vec<_> = running_sums.take(tree.maps.len() - 1).collect();
    let mut random = Random::new(0);
    let step = |&state: &(Point, Tag)| {
        let fraction = random.fraction();
        let chosen = thresholds.partition_point(|&threshold| threshold <= fraction);
        Some(tree.maps[chosen].apply(state))
    };
    std::iter::successors(Some(mean(tree)), step).skip(SETTLING_STEPS).take(count + 1).collect()
}
