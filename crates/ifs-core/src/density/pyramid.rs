//! The pyramid: a cloud of one attractor for each level up to the *top*, which is the finest.
//!
//! It grows on demand, and forecasts what levels that it does not have yet would cost.

use std::sync::Arc;

use kurbo::Affine;

use super::branch::Branch;
use super::cloud::Cloud;
use super::game::{self, LEAST_TOP_OF_A_GAME, PLAYING_WORK};
use super::gather::{Grid, cloud_of};
use super::level::{level_for, resolution};
use super::recipe::{GATHERING_WORK, SPACING, growth};
use super::scatter::{MOMENTS, MOMENTS_AND_TAG, Stamp};
use super::seed::Seed;
use super::stock::{Order, Stock};
use super::tree::Tree;

/// Every pyramid has this level: enough to tell how fast its clouds grow.
pub(super) const LEAST_TOP: usize = 12;

/// No pyramid goes beyond this level, at which an `f32` still places a point within its cell.
const HIGHEST_TOP: usize = 30;

pub(super) struct Pyramid {
    order: Order,
    /// It may have clouds above the top. Those count as unmade, so that a plan is the same whatever
    /// was drawn before.
    stock: Stock,
    top: usize,
    /// The most points that a cloud may have.
    most_points: f64,
    /// All the work that has gone into it.
    pub work: f64,
}

impl Pyramid {
    /// The levels up to [`LEAST_TOP`].
    pub(super) fn new(order: Order, most_points: f64) -> Self {
        let stock = Stock::for_order(&order);
        let mut pyramid = Self { order, stock, top: 0, most_points, work: 0.0 };
        if pyramid.stock.clouds.is_empty() {
            pyramid.stock.clouds = pyramid.first_clouds().into_iter().map(Arc::new).collect();
        }
        pyramid.grow_to(if pyramid.is_played() { LEAST_TOP_OF_A_GAME } else { LEAST_TOP });
        pyramid
    }

    /// Lets later pictures of the same figure use its clouds.
    pub(super) fn share(&self) {
        self.stock.keep(&self.order);
    }

    pub(super) fn tree(&self) -> &Tree {
        &self.order.tree
    }

    pub(super) fn cloud(&self, level: usize) -> &Cloud {
        &self.stock.clouds[level]
    }

    /// Whether its clouds come from a chaos game.
    pub(super) fn is_played(&self) -> bool {
        self.stock.recipe.is_unstable
    }

    pub(super) fn is_tagged(&self) -> bool {
        self.order.is_tagged
    }

    /// Whether it takes several steps to make a level, as it does where maps shrink slowly.
    pub(super) fn grows_slowly(&self) -> bool {
        self.stock.recipe.steps > 1
    }

    pub(super) fn top(&self) -> usize {
        self.top
    }

    pub(super) fn grow_to(&mut self, top: usize) {
        while self.top < top {
            self.work += self.work_to_reach_next();
            if self.stock.clouds.len() == self.top + 1 {
                self.stock.clouds.push(Arc::new(self.next_cloud()));
            }
            self.top += 1;
        }
    }

    /// The points in a level's cloud. Above the top, it is a forecast.
    pub(super) fn points(&self, level: usize) -> f64 {
        let (top, count) = (self.top(), |level: usize| self.cloud(level).points as f64);
        if level <= top {
            return count(level);
        }
        // From 1 for a single point to 2 for a solid.
        let ratio = (count(top) / count(top - 2).max(1.0)).sqrt().clamp(1.0, 2.0);
        (top..level).fold(count(top), |points, _| points * ratio)
    }

    /// The highest level that it may have, by forecast.
    pub(super) fn highest_level(&self) -> usize {
        let fitting = (self.top() + 1..=HIGHEST_TOP)
            .take_while(|&level| self.points(level) <= self.most_points);
        fitting.last().unwrap_or(self.top())
    }

    /// A forecast of the work of growing to a level.
    pub(super) fn work_to_reach(&self, top: usize) -> f64 {
        let of_level = |level: usize| {
            if self.is_played() {
                return PLAYING_WORK * game::points_at(level) as f64;
            }
            let source = |branch: &Branch| source_level(branch, resolution(level)).min(level - 1);
            let plotted: f64 =
                self.stock.recipe.branches.iter().map(|branch| self.points(source(branch))).sum();
            self.stock.recipe.steps as f64 * (plotted + GATHERING_WORK * self.points(level))
        };
        (self.top() + 1..=top).map(of_level).sum()
    }

    fn first_clouds(&self) -> Vec<Cloud> {
        if self.is_played() {
            vec![game::cloud_at(self.tree(), 0, self.is_tagged())]
        } else if self.stock.recipe.is_slow {
            self.planted(&Seed::chaos_game(self.tree()))
        } else {
            self.planted(&Seed::mean(self.tree()))
        }
    }

    /// Makes the seed's level from its points, and each level below from the one above.
    fn planted(&self, Seed { points, level }: &Seed) -> Vec<Cloud> {
        let mass = (points.len() as f32).recip();
        let grids = Grid::with_rings(self.tree(), resolution(*level), *level);
        let mut clouds = vec![cloud_of(&grids, |grid| {
            grid.gather::<MOMENTS_AND_TAG>(|patch| {
                points
                    .iter()
                    .for_each(|&(point, tag)| patch.add_point(grid.to_cells * point, mass, tag));
            })
        })];
        for level in (0..*level).rev() {
            let finer = [(&clouds[clouds.len() - 1], &Branch::whole(Affine::IDENTITY))];
            clouds.push(self.stamped(&finer, resolution(level), level));
        }
        clouds.reverse();
        clouds
    }

    /// The cloud of the level above the top.
    fn next_cloud(&self) -> Cloud {
        let (top, steps) = (self.top(), self.stock.recipe.steps);
        if self.is_played() {
            return game::cloud_at(self.tree(), top + 1, self.is_tagged());
        }
        let mut fineness = resolution(top);
        let mut take_step = |finest: &Cloud, step: usize| {
            fineness *= growth(steps);
            let source = |branch| {
                self.stock.clouds.get(source_level(branch, fineness)).map_or(finest, Arc::as_ref)
            };
            let stamps: Vec<_> =
                self.stock.recipe.branches.iter().map(|branch| (source(branch), branch)).collect();
            self.stamped(&stamps, fineness, top * steps + step)
        };
        let first = take_step(self.cloud(top), 1);
        (2..=steps).fold(first, |latest, step| take_step(&latest, step))
    }

    fn work_to_reach_next(&self) -> f64 {
        if self.top() < LEAST_TOP { 0.0 } else { self.work_to_reach(self.top() + 1) }
    }

    /// The `number`th cloud: the sum of other clouds, each drawn through a branch.
    fn stamped(&self, terms: &[(&Cloud, &Branch)], resolution: f64, number: usize) -> Cloud {
        cloud_of(&Grid::with_rings(self.tree(), resolution, number), |grid| {
            let stamps: Vec<_> = terms
                .iter()
                .map(|(cloud, branch)| Stamp::new(cloud, branch, grid.to_cells))
                .collect();
            if self.is_tagged() {
                grid.gather::<MOMENTS_AND_TAG>(|patch| patch.draw(&stamps))
            } else {
                grid.gather::<MOMENTS>(|patch| patch.draw(&stamps))
            }
        })
    }
}

/// The level that a branch should be drawn with, into a grid of this resolution.
fn source_level(branch: &Branch, resolution: f64) -> usize {
    level_for(branch.effective_size() * resolution / SPACING)
}
