//! Why a formula has no result.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    /// As it ends a sentence about the formula.
    pub words: &'static str,
    pub hint: &'static str,
}

impl Fault {
    pub(super) const fn of_range(words: &'static str) -> Self {
        Self { words, hint: "keep its numbers in range, with `max` or `clamp`" }
    }
}
