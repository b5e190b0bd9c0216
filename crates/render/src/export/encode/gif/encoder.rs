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
use super::way_back::{WayBack, mirrored};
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
        let turn = clip.turning_frame().filter(|_| !self.schedule.is_resampled);
        let (turn, mut way_back) = turn.and_then(|turn| Some((turn, WayBack::new()?))).unzip();
        let way_out = turn.map_or(slots.len(), |turn| turn + 1);

        rayon::in_place_scope(|scope| {
            // One frame more, as the neighbour of the last.
            let drawn = slots.iter().take(way_out + 1);
            let frames = in_order(scope, drawn, |slot| frame(clip, slot.frame, export));
            let compressed =
                in_order(scope, windows(frames).take(way_out).enumerate(), |(number, window)| {
                    window.map(|window| {
                        let again = turn.and_then(|turn| mirrored(&window, number, turn));
                        (
                            compressor.compress(&window),
                            again.map(|again| compressor.compress(&again)),
                        )
                    })
                });
            for (frames, slot) in export.tracked(task, way_out, compressed).zip(slots) {
                let (frame, again) = frames?;
                let kept =
                    way_back.as_mut().zip(again).map_or(Ok(()), |(stack, again)| stack.push(again));
                if let Err(error) = kept.and_then(|()| container.add(frame, slot.hundredths)) {
                    return Ok(Err(error));
                }
            }
            let mut rest =
                way_back.into_iter().flat_map(WayBack::into_frames).zip(&slots[way_out..]);
            let written = rest.try_for_each(|(frame, slot)| container.add(frame?, slot.hundredths));
            Ok(written.and_then(|()| container.finish()))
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
