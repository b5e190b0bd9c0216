//! How a picture's samples are shared out. It does not depend on the number of threads.

use std::ops::Range;

use crate::game::MOST_POINTS;
use crate::turns::TURNS;

/// A point makes about so many hops, and then a new one starts. Some flames never forget where a
/// point began, so this is as in flam3.
const ORBIT_LENGTH: u64 = 10_000;

/// A smaller swarm would spend its time on dealing.
const FEWEST_POINTS: u64 = 128;
/// The number of swarms is a multiple of this, so that even few samples keep some threads busy.
const SWARMS_AT_ONCE: u64 = 4;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) swarms: u64,
    /// In each swarm.
    pub(super) points: usize,
    pub(super) instants: u64,
    /// Of each swarm, at each instant.
    pub(super) steps: u64,
}

impl Plan {
    pub(super) fn new(samples: u64, instants: u64) -> Self {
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
    pub(super) fn steps_of_turn(&self, turn: u64) -> impl Iterator<Item = (usize, Range<u64>)> {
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
