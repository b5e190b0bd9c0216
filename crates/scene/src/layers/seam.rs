//! Finds a looping zoom whose last picture is not its first.
//!
//! A zoom by one of the figure's own ratios may loop. But it does so only about the right point,
//! and only if the map there neither turns nor mirrors the figure, which is best told by a look.

use kurbo::{Affine, Point, Rect, Size};

/// Of a thumbnail, in cells.
const SIDE: usize = 64;

/// Two thumbnails are alike if at most this share of either one's marks is missing from the other.
const MOST_MISSING: f64 = 0.1;

/// Which cells of the canvas a figure touches.
pub(super) struct Thumbnail(Vec<bool>);

impl Thumbnail {
    pub(super) fn of_system(system: &ifs_core::System, to_pixels: Affine, canvas: Size) -> Self {
        let density = ifs_core::Sampler::new(system, to_cells(canvas) * to_pixels, [SIDE; 2]).run();
        Self((0..SIDE * SIDE).map(|cell| density.share(cell % SIDE, cell / SIDE) > 0.0).collect())
    }

    pub(super) fn of_curve(
        curve: &koch_core::Curve,
        depth: f64,
        to_pixels: Affine,
        canvas: Size,
    ) -> Self {
        let view = Rect::new(0.0, 0.0, SIDE as f64, SIDE as f64);
        let points = curve.outline_until(1.0, depth, to_cells(canvas) * to_pixels, view);
        let mut cells = vec![false; SIDE * SIDE];
        for edge in points.windows(2) {
            let steps = (edge[0].distance(edge[1]) as usize + 1).min(16 * SIDE);
            let along = (0..steps).map(|step| edge[0].lerp(edge[1], step as f64 / steps as f64));
            for Point { x, y } in along.filter(|&point| view.contains(point)) {
                cells[y as usize * SIDE + x as usize] = true;
            }
        }
        Self(cells)
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.share_missing_from(other).max(other.share_missing_from(self)) <= MOST_MISSING
    }

    /// A mark in a neighbouring cell will do.
    fn share_missing_from(&self, other: &Self) -> f64 {
        let around = |at: usize| at.saturating_sub(1)..(at + 2).min(SIDE);
        let is_missing = |cell: &usize| {
            !around(cell / SIDE).any(|y| around(cell % SIDE).any(|x| other.0[y * SIDE + x]))
        };
        let marks = (0..SIDE * SIDE).filter(|&cell| self.0[cell]);
        marks.clone().filter(is_missing).count() as f64 / marks.count().max(1) as f64
    }
}

fn to_cells(canvas: Size) -> Affine {
    Affine::scale_non_uniform(SIDE as f64 / canvas.width, SIDE as f64 / canvas.height)
}
