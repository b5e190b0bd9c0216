//! Functions of real numbers, good to about one part in a million.
//!
//! Each brings its argument into a short range, where a short polynomial takes its place. The
//! coefficients are those with the least worst error there. A loop over these functions waits on
//! each step in turn, so the fewer steps depend on one another, the faster it is.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, PI, SQRT_2, TAU};

/// Adding this to a number below 2²² rounds it to a whole one, held in the sum's lowest bits.
const ROUNDER: f32 = 1.5 * (1 << FRACTION_BITS) as f32;
/// An `f32` is a sign, an exponent stored with this added, and a fraction of so many bits.
const EXPONENT_BIAS: i32 = 127;
const FRACTION_BITS: u32 = 23;

/// `a + b·x + c·x² + d·x³`, in two halves that do not wait for each other.
#[inline(always)]
fn cubic(x: f32, [a, b, c, d]: [f32; 4]) -> f32 {
    (a + b * x) + (x * x) * (c + d * x)
}

/// The greater number, in one instruction, which [`f32::max`] is not. A NaN in `a` stays.
#[inline(always)]
pub(crate) fn max(a: f32, b: f32) -> f32 {
    if a < b { b } else { a }
}

/// The lesser number. A NaN in `a` stays.
#[inline(always)]
pub(crate) fn min(a: f32, b: f32) -> f32 {
    if a > b { b } else { a }
}

/// `x`, kept from `low` to `high`.
#[inline(always)]
pub(crate) fn clamp(x: f32, low: f32, high: f32) -> f32 {
    min(max(x, low), high)
}

/// The nearest whole number to `x`, which must be within ±2²². `as` would check every lane.
#[inline(always)]
pub(crate) fn nearest_whole(x: f32) -> i32 {
    ((x + ROUNDER).to_bits() as i32).wrapping_sub(ROUNDER.to_bits() as i32)
}

/// `x` where the condition holds, and otherwise `-x`.
#[inline(always)]
pub(crate) fn or_negated(condition: bool, x: f32) -> f32 {
    if condition { x } else { -x }
}

/// What is left of `x` after taking whole `period`s from it. It has the sign of `x`.
#[inline(always)]
pub(crate) fn remainder(x: f32, period: f32) -> f32 {
    x - period * (x / period).trunc()
}

/// How far `x` is above the whole number below it.
#[inline(always)]
pub(crate) fn above_floor(x: f32) -> f32 {
    x - x.floor()
}

/// The size of `x` to a power, with the sign of `x`.
#[inline(always)]
pub(crate) fn signed_pow(x: f32, power: f32) -> f32 {
    or_negated(x >= 0.0, pow(x.abs(), power))
}

/// An angle in radians as a share of a full turn, from −½ to ½.
#[inline(always)]
fn share_of_turn(angle: f32) -> f32 {
    let turns = angle * (1.0 / TAU);
    turns - turns.round_ties_even()
}

/// The sine of at most a quarter of a turn.
#[inline(always)]
fn sine_of_share(share: f32) -> f32 {
    const TERMS: [f32; 4] = [6.283_179_3, -41.338_943, 81.395_35, -71.474_51];
    share * cubic(share * share, TERMS)
}

#[inline(always)]
pub(crate) fn sin(angle: f32) -> f32 {
    // The sine is symmetric about a quarter turn, either way.
    let share = share_of_turn(angle);
    sine_of_share(max(min(share, 0.5 - share), -0.5 - share))
}

#[inline(always)]
pub(crate) fn cos(angle: f32) -> f32 {
    sine_of_share(0.25 - share_of_turn(angle).abs())
}

#[inline(always)]
pub(crate) fn tan(angle: f32) -> f32 {
    sin(angle) / cos(angle)
}

/// The angle of the point (x, y) from the x axis, from −π to π.
#[inline(always)]
pub(crate) fn atan2(y: f32, x: f32) -> f32 {
    const TAN_EIGHTH_PI: f32 = SQRT_2 - 1.0;
    const TERMS: [f32; 4] = [0.999_999_46, -0.333_228_98, 0.196_834_24, -0.111_224_82];

    // Mirror the point to below the diagonal, and measure from that or the axis: the nearer.
    let (short, long) = (min(y.abs(), x.abs()), max(x.abs(), y.abs()));
    let (from, rise, run) = if short > TAN_EIGHTH_PI * long {
        (FRAC_PI_4, short - long, short + long)
    } else {
        (0.0, short, max(long, f32::MIN_POSITIVE))
    };
    let slope = rise / run;
    let angle = from + slope * cubic(slope * slope, TERMS);

    // The mirrors are undone in one step, which can be prepared meanwhile.
    let (is_steep, is_left) = (y.abs() > x.abs(), x < 0.0);
    let axis = if is_steep {
        FRAC_PI_2
    } else if is_left {
        PI
    } else {
        0.0
    };
    let side = or_negated(y >= 0.0, 1.0);
    side * axis + or_negated(is_steep == is_left, side) * angle
}

#[inline(always)]
pub(crate) fn acos(x: f32) -> f32 {
    atan2(max((1.0 - x) * (1.0 + x), 0.0).sqrt(), x)
}

/// eˣ. It stops at 10⁻³⁰ and 10³⁰: processors are slow on numbers much nearer to zero.
#[inline(always)]
pub(crate) fn exp(x: f32) -> f32 {
    const MOST_DOUBLINGS: f32 = 100.0;
    /// For 2ˣ, from the term in x² on.
    const TERMS: [f32; 4] = [0.240_222_42, 0.055_507_34, 0.009_671_517, 0.001_326_473_8];

    let doublings = clamp(x * LOG2_E, -MOST_DOUBLINGS, MOST_DOUBLINGS);
    let whole = nearest_whole(doublings);
    let power_of_two = f32::from_bits((whole.wrapping_add(EXPONENT_BIAS) as u32) << FRACTION_BITS);
    let rest = doublings - doublings.round_ties_even();
    power_of_two * ((1.0 + LN_2 * rest) + (rest * rest) * cubic(rest, TERMS))
}

/// The natural logarithm. That of zero is about −88, and that of less is NaN.
#[inline(always)]
pub(crate) fn ln(x: f32) -> f32 {
    const TERMS: [f32; 3] = [2.000_000_2, 0.666_521_8, 0.412_979_75];

    // x = 2^exponent · rest, with the rest from √½ to √2.
    let bits = x.abs().to_bits() as i32;
    let exponent = (bits - (SQRT_2 / 2.0).to_bits() as i32) >> FRACTION_BITS;
    let rest = f32::from_bits(bits.wrapping_sub(exponent << FRACTION_BITS) as u32);

    // ln r = 2 artanh((r − 1) / (r + 1))
    let ratio = (rest - 1.0) / (rest + 1.0);
    let square = ratio * ratio;
    let logarithm = (exponent as f32 * LN_2 + ratio * TERMS[0])
        + (ratio * square) * (TERMS[1] + TERMS[2] * square);
    if x >= 0.0 { logarithm } else { f32::NAN }
}

/// `base` to a power. The base must not be negative.
#[inline(always)]
pub(crate) fn pow(base: f32, power: f32) -> f32 {
    exp(ln(base) * power)
}

/// The hyperbolic sine and cosine.
#[inline(always)]
pub(crate) fn sinh_cosh(x: f32) -> (f32, f32) {
    let rising = 0.5 * exp(x);
    let falling = 0.25 / rising;
    (rising - falling, rising + falling)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Compares with the standard library in double precision, at 10,000 places.
    fn check(ours: fn(f32) -> f32, truth: fn(f64) -> f64, [from, to]: [f32; 2]) {
        for step in 0..=10_000 {
            let x = from + (to - from) * step as f32 / 10_000.0;
            let (got, wanted) = (f64::from(ours(x)), truth(f64::from(x)));
            assert!((got - wanted).abs() <= 4e-6 * wanted.abs().max(1.0), "{got} at {x}: {wanted}");
        }
    }

    #[test]
    fn functions_agree_with_the_standard_library() {
        check(sin, f64::sin, [-12.0, 12.0]);
        check(cos, f64::cos, [-12.0, 12.0]);
        check(tan, f64::tan, [-1.3, 1.3]);
        check(acos, f64::acos, [-1.0, 1.0]);
        check(exp, f64::exp, [-15.0, 15.0]);
        check(ln, f64::ln, [1e-20, 3.0]);
        check(ln, f64::ln, [3.0, 1e20]);
        check(|x| sinh_cosh(x).0, f64::sinh, [-9.0, 9.0]);
        check(|x| sinh_cosh(x).1, f64::cosh, [-9.0, 9.0]);
        check(|a| atan2(3.0 * a.sin(), 3.0 * a.cos()), |a| a, [-3.1, 3.1]);
    }

    #[test]
    fn edge_cases_give_what_the_game_expects() {
        assert_eq!(atan2(0.0, 0.0), 0.0);
        assert!(pow(0.0, 2.0) < 1e-20 && pow(0.0, -2.0) > 1e20);
        assert!(sin(1e30).abs() <= 1.0);
        for function in [sin, cos, exp, ln] {
            assert!(function(f32::NAN).is_nan());
        }
        assert!(ln(-1.0).is_nan());
    }
}
