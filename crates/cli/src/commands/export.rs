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
        messages::note_fonts(scene.installed_fonts());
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
    only_for(
        args.resume,
        "--resume",
        output.format() == Format::Sequence,
        "a folder of frames",
        &output,
    )?;

    // Such a clip often begins with nothing.
    let plays_once = timeline.duration().is_some() && timeline.looping() == Looping::Once;
    let shows_the_first =
        output.format().is_still() && !is_part && args.at.is_none() && scene.poster().is_none();
    if plays_once && shows_the_first && !args.export.quiet {
        messages::say("note: this is the first frame; `--at 100%` gives the last");
    }
    let renderer = Renderer::new(&scene, args.export.quality.into());
    write(&clip_of(&renderer, args, &output)?, &output, &args.export, export_for(args), started)
}

/// The frames that the options ask for.
pub(super) fn clip_of<'a>(
    renderer: &'a Renderer,
    args: &Render,
    output: &Output,
) -> Result<Clip<'a>, Stop> {
    let (scene, is_still) = (renderer.scene(), output.format().is_still());
    only_for(args.at.is_some(), "--at", is_still, "a single .png, .jpg, .svg or .pdf", output)?;
    only_for(args.start.is_some(), "--start", !is_still, "an animation", output)?;
    let timeline = scene.timeline();
    if is_still && args.frames.is_none() && args.shard.is_none() {
        let time = args.at.as_deref().map(|time| timeline.parse_time(time)).transpose()?;
        return Ok(Clip::of_moment(renderer, time.or(scene.poster()).unwrap_or(0.0)));
    }
    let mut clip = Clip::of_scene(renderer);
    if let Some(time) = &args.start {
        clip = clip.starting_at(timeline.parse_time(time)?)?;
    }
    let clip = clip.only(args.frames.clone().unwrap_or(0..timeline.frame_count()))?;
    let frames = args.shard.map_or(clip.frames(), |shard| shard.of(clip.frames()));
    Ok(clip.only(frames)?)
}

/// The settings that only `render` has.
pub(super) fn export_for(args: &Render) -> Export {
    let (mut export, overrides) = (Export::default(), Overrides::from(args.overrides.clone()));
    export.resume = args.resume;
    export.may_drop_frames = overrides.fps.is_none();
    export.may_shrink = overrides.width.or(overrides.height).is_none();
    export
}

pub(crate) fn encode(args: &Encode) -> Outcome {
    let started = Instant::now();
    use_threads(&args.export)?;
    let output = Output::new(&args.output)?;
    only_for(
        args.audio.is_some(),
        "--audio",
        output.format().has_sound(),
        "an .mp4, a .webm or a .mov",
        &output,
    )?;
    let clip = args
        .audio
        .iter()
        .fold(Clip::of_folder(&args.frames, args.fps)?, |clip, path| clip.with_audio(path));
    warn(clip.warnings(), &args.export);
    let mut export = Export::default();
    (export.may_drop_frames, export.may_shrink) = (args.fps.is_none(), true);
    write(&clip, &output, &args.export, export, started)
}

/// Adds the settings that both commands have.
pub(super) fn configure(export: &mut Export, options: &ExportOptions, output: &Output) -> Outcome {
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
    only_for(options.dpi.is_some(), "--dpi", has_size, "PNGs, a .jpg, an .svg or a .pdf", output)?;
    (export.gif_quality, export.max_size, export.matte) =
        (options.gif_quality, options.max_size, options.matte);
    (export.quality, export.dpi, export.cancel) =
        (options.quality.into(), options.dpi, signals::catch());
    Ok(())
}

/// `export` has the settings that the two commands find in their own ways.
fn write(
    clip: &Clip<'_>,
    output: &Output,
    options: &ExportOptions,
    mut export: Export,
    started: Instant,
) -> Outcome {
    configure(&mut export, options, output)?;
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

pub(super) fn use_threads(options: &ExportOptions) -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    pool.build_global().map_err(|error| {
        Stop::failed(format!("cannot start the threads: {error}"), "try a lower `--threads`")
    })
}

pub(super) fn warn(warnings: &[Diagnostic], options: &ExportOptions) {
    if !options.quiet {
        messages::report(warnings);
    }
}
