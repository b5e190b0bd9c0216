//! `render` and `encode`.

use std::path::PathBuf;
use std::time::Instant;

use render::{Clip, Export, Format, Output, Renderer};
use scene::Diagnostic;

use crate::args::{Encode, ExportOptions, Render};
use crate::messages::{self, plural};
use crate::progress;
use crate::signals;
use crate::stop::{Outcome, Stop};
use crate::subject::Subject;

pub(crate) fn render(args: &Render) -> Outcome {
    let started = Instant::now();
    use_threads(&args.export)?;
    let subject = Subject::new(&args.scene)?;
    let (scene, warnings) = subject.load(&args.overrides.clone().into())?;
    warn(&warnings, &args.export);
    if !args.export.quiet {
        messages::note_fonts(&scene);
    }

    let timeline = scene.timeline();
    let is_part = args.frames.is_some() || args.shard.is_some();
    let ending = match timeline.duration() {
        _ if args.shard.is_some() || args.resume => "/",
        Some(_) if args.at.is_none() => ".gif",
        _ => ".png",
    };
    let output = Output::new(
        &args
            .output
            .clone()
            .unwrap_or_else(|| PathBuf::from(format!("out/{}{ending}", subject.stem()))),
    )?;
    only_for(args.at.is_some(), "--at", Format::Png, "a single .png", &output)?;
    only_for(args.resume, "--resume", Format::Sequence, "a folder of frames", &output)?;

    let renderer = Renderer::new(&scene, args.quality.into());
    let clip = if output.format() == Format::Png && !is_part {
        Clip::of_moment(
            &renderer,
            args.at.as_deref().map_or(Ok(0.0), |time| timeline.parse_time(time))?,
        )
    } else {
        let clip = Clip::of_scene(&renderer)
            .only(args.frames.clone().unwrap_or(0..timeline.frame_count()))?;
        let frames = args.shard.map_or(clip.frames(), |shard| shard.of(clip.frames()));
        clip.only(frames)?
    };
    write(&clip, &output, &args.export, args.resume, started)
}

pub(crate) fn encode(args: &Encode) -> Outcome {
    let started = Instant::now();
    use_threads(&args.export)?;
    let output = Output::new(&args.output)?;
    let clip = Clip::of_folder(&args.frames, args.fps)?;
    warn(clip.warnings(), &args.export);
    write(&clip, &output, &args.export, false, started)
}

fn write(
    clip: &Clip<'_>,
    output: &Output,
    options: &ExportOptions,
    resume: bool,
    started: Instant,
) -> Outcome {
    only_for(options.max_size.is_some(), "--max-size", Format::Gif, "a .gif", output)?;
    only_for(options.gif_quality.is_some(), "--gif-quality", Format::Gif, "a .gif", output)?;
    let mut export = Export::default();
    (export.gif_quality, export.max_size, export.matte) =
        (options.gif_quality, options.max_size, options.matte);
    (export.resume, export.cancel) = (resume, signals::catch());
    export.on_progress = progress::bar().filter(|_| !options.quiet);
    let result = export.run(clip, output);
    // Clears the bar before anything else is said.
    drop(export);
    let summary = result?;

    warn(&summary.warnings, options);
    if !options.quiet {
        let [width, height] = clip.size();
        let kept =
            if summary.kept > 0 { format!(" ({} kept)", summary.kept) } else { String::new() };
        let quality = options
            .max_size
            .and(summary.gif_quality)
            .map(|quality| format!(" at quality {quality}"))
            .unwrap_or_default();
        let (frames, bytes, seconds) = (
            plural(summary.frames, "frame"),
            progress::bytes(summary.bytes),
            started.elapsed().as_secs_f64(),
        );
        messages::say(&format!(
            "{}: {frames}{kept}, {width}x{height}, {bytes}{quality}, {seconds:.2} s",
            output.path().display()
        ));
    }
    Ok(())
}

/// An option that would have no effect is refused, not ignored.
fn only_for(
    is_given: bool,
    option: &str,
    format: Format,
    description: &str,
    output: &Output,
) -> Outcome {
    if !is_given || output.format() == format {
        return Ok(());
    }
    let message =
        format!("`{option}` is for {description}, but the output is `{}`", output.path().display());
    Err(Stop::Usage(Diagnostic::error(message, "change `-o`, or leave the option out")))
}

fn use_threads(options: &ExportOptions) -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    pool.build_global().map_err(|error| {
        Stop::failed(format!("cannot start the threads: {error}"), "try a lower `--threads`")
    })
}

fn warn(warnings: &[Diagnostic], options: &ExportOptions) {
    if !options.quiet {
        messages::report(warnings);
    }
}
