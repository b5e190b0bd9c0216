//! What each pixel of a frame may be written as.
//!
//! A pixel that is about to stay still gets exactly its own entry. One that is passing through
//! may get a nearby colour, since that lasts a frame and texture hides it. So what a still pixel
//! shows is known without knowing what earlier frames chose: it never shimmers, and no trail of
//! small errors is left behind.

use super::histogram::{Gradients, Histogram, contrast};
use super::lookup::Lookup;
use super::lzw::{self, Leeway, SLACKS, Wish};
use super::palette::Palette;
use crate::export::encode::window::{BLOCK, Window, differences};
use crate::image::Pixel;
use crate::raster::Area;

pub(super) struct Packer {
    lookup: Lookup,
    leeway: Leeway,
    /// The clip has transparent pixels. Then nothing can be kept from one frame to the next, as
    /// "transparent" could mean either.
    has_holes: bool,
}

impl Packer {
    pub(super) fn new(histogram: &Histogram, quality: u8, has_holes: bool) -> Self {
        // About the error allowed, in levels: none at 100, and doubling every 20 below 80.
        let below = f32::from(100 - quality) / 20.0;
        let coarseness = if below < 1.0 { below } else { libm::exp2f(below - 1.0) };
        let samples = histogram.samples();
        let palette = Palette::new(&samples, 1.4 * coarseness * coarseness);
        let leeway = Leeway::new(&palette.colors, 12.0 * coarseness);
        Self { lookup: Lookup::new(palette, Gradients::new(&samples)), leeway, has_holes }
    }

    /// The entry that stands for transparent, and then the palette.
    ///
    /// Entry 0 is the file's background, to which GIF89a says a frame is cleared. Browsers clear
    /// to transparent instead, so this way both mean the same.
    pub(super) fn color_table(&self) -> Vec<u8> {
        [&[0; 3], self.lookup.palette.colors.as_flattened()].concat()
    }

    /// The compressed frame, or `None` if it shows the same as the one before.
    pub(super) fn pack(&self, window: &Window) -> Option<gif::Frame<'static>> {
        let (image, changed) = (&window.current, window.changed());
        if changed.len() == 0 {
            return None;
        }
        let area =
            if self.has_holes && window.previous.is_some() { opaque_area(window) } else { changed };
        let mut wishes = vec![Wish::UNCHANGED; area.len()];
        let mut must_write = false;
        for (y, wishes) in area.rows().zip(wishes.chunks_exact_mut(area.width)) {
            must_write |= simd::vectorized!(self.wish_row(window, area, y, wishes));
        }
        if !must_write {
            return None;
        }
        let transparent = self.lookup.palette.colors.len() as u8;
        let own_index = |offset: usize| {
            let (x, y) = (
                area.left + (offset as u32 % area.width as u32) as usize,
                area.top + (offset as u32 / area.width as u32) as usize,
            );
            self.lookup.index(image.row(y)[x], x, y)
        };
        Some(gif::Frame {
            left: area.left as u16,
            top: area.top as u16,
            width: area.width as u16,
            height: area.height as u16,
            transparent: (self.has_holes || window.previous.is_some()).then_some(0),
            // Clearing after every frame, the last included, leaves no trail when the loop restarts.
            dispose: if self.has_holes {
                gif::DisposalMethod::Background
            } else {
                gif::DisposalMethod::Keep
            },
            buffer: lzw::compress(&wishes, own_index, transparent, &self.leeway).into(),
            ..gif::Frame::default()
        })
    }

    /// Fills in the wishes that are not `UNCHANGED`. Returns whether any needs writing.
    #[inline(always)]
    fn wish_row(&self, window: &Window, area: Area, y: usize, wishes: &mut [Wish]) -> bool {
        let row = window.current.row(y);
        let [before, after] =
            [&window.previous, &window.next].map(|image| image.as_ref().map(|image| image.row(y)));
        let kept = before.filter(|_| !self.has_holes);
        let mut must_write = self.has_holes;
        for (start, wishes) in area.columns().step_by(BLOCK).zip(wishes.chunks_mut(BLOCK)) {
            let mut changed = u32::MAX >> (32 - wishes.len());
            if let Some(kept) = kept {
                changed &= differences(&kept[start..], &row[start..]);
            }
            while changed != 0 {
                let lane = changed.trailing_zeros() as usize;
                changed &= changed - 1;
                let (x, wish) = (start + lane, &mut wishes[lane]);
                let pixel = row[x];
                if pixel[3] == 0 {
                    *wish = Wish::HOLE;
                    continue;
                }
                let index = self.lookup.index(pixel, x, y);
                // The first and last frames are exact, since each is the other's neighbour.
                let is_passing = before
                    .zip(after)
                    .is_some_and(|(before, after)| before[x] != pixel && after[x] != pixel);
                let slack = if is_passing { slack_at(row, x) } else { 0 };
                // What shows was exact if it had no slack, and near enough for any that has some.
                let may_keep = kept.is_some_and(
                    #[inline(always)]
                    |kept| {
                        self.lookup.index(kept[x], x, y) == index
                            && (slack > 0 || slack_at(kept, x) == 0)
                    },
                );
                must_write |= !may_keep;
                *wish = Wish::near(index, slack, may_keep);
            }
        }
        must_write
    }
}

/// The more a pixel differs from those beside it, the less an error in it shows.
#[inline(always)]
fn slack_at(row: &[Pixel], x: usize) -> u8 {
    let beside = [x.saturating_sub(1), (x + 1).min(row.len() - 1)];
    let texture = contrast(row[x], row[beside[0]]).max(contrast(row[x], row[beside[1]]));
    (texture / 4).min(SLACKS as u8 - 1)
}

/// The box around what is not transparent, or one pixel if there is nothing.
fn opaque_area(window: &Window) -> Area {
    let area = Area::enclosing(window.current.height(), |y| {
        let row = window.current.row(y);
        Some(
            row.iter().position(|pixel| pixel[3] != 0)?
                ..row.iter().rposition(|pixel| pixel[3] != 0)? + 1,
        )
    });
    if area.len() == 0 { Area::whole([1, 1]) } else { area }
}
