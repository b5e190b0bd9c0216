//! From the options of `render` and `encode` to a clip and the settings of its export.

use render::{Clip, Export, Format, Output, Renderer};
use scene::{Diagnostic, Overrides};

use crate::cli::args::{ExportOptions, Render};
use crate::cli::stop::{Outcome, Stop};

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
    (export.quality, export.dpi) = (options.quality.into(), options.dpi);
    Ok(())
}

/// An option that would have no effect is refused, not ignored.
pub(super) fn only_for(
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
