//! Formulas of a point, for a flame's own variations.
//!
//! Whatever is the same for all points is worked out here, for one time. The rest becomes a
//! [`Recipe`], which the flame runs for each point.

use std::f64::consts::{FRAC_PI_2, PI};

use flame_core::{Operation, Recipe, Value};

use super::evaluation::{Evaluation, Undefined};
use super::fault::Fault;
use super::function::Function;
use super::program::{Formula, Step};

/// What such a formula knows of its point. They are the last variables of its scope, in this order.
pub(crate) const NAMES_OF_A_POINT: [&str; 4] = ["x", "y", "r", "theta"];

/// A whole power up to this is worked out by multiplying.
const MOST_FACTORS: f64 = 16.0;

const NOT_OF_THE_POINT: Fault = Fault {
    words: "gives the point to `wave`, `noise`, `random`, `sound` or `beat`",
    hint: "those take only numbers that are the same for all points; `sin` takes any",
};

/// In postfix order, as a [`Formula`]'s steps are.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Piece {
    Number(f64),
    /// By its index in [`NAMES_OF_A_POINT`].
    OfPoint(usize),
    /// `random`, with its argument.
    Random(f64),
    Call(Function, usize),
}

/// A formula in which only the point is still unknown.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OfPoint {
    pieces: Vec<Piece>,
    /// Those among the pieces.
    numbers: Vec<f64>,
}

impl AsRef<[f64]> for OfPoint {
    fn as_ref(&self) -> &[f64] {
        &self.numbers
    }
}

impl OfPoint {
    /// `first` is the index of the variable `x`.
    pub(crate) fn new(
        formula: &Formula,
        first: usize,
        evaluation: &mut Evaluation<'_>,
    ) -> Result<Self, Undefined> {
        let pieces =
            Folding { steps: &formula.steps, first, evaluation }.fold(0, formula.steps.len())?;
        let number =
            |piece: &Piece| if let Piece::Number(number) = piece { Some(*number) } else { None };
        Ok(Self { numbers: pieces.iter().filter_map(number).collect(), pieces })
    }

    /// Adds its steps to a recipe, and returns its result.
    pub(crate) fn add_to(&self, recipe: &mut Recipe) -> Value {
        let mut stack = Vec::new();
        for (index, &piece) in self.pieces.iter().enumerate() {
            let value = match piece {
                Piece::Number(number) => recipe.number(number),
                Piece::OfPoint(name) => of_point(name, recipe),
                Piece::Random(key) => recipe.random((key as f32).to_bits().rotate_left(9)),
                Piece::Call(function, count) => {
                    let arguments = stack.split_off(stack.len() - count);
                    match (function, self.pieces[index - 1]) {
                        (Function::Power, Piece::Number(power)) if is_small_and_whole(power) => {
                            whole_power(arguments[0], power, recipe)
                        }
                        _ => call(function, &arguments, recipe),
                    }
                }
            };
            stack.push(value);
        }
        stack[0]
    }
}

struct Folding<'a, 'b> {
    steps: &'a [Step],
    first: usize,
    evaluation: &'a mut Evaluation<'b>,
}

impl Folding<'_, '_> {
    /// The pieces of the one expression that some steps make.
    fn fold(&mut self, mut next: usize, end: usize) -> Result<Vec<Piece>, Undefined> {
        let mut stack: Vec<Vec<Piece>> = Vec::new();
        while next < end {
            let step = self.steps[next];
            next += 1;
            let pieces = match step {
                Step::Variable(index) if index >= self.first => {
                    vec![Piece::OfPoint(index - self.first)]
                }
                Step::JumpIfZero(second) => {
                    let Step::Jump(after) = self.steps[second - 1] else {
                        unreachable!("`if` has two jumps")
                    };
                    let (test, first) = (stack.pop().unwrap_or_default(), next);
                    next = after;
                    match test[..] {
                        [Piece::Number(0.0)] => self.fold(second, after)?,
                        [Piece::Number(_)] => self.fold(first, second - 1)?,
                        _ => {
                            let branches =
                                [self.fold(first, second - 1)?, self.fold(second, after)?];
                            [test, branches.concat(), vec![Piece::Call(Function::If, 3)]].concat()
                        }
                    }
                }
                Step::Call(function, count) => {
                    self.call(function, &stack.split_off(stack.len() - count))?
                }
                _ => self.number(vec![step])?,
            };
            stack.push(pieces);
        }
        Ok(stack.pop().unwrap_or_default())
    }

    fn call(
        &mut self,
        function: Function,
        arguments: &[Vec<Piece>],
    ) -> Result<Vec<Piece>, Undefined> {
        let number = |pieces: &Vec<Piece>| {
            if let [Piece::Number(number)] = pieces[..] { Some(number) } else { None }
        };
        match arguments.iter().map(number).collect::<Option<Vec<_>>>() {
            Some(numbers) if function == Function::Random => {
                Ok(vec![Piece::Random(numbers.iter().sum::<f64>() + 0.0)])
            }
            Some(numbers) => {
                let steps = numbers.into_iter().map(Step::Number);
                self.number(steps.chain([Step::Call(function, arguments.len())]).collect())
            }
            None if function.depends_on_time() || function == Function::Random => {
                Err(Undefined { fault: NOT_OF_THE_POINT, variable: None })
            }
            None => Ok([arguments.concat(), vec![Piece::Call(function, arguments.len())]].concat()),
        }
    }

    fn number(&mut self, steps: Vec<Step>) -> Result<Vec<Piece>, Undefined> {
        Ok(vec![Piece::Number(self.evaluation.value_of(&Formula { steps, words: None })?)])
    }
}

fn of_point(name: usize, recipe: &mut Recipe) -> Value {
    let [x, y] = recipe.point();
    match NAMES_OF_A_POINT[name] {
        "x" => x,
        "y" => y,
        "theta" => recipe.apply(Operation::Atan2, y, x),
        _ => {
            let [xx, yy] = [x, y].map(|value| whole_power(value, 2.0, recipe));
            let sum = recipe.apply(Operation::Add, xx, yy);
            recipe.apply(Operation::Sqrt, sum, sum)
        }
    }
}

fn is_small_and_whole(power: f64) -> bool {
    power.fract() == 0.0 && (1.0..=MOST_FACTORS).contains(&power)
}

fn whole_power(base: Value, power: f64, recipe: &mut Recipe) -> Value {
    (1..power as u32).fold(base, |product, _| recipe.apply(Operation::Multiply, product, base))
}

/// A function of the formulas, in the few operations that a recipe has.
fn call(function: Function, arguments: &[Value], recipe: &mut Recipe) -> Value {
    use Operation::{Add, Divide, Floor, Max, Min, Multiply, Subtract};

    let [a, b, c] = [0, 1, 2].map(|index| arguments[index.min(arguments.len() - 1)]);
    let recipe = std::cell::RefCell::new(recipe);
    let number = |number: f64| recipe.borrow_mut().number(number);
    let two = |operation, first, second| recipe.borrow_mut().apply(operation, first, second);
    let one = |operation, value| two(operation, value, value);
    let negated = |value| two(Multiply, value, number(-1.0));
    match function {
        Function::Add => two(Add, a, b),
        Function::Subtract => two(Subtract, a, b),
        Function::Multiply => two(Multiply, a, b),
        Function::Divide => two(Divide, a, b),
        Function::Power => two(Operation::Power, a, b),
        Function::Negate => negated(a),
        Function::Less => two(Operation::Less, a, b),
        Function::AtMost => two(Operation::AtMost, a, b),
        Function::Greater => two(Operation::Less, b, a),
        Function::AtLeast => two(Operation::AtMost, b, a),
        Function::Equal => two(Operation::Equal, a, b),
        Function::Unequal => two(Subtract, number(1.0), two(Operation::Equal, a, b)),
        Function::If => {
            let fails = two(Operation::Equal, a, number(0.0));
            two(Add, two(Operation::ZeroUnless, a, b), two(Operation::ZeroUnless, fails, c))
        }
        Function::Sqrt => one(Operation::Sqrt, a),
        Function::Sin => one(Operation::Sin, a),
        Function::Cos => one(Operation::Cos, a),
        Function::Tan => two(Divide, one(Operation::Sin, a), one(Operation::Cos, a)),
        Function::Asin => two(Subtract, number(FRAC_PI_2), one(Operation::Acos, a)),
        Function::Acos => one(Operation::Acos, a),
        Function::Atan => two(Operation::Atan2, a, number(1.0)),
        Function::Atan2 => two(Operation::Atan2, a, b),
        Function::Rad => two(Multiply, a, number(PI / 180.0)),
        Function::Deg => two(Multiply, a, number(180.0 / PI)),
        Function::Abs => one(Operation::Abs, a),
        Function::Min => arguments[1..].iter().fold(a, |least, &next| two(Min, least, next)),
        Function::Max => arguments[1..].iter().fold(a, |most, &next| two(Max, most, next)),
        Function::Clamp => two(Min, two(Max, a, b), c),
        Function::Mix => two(Add, a, two(Multiply, two(Subtract, b, a), c)),
        Function::Smoothstep => {
            let share = two(Divide, two(Subtract, c, a), two(Subtract, b, a));
            let share = two(Min, two(Max, share, number(0.0)), number(1.0));
            two(Multiply, one(Multiply, share), two(Subtract, number(3.0), one(Add, share)))
        }
        Function::Floor => one(Floor, a),
        Function::Ceil => negated(one(Floor, negated(a))),
        Function::Round => one(Floor, two(Add, a, number(0.5))),
        Function::Mod => two(Subtract, a, two(Multiply, b, one(Floor, two(Divide, a, b)))),
        Function::Exp => one(Operation::Exp, a),
        Function::Log => one(Operation::Ln, a),
        Function::Wave | Function::Noise | Function::Random | Function::Sound | Function::Beat => {
            unreachable!("it has been worked out, or refused")
        }
    }
}
