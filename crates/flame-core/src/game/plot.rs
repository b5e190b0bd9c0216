//! Finds each sample's cell and colour.

use kurbo::Affine;

use super::histogram::{Sheet, Tally};
use super::points::{Column, column};
use super::swarm::Samples;
use crate::math::{min, nearest_whole};
use crate::palette::Palette;

/// Four shades to an entry of the palette are as good as blending.
const SHADES: usize = 4 * Palette::ENTRIES;

/// Plots the samples of one flame on sheets of one size.
pub(crate) struct Plotter {
    to_cells: [f32; 6],
    size: [usize; 2],
    shades: Box<[Tally; SHADES]>,
    cells: Column<u32>,
    shade_of: Column<u32>,
}

impl Plotter {
    /// `to_cells` leads from the flame's plane to a grid of that `size`.
    pub(crate) fn new(palette: &Palette, to_cells: Affine, size: [usize; 2]) -> Self {
        let shade = |index| Tally::one(palette.at((index as f64 + 0.5) / SHADES as f64));
        Self {
            to_cells: (to_cells * Affine::FLIP_Y).as_coeffs().map(|number| number as f32),
            size,
            shades: Box::new(std::array::from_fn(shade)),
            cells: column(),
            shade_of: column(),
        }
    }

    pub(crate) fn plot(&mut self, samples: &Samples<'_>, sheet: &mut Sheet) {
        let count = samples.x.len();
        let (cells, shade_of) = (&mut self.cells[..count], &mut self.shade_of[..count]);
        simd::vectorized!(find_cells(samples, self.to_cells, self.size, cells));
        sheet.fetch(cells);
        simd::vectorized!(find_shades(samples.color, shade_of));
        let shades = shade_of.iter().map(|&shade| self.shades[shade as usize % SHADES]);
        sheet.add_all(cells.iter().copied().zip(shades));
    }
}

#[inline(always)]
fn find_cells(samples: &Samples<'_>, to_cells: [f32; 6], size: [usize; 2], cells: &mut [u32]) {
    let [a, b, c, d, e, f] = to_cells;
    let [width, height] = size.map(|side| side as i32);
    for (index, ((x, y), cell)) in samples.x.iter().zip(samples.y).zip(cells).enumerate() {
        let (column, row) = ((a * x + c * y + e).floor(), (b * x + d * y + f).floor());
        let is_inside =
            (column >= 0.0) & (column < width as f32) & (row >= 0.0) & (row < height as f32);
        let inside = nearest_whole(row).wrapping_mul(width).wrapping_add(nearest_whole(column));
        let spare = (width * height).wrapping_add((index % Sheet::SPARE_CELLS) as i32);
        *cell = if is_inside { inside } else { spare } as u32;
    }
}

#[inline(always)]
fn find_shades(colors: &[f32], shades: &mut [u32]) {
    for (color, shade) in colors.iter().zip(shades) {
        let place = min((color * SHADES as f32).floor(), (SHADES - 1) as f32);
        *shade = nearest_whole(if place > 0.0 { place } else { 0.0 }) as u32;
    }
}
