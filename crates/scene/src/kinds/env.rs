//! The environment: all that a value's meaning depends on, besides how it is written.

use crate::formula::Scope;
use crate::input::{Assets, Report};
use crate::time::Timeline;

/// It is never changed. Whatever reads a part of the scene in another one makes that from this.
#[derive(Clone)]
pub(crate) struct Env<'a> {
    pub report: &'a Report,
    pub assets: &'a Assets<'a>,
    /// `None` while unread or unreadable, so that one bad `duration` is not blamed on every time.
    pub timeline: Option<Timeline>,
    /// Whether motion blur draws the times between the frames too.
    pub is_blurred: bool,
    /// The first and last times at which the layer is shown, if not all of them.
    pub span: Option<(f64, f64)>,
    /// What formulas' names mean here.
    pub scope: Scope,
    /// The time that formulas see. `None` in a key that cannot be animated.
    pub clock: Option<f64>,
    /// Whether formulas go on past the end of the timeline.
    pub runs_on: bool,
    /// Whether the value has been read before, at another time.
    pub is_rereading: bool,
    /// Whether an editor wants to know what each key comes to.
    pub is_inspecting: bool,
}

impl<'a> Env<'a> {
    /// At the top of a scene, where nothing is known yet.
    pub(crate) fn new(report: &'a Report, assets: &'a Assets<'a>) -> Self {
        let scope = Scope::default();
        Self {
            report,
            assets,
            timeline: None,
            is_blurred: false,
            span: None,
            scope,
            clock: None,
            runs_on: false,
            is_rereading: false,
            is_inspecting: false,
        }
    }

    /// The time at which the loop goes back to its start, if the layer is seen on both sides of that.
    pub(crate) fn seam(&self) -> Option<f64> {
        let period = self.timeline?.period()?;
        self.span.is_none_or(|(from, until)| from <= 0.0 && until > period).then_some(period)
    }

    /// The same with a change to the scope.
    pub(crate) fn scoped(&self, change: impl FnOnce(&mut Scope)) -> Self {
        let mut env = self.clone();
        change(&mut env.scope);
        env
    }
}
