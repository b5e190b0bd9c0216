//! A bitmap under any transform, a tile at a time.

use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use super::lanczos::{REACH, between_samples};
use super::resample::{Ruler, TILE, paste, resample, weighted_sum};
use crate::bitmap::{Bitmap, Ink, Pixel};

/// A turned picture is first filtered on a grid with this many places to an output pixel's side.
/// That leaves it smooth enough to be read between them with next to no loss.
const GRID_DENSITY: f64 = 1.5;

/// A slope below this is only the rounding of a quarter turn.
const LEAST_SLOPE: f64 = 1e-12;

/// The size of an output pixel along a bitmap's x and y.
pub(crate) fn footprint(to_bitmap: Affine) -> [f64; 2] {
    let [a, b, c, d, ..] = to_bitmap.as_coeffs();
    [Vec2::new(a, c).length(), Vec2::new(b, d).length()]
}

/// Fills an output that is `width` wide. `to_bitmap` leads from there to a bitmap that is reduced
/// by less than 4. Only pixels that touch the bitmap are right; there its edge repeats.
pub(crate) fn warp(bitmap: &Bitmap, to_bitmap: Affine, output: &mut [Pixel], width: usize) {
    let whole = Rect::new(0.0, 0.0, bitmap.size[0] as f64, bitmap.size[1] as f64);
    output.par_chunks_mut(TILE * width).enumerate().for_each(|(index, band)| {
        for left in (0..width).step_by(TILE) {
            let corner = Vec2::new(left as f64, (index * TILE) as f64);
            let size = [TILE.min(width - left), band.len() / width];
            let tile = Tile { size, to_bitmap: to_bitmap.pre_translate(corner) };
            if tile.bounds().overlaps(whole) {
                paste(&tile.values(bitmap), size[0], &mut band[left..], width);
            }
        }
    });
}

struct Tile {
    size: [usize; 2],
    to_bitmap: Affine,
}

impl Tile {
    /// Around it, in the bitmap.
    fn bounds(&self) -> Rect {
        let [width, height] = self.size.map(|side| side as f64);
        self.to_bitmap.transform_rect_bbox(Rect::new(0.0, 0.0, width, height))
    }

    /// Row by row.
    fn values(&self, bitmap: &Bitmap) -> Vec<Ink> {
        let ([a, b, c, d, ..], [width, height]) = (self.to_bitmap.as_coeffs(), self.size);
        let first = self.to_bitmap * Point::new(0.5, 0.5);
        let ruler = |first, step: f64, count| Ruler { first, step, count, footprint: step.abs() };
        let is_nothing = |part: f64, beside: f64| part.abs() <= LEAST_SLOPE * beside.abs();
        if is_nothing(c, a) && is_nothing(b, d) {
            resample(bitmap, [ruler(first.x, a, width), ruler(first.y, d, height)])
        } else if is_nothing(a, c) && is_nothing(d, b) {
            // On its side, so the grid's rows are the tile's columns.
            let grid = resample(bitmap, [ruler(first.x, c, height), ruler(first.y, b, width)]);
            (0..width * height).map(|i| grid[i % width * height + i / width]).collect()
        } else {
            self.turned_values(bitmap)
        }
    }

    fn turned_values(&self, bitmap: &Bitmap) -> Vec<Ink> {
        let (bounds, footprint) = (self.bounds(), footprint(self.to_bitmap));
        let across = grid_over(bounds.x0, bounds.x1, footprint[0]);
        let down = grid_over(bounds.y0, bounds.y1, footprint[1]);
        let grid = resample(bitmap, [across, down]);
        let to_grid = Affine::scale_non_uniform(across.step.recip(), down.step.recip())
            * self.to_bitmap.then_translate(-Vec2::new(across.first, down.first));

        let mut values = Vec::with_capacity(self.size[0] * self.size[1]);
        simd::vectorized!({
            for y in 0..self.size[1] {
                for x in 0..self.size[0] {
                    let at = to_grid * Point::new(x as f64 + 0.5, y as f64 + 0.5);
                    let ((left, in_row), (top, of_rows)) =
                        (between_samples(at.x), between_samples(at.y));
                    let mut rows = [[0.0; 4]; 2 * REACH];
                    for (index, row) in rows.iter_mut().enumerate() {
                        let start = (top + index) * across.count + left;
                        *row = weighted_sum(&grid[start..][..2 * REACH], in_row);
                    }
                    values.push(weighted_sum(&rows, of_rows));
                }
            }
        });
        values
    }
}

/// Places that reach far enough around a range for any point of it to be read between them. They
/// are counted from the first pixel's middle, so an enlarged picture's are its own pixels.
fn grid_over(from: f64, to: f64, footprint: f64) -> Ruler {
    let (step, margin) = ((footprint / GRID_DENSITY).max(1.0), REACH as f64);
    let [first, last] = [from, to].map(|end| ((end - 0.5) / step).floor());
    let count = (last - first) as usize + 2 * REACH + 2;
    Ruler { first: 0.5 + (first - margin) * step, step, count, footprint }
}
