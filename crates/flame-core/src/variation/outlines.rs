//! Variations that draw a curve or a figure of their own.

use std::f32::consts::{FRAC_PI_4, FRAC_PI_8, PI};

use super::formula::{Formula, in_space, is_on, rare, whole};
use crate::math::{
    Complex, Dice, atan2, clamp, cos, ln, max, min, or_negated, pow, remainder, sin, sinh_cosh,
    tan, xy,
};

pub(super) const FORMULAS: &[Formula] = &[
    rare!("epispiral_wf", [waves = 4.0], |p, _| p.direction() * (0.5 / cos(waves * p.bearing()))),
    rare!("rose_wf", [amp = 0.5, waves = 4.0, filled = 0.85], |p, step| {
        p.direction() * (filling(filled, &mut step.dice) * amp * cos(waves * p.bearing()))
    }),
    rare!("cloverleaf_wf", [filled = 0.85], |p, step| {
        let leaves = sin(2.0 * p.bearing()) + 0.25 * sin(6.0 * p.bearing());
        p.direction() * (filling(filled, &mut step.dice) * leaves)
    }),
    rare!("cannabiscurve_wf", [filled = 0.85], |p, step| {
        let (bearing, direction) = (p.bearing(), p.direction());
        let leaflets = (1.0 + direction.x) * (1.0 + 0.9 * cos(8.0 * bearing));
        let teeth = (1.0 + 0.1 * cos(24.0 * bearing)) * (0.9 + 0.1 * cos(200.0 * bearing));
        xy(direction.y, -direction.x) * (filling(filled, &mut step.dice) * leaflets * teeth)
    }),
    rare!(
        "heart_wf",
        [scale_x = 1.0, shift_t = 0.0, scale_r_left = 1.0, scale_r_right = 1.0],
        |p, _| {
            let pace = if p.x < 0.0 { scale_r_left } else { scale_r_right };
            let degrees = min(pace * p.bearing().abs().to_degrees() / 3.0 - shift_t, 60.0);
            let (arch, turn) =
                (0.001 * degrees * (40.0 - degrees), Complex::at_angle(degrees.to_radians()));
            xy(or_negated(p.x >= 0.0, scale_x) * (arch + 1.2) * turn.y, -(arch + 0.4) * turn.x)
                * p.radius()
        }
    ),
    rare!("xheart", [angle = 0.0, ratio = 0.0], |p, _| {
        let ellipse = xy(4.0 * p.x, (6.0 + 2.0 * ratio) * p.y) / (p.radius_squared() + 4.0);
        let slanted = ellipse.turned(FRAC_PI_4 + FRAC_PI_8 * angle);
        xy(slanted.x, or_negated(slanted.x > 0.0, slanted.y))
    }),
    rare!("cardioid", [a = 1.0], |p, _| {
        p.direction() * (p.radius_squared() + 1.0 + sin(a * p.angle())).sqrt()
    }),
    rare!("coth_spiral", [a = 4.0], |_, step| double_spiral(a, -1.0, &mut step.dice)),
    rare!("tanh_spiral", [a = 4.0], |_, step| double_spiral(a, 1.0, &mut step.dice)),
    // The unit disc becomes one half of the sign, or with `dual_t` either half.
    rare!(
        "yin_yang",
        [radius = 0.5, ang1 = 0.0, ang2 = 0.0, dual_t = 1.0, outside = 0.0],
        {
            let radius = clamp(radius, 0.0, 1.0);
        },
        |p, step| {
            let is_first = step.dice.coin() | !is_on(dual_t);
            let head = if is_first { 1.0 - radius } else { radius };
            let turned = p.turned(PI * if is_first { ang1 } else { ang2 });
            let half_chord = (1.0 - turned.y * turned.y).sqrt();
            let in_tail = xy(half_chord, (half_chord * (1.0 - half_chord)).sqrt())
                * (2.0 - head * (1.0 - turned.x / half_chord))
                - 1.0;
            let half = if turned.y > 0.0 { in_tail } else { (turned - 1.0) * head + 1.0 };
            let beyond = if is_on(outside) { p } else { Complex::ZERO };
            if p.radius_squared() < 1.0 { half * or_negated(is_first, 1.0) } else { beyond }
        }
    ),
    // Circles about the origin become polygons. `compensation` spaces the points evenly.
    rare!(
        "smartshape",
        [power = 4.0, roundstr = 0.0, roundwidth = 1.0, distortion = 1.0, compensation = 0.0],
        {
            let (sides, is_even) = (max(power, 2.0), compensation > 0.0 && distortion >= 1.0);
        },
        |p, _| {
            let (place, half_side) = ((p.angle() + PI) * sides / (2.0 * PI), PI / sides);
            let along = 2.0 * (place - whole(place));
            let aside =
                if is_even { atan2(along * tan(half_side), 1.0) } else { along * half_side };
            let rounding = pow((aside / half_side).abs(), roundwidth) * 2.0 * roundstr
                / (sides * sin(half_side));
            let stretch = pow(((1.0 - rounding) / cos(aside) + rounding).abs(), distortion);
            Complex::at_angle(2.0 * half_side * whole(place) - PI + aside) * (stretch * p.radius())
        }
    ),
    // A regular polygon, which may have a hole and stripes.
    rare!(
        "nBlur",
        [
            numedges = 3.0,
            numstripes = 0.0,
            ratiostripes = 1.0,
            ratiohole = 0.0,
            circumcircle = 0.0,
            adjusttolinear = 1.0,
            equalblur = 1.0,
            exactcalc = 0.0,
            highlightedges = 1.0,
        ],
        {
            let (sides, stripes, is_round) =
                (max(whole(numedges), 3.0), whole(numstripes), is_on(circumcircle));
            let (half_side, is_exact) = (PI / sides, is_on(exactcalc) && !is_round);
            let highlight = if is_round { 0.1 } else { max(highlightedges, 0.1) };
            let bend = highlight * if stripes < 0.0 { 3.75 } else { 6.5 } / pow(sides, 1.3);
            let unit = if is_on(adjusttolinear) { half_width(sides) } else { 1.0 };
        },
        |_, step| {
            let (side, along) = (step.dice.below(sides), -step.dice.signed());
            let spread = |share: f32| if is_on(equalblur) { share.sqrt() } else { share };
            let (outwards, again) = (step.dice.fraction(), step.dice.fraction());
            let slope = if !is_exact {
                along * bend
            } else if is_on(equalblur) {
                along * tan(half_side)
            } else {
                sinh_cosh(along * ln(tan(half_side) + cos(half_side).recip())).0
            };
            let even =
                atan2(slope, 1.0) * if is_exact { 1.0 } else { half_side / atan2(bend, 1.0) };
            let angle =
                if stripes == 0.0 { even } else { striped(even, half_side, stripes, ratiostripes) };

            let outline = cos(half_side) / cos(angle);
            let (inner, outer) = (ratiohole * outline, if is_round { 1.0 } else { outline });
            let radius = if is_exact {
                let hole = min(ratiohole, 0.95);
                let hollow = if is_on(equalblur) { hole * hole } else { hole };
                outline * spread(hollow + outwards * (1.0 - hollow))
            } else if outer * spread(outwards) < inner {
                inner + (outer - inner) * spread(again)
            } else {
                outer * spread(outwards)
            };
            Complex::at_angle(angle + 2.0 * half_side * side).swapped() * (radius / unit)
        }
    ),
    // The rim of the Mandelbrot set, or with `invert` its inside.
    in_space!(
        "mandelbrot",
        [
            iter = 100.0,
            xmin = -1.6,
            xmax = 1.6,
            ymin = -1.2,
            ymax = 1.2,
            invert = 0.0,
            skin = 0.0,
            cx = 0.0,
            cy = 0.0,
            rnd_z_range = 0.0,
        ],
        {
            let limit = clamp(whole(iter), 1.0, MOST_ITERATIONS);
            let least = if is_on(invert) { limit } else { 0.1 * limit * (1.0 - skin) };
        },
        |_, step| {
            let height = rnd_z_range * step.dice.fraction() / step.weight;
            let corners = [xy(xmin, ymin), xy(xmax, ymax)];
            let [start, end] = slow_orbit(corners, [least, limit], is_on(invert), &mut step.dice);
            (start + xy(cx * end.x, cy * end.y)).at_height(height)
        }
    ),
];

/// As in JWildfire.
const MOST_ITERATIONS: f32 = 250.0;

/// How far out towards its curve a point goes: all the way, or by the chance `filled` part of it.
#[inline(always)]
fn filling(filled: f32, dice: &mut Dice) -> f32 {
    let (chance, part) = (dice.fraction(), dice.fraction());
    if chance < filled { part } else { 1.0 }
}

/// A point of a spiral about both (−1, 0) and (1, 0).
#[inline(always)]
fn double_spiral(turning: f32, sign: f32, dice: &mut Dice) -> Complex {
    let along = PI * dice.signed();
    let ((sinh, cosh), turn) = (sinh_cosh(along), Complex::at_angle(turning * along) * sign);
    xy(sinh, turn.y) / (cosh + turn.x)
}

/// Of a regular polygon whose corners are on the unit circle, and which stands on a side.
fn half_width(sides: f32) -> f32 {
    if sides % 4.0 == 0.0 { cos(PI / sides) } else { sin(PI / sides * (0.5 * sides).floor()) }
}

/// An angle from the middle of a polygon's side, moved onto a stripe. A negative count of stripes
/// takes the gaps between them.
#[inline(always)]
fn striped(angle: f32, half_side: f32, count: f32, ratio: f32) -> f32 {
    let (phase, width) = if count < 0.0 { (1.0, 2.0 - ratio) } else { (0.0, ratio) };
    let band = half_side / count.abs();
    let place = (angle + half_side) / band;
    let middle = phase + 2.0 * whole(0.5 * (place - phase));
    let outwards = remainder(2.0 * (place - middle).abs(), 1.0);
    let narrowed =
        if outwards > width { width * (outwards - width) / (1.0 - width) } else { outwards };
    let fitted = if width >= 1.0 { outwards * width } else { narrowed };
    band * (middle + or_negated(place >= middle, 0.5 * fitted)) - half_side
}

/// The start and the end of an orbit of z² + c that takes at least `least` steps to escape. If
/// none of some tries does, it is the slowest of them.
#[inline(never)]
fn slow_orbit(
    [low, high]: [Complex; 2],
    [least, limit]: [f32; 2],
    may_stay: bool,
    dice: &mut Dice,
) -> [Complex; 2] {
    const TRIES: usize = 32;
    let (mut slowest, mut most_steps) = ([low; 2], f32::NEG_INFINITY);
    for _ in 0..TRIES {
        let start =
            low + xy((high.x - low.x) * dice.fraction(), (high.y - low.y) * dice.fraction());
        let (mut end, mut steps) = (start, 0.0);
        while steps < limit && end.radius_squared() < 4.0 {
            (end, steps) = (end * end + start, steps + 1.0);
        }
        let steps = if steps < limit || may_stay { steps } else { -1.0 };
        if steps > most_steps {
            (slowest, most_steps) = ([start, end], steps);
        }
        if steps >= least {
            break;
        }
    }
    slowest
}
