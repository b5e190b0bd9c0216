//! Running formulas.

use std::sync::Arc;

use super::function::{Circumstances, Fault};
use super::program::{Formula, Step};
use super::variables::{SeedAndCopy, Variables};

/// All that a formula's value depends on, other than the time.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    pub variables: Arc<Variables>,
    /// In seconds. `None` for a still.
    pub duration: Option<f64>,
    pub scene_seed: u64,
    pub seed_and_copy: SeedAndCopy,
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
        let now = Circumstances {
            share_of_duration: scope.duration.map_or(0.0, |duration| self.time / duration),
            seed: seed_and_copy.own_seed.unwrap_or(scope.scene_seed),
            copy_index: seed_and_copy.copy_index.unwrap_or(0),
        };
        self.steps += formula.steps.len();
        let mut stack = Vec::new();
        for &step in &formula.steps {
            self.depends_on_time |= matches!(step, Step::Seconds | Step::ShareOfDuration)
                || matches!(step, Step::Call(function, _) if function.depends_on_time());
            let value = match step {
                Step::Number(number) => number,
                Step::Seconds => self.time,
                Step::ShareOfDuration => now.share_of_duration,
                Step::CopyIndex => now.copy_index as f64,
                Step::Variable(index) => self.variable(index)?,
                Step::Call(function, count) => {
                    let first = stack.len() - count;
                    let result = function.apply(&stack[first..], now);
                    stack.truncate(first);
                    result.map_err(|fault| Undefined { fault, variable: owner })?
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
