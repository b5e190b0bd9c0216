//! Values that change with the time, because a formula in them does.
//!
//! Such a value is simply read again for each time, so every kind of value can vary without
//! knowing it. So that this cannot fail later, it is *surveyed* when the scene is loaded: read at
//! every frame's time, which finds its mistakes and the times at which it turns back.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use crate::formula::Scope;
use crate::input::yaml::Node;
use crate::input::{Checked, Failure, Report, Reported};
use crate::kinds::{Animated, Env, Reader, read_again};
use crate::time::{Timeline, Varying};

/// A survey looks at every frame, but at no more than this many, evenly spread.
const MOST_MOMENTS: usize = 20_000;

/// Thousands of copies would take long to survey. So once a frame's formulas take more work than
/// this divided by the frames, later surveys look at fewer, but never at fewer than the second.
const SURVEY_WORK: usize = 20_000_000;
const LEAST_MOMENTS: usize = 24;

/// Of the times at which one formula turns back, this many are kept besides its two extremes.
const MOST_TURNS: usize = 32;

/// Motion blur draws times between the frames, where a formula may go far from all that it is at
/// them. So many such times are tried, and one counts if it widens the range by this share.
const TIMES_BETWEEN: usize = 256;
const NOTABLE_EXCESS: f64 = 0.1;

pub(super) struct Reading<T> {
    pub value: T,
    pub varying: Option<Varying<T>>,
}

/// Reads the value of a key at `time`, which matters within `window`.
pub(super) fn read_over<K: Animated>(
    kind: &Arc<K>,
    node: &Node,
    time: f64,
    window: [f64; 2],
    reader: &mut Reader<'_>,
) -> Checked<Reading<K::Value>> {
    if reader.env.clock.is_some() {
        // It is part of a larger value, which is being read at one time.
        return kind.read(node, reader).map(|value| Reading { value, varying: None });
    }
    let timeline = reader.env.timeline;
    let (from, until) = reader.env.span.unwrap_or((0.0, f64::MAX));
    let end = timeline.map_or(0.0, |timeline| timeline.end());
    let [first, last] = window.map(|time| time.min(until).max(from).min(end));

    let env = Env { clock: Some(time.max(first).min(last)), ..reader.env.clone() };
    let (value, dependencies) = reader.apart(env, |reader| kind.read(node, reader));
    let is_timed = !dependencies.timed_results.is_empty();
    reader.dependencies.on_copy |= dependencies.on_copy;
    let value = value?;
    let Some(timeline) = timeline.filter(|_| is_timed) else {
        return Ok(Reading { value, varying: None });
    };
    if timeline.duration().is_none() {
        let message = "this changes with the time, but the scene is a still";
        reader.warn(&node.place, message, "give the scene a `duration`, such as `duration: 4s`");
        return Ok(Reading { value, varying: None });
    }
    let scope = reader.env.scope.clone();
    let most =
        (SURVEY_WORK / reader.workload.formula_steps.max(1)).clamp(LEAST_MOMENTS, MOST_MOMENTS);
    let runs_on = reader.env.runs_on && last == end;
    let rereader = Rereader {
        kind: Arc::clone(kind),
        node: node.clone(),
        scope,
        timeline,
        first,
        last,
        runs_on,
        most,
    };
    let varying = Varying {
        turning_times: rereader.survey(reader)?,
        spelling: BuildHasherDefault::<DefaultHasher>::default().hash_one(node),
        period: timeline.period(),
        at: Arc::new(move |time| rereader.at(time)),
    };
    Ok(Reading { value, varying: Some(varying) })
}

/// All that it takes to read a value at any time.
struct Rereader<K> {
    kind: Arc<K>,
    node: Node,
    scope: Scope,
    timeline: Timeline,
    /// Before the first time and after the last, the value holds.
    first: f64,
    last: f64,
    /// Whether it goes on after the last, as far as it has no mistake there.
    runs_on: bool,
    /// The most frames to survey.
    most: usize,
}

impl<K: Animated> Rereader<K> {
    /// Where the value has a mistake between two surveyed times, the earlier one stands in.
    fn at(&self, time: f64) -> K::Value {
        let read =
            |time: f64| read_again(time, &self.scope, |reader| self.kind.read(&self.node, reader));
        let surveyed = || self.moments().take_while(|&moment| moment < time).last();
        read(time.max(self.first).min(if self.runs_on { f64::MAX } else { self.last }))
            .or_else(|_| read(surveyed().unwrap_or(self.first)))
            .expect("the survey found no mistake at this time")
    }

    /// The times to survey, in order.
    fn moments(&self) -> impl Iterator<Item = f64> {
        let frames = self.timeline.sample_times(self.most);
        let between = frames.filter(|&time| self.first < time && time < self.last);
        [self.first].into_iter().chain(between).chain([self.last])
    }

    /// Reports the earliest mistake, or returns the turning times.
    fn survey(&self, reader: &mut Reader<'_>) -> Checked<Vec<f64>> {
        let times: Vec<_> = self.moments().collect();
        // For each formula in the value, its result at each of the times.
        let mut courses: Vec<Vec<f64>> = Vec::new();
        for &time in &times {
            let dependencies = read_again(time, &self.scope, |again| {
                self.kind.read(&self.node, again).map(|_| std::mem::take(&mut again.dependencies))
            });
            let dependencies = dependencies.map_err(|failure| report_at(time, failure, reader))?;
            reader.dependencies.on_copy |= dependencies.on_copy;
            let results = dependencies.timed_results;
            courses.resize(courses.len().max(results.len()), Vec::new());
            courses.iter_mut().zip(results).for_each(|(course, result)| course.push(result));
        }
        let turns = courses.iter().flat_map(|course| turns_of(course));
        let mut turns: Vec<_> = turns.chain([0, times.len() - 1]).collect();
        turns.sort_unstable();
        turns.dedup();
        let mut turning_times: Vec<_> = turns.into_iter().map(|index| times[index]).collect();
        if reader.env.is_blurred {
            turning_times.extend(self.extremes_between_frames(&courses));
            turning_times.sort_by(f64::total_cmp);
        }
        Ok(turning_times)
    }

    /// The times at which a formula goes furthest beyond its course over the frames, if it does.
    fn extremes_between_frames(&self, courses: &[Vec<f64>]) -> Vec<f64> {
        /// Its multiples spread evenly, and fall in step with no wave.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let time_of =
            |index: usize| self.first + (self.last - self.first) * (index as f64 * GOLDEN).fract();
        let results_at = |time: f64| {
            let results = read_again(time, &self.scope, |again| {
                self.kind.read(&self.node, again).map(|_| std::mem::take(&mut again.dependencies))
            });
            Some((time, results.ok()?.timed_results))
        };
        let tried: Vec<_> =
            (1..=TIMES_BETWEEN.min(self.most)).map(time_of).filter_map(results_at).collect();

        let mut extremes = Vec::new();
        for (formula, course) in courses.iter().enumerate() {
            let (least, most) =
                course.iter().fold((f64::MAX, f64::MIN), |(a, b), &x| (a.min(x), b.max(x)));
            let margin = NOTABLE_EXCESS * (most - least);
            let results =
                tried.iter().filter_map(|(time, results)| Some((*time, *results.get(formula)?)));
            let by_result = |a: &(f64, f64), b: &(f64, f64)| a.1.total_cmp(&b.1);
            let lowest =
                results.clone().min_by(by_result).filter(|&(_, result)| result < least - margin);
            let highest = results.max_by(by_result).filter(|&(_, result)| result > most + margin);
            extremes.extend(lowest.into_iter().chain(highest).map(|(time, _)| time));
        }
        extremes
    }
}

/// Passes on the mistakes of one time, each saying which time that is.
fn report_at(time: f64, failure: Failure, report: &Report) -> Reported {
    let when = format!("at {}, ", crate::input::spelling::seconds(time));
    for mut diagnostic in failure.diagnostics {
        if !diagnostic.message.starts_with(&when) {
            diagnostic.message.insert_str(0, &when);
        }
        report.add(diagnostic);
    }
    Reported
}

/// The indices at which a course is lowest and highest, and some of those at which it turns back.
fn turns_of(course: &[f64]) -> Vec<usize> {
    let direction = |from: usize| course[from + 1].total_cmp(&course[from]);
    let turns: Vec<_> =
        (1..course.len() - 1).filter(|&index| direction(index - 1) != direction(index)).collect();
    let by_height = |a: &usize, b: &usize| course[*a].total_cmp(&course[*b]);
    let extremes = [(0..course.len()).min_by(by_height), (0..course.len()).max_by(by_height)];
    let step = turns.len().div_ceil(MOST_TURNS).max(1);
    turns.into_iter().step_by(step).chain(extremes.into_iter().flatten()).collect()
}
