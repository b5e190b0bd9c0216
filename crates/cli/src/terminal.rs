//! The host of a command that is run by itself.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use scene::{Diagnostic, Source};

use super::args::ExportOptions;
use super::host::{Host, OnProgress, OnShare};
use super::stop::{Outcome, Stop};
use super::{messages, progress, signals};
use crate::input::Input;

/// On Unix, this is the file of a shell's `< FILE`.
const REDIRECTED_FILE: &str = "/dev/stdin";

/// The host of the commands that have no `--quiet`.
pub(crate) const TERMINAL: &dyn Host = &Terminal { is_quiet: false };

pub(crate) struct Terminal {
    is_quiet: bool,
}

impl Terminal {
    pub(crate) fn of(options: &ExportOptions) -> Self {
        Self { is_quiet: options.quiet }
    }
}

impl Host for Terminal {
    fn piped_scene(&self) -> Result<Input, Diagnostic> {
        let source = Source::from_reader("stdin", std::io::stdin())?;
        Ok(source.with_origin(Path::new(REDIRECTED_FILE)).into())
    }

    fn warn(&self, warnings: &[Diagnostic]) {
        if !self.is_quiet {
            messages::report(warnings);
        }
    }

    fn say(&self, line: &str) {
        if !self.is_quiet {
            messages::say(line);
        }
    }

    fn cancel(&self) -> Arc<AtomicBool> {
        signals::catch()
    }

    fn on_progress(&self) -> Option<OnProgress> {
        (!self.is_quiet).then(progress::bar)?
    }

    fn on_share(&self, task: &'static str) -> Option<OnShare> {
        Some(Box::new((!self.is_quiet).then(|| progress::share_bar(task))??))
    }
}

pub(crate) fn use_threads(options: &ExportOptions) -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    pool.build_global().map_err(|error| {
        Stop::failed(format!("cannot start the threads: {error}"), "try a lower `--threads`")
    })
}
