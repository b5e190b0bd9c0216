//! Variations that take one of a point's complex roots, at random, as Julia sets are drawn.

use std::f32::consts::{FRAC_1_SQRT_2, PI, TAU};

use super::formula::{Formula, Height, in_space, rare, variation, whole};
use super::polar::wedged;
use crate::math::{Complex, Dice, above_floor, cos, or_negated, pow, xy};

pub(super) const FORMULAS: &[Formula] = &[
    variation!("julia", [], |p, step| p.swapped().sqrt() * or_negated(step.dice.coin(), 1.0)),
    variation!("julian", [power = 1.0, dist = 1.0], |p, step| {
        root_direction(p, power, &mut step.dice) * root_radius(p, power, dist)
    }),
    variation!("julia3D", [power = 2.0], |p, step| {
        root_direction(p, power, &mut step.dice) * root_radius(p, power, 1.0)
    })
    .or_in_space(in_space!("", [power = 2.0], |p, step| {
        let (across, up) = (p.flat().radius(), p.z / power.abs());
        let scale = pow(across * across + up * up, 0.5 / power - 0.5);
        (root_direction(p.flat(), power, &mut step.dice) * across).at_height(up) * scale
    }))
    .with_height(Height::Heeded),
    in_space!("julia3Dz", [power = 2.0], |p, step| {
        let steepness = p.z / (p.flat().radius() * power.abs());
        let direction = root_direction(p.flat(), power, &mut step.dice);
        direction.at_height(steepness) * root_radius(p.flat(), power, 1.0)
    }),
    rare!(
        "julian2",
        [power = 2.0, dist = 1.0, a = 1.0, b = 0.0, c = 0.0, d = 1.0, e = 0.0, f = 0.0],
        |p, step| {
            let moved = xy(a * p.x + b * p.y + e, c * p.x + d * p.y + f);
            root_direction(moved, power, &mut step.dice) * root_radius(moved, power, dist)
        }
    ),
    // As JWildfire has it, with a height that comes from x.
    in_space!(
        "julian3Dx",
        [power = 2.0, dist = 1.0, a = 1.0, b = 0.0, c = 0.0, d = 1.0, e = 0.0, f = 0.0],
        |p, step| {
            let (across, up) = (p.flat().radius(), p.x / power.abs());
            let scale = pow(across * across + up * up, 0.5 * dist / power - 0.5);
            let moved = xy(a * p.x + b * p.y + e, c * p.x + d * p.y + f);
            (root_direction(moved, power, &mut step.dice) * across).at_height(up) * scale
        }
    ),
    rare!(
        "juliac",
        [re = 2.5, im = 0.0, dist = 1.0],
        {
            let branches_in_a_turn = denominator(re);
        },
        |p, step| {
            let branch = step.dice.below(re.abs() * branches_in_a_turn) / branches_in_a_turn;
            (xy(dist * p.ln().x, p.angle() + TAU * branch) * xy(re.recip(), 0.01 * im)).exp()
        }
    ),
    rare!("juliaq", [power = 3.0, divisor = 2.0], |p, step| {
        ((p.ln() * divisor + xy(0.0, TAU * step.dice.below(power.abs()))) / power).exp()
    }),
    rare!(
        "pow_block",
        [numerator = 3.0, denominator = 2.0, root = 1.0, correctn = 1.0, correctd = 1.0],
        |p, step| {
            let angle = p.angle() + TAU * root * step.dice.below(denominator);
            (xy(p.ln().x * correctd / correctn, angle) * (numerator / denominator)).exp()
        }
    ),
    // The angle first gains or loses up to `range` turns, few more often than many.
    rare!("cpow2", [r = 1.0, a = 0.0, divisor = 1.0, range = 1.0], |p, step| {
        let ahead = TAU * (above_floor(p.angle() / TAU) + step.dice.below(range));
        let goes_back = cos(0.5 * ahead / range) < step.dice.signed();
        let logarithm = xy(p.ln().x, if goes_back { ahead - TAU * range } else { ahead });
        ((logarithm.turned(0.5 * PI * a) * r + xy(0.0, TAU * step.dice.below(divisor))) / divisor)
            .exp()
    }),
    // If `parity` is even, the root is taken between two unrollings of the plane.
    rare!("npolar", [parity = 0.0, n = 1.0], |p, step| {
        let (power, weight) = (if n == 0.0 { 1.0 } else { n }, step.weight);
        let is_even = whole(parity) == 2.0 * whole(0.5 * parity);
        let start = if is_even { unrolled(p) * weight } else { p };
        let root = root_direction(start, power, &mut step.dice) * root_radius(start, power, 1.0);
        if is_even { unrolled(root * weight).swapped() } else { root * parity }
    }),
    variation!("juliascope", [power = 1.0, dist = 1.0], |p, step| {
        let branch = step.dice.below(power.abs());
        let is_even = (0.5 * branch).floor() == 0.5 * branch;
        let angle = or_negated(is_even, p.angle()) + TAU * branch;
        Complex::at_angle(angle / power) * root_radius(p, power, dist)
    }),
    variation!("wedge_julia", [angle = 0.0, count = 1.0, power = 1.0, dist = 0.0], |p, step| {
        let root_angle = (p.angle() + TAU * step.dice.below(power.abs())) / power;
        wedged(root_angle, angle, count) * root_radius(p, power, dist)
    }),
    variation!("cpow", [r = 1.0, i = 0.0, power = 1.0], |p, step| {
        let branch = xy(0.0, TAU * step.dice.below(power));
        ((p.ln() * xy(r, i) + branch) / power).exp()
    }),
    variation!("glynnia", [], |p, step| {
        let radius = p.radius();
        let half_way = p + radius;
        let root = half_way.conjugate() * (FRAC_1_SQRT_2 / half_way.x.sqrt());
        let inverse_root = half_way / (radius * half_way.radius_squared()).sqrt();
        let chosen = if step.dice.coin() { root } else { inverse_root };
        xy(or_negated(radius >= 1.0, chosen.x), chosen.y)
    }),
];

/// One of the directions whose angle, times `power`, is that of `p`.
#[inline(always)]
pub(super) fn root_direction(p: Complex, power: f32, dice: &mut Dice) -> Complex {
    Complex::at_angle((p.angle() + TAU * dice.below(power.abs())) / power)
}

#[inline(always)]
fn unrolled(p: Complex) -> Complex {
    xy(p.bearing(), p.ln().x) / PI
}

/// That of `number` as a fraction in lowest terms, or else a thousand.
fn denominator(number: f32) -> f32 {
    const MOST: u16 = 1000;
    let makes_whole = |factor: &f32| (factor * number - whole(factor * number)).abs() < 1e-4;
    (1..MOST).map(f32::from).find(makes_whole).unwrap_or(MOST.into())
}

#[inline(always)]
pub(super) fn root_radius(p: Complex, power: f32, dist: f32) -> f32 {
    pow(p.radius_squared(), 0.5 * dist / power)
}
