//! Variations of one's own, put together from arithmetic while the program runs.
//!
//! Each operation is done for many points before the next is looked at, so the work is in the same
//! vector loops as a built-in variation's.

use super::formula::{Formula, Points, Settings};
use crate::math::{Dice, acos, atan2, cos, exp, ln, max, min, or_negated, pow, sin};

/// An operation works on so many points at a time. Their values then stay in the fastest cache.
const RUN: usize = 64;

/// What can be done with one or two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// Of y and then x.
    Atan2,
    /// This and the next two give 1 if they hold, and otherwise 0.
    Less,
    AtMost,
    Equal,
    /// The second number, or 0 if the first is 0, even if the second is not a number.
    ZeroUnless,
    /// This and all that follow take only the first number.
    Sqrt,
    Abs,
    Floor,
    Sin,
    Cos,
    Acos,
    Exp,
    Ln,
}

/// A number that a [`Recipe`] works out for each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(usize);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    X,
    Y,
    Number(f64),
    Random(u32),
    Apply(Operation, Value, Value),
}

/// The steps from a point to its image. As in all of the literature, y grows downwards.
///
/// ```
/// use flame_core::{Operation, Recipe, Variation};
///
/// let mut recipe = Recipe::default();
/// let [x, y] = recipe.point();
/// let sine = recipe.apply(Operation::Sin, x, x);
/// let mine = Variation::of_recipe("mine", recipe, [(sine, "sin(x)"), (y, "y")]);
/// assert_eq!(mine.formulas(), Some(["sin(x)", "y"]));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recipe(Vec<Step>);

impl Recipe {
    /// x and y.
    pub fn point(&mut self) -> [Value; 2] {
        [self.add(Step::X), self.add(Step::Y)]
    }

    /// The same for every point.
    pub fn number(&mut self, number: f64) -> Value {
        self.add(Step::Number(number))
    }

    /// From 0 to 1, and new for each point at each hop. Another `key` gives another.
    pub fn random(&mut self, key: u32) -> Value {
        self.add(Step::Random(key))
    }

    /// Both values must be of this recipe.
    pub fn apply(&mut self, operation: Operation, first: Value, second: Value) -> Value {
        assert!(first.0.max(second.0) < self.0.len(), "a value of another recipe");
        self.add(Step::Apply(operation, first, second))
    }

    /// What is asked for twice is worked out once.
    fn add(&mut self, step: Step) -> Value {
        Value(self.0.iter().position(|&earlier| earlier == step).unwrap_or_else(|| {
            self.0.push(step);
            self.0.len() - 1
        }))
    }
}

/// A finished recipe.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Own {
    pub(super) name: String,
    pub(super) recipe: Recipe,
    /// The new x and y.
    pub(super) results: [Value; 2],
    /// As their author wrote them.
    pub(super) formulas: [String; 2],
}

impl Own {
    pub(crate) fn steps(&self) -> usize {
        self.recipe.0.len()
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        self.recipe
            .0
            .iter()
            .filter_map(|&step| if let Step::Number(number) = step { Some(number) } else { None })
    }
}

pub(super) static FORMULA: Formula = Formula { add: Some(add), ..Formula::new("", &[]) };

/// One value for each point of a run.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Run([f32; RUN]);

fn add(settings: &Settings<'_>, Points { x, y, sum_x, sum_y }: Points<'_>) {
    let Some(Own { recipe: Recipe(steps), results, .. }) = settings.own else { return };
    let start = |&step: &Step| {
        Run([if let Step::Number(number) = step { number as f32 } else { 0.0 }; RUN])
    };
    let mut runs: Vec<_> = steps.iter().map(start).collect();
    simd::vectorized!(for first in (0..x.len()).step_by(RUN) {
        let points = first..x.len().min(first + RUN);
        for (index, &step) in steps.iter().enumerate() {
            let (earlier, [Run(values), ..]) = runs.split_at_mut(index) else { break };
            match step {
                Step::X => values[..points.len()].copy_from_slice(&x[points.clone()]),
                Step::Y => values[..points.len()].copy_from_slice(&y[points.clone()]),
                Step::Number(_) => {}
                Step::Random(key) => {
                    roll(values, settings.seed ^ key.wrapping_mul(FAR_APART), first);
                }
                Step::Apply(operation, a, b) => {
                    work_out(values, operation, &earlier[a.0].0, &earlier[b.0].0);
                }
            }
        }
        for (sums, result) in [&mut *sum_x, &mut *sum_y].into_iter().zip(results) {
            for (sum, value) in sums[points.clone()].iter_mut().zip(&runs[result.0].0) {
                *sum += settings.factor * value;
            }
        }
    });
}

/// A large odd number, which spreads small keys over all the seeds.
const FAR_APART: u32 = 0x2c1b_3c6d;

#[inline(always)]
fn roll(values: &mut [f32; RUN], seed: u32, first: usize) {
    for (index, value) in values.iter_mut().enumerate() {
        *value = Dice::new(seed, first + index).fraction();
    }
}

#[inline(always)]
fn work_out(
    values: &mut [f32; RUN],
    operation: Operation,
    first: &[f32; RUN],
    second: &[f32; RUN],
) {
    macro_rules! each {
        (|$a:ident, $b:pat_param| $result:expr) => {
            for ((value, &$a), &$b) in values.iter_mut().zip(first).zip(second) {
                *value = $result;
            }
        };
    }
    match operation {
        Operation::Add => each!(|a, b| a + b),
        Operation::Subtract => each!(|a, b| a - b),
        Operation::Multiply => each!(|a, b| a * b),
        Operation::Divide => each!(|a, b| a / b),
        Operation::Power => each!(|a, b| any_power(a, b)),
        Operation::Min => each!(|a, b| min(a, b)),
        Operation::Max => each!(|a, b| max(a, b)),
        Operation::Atan2 => each!(|a, b| atan2(a, b)),
        Operation::Less => each!(|a, b| f32::from(a < b)),
        Operation::AtMost => each!(|a, b| f32::from(a <= b)),
        Operation::Equal => each!(|a, b| f32::from(a == b)),
        Operation::ZeroUnless => each!(|a, b| if a == 0.0 { 0.0 } else { b }),
        Operation::Sqrt => each!(|a, _| a.sqrt()),
        Operation::Abs => each!(|a, _| a.abs()),
        Operation::Floor => each!(|a, _| a.floor()),
        Operation::Sin => each!(|a, _| sin(a)),
        Operation::Cos => each!(|a, _| cos(a)),
        Operation::Acos => each!(|a, _| if a.abs() <= 1.0 { acos(a) } else { f32::NAN }),
        Operation::Exp => each!(|a, _| exp(a)),
        Operation::Ln => each!(|a, _| ln(a)),
    }
}

/// A negative base has only whole powers.
#[inline(always)]
fn any_power(base: f32, power: f32) -> f32 {
    let (is_whole, is_even) = (power.floor() == power, (0.5 * power).floor() == 0.5 * power);
    let size = pow(if is_whole { base.abs() } else { base }, power);
    or_negated((base >= 0.0) | is_even, size)
}
