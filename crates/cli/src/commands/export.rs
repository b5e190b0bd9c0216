//! `render` and `encode`.

use std::path::Path;
use std::time::Instant;

use render::{Clip, Export, Format, Output, Renderer};
use scene::Looping;

use super::clips::{clip_of, configure, export_for, only_for};
use super::mailing::render_rows;
use crate::cli::args::{Encode, ExportOptions, Render};
use crate::cli::host::Host;
use crate::cli::messages::{note_on_fonts, plural};
use crate::cli::progress;
use crate::cli::stop::Outcome;

pub(crate) fn render(args: &Render, host: &dyn Host) -> Outcome {
    if let Some(table) = &args.data {
        return render_rows(args, table, host);
    }
    let started = Instant::now();
    let input = host.input(&args.scene)?;
    let scene = host.after_warnings(input.load(&args.overrides.clone().into())?);
    note_on_fonts(scene.installed_fonts()).iter().for_each(|note| host.say(note));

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
    if plays_once && shows_the_first {
        host.say("note: this is the first frame; `--at 100%` gives the last");
    }
    let renderer = Renderer::new(&scene, args.export.quality.into());
    write(
        &clip_of(&renderer, args, &output)?,
        &output,
        &args.export,
        export_for(args),
        started,
        host,
    )
}

/// `clip` takes the place of the folder's.
pub(crate) fn encode(args: &Encode, clip: Option<Clip<'_>>, host: &dyn Host) -> Outcome {
    let started = Instant::now();
    let output = Output::new(&args.output)?;
    only_for(
        args.audio.is_some(),
        "--audio",
        output.format().has_sound(),
        "an .mp4, a .webm or a .mov",
        &output,
    )?;
    let clip = clip.map_or_else(|| Clip::of_folder(&args.frames, args.fps), Ok)?;
    let clip = args.audio.iter().fold(clip, |clip, path| clip.with_audio(path));
    host.warn(clip.warnings());
    let mut export = Export::default();
    (export.may_drop_frames, export.may_shrink) = (args.fps.is_none(), true);
    write(&clip, &output, &args.export, export, started, host)
}

/// `export` has the settings that the two commands find in their own ways.
fn write(
    clip: &Clip<'_>,
    output: &Output,
    options: &ExportOptions,
    mut export: Export,
    started: Instant,
    host: &dyn Host,
) -> Outcome {
    configure(&mut export, options, output)?;
    (export.cancel, export.on_progress) = (host.cancel(), host.on_progress());
    let result = export.run(clip, output);
    // Clears the bar before anything else is said.
    drop(export);
    let summary = result?;

    host.warn(&summary.warnings);
    let [width, height] = summary.size;
    let kept = if summary.kept > 0 { format!(" ({} kept)", summary.kept) } else { String::new() };
    let quality =
        summary.fitted_quality.map(|quality| format!(" at quality {quality}")).unwrap_or_default();
    let (frames, bytes, seconds) = (
        plural(summary.frames, "frame"),
        progress::bytes(summary.bytes),
        started.elapsed().as_secs_f64(),
    );
    host.say(&format!(
        "{}: {frames}{kept}, {width}x{height}, {bytes}{quality}, {seconds:.2} s",
        output.describe(clip.frames())
    ));
    Ok(())
}
