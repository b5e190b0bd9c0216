//! MP4, WebM and WebP, by piping frames to ffmpeg.

mod codec;
mod ffmpeg;

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::ChildStdin;

use scene::{Diagnostic, Source, limits};

use super::matte;
use super::pipeline::in_order;
use crate::error::Error;
use crate::export::clip::{Audio, Clip};
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::sink::Sink;
use crate::export::summary::Summary;
use codec::{Codec, Settings};
use ffmpeg::{Ffmpeg, ONLY_FILES, file_argument};

/// The sound's kilobits a second: as a rule, and at the least under a size limit. There it takes no
/// more than this share of the file.
const SOUND_RATES: (f64, f64) = (160.0, 24.0);
const MOST_SHARE_OF_SOUND: f64 = 0.25;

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
    let encoders: Vec<_> =
        [codec.encoder()].into_iter().chain(sound.map(|(_, encoder)| encoder)).collect();
    let ffmpeg = Ffmpeg::with_encoders(&encoders)?;

    let (size @ [width, height], fps) = (codec.stored_size(clip.size), clip.fps);
    // ffmpeg has to go back and forth in a file of its own.
    let temporary = std::env::temp_dir().join("fernfall");
    let (beside, failure) = (sink.target.unwrap_or(&temporary), sink.failure());
    let file = Staged::new(beside)?;
    let mut command = ffmpeg.command();
    let input = format!(
        "-xerror -f rawvideo -pixel_format rgba -video_size {width}x{height} -framerate {fps} -i pipe:0"
    );
    command.args(input.split(' '));
    let copy = sound.map(|(audio, _)| copy_from_memory(audio, beside)).transpose()?.flatten();
    if let Some((audio, encoder)) = sound {
        let path = copy.as_ref().map_or(&*audio.path, Staged::path);
        ffmpeg.check_sound(path, &audio.path)?;
        command.args(ONLY_FILES).args(["-stream_loop", "-1", "-i"]).arg(file_argument(path));
        command.args(
            sound_options(encoder, clip.lead(), frames as f64 / fps, export.max_size).split(' '),
        );
    }
    let keeps_alpha = codec.has_alpha() && !clip.is_opaque;
    let settings = Settings { effort: export.quality, fidelity, keeps_alpha, plays: clip.plays() };
    command
        .args(["-fflags", "+bitexact", "-c:v", codec.encoder()])
        .args(codec.options(&settings).split(' '));
    ffmpeg
        .run(command, &file, export, |pipe| feed(clip, frames, pipe, size, keeps_alpha, export))?;
    File::open(file.path()).and_then(|mut file| io::copy(&mut file, sink)).map_err(failure)?;

    let padded = (size != clip.size).then(|| {
        let message = format!(
            "H.264 needs even sizes, so the last row or column is repeated to make {width}x{height}"
        );
        Diagnostic::warning(message, "choose an even `size`, or write .webm")
    });
    Ok(Summary { frames, warnings: padded.into_iter().collect(), ..Summary::of(clip) })
}

/// A file for ffmpeg to read, unless the sound is on the disk already.
fn copy_from_memory(
    Audio { path, source }: &Audio,
    beside: &Path,
) -> Result<Option<Staged>, Error> {
    let Some(files) = source.as_ref().map(Source::files).filter(|files| !files.is_on_disk(path))
    else {
        return Ok(None);
    };
    let copy = Staged::new(beside)?;
    let copied = files.open(path).and_then(|mut sound| io::copy(&mut sound, &mut copy.as_file()));
    copied.map_err(|error| Error::writing(beside, &error)).map(|_| Some(copy))
}

/// For `seconds` of the second input from `start` on, so that a part of a clip has its own part of it.
fn sound_options(encoder: &str, start: f64, seconds: f64, max_size: Option<u64>) -> String {
    let affordable = max_size
        .map_or(f64::MAX, |bytes| MOST_SHARE_OF_SOUND * 8.0 * bytes as f64 / seconds / 1000.0);
    let rate = affordable.clamp(SOUND_RATES.1, SOUND_RATES.0);
    format!(
        "-map 0:v -map 1:a:0 -map_metadata -1 -map_chapters -1 \
         -af asetpts=N/SR/TB,atrim=start={start:.6}:duration={seconds:.6},asetpts=PTS-STARTPTS \
         -ac 2 -c:a {encoder} -b:a {rate:.0}k"
    )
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
        let mut image = clip.frame(number)?;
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
