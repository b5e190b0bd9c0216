//! The steps from a clip to a GIF file, and the warnings about what the format cost.

use scene::Diagnostic;

use super::encoder::encode;
use super::schedule::Schedule;
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::encode::palette::frames::Frames;
use crate::export::encode::palette::quality::{self, Tolerances};
use crate::export::encode::palette::spans::Palettes;
use crate::export::settings::Export;
use crate::export::sink::Sink;
use crate::export::summary::Summary;

pub(crate) fn write(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    quality: Option<u8>,
) -> Result<Summary, Error> {
    let quality = quality
        .or(export.gif_quality)
        .unwrap_or(quality::DEFAULT)
        .clamp(quality::LOWEST, quality::HIGHEST);
    let (tolerances, schedule) = (Tolerances::at(quality), Schedule::new(clip));
    clip.prepare(clip.frames.len());
    let frames = Frames::new(clip, export);
    let palettes = Palettes::choose(&frames, tolerances)?;

    let failure = sink.failure();
    encode(&frames, &schedule, &palettes, sink)?.map_err(failure)?;

    let mut warnings = Vec::new();
    if schedule.is_resampled {
        let message = format!(
            "browsers slow a GIF down above 50 fps, so {} fps was resampled to 50",
            clip.fps
        );
        let hint = "set `fps: 50` or less, or write .mp4 or .webm, or .apng up to 90";
        warnings.push(Diagnostic::warning(message, hint));
    }
    Ok(Summary {
        frames: schedule.slots.len(),
        gif_quality: Some(quality),
        warnings,
        ..Summary::of(clip)
    })
}
