//! From cells to pixels: draws a plan, and holds the result.
//!
//! The filter is a *tent*: a point's mass goes to the four pixels whose centres are around it, in
//! bilinear shares. The cells are laid with their corners on the pixels' centres, so all the points
//! of a cell feed the same four pixels, and its moments give their shares exactly.
//!
//! Stamps with blur go into coarser grids, each of which is enlarged and added to the next finer.

use std::ops::Range;

use kurbo::{Rect, Vec2};
use rayon::prelude::*;

use super::plan::{MOST_BLUR, Plan};
use super::scatter::{BAND_ROWS, Band, Cell, MOMENTS, MOMENTS_AND_TAG, Stamp};
use super::tag::Tag;

/// A measure on a grid of pixels. Only a box around the pixels that have any is stored.
#[derive(Clone, Debug, Default)]
pub struct Density {
    columns: Range<usize>,
    rows: Range<usize>,
    mass: Vec<f32>,
    tags: Vec<Tag>,
    unit: f64,
    points: u64,
}

impl Density {
    /// The columns of the grid that are stored.
    pub fn columns(&self) -> Range<usize> {
        self.columns.clone()
    }

    /// The rows of the grid that are stored.
    pub fn rows(&self) -> Range<usize> {
        self.rows.clone()
    }

    /// The stored pixels' mass, row by row, in [`Density::unit`]s.
    pub fn mass(&self) -> &[f32] {
        &self.mass
    }

    /// The share of the whole measure that a mass of 1 stands for. Deep in a zoom it is far too
    /// small for an `f32`.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// Each stored pixel's mean tag times its mass. Empty unless tags were asked for.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// About how many points were plotted, not counting those that made the clouds.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// A pixel's share of the whole measure.
    pub fn share(&self, column: usize, row: usize) -> f64 {
        if !self.columns.contains(&column) || !self.rows.contains(&row) {
            return 0.0;
        }
        let index = (row - self.rows.start) * self.columns.len() + column - self.columns.start;
        f64::from(self.mass[index]) * self.unit
    }

    /// Draws the plan into a grid of `[width, height]`, from the coarsest blur to none.
    pub(super) fn draw(plan: &Plan<'_>, size: [usize; 2], is_tagged: bool) -> Self {
        let area = lit_area(plan, size);
        if area.is_zero_area() || !area.is_finite() {
            return Self::default();
        }
        let (width, height) = (area.width() as usize, area.height() as usize);
        let mut coarser: Option<Self> = None;
        for blur in (0..=MOST_BLUR).rev() {
            // Coarse grids have a border of one pixel, for the finer ones to interpolate from.
            let border = usize::from(blur > 0);
            let scale = f64::from(1 << blur).recip();
            // Cells lie between pixel centres, so they are half a pixel out of step.
            let offset = Vec2::splat(border as f64 + 0.5) - area.origin().to_vec2() * scale;
            let stamps = plan.stamps.iter().filter(|(_, own_blur)| *own_blur == blur);
            let stamps: Vec<_> = stamps.map(|(stamp, _)| stamp.regridded(scale, offset)).collect();
            if stamps.is_empty() && coarser.is_none() {
                continue;
            }
            let size = [width, height].map(|side| side.div_ceil(1 << blur) + 2 * border);
            let filter = if is_tagged {
                Self::filtered::<MOMENTS_AND_TAG>
            } else {
                Self::filtered::<MOMENTS>
            };
            let mut grid = filter(&stamps, size);
            if let Some(coarser) = coarser {
                grid.add_enlarged(&coarser, border);
            }
            coarser = Some(grid);
        }
        let (columns, rows) =
            (area.x0 as usize..area.x1 as usize, area.y0 as usize..area.y1 as usize);
        Self {
            columns,
            rows,
            unit: plan.unit,
            points: plan.points as u64,
            ..coarser.unwrap_or_default()
        }
    }

    /// Plots the stamps and filters the cells into pixels, in bands that run in parallel.
    fn filtered<const N: usize>(stamps: &[Stamp<'_>], [width, height]: [usize; 2]) -> Self {
        let mut mass = vec![0.0; width * height];
        let mut tags = vec![Tag::default(); if N > MOMENTS { mass.len() } else { 0 }];
        let mut tag_bands = tags.chunks_mut(width * BAND_ROWS);
        let bands = mass.chunks_mut(width * BAND_ROWS);
        let bands: Vec<_> =
            bands.map(|mass| (mass, tag_bands.next().unwrap_or_default())).collect();
        bands.into_par_iter().with_max_len(1).enumerate().for_each(|(index, (mass, tags))| {
            let top = index * BAND_ROWS;
            // There is a cell on each side of every pixel: one more column, and one more row.
            Band::<N>::with(width + 1, top..top + mass.len() / width + 1, |band| {
                band.draw(stamps);
                let lit = band.touched.start.saturating_sub(1)..band.touched.end.min(width);
                for row in (0..mass.len() / width).filter(|_| !lit.is_empty()) {
                    let cells = [0, 1].map(|i| &band.row(top + row + i)[lit.start..=lit.end]);
                    let pixels = row * width + lit.start..row * width + lit.end;
                    let tags = tags.get_mut(pixels.clone()).unwrap_or_default();
                    simd::vectorized!(filter_row(cells, &mut mass[pixels], tags));
                }
            });
        });
        Self { columns: 0..width, rows: 0..height, mass, tags, ..Self::default() }
    }

    /// Adds a grid of half the resolution, interpolated. That one has a border of one pixel.
    fn add_enlarged(&mut self, coarser: &Self, own_border: usize) {
        let widths = [self.columns.len(), coarser.columns.len()];
        add_enlarged::<1>(
            self.mass.as_chunks_mut().0,
            coarser.mass.as_chunks().0,
            widths,
            own_border,
        );
        add_enlarged(&mut self.tags, &coarser.tags, widths, own_border);
    }
}

/// The whole pixels of a grid of `[width, height]` that the plan's stamps can reach.
fn lit_area(plan: &Plan<'_>, [width, height]: [usize; 2]) -> Rect {
    // The filter reaches one pixel of the stamp's own grid, and each enlargement one of the next.
    let reach = |blur: usize| f64::from(2 << blur) - 1.0;
    let footprints = plan.stamps.iter().map(|(stamp, blur)| stamp.footprint.inset(reach(*blur)));
    let view = Rect::new(0.0, 0.0, width as f64, height as f64);
    footprints.reduce(|a, b| a.union(b)).unwrap_or_default().intersect(view).expand()
}

/// Bilinear interpolation. A fine pixel's centre is ¼ of the way from one coarse pixel to the next
/// both ways, so the four around it weigh 9, 3, 3 and 1 sixteenths. It has a quarter of the area,
/// which makes those sixty-fourths.
fn add_enlarged<const N: usize>(
    fine: &mut [[f32; N]],
    coarse: &[[f32; N]],
    [width, coarse_width]: [usize; 2],
    border: usize,
) {
    // The coarse pixel over a fine one, and the one on its nearer side.
    let sources = |fine: usize, count: usize| {
        let place = fine + 2 - border;
        let beside = if place % 2 == 1 { place / 2 + 1 } else { place / 2 - 1 };
        (place / 2, beside.min(count - 1))
    };
    fine.par_chunks_mut(width).enumerate().for_each(|(row, pixels)| {
        let (near, far) = sources(row, coarse.len() / coarse_width);
        let [near, far] = [near, far].map(|row| &coarse[row * coarse_width..][..coarse_width]);
        for (column, pixel) in pixels.iter_mut().enumerate() {
            let (a, b) = sources(column, coarse_width);
            for (i, value) in pixel.iter_mut().enumerate() {
                *value += (9.0 * near[a][i] + 3.0 * (near[b][i] + far[a][i]) + far[b][i]) / 64.0;
            }
        }
    });
}

/// Each pixel collects its share of the four cells that meet at its centre.
#[inline(always)]
fn filter_row<const N: usize>([above, below]: [&[Cell<N>]; 2], mass: &mut [f32], tags: &mut [Tag]) {
    let count = mass.len();
    let corners = [&above[..count], &above[1..=count], &below[..count], &below[1..=count]];
    // A point at (u, v) from its cell's centre gives (½ + x·u)·(½ + y·v) of its mass to the corner
    // in direction (x, y), each ±1. Multiplied out and summed over the points, that is:
    let share = |cell: &Cell<N>, x: f32, y: f32| {
        0.25 * cell[0] + x * 0.5 * cell[1] + y * 0.5 * cell[2] + x * y * cell[3]
    };
    for index in 0..count {
        let cells =
            [&corners[0][index], &corners[1][index], &corners[2][index], &corners[3][index]];
        let shares = [
            share(cells[0], 1.0, 1.0),
            share(cells[1], -1.0, 1.0),
            share(cells[2], 1.0, -1.0),
            share(cells[3], -1.0, -1.0),
        ];
        mass[index] = ((shares[0] + shares[1]) + (shares[2] + shares[3])).max(0.0);
        if N > MOMENTS {
            // Tags have no moments, so a cell's tag is shared out as its mass is.
            for (cell, share) in cells.into_iter().zip(shares) {
                let part = share / (cell[0] + f32::MIN_POSITIVE);
                (0..4).for_each(|i| tags[index][i] += part * cell[MOMENTS + i]);
            }
        }
    }
}
