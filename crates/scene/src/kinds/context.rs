use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::path::Path;

use crate::input::Report;
use crate::time::Timeline;

/// The [`Report`] on a scene, and what is known of the scene so far that its values depend on.
#[derive(Default)]
pub(crate) struct Context {
    report: Report,
    /// `None` while unread or unreadable, so that one bad `duration` is not blamed on every time.
    pub timeline: Cell<Option<Timeline>>,
    /// The sample times of every track read so far.
    pub sample_times: RefCell<Vec<f64>>,
}

impl Context {
    /// Paths in the scene are relative to `folder`.
    pub(crate) fn new(folder: &Path) -> Self {
        Self { report: Report::new(folder), ..Self::default() }
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
    }
}

impl Deref for Context {
    type Target = Report;

    fn deref(&self) -> &Report {
        &self.report
    }
}
