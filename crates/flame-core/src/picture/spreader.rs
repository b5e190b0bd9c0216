//! Goes down the histogram, and yields each row's light as soon as no more can fall on it.

use std::collections::VecDeque;

use simd::{LANES, Shuffles};

use super::estimator::Estimator;
use super::light::{Light, add_weighted};
use super::spot::{Block, CELLS_IN_BLOCK};
use super::tone::Developer;
use crate::game::Histogram;

/// The sums of red, green and blue and the number of samples, for each cell of a row.
type Row = [Vec<f32>; 4];

pub(super) struct Spreader<'a> {
    histogram: &'a Histogram,
    /// The histogram's margin for the estimator, which may be more than it needs.
    reach: usize,
    estimator: &'a Estimator,
    /// On the counts that the estimator goes by.
    count_factor: f32,
    developer: &'a Developer,
    /// The row whose light is spread next.
    source: usize,
    /// That row and its neighbours, from the top.
    nearby: VecDeque<Row>,
    /// The rows within reach of it. Each is longer than the grid's by that reach at both ends, so
    /// that no spot needs cutting.
    blocks: Vec<Block>,
    blocks_in_row: usize,
    /// Where each of them begins, from the top. A finished row's place goes to a new one.
    row_starts: Vec<usize>,
    lights: Vec<Light>,
    /// Working space: for each cell of a row, 1 if its light falls on others.
    spreads: Vec<u32>,
}

impl<'a> Spreader<'a> {
    /// Rows and columns are counted without the margin that only the estimator needs.
    pub(super) fn starting_at(
        first_row: usize,
        histogram: &'a Histogram,
        reach: usize,
        (estimator, count_factor): (&'a Estimator, f32),
        developer: &'a Developer,
    ) -> Self {
        let neighbours = estimator.neighbours();
        let blocks_in_row = (histogram.width() + 2 * reach).div_ceil(CELLS_IN_BLOCK) + 1;
        let mut spreader = Self {
            histogram,
            reach,
            estimator,
            count_factor,
            developer,
            source: first_row,
            nearby: vec![Row::default(); 2 * neighbours + 1].into(),
            blocks: vec![Block::default(); (2 * reach + 1) * blocks_in_row],
            blocks_in_row,
            row_starts: (0..=2 * reach).map(|row| row * blocks_in_row).collect(),
            lights: Vec::new(),
            spreads: Vec::new(),
        };
        for row in first_row.saturating_sub(neighbours)..first_row + neighbours {
            spreader.read(row);
        }
        // Light also comes from the rows above the first.
        let mut unwanted = Vec::new();
        (0..2 * reach).for_each(|_| spreader.next_row(&mut unwanted));
        spreader
    }

    pub(super) fn next_row(&mut self, row: &mut Vec<Light>) {
        let (reach, neighbours) = (self.reach, self.estimator.neighbours());
        self.read(self.source + neighbours);
        self.source += 1;
        if reach == 0 {
            return self.developer.to_lights(&self.nearby[neighbours], row);
        }
        let [.., counts] = &self.nearby[neighbours];
        if !is_blank(counts) {
            self.developer.to_lights(&self.nearby[neighbours], &mut self.lights);
            self.spread();
        }

        let finished = &mut self.blocks[self.row_starts[0]..][..self.blocks_in_row];
        let lights: &[Light] = bytemuck::cast_slice(finished);
        row.clear();
        row.extend_from_slice(&lights[2 * reach..self.histogram.width()]);
        finished.fill(Block::default());
        self.row_starts.rotate_left(1);
    }

    fn read(&mut self, row: usize) {
        self.nearby.rotate_left(1);
        self.histogram.read_row(row, self.nearby.back_mut().expect("there is at least one"));
    }

    fn spread(&mut self) {
        let counts = self.nearby.iter().map(|[.., counts]| counts.as_slice());
        let chosen = self.estimator.choose_spots(counts, self.count_factor, self.histogram.width());
        let (spots, reach) = (self.estimator.spots(), self.reach);
        let (blocks, row_starts) = (self.blocks.as_mut_slice(), self.row_starts.as_slice());

        // Most cells keep their light to themselves, and those are done in one plain loop.
        let (first_point, weight) = self.estimator.points();
        simd::with_shuffles!(shuffles => {
            let own_row: &mut [Light] = bytemuck::cast_slice_mut(&mut blocks[row_starts[reach]..]);
            for ((sum, &light), &spot) in own_row[reach..].iter_mut().zip(&self.lights).zip(&chosen)
            {
                add_weighted(sum, light, if spot >= first_point { weight } else { 0.0 });
            }
            let [.., counts] = &self.nearby[self.estimator.neighbours()];
            self.spreads.resize(counts.len().next_multiple_of(LANES), 0);
            for ((spreads, &count), &spot) in self.spreads.iter_mut().zip(counts).zip(&chosen) {
                *spreads = u32::from((count > 0.0) & (spot < first_point));
            }
            for (first, &spreads) in (0..).step_by(LANES).zip(self.spreads.as_chunks().0) {
                let mut lanes = shuffles.differences(spreads, [0; LANES]);
                while lanes != 0 {
                    let column = first + lanes.trailing_zeros() as usize;
                    // Clears that bit.
                    lanes &= lanes - 1;
                    let spot = &spots[chosen[column] as usize];
                    let rows = &row_starts[reach - spot.reach()..=reach + spot.reach()];
                    spot.add(shuffles, self.lights[column], reach + column, rows, blocks);
                }
            }
        });
    }
}

fn is_blank(counts: &[f32]) -> bool {
    simd::vectorized!(counts.iter().fold(0, |bits, count| bits | count.to_bits()) == 0)
}
