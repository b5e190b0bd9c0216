//! Running formulas.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::fault::Fault;
use super::function::{Circumstances, Function};
use super::hearing::Hearing;
use super::program::{Formula, Step};
use super::variables::{SeedAndCopy, Variables};
use crate::input::Sound;

const HOLDS_WORDS: Fault = Fault {
    words: "holds words, and no number",
    hint: "it can stand only by itself in a `template`, as in `{name}`",
};
const NO_ASPECT_YET: Fault = Fault {
    words: "needs `aspect`, which is not known yet",
    hint: "`size` and `seed` cannot use it",
};

/// All that a formula's value depends on, other than the time.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    pub variables: Arc<Variables>,
    /// In seconds. `None` for a still.
    pub duration: Option<f64>,
    pub scene_seed: u64,
    pub seed_and_copy: SeedAndCopy,
    pub aspect: Option<f64>,
    pub fps: f64,
    pub sound: Option<Arc<Sound>>,
    /// In a shot.
    pub in_film: Option<Arc<InFilm>>,
}

/// What a shot's formulas take from the film around it, on the film's own clock.
pub(crate) struct InFilm {
    pub scope: Scope,
    /// When the shot starts, in that film.
    pub start: f64,
    /// Whether any has, so that the shot's pictures depend on when it starts.
    pub is_followed: AtomicBool,
}

impl Scope {
    /// The time in the outermost film, which is that of the sound.
    fn time_of_sound(&self, time: f64) -> f64 {
        self.in_film.as_ref().map_or(time, |film| {
            film.is_followed.store(true, Ordering::Relaxed);
            film.scope.time_of_sound(film.start + time)
        })
    }
}

/// Why a formula has no value.
#[derive(Debug)]
pub(crate) struct Undefined {
    pub fault: Fault,
    /// The index of the variable whose own formula is at fault, if it is one's.
    pub variable: Option<usize>,
}

/// Formulas being run at one time, and what they have turned out to depend on.
pub(crate) struct Evaluation<'a> {
    scope: &'a Scope,
    time: f64,
    /// Each variable's value, once it is found. Otherwise a chain of them takes exponential time.
    known: Vec<Option<f64>>,
    pub depends_on_time: bool,
    pub depends_on_copy: bool,
    /// The steps that have been run.
    pub steps: usize,
}

impl<'a> Evaluation<'a> {
    pub(crate) fn new(scope: &'a Scope, time: f64) -> Self {
        let known = vec![None; scope.variables.names().len()];
        Self { scope, time, known, depends_on_time: false, depends_on_copy: false, steps: 0 }
    }

    pub(crate) fn value_of(&mut self, formula: &Formula) -> Result<f64, Undefined> {
        formula.variables().for_each(|index| self.scope.variables.note_named(index));
        self.run(formula, None)
    }

    /// What a formula stands for, if it is just the name of a variable that holds words.
    pub(crate) fn words_of(&mut self, formula: &Formula) -> Option<String> {
        let [Step::Variable(index)] = formula.steps[..] else { return formula.words.clone() };
        self.scope.variables.note_named(index);
        let variable = self.scope.variables.get(index);
        self.depends_on_time |= variable.is_keyed;
        if let Some((mut film, index)) = self.in_film(index) {
            return film.words_of(&Formula { steps: vec![Step::Variable(index)], words: None });
        }
        self.words_of(&variable.track.key_value(variable.track.segment(self.time).0))
    }

    /// The film's evaluation and its index of a variable, if that follows the film's keyframes.
    fn in_film(&self, index: usize) -> Option<(Self, usize)> {
        let (own, film) =
            self.scope.variables.get(index).in_film.zip(self.scope.in_film.as_ref())?;
        film.is_followed.store(true, Ordering::Relaxed);
        Some((Self::new(&film.scope, film.start + self.time), own))
    }

    /// Gives the last variable this value; no other can name it.
    pub(crate) fn set_last_variable(&mut self, value: f64) {
        self.known.last_mut().into_iter().for_each(|known| *known = Some(value));
    }

    /// `owner` is the variable whose formula it is.
    fn run(&mut self, formula: &Formula, owner: Option<usize>) -> Result<f64, Undefined> {
        let scope = self.scope;
        let seed_and_copy =
            owner.map_or(scope.seed_and_copy, |owner| scope.variables.get(owner).seed_and_copy);
        self.depends_on_copy |= seed_and_copy.copy_index.is_some() && formula.depends_on_copy();
        let undefined = |fault| Undefined { fault, variable: owner };
        if formula.words.is_some() {
            return Err(undefined(HOLDS_WORDS));
        }
        let mut now = Circumstances {
            hearing: Hearing { sound: scope.sound.as_deref(), time: self.time, fps: scope.fps },
            share_of_duration: scope.duration.map_or(0.0, |duration| self.time / duration),
            seed: seed_and_copy.own_seed.unwrap_or(scope.scene_seed),
            copy_index: seed_and_copy.copy_index.unwrap_or(0),
        };
        self.steps += formula.steps.len();
        let (mut stack, mut next) = (Vec::new(), 0);
        while let Some(&step) = formula.steps.get(next) {
            next += 1;
            if let Step::Call(Function::Sound | Function::Beat, _) = step {
                now.hearing.time = scope.time_of_sound(self.time);
            }
            self.depends_on_time |= matches!(step, Step::Seconds | Step::ShareOfDuration)
                || matches!(step, Step::Call(function, _) if function.depends_on_time());
            let value = match step {
                Step::Number(number) => number,
                Step::Seconds => self.time,
                Step::ShareOfDuration => now.share_of_duration,
                Step::CopyIndex => now.copy_index as f64,
                Step::Aspect => scope.aspect.ok_or(undefined(NO_ASPECT_YET))?,
                Step::Jump(target) | Step::JumpIfZero(target) => {
                    if matches!(step, Step::Jump(_)) || stack.pop() == Some(0.0) {
                        next = target;
                    }
                    continue;
                }
                Step::Variable(index) => self.variable(index)?,
                Step::Call(function, count) => {
                    let first = stack.len() - count;
                    let result = function.apply(&stack[first..], now);
                    stack.truncate(first);
                    result.map_err(undefined)?
                }
            };
            stack.push(value);
        }
        Ok(stack[0])
    }

    /// The value of the variable with this index.
    pub(crate) fn variable(&mut self, index: usize) -> Result<f64, Undefined> {
        if let Some(value) = self.known[index] {
            return Ok(value);
        }
        let variable = self.scope.variables.get(index);
        self.depends_on_time |= variable.is_keyed;
        if let Some((mut film, own)) = self.in_film(index) {
            return film.variable(own).map_err(|why| Undefined { variable: Some(index), ..why });
        }
        let (key, progress) = variable.track.segment(self.time);
        let mut value = self.run(&variable.track.key_value(key), Some(index))?;
        if progress != 0.0 {
            let next = self.run(&variable.track.key_value(key + 1), Some(index))?;
            value += (next - value) * progress;
        }
        self.known[index] = Some(value);
        Ok(value)
    }
}
