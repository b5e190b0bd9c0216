//! A bound on the work that a file's styles can cause. Selectors and variables that refer to one
//! another can ask for any amount in a few lines.

use std::cell::Cell;

/// A step is one look at an element, or one byte of a value. So many take a few seconds.
const MOST_STEPS: usize = 300_000_000;

#[derive(Default)]
pub(super) struct Effort(Cell<usize>);

impl Effort {
    /// `None` once there have been too many.
    pub(super) fn spend(&self, steps: usize) -> Option<()> {
        self.0.set(self.0.get().saturating_add(steps));
        (!self.is_spent()).then_some(())
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() > MOST_STEPS
    }
}
