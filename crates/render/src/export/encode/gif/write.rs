//! The steps from a clip to a GIF file, and the warnings about what the format cost.

use std::io::BufWriter;

use scene::Diagnostic;

use super::encoder::Encoder;
use super::{quality, size_limit};
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::summary::Summary;
use crate::remedy::Remedy;

pub(crate) fn write(clip: &Clip<'_>, file: &mut Staged, export: &Export) -> Result<Summary, Error> {
    clip.require_frames()?;
    clip.prepare(clip.frames.len());
    let encoder = Encoder::survey(clip, export)?;
    let quality = choose_quality(&encoder, export)?;

    let target = file.target().to_owned();
    let written = encoder.encode(quality, "drawing", BufWriter::new(file.restart()?))?;
    written.map_err(|error| Error::writing(&target, &error))?;

    let mut warnings = Vec::new();
    if encoder.schedule.is_resampled {
        let message = format!(
            "browsers slow a GIF down above 50 fps, so {} fps was resampled to 50",
            clip.fps
        );
        let hint = "set `fps: 50` or less, or write .mp4 or .webm, or .apng up to 90";
        warnings.push(Diagnostic::warning(message, hint));
    }
    if export.max_size.is_some() && quality < quality::LEAST_GOOD {
        let message =
            format!("only quality {quality} fits, at which gradients and glows look coarse");
        warnings.push(Remedy::ShrinkClip.warning(message));
    }
    let frames = encoder.schedule.slots.len();
    Ok(Summary { frames, gif_quality: Some(quality), warnings, ..Summary::default() })
}

fn choose_quality(encoder: &Encoder<'_>, export: &Export) -> Result<u8, Error> {
    let asked = export.gif_quality.map(|asked| asked.clamp(quality::LOWEST, quality::HIGHEST));
    match export.max_size {
        Some(limit) => size_limit::best_quality(encoder, limit, asked.unwrap_or(quality::HIGHEST)),
        None => Ok(asked.unwrap_or(quality::DEFAULT)),
    }
}
