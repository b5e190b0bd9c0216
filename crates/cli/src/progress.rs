use std::io::IsTerminal;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use render::Progress;

/// Draws a bar on standard error if that is a terminal, and clears it when dropped.
pub(crate) fn bar() -> Option<Box<dyn Fn(Progress) + Send + Sync>> {
    let style =
        ProgressStyle::with_template("{msg:>16} [{bar:32.green}] {pos}/{len}, {eta} left").ok()?;
    let bar = std::io::stderr().is_terminal().then(ProgressBar::no_length)?;
    let bar = bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear);
    Some(Box::new(move |progress| {
        if progress.done == 1 {
            bar.reset();
            bar.set_length(progress.total as u64);
            bar.set_message(progress.task);
        }
        bar.set_position(progress.done as u64);
    }))
}

/// A size as people say it, in the same decimal units as `--max-size`.
pub(crate) fn bytes(count: u64) -> String {
    indicatif::DecimalBytes(count).to_string()
}
