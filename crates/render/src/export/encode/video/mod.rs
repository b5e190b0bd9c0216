//! MP4, WebM, MOV and WebP, by piping frames to ffmpeg.

mod codec;
mod ffmpeg;
mod sound;

use std::fs::File;
use std::io::{self, Write};
use std::process::ChildStdin;

use scene::{Diagnostic, limits};

use super::matte;
use super::pipeline::in_order;
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::sink::Sink;
use crate::export::summary::Summary;
use codec::{Codec, Settings};
use ffmpeg::{Ffmpeg, file_argument, temporary_target};
use sound::Sound;
pub use sound::check_audio;

/// WebP allows no longer side.
const MOST_WEBP_SIDE: usize = 16_383;

pub(crate) fn write_mp4(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    quality: Option<u8>,
) -> Result<Summary, Error> {
    write(Codec::H264, clip, sink, export, quality)
}

pub(crate) fn write_webm(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    quality: Option<u8>,
) -> Result<Summary, Error> {
    write(Codec::Vp9, clip, sink, export, quality)
}

pub(crate) fn write_mov(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    _: Option<u8>,
) -> Result<Summary, Error> {
    write(Codec::ProRes, clip, sink, export, None)
}

pub(crate) fn write_webp(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    quality: Option<u8>,
) -> Result<Summary, Error> {
    if clip.size.iter().any(|&side| side > MOST_WEBP_SIDE) {
        return Err(Error::new(
            format!("WebP allows at most {MOST_WEBP_SIDE} pixels a side"),
            "make it smaller, or write .apng",
        ));
    }
    let mut summary = write(Codec::Webp, clip, sink, export, quality)?;
    summary.warnings.extend(super::timing::crawling(clip));
    Ok(summary)
}

fn write(
    codec: Codec,
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    fidelity: Option<u8>,
) -> Result<Summary, Error> {
    let rounds = if codec.can_loop() { 1 } else { clip.plays().map_or(1, usize::from) };
    let frames = rounds * clip.frames.len();
    if frames > limits::FRAMES {
        let message = format!(
            "played {rounds} times, the video has more frames than the limit of {}",
            limits::FRAMES
        );
        return Err(Error::new(message, "a video repeats its frames for each time: lower `loop`"));
    }
    let sound = clip.audio.as_ref().zip(codec.sound_encoder());
    let ffmpeg = Ffmpeg::find()?;
    ffmpeg.require(codec, sound.is_some())?;

    let (size @ [width, height], fps) = (codec.stored_size(clip.size), clip.fps);
    // ffmpeg has to go back and forth in a file of its own.
    let temporary = temporary_target();
    let (beside, failure) = (sink.target.unwrap_or(&temporary), sink.failure());
    let file = Staged::new(beside)?;
    let mut command = ffmpeg.command();
    let input = format!(
        "-xerror -f rawvideo -pixel_format rgba -video_size {width}x{height} -framerate {fps} -i pipe:0"
    );
    command.args(input.split(' '));
    let ((start, period), seconds) = (clip.sound_timing(), frames as f64 / fps);
    let decode = |audio| {
        let sound = Sound::open(&ffmpeg, audio, beside)?;
        period.map_or_else(
            || sound.decode(start + seconds, beside, export),
            |period| sound.looped(period, beside, export),
        )
    };
    let decoded = sound.map(|(audio, _)| decode(audio)).transpose()?;
    if let Some((decoded, (_, encoder))) = decoded.as_ref().zip(sound) {
        command.args(["-stream_loop", "-1", "-i"]).arg(file_argument(decoded.path()));
        command.args(sound::options(encoder, start, seconds, export.max_size).split(' '));
    }
    let keeps_alpha = codec.has_alpha() && !clip.is_opaque;
    let settings = Settings { effort: export.quality, fidelity, keeps_alpha, plays: clip.plays() };
    command
        .args(["-fflags", "+bitexact", "-c:v", codec.encoder()])
        .args(codec.options(&settings).split(' '));
    let ending = ffmpeg
        .run(command, &file, export, |pipe| feed(clip, frames, pipe, size, keeps_alpha, export))?;
    // Some versions exit with 0 after failing to finish the file, but they do say so.
    if !ending.is_done || ending.said.contains("Error") {
        let hint = "any earlier output is untouched; .gif and .apng need no ffmpeg";
        return Err(Error::new(ending.failure(), hint));
    }
    File::open(file.path()).and_then(|mut file| io::copy(&mut file, sink)).map_err(failure)?;

    let padded = (size != clip.size).then(|| {
        let message = format!(
            "H.264 needs even sizes, so the last row or column is repeated to make {width}x{height}"
        );
        Diagnostic::warning(message, "choose an even `size`, or write .webm")
    });
    Ok(Summary { frames, size, warnings: padded.into_iter().collect(), ..Summary::of(clip) })
}

/// Writes `count` frames, going round the clip if it has fewer.
fn feed(
    clip: &Clip<'_>,
    count: usize,
    mut pipe: ChildStdin,
    size: [usize; 2],
    keeps_alpha: bool,
    export: &Export,
) -> Result<io::Result<()>, Error> {
    clip.prepare(clip.frames.len());
    let draw = |number| {
        // It takes the first frame's place, so that all others keep their times against the sound.
        let mut image = clip.frame(clip.cover().filter(|_| number == 0).unwrap_or(number))?;
        if !clip.is_opaque && !keeps_alpha {
            matte::flatten(&mut image, export.matte);
        }
        Ok(if size == clip.size { image } else { image.extended(size) })
    };
    rayon::in_place_scope(|scope| {
        for image in export.tracked(
            "drawing",
            count,
            in_order(scope, clip.frames().cycle().take(count), draw),
        ) {
            if let Err(error) = pipe.write_all(image?.pixels().as_flattened()) {
                return Ok(Err(error));
            }
        }
        Ok(Ok(()))
    })
}
