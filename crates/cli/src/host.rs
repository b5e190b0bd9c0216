//! What a command runs in: a terminal, or another program.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use render::Progress;
use scene::{Diagnostic, Disk};

use crate::input::Input;

/// Hears how many frames are done.
pub type OnProgress = Box<dyn Fn(Progress) + Send + Sync>;
/// Hears what share of a task is done.
pub type OnShare = Box<dyn Fn(f64) + Send + Sync>;

/// All that the commands which draw or compute need besides their arguments.
pub trait Host {
    /// The scene that is called `-`.
    fn piped_scene(&self) -> Result<Input, Diagnostic>;

    /// Passes warnings on.
    fn warn(&self, warnings: &[Diagnostic]);

    /// Passes on a line that tells what is being done, or has been.
    fn say(&self, line: &str);

    /// The flag that stops an export.
    fn cancel(&self) -> Arc<AtomicBool>;

    /// For one export. It is dropped when that ends.
    fn on_progress(&self) -> Option<OnProgress>;

    /// For a task that is not counted in frames, likewise.
    fn on_share(&self, task: &'static str) -> Option<OnShare>;
}

impl dyn Host + '_ {
    /// What the SCENE on a command line names.
    pub(crate) fn input(&self, name: &str) -> Result<Input, Diagnostic> {
        if name == "-" { self.piped_scene() } else { Input::new(name, Disk) }
    }

    /// Something that has been read, once the warnings about it are passed on.
    pub(crate) fn after_warnings<T>(&self, (value, warnings): (T, Vec<Diagnostic>)) -> T {
        self.warn(&warnings);
        value
    }
}
