//! Shares long tasks among threads, so that all the threads finish together.
//!
//! A task is done in [`TURNS`] turns, one after another but on any threads. If each thread saw its
//! tasks through, 20 tasks would take 16 threads as long as 32 do, and a slow core would finish alone.
//! So the last few tasks are begun early, and whichever is furthest behind has the next turn.

use std::ops::Range;
use std::sync::Mutex;

/// With more, the threads would finish little closer together.
pub(crate) const TURNS: u64 = 8;

/// The tasks that no thread has in hand. `T` is what a task keeps from one turn to the next.
pub(crate) struct Turns<T> {
    threads: u64,
    queue: Mutex<Queue<T>>,
}

struct Queue<T> {
    /// The numbers of the tasks that have had no turn yet.
    not_begun: Range<u64>,
    waiting: Vec<Task<T>>,
}

struct Task<T> {
    number: u64,
    turns_had: u64,
    state: T,
}

impl<T> Turns<T> {
    pub(crate) fn new(tasks: u64, threads: usize) -> Self {
        let queue = Queue { not_begun: 0..tasks, waiting: Vec::new() };
        Self { threads: threads as u64, queue: Mutex::new(queue) }
    }

    /// Works on this thread until no task is left for it. `begin` and `end` are told the number of
    /// a task, and `work` that of a turn; both count from 0.
    pub(crate) fn take(
        &self,
        begin: impl Fn(u64) -> T,
        mut work: impl FnMut(&mut T, u64),
        end: impl Fn(u64, T),
    ) {
        let mut unfinished = None;
        while let Some(mut task) = self.exchange(unfinished.take(), &begin) {
            work(&mut task.state, task.turns_had);
            task.turns_had += 1;
            if task.turns_had < TURNS {
                unfinished = Some(task);
            } else {
                end(task.number, task.state);
            }
        }
    }

    /// Hands back a task, and returns the one whose turn it is.
    fn exchange(&self, unfinished: Option<Task<T>>, begin: impl Fn(u64) -> T) -> Option<Task<T>> {
        let mut queue = self.queue.lock().expect("no thread panics while it holds the queue");
        let Queue { not_begun, waiting } = &mut *queue;
        waiting.extend(unfinished);
        let is_near_the_end = not_begun.end - not_begun.start <= self.threads;
        if (waiting.is_empty() || is_near_the_end)
            && let Some(number) = not_begun.next()
        {
            return Some(Task { number, turns_had: 0, state: begin(number) });
        }
        let furthest_behind = (0..waiting.len()).min_by_key(|&index| waiting[index].turns_had)?;
        Some(waiting.swap_remove(furthest_behind))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_task_has_all_its_turns_in_order() {
        let (turns, done) = (Turns::new(20, 3), Mutex::new(vec![Vec::new(); 20]));
        let work = |task: &mut u64, turn| done.lock().unwrap()[*task as usize].push(turn);
        std::thread::scope(|scope| {
            (0..3).for_each(|_| drop(scope.spawn(|| turns.take(|number| number, work, |_, _| ()))));
        });
        assert_eq!(done.into_inner().unwrap(), vec![Vec::from_iter(0..TURNS); 20]);
    }

    /// The threads are played in step: in each round, each has one turn.
    #[test]
    fn no_thread_is_idle_for_more_than_a_turn() {
        for (tasks, threads) in [(20, 16), (20, 3), (5, 2), (100, 7)] {
            let turns = Turns::new(tasks, threads);
            let mut in_hand: Vec<Option<Task<()>>> = (0..threads).map(|_| None).collect();
            let round = || {
                for hand in &mut in_hand {
                    let unfinished = hand.take().filter(|task| task.turns_had < TURNS);
                    *hand = turns.exchange(unfinished, |_| ());
                    hand.iter_mut().for_each(|task| task.turns_had += 1);
                }
                in_hand.iter().any(Option::is_some)
            };
            let rounds = std::iter::repeat_with(round).take_while(|&is_busy| is_busy).count();
            let fewest = (tasks * TURNS).div_ceil(threads as u64);
            assert!(
                (fewest..=fewest + 1).contains(&(rounds as u64)),
                "{tasks} on {threads}: {rounds}"
            );
        }
    }
}
