//! Formulas inside values: their results, and their mistakes in the scene's own places.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use super::reader::Reader;
use crate::formula::{
    Evaluation, Formula, NAMES_OF_A_POINT, OfPoint, SeedAndCopy, Undefined, Variable,
};
use crate::input::spelling::{excerpt, seconds};
use crate::input::{Checked, Place, Problem, Report, Reported};
use crate::limits;
use crate::time::Track;

impl Report {
    /// Reports a badly written formula, at the very character if that can be found.
    pub(crate) fn refuse(&self, problem: Problem, text: &str, place: &Place) -> Reported {
        self.error(&place.within(text, problem.offset), problem.message, problem.hint)
    }
}

impl Reader<'_> {
    /// Parses a formula with the variables in scope.
    pub(super) fn parse_formula(&self, text: &str) -> Result<Arc<Formula>, Problem> {
        self.env.scope.variables.parse(text)
    }

    /// The result of a formula that is all or part of the value at `place`.
    pub(crate) fn compute(&mut self, text: &str, place: &Place) -> Checked<f64> {
        let formula =
            self.parse_formula(text).map_err(|problem| self.refuse(problem, text, place))?;
        self.evaluate(&formula, text, place)
    }

    /// The words of a variable, if the formula is just the name of one that holds any.
    pub(crate) fn words(&mut self, text: &str) -> Option<String> {
        let formula = self.parse_formula(text).ok()?;
        let mut evaluation = Evaluation::new(&self.env.scope, self.env.clock.unwrap_or(0.0));
        let words = evaluation.words_of(&formula)?;
        if evaluation.depends_on_time {
            // Any number will do that changes when the words do.
            let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(&words);
            self.dependencies.timed_results.push(digest as f64);
        }
        Some(words)
    }

    pub(super) fn evaluate(
        &mut self,
        formula: &Formula,
        text: &str,
        place: &Place,
    ) -> Checked<f64> {
        self.evaluate_with(text, place, |evaluation| {
            evaluation.value_of(formula).map(|result| [result])
        })
        .map(|[result]| result)
    }

    /// A formula's results as one more variable, `name`, takes each of `values`.
    pub(crate) fn compute_over(
        &mut self,
        text: &str,
        place: &Place,
        name: &str,
        values: &[f64],
    ) -> Checked<Vec<f64>> {
        self.evaluate_among(text, place, &[name], |formula, evaluation| {
            let result = |&value: &f64| {
                evaluation.set_last_variable(value);
                evaluation.value_of(formula)
            };
            values.iter().map(result).collect()
        })
    }

    /// A formula of a flame's point, with all else in it worked out.
    pub(crate) fn compute_but_for_point(&mut self, text: &str, place: &Place) -> Checked<OfPoint> {
        let first = self.env.scope.variables.names().len();
        self.evaluate_among(text, place, &NAMES_OF_A_POINT, |formula, evaluation| {
            OfPoint::new(formula, first, evaluation)
        })
    }

    /// Runs a formula that may name some more variables, whose values are up to `run`.
    fn evaluate_among<T: AsRef<[f64]>>(
        &mut self,
        text: &str,
        place: &Place,
        names: &[&str],
        run: impl FnOnce(&Formula, &mut Evaluation<'_>) -> Result<T, Undefined>,
    ) -> Checked<T> {
        let env = self.env.scoped(|scope| {
            for name in names {
                let zero = Track::constant(Formula::of_number(0.0).into(), place.clone());
                let unset = Variable::new(zero, false, SeedAndCopy::default());
                scope.variables = scope.variables.with(name, unset).into();
            }
        });
        let (result, dependencies) = self.apart(env, |reader| {
            let formula = reader
                .parse_formula(text)
                .map_err(|problem| reader.refuse(problem, text, place))?;
            reader.evaluate_with(text, place, |evaluation| run(&formula, evaluation))
        });
        self.dependencies.add(dependencies);
        result
    }

    /// Notes what `run` depends on, and reports its mistakes.
    fn evaluate_with<T: AsRef<[f64]>>(
        &mut self,
        text: &str,
        place: &Place,
        run: impl FnOnce(&mut Evaluation<'_>) -> Result<T, Undefined>,
    ) -> Checked<T> {
        self.check_formula_work(self.workload.formula_steps, place)?;
        let scope = &self.env.scope;
        let mut evaluation = Evaluation::new(scope, self.env.clock.unwrap_or(0.0));
        let result = run(&mut evaluation);
        self.workload.formula_steps += text.len() + evaluation.steps;
        self.dependencies.on_copy |= evaluation.depends_on_copy;
        if evaluation.depends_on_time {
            if self.env.clock.is_none() {
                return Err(self.error(
                    place,
                    format!("`{}` changes with the time, but this key cannot", excerpt(text)),
                    "here a formula may not use `t`, `u`, `wave`, `noise`, the sound or a keyed variable",
                ));
            }
            let results = || result.iter().flat_map(|results| results.as_ref()).copied();
            let span = [results().fold(f64::NAN, f64::min), results().fold(f64::NAN, f64::max)];
            self.dependencies.timed_results.extend(&span[..results().count().clamp(1, 2)]);
        }
        result.map_err(|undefined| {
            let culprit = match undefined.variable {
                Some(index) => format!("the variable `{}`", scope.variables.names()[index]),
                None => format!("`{}`", excerpt(text)),
            };
            let message = format!("{}{culprit} {}", self.occasion(), undefined.fault.words);
            self.error(place, message, undefined.fault.hint)
        })
    }

    pub(crate) fn check_formula_work(&self, work: usize, place: &Place) -> Checked<()> {
        if work <= limits::FORMULA_WORK {
            return Ok(());
        }
        let message = format!(
            "by here the formulas take more than the limit of {} steps for each frame",
            limits::FORMULA_WORK
        );
        Err(self.error(place, message, "use fewer copies, or shorter formulas and variables"))
    }

    /// Starts a message about a formula's result with the time and the copy, where they matter.
    pub(crate) fn occasion(&self) -> String {
        let time = self.env.clock.filter(|_| !self.dependencies.timed_results.is_empty());
        let copy = self.env.scope.seed_and_copy.copy_index.filter(|_| self.dependencies.on_copy);
        let time = time.map(|time| format!("at {}, ", seconds(time)));
        let copy = copy.map(|copy| format!("for i = {copy}, "));
        time.into_iter().chain(copy).collect()
    }
}
