//! The work that a whole scene asks for.
//!
//! Each layer may be within its own limits, and all together still take hours. So layers add what
//! they cost to two sums, each a share of what is allowed: one for reading the scene, and one for
//! drawing a frame.
//!
//! A scene that is too much should be refused at once, and not after all the work that is allowed.
//! So when reading has taken a little, layers only add up their costs. If the sum then proves to be
//! allowed, they are read again in full.

use crate::input::{Checked, Place, Report};

/// What reading a scene may cost, in about microseconds of one core.
const MOST_READING: f64 = 20e6;

/// The share of that after which layers only add up their costs.
const SHARE_BEFORE_COUNTING: f64 = 0.02;

#[derive(Clone, Copy, Default)]
pub(crate) struct Workload {
    /// The two sums. 1 is the limit of each.
    reading: f64,
    drawing: f64,
    /// The characters and steps of all the formulas.
    pub formula_steps: usize,
    is_known_to_fit: bool,
}

impl Workload {
    /// Adds a cost of reading, in about microseconds. `things` are what it is for.
    pub(crate) fn read(
        &mut self,
        cost: f64,
        things: &str,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        self.grow_to(
            Self { reading: self.reading + cost / MOST_READING, ..*self },
            things,
            place,
            report,
        )
    }

    /// Adds `count` things to every frame, of which a scene with nothing else could have `most`.
    pub(crate) fn draw(
        &mut self,
        count: f64,
        most: usize,
        things: &str,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        self.grow_to(
            Self { drawing: self.drawing + count / most as f64, ..*self },
            things,
            place,
            report,
        )
    }

    /// Counts what has been added to a frame since `before` as being drawn `count` times.
    pub(crate) fn repeat(
        &mut self,
        before: Self,
        count: usize,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let drawing = before.drawing + (self.drawing - before.drawing) * count as f64;
        self.grow_to(Self { drawing, ..*self }, "copies", place, report)
    }

    /// Adds `cost` for reading `count` copies that differ, of which the first has been read since
    /// `before`. If the others would be too much, that is said without reading them.
    pub(crate) fn expect_copies(
        &mut self,
        before: Self,
        count: usize,
        cost: f64,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let of_others = (self.reading - before.reading) * (count - 1) as f64 * MOST_READING;
        let is_too_much = self.reading + (cost + of_others) / MOST_READING > 1.0;
        self.read(
            if is_too_much { cost + of_others } else { cost },
            "copies that differ",
            place,
            report,
        )
    }

    /// Whether a layer should skip the costly part of its reading, once it has added its costs.
    pub(crate) fn is_only_counting(self) -> bool {
        !self.is_known_to_fit && self.reading > SHARE_BEFORE_COUNTING
    }

    /// The same, for reading again what has been counted and is allowed.
    pub(crate) fn known_to_fit(self) -> Self {
        Self { is_known_to_fit: true, ..self }
    }

    /// At the start of a shot. It is read in the same run as the others, but drawn apart.
    pub(crate) fn for_next_shot(self) -> Self {
        Self { reading: self.reading, ..Self::default() }
    }

    fn grow_to(&mut self, new: Self, things: &str, place: &Place, report: &Report) -> Checked<()> {
        /// Leaves room for rounding, so that a limit can be met exactly.
        const MOST: f64 = 1.0 + 1e-9;
        let before = std::mem::replace(self, new);
        let is_over = |sums: Self| sums.reading.max(sums.drawing) > MOST;
        if is_over(new) && !is_over(before) {
            let task = if new.reading > MOST { "prepare" } else { "draw in one frame" };
            let message =
                format!("with these {things}, the scene has more to {task} than the limit allows");
            report.error(
                place,
                message,
                "all layers and their copies count together: use fewer, or split the scene",
            );
        }
        if is_over(new) { report.all_is_well() } else { Ok(()) }
    }
}
