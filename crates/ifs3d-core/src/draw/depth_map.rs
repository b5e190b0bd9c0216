//! How deep the figure lies, as seen from a light or from above.

use glam::DAffine3;
use kurbo::{Affine, Rect};

use super::band::Scenery;
use super::sweep::sweep;
use super::view::{Grain, View};
use crate::bounds::Bounds;
use crate::camera::Camera;

/// A bead's, in cells.
const RADIUS: f64 = 0.85;

/// Empty cells around the figure, for a blur to spread into.
const MARGIN: f64 = 6.0;

/// What is no more than this many cells behind the surface counts as on it.
const THICKNESS: f32 = 1.0;

/// Chebyshev's bound lets through some light where there is none. This much is taken off.
const LEAK: f32 = 0.2;

/// The light on a surface that it only grazes.
const GRAZING: f32 = 0.15;

/// Sums over a cell, as shares of the whole of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    pub coverage: f32,
    depth: f32,
    squared_depth: f32,
    /// How squarely the surface faces the light.
    facing: f32,
}

impl Cell {
    /// The mean depth of what is in it, and the variance.
    #[inline(always)]
    pub(super) fn depth(self) -> (f32, f32) {
        let per_coverage = 1.0 / (self.coverage + 1e-6);
        let mean = self.depth * per_coverage;
        (mean, (self.squared_depth * per_coverage - mean * mean).max(0.0))
    }

    #[inline(always)]
    fn towards(self, other: Self, share: f32) -> Self {
        let mix = |own: f32, other: f32| own + (other - own) * share;
        Self {
            coverage: mix(self.coverage, other.coverage),
            depth: mix(self.depth, other.depth),
            squared_depth: mix(self.squared_depth, other.squared_depth),
            facing: mix(self.facing, other.facing),
        }
    }
}

pub(super) struct DepthMap {
    pub cells: Vec<Cell>,
    pub size: [usize; 2],
    /// From the world to cells and depth. A cell's centre has whole numbers.
    pub from_world: DAffine3,
}

impl DepthMap {
    /// Of what is in `bounds`, with `scale` cells to a unit and `gap` cells between beads. The camera has no perspective.
    pub(super) fn new(
        camera: &Camera,
        bounds: Bounds,
        scale: f64,
        gap: f64,
        scenery: Scenery<'_>,
    ) -> Self {
        let Bounds { min, max } = bounds.transformed(camera.to_viewer());
        // On whole cells from the pivot, so that the grid does not slide as the box changes.
        let area =
            Rect::new(min.x, min.y, max.x, max.y).scale_from_origin(scale).inset(MARGIN).expand();
        let to_cells = Affine::scale(scale).then_translate(-area.origin().to_vec2());
        let view = View::new(
            camera,
            bounds,
            to_cells,
            [area.width() as usize, area.height() as usize],
            Grain { radius: RADIUS, gap },
        );
        let cells = sweep(
            &view,
            scenery,
            #[inline(always)]
            |bead| [bead.place[2], bead.place[2] * bead.place[2]],
            |[depth, squared_depth], coverage| Cell { coverage, depth, squared_depth, facing: 0.0 },
        );
        let to_centers =
            DAffine3::from_translation([view.center.x - 0.5, view.center.y - 0.5, 0.0].into());
        Self { cells, size: view.size, from_world: to_centers * view.from_world }
    }

    /// Makes it ready for [`DepthMap::light_at`], with shadows that are soft over a few cells.
    pub(super) fn soften(&mut self) {
        let width = self.size[0];
        let depths: Vec<_> = self.cells.iter().map(|cell| cell.depth().0).collect();
        let inner = width..self.cells.len() - width;
        for at in inner.clone() {
            // The gentler side, since the other may be over an edge.
            let slope = |step: usize| {
                (depths[at] - depths[at - step]).abs().min((depths[at] - depths[at + step]).abs())
            };
            let cosine = 1.0 / (1.0 + slope(1) * slope(1) + slope(width) * slope(width)).sqrt();
            self.cells[at].facing = self.cells[at].coverage * (GRAZING + (1.0 - GRAZING) * cosine);
        }
        let mut before = self.cells.clone();
        for step in [1, width] {
            std::mem::swap(&mut before, &mut self.cells);
            for at in inner.clone() {
                self.cells[at] =
                    before[at].towards(before[at - step].towards(before[at + step], 0.5), 0.6);
            }
        }
    }

    /// The cell that a place would have if it were at a cell's centre.
    #[inline(always)]
    pub(super) fn at(&self, x: f32, y: f32) -> Cell {
        let [width, height] = self.size;
        let (x, y) = (x.max(0.0).min(width as f32 - 2.0), y.max(0.0).min(height as f32 - 2.0));
        let (column, row) = (x as u32, y as u32);
        let (across, down) = (x - column as f32, y - row as f32);
        let cells = &self.cells[row as usize * width + column as usize..][..width + 2];
        cells[0]
            .towards(cells[1], across)
            .towards(cells[width].towards(cells[width + 1], across), down)
    }

    /// How much of the light reaches a place, given in cells, and how much that lights a surface there.
    #[inline(always)]
    pub(super) fn light_at(&self, [x, y, depth]: [f32; 3]) -> (f32, f32) {
        let cell = self.at(x, y);
        let (mean, variance) = cell.depth();
        // By Chebyshev's inequality, at most this share of the cell's depths are as great.
        let (behind, variance) = ((depth - mean - THICKNESS).max(0.0), variance + 0.3);
        let share = ((variance / (variance + behind * behind) - LEAK) / (1.0 - LEAK)).max(0.0);
        let passed = 1.0 - cell.coverage * (1.0 - share);
        (passed, passed * (cell.facing + 0.1) / (cell.coverage + 0.1))
    }
}
