//! How much of the sky each place sees: ambient occlusion, in a coarse grid.
//!
//! Light enters the grid from each of its six sides. In each layer some is stopped by what is
//! there, and the rest spreads a little, so that it stands for a wide cone of directions.

use glam::{DAffine3, DVec3};

use super::pieces::{Attractor, Splitter};
use super::view::Quick;
use crate::bounds::Bounds;

/// Cells along the longest side, and empty ones around the figure.
const CELLS: f64 = 72.0;
const MARGIN: f64 = 2.5;

/// Between points, in halves of a cell.
const GAP: f64 = 0.7;

/// The share of the light that is stopped by each eighth of a cell that has any of the attractor.
const STOPPED_BY_AN_EIGHTH: f32 = 0.062;

/// The light from each side: its axis, whether it comes from that axis's tip, and its share.
const SIDES: [(usize, bool, f32); 6] = [
    (1, true, 0.36),
    (1, false, 0.08),
    (0, true, 0.14),
    (0, false, 0.14),
    (2, true, 0.14),
    (2, false, 0.14),
];

pub(super) struct Ambient {
    /// x runs fastest, then y.
    light: Vec<f32>,
    size: [usize; 3],
    /// From the world to cells. A cell's centre has whole numbers.
    pub from_world: DAffine3,
    /// How many points it took to fill the figure at this coarse scale.
    pub points: usize,
}

impl Ambient {
    pub(super) fn new(attractor: &Attractor, bounds: Bounds, radius: f64) -> Self {
        // By the radius and on whole cells, so that the grid stays put while the figure sways.
        let scale = CELLS / (2.0 * radius).max(bounds.length());
        let corner = (bounds.min * scale - MARGIN).floor();
        let size =
            (bounds.max * scale + MARGIN - corner).ceil().to_array().map(|side| side as usize + 1);
        let from_world =
            DAffine3::from_translation(-corner) * DAffine3::from_scale(DVec3::splat(scale));
        let mut grid =
            Self { light: vec![0.0; size.iter().product()], size, from_world, points: 0 };
        let passed = grid.transparency(attractor);
        for (axis, is_from_tip, share) in SIDES {
            grid.shine(&passed, axis, is_from_tip, share);
        }
        grid
    }

    /// The share of the light that each cell lets through.
    fn transparency(&mut self, attractor: &Attractor) -> Vec<f32> {
        let to_halves = DAffine3::from_scale(DVec3::splat(2.0))
            * DAffine3::from_translation(DVec3::splat(0.5))
            * self.from_world;
        let (mut eighths, [width, height, depth]) = (vec![0_u8; self.light.len()], self.size);
        let mut splitter = Splitter::new(attractor, to_halves);
        let mut pieces = splitter.first_pieces();
        while let Some(piece) = pieces.pop() {
            let Some(count) = splitter.points_to_fill(&piece, GAP) else {
                splitter.split(&piece, |_, part| pieces.push(part));
                continue;
            };
            self.points += count;
            // What is fading stops less light, by having fewer points.
            let opacity = splitter.opacity(&piece);
            let (transform, [xs, ys, zs]) =
                (Quick::new(piece.transform), &attractor.cloud.coordinates);
            for at in 0..(count as f32 * opacity * opacity * opacity) as usize {
                let [x, y, z] =
                    transform.apply([xs[at], ys[at], zs[at]]).map(|at| at as u32 as usize);
                if x / 2 < width && y / 2 < height && z / 2 < depth {
                    eighths[(z / 2 * height + y / 2) * width + x / 2] |=
                        1 << (x % 2 + y % 2 * 2 + z % 2 * 4);
                }
            }
        }
        eighths.iter().map(|own| 1.0 - STOPPED_BY_AN_EIGHTH * own.count_ones() as f32).collect()
    }

    fn shine(&mut self, passed: &[f32], axis: usize, is_from_tip: bool, share: f32) {
        let strides = [1, self.size[0], self.size[0] * self.size[1]];
        let [across, down] = [[1, 2], [0, 2], [0, 1]][axis];
        let (width, height, layers) = (self.size[across], self.size[down], self.size[axis]);
        let (mut beam, mut spread) = (vec![share; width * height], vec![share; width * height]);
        for step in 0..layers {
            let layer = if is_from_tip { layers - 1 - step } else { step };
            for (row, beam) in beam.chunks_mut(width).enumerate() {
                let start = layer * strides[axis] + row * strides[down];
                for (column, beam) in beam.iter_mut().enumerate() {
                    let cell = start + column * strides[across];
                    self.light[cell] += *beam;
                    *beam *= passed[cell];
                }
            }
            average_with_neighbors(&beam, 1, &mut spread);
            average_with_neighbors(&spread, width, &mut beam);
            // The sky shines in at the edges.
            beam.chunks_mut(width).for_each(|row| (row[0], row[width - 1]) = (share, share));
        }
    }

    /// From 0 to 1, at a place that is given in cells.
    #[inline(always)]
    pub(super) fn at(&self, [x, y, z]: [f32; 3]) -> f32 {
        let split = |at: f32, side: usize| {
            let at = at.max(0.0).min(side as f32 - 1.001);
            (at as u32 as usize, at - at as u32 as f32)
        };
        let [width, height, depth] = self.size;
        let ((x, across), (y, up), (z, out)) = (split(x, width), split(y, height), split(z, depth));
        let cells = &self.light[(z * height + y) * width + x..][..(height + 1) * width + 2];
        let mix = |from: f32, to: f32, share: f32| from + (to - from) * share;
        let in_row = |start: usize| mix(cells[start], cells[start + 1], across);
        let in_layer = |start: usize| mix(in_row(start), in_row(start + width), up);
        mix(in_layer(0), in_layer(height * width), out)
    }
}

/// The first and the last `step` results are left as they are.
fn average_with_neighbors(values: &[f32], step: usize, results: &mut [f32]) {
    let neighbors = values.iter().zip(&values[step..]).zip(&values[2 * step..]);
    for (result, ((before, own), after)) in results[step..].iter_mut().zip(neighbors) {
        *result = (before + own + after) * (1.0 / 3.0);
    }
}
