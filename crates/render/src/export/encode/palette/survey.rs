//! A first pass over some of a clip's frames, to learn its colours.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::census::{count_colors, count_staying};
use super::entries::MOST_COLORS;
use super::frames::Frames;
use super::gradients::Gradients;
use super::histogram::Histogram;
use super::lookup::Lookup;
use super::quantize::quantize;
use crate::error::Error;
use crate::export::encode::pipeline::in_order;
use crate::export::encode::window::{Window, windows};
use crate::image::Image;

/// However many frames are surveyed, their colours are kept in no more parts than this; and those
/// of a glance, which passes over most frames and is never cut into spans, in no more than this,
/// and coarsely.
const MOST_PARTS: usize = 64;
const MOST_PARTS_OF_A_GLANCE: usize = 16;

/// A frame with more bins than this is kept coarsely too. No palette could tell its colours apart.
const MOST_FINE_BINS: usize = 16_000;

/// A survey looks at one frame in so many: at first, and again once it is known that colours change.
pub(crate) const USUAL_SPACING: usize = 25;
pub(super) const CLOSE_SPACING: usize = 3;

/// Whether a pixel keeps its first colour is judged in about this many frames.
const MOST_VOTES: usize = 15;

/// The colours that come in while the clip goes from one surveyed frame to a later one.
pub(super) struct Part {
    /// The number of the later frame.
    pub last: usize,
    pub histogram: Histogram,
}

pub(crate) struct Survey {
    pub(super) first: Arc<Image>,
    /// The whole clip's colours, each counted for as long as it shows.
    whole: Histogram,
    pub(super) parts: Vec<Part>,
    /// How many frames were looked at.
    pub(super) count: usize,
    /// How many of them go into one part.
    frames_in_part: usize,
    /// For each pixel, in how many more of the voting frames it is as in the first than it is not.
    votes: Vec<i8>,
    pub has_holes: bool,
}

impl Survey {
    /// It looks at one frame in `spacing`, and at those where the colours may be at an extreme.
    pub(crate) fn of(frames: &Frames<'_>, spacing: usize) -> Result<Self, Error> {
        let Frames { clip, export, .. } = frames;
        let numbers = clip.survey(spacing);
        let count = numbers.len();
        let is_glance = spacing > CLOSE_SPACING && count < clip.frames.len();
        let most_parts = if is_glance { MOST_PARTS_OF_A_GLANCE } else { MOST_PARTS };
        rayon::in_place_scope(|scope| {
            let frames = in_order(scope, numbers.iter(), |&number| frames.get_and_keep(number));
            let counted = in_order(scope, windows(frames).enumerate(), |(turn, window)| {
                window.map(|window| {
                    let changed = count_colors(&window, |_, _| true);
                    (changed, count_staying(&window, turn), window.current)
                })
            });
            let mut counted = export.tracked("choosing colours", count, counted);
            let (of_first, _, first) = counted.next().ok_or(Error::Cancelled)??;
            let votes = vec![0; first.pixels().len()];
            let mut survey = Self {
                has_holes: of_first.has_holes,
                first,
                whole: of_first,
                parts: Vec::new(),
                count,
                frames_in_part: count.div_ceil(most_parts),
                votes,
            };
            for (index, counted) in counted.enumerate() {
                let (histogram, staying, image) = counted?;
                survey.whole.merge(&staying);
                survey.whole.merge(&histogram);
                survey.has_holes |= histogram.has_holes;
                let is_coarse = is_glance || histogram.bin_count() > MOST_FINE_BINS;
                let histogram = if is_coarse { histogram.coarsened() } else { histogram };
                survey.add(index, numbers[index + 1], histogram, &image);
            }
            // A frame that was passed over may have holes too.
            survey.has_holes = !clip.is_opaque && (survey.has_holes || count < clip.frames.len());
            Ok(survey)
        })
    }

    /// `index` counts the frames after the first.
    fn add(&mut self, index: usize, number: usize, histogram: Histogram, image: &Image) {
        match self.parts.last_mut() {
            Some(part) if !index.is_multiple_of(self.frames_in_part) => {
                part.histogram.merge(&histogram);
                part.last = number;
            }
            _ => self.parts.push(Part { last: number, histogram }),
        }
        if index.is_multiple_of(self.count.div_ceil(MOST_VOTES)) {
            let pixels = self.first.pixels().iter().zip(image.pixels());
            simd::vectorized!(for (votes, (&first, &now)) in self.votes.iter_mut().zip(pixels) {
                *votes += if u32::from_ne_bytes(first) == u32::from_ne_bytes(now) { 1 } else { -1 };
            });
        }
    }

    /// One palette for the whole clip. `tolerance` is the error at which colours share an entry.
    pub(crate) fn lookup(&self, tolerance: f32) -> Lookup {
        let samples = self.whole.samples();
        Lookup::new(quantize(&samples, tolerance, MOST_COLORS), Gradients::new(&samples))
    }

    /// All the pixels of all the frames that were looked at.
    pub(super) fn pixels(&self) -> f64 {
        (self.count * self.first.pixels().len()) as f64
    }

    /// The share of the picture that is texture in motion.
    pub(super) fn busyness(&self) -> f32 {
        (self.parts.iter().map(|part| part.histogram.count_of_texture()).sum::<f64>()
            / self.pixels()) as f32
    }

    /// The share of the picture that is in passing colours: those that at most two parts have, as on
    /// a bounce's way out and back. The frames that were passed over will have as many of their own.
    pub(super) fn novelty(&self) -> f64 {
        let mut cells: FxHashMap<u32, (usize, f64)> = FxHashMap::default();
        for (cell, count) in self.parts.iter().flat_map(|part| part.histogram.by_cell()) {
            let (parts, pixels) = cells.entry(cell).or_default();
            (*parts, *pixels) = (*parts + 1, *pixels + count);
        }
        cells.values().filter(|(parts, _)| *parts <= 2).map(|(_, pixels)| pixels).sum::<f64>()
            / self.pixels()
    }

    /// Whether a pixel mostly keeps the colour that it has in the first frame.
    pub(super) fn is_steady(&self, x: usize, y: usize) -> bool {
        self.votes[y * self.first.width() + x] > 0
    }

    /// The colours of the first frame's pixels that are steady, or of the others.
    pub(super) fn first_colors(&self, are_steady: bool) -> Histogram {
        let window = Window { previous: None, current: Arc::clone(&self.first), next: None };
        count_colors(&window, |x, y| self.is_steady(x, y) == are_steady)
    }
}
