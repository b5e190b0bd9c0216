//! Variations that scatter points at random.

use std::f32::consts::{FRAC_PI_2, LOG10_E, PI, TAU};

use super::formula::{Formula, TINY, in_space, rare, variation, whole};
use crate::math::{
    Complex, Point3, above_floor, acos, cos, ln, max, or_negated, pow, sin, tan, xy,
};

/// Shapes that do not depend on the point at all.
pub(super) const SHAPES: &[Formula] = &[
    variation!("blur", [], |_, step| step.dice.direction() * step.dice.fraction()),
    variation!("gaussian_blur", [], |_, step| step.dice.direction() * step.dice.bell()),
    variation!("blur_circle", [], |_, step| step.dice.direction() * step.dice.fraction().sqrt()),
    variation!("blur3D", [], |_, step| {
        step.dice.direction() * (step.dice.bell() * sin(PI * step.dice.fraction()))
    })
    .or_in_space(in_space!("", [], |_, step| {
        let (longitude, radius) = (TAU * step.dice.fraction(), step.dice.bell());
        Point3::on_globe(longitude, FRAC_PI_2 - PI * step.dice.fraction()) * radius
    })),
    variation!("sineblur", [power = 1.0], |_, step| {
        step.dice.direction() * (acos(2.0 * pow(step.dice.fraction(), power) - 1.0) / PI)
    }),
    variation!("square", [], |_, step| xy(step.dice.signed(), step.dice.signed()) * 0.5),
    variation!("pie", [slices = 6.0, rotation = 0.0, thickness = 0.5], |_, step| {
        let slice = (step.dice.fraction() * slices + 0.5).trunc();
        let angle = rotation + TAU * (slice + thickness * step.dice.fraction()) / slices;
        Complex::at_angle(angle) * step.dice.fraction()
    }),
    variation!("arch", [], |_, step| {
        let angle = PI * step.weight * step.dice.fraction();
        xy(1.0, tan(angle)) * sin(angle)
    }),
    rare!("blur_square", [], |_, step| xy(step.dice.signed(), step.dice.signed())),
    in_space!("sphereblur", [power = 1.0], |_, step| {
        let (around, height) = (step.dice.direction(), step.dice.signed());
        let radius = pow(acos(2.0 * pow(step.dice.fraction(), power) - 1.0) / PI, 2.0 / 3.0);
        (around * (1.0 - height * height).sqrt()).at_height(height) * radius
    }),
    rare!(
        "spirograph",
        [
            a = 3.0,
            b = 2.0,
            d = 0.0,
            tmin = -1.0,
            tmax = 1.0,
            ymin = -1.0,
            ymax = 1.0,
            c1 = 0.0,
            c2 = 0.0
        ],
        |_, step| {
            let angle = tmin + (tmax - tmin) * step.dice.fraction();
            let smear = ymin + (ymax - ymin) * step.dice.fraction();
            let pen = Complex::at_angle(angle * (a + b) / b);
            Complex::at_angle(angle) * (a + b + d) + xy(smear - c1 * pen.x, smear - c2 * pen.y)
        }
    ),
    rare!(
        "Lissajous",
        [
            tmin = -std::f64::consts::PI,
            tmax = std::f64::consts::PI,
            a = 3.0,
            b = 2.0,
            c = 0.0,
            d = 0.0,
            e = 0.0
        ],
        |_, step| {
            let time = tmin + (tmax - tmin) * step.dice.fraction();
            let drift = c * time + 0.5 * e * step.dice.signed();
            xy(sin(a * time + d) + drift, sin(b * time) + drift)
        }
    ),
    // `range` is how far out the notches between its tips are.
    rare!("starblur", [power = 5.0, range = 0.401_622_831_7], |_, step| {
        let place = 2.0 * power * step.dice.fraction();
        let (tip, along, notch) =
            ((0.5 * place).floor(), above_floor(place), Complex::at_angle(PI / power) * range);
        let aside = or_negated(place - 2.0 * tip >= 1.0, along * notch.y);
        let on_outline = xy((1.0 - along * (1.0 - notch.x).abs()).abs(), aside);
        on_outline.turned(TAU * tip / power - FRAC_PI_2) * step.dice.fraction().sqrt()
    }),
    // Discs of many sizes in some cells of a grid. A point that misses them eleven times stays.
    rare!("CircleRand", [sc = 1.0, dens = 0.5, x = 10.0, y = 10.0, seed = 0.0], |_, step| {
        let mut point = Complex::ZERO;
        for _ in 0..11 {
            point = xy(-x * step.dice.signed(), -y * step.dice.signed());
            if is_on_a_disc(point, sc, dens, whole(seed) as i32) {
                break;
            }
        }
        point
    }),
];

/// Smears of the point.
pub(super) const SMEARS: &[Formula] = &[
    variation!("noise", [], |p, step| {
        let factors = step.dice.direction() * step.dice.fraction();
        xy(p.x * factors.x, p.y * factors.y)
    }),
    variation!("radial_blur", [angle = 0.0], |p, step| {
        // The parameter shares the blur out between zooming (x) and spinning (y).
        let blur = Complex::at_angle(FRAC_PI_2 * angle) * (step.weight * step.dice.bell());
        p * (Complex::at_angle(blur.y) - 1.0 + blur.x) / step.weight
    }),
    variation!("rays", [], |p, step| {
        let length = step.weight * tan(PI * step.weight * step.dice.fraction());
        xy(cos(p.x), sin(p.y)) * (length / (p.radius_squared() + TINY))
    }),
    variation!("blade", [], |p, step| {
        let angle = step.weight * p.radius() * step.dice.fraction();
        xy(cos(angle) + sin(angle), cos(angle) - sin(angle)) * p.x
    }),
    variation!("twintrian", [], |p, step| {
        const DEEPEST: f32 = -30.0;
        let angle = step.weight * p.radius() * step.dice.fraction();
        let depth = max(LOG10_E * ln(sin(angle) * sin(angle)) + cos(angle), DEEPEST);
        xy(depth, depth - PI * sin(angle)) * p.x
    }),
    variation!("parabola", [height = 0.0, width = 0.0], |p, step| {
        let (sine, cosine) = (sin(p.radius()), cos(p.radius()));
        xy(height * sine * sine * step.dice.fraction(), width * cosine * step.dice.fraction())
    }),
    rare!("blur_zoom", [length = 0.0, x = 0.0, y = 0.0], |p, step| {
        p + (p - xy(x, -y)) * (length * step.dice.fraction())
    }),
    rare!("blur_linear", [length = 0.0, angle = 0.0], |p, step| {
        p + Complex::at_angle(angle) * (length * step.dice.fraction())
    }),
    rare!("blur_pixelize", [size = 0.1, scale = 1.0], |p, step| {
        p.cell_middle(size) + xy(step.dice.signed(), step.dice.signed()) * (0.5 * size * scale)
    }),
];

#[inline(never)]
fn is_on_a_disc(point: Complex, half_cell: f32, density: f32, seed: i32) -> bool {
    let [column, row] = [point.x, point.y].map(|at| (at / (2.0 * half_cell)).floor() as i32);
    let radius = half_cell * (0.3 + 0.7 * cell_noise(column.wrapping_add(10), row.wrapping_add(3)));
    cell_noise(column.wrapping_add(seed), row) <= density
        && (point - point.cell_middle(2.0 * half_cell)).radius() <= radius
}

/// A number from 0 to 1 that looks random: the integer noise that many flame programs share.
#[inline(always)]
pub(super) fn cell_noise(column: i32, row: i32) -> f32 {
    let index = column.wrapping_add(row.wrapping_mul(57));
    let mixed = index ^ (index << 13);
    let square_term = mixed.wrapping_mul(mixed).wrapping_mul(15_731).wrapping_add(789_221);
    (mixed.wrapping_mul(square_term).wrapping_add(1_376_312_589) & i32::MAX) as f32
        / i32::MAX as f32
}
