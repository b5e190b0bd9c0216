//! Plain statements of complex functions and roots.

use std::f64::consts::{FRAC_2_PI, PI};

use super::case::{Case, Statement};
use super::geometry::{flat, polar, root_angle};

pub(super) const STATEMENTS: &[Statement] = &[
    ("mandelbrot", mandelbrot),
    ("murl", murl),
    ("julian3Dx", julian_3d_x),
    ("eJulia", e_julia),
    ("acosh", acosh),
    ("acoth", acoth),
    ("acosech", acosech),
    ("npolar", npolar),
];

/// A random point just outside the Mandelbrot set, or inside it, moved by the end of its orbit.
/// It is the first of 32 tries that suits, or failing that the earliest of the nearest misses.
fn mandelbrot(c: &mut Case) -> [f64; 3] {
    let height = c.fraction();
    let tries = [(); 32].map(|()| [c.fraction(), c.fraction()]);
    let limit = c.get("iter");
    let between = |low, high, share: f64| c.get(low) + share * (c.get(high) - c.get(low));
    let orbits = tries.map(|[u, v]| {
        let start = [between("xmin", "xmax", u), between("ymin", "ymax", v)];
        let ([mut x, mut y], mut steps) = (start, 0.0);
        while steps < limit && x * x + y * y < 4.0 {
            [x, y] = [x * x - y * y + start[0], 2.0 * x * y + start[1]];
            steps += 1.0;
        }
        let shortfall = if c.get("invert") >= 1.0 {
            limit - steps
        } else if steps < limit {
            (0.1 * limit * (1.0 - c.get("skin")) - steps).max(0.0)
        } else {
            f64::INFINITY
        };
        (shortfall, [start[0] + c.get("cx") * x, start[1] + c.get("cy") * y])
    });
    let (_, [x, y]) = orbits.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    [c.weight * x, c.weight * y, height * c.get("rnd_z_range")]
}

/// A curl of any degree: the complex point p goes to (1 + k) p / (1 + k p^power).
fn murl(c: &mut Case) -> [f64; 3] {
    let power = c.get("power");
    let k = c.get("c") / if power == 1.0 { 1.0 } else { power - 1.0 };
    let (radius, angle) = (c.x.hypot(c.y), c.y.atan2(c.x));
    let [x, y] = polar(k * radius.powf(power), power * angle);
    flat(c, polar((1.0 + k) * radius / y.hypot(1.0 + x), angle - y.atan2(1.0 + x)))
}

/// A random root in space, whose direction is that of an affine image of the point.
/// The height comes from x, and the old z plays no part.
fn julian_3d_x(c: &mut Case) -> [f64; 3] {
    let choice = c.fraction();
    let power = c.get("power");
    let (radius, height) = (c.x.hypot(c.y), c.x / power.abs());
    let scale = c.weight * radius.hypot(height).powf(c.get("dist") / power - 1.0);
    let across = c.get("a") * c.x + c.get("b") * c.y + c.get("e");
    let up = c.get("c") * c.x + c.get("d") * c.y + c.get("f");
    let [x, y] = polar(scale * radius, root_angle(up.atan2(across), power, choice));
    [x, y, scale * height]
}

/// Elliptic coordinates with foci (±1, 0): which ellipse, and the angle around it.
/// They are also the real and imaginary parts of the complex inverse hyperbolic cosine.
fn elliptic([x, y]: [f64; 2]) -> [f64; 2] {
    let half_axis = (((x + 1.0).hypot(y) + (x - 1.0).hypot(y)) / 2.0).max(1.0);
    let angle = (x / half_axis).clamp(-1.0, 1.0).acos();
    [half_axis.acosh(), if y < 0.0 { -angle } else { angle }]
}

/// A random root in elliptic coordinates. A negative power first inverts in the unit circle.
fn e_julia(c: &mut Case) -> [f64; 3] {
    let choice = c.fraction();
    let power = c.get("power");
    let divisor = if power < 0.0 { c.x * c.x + c.y * c.y } else { 1.0 };
    let [level, angle] = elliptic([c.x / divisor, c.y / divisor]);
    let (level, angle) = (level / power, root_angle(angle, power, choice));
    flat(c, [level.cosh() * angle.cos(), level.sinh() * angle.sin()])
}

/// The complex inverse hyperbolic cosine, with a random sign: a level strip of half-height 2.
fn acosh(c: &mut Case) -> [f64; 3] {
    let scale = if c.fraction() < 0.5 { FRAC_2_PI } else { -FRAC_2_PI };
    flat(c, elliptic([c.x, c.y]).map(|along| scale * along))
}

/// The complex inverse hyperbolic cotangent, with its parts swapped: an upright strip.
fn acoth(c: &mut Case) -> [f64; 3] {
    let angle = (-2.0 * c.y).atan2(c.x * c.x + c.y * c.y - 1.0);
    let ratio = (c.x + 1.0).hypot(c.y) / (c.x - 1.0).hypot(c.y);
    flat(c, [angle / PI, ratio.ln() / PI])
}

/// `acosh` of the complex reciprocal, with its parts swapped. (Despite the name, that is the
/// inverse hyperbolic secant.)
fn acosech(c: &mut Case) -> [f64; 3] {
    let scale = if c.fraction() < 0.5 { FRAC_2_PI } else { -FRAC_2_PI };
    let square = c.x * c.x + c.y * c.y;
    let [level, angle] = elliptic([c.x / square, -c.y / square]);
    flat(c, [scale * angle, scale * level])
}

/// A random root. If `parity` is odd it scales the root; if even, the root is taken between two
/// changes to log-polar coordinates. The weight scales each stage.
fn npolar(c: &mut Case) -> [f64; 3] {
    let choice = c.fraction();
    let power = if c.get("n") == 0.0 { 1.0 } else { c.get("n") };
    let root = |[x, y]: [f64; 2]| {
        let length = c.weight * x.hypot(y).powf(power.recip());
        polar(length, root_angle(y.atan2(x), power, choice))
    };
    let unrolled = |[x, y]: [f64; 2]| [x.atan2(y), x.hypot(y).ln()].map(|v| c.weight * v / PI);
    let parity = c.get("parity");
    let [x, y] = if parity % 2.0 == 0.0 {
        let [bearing, level] = unrolled(root(unrolled([c.x, c.y])));
        [level, bearing]
    } else {
        root([c.x, c.y]).map(|along| parity * along)
    };
    [x, y, c.carried()]
}
