//! Runs a variation of one's own, which is put together while the program runs.
//!
//! Each operation is done for many points before the next is looked at, so the work is in the same
//! vector loops as a built-in variation's.

use super::formula::{Formula, Points, Settings};
use super::recipe::{Operation, Own, Recipe, Step};
use crate::math::{Dice, acos, atan2, cos, exp, ln, max, min, or_negated, pow, sin};

/// An operation works on so many points at a time. Their values then stay in the fastest cache.
const RUN: usize = 64;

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
