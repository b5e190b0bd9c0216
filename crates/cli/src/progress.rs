use std::io::IsTerminal;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use render::Progress;

const TICK: Duration = Duration::from_millis(200);

/// Draws a bar on standard error if that is a terminal, and clears it when dropped.
pub(crate) fn bar() -> Option<Box<dyn Fn(Progress) + Send + Sync>> {
    let counting =
        ProgressStyle::with_template("{msg:>16} [{bar:32.green}] {pos}/{len}, {eta} left").ok()?;
    let counting = counting.progress_chars("=> ");
    // Until a frame is done there is nothing to count, and a still has only the one.
    let waiting = ProgressStyle::with_template("{msg:>16} {spinner:.green} {elapsed}").ok()?;
    let bar = std::io::stderr().is_terminal().then(ProgressBar::no_length)?;
    let bar = bar.with_style(waiting).with_message("drawing").with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(TICK);
    Some(Box::new(move |progress| {
        if progress.done == 1 {
            bar.reset();
            bar.set_style(counting.clone());
            bar.set_length(progress.total as u64);
            bar.set_message(progress.task);
        }
        bar.set_position(progress.done as u64);
    }))
}

/// The same for one task, which reports the share of it that is done.
pub(crate) fn share_bar(task: &'static str) -> Option<impl Fn(f64) + Send + Sync> {
    const STEPS: u64 = 1000;
    let style = ProgressStyle::with_template("{msg:>16} [{bar:32.green}] {percent}%").ok()?;
    let bar = std::io::stderr().is_terminal().then(|| ProgressBar::new(STEPS))?;
    let bar = bar
        .with_style(style.progress_chars("=> "))
        .with_message(task)
        .with_finish(ProgressFinish::AndClear);
    Some(move |share: f64| bar.set_position((share * STEPS as f64) as u64))
}

/// A size as people say it, in the same decimal units as `--max-size`.
pub(crate) fn bytes(count: u64) -> String {
    indicatif::DecimalBytes(count).to_string()
}
