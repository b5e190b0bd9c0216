//! A part of a scene being read: an [`Env`] goes in, and [`Dependencies`] come out with the value.

use std::ops::Deref;

use super::env::Env;
use super::workload::Workload;
use crate::formula::Scope;
use crate::input::{Assets, Checked, Failure, Place, Report};

/// What a value has turned out to depend on.
#[derive(Default)]
pub(crate) struct Dependencies {
    /// The results of its formulas of the time, in order: NaN for one that has none, and the least
    /// and the most for one that has many.
    pub timed_results: Vec<f64>,
    /// Whether it differs from copy to copy of the nearest repeat.
    pub on_copy: bool,
    /// The sample times of its tracks, after 0.
    pub sample_times: Vec<f64>,
}

impl Dependencies {
    /// Takes in those of a part of the value.
    pub(crate) fn add(&mut self, part: Self) {
        self.timed_results.extend(part.timed_results);
        self.on_copy |= part.on_copy;
        self.sample_times.extend(part.sample_times);
    }
}

/// What a [`Kind`](super::kind::Kind) reads with. It stands for its [`Report`] too.
pub(crate) struct Reader<'a> {
    pub env: Env<'a>,
    /// Of what has been read with it.
    pub dependencies: Dependencies,
    /// Of the whole scene, as far as here.
    pub workload: Workload,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(env: Env<'a>) -> Self {
        Self { env, dependencies: Dependencies::default(), workload: Workload::default() }
    }

    /// A reader for a part. [`Reader::join`] takes it back.
    pub(crate) fn for_part(&self, env: Env<'a>) -> Self {
        Self { workload: self.workload, ..Self::new(env) }
    }

    pub(crate) fn join(&mut self, part: Reader<'_>) {
        self.dependencies.add(part.dependencies);
        self.workload = part.workload;
    }

    /// See [`Workload::read`].
    pub(crate) fn charge_reading(&mut self, cost: f64, things: &str, place: &Place) -> Checked<()> {
        self.workload.read(cost, things, place, self.env.report)
    }

    /// See [`Workload::draw`].
    pub(crate) fn charge_drawing(
        &mut self,
        count: f64,
        most: usize,
        things: &str,
        place: &Place,
    ) -> Checked<()> {
        self.workload.draw(count, most, things, place, self.env.report)
    }

    /// Reads a part in an environment of its own. It is for the caller to pass its dependencies on.
    pub(crate) fn apart<T>(
        &mut self,
        env: Env<'a>,
        read: impl FnOnce(&mut Self) -> T,
    ) -> (T, Dependencies) {
        let mut part = self.for_part(env);
        let value = read(&mut part);
        self.workload = part.workload;
        (value, part.dependencies)
    }
}

/// Reads a value that is part of no scene, and names no file.
pub(crate) fn read_alone<T>(
    read: impl FnOnce(&mut Reader<'_>) -> Checked<T>,
) -> Result<T, Failure> {
    let (report, assets) = (Report::default(), Assets::default());
    let value = read(&mut Reader::new(Env::new(&report, &assets)));
    report.conclude(value).map(|(value, _)| value)
}

/// Reads a value again, as it is at another time.
pub(crate) fn read_again<T>(
    time: f64,
    scope: &Scope,
    read: impl FnOnce(&mut Reader<'_>) -> Checked<T>,
) -> Result<T, Failure> {
    read_alone(|alone| {
        let env = alone.env.clone();
        let env = Env { scope: scope.clone(), clock: Some(time), is_rereading: true, ..env };
        read(&mut Reader::new(env))
    })
}

impl Deref for Reader<'_> {
    type Target = Report;

    fn deref(&self) -> &Report {
        self.env.report
    }
}
