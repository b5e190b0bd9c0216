//! Formulas inside values: their results, and their mistakes in the scene's own places.

use super::context::Context;
use crate::formula::{Evaluation, Formula, Problem, parse};
use crate::input::spelling::{excerpt, seconds};
use crate::input::{Checked, Place, Reported};
use crate::limits;

impl Context {
    /// Parses a formula with the variables in scope.
    pub(super) fn parse_formula(&self, text: &str) -> Result<Formula, Problem> {
        parse(text, self.scope.borrow().variables.names())
    }

    /// The result of a formula that is all or part of the value at `place`.
    pub(crate) fn compute(&self, text: &str, place: &Place) -> Checked<f64> {
        let formula =
            self.parse_formula(text).map_err(|problem| self.refuse(problem, text, place))?;
        self.evaluate(&formula, text, place)
    }

    /// Reports a badly written formula, at the very character if that can be found.
    pub(crate) fn refuse(&self, problem: Problem, text: &str, place: &Place) -> Reported {
        let (mut place, rest) = (place.clone(), place.split_line().1);
        if let Some(start) = rest.find(text) {
            place.column += rest[..start + problem.offset].chars().count();
        }
        self.error(&place, problem.message, problem.hint)
    }

    pub(super) fn evaluate(&self, formula: &Formula, text: &str, place: &Place) -> Checked<f64> {
        if self.formula_work.get() > limits::FORMULA_WORK {
            return Err(self.error(
                place,
                format!(
                    "by here the formulas take more than the limit of {} steps for each frame",
                    limits::FORMULA_WORK
                ),
                "use fewer copies, or shorter formulas and variables",
            ));
        }
        let scope = self.scope.borrow();
        let mut evaluation = Evaluation::new(&scope, self.clock.get().unwrap_or(0.0));
        let result = evaluation.value_of(formula);
        self.formula_work.update(|work| work + text.len() + evaluation.steps);
        self.depends_on_copy.update(|before| before || evaluation.depends_on_copy);
        if evaluation.depends_on_time {
            if self.clock.get().is_none() {
                return Err(self.error(
                    place,
                    format!("`{}` changes with the time, but this key cannot", excerpt(text)),
                    "here a formula may not use `t`, `u`, `wave`, `noise` or a keyed variable",
                ));
            }
            self.timed_results.borrow_mut().push(*result.as_ref().unwrap_or(&f64::NAN));
        }
        result.map_err(|undefined| {
            let culprit = match undefined.variable {
                Some(index) => format!("the variable `{}`", scope.variables.names()[index]),
                None => format!("`{}`", excerpt(text)),
            };
            let message = format!("{}{culprit} {}", self.occasion(), undefined.fault);
            self.error(place, message, "keep its numbers in range, with `max` or `clamp`")
        })
    }

    /// Starts a message about a formula's result with the time and the copy, where they matter.
    pub(crate) fn occasion(&self) -> String {
        let time = self.clock.get().filter(|_| !self.timed_results.borrow().is_empty());
        let copy = self.scope.borrow().copy_index.filter(|_| self.depends_on_copy.get());
        let time = time.map(|time| format!("at {}, ", seconds(time)));
        let copy = copy.map(|copy| format!("for i = {copy}, "));
        time.into_iter().chain(copy).collect()
    }
}
