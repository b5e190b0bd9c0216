//! GIF, for a clip that is known in full before the first frame is written.
//!
//! A survey of the clip gives one palette. Each frame then writes only the pixels that changed,
//! and among colours that are close enough picks those that compress best. A frame's bytes depend
//! on it and its two neighbours alone, so frames are compressed in parallel.

mod delta;
mod histogram;
mod lookup;
mod lzw;
mod palette;
mod schedule;

use std::io::{self, BufWriter, Write};

use scene::Diagnostic;

use super::matte;
use super::pipeline::in_order;
use super::window::windows;
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::summary::Summary;
use crate::image::Image;
use crate::remedy::Remedy;
use delta::Packer;
use histogram::Histogram;
use schedule::Schedule;

const DEFAULT_QUALITY: u8 = 80;
const LEAST_GOOD_QUALITY: u8 = 40;

pub(crate) fn write(clip: &Clip<'_>, file: &mut Staged, export: &Export) -> Result<Summary, Error> {
    clip.require_frames()?;
    clip.prepare(clip.frames.len());
    let job = Job::survey(clip, export)?;
    let quality = match export.max_size {
        Some(limit) => job.best_within(limit, export.gif_quality.unwrap_or(100).clamp(1, 100))?,
        None => export.gif_quality.unwrap_or(DEFAULT_QUALITY).clamp(1, 100),
    };
    let target = file.target().to_owned();
    job.encode(quality, "drawing", BufWriter::new(file.restart()?))?
        .map_err(|error| Error::writing(&target, &error))?;
    let resampled = job.schedule.is_resampled.then(|| {
        let message = format!(
            "browsers slow a GIF down above 50 fps, so {} fps was resampled to 50",
            clip.fps
        );
        Diagnostic::warning(message, "set `fps: 50` or less, or write .apng, .mp4 or .webm")
    });
    let coarse = (export.max_size.is_some() && quality < LEAST_GOOD_QUALITY).then(|| {
        Remedy::ShrinkClip.warning(format!(
            "only quality {quality} fits, at which gradients and glows look coarse"
        ))
    });
    let (frames, warnings) =
        (job.schedule.slots.len(), resampled.into_iter().chain(coarse).collect());
    Ok(Summary { frames, gif_quality: Some(quality), warnings, ..Summary::default() })
}

struct Job<'a> {
    clip: &'a Clip<'a>,
    export: &'a Export,
    schedule: Schedule,
    histogram: Histogram,
    has_holes: bool,
}

fn frame(clip: &Clip<'_>, number: usize, export: &Export) -> Result<Image, Error> {
    let mut image = clip.frame(number)?;
    if !clip.is_opaque {
        matte::harden(&mut image, export.matte);
    }
    Ok(image)
}

impl<'a> Job<'a> {
    fn survey(clip: &'a Clip<'a>, export: &'a Export) -> Result<Self, Error> {
        let numbers = clip.survey();
        let count = numbers.len();
        let histogram = rayon::in_place_scope(|scope| {
            let frames =
                windows(in_order(scope, numbers.iter(), |&number| frame(clip, number, export)));
            let parts = in_order(scope, frames, |window| {
                window.map(|window| Histogram::of(&window, count))
            });
            export
                .tracked("choosing colours", count, parts)
                .try_fold(Histogram::default(), |whole, part| part.map(|part| whole.joined(part)))
        })?;
        let has_holes = !clip.is_opaque && (histogram.has_holes || count < clip.frames.len());
        Ok(Self { clip, export, schedule: Schedule::new(clip), histogram, has_holes })
    }

    /// The outer error is the clip's; the inner one is the sink's.
    fn encode(
        &self,
        quality: u8,
        task: &'static str,
        sink: impl Write,
    ) -> Result<io::Result<()>, Error> {
        let packer = Packer::new(&self.histogram, quality, self.has_holes);
        let slots = &self.schedule.slots;
        let mut writer = match Writer::new(sink, self.clip, &packer.color_table()) {
            Ok(writer) => writer,
            Err(error) => return Ok(Err(error)),
        };
        rayon::in_place_scope(|scope| {
            let frames = windows(in_order(scope, slots.iter(), |slot| {
                frame(self.clip, slot.frame, self.export)
            }));
            let packed =
                in_order(scope, frames, |window| window.map(|window| packer.pack(&window)));
            for (frame, slot) in self.export.tracked(task, slots.len(), packed).zip(slots) {
                if let Err(error) = writer.add(frame?, slot.hundredths) {
                    return Ok(Err(error));
                }
            }
            Ok(writer.finish())
        })
    }

    /// The best quality up to `most` that takes no more than `limit` bytes.
    fn best_within(&self, limit: u64, most: u8) -> Result<u8, Error> {
        let size_at = |quality: u8, limit: u64| {
            let mut counter = Counter { written: 0, limit };
            Ok::<_, Error>(
                self.encode(quality, "fitting", &mut counter)?.is_ok().then_some(counter.written),
            )
        };
        if size_at(most, limit)?.is_some() {
            return Ok(most);
        }
        let (mut fits, mut too_large) = (0, most);
        while too_large - fits > 1 {
            let middle = u8::midpoint(fits, too_large);
            *(if size_at(middle, limit)?.is_some() { &mut fits } else { &mut too_large }) = middle;
        }
        if fits == 0 {
            let least = size_at(1, u64::MAX)?.unwrap_or_default();
            let message =
                format!("no quality fits in {limit} bytes: even the lowest takes {least} bytes");
            return Err(Remedy::ShrinkClip.error(message).into());
        }
        Ok(fits)
    }
}

/// Counts bytes, and fails as soon as there are too many.
struct Counter {
    written: u64,
    limit: u64,
}

impl Write for Counter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += bytes.len() as u64;
        if self.written > self.limit {
            Err(io::ErrorKind::FileTooLarge.into())
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Holds each frame back until the next one that differs, so that identical frames merge.
struct Writer<W: Write> {
    encoder: gif::Encoder<W>,
    held: Option<gif::Frame<'static>>,
}

fn unwrap_io(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}

impl<W: Write> Writer<W> {
    fn new(sink: W, clip: &Clip<'_>, color_table: &[u8]) -> io::Result<Self> {
        let [width, height] = clip.size.map(|side| side as u16);
        let mut encoder = gif::Encoder::new(sink, width, height, color_table).map_err(unwrap_io)?;
        // Any loop count at all makes some viewers play twice, so playing once has none.
        if !clip.plays_once {
            encoder.set_repeat(gif::Repeat::Infinite).map_err(unwrap_io)?;
        }
        Ok(Self { encoder, held: None })
    }

    /// `frame` is `None` if nothing has changed.
    fn add(&mut self, frame: Option<gif::Frame<'static>>, hundredths: u16) -> io::Result<()> {
        if let Some(held) = &mut self.held
            && (frame.is_some() || held.delay.checked_add(hundredths).is_none())
        {
            // Drawing a frame twice changes nothing, so one held too long simply starts again.
            self.encoder.write_lzw_pre_encoded_frame(held).map_err(unwrap_io)?;
            held.delay = 0;
        }
        self.held = frame.or(self.held.take());
        self.held.iter_mut().for_each(|held| held.delay += hundredths);
        Ok(())
    }

    fn finish(mut self) -> io::Result<()> {
        self.held
            .iter()
            .try_for_each(|held| self.encoder.write_lzw_pre_encoded_frame(held))
            .map_err(unwrap_io)?;
        self.encoder.into_inner().map_err(unwrap_io)?.flush()
    }
}
