use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::sync::Arc;

use super::workload::Workload;
use crate::formula::Scope;
use crate::input::{Assets, Pictures, Report};
use crate::time::Timeline;

/// A key that changes: its name, like `glow.radius`, and its value at any time.
pub(crate) type Moving = (String, Arc<dyn Fn(f64) -> Option<serde_json::Value> + Send + Sync>);

/// The [`Report`] on a scene, and what is known of the scene so far that its values depend on.
#[derive(Default)]
pub(crate) struct Context<'a> {
    pub assets: Assets<'a>,
    report: Report,
    pub pictures: Pictures,
    pub workload: Workload,
    /// `None` while unread or unreadable, so that one bad `duration` is not blamed on every time.
    pub timeline: Cell<Option<Timeline>>,
    /// The sample times of every track read so far.
    pub sample_times: RefCell<Vec<f64>>,
    /// Those of the layer being read.
    pub moving: RefCell<Vec<Moving>>,
    /// The first and last times at which the layer being read is shown, if not all of them.
    pub span: Cell<Option<(f64, f64)>>,

    /// What formulas' names mean here.
    pub scope: RefCell<Scope>,
    /// The time that formulas see. `None` in a key that cannot be animated.
    pub clock: Cell<Option<f64>>,
    /// Whether the value has been read before, at another time.
    pub is_rereading: bool,
    /// The results of the formulas of the time that have been read, in order: NaN for one that
    /// has none, and the least and the most for one that has many.
    pub timed_results: RefCell<Vec<f64>>,
    /// Whether anything read differs from copy to copy of the nearest repeat.
    pub depends_on_copy: Cell<bool>,
    /// The characters and steps of all the formulas read so far.
    pub formula_work: Cell<usize>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(assets: Assets<'a>) -> Self {
        Self { assets, ..Self::default() }
    }

    /// For reading a value again, as it is at another time.
    pub(crate) fn at(time: f64, scope: &Scope) -> Self {
        Self {
            clock: Some(time).into(),
            scope: scope.clone().into(),
            is_rereading: true,
            ..Self::default()
        }
    }

    /// Runs `read` with a change to the scope.
    pub(crate) fn scoped<T>(&self, change: impl FnOnce(&mut Scope), read: impl FnOnce() -> T) -> T {
        let outer = self.scope.borrow().clone();
        change(&mut self.scope.borrow_mut());
        let value = read();
        self.scope.replace(outer);
        value
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
    }
}

impl Deref for Context<'_> {
    type Target = Report;

    fn deref(&self) -> &Report {
        &self.report
    }
}
