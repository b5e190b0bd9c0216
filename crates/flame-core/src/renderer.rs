//! Draws a flame: shares the samples out among threads, and develops the picture.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use ifs_core::Random;
use kurbo::Affine;

use crate::flame::Flame;
use crate::game::{Histogram, MOST_POINTS, Plotter, Rules, Sheet, Swarm};
use crate::picture::Film;
use crate::turns::{TURNS, Turns};

/// A point makes about so many hops, and then a new one starts. Some flames never forget where a
/// point began, so this and the hops that are not plotted are as in flam3.
const ORBIT_LENGTH: u64 = 10_000;
const SETTLING_STEPS: u32 = 15;
const SETTLING_STEPS_IF_CLIPPED_EARLY: u32 = 100;

/// A smaller swarm would spend its time on dealing.
const FEWEST_POINTS: u64 = 128;
/// The number of swarms is a multiple of this, so that even few samples keep some threads busy.
const SWARMS_AT_ONCE: u64 = 4;

/// Each thread counts on a sheet of its own, as long as they all fit in so many bytes.
const MEMORY_FOR_SHEETS: usize = 640 << 20;

/// Draws a flame. The pixels depend on neither the number of threads nor the processor.
#[derive(Clone, Debug)]
pub struct Renderer<'a> {
    /// The flame and its way to the pixels, at each instant that the shutter is open.
    instants: Vec<(&'a Flame, Affine)>,
    size: [u32; 2],
    samples: u64,
    seed: u64,
}

impl<'a> Renderer<'a> {
    /// The samples for each pixel, unless [`Renderer::samples`] says otherwise.
    pub const SAMPLES_PER_PIXEL: u64 = 200;
    /// The most pixels in a picture.
    pub const MOST_PIXELS: u64 = 1 << 28;

    /// `to_pixels` leads from the flame's plane to a picture of that width and height.
    pub fn new(flame: &'a Flame, to_pixels: Affine, size: [u32; 2]) -> Self {
        Self::blurred(vec![(flame, to_pixels)], size)
    }

    /// For motion blur: the instants share the samples, and the middle one gives the tone.
    pub fn blurred(instants: Vec<(&'a Flame, Affine)>, size: [u32; 2]) -> Self {
        let pixels = u64::from(size[0]) * u64::from(size[1]);
        Self { instants, size, samples: pixels.saturating_mul(Self::SAMPLES_PER_PIXEL), seed: 0 }
    }

    /// About how many samples to take in all, those that miss the picture included.
    #[must_use]
    pub fn samples(self, samples: u64) -> Self {
        Self { samples, ..self }
    }

    /// Another seed gives other grain.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The pixels, row by row from the top, as sRGB and opacity, not premultiplied.
    ///
    /// # Panics
    /// If there are more than [`Renderer::MOST_PIXELS`], or over a million along one side.
    pub fn run(&self) -> Vec<[u8; 4]> {
        let [width, height] = self.size.map(|side| side as usize);
        assert!(width.max(height) <= 1 << 20 && (width * height) as u64 <= Self::MOST_PIXELS);
        let middle = self.instants.get(self.instants.len() / 2).filter(|_| width * height > 0);
        let Some(&(flame, to_pixels)) = middle else { return vec![[0; 4]; width * height] };

        let film = Film::new([width, height], &flame.smoothing);
        let (histogram, taken) = self.count(&film);
        let cells_per_area = (film.pixels_to_cells() * to_pixels).determinant().abs();
        film.develop(&histogram, &flame.tone, cells_per_area / taken.max(1) as f64)
    }

    /// The histogram, and the number of samples that were taken.
    fn count(&self, film: &Film) -> (Histogram, u64) {
        let plan = Plan::new(self.samples, self.instants.len() as u64);
        let rules: Vec<_> = self.instants.iter().map(|(flame, _)| Rules::new(flame)).collect();
        let sheet_bytes = film.size().iter().product::<usize>() * Histogram::BYTES_PER_CELL;
        let threads = rayon::current_num_threads().min(MEMORY_FOR_SHEETS / sheet_bytes).max(1);

        let (turns, taken) = (Turns::new(plan.swarms, threads), AtomicU64::new(0));
        let begin = |number| Swarm::new(plan.points, Random::derive_seed(self.seed, number));
        let mut histogram = Histogram::new(film.size());
        histogram.fill(threads, |histogram| {
            // A thread that comes too late to help makes no sheet.
            let mut sheet = None;
            let mut plotters: Vec<Option<Plotter>> = self.instants.iter().map(|_| None).collect();
            turns.take(begin, |swarm, turn| {
                let sheet = sheet.get_or_insert_with(|| histogram.blank_sheet());
                for (instant, steps) in plan.steps_of_turn(turn) {
                    let Some(rules) = &rules[instant] else { continue };
                    if steps.start == 0 {
                        swarm.settle(rules, self.settling_steps(instant));
                    }
                    let plotter =
                        plotters[instant].get_or_insert_with(|| self.plotter(instant, film));
                    taken.fetch_add(play(swarm, rules, steps, plotter, sheet), Ordering::Relaxed);
                }
                histogram.carry(sheet);
            });
            sheet
        });
        (histogram, taken.into_inner())
    }

    fn settling_steps(&self, instant: usize) -> u32 {
        let is_early = instant == 0 && self.instants[instant].0.tone.clips_early;
        if is_early { SETTLING_STEPS_IF_CLIPPED_EARLY } else { SETTLING_STEPS }
    }

    fn plotter(&self, instant: usize, film: &Film) -> Plotter {
        let (flame, to_pixels) = self.instants[instant];
        Plotter::new(&flame.palette, film.pixels_to_cells() * to_pixels, film.size())
    }
}

/// Takes a swarm through some steps, and returns the number of samples.
fn play(
    swarm: &mut Swarm,
    rules: &Rules,
    steps: Range<u64>,
    plotter: &mut Plotter,
    sheet: &mut Sheet,
) -> u64 {
    let mut taken = 0;
    for _ in steps {
        let samples = swarm.step(rules);
        taken += samples.valid as u64;
        plotter.plot(&samples, sheet);
    }
    taken
}

/// How the samples are shared out. It does not depend on the number of threads.
struct Plan {
    swarms: u64,
    /// In each swarm.
    points: usize,
    instants: u64,
    /// Of each swarm, at each instant.
    steps: u64,
}

impl Plan {
    fn new(samples: u64, instants: u64) -> Self {
        let orbits = samples.div_ceil(ORBIT_LENGTH).max(1);
        let swarms = orbits.div_ceil(MOST_POINTS as u64).next_multiple_of(SWARMS_AT_ONCE);
        let points = orbits.div_ceil(swarms).max(FEWEST_POINTS);
        Self {
            swarms,
            points: points as usize,
            instants,
            steps: (samples / swarms).div_ceil(points * instants),
        }
    }

    /// The instants that a swarm plays in one of its turns, each with its steps.
    fn steps_of_turn(&self, turn: u64) -> impl Iterator<Item = (usize, Range<u64>)> {
        // Counted here through all the instants.
        let [start, end] = [turn, turn + 1].map(|turn| self.instants * self.steps * turn / TURNS);
        let within = move |instant: u64| {
            let own = |step: u64| step.saturating_sub(instant * self.steps).min(self.steps);
            (instant as usize, own(start)..own(end))
        };
        (0..self.instants).map(within).filter(|(_, steps)| !steps.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_turns_play_each_step_of_each_instant_once_and_in_order() {
        for (instants, steps) in [(1, 100), (1, 3), (3, 7), (20, 1), (2, 0)] {
            let plan = Plan { swarms: 1, points: 1, instants, steps };
            let played: Vec<_> = (0..TURNS)
                .flat_map(|turn| plan.steps_of_turn(turn))
                .flat_map(|(instant, steps)| steps.map(move |step| (instant as u64, step)))
                .collect();
            let all = (0..instants * steps).map(|count| (count / steps, count % steps));
            assert_eq!(played, Vec::from_iter(all));
        }
    }
}
