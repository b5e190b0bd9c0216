//! From cells to pixels.
//!
//! The filter is a *tent*: a point's mass goes to the four pixels whose centres are around it, in
//! bilinear shares. The cells are laid with their corners on the pixels' centres, so all the points
//! of a cell feed the same four pixels, and its moments give their shares exactly.
//!
//! Stamps with blur go into coarser grids, each of which is enlarged and added to the next finer.
//! All grids start at the picture's corner, so a pixel is the same in whatever window it is drawn.

use kurbo::{Affine, Rect, Vec2};
use rayon::prelude::*;

use super::cloud::union;
use super::plan::Plan;
use super::pyramid::Pyramid;
use super::scatter::{Cell, MOMENTS, MOMENTS_AND_TAG, PATCH_SIDE, Patch, STRIDE, Stamp};
use super::tag::Tag;
use super::window::Window;

/// The pixels across that one patch makes. There is a cell on each side of every pixel.
const PATCH_PIXELS: usize = PATCH_SIDE - 1;

/// From pixels to cells. Cell i lies between the centres of pixels i − 1 and i.
const TO_CELLS: Vec2 = Vec2::new(0.5, 0.5);

/// A window of pixels, row by row.
#[derive(Clone, Debug, Default)]
pub(super) struct Pixels {
    pub window: Window,
    pub mass: Vec<f32>,
    /// Each pixel's mean tag times its mass, or none at all.
    pub tags: Vec<Tag>,
}

impl Pixels {
    pub(super) fn empty(window: Window, is_tagged: bool) -> Self {
        let count = window.width() * window.height();
        Self {
            window,
            mass: vec![0.0; count],
            tags: vec![Tag::default(); if is_tagged { count } else { 0 }],
        }
    }
}

/// A plan's stamps, for each amount of blur from none up.
pub(super) struct Stamps<'a>(Vec<Vec<Stamp<'a>>>);

impl<'a> Stamps<'a> {
    pub(super) fn new(plan: &Plan, pyramid: &'a Pyramid) -> Self {
        let mut by_blur = vec![Vec::new()];
        for term in &plan.terms {
            let blur = term.blur();
            by_blur.resize(by_blur.len().max(blur + 1), Vec::new());
            let to_cells = Affine::scale(f64::from(1 << blur).recip()).then_translate(TO_CELLS);
            by_blur[blur].push(Stamp::new(pyramid.cloud(term.level), &term.branch, to_cells));
        }
        Self(by_blur)
    }

    /// The box around all that they can light.
    pub(super) fn reach(&self) -> Rect {
        union(self.0.iter().enumerate().flat_map(|(blur, stamps)| {
            // The filter reaches one pixel of the stamp's own grid, and each enlargement one of the next.
            let scale = f64::from(1 << blur);
            stamps.iter().map(move |stamp| {
                (stamp.footprint - TO_CELLS).scale_from_origin(scale).inset(2.0 * scale - 1.0)
            })
        }))
    }

    pub(super) fn draw(&self, window: Window, with_tags: bool) -> Pixels {
        self.draw_from(0, window, with_tags)
    }

    /// Draws the stamps with this blur or more, into a window of the grid for this blur.
    fn draw_from(&self, blur: usize, window: Window, with_tags: bool) -> Pixels {
        let mut pixels = Pixels::empty(window, with_tags);
        if pixels.mass.is_empty() {
            return pixels;
        }
        let filter = if with_tags { filter::<MOMENTS_AND_TAG> } else { filter::<MOMENTS> };
        filter(&self.0[blur], &mut pixels);
        if blur + 1 < self.0.len() {
            // With a border to interpolate from.
            let halved = Window::covering(window.rect().scale_from_origin(0.5)).grown(1);
            let coarse = self.draw_from(blur + 1, halved, with_tags);
            let windows = [window, halved];
            add_enlarged::<1>(pixels.mass.as_chunks_mut().0, coarse.mass.as_chunks().0, windows);
            add_enlarged(&mut pixels.tags, &coarse.tags, windows);
        }
        pixels
    }
}

/// Plots the stamps and filters the cells into pixels, in patches that run in parallel.
fn filter<const N: usize>(stamps: &[Stamp<'_>], pixels: &mut Pixels) {
    let squares: Vec<_> = pixels.window.squares(PATCH_PIXELS).collect();
    let masses = rows_of_squares(&mut pixels.mass, pixels.window, squares.len());
    let tags = rows_of_squares(&mut pixels.tags, pixels.window, squares.len());
    (squares, masses, tags).into_par_iter().with_max_len(1).for_each(
        |(square, masses, mut tags)| {
            let cells = Window { right: square.right + 1, bottom: square.bottom + 1, ..square };
            Patch::<N>::with(cells, |patch| {
                patch.draw(stamps);
                simd::vectorized!(for (row, mass) in masses.into_iter().enumerate() {
                    let touched = [row, row + 1].map(|row| patch.touched_columns(row));
                    let touched = touched.into_iter().filter(|columns| !columns.is_empty());
                    let Some(touched) =
                        touched.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
                    else {
                        continue;
                    };
                    let lit = touched.start.saturating_sub(1)..touched.end.min(mass.len());
                    let cells =
                        [row, row + 1].map(|row| &patch.cells[row * STRIDE..][lit.start..=lit.end]);
                    let tags = tags.get_mut(row).map_or(&mut [][..], |tags| &mut tags[lit.clone()]);
                    filter_row(cells, &mut mass[lit], tags);
                });
            });
        },
    );
}

/// For each of the `count` patches of a window, its part of each of its rows.
fn rows_of_squares<T>(values: &mut [T], window: Window, count: usize) -> Vec<Vec<&mut [T]>> {
    let mut squares: Vec<_> = (0..count).map(|_| Vec::new()).collect();
    let across = window.width().div_ceil(PATCH_PIXELS);
    for (y, row) in values.chunks_mut(window.width()).enumerate() {
        for (index, part) in row.chunks_mut(PATCH_PIXELS).enumerate() {
            squares[y / PATCH_PIXELS * across + index].push(part);
        }
    }
    squares
}

/// Bilinear interpolation. A fine pixel's centre is ¼ of the way from one coarse pixel to the next
/// both ways, so the four around it weigh 9, 3, 3 and 1 sixteenths. It has a quarter of the area,
/// which makes those sixty-fourths.
fn add_enlarged<const N: usize>(
    fine: &mut [[f32; N]],
    coarse: &[[f32; N]],
    [window, coarse_window]: [Window; 2],
) {
    // The coarse pixel over a fine one, and the one on its nearer side.
    let sources = |place: i32, coarse_start: i32| {
        let over = place.div_euclid(2) - coarse_start;
        let beside = if place.rem_euclid(2) == 1 { over + 1 } else { over - 1 };
        [over as usize, beside as usize]
    };
    fine.par_chunks_mut(window.width()).enumerate().for_each(|(row, pixels)| {
        let rows = sources(window.top + row as i32, coarse_window.top);
        let [near, far] = rows.map(|row| &coarse[row * coarse_window.width()..]);
        for (column, pixel) in (window.left..).zip(pixels) {
            let [a, b] = sources(column, coarse_window.left);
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
