//! The work that a whole scene asks for.
//!
//! Each layer may be within its own limits, and all together still take hours. So layers add what
//! they cost to two sums, each a share of what is allowed: one for reading the scene, and one for
//! drawing a frame.
//!
//! A scene that is too much should be refused at once, and not after all the work that is allowed.
//! So when reading has taken a little, layers only add up their costs. If the sum then proves to be
//! allowed, they are read again in earnest.

use std::cell::Cell;

use crate::input::{Checked, Place, Report};

/// What reading a scene may cost, in about microseconds of one core.
const MOST_READING: f64 = 20e6;

/// The share of that after which layers only add up their costs.
const TRIAL_SHARE: f64 = 0.02;

/// The two sums. 1 is the limit of each.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shares {
    reading: f64,
    drawing: f64,
}

#[derive(Default)]
pub(crate) struct Workload {
    shares: Cell<Shares>,
    is_known_to_fit: Cell<bool>,
}

impl Workload {
    /// Adds a cost of reading, in about microseconds. `things` are what it is for.
    pub(crate) fn read(
        &self,
        cost: f64,
        things: &str,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let reading = self.shares.get().reading + cost / MOST_READING;
        self.set(Shares { reading, ..self.shares.get() }, things, place, report)
    }

    /// Adds `count` things to every frame, of which a scene with nothing else could have `most`.
    pub(crate) fn draw(
        &self,
        count: f64,
        most: usize,
        things: &str,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let drawing = self.shares.get().drawing + count / most as f64;
        self.set(Shares { drawing, ..self.shares.get() }, things, place, report)
    }

    pub(crate) fn shares(&self) -> Shares {
        self.shares.get()
    }

    /// Counts what has been added to a frame since `before` as being drawn `count` times.
    pub(crate) fn repeat(
        &self,
        before: Shares,
        count: usize,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let now = self.shares.get();
        let drawing = before.drawing + (now.drawing - before.drawing) * count as f64;
        self.set(Shares { drawing, ..now }, "copies", place, report)
    }

    /// Adds `cost` for reading `count` copies that differ, of which the first has been read since
    /// `before`. If the others would be too much, that is said without reading them.
    pub(crate) fn expect_copies(
        &self,
        before: Shares,
        count: usize,
        cost: f64,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let now = self.shares.get();
        let of_others = (now.reading - before.reading) * (count - 1) as f64 * MOST_READING;
        let is_too_much = now.reading + (cost + of_others) / MOST_READING > 1.0;
        self.read(
            if is_too_much { cost + of_others } else { cost },
            "copies that differ",
            place,
            report,
        )
    }

    /// Whether a layer should skip the costly part of its reading, once it has added its costs.
    pub(crate) fn is_only_counting(&self) -> bool {
        !self.is_known_to_fit.get() && self.shares.get().reading > TRIAL_SHARE
    }

    /// Starts afresh, for a scene whose costs have been counted and are allowed.
    pub(crate) fn begin_in_earnest(&self) {
        self.shares.take();
        self.is_known_to_fit.set(true);
    }

    fn set(&self, shares: Shares, things: &str, place: &Place, report: &Report) -> Checked<()> {
        /// Leaves room for rounding, so that a limit can be met exactly.
        const MOST: f64 = 1.0 + 1e-9;
        let before = self.shares.replace(shares);
        let is_over = |shares: Shares| shares.reading.max(shares.drawing) > MOST;
        if is_over(shares) && !is_over(before) {
            let task = if shares.reading > MOST { "prepare" } else { "draw in one frame" };
            let message =
                format!("with these {things}, the scene has more to {task} than the limit allows");
            report.error(
                place,
                message,
                "all layers and their copies count together: use fewer, or split the scene",
            );
        }
        if is_over(shares) { report.all_is_well() } else { Ok(()) }
    }
}
