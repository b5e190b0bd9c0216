//! The pass over a clip's frames that compresses them and writes the file.

use std::io::{self, Write};

use super::compress::delta::{FrameCompressor, Place};
use super::container::Container;
use super::schedule::Schedule;
use super::way_back::{WayBack, mirrored};
use crate::error::Error;
use crate::export::encode::palette::frames::Frames;
use crate::export::encode::palette::spans::Palettes;
use crate::export::encode::pipeline::in_order;
use crate::export::encode::window::{Window, windows};

/// The outer error is the clip's; the inner one is the sink's.
pub(super) fn encode(
    frames: &Frames<'_>,
    schedule: &Schedule,
    palettes: &Palettes,
    sink: impl Write,
) -> Result<io::Result<()>, Error> {
    let Frames { clip, export, .. } = frames;
    let slots = &schedule.slots;
    let compressors: Vec<_> =
        (0..palettes.spans.len()).map(|span| FrameCompressor::new(palettes, span)).collect();
    let mut container = match Container::new(sink, clip, &compressors[0].color_table()) {
        Ok(container) => container,
        Err(error) => return Ok(Err(error)),
    };
    let turn = clip.turning_frame().filter(|_| !schedule.is_resampled);
    // On the way back, a frame has the palette that it had on the way out.
    let span_of = |slot: usize| {
        palettes.span_of(slots[turn.map_or(slot, |turn| slot.min(2 * turn - slot))].frame)
    };
    let compress = |window: &Window, slot: usize| {
        let keeps_palette = slot > 0 && span_of(slot - 1) == span_of(slot);
        compressors[span_of(slot)].compress(window, Place { keeps_palette, is_odd: slot % 2 == 1 })
    };
    // Frames from files may have been retouched, so each of those is read, even on the way back.
    let turn = turn.filter(|_| clip.is_continuous());
    let (turn, mut way_back) = turn.and_then(|turn| Some((turn, WayBack::new()?))).unzip();
    let way_out = turn.map_or(slots.len(), |turn| turn + 1);

    rayon::in_place_scope(|scope| {
        // One frame more, as the neighbour of the last.
        let drawn = slots.iter().take(way_out + 1);
        let frames = in_order(scope, drawn, |slot| frames.get(slot.frame));
        let compressed =
            in_order(scope, windows(frames).take(way_out).enumerate(), |(slot, window)| {
                window.map(|window| {
                    let again = turn.and_then(|turn| {
                        Some(compress(&mirrored(&window, slot, turn)?, 2 * turn - slot))
                    });
                    (compress(&window, slot), again)
                })
            });
        for (frames, slot) in export.tracked("drawing", way_out, compressed).zip(slots) {
            let (frame, again) = frames?;
            let kept =
                way_back.as_mut().zip(again).map_or(Ok(()), |(stack, again)| stack.push(again));
            if let Err(error) = kept.and_then(|()| container.add(frame, slot.hundredths)) {
                return Ok(Err(error));
            }
        }
        let mut rest = way_back.into_iter().flat_map(WayBack::into_frames).zip(&slots[way_out..]);
        let written = rest.try_for_each(|(frame, slot)| container.add(frame?, slot.hundredths));
        Ok(written.and_then(|()| container.finish()))
    })
}
