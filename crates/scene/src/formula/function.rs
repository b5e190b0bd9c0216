//! The operators and functions. Everything inexact comes from `libm`, to be the same everywhere.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::fault::Fault;
use super::hearing::Hearing;
use super::noise::{noise, random};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    /// It is parsed into jumps, so that only one of its branches is run.
    If,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Rad,
    Deg,
    Abs,
    Min,
    Max,
    Clamp,
    Mix,
    Smoothstep,
    Floor,
    Ceil,
    Round,
    Mod,
    Exp,
    Log,
    Wave,
    Noise,
    Random,
    Sound,
    Beat,
}

/// A function as it is called: an example, which starts with its name, and its numbers of arguments.
pub(super) struct Signature(pub &'static str, pub RangeInclusive<usize>, pub Function);

pub(super) const SIGNATURES: &[Signature] = &[
    Signature("wave(cycles, phase)", 1..=2, Function::Wave),
    Signature("noise(cycles, k)", 1..=2, Function::Noise),
    Signature("random(k)", 0..=1, Function::Random),
    Signature("sound(low, high, decay)", 0..=3, Function::Sound),
    Signature("beat(decay)", 0..=1, Function::Beat),
    Signature("if(test, a, b)", 3..=3, Function::If),
    Signature("sqrt(x)", 1..=1, Function::Sqrt),
    Signature("sin(radians)", 1..=1, Function::Sin),
    Signature("cos(radians)", 1..=1, Function::Cos),
    Signature("tan(radians)", 1..=1, Function::Tan),
    Signature("asin(x)", 1..=1, Function::Asin),
    Signature("acos(x)", 1..=1, Function::Acos),
    Signature("atan(x)", 1..=1, Function::Atan),
    Signature("atan2(y, x)", 2..=2, Function::Atan2),
    Signature("rad(degrees)", 1..=1, Function::Rad),
    Signature("deg(radians)", 1..=1, Function::Deg),
    Signature("abs(x)", 1..=1, Function::Abs),
    Signature("min(a, b)", 2..=usize::MAX, Function::Min),
    Signature("max(a, b)", 2..=usize::MAX, Function::Max),
    Signature("clamp(x, least, most)", 3..=3, Function::Clamp),
    Signature("mix(a, b, share)", 3..=3, Function::Mix),
    Signature("smoothstep(from, to, x)", 3..=3, Function::Smoothstep),
    Signature("floor(x)", 1..=1, Function::Floor),
    Signature("ceil(x)", 1..=1, Function::Ceil),
    Signature("round(x)", 1..=1, Function::Round),
    Signature("mod(a, b)", 2..=2, Function::Mod),
    Signature("exp(x)", 1..=1, Function::Exp),
    Signature("log(x)", 1..=1, Function::Log),
];

impl Signature {
    pub(super) fn name(&self) -> &'static str {
        self.0.split('(').next().unwrap_or_default()
    }
}

/// What `wave`, `noise`, `random`, `sound` and `beat` depend on besides their arguments.
#[derive(Clone, Copy)]
pub(super) struct Circumstances<'a> {
    pub hearing: Hearing<'a>,
    /// `u`.
    pub share_of_duration: f64,
    pub seed: u64,
    pub copy_index: usize,
}

const DIVIDES_BY_ZERO: Fault = Fault::of_range("divides by zero");

/// A result this close to a whole number counts as it, so that `floor(0.58 * 100)` is 58.
const ROUNDING: f64 = 1e-9;

impl Function {
    pub(super) fn depends_on_time(self) -> bool {
        matches!(self, Self::Wave | Self::Noise | Self::Sound | Self::Beat)
    }

    pub(super) fn apply(self, arguments: &[f64], now: Circumstances<'_>) -> Result<f64, Fault> {
        // Whichever are optional are 0 by default.
        let [a, b, c] = [0, 1, 2].map(|index| arguments.get(index).copied().unwrap_or(0.0));
        let result = match self {
            Self::Divide | Self::Mod if b == 0.0 => return Err(DIVIDES_BY_ZERO),
            Self::Power if a == 0.0 && b < 0.0 => return Err(DIVIDES_BY_ZERO),
            Self::Power if a < 0.0 && b.fract() != 0.0 => {
                return Err(Fault::of_range("raises a negative number to a fractional power"));
            }
            Self::Sqrt if a < -ROUNDING => {
                return Err(Fault::of_range("takes the root of a negative number"));
            }
            Self::Log if a <= 0.0 => {
                return Err(Fault::of_range("takes the logarithm of 0 or less"));
            }
            Self::Asin | Self::Acos if a.abs() > 1.0 + ROUNDING => {
                return Err(Fault::of_range("asks for the angle of a sine or cosine beyond ±1"));
            }
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => libm::pow(a, b),
            Self::Negate => -a,
            Self::Less => f64::from(a < b && !is_same(a, b)),
            Self::AtMost => f64::from(a < b || is_same(a, b)),
            Self::Greater => f64::from(a > b && !is_same(a, b)),
            Self::AtLeast => f64::from(a > b || is_same(a, b)),
            Self::Equal => f64::from(is_same(a, b)),
            Self::Unequal => f64::from(!is_same(a, b)),
            Self::If => unreachable!("it is parsed into jumps"),
            Self::Sound => now.hearing.loudness(arguments)?,
            Self::Beat => now.hearing.beat(arguments)?,
            Self::Sqrt => a.max(0.0).sqrt(),
            Self::Sin => libm::sin(a),
            Self::Cos => libm::cos(a),
            Self::Tan => libm::tan(a),
            Self::Asin => libm::asin(a.clamp(-1.0, 1.0)),
            Self::Acos => libm::acos(a.clamp(-1.0, 1.0)),
            Self::Atan => libm::atan(a),
            Self::Atan2 => libm::atan2(a, b),
            Self::Rad => a.to_radians(),
            Self::Deg => a.to_degrees(),
            Self::Abs => a.abs(),
            Self::Min => arguments.iter().copied().fold(a, f64::min),
            Self::Max => arguments.iter().copied().fold(a, f64::max),
            Self::Clamp => a.max(b).min(c),
            Self::Mix => a + (b - a) * c,
            Self::Smoothstep => smoothstep(a, b, c),
            Self::Floor => (a + ROUNDING).floor(),
            Self::Ceil => (a - ROUNDING).ceil(),
            Self::Round => a.round(),
            // With the divisor's sign, so that it keeps cycling as `a` goes below 0.
            Self::Mod => a - b * (a / b).floor(),
            Self::Exp => libm::exp(a),
            Self::Log => libm::log(a),
            Self::Wave => sine_of_turns(a * now.share_of_duration + b),
            Self::Noise => noise(a, now.share_of_duration, b, now.seed),
            Self::Random => random(a, now.copy_index, now.seed),
        };
        if result.is_finite() {
            Ok(result)
        } else {
            Err(Fault::of_range("grows too large for a number"))
        }
    }
}

/// But for rounding, so that `0.1 + 0.2 == 0.3`.
fn is_same(a: f64, b: f64) -> bool {
    const SHARE: f64 = 1e-12;
    (a - b).abs() <= SHARE * a.abs().max(b.abs())
}

/// From 0 to 1 as `x` goes from `from` to `to`, with level ends.
fn smoothstep(from: f64, to: f64, x: f64) -> f64 {
    let share = if from == to { f64::from(x >= to) } else { (x - from) / (to - from) };
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// Exactly 0 at every half turn, which the sine of a rounded multiple of π is not.
fn sine_of_turns(turns: f64) -> f64 {
    let part = turns - turns.floor();
    if part < 0.5 { libm::sin(TAU * part) } else { -libm::sin(TAU * (part - 0.5)) }
}
