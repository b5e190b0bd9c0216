//! Takes a picture's samples on all threads: at once, or in stages.

mod plan;

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use ifs_core::Random;
use kurbo::Affine;

use crate::flame::Flame;
use crate::game::{Histogram, Plotter, Rules, Sheet, Swarm};
use crate::picture::Film;
use crate::turns::Turns;
use plan::Plan;

/// The hops of a new point that are not plotted, as in flam3.
const SETTLING_STEPS: u32 = 15;
const SETTLING_STEPS_IF_CLIPPED_EARLY: u32 = 100;

/// Each thread counts on a sheet of its own, as long as they all fit in so many bytes.
const MEMORY_FOR_SHEETS: usize = 640 << 20;

/// A flame at one instant, and the way from its plane to the pixels.
pub(crate) type Instant<'a> = (&'a Flame, Affine);

/// A chaos game that can be stopped and taken up again. Wherever it stops, its samples are the
/// first of the same sequence, so neighbouring frames have much the same grain.
pub(crate) struct Sampler<'a> {
    instants: &'a [Instant<'a>],
    /// For each instant, unless its flame fails its check.
    rules: Vec<Option<Rules>>,
    film: &'a Film,
    plan: Plan,
    seed: u64,
    /// The swarms that wait for another stage, by number.
    resting: Mutex<Vec<Option<Swarm>>>,
    steps_done: u64,
    histogram: Histogram,
    taken: u64,
}

impl<'a> Sampler<'a> {
    /// It can take about `budget` samples in all.
    pub(crate) fn new(instants: &'a [Instant<'a>], film: &'a Film, budget: u64, seed: u64) -> Self {
        Self {
            instants,
            rules: instants.iter().map(|(flame, _)| Rules::new(flame)).collect(),
            film,
            plan: Plan::new(budget, instants.len() as u64),
            seed,
            resting: Mutex::default(),
            steps_done: 0,
            histogram: Histogram::new(film.size()),
            taken: 0,
        }
    }

    pub(crate) fn histogram(&self) -> &Histogram {
        &self.histogram
    }

    /// The number of samples so far.
    pub(crate) fn taken(&self) -> u64 {
        self.taken
    }

    /// A stage that takes less of the budget than this would mostly be spent on settling.
    pub(crate) fn least_share(&self) -> f64 {
        let settling = if self.instants.len() > 1 { SETTLING_STEPS } else { 1 };
        2.0 * f64::from(settling) / self.plan.steps.max(1) as f64
    }

    /// Takes samples until this share of the budget is spent.
    pub(crate) fn spend(&mut self, share: f64) {
        let until = (self.plan.steps as f64 * share.min(1.0)).round() as u64;
        let stage = Plan { steps: until.saturating_sub(self.steps_done), ..self.plan };
        let is_last = until == self.plan.steps;
        if !is_last {
            self.resting().resize_with(stage.swarms as usize, || None);
        }

        let sheet_bytes = self.film.size().iter().product::<usize>() * Histogram::BYTES_PER_CELL;
        let threads = rayon::current_num_threads().min(MEMORY_FOR_SHEETS / sheet_bytes).max(1);
        let (turns, taken) = (Turns::new(stage.swarms, threads), AtomicU64::new(0));
        self.histogram.fill(threads, |sheets| {
            // A thread that comes too late to help takes no sheet.
            let mut sheet = None;
            let mut plotters: Vec<Option<Plotter>> = self.instants.iter().map(|_| None).collect();
            let play_turn = |swarm: &mut Swarm, turn| {
                let sheet = sheet.get_or_insert_with(|| sheets.take_sheet());
                for (instant, steps) in stage.steps_of_turn(turn) {
                    let Some(rules) = &self.rules[instant] else { continue };
                    if steps.start == 0 {
                        swarm.settle(rules, self.settling_steps(instant));
                    }
                    let plotter = plotters[instant].get_or_insert_with(|| self.plotter(instant));
                    let count = play(swarm, rules, steps.end - steps.start, plotter, sheet);
                    taken.fetch_add(count, Ordering::Relaxed);
                }
                sheets.carry(sheet);
            };
            let rest = |number: u64, swarm| {
                if !is_last {
                    self.resting()[number as usize] = Some(swarm);
                }
            };
            turns.take(|number| self.swarm(number), play_turn, rest);
            sheet
        });
        self.steps_done += stage.steps;
        self.taken += taken.into_inner();
    }

    fn resting(&self) -> std::sync::MutexGuard<'_, Vec<Option<Swarm>>> {
        self.resting.lock().expect("no thread panics while it holds the swarms")
    }

    /// As the last stage left it, or else new.
    fn swarm(&self, number: u64) -> Swarm {
        let rested = self.resting().get_mut(number as usize).and_then(Option::take);
        rested
            .unwrap_or_else(|| Swarm::new(self.plan.points, Random::derive_seed(self.seed, number)))
    }

    /// Points must settle when they are new, and whenever the flame changes under them.
    fn settling_steps(&self, instant: usize) -> u32 {
        let is_new = self.steps_done == 0 && instant == 0;
        if is_new && self.instants[0].0.tone.clips_early {
            SETTLING_STEPS_IF_CLIPPED_EARLY
        } else if is_new || self.instants.len() > 1 {
            SETTLING_STEPS
        } else {
            0
        }
    }

    fn plotter(&self, instant: usize) -> Plotter {
        let (flame, to_pixels) = self.instants[instant];
        Plotter::new(&flame.palette, self.film.pixels_to_cells() * to_pixels, self.film.size())
    }
}

/// Takes a swarm through some steps, and returns the number of samples.
fn play(
    swarm: &mut Swarm,
    rules: &Rules,
    steps: u64,
    plotter: &mut Plotter,
    sheet: &mut Sheet,
) -> u64 {
    let mut taken = 0;
    for _ in 0..steps {
        let samples = swarm.step(rules);
        taken += samples.valid as u64;
        plotter.plot(&samples, sheet);
    }
    taken
}
