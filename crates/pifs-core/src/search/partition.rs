//! Cutting a plane into blocks. A block is split in four if the error that this takes away is worth
//! the bits of the extra maps.

use std::cell::OnceCell;

use rayon::prelude::*;

use super::pool::{Pool, Pyramid};
use crate::map::{Block, CONTRAST_STEPS, MOST_CONTRAST, Map, SMALLEST_SIDE, mean_step, oriented};
use crate::plane::Plane;

/// About the bits that a flat block takes in a file, and the further ones for a source.
const BITS_OF_A_BLOCK: f32 = 5.5;
const BITS_OF_A_SOURCE: f32 = 16.0;

/// So many of the pool's shortlist are tried exactly, for a block with more pixels than its sketch.
const TRIES: usize = 6;

/// The squared error that one bit must take away.
#[derive(Clone, Copy)]
pub(crate) struct Price(pub f32);

impl Price {
    /// The factor makes the RMS error of a detailed photograph about the tolerance. By trial.
    pub(crate) fn of(tolerance: f64) -> Self {
        Self(1.6 * (tolerance * tolerance) as f32)
    }

    /// For [`mean_step`]: the step at which one more bit of a mean just pays.
    pub(crate) fn coarseness(self) -> u8 {
        (6.0 * self.0 / std::f32::consts::LN_2).sqrt() as u8
    }
}

/// The maps of a plane, in the order of a file. `on_tile` is called as each tile is done.
pub(crate) fn find_maps(
    plane: Plane,
    price: Price,
    coarseness: u8,
    on_tile: &(dyn Fn() + Sync),
) -> Vec<Map> {
    let pyramid: Vec<_> =
        std::iter::successors(Some(plane), |plane| Some(plane.halved())).take(4).collect();
    let tile = |blocks: Vec<Block>| {
        let search =
            Search { pyramid: &pyramid, pools: Default::default(), price: price.0, coarseness };
        let mut maps = Vec::new();
        for block in blocks {
            search.cover(block, &mut maps);
        }
        on_tile();
        maps
    };
    Block::tiles(pyramid[0].size).into_par_iter().flat_map_iter(tile).collect()
}

/// Within one tile. A *cost* is a squared error plus the price of some bits.
struct Search<'a> {
    pyramid: &'a Pyramid,
    /// By the rank of the block.
    pools: [OnceCell<Pool>; 5],
    price: f32,
    coarseness: u8,
}

impl Search<'_> {
    /// Adds the cheapest maps that cover a block, and returns their cost.
    fn cover(&self, block: Block, maps: &mut Vec<Map>) -> f32 {
        let (whole, cost) = self.best_map(block);
        let start = maps.len();
        if block.side() > SMALLEST_SIDE {
            // It gives up as soon as the quarters cannot be cheaper, even if the rest were perfect.
            let least = self.price * BITS_OF_A_BLOCK;
            let add_quarter =
                |sum: f32, quarter| (sum < cost).then(|| sum - least + self.cover(quarter, maps));
            let in_quarters = block.quarters().into_iter().try_fold(4.0 * least, add_quarter);
            if let Some(cheaper) = in_quarters.filter(|&sum| sum < cost) {
                return cheaper;
            }
        }
        maps.truncate(start);
        maps.push(whole);
        cost
    }

    fn best_map(&self, block: Block) -> (Map, f32) {
        let (plane, side) = (&self.pyramid[0], block.side());
        let (mean, step) = (plane.mean(block.corner(), side), mean_step(self.coarseness, side));
        let flat = Map {
            block,
            mean: (mean / step).round() as u8,
            contrast: 0,
            source: 0,
            orientation: 0,
        };
        let spread: f32 = plane
            .square(block.corner(), side)
            .flatten()
            .map(|value| (value - mean) * (value - mean))
            .sum();
        let miss = (mean - f32::from(flat.mean) * step) * side as f32;
        let flat_cost = spread + miss * miss + self.price * BITS_OF_A_BLOCK;

        let mut best = (flat, flat_cost);
        if spread > self.price * BITS_OF_A_SOURCE {
            let pool = self.pools[block.rank()].get_or_init(|| Pool::new(block, self.pyramid));
            let tries = if side > 4 { TRIES } else { 1 };
            for (source, orientation) in pool.shortlist(block, self.pyramid).into_iter().take(tries)
            {
                let (map, gain) = self.fit(Map { source, orientation, ..flat }, mean);
                let cost = flat_cost - gain + self.price * BITS_OF_A_SOURCE;
                if cost < best.1 {
                    best = (map, cost);
                }
            }
        }
        best
    }

    /// The map with the contrast that fits best, by least squares, and the error that it takes away.
    fn fit(&self, map: Map, mean: f32) -> (Map, f32) {
        let (plane, shrunk, side) = (&self.pyramid[0], &self.pyramid[1], map.block.side());
        let [left, top] = map.block.source(map.source.into(), plane.size).map(|at| at / 2);
        let source_mean = shrunk.mean([left, top], side);
        let (mut product, mut spread) = (0.0, 0.0);
        for (y, row) in plane.square(map.block.corner(), side).enumerate() {
            for (x, value) in row.iter().enumerate() {
                let [across, down] = oriented(map.orientation, side, x, y);
                let source = shrunk.at(left + across, top + down) - source_mean;
                product += source * (value - mean);
                spread += source * source;
            }
        }
        let steps = product / spread.max(1e-6) / MOST_CONTRAST * f32::from(CONTRAST_STEPS);
        let map =
            Map { contrast: (steps.round() as i8).clamp(-CONTRAST_STEPS, CONTRAST_STEPS), ..map };
        (map, map.factor() * (2.0 * product - map.factor() * spread))
    }
}
