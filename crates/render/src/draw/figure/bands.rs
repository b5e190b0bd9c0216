//! A figure's measure in bands of rows, so that a print need not have all of it in memory.
//!
//! Toning goes over the measure two or three times. Bands are kept for that as long as there is
//! room, and the rest are drawn again each time. A picture of a usual size is one band.

use std::borrow::Cow;
use std::ops::Range;

use ifs_core::{Density, Drawing};

use crate::raster::Area;

/// About how many pixels a band has.
const BAND_PIXELS: usize = 1 << 21;

/// The memory for the bands that are kept.
const MOST_KEPT_BYTES: usize = 96 << 20;

/// Some rows of the measure.
pub(super) struct Band<'a> {
    pub area: Area,
    /// Of those rows, and of the one above and the one below if the figure has them.
    pub density: Cow<'a, Density>,
}

impl<'a> Band<'a> {
    pub(super) fn whole(density: &'a Density) -> Self {
        Self {
            area: Area::spanning(density.columns(), density.rows()),
            density: Cow::Borrowed(density),
        }
    }

    /// The masses of the row with this y, or of the nearest that the figure has.
    pub(super) fn masses(&self, y: usize) -> &[f32] {
        &self.density.mass()[self.indices(y)]
    }

    /// The same row's tags, if there are any.
    pub(super) fn tags(&self, y: usize) -> Option<&[ifs_core::Tag]> {
        self.density.tags().get(self.indices(y))
    }

    fn indices(&self, y: usize) -> Range<usize> {
        let rows = self.density.rows();
        let start = (y.clamp(rows.start, rows.end - 1) - rows.start) * self.area.width;
        start..start + self.area.width
    }
}

pub(super) struct Bands {
    drawing: Drawing,
    /// The rows of each band.
    rows: Vec<Range<usize>>,
    /// The first few bands.
    kept: Vec<Density>,
}

impl Bands {
    /// Bands meet at multiples of `alignment`.
    pub(super) fn new(drawing: Drawing, alignment: usize) -> Self {
        let Range { start, end } = drawing.rows();
        let height =
            (BAND_PIXELS / drawing.columns().len().max(1)).max(1).next_multiple_of(alignment);
        let tops = (start - start % alignment..end).step_by(height);
        let rows = tops.map(|top| top.max(start)..(top + height).min(end)).collect();

        let (mut bands, mut bytes) = (Self { drawing, rows, kept: Vec::new() }, 0);
        while bands.kept.len() < bands.rows.len() && bytes < MOST_KEPT_BYTES {
            let density = bands.draw(bands.kept.len());
            bytes += size_of_val(density.mass()) + size_of_val(density.tags());
            bands.kept.push(density);
        }
        bands
    }

    pub(super) fn area(&self) -> Area {
        Area::spanning(self.drawing.columns(), self.drawing.rows())
    }

    /// The share of the whole measure that a mass of 1 stands for.
    pub(super) fn unit(&self) -> f64 {
        self.kept.first().map_or(0.0, Density::unit)
    }

    pub(super) fn into_drawing(self) -> Drawing {
        self.drawing
    }

    /// From the top down.
    pub(super) fn iter(&self) -> impl Iterator<Item = Band<'_>> {
        self.rows.iter().enumerate().map(|(index, rows)| Band {
            area: Area::spanning(self.drawing.columns(), rows.clone()),
            density: self
                .kept
                .get(index)
                .map_or_else(|| Cow::Owned(self.draw(index)), Cow::Borrowed),
        })
    }

    fn draw(&self, index: usize) -> Density {
        let rows = &self.rows[index];
        self.drawing.draw(rows.start.saturating_sub(1)..rows.end + 1)
    }
}
