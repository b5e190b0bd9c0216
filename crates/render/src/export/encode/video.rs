//! MP4 and WebM, by piping frames to ffmpeg.

use std::ffi::OsString;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::time::Duration;

use scene::Diagnostic;

use super::matte;
use super::pipeline::in_order;
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::summary::Summary;

const HOW_TO_GET: &str = "install ffmpeg (`apt install ffmpeg`, `brew install ffmpeg`, `winget \
                          install ffmpeg`) or set FERNFALL_FFMPEG to its path; .gif and .apng \
                          need nothing";

/// Left alone, ffmpeg would convert with the BT.601 matrix and tag nothing.
const TO_BT709: &str =
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int";

/// sRGB has BT.709's primaries, but a transfer curve of its own, and the values stay on that.
const TAGS: &str =
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";

struct Codec {
    encoder: &'static str,
    options: &'static str,
    has_alpha: bool,
    /// H.264 stores 4:2:0 pictures in whole 2 × 2 blocks.
    needs_even_size: bool,
}

pub(crate) fn write_mp4(
    clip: &Clip<'_>,
    file: &mut Staged,
    export: &Export,
) -> Result<Summary, Error> {
    let options = "-crf 17 -preset medium -movflags +faststart -f mp4";
    write(
        &Codec { encoder: "libx264", options, has_alpha: false, needs_even_size: true },
        clip,
        file,
        export,
    )
}

pub(crate) fn write_webm(
    clip: &Clip<'_>,
    file: &mut Staged,
    export: &Export,
) -> Result<Summary, Error> {
    let options = "-crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -auto-alt-ref 0 -f webm";
    write(
        &Codec { encoder: "libvpx-vp9", options, has_alpha: true, needs_even_size: false },
        clip,
        file,
        export,
    )
}

fn write(
    codec: &Codec,
    clip: &Clip<'_>,
    file: &mut Staged,
    export: &Export,
) -> Result<Summary, Error> {
    clip.require_frames()?;
    let program = std::env::var_os("FERNFALL_FFMPEG")
        .filter(|path| !path.is_empty())
        .unwrap_or("ffmpeg".into());
    check_encoder(&program, codec.encoder)?;
    let size =
        clip.size.map(|side| if codec.needs_even_size { side.next_multiple_of(2) } else { side });
    let keeps_alpha = codec.has_alpha && !clip.is_opaque;

    // A file and not a pipe, which ffmpeg could fill while we wait for it to take a frame.
    let mut log = tempfile::tempfile_in(file.path().parent().unwrap_or(".".as_ref()))
        .map_err(|error| Error::writing(file.target(), &error))?;
    // The protocol's name keeps a leading `-` or a colon in the file's from meaning anything.
    let mut destination = OsString::from("file:");
    destination.push(file.path());
    let mut command = Command::new(&program);
    command.args(arguments(codec, size, clip.fps, keeps_alpha).split(' ')).arg(destination);
    let child = log
        .try_clone()
        .and_then(|log| command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log).spawn());
    let mut child = child.map_err(|error| cannot_run(&program, &error))?;

    let pipe = child.stdin.take().expect("stdin was piped");
    let (fed, status) = std::thread::scope(|scope| {
        let watcher = scope.spawn(|| wait(&mut child, export));
        (
            feed(clip, pipe, size, keeps_alpha, export),
            watcher.join().expect("waiting does not panic"),
        )
    });
    let mut words = Vec::new();
    let _ = log.rewind().and_then(|()| log.take(4000).read_to_end(&mut words));
    let words = String::from_utf8_lossy(&words);
    // Some versions exit with 0 after failing to finish the file, but they do say so.
    let has_output = file.path().metadata().is_ok_and(|file| file.len() > 0);
    let is_done = fed?.is_ok()
        && status.as_ref().is_ok_and(ExitStatus::success)
        && has_output
        && !words.contains("Error");
    if !is_done {
        let status = status.map_or_else(|error| error.to_string(), |status| status.to_string());
        return Err(Error::new(
            format!("ffmpeg failed ({status})\n{}", words.trim()).trim_end(),
            "any earlier output is untouched; .gif and .apng need no ffmpeg",
        ));
    }
    let padded = (size != clip.size).then(|| {
        let message = format!(
            "H.264 needs even sizes, so the last row or column is repeated to make {}x{}",
            size[0], size[1]
        );
        Diagnostic::warning(message, "choose an even `size`, or write .webm")
    });
    Ok(Summary {
        frames: clip.frames.len(),
        warnings: padded.into_iter().collect(),
        ..Summary::default()
    })
}

fn arguments(codec: &Codec, [width, height]: [usize; 2], fps: f64, keeps_alpha: bool) -> String {
    let Codec { encoder, options, .. } = codec;
    let format = if keeps_alpha { "yuva420p" } else { "yuv420p" };
    format!(
        "-hide_banner -loglevel error -xerror -y -f rawvideo -pixel_format rgba -video_size \
         {width}x{height} -framerate {fps} -i pipe:0 -vf {TO_BT709},format={format},{TAGS} \
         -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv -fflags \
         +bitexact -c:v {encoder} {options}"
    )
}

fn cannot_run(program: &OsString, error: &io::Error) -> Error {
    Error::new(
        format!("video needs ffmpeg, but `{}` cannot be run: {error}", program.display()),
        HOW_TO_GET,
    )
}

fn check_encoder(program: &OsString, encoder: &str) -> Result<(), Error> {
    let listing =
        Command::new(program).args(["-hide_banner", "-encoders"]).stdin(Stdio::null()).output();
    let listing = listing.map_err(|error| cannot_run(program, &error))?;
    if !listing.status.success() {
        return Err(Error::new(
            format!(
                "ffmpeg failed ({})\n{}",
                listing.status,
                String::from_utf8_lossy(&listing.stderr)
            )
            .trim_end(),
            HOW_TO_GET,
        ));
    }
    if !String::from_utf8_lossy(&listing.stdout).split_whitespace().any(|word| word == encoder) {
        return Err(Error::new(
            format!("`{}` is an ffmpeg without the {encoder} encoder", program.display()),
            HOW_TO_GET,
        ));
    }
    Ok(())
}

/// Waits for ffmpeg, and stops it on a cancel, which also frees a write that it is holding up.
fn wait(child: &mut Child, export: &Export) -> io::Result<ExitStatus> {
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if export.check_cancelled().is_err() {
            child.kill()?;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// The outer error is ours; the inner one means that ffmpeg stopped listening.
fn feed(
    clip: &Clip<'_>,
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
        for image in
            export.tracked("drawing", clip.frames.len(), in_order(scope, clip.frames(), draw))
        {
            if let Err(error) = pipe.write_all(image?.pixels().as_flattened()) {
                return Ok(Err(error));
            }
        }
        Ok(Ok(()))
    })
}
