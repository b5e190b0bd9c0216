//! One palette for a clip, or one for each *span* of frames if its colours change too much for that.
//!
//! With several, the *backdrop* needs care: the pixels that mostly keep their first colour. When a
//! flake has passed over one, it must get the very entry that it had, or the flake would leave a trail
//! and the loop a seam. So all palettes start with the same entries, and the backdrop uses only those.

use std::ops::Range;

use rayon::prelude::*;

use super::entries::{FULL_MARGIN, MOST_COLORS, Palette};
use super::frames::Frames;
use super::gradients::Gradients;
use super::histogram::{Histogram, Sample};
use super::lookup::Lookup;
use super::quality::Tolerances;
use super::quantize::{error_of, miss, quantize};
use super::survey::{CLOSE_SPACING, Survey, USUAL_SPACING};
use crate::error::Error;
use crate::image::{Image, Pixel};

/// The most entries for the backdrop.
const MOST_SHARED: usize = 110;

/// A clip's colours count as changing if over this share of its picture is in passing ones. By trial.
const LEAST_NOVELTY: f64 = 0.01;

/// A change of palette costs bytes. So a clip is parted only if that takes away this share of its
/// error, or this much error for each pixel; and a span is halved only if that leaves less than this
/// share. By trial.
const LEAST_GAIN: f64 = 0.3;
const GAIN_THAT_SHOWS: f64 = 15.0;
const WORTH_HALVING: f64 = 0.8;

/// Whether to part a clip at all is judged by cutting it into this many spans.
const TRIAL_SPANS: usize = 8;

/// Colours that go there and back are the same in both halves, so halving looks this far ahead.
const PATIENCE: usize = 2;

/// A colour needs no entry of its own if a shared one is within this many times the tolerance.
const NEAR_ENOUGH: f32 = 2.0;

pub(crate) struct Palettes {
    /// In order, each with the number of its last frame.
    pub spans: Vec<(usize, Lookup)>,
    /// `None` if there is one span.
    pub backdrop: Option<Backdrop>,
    pub has_holes: bool,
    /// As they are for this clip.
    pub tolerances: Tolerances,
}

pub(crate) struct Backdrop {
    /// The first frame, with holes where it does not stay.
    image: Image,
    shared: Lookup,
}

impl Backdrop {
    /// The entry of an opaque pixel, if it is the backdrop's own at that place.
    #[inline(always)]
    pub(crate) fn index(&self, pixel: Pixel, x: usize, y: usize) -> Option<u8> {
        (self.image.row(y)[x] == pixel).then(|| self.shared.index(pixel, x, y))
    }
}

impl Palettes {
    pub(crate) fn choose(frames: &Frames<'_>, tolerances: Tolerances) -> Result<Self, Error> {
        let mut survey = Survey::of(frames, USUAL_SPACING)?;
        let is_changing = survey.novelty() > LEAST_NOVELTY;
        let tolerances = tolerances.for_busyness(survey.busyness(), is_changing);
        if is_changing && survey.count < frames.clip.frames.len() {
            survey = Survey::of(frames, CLOSE_SPACING)?;
        }
        let (one, has_holes) = (survey.lookup(tolerances.cluster_error), survey.has_holes);
        let parting = is_changing.then(|| Parting::new(&survey, tolerances.cluster_error));
        let Some(parting) = parting.filter(|parting| parting.is_better_than(one.palette())) else {
            return Ok(Self {
                spans: vec![(usize::MAX, one)],
                backdrop: None,
                has_holes,
                tolerances,
            });
        };
        frames.export.check_cancelled()?;
        let spans = parting.halved(parting.span(0..survey.parts.len()), PATIENCE);
        // A span has entries enough for its gradients, and dither that changes is dear.
        let lookup = |span: Span| {
            (
                survey.parts[span.parts.end - 1].last,
                Lookup::new(span.palette, span.gradients).without_dither(),
            )
        };
        let spans = spans.into_iter().map(lookup).collect();
        Ok(Self { spans, backdrop: Some(parting.into_backdrop()), has_holes, tolerances })
    }

    /// The index of the span that a frame is in.
    pub(crate) fn span_of(&self, frame: usize) -> usize {
        self.spans.partition_point(|(last, _)| *last < frame).min(self.spans.len() - 1)
    }
}

struct Span {
    /// Of the survey.
    parts: Range<usize>,
    palette: Palette,
    gradients: Gradients,
    /// Summed over its pixels.
    error: f64,
}

/// Tries ways to part a clip.
struct Parting<'a> {
    survey: &'a Survey,
    tolerance: f32,
    steady: Histogram,
    /// What the first span has to show besides its parts: the first frame's other pixels.
    unsteady: Histogram,
    shared: Palette,
}

impl<'a> Parting<'a> {
    fn new(survey: &'a Survey, tolerance: f32) -> Self {
        let (steady, unsteady) =
            rayon::join(|| survey.first_colors(true), || survey.first_colors(false));
        let shared = quantize(&steady.samples(), tolerance, MOST_SHARED);
        Self { survey, tolerance, steady, unsteady, shared }
    }

    /// Whether a few spans would show the clip much better than this one palette does.
    fn is_better_than(&self, one: &Palette) -> bool {
        let (all, steady) = (self.survey.parts.len(), self.steady.samples());
        let changing = self.histogram(0..all);
        let with_one = changing.count() * error_of(&changing.samples(), one);
        let least_gain = (LEAST_GAIN * with_one).min(GAIN_THAT_SHOWS * self.survey.pixels());

        // The backdrop loses nothing that matters, unless it has run out of entries.
        let is_short = self.shared.colors.len() + FULL_MARGIN > MOST_SHARED;
        let of_backdrop =
            |palette| self.survey.count as f64 * self.steady.count() * error_of(&steady, palette);
        let loss =
            if is_short { (of_backdrop(&self.shared) - of_backdrop(one)).max(0.0) } else { 0.0 };

        let allowed = with_one - least_gain - loss;
        let pieces = (0..TRIAL_SPANS)
            .map(|piece| piece * all / TRIAL_SPANS..(piece + 1) * all / TRIAL_SPANS);
        let with_spans = || {
            let pieces: Vec<_> = pieces.filter(|parts| !parts.is_empty()).collect();
            let errors: Vec<_> =
                pieces.into_par_iter().map(|parts| self.span(parts).error).collect();
            errors.iter().sum::<f64>()
        };
        all > 1 && allowed > 0.0 && with_spans() < allowed
    }

    /// The span itself, or its halves, or theirs. `patience` is how many more halvings may gain nothing.
    fn halved(&self, span: Span, patience: usize) -> Vec<Span> {
        let Range { start, end } = span.parts;
        if end - start < 2 || patience == 0 || !span.palette.is_full() {
            return vec![span];
        }
        let middle = start.midpoint(end);
        let (first, second) = rayon::join(|| self.span(start..middle), || self.span(middle..end));
        let patience = if first.error + second.error < WORTH_HALVING * span.error {
            PATIENCE
        } else {
            patience - 1
        };
        let (mut parted, rest) =
            rayon::join(|| self.halved(first, patience), || self.halved(second, patience));
        parted.extend(rest);
        if parted.iter().map(|part| part.error).sum::<f64>() < WORTH_HALVING * span.error {
            parted
        } else {
            vec![span]
        }
    }

    fn histogram(&self, parts: Range<usize>) -> Histogram {
        let mut histogram = Histogram::default();
        // A span begins just after the last frame of the part before it, in about that one's colours.
        let before = parts
            .start
            .checked_sub(1)
            .map_or(&self.unsteady, |part| &self.survey.parts[part].histogram);
        histogram.merge(before);
        self.survey.parts[parts].iter().for_each(|part| histogram.merge(&part.histogram));
        histogram
    }

    fn span(&self, parts: Range<usize>) -> Span {
        let samples = self.histogram(parts.clone()).samples();
        let is_unserved =
            |sample: &&Sample| miss(sample, &self.shared) > NEAR_ENOUGH * self.tolerance;
        let unserved: Vec<_> = samples.iter().filter(is_unserved).copied().collect();
        let own = quantize(&unserved, self.tolerance, MOST_COLORS - self.shared.colors.len());
        let palette = Palette::new([&self.shared.colors[..], &own.colors].concat());

        let pixels = self.survey.parts[parts.clone()].iter().map(|part| part.histogram.count());
        let pixels =
            pixels.sum::<f64>() + if parts.start == 0 { self.unsteady.count() } else { 0.0 };
        Span {
            error: pixels * error_of(&samples, &palette),
            parts,
            palette,
            gradients: Gradients::new(&samples),
        }
    }

    fn into_backdrop(self) -> Backdrop {
        let mut image = Image::clone(&self.survey.first);
        let width = image.width();
        for (offset, pixel) in image.pixels_mut().iter_mut().enumerate() {
            if !self.survey.is_steady(offset % width, offset / width) {
                *pixel = [0; 4];
            }
        }
        Backdrop { image, shared: Lookup::new(self.shared, Gradients::new(&self.steady.samples())) }
    }
}
