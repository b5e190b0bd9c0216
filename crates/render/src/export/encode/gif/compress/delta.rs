//! Delta coding: what each pixel of a frame may be written as, given the frames around it.
//!
//! A pixel is *transient* if it has just changed, and has another entry in the frame after. Only such a
//! pixel may get a substitute, since the error lasts one frame and texture hides it. One that is
//! about to stay still gets exactly its own entry. So what a still pixel shows is known without
//! knowing what earlier frames chose: it never shimmers, and no trail of small errors is left.
//!
//! A transient pixel that has changed only a little may also *lag*: it is left transparent, and so
//! shows the frame before. That is allowed in odd frames alone, so it is never two frames behind.

use simd::Shuffles;

use super::candidates::{Candidates, SLACKS};
use super::lzw::{self, TRANSPARENT_IN_FILE};
use super::substitutes::Substitutes;
use crate::export::encode::palette::contrast::contrast;
use crate::export::encode::palette::lookup::Lookup;
use crate::export::encode::palette::spans::{Backdrop, Palettes};
use crate::export::encode::window::{BLOCK, Window, differences};
use crate::image::{Image, Pixel};
use crate::raster::Area;

/// A pixel gains one slack for each this many levels of contrast with those beside it. By trial.
const CONTRAST_PER_SLACK: u8 = 4;

/// What a frame's place in the clip allows.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// Whether the frame before was of the same span.
    pub keeps_palette: bool,
    pub is_odd: bool,
}

/// Compresses any frame of one span of a clip.
pub(crate) struct FrameCompressor<'a> {
    lookup: &'a Lookup,
    /// `None` if the whole clip has this one palette.
    backdrop: Option<&'a Backdrop>,
    /// Whether its palette is the file's, so that its frames need not each bring it.
    is_first_span: bool,
    substitutes: Substitutes,
    lag_distance: u8,
    /// Transparent can mean either "a hole" or "as before", but not both. So in a clip with holes
    /// the canvas is cleared after each frame, and nothing is kept from one to the next.
    has_holes: bool,
}

impl<'a> FrameCompressor<'a> {
    pub(crate) fn new(palettes: &'a Palettes, span: usize) -> Self {
        let lookup = &palettes.spans[span].1;
        Self {
            lookup,
            backdrop: palettes.backdrop.as_ref(),
            is_first_span: span == 0,
            substitutes: Substitutes::new(lookup.colors(), palettes.tolerances.substitute_distance),
            lag_distance: palettes.tolerances.lag_distance.round() as u8,
            has_holes: palettes.has_holes,
        }
    }

    /// The palette as it is written: the entry that stands for transparent, and then the colours.
    ///
    /// Entry 0 is the file's background, to which GIF89a says a frame is cleared. Browsers clear
    /// to transparent instead, so this way both mean the same.
    pub(crate) fn color_table(&self) -> Vec<u8> {
        [&[0; 3], self.lookup.colors().as_flattened()].concat()
    }

    /// The compressed frame, or `None` if it shows the same as the one before.
    pub(crate) fn compress(&self, window: &Window, place: Place) -> Option<gif::Frame<'static>> {
        let area = self.area_to_write(window)?;
        let pixels = self.candidates(window, area, place)?;
        let own_index_at = |offset: usize| {
            // Any canvas fits in 32 bits, in which division is quicker.
            let (offset, width) = (offset as u32, area.width as u32);
            let (x, y) =
                (area.left + (offset % width) as usize, area.top + (offset / width) as usize);
            let pixel = window.current.row(y)[x];
            match self.backdrop {
                None => Some(self.lookup.index(pixel, x, y)),
                // Any other pixel may still show an entry of an earlier palette.
                Some(backdrop) => backdrop.index(pixel, x, y),
            }
        };
        let data = lzw::compress(&lzw::Input {
            pixels: &pixels,
            own_index_at,
            transparent: self.lookup.colors().len() as u8,
            substitutes: &self.substitutes,
        });
        let uses_transparent = self.has_holes || window.previous.is_some();
        Some(gif::Frame {
            left: area.left as u16,
            top: area.top as u16,
            width: area.width as u16,
            height: area.height as u16,
            transparent: uses_transparent.then_some(TRANSPARENT_IN_FILE),
            // Clearing after every frame, even the last, leaves no trail when the loop restarts.
            dispose: if self.has_holes {
                gif::DisposalMethod::Background
            } else {
                gif::DisposalMethod::Keep
            },
            palette: (!self.is_first_span).then(|| self.color_table()),
            buffer: data.into(),
            ..gif::Frame::default()
        })
    }

    /// The rectangle that the frame must cover, or `None` if no pixel has changed.
    fn area_to_write(&self, window: &Window) -> Option<Area> {
        let changed = window.changed();
        if changed.len() == 0 {
            return None;
        }
        let follows_clearing = self.has_holes && window.previous.is_some();
        Some(if follows_clearing { opaque_area(&window.current) } else { changed })
    }

    /// The candidates of each pixel of an area, or `None` if what shows already will do for all.
    fn candidates(&self, window: &Window, area: Area, place: Place) -> Option<Vec<Candidates>> {
        let mut pixels = vec![Candidates::UNCHANGED; area.len()];
        let mut must_write = self.has_holes;
        for (y, pixels) in area.rows().zip(pixels.chunks_exact_mut(area.width)) {
            let before = window.previous.as_ref().map(|image| image.row(y));
            let rows = Rows {
                current: window.current.row(y),
                neighbors: before.zip(window.next.as_ref().map(|image| image.row(y))),
                beneath: if self.has_holes { None } else { before },
                place,
            };
            must_write |=
                simd::with_shuffles!(shuffles => self.fill_row(shuffles, &rows, area, y, pixels));
        }
        must_write.then_some(pixels)
    }

    /// Fills in the pixels of row `y` that have changed. Returns whether any cannot be transparent.
    #[inline(always)]
    fn fill_row(
        &self,
        shuffles: impl Shuffles,
        rows: &Rows<'_>,
        area: Area,
        y: usize,
        pixels: &mut [Candidates],
    ) -> bool {
        let mut must_write = false;
        for (start, block) in area.columns().step_by(BLOCK).zip(pixels.chunks_mut(BLOCK)) {
            // A bit for each pixel of the block that has changed. Most blocks have none.
            let mut changed = u32::MAX >> (32 - block.len());
            if let Some(beneath) = rows.beneath {
                changed &= differences(shuffles, &beneath[start..], &rows.current[start..]);
            }
            while changed != 0 {
                let lane = changed.trailing_zeros() as usize;
                // Clears that bit.
                changed &= changed - 1;
                let candidates = self.changed_pixel(rows, start + lane, y);
                must_write |= !candidates.may_be_transparent();
                block[lane] = candidates;
            }
        }
        must_write
    }

    #[inline(always)]
    fn changed_pixel(&self, rows: &Rows<'_>, x: usize, y: usize) -> Candidates {
        let pixel = rows.current[x];
        if pixel[3] == 0 {
            return Candidates::HOLE;
        }
        let index = self.index(pixel, x, y);
        let has_same_entry = |other: Pixel| other[3] != 0 && self.index(other, x, y) == index;
        let is_transient = |(before, after): (&[Pixel], &[Pixel])| {
            before[x] != pixel && after[x] != pixel && !has_same_entry(after[x])
        };
        let slack = slack_at(rows.current, x);
        let is_near = |beneath: &[Pixel]| {
            self.lag_distance > 0 && contrast(beneath[x], pixel) < self.lag_distance + slack
        };
        let could_lag = rows.place.is_odd && rows.beneath.is_some_and(is_near);
        // The look-up is spared where the answer would change nothing.
        let is_transient = (slack > 0 || could_lag) && rows.neighbors.is_some_and(is_transient);
        // If the pixel beneath has this entry, it was not transient, and so shows exactly that.
        let is_shown = || {
            rows.place.keeps_palette
                && rows.beneath.is_some_and(|beneath| has_same_entry(beneath[x]))
        };
        let may_be_transparent = (is_transient && could_lag) || is_shown();
        Candidates::changed(index, if is_transient { slack } else { 0 }, may_be_transparent)
    }

    #[inline(always)]
    fn index(&self, pixel: Pixel, x: usize, y: usize) -> u8 {
        match self.backdrop.and_then(|backdrop| backdrop.index(pixel, x, y)) {
            Some(index) => index,
            None => self.lookup.index(pixel, x, y),
        }
    }
}

/// One row of the canvas, in a frame and in those around it.
struct Rows<'a> {
    current: &'a [Pixel],
    /// In the frames before and after. The first and last frames have none, and so are exact, as
    /// they must be to follow one another in a loop.
    neighbors: Option<(&'a [Pixel], &'a [Pixel])>,
    /// In the frame that a transparent pixel would let through, if there is one.
    beneath: Option<&'a [Pixel]>,
    place: Place,
}

/// The more a pixel differs from those beside it, the less an error in it shows.
#[inline(always)]
fn slack_at(row: &[Pixel], x: usize) -> u8 {
    let (left, right) = (row[x.saturating_sub(1)], row[(x + 1).min(row.len() - 1)]);
    let texture = contrast(row[x], left).max(contrast(row[x], right));
    (texture / CONTRAST_PER_SLACK).min(SLACKS as u8 - 1)
}

/// The box around what is not a hole, or one pixel if there is nothing: a frame cannot be empty.
fn opaque_area(image: &Image) -> Area {
    let area = Area::enclosing(image.height(), |y| {
        let first = image.row(y).iter().position(|pixel| pixel[3] != 0)?;
        let last = image.row(y).iter().rposition(|pixel| pixel[3] != 0)?;
        Some(first..last + 1)
    });
    if area.len() == 0 { Area::whole([1, 1]) } else { area }
}
