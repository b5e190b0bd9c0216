//! `render` and `encode`.

use std::path::Path;
use std::time::Instant;

use render::{Clip, Export, Format, Output, Renderer};
use scene::{Diagnostic, Looping, Overrides};

use crate::args::{Encode, ExportOptions, Render};
use crate::input;
use crate::messages::{self, plural};
use crate::progress;
use crate::signals;
use crate::stop::{Outcome, Stop};

pub(crate) fn render(args: &Render) -> Outcome {
    let started = Instant::now();
    use_threads(&args.export)?;
    let input = input::named(&args.scene)?;
    let overrides: Overrides = args.overrides.clone().into();
    let (scene, warnings) = input.load(&overrides)?;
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
    let output = match &args.output {
        None => Output::literal(Path::new(&format!("out/{}{ending}", input.stem())))?,
        Some(path) if ending == ".png" => Output::for_still(path)?,
        Some(path) => Output::new(path)?,
    };
    let format = output.format();
    only_for(args.at.is_some(), "--at", format.is_still(), "a single .png, .svg or .pdf", &output)?;
    only_for(args.start.is_some(), "--start", !format.is_still(), "an animation", &output)?;
    only_for(args.resume, "--resume", format == Format::Sequence, "a folder of frames", &output)?;

    // Such a clip often begins with nothing.
    let plays_once = timeline.duration().is_some() && timeline.looping() == Looping::Once;
    if plays_once && format.is_still() && !is_part && args.at.is_none() && !args.export.quiet {
        messages::say("note: this is the first frame; `--at 100%` gives the last");
    }

    let renderer = Renderer::new(&scene, args.export.quality.into());
    let clip = if format.is_still() && !is_part {
        Clip::of_moment(
            &renderer,
            args.at.as_deref().map_or(Ok(0.0), |time| timeline.parse_time(time))?,
        )
    } else {
        let mut clip = Clip::of_scene(&renderer);
        if let Some(time) = &args.start {
            clip = clip.starting_at(timeline.parse_time(time)?)?;
        }
        let clip = clip.only(args.frames.clone().unwrap_or(0..timeline.frame_count()))?;
        let frames = args.shard.map_or(clip.frames(), |shard| shard.of(clip.frames()));
        clip.only(frames)?
    };
    let mut export = Export::default();
    export.resume = args.resume;
    export.may_drop_frames = overrides.fps.is_none();
    export.may_shrink = overrides.width.or(overrides.height).is_none();
    write(&clip, &output, &args.export, export, started)
}

pub(crate) fn encode(args: &Encode) -> Outcome {
    let started = Instant::now();
    use_threads(&args.export)?;
    let output = Output::new(&args.output)?;
    let is_video = matches!(output.format(), Format::Mp4 | Format::Webm);
    only_for(args.audio.is_some(), "--audio", is_video, "an .mp4 or a .webm", &output)?;
    let clip = args
        .audio
        .iter()
        .fold(Clip::of_folder(&args.frames, args.fps)?, |clip, path| clip.with_audio(path));
    warn(clip.warnings(), &args.export);
    let mut export = Export::default();
    (export.may_drop_frames, export.may_shrink) = (args.fps.is_none(), true);
    write(&clip, &output, &args.export, export, started)
}

/// `export` has the settings that the two commands find in their own ways.
fn write(
    clip: &Clip<'_>,
    output: &Output,
    options: &ExportOptions,
    mut export: Export,
    started: Instant,
) -> Outcome {
    let format = output.format();
    let animations = "a .gif, .apng, .webp, .mp4 or .webm";
    only_for(options.max_size.is_some(), "--max-size", format.is_animation(), animations, output)?;
    only_for(
        options.gif_quality.is_some(),
        "--gif-quality",
        format == Format::Gif,
        "a .gif",
        output,
    )?;
    let has_size = !format.is_animation() || format == Format::Apng;
    only_for(options.dpi.is_some(), "--dpi", has_size, "PNGs, an .svg or a .pdf", output)?;
    (export.gif_quality, export.max_size, export.matte) =
        (options.gif_quality, options.max_size, options.matte);
    (export.quality, export.dpi, export.cancel) =
        (options.quality.into(), options.dpi, signals::catch());
    export.on_progress = progress::bar().filter(|_| !options.quiet);
    let result = export.run(clip, output);
    // Clears the bar before anything else is said.
    drop(export);
    let summary = result?;

    warn(&summary.warnings, options);
    if !options.quiet {
        let [width, height] = summary.size;
        let kept =
            if summary.kept > 0 { format!(" ({} kept)", summary.kept) } else { String::new() };
        let quality = summary
            .fitted_quality
            .map(|quality| format!(" at quality {quality}"))
            .unwrap_or_default();
        let (frames, bytes, seconds) = (
            plural(summary.frames, "frame"),
            progress::bytes(summary.bytes),
            started.elapsed().as_secs_f64(),
        );
        messages::say(&format!(
            "{}: {frames}{kept}, {width}x{height}, {bytes}{quality}, {seconds:.2} s",
            output.describe(clip.frames())
        ));
    }
    Ok(())
}

/// An option that would have no effect is refused, not ignored.
fn only_for(
    is_given: bool,
    option: &str,
    suits_output: bool,
    description: &str,
    output: &Output,
) -> Outcome {
    if !is_given || suits_output {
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
