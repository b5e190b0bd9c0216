//! A field that is smooth, and so can be stored with fewer pixels than it covers.

use std::borrow::Cow;

use super::area::Area;
use super::field::Field;
use crate::image::for_each_row;

/// Each *cell* holds the mean of a square of pixels. Cells are laid from the canvas's corner, so
/// that they stay put when the area moves.
pub(crate) struct CoarseField {
    /// The pixels that it covers.
    area: Area,
    /// Pixels across a cell.
    side: usize,
    cells: Field,
}

impl CoarseField {
    pub(crate) fn new(area: Area, side: usize) -> Self {
        Self { area, side, cells: Field::new(area.reduced(side)) }
    }

    pub(crate) fn area(&self) -> Area {
        self.area
    }

    /// Adds a band of its rows. `fill` writes the row with a given y.
    pub(crate) fn add_band(&mut self, band: Area, fill: impl Fn(usize, &mut [f32]) + Sync) {
        let (side, Area { top, width, .. }) = (self.side, self.cells.area);
        let rows = band.reduced(side).rows();
        let values = &mut self.cells.values[(rows.start - top) * width..(rows.end - top) * width];
        for_each_row(values, width, |index, cells| {
            let first = (rows.start + index) * side;
            if side == 1 {
                return fill(first, cells);
            }
            let mut pixels = vec![0.0; width * side];
            for y in (first..first + side).filter(|y| band.rows().contains(y)) {
                fill(y, &mut pixels[band.left % side..][..band.width]);
                for (cell, pixels) in cells.iter_mut().zip(pixels.chunks_exact(side)) {
                    *cell += pixels.iter().sum::<f32>() / (side * side) as f32;
                }
            }
        });
    }

    /// See [`Field::blurred`]. `sigma` is in pixels.
    #[must_use]
    pub(crate) fn blurred(&self, sigma: f32) -> Self {
        Self { cells: self.cells.blurred(sigma / self.side as f32), ..*self }
    }

    /// With a function applied to every cell.
    #[must_use]
    pub(crate) fn mapped(&self, function: impl Fn(f32) -> f32 + Copy) -> Self {
        let mut cells = self.cells.clone();
        simd::vectorized!(cells.values.iter_mut().for_each(|value| *value = function(*value)));
        Self { cells, ..*self }
    }

    /// The row at any height. Those above the area are empty, unless the canvas's edge has cut it
    /// off there. Those below it repeat the last.
    pub(crate) fn row_near(&self, y: f32) -> Vec<f32> {
        let rows = self.area.rows();
        let whole = |y: f32| match y as usize {
            above if above < rows.start => Cow::Owned(vec![0.0; self.area.width]),
            y => self.row(y.min(rows.end - 1)),
        };
        let (above, below, share) = (whole(y.floor()), whole(y.floor() + 1.0), y - y.floor());
        above.iter().zip(&*below).map(|(above, below)| above + (below - above) * share).collect()
    }

    /// The pixels of the row with this y on the canvas, interpolated.
    pub(crate) fn row(&self, y: usize) -> Cow<'_, [f32]> {
        if self.side == 1 {
            return Cow::Borrowed(self.cells.row(y));
        }
        let (side, cells) = (self.side, self.cells.area);
        // The cell whose centre is at or before a pixel's, and how far it is to the next.
        let between = |pixel: usize, first: usize, count: usize| {
            let place = ((pixel as f32 + 0.5) / side as f32 - 0.5 - first as f32).max(0.0);
            let before = (place as usize).min(count - 1);
            (before, (before + 1).min(count - 1), place - before as f32)
        };
        let mix = |from: f32, to: f32, along: f32| from + (to - from) * along;
        let (above, below, down) = between(y, cells.top, cells.height);
        let [above, below] = [above, below].map(|row| self.cells.row(cells.top + row));
        let row: Vec<_> =
            above.iter().zip(below).map(|(&above, &below)| mix(above, below, down)).collect();
        let pixel = |x: usize| {
            let (left, right, across) = between(x, cells.left, cells.width);
            mix(row[left], row[right], across)
        };
        self.area.columns().map(pixel).collect()
    }
}
