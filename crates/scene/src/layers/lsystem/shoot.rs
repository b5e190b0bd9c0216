//! The keys that decide an L-system's figure, and the checks that it can be drawn.

use std::sync::Arc;

use kurbo::Rect;
use lsystem_core::{Figure, Growth, System, View, good_depth};

use super::system::SystemKind;
use crate::input::{Checked, Place, Report, Reported};
use crate::keys::{Properties, Record};
use crate::kinds::{Number, Or, Reader};
use crate::layers::stage::Stage;
use crate::limits;
use crate::time::Track;

/// A figure that changes is framed at so many even times, and at most as many keyed ones.
const POSES: usize = 32;
/// About the microseconds that measuring a figure takes.
const MEASURING: f64 = 1500.0;

pub(super) struct Shoot {
    pub system: Arc<System>,
    depth: Track<Option<f64>>,
    angle: Track<Option<f64>>,
    lean: Track<f64>,
    heading: Track<Option<f64>>,
    /// What `auto` stands for.
    usual: Growth,
}

impl Shoot {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let doc = "A preset's name, `{file: plants.l, name: bush}`, or `{axiom: F, rules: {F: F+F--F+F}, angle: 60}`.";
        let system = p.fixed("system", SystemKind, "hilbert", doc);
        let mut usual = Growth::of(&system, 0.0);
        usual.seed = stage.seed;
        let angle = || Or("auto", Number::angle(360.0));
        Self {
            depth: p.keyed("depth", Or("auto", Number::between(0.0, Growth::MOST_DEPTH)), "auto", "How many times the rules are applied. Between whole numbers the new parts unfold."),
            angle: p.keyed("angle", angle(), "auto", "The turn of `+` and `-` in degrees, in place of the system's own."),
            lean: p.keyed("lean", Number::angle(360.0), "0", "Degrees to the left, added to every turn: a wind in the branches."),
            heading: p.keyed("heading", angle(), "auto", "Where the turtle faces at first: 0 is right, and 90 up, as the preset plants have it."),
            system,
            usual,
        }
    }

    /// Adds the costs of loading first, since looking for a depth is one of them.
    pub(super) fn with_good_depth(
        mut self,
        stage: Stage,
        place: &Place,
        reader: &mut Reader<'_>,
    ) -> Checked<Self> {
        const DEPTHS_TRIED: usize = 8;
        let is_wanted = self.depth.extremes().any(|depth| depth.is_none());
        let figures = self.poses(stage).len() + if is_wanted { DEPTHS_TRIED } else { 0 };
        reader.charge_reading(figures as f64 * MEASURING, "L-systems", place)?;
        if is_wanted {
            self.usual.depth = good_depth(&self.system, self.growth(0.0));
        }
        Ok(self)
    }

    pub(super) fn record(&self, record: &mut Record) {
        let usual = self.usual;
        record.automatic("depth", &self.depth, move |_| usual.depth);
        record.automatic("angle", &self.angle, move |_| usual.angle);
        record.automatic("heading", &self.heading, move |_| usual.heading);
    }

    pub(super) fn growth(&self, time: f64) -> Growth {
        let mut growth = self.usual;
        growth.depth = self.depth.at_or(time, growth.depth);
        growth.angle = self.angle.at_or(time, growth.angle);
        growth.heading = self.heading.at_or(time, growth.heading);
        growth.lean = self.lean.at(time);
        growth
    }

    /// Times at which the figure differs, and which show about all that it does.
    fn poses(&self, stage: Stage) -> Vec<f64> {
        let keyed =
            [&self.depth, &self.angle, &self.heading].into_iter().flat_map(Track::sample_times);
        let keyed: Vec<_> = keyed.chain(self.lean.sample_times()).collect();
        let some = keyed.iter().copied().step_by(keyed.len().div_ceil(POSES).max(1));
        let mut times: Vec<_> =
            some.chain(stage.timeline.sample_times(POSES)).chain([self.deepest_time()]).collect();
        times.sort_by(f64::total_cmp);
        times.dedup_by_key(|time| self.growth(*time));
        times
    }

    fn deepest_time(&self) -> f64 {
        let depth = |time: &f64| self.growth(*time).depth;
        self.depth.sample_times().max_by(|a, b| depth(a).total_cmp(&depth(b))).unwrap_or(0.0)
    }

    /// One window for all that the figure does.
    pub(super) fn framing(&self, stage: Stage, report: &Report) -> Checked<Rect> {
        let mut window: Option<Rect> = None;
        for time in [self.deepest_time()].into_iter().chain(self.poses(stage)) {
            let figure = Figure::new(&self.system, self.growth(time)).map_err(|_| {
                let fits = |growth| Figure::new(&self.system, growth).is_ok();
                self.refuse(
                    time,
                    "has too many different parts, or numbers too large,",
                    fits,
                    report,
                )
            })?;
            window = window.into_iter().chain(figure.bounds()).reduce(|a, b| a.union(b));
        }
        Ok(window.unwrap_or(Rect::ZERO))
    }

    pub(super) fn check_effort(
        &self,
        view: impl Fn(f64) -> View,
        stage: Stage,
        place: &Place,
        reader: &mut Reader<'_>,
    ) -> Checked<()> {
        let effort = |growth, time| {
            Figure::new(&self.system, growth)
                .map_or(f64::INFINITY, |figure| figure.effort(view(time)))
        };
        let (mut most, mut last) = (0.0_f64, None);
        for time in [self.deepest_time()].into_iter().chain(stage.moments(reader)) {
            let growth = self.growth(time);
            if last.replace((growth, view(time))) != last {
                most = most.max(effort(growth, time));
            }
            if most > limits::SEGMENTS {
                let why =
                    format!("has more than the limit of {} segments in view", limits::SEGMENTS);
                return Err(self.refuse(
                    time,
                    &why,
                    |growth| effort(growth, time) <= limits::SEGMENTS,
                    reader,
                ));
            }
        }
        reader.charge_drawing(
            most / 1e6,
            limits::ALL_MILLION_SEGMENTS,
            "segments of L-systems",
            place,
        )
    }

    /// Names the greatest depth that `fits`.
    fn refuse(
        &self,
        time: f64,
        why: &str,
        fits: impl Fn(Growth) -> bool,
        report: &Report,
    ) -> Reported {
        let growth = self.growth(time);
        let depths: Vec<_> = (1..growth.depth.ceil() as u32).map(f64::from).collect();
        let deepest = depths.partition_point(|&depth| fits(growth.at_depth(depth)));
        let message = format!("the system {why} at depth {}", growth.depth.ceil());
        report.error(self.depth.place_at(time), message, format!("depth {deepest} would fit"))
    }
}
