//! Blurs and halos, in a time that does not grow with their radius. `tiny-skia` has none.
//!
//! A wide blur leaves no fine detail, so it is done on a *coarse grid* whose cells are several
//! pixels across. Pixels are shared out between the four nearest cells, the grid is blurred, and
//! pixels are interpolated from it again. Sharing out and interpolating blur a little by themselves,
//! so the grid is blurred by that much less.

use std::ops::Range;

use scene::frame::Glow;

use super::area::Area;
use super::field::Field;
use super::ink::{Ink, byte, dither};
use super::sprite::Sprite;
use crate::image::for_each_row;

/// A standard deviation spans at least this many cells, so that the grid does not show.
const CELLS_PER_SIGMA: f64 = 2.0;

/// How many standard deviations out a Gaussian, and a halo's longer tail, fall under half a level.
const GAUSSIAN_REACH: f64 = 3.2;
const HALO_REACH: f64 = 4.0;

/// Beside a solid edge a blurred shape is half opaque. This makes the halo nearly opaque there.
pub(crate) const HALO_GAIN: f32 = 1.8;

/// A halo of a picture's own colours is at most this opaque, times any strength above 1. An opaque
/// one would fill the gaps in a fern with the very colour of its leaves.
const OWN_COLORS_OPACITY: f32 = 0.55;

/// The indices of red, green, blue and alpha in an [`Ink`], and of alpha alone.
const EVERY_CHANNEL: Range<usize> = 0..4;
const ALPHA_ALONE: Range<usize> = 3..4;

impl Sprite {
    /// Blurred by a Gaussian. What lies on the edge of the canvas is taken to go on beyond it.
    pub(crate) fn blurred(&self, sigma: f64, canvas: [usize; 2]) -> Self {
        let mut grid = CoarseGrid::new(self, EVERY_CHANNEL, sigma, GAUSSIAN_REACH, canvas);
        grid.planes = grid.planes.iter().map(|plane| gaussian(plane, grid.sigma)).collect();
        grid.to_sprite(
            #[inline(always)]
            |ink| ink,
        )
    }

    /// The halo to lay behind it.
    pub(crate) fn halo(&self, glow: Glow, canvas: [usize; 2]) -> Self {
        let Glow { color, own_colors, radius, strength, .. } = glow;
        let own_colors = own_colors * (OWN_COLORS_OPACITY * strength.max(1.0) as f32).min(1.0);
        // A halo of one colour needs only the alpha blurred, which is a quarter of the work.
        let own = if own_colors > 0.0 { self.only_color() } else { Some([0; 3]) };
        let channels = if own.is_some() { ALPHA_ALONE } else { EVERY_CHANNEL };
        // A stronger halo shows further out along its tail.
        let reach = HALO_REACH + libm::log(strength.max(1.0)) / 2.0;
        let mut grid = CoarseGrid::new(self, channels, radius, reach, canvas);
        grid.planes = grid.planes.iter().map(|plane| plane.blurred(grid.sigma)).collect();
        let (gain, Ink(tint)) = (HALO_GAIN * strength as f32, Ink::of(color, 1.0));
        if let Some([red, green, blue]) = own {
            let Ink(own) = Ink::of_pixel([red, green, blue, u8::MAX], own_colors);
            return grid.to_tinted_sprite(Ink(std::array::from_fn(|i| tint[i] + own[i])), gain);
        }
        grid.to_sprite(
            #[inline(always)]
            move |Ink(own)| {
                let part = |i: usize| tint[i] * own[3] + own_colors * own[i];
                // No more than opaque, and without changing the hue.
                Ink([part(0), part(1), part(2), part(3)]).faded(gain / (gain * own[3]).max(1.0))
            },
        )
    }
}

/// The two cells that a pixel lies between: the first, and the second's share.
type Between = (usize, f32);

struct CoarseGrid {
    /// The pixels that the blur reaches.
    area: Area,
    /// For each of their columns, and each of their rows, the cells that it lies between.
    columns: Vec<Between>,
    rows: Vec<Between>,
    /// Which channels the planes hold. The others are 0.
    channels: Range<usize>,
    planes: Vec<Field>,
    /// The blur that is left to do, in cells.
    sigma: f32,
}

impl CoarseGrid {
    fn new(
        sprite: &Sprite,
        channels: Range<usize>,
        sigma: f64,
        reach: f64,
        canvas: [usize; 2],
    ) -> Self {
        let cell = (sigma / CELLS_PER_SIGMA).floor().max(1.0);
        // The variance of a triangle two cells wide, once on the way in and once on the way out.
        let own_variance = if cell > 1.0 { cell * cell / 3.0 } else { 0.0 };
        let area = match sprite.len() {
            0 => Area::default(),
            _ => Area::covering(sprite.area().rect().inset(reach * sigma + 1.0), canvas),
        };
        let mut grid = Self {
            area,
            columns: cells_between(area.columns(), cell),
            rows: cells_between(area.rows(), cell),
            channels,
            planes: Vec::new(),
            sigma: ((sigma * sigma - own_variance).sqrt() / cell) as f32,
        };
        grid.planes = grid.shared_out(sprite);
        grid
    }

    /// Each cell's weighted mean of the pixels around it: first down the columns, then along rows.
    fn shared_out(&self, sprite: &Sprite) -> Vec<Field> {
        let [across, down] = [&self.columns, &self.rows].map(|pixels| cell_weights(pixels));
        let own = sprite.area();
        let own_columns =
            self.columns.get(own.left.wrapping_sub(self.area.left)..).unwrap_or_default();
        // The rows that lie between the same two rows of cells, and their sums for those two.
        let mut sums = [(); 2].map(|()| [(); 4].map(|()| vec![0f32; own.width]));
        let mut planes =
            vec![Field::new(Area::whole([across.len(), down.len()])); self.channels.len()];
        let mut rows =
            self.area.rows().zip(&self.rows).filter(|(y, _)| own.rows().contains(y)).peekable();
        for (cell_row, row_weight) in down.iter().enumerate() {
            while let Some((y, &(_, share))) = rows.next_if(|(_, between)| between.0 == cell_row) {
                simd::vectorized!(add_row(sprite, y, share, self.channels.clone(), &mut sums));
            }
            for (plane, sums) in planes.iter_mut().zip(&mut sums[0][self.channels.clone()]) {
                let cells = &mut plane.values[cell_row * across.len()..][..across.len()];
                for (sum, &(cell, share)) in sums.iter().zip(own_columns) {
                    cells[cell] += sum * (1.0 - share);
                    cells[cell + 1] += sum * share;
                }
                for (cell, column_weight) in cells.iter_mut().zip(&across) {
                    *cell /= (row_weight * column_weight).max(f32::MIN_POSITIVE);
                }
                sums.fill(0.0);
            }
            sums.swap(0, 1);
        }
        planes.iter_mut().for_each(|plane| repeat_edges(plane, &across, &down));
        planes
    }

    /// The planes interpolated along their rows of cells. That comes first, since they are few.
    fn widened(&self) -> Vec<Field> {
        let widen = |plane: &Field| {
            let mut wide = Field::new(Area::whole([self.area.width, plane.area.height]));
            for_each_row(&mut wide.values, self.area.width, |row, values| {
                let cells = plane.row(row);
                for (value, &(cell, share)) in values.iter_mut().zip(&self.columns) {
                    *value = cells[cell] + (cells[cell + 1] - cells[cell]) * share;
                }
            });
            wide
        };
        self.planes.iter().map(widen).collect()
    }

    /// For each row of the dither's tile, its offsets right across the area.
    fn dithers(&self) -> [Vec<f32>; 4] {
        [0, 1, 2, 3].map(|y| self.area.columns().map(|x| dither(x, y)).collect())
    }

    /// One ink, with the only plane times `gain` as its coverage.
    fn to_tinted_sprite(&self, ink: Ink, gain: f32) -> Sprite {
        let (plane, dithers, [red, green, blue, _]) =
            (&self.widened()[0], self.dithers(), ink.pixel(0.0));
        let (rgb, alpha) = (u32::from_le_bytes([red, green, blue, 0]), ink.0[3]);
        Sprite::by_rows(self.area, |y, row| {
            let (cell, share) = self.rows[y - self.area.top];
            let cells = plane.row(cell).iter().zip(plane.row(cell + 1)).zip(&dithers[y % 4]);
            simd::vectorized!({
                // Copied, so that the compiler knows that writing pixels changes none of them.
                let (rgb, alpha, gain, share) = (rgb, alpha, gain, share);
                for (pixel, ((above, below), dither)) in row.iter_mut().zip(cells) {
                    let coverage = (gain * (above + (below - above) * share)).min(1.0);
                    *pixel = (rgb | u32::from(byte(coverage * alpha + dither)) << 24).to_le_bytes();
                }
            });
        })
    }

    /// Interpolates each pixel's ink, and passes it through `finish`.
    fn to_sprite(&self, finish: impl Fn(Ink) -> Ink + Copy + Sync) -> Sprite {
        let (width, dithers) = (self.area.width, self.dithers());
        let (planes, zeros) = (self.widened(), vec![0.0; width]);
        Sprite::by_rows(self.area, |y, row| {
            let (cell, share) = self.rows[y - self.area.top];
            let [above, below] = [cell, cell + 1].map(|cell| {
                [0, 1, 2, 3].map(|channel: usize| match channel.checked_sub(self.channels.start) {
                    Some(plane) => &planes[plane].row(cell)[..width],
                    None => &zeros[..width],
                })
            });
            simd::vectorized!({
                // Copied, so that the compiler knows that writing pixels changes none of them.
                let (finish, share, row, dithers) =
                    (finish, share, &mut row[..width], &dithers[y % 4][..width]);
                let (above, below) =
                    (above.map(|plane| &plane[..width]), below.map(|plane| &plane[..width]));
                for x in 0..width {
                    let part = |i: usize| above[i][x] + (below[i][x] - above[i][x]) * share;
                    row[x] = finish(Ink([part(0), part(1), part(2), part(3)])).pixel(dithers[x]);
                }
            });
        })
    }
}

/// The grid is fixed to the canvas, so that a moving picture's blur does not flicker. Cells are
/// counted from the first that is needed.
fn cells_between(pixels: Range<usize>, cell: f64) -> Vec<Between> {
    let place = |pixel: usize| (pixel as f64 + 0.5) / cell - 0.5;
    let first = place(pixels.start).floor();
    pixels.map(|pixel| place(pixel) - first).map(|at| (at as usize, at.fract() as f32)).collect()
}

/// For each cell, the sum of the shares that it has in the pixels.
fn cell_weights(pixels: &[Between]) -> Vec<f32> {
    let mut weights = vec![0.0; pixels.last().map_or(0, |last| last.0 + 2)];
    for &(cell, share) in pixels {
        weights[cell] += 1.0 - share;
        weights[cell + 1] += share;
    }
    weights
}

/// Adds a row's ink to the sums for the rows of cells above and below it.
#[inline(always)]
fn add_row(
    sprite: &Sprite,
    y: usize,
    share: f32,
    channels: Range<usize>,
    sums: &mut [[Vec<f32>; 4]; 2],
) {
    let ([above, below], row) = (sums, sprite.row(y));
    for channel in channels {
        // Alpha is not multiplied by itself.
        let (shift, ones) = (8 * channel as u32, if channel == 3 { 255 } else { 0 });
        for ((above, below), &pixel) in above[channel].iter_mut().zip(&mut below[channel]).zip(row)
        {
            let pixel = u32::from_le_bytes(pixel);
            let value =
                (((pixel >> shift & 255 | ones) * (pixel >> 24)) as i32) as f32 / (255.0 * 255.0);
            *above += value * (1.0 - share);
            *below += value * share;
        }
    }
}

/// The last column or row of cells may have no share in any pixel. It then repeats its neighbour.
fn repeat_edges(plane: &mut Field, across: &[f32], down: &[f32]) {
    let width = across.len();
    if across.last() == Some(&0.0) {
        plane.values.chunks_exact_mut(width).for_each(|row| row[width - 1] = row[width - 2]);
    }
    if down.last() == Some(&0.0) {
        let last = plane.values.len() - width;
        plane.values.copy_within(last - width..last, last);
    }
}

/// A plane convolved with a Gaussian, down and then across. Its edges go on beyond it.
fn gaussian(plane: &Field, sigma: f32) -> Field {
    let Area { width, height, .. } = plane.area;
    let kernel = gaussian_kernel(sigma);
    let reach = kernel.len() / 2;
    let mut result = Field::new(plane.area);
    for_each_row(&mut result.values, width, |y, row| {
        let mut padded = vec![0.0; width + 2 * reach];
        simd::vectorized!({
            for (tap, weight) in kernel.iter().enumerate() {
                let source = plane.row((y + tap).saturating_sub(reach).min(height - 1));
                padded[reach..]
                    .iter_mut()
                    .zip(source)
                    .for_each(|(sum, value)| *sum += weight * value);
            }
            let (first, last) = (padded[reach], padded[reach + width - 1]);
            padded[..reach].fill(first);
            padded[reach + width..].fill(last);
            for (tap, weight) in kernel.iter().enumerate() {
                row.iter_mut().zip(&padded[tap..]).for_each(|(sum, value)| *sum += weight * value);
            }
        });
    });
    result
}

/// Weights that add up to 1 and have this standard deviation.
fn gaussian_kernel(sigma: f32) -> Vec<f32> {
    // Below this, samples of the bell miss most of its spread, and three weights do better.
    const NARROWEST_BELL: f32 = 0.58;
    if sigma < NARROWEST_BELL {
        let side = sigma * sigma / 2.0;
        return vec![side, 1.0 - 2.0 * side, side];
    }
    let reach = (GAUSSIAN_REACH as f32 * sigma).ceil() as i32;
    let bell = (-reach..=reach).map(|x| libm::expf(-((x * x) as f32) / (2.0 * sigma * sigma)));
    let total: f32 = bell.clone().sum();
    bell.map(|weight| weight / total).collect()
}
