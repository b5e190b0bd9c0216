//! `--data`: one output for each row of a table.

mod ledger;
mod rows;

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use render::{Format, Inputs, Output, Renderer};
use scene::Scene;

use super::clips::{clip_of, configure, export_for};
use crate::cli::args::Render;
use crate::cli::host::Host;
use crate::cli::messages::{self, plural};
use crate::cli::progress;
use crate::cli::stop::{Outcome, Stop};
use ledger::Ledger;
pub(super) use rows::Mailing;

pub(super) fn render_rows(args: &Render, table: &Path, host: &dyn Host) -> Outcome {
    let (started, options) = (Instant::now(), &args.export);
    let input = host.input(&args.scene)?;
    let given = args.output.as_ref().map(|path| path.to_string_lossy().into_owned());
    let mailing = Mailing::check(
        &input,
        table,
        given.as_deref().unwrap_or_default(),
        &args.overrides.clone().into(),
    )?;
    host.warn(&mailing.warnings);
    messages::note_on_fonts(&mailing.installed_fonts).iter().for_each(|note| host.say(note));
    let is_still = args.at.is_some() || mailing.scene(0)?.timeline().duration().is_none();
    let pattern = given.unwrap_or_else(|| {
        format!(
            "out/{}-{{row}}.{}",
            input.stem().replace(['{', '}'], "_"),
            if is_still { "png" } else { "gif" }
        )
    });
    let outputs = outputs_of(&mailing, &pattern, args, table)?;

    let bar = Arc::new(host.on_share("drawing"));
    let cancel = host.cancel();
    let (mut warnings, mut kept, mut bytes) = (Vec::new(), 0, 0);
    for (index, (row, output)) in mailing.table.rows.iter().zip(&outputs).enumerate() {
        let scene = mailing.scene(index)?;
        let ledger =
            (output.format() != Format::Sequence).then(|| Ledger::new(output.path(), &scene, args));
        if let Some(size) =
            ledger.as_ref().filter(|_| args.resume).and_then(Ledger::size_if_finished)
        {
            (kept, bytes) = (kept + 1, bytes + size);
            continue;
        }
        let (mut export, bar, rows) = (export_for(args), Arc::clone(&bar), outputs.len() as f64);
        configure(&mut export, options, output)?;
        export.cancel = Arc::clone(&cancel);
        export.on_progress = Some(Box::new(move |now| {
            let own =
                if now.task == "drawing" { now.done as f64 / now.total.max(1) as f64 } else { 0.0 };
            bar.iter().for_each(|bar| bar((index as f64 + own) / rows));
        }));
        let renderer = Renderer::new(&scene, options.quality.into());
        let summary = export
            .run(&clip_of(&renderer, args, output)?, output)
            .map_err(|error| blamed(error.into(), row))?;
        ledger.iter().for_each(Ledger::note);
        (kept, bytes) = (kept + usize::from(summary.kept == summary.frames), bytes + summary.bytes);
        warnings.extend(summary.warnings.into_iter().map(|warning| (row, warning)));
    }
    // Clears it before anything else is said.
    drop(bar);

    host.warn(&rows::merged(warnings, outputs.len()));
    let kept = if kept > 0 { format!(" ({kept} kept)") } else { String::new() };
    let (count, bytes, seconds) =
        (plural(outputs.len(), "output"), progress::bytes(bytes), started.elapsed().as_secs_f64());
    host.say(&format!("{}: {count}{kept}, {bytes}, {seconds:.2} s", messages::printable(&pattern)));
    Ok(())
}

/// Each row's. Whatever can be known to fail for any row does so here, before the first is drawn.
fn outputs_of(
    mailing: &Mailing,
    pattern: &str,
    args: &Render,
    table: &Path,
) -> Result<Vec<Output>, Stop> {
    let inputs = Inputs::new(mailing.files.iter().map(|path| &**path).chain([table]));
    let names = mailing.table.names(pattern)?;
    let output = |(index, name): (usize, &String)| {
        let output = Output::new(Path::new(name))?;
        inputs.check(output.path())?;
        // A time or a frame may be past the end of one row's clip.
        if index == 0 || mailing.has_several_lengths {
            let scene: Scene = mailing.scene(index)?;
            clip_of(&Renderer::new(&scene, args.export.quality.into()), args, &output)?;
        }
        Ok(output)
    };
    let rows = names.iter().enumerate().zip(&mailing.table.rows);
    rows.map(|(name, row)| output(name).map_err(|stop| blamed(stop, row))).collect()
}

fn blamed(stop: Stop, row: &scene::Row) -> Stop {
    match stop {
        Stop::Failed(problems) => {
            Stop::Failed(problems.into_iter().map(|problem| row.blame(problem)).collect())
        }
        other => other,
    }
}
