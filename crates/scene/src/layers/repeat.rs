//! The key `repeat`: copies of a layer, each a step on from the one before.

use std::sync::Arc;

use kurbo::{Affine, Vec2};

use super::pivot::Pivot;
use super::plane::Motion;
use super::stage::Stage;
use crate::keys::Properties;
use crate::kinds::{Number, Pair, Seconds};
use crate::limits;
use crate::time::Track;

#[derive(Clone)]
pub(super) struct Repeat {
    count: Track<f64>,
    pivot: Pivot,
    translate: Track<Vec2>,
    /// In seconds, for each copy.
    pub delay: f64,
    stage: Stage,
}

/// One copy at one moment.
pub(super) struct Turn {
    pub index: usize,
    pub transform: Affine,
    /// The time that it shows.
    pub time: f64,
    /// Below 1 for the last copy, while a changing count brings it in or takes it away.
    pub presence: f64,
}

impl Repeat {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let doc = "Copies of the layer, each a step on from the one before: a count, or the keys \
                   below. In formulas, `i` is the copy's index, from 0.";
        let point = || Pair::of(Number::of_canvas());
        p.group("repeat", Some("count"), doc, |p| Self {
            count: p.keyed("count", Number::count(limits::COPIES), "1", "How many copies."),
            pivot: Pivot {
                scale: p.keyed(
                    "scale",
                    Pivot::scale_kind(),
                    "1",
                    "A step's factor, or one each for x and y; a negative one mirrors.",
                ),
                rotation: p.keyed(
                    "rotate",
                    Number::angle(360.0),
                    "0",
                    "A step's turn, in degrees counter-clockwise.",
                ),
                about: p.keyed(
                    "about",
                    point(),
                    "[0.5, 0.5]",
                    "The point that a step scales and turns about, as fractions of the canvas.",
                ),
            },
            translate: p.keyed(
                "translate",
                point(),
                "[0, 0]",
                "How far a step then moves, as fractions of the canvas.",
            ),
            delay: p.fixed(
                "delay",
                Seconds,
                "0",
                "How much later each copy runs than the one before. In a loop it wraps round.",
            ),
            stage,
        })
    }

    /// The most copies at any time, and at least one.
    pub(super) fn most(&self) -> usize {
        (self.count.most().ceil() as usize).max(1)
    }

    /// The most that the steps enlarge any copy by.
    pub(super) fn magnification(&self) -> f64 {
        libm::pow(self.pivot.most_scale(), (self.most() - 1) as f64)
    }

    /// Whether alike copies would lie exactly on one another at all times.
    pub(super) fn has_no_step(&self) -> bool {
        self.delay == 0.0
            && self.translate.extremes().all(|translate| translate == Vec2::ZERO)
            && self.pivot.scale.extremes().all(|scale| scale == Vec2::splat(1.0))
            && self.pivot.rotation.extremes().all(|rotation| rotation == 0.0)
    }

    /// Where a copy is moved to, at a time of its own.
    pub(super) fn motion_of(&self, index: usize) -> Motion {
        let repeat = self.clone();
        Arc::new(move |own_time| {
            let time = repeat.stage.timeline.delayed(own_time, -(index as f64) * repeat.delay);
            repeat.turns(time).nth(index).map_or(Affine::IDENTITY, |turn| turn.transform)
        })
    }

    /// The copies that there are at `time`, first to last.
    pub(super) fn turns(&self, time: f64) -> impl Iterator<Item = Turn> {
        let Stage { canvas, timeline, .. } = self.stage;
        let count = self.count.at(time).min(self.most() as f64);
        let position = self.pivot.about.at(time) + self.translate.at(time);
        let step = self.pivot.moved_to(position, time, canvas);
        let transforms =
            std::iter::successors(Some(Affine::IDENTITY), move |&last| Some(step * last));
        (0..count.ceil() as usize).zip(transforms).map(move |(index, transform)| Turn {
            index,
            transform,
            time: timeline.delayed(time, index as f64 * self.delay),
            presence: (count - index as f64).min(1.0),
        })
    }
}
