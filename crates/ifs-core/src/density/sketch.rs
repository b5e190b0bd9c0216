//! A *sketch* is a very coarse picture of the whole figure. It tells how much of the density
//! where a branch lands is that branch's own.

use kurbo::{Affine, Point};

use super::branch::Branch;
use super::level::resolution;
use super::pyramid::{LEAST_TOP, Pyramid};

/// The cells across a sketch: few enough that a few points of the first clouds fall into each.
const SIDE: usize = 40;

/// A branch is tried at the points of this level's cloud, which are some thirty.
const TRIAL_LEVEL: usize = 6;

pub(super) struct Sketch {
    /// From pixels to cells.
    to_cells: Affine,
    /// For each cell, row by row, one over its mass for each pixel.
    sparseness: Vec<f64>,
    /// Points of the figure, each with the mass for each unit of area there.
    trials: Vec<(Point, f64)>,
}

impl Sketch {
    /// Of the figure that `root` shows. No cell counts as less dense than `least_density`.
    pub(super) fn new(pyramid: &Pyramid, root: &Branch, least_density: f64) -> Self {
        let footprint = pyramid.tree().footprint(root);
        let scale = SIDE as f64 / footprint.size().max_side();
        let to_cells = Affine::translate(-footprint.origin().to_vec2()).then_scale(scale);

        let mut densities = vec![least_density; SIDE * SIDE];
        for (point, mass) in pyramid.cloud(LEAST_TOP).points() {
            densities[cell_at(to_cells * (root.transform * point))] +=
                root.weight * mass * scale * scale;
        }
        let cells = resolution(TRIAL_LEVEL) * resolution(TRIAL_LEVEL);
        let trials = pyramid.cloud(TRIAL_LEVEL).points().map(|(point, mass)| (point, mass * cells));
        let sparseness = densities.into_iter().map(f64::recip).collect();
        Self { to_cells, sparseness, trials: trials.collect() }
    }

    /// The share of the density that is the branch's own, as a root mean square over its copy of
    /// the figure. `density` is its weight for each pixel of its copy of the unit square.
    pub(super) fn own_share(&self, branch: &Branch, density: f64) -> f64 {
        let to_cells = self.to_cells * branch.transform;
        let squares = self.trials.iter().map(|&(point, concentration)| {
            let share = density * concentration * self.sparseness[cell_at(to_cells * point)];
            (share * share).min(1.0)
        });
        (squares.sum::<f64>() / self.trials.len().max(1) as f64).sqrt()
    }
}

/// The nearest cell.
fn cell_at(Point { x, y }: Point) -> usize {
    (y as u32 as usize).min(SIDE - 1) * SIDE + (x as u32 as usize).min(SIDE - 1)
}
