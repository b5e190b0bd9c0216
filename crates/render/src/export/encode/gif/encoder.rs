//! The passes over a clip's frames: one to survey its colours, and one for each encoding.

use std::io::{self, Write};

use super::color::gradients::Gradients;
use super::color::histogram::Histogram;
use super::color::lookup::Lookup;
use super::color::quantize::quantize;
use super::color::survey::count_colors;
use super::compress::delta::FrameCompressor;
use super::container::Container;
use super::quality::Tolerances;
use super::schedule::Schedule;
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::encode::matte;
use crate::export::encode::pipeline::in_order;
use crate::export::encode::window::windows;
use crate::export::settings::Export;
use crate::image::Image;

/// A clip that has been surveyed, and can now be encoded at any quality.
pub(super) struct Encoder<'a> {
    clip: &'a Clip<'a>,
    export: &'a Export,
    pub schedule: Schedule,
    histogram: Histogram,
    has_holes: bool,
}

impl<'a> Encoder<'a> {
    pub(super) fn survey(clip: &'a Clip<'a>, export: &'a Export) -> Result<Self, Error> {
        let numbers = clip.survey();
        let surveyed = numbers.len();
        let mut histogram = Histogram::default();
        rayon::in_place_scope(|scope| {
            let frames = in_order(scope, numbers.iter(), |&number| frame(clip, number, export));
            let parts = in_order(scope, windows(frames), |window| {
                window.map(|window| count_colors(&window, surveyed))
            });
            for part in export.tracked("choosing colours", surveyed, parts) {
                histogram.merge(part?);
            }
            Ok::<_, Error>(())
        })?;
        // A frame that the survey passed over may have holes too.
        let has_holes = !clip.is_opaque && (histogram.has_holes || surveyed < clip.frames.len());
        Ok(Self { clip, export, schedule: Schedule::new(clip), histogram, has_holes })
    }

    /// Writes the whole GIF, reporting progress as `task`. The outer error is the clip's; the inner
    /// one is the sink's.
    pub(super) fn encode(
        &self,
        quality: u8,
        task: &'static str,
        sink: impl Write,
    ) -> Result<io::Result<()>, Error> {
        let (clip, export, slots) = (self.clip, self.export, &self.schedule.slots);
        let compressor = self.compressor(quality);
        let mut container = match Container::new(sink, clip, &compressor.color_table()) {
            Ok(container) => container,
            Err(error) => return Ok(Err(error)),
        };
        rayon::in_place_scope(|scope| {
            let frames = in_order(scope, slots.iter(), |slot| frame(clip, slot.frame, export));
            let compressed = in_order(scope, windows(frames), |window| {
                window.map(|window| compressor.compress(&window))
            });
            for (frame, slot) in export.tracked(task, slots.len(), compressed).zip(slots) {
                if let Err(error) = container.add(frame?, slot.hundredths) {
                    return Ok(Err(error));
                }
            }
            Ok(container.finish())
        })
    }

    /// Chooses the palette for a quality, and builds the tables that go with it.
    fn compressor(&self, quality: u8) -> FrameCompressor {
        let tolerances = Tolerances::at(quality);
        let samples = self.histogram.samples();
        let palette = quantize(&samples, tolerances.cluster_error);
        let lookup = Lookup::new(palette, Gradients::new(&samples));
        FrameCompressor::new(lookup, tolerances.substitute_distance, self.has_holes)
    }
}

/// A frame with every pixel either opaque or a hole, since GIF has nothing between.
fn frame(clip: &Clip<'_>, number: usize, export: &Export) -> Result<Image, Error> {
    let mut image = clip.frame(number)?;
    if !clip.is_opaque {
        matte::harden(&mut image, export.matte);
    }
    Ok(image)
}
