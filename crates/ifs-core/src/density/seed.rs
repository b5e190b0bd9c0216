//! The *seed*: points for the first cloud. Every step after it shrinks the seed's error, so one
//! point will do unless the recipe is slow.

use kurbo::Point;

use super::tag::Tag;
use super::tree::Tree;
use crate::chaos::Random;

/// Steps towards the measure's mean. It need not be exact.
const MEAN_STEPS: usize = 64;

/// The points of a chaos game, and the level that they are enough for: some fifty to a cell.
const GAME_POINTS: usize = 200_000;
const GAME_LEVEL: usize = 12;

/// Steps of the game that are thrown away. They are many, because its maps shrink slowly.
const SETTLING_STEPS: usize = 20_000;

pub(super) struct Seed {
    /// They share the mass equally.
    pub points: Vec<(Point, Tag)>,
    pub level: usize,
}

impl Seed {
    /// The measure's centre and mean tag: the fixed point of m ↦ Σ pᵢ·fᵢ(m), found by iterating.
    pub(super) fn mean(tree: &Tree) -> Self {
        let domain = tree.domain;
        let mut mean = (domain.center(), Tag::default());
        for _ in 0..MEAN_STEPS {
            let (mut point, mut tag) = (Point::ZERO, Tag::default());
            for map in &tree.maps {
                let (image, image_tag) = map.apply(mean);
                point += image.to_vec2() * map.weight;
                tag = std::array::from_fn(|i| tag[i] + image_tag[i] * map.weight as f32);
            }
            // Under a map that stretches, the true mean may be far out, or not exist.
            let x = point.x.max(domain.x0).min(domain.x1);
            let y = point.y.max(domain.y0).min(domain.y1);
            mean = (Point::new(x, y), tag);
        }
        Self { points: vec![mean], level: 0 }
    }

    pub(super) fn chaos_game(tree: &Tree) -> Self {
        Self { points: walk(tree, 0).take(GAME_POINTS).collect(), level: GAME_LEVEL }
    }
}

/// The chaos game: a walk that applies a randomly chosen map at every step. A system and a `seed`
/// always give the same one.
pub(super) fn walk(tree: &Tree, seed: u64) -> impl Iterator<Item = (Point, Tag)> {
    let mut sum = 0.0;
    let running_sums = tree.maps.iter().map(|map| {
        sum += map.weight;
        sum
    });
    // Without the last, so that the last map takes whatever rounding leaves over.
    let thresholds: Vec<_> = running_sums.take(tree.maps.len() - 1).collect();
    let mut random = Random::new(seed);
    let step = move |&state: &(Point, Tag)| {
        let fraction = random.fraction();
        let chosen = thresholds.partition_point(|&threshold| threshold <= fraction);
        Some(tree.maps[chosen].apply(state))
    };
    std::iter::successors(Seed::mean(tree).points.pop(), step).skip(SETTLING_STEPS)
}
