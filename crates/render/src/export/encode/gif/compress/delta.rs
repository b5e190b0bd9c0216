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

use super::candidates::Candidates;
use super::leeway::Leeway;
use super::lzw::{self, TRANSPARENT_IN_FILE};
use super::substitutes::Substitutes;
use crate::export::encode::palette::lookup::Lookup;
use crate::export::encode::palette::spans::{Backdrop, Palettes};
use crate::export::encode::window::{BLOCK, Window, differences};
use crate::image::{Image, Pixel};
use crate::raster::Area;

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
    lag_distance: u32,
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
            lag_distance: palettes.tolerances.lag_distance.round() as u32,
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
        let may_lag = rows.place.is_odd && self.lag_distance > 0;
        let lag = rows.beneath.filter(|_| may_lag).zip(Some(self.lag_distance));
        for (start, block) in area.columns().step_by(BLOCK).zip(pixels.chunks_mut(BLOCK)) {
            // A bit for each pixel of the block that has changed. Most blocks have none.
            let mut changed = u32::MAX >> (32 - block.len());
            if let Some(beneath) = rows.beneath {
                changed &= differences(shuffles, &beneath[start..], &rows.current[start..]);
            }
            if changed == 0 {
                continue;
            }
            let leeway = Leeway::of(rows.current, start, lag);
            while changed != 0 {
                let lane = changed.trailing_zeros() as usize;
                // Clears that bit.
                changed &= changed - 1;
                let candidates = self.changed_pixel(
                    rows,
                    [start + lane, y],
                    leeway.slacks[lane] as u8,
                    leeway.may_lag[lane],
                );
                must_write |= !candidates.may_be_transparent();
                block[lane] = candidates;
            }
        }
        must_write
    }

    #[inline(always)]
    fn changed_pixel(
        &self,
        rows: &Rows<'_>,
        [x, y]: [usize; 2],
        slack: u8,
        may_lag: bool,
    ) -> Candidates {
        let pixel = rows.current[x];
        if pixel[3] == 0 {
            return Candidates::HOLE;
        }
        let index = self.index(pixel, x, y);
        // `&` and `|` take no jumps, which the processor could not foresee here.
        let is_transient = match rows.neighbors {
            Some((before, after)) => (before[x] != pixel) & !self.has_entry(after[x], index, x, y),
            None => false,
        };
        // If the pixel beneath has this entry, it was not transient, and so shows exactly that.
        let is_shown = match rows.beneath {
            Some(beneath) if rows.place.keeps_palette => self.has_entry(beneath[x], index, x, y),
            _ => false,
        };
        let slack = slack * u8::from(is_transient);
        Candidates::changed(index, slack, is_shown | (is_transient & may_lag))
    }

    #[inline(always)]
    fn has_entry(&self, pixel: Pixel, index: u8, x: usize, y: usize) -> bool {
        (pixel[3] != 0) & (self.index(pixel, x, y) == index)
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

/// The box around what is not a hole, or one pixel if there is nothing: a frame cannot be empty.
fn opaque_area(image: &Image) -> Area {
    let area = Area::enclosing(image.height(), |y| {
        let first = image.row(y).iter().position(|pixel| pixel[3] != 0)?;
        let last = image.row(y).iter().rposition(|pixel| pixel[3] != 0)?;
        Some(first..last + 1)
    });
    if area.len() == 0 { Area::whole([1, 1]) } else { area }
}
