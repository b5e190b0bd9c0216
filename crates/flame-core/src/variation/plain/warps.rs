//! Plain statements of waves, and other maps that bend the plane.

use std::f64::consts::{FRAC_PI_4, FRAC_PI_8, PI, TAU};

use super::case::{Case, Statement};
use super::geometry::{above_floor, flat, polar, turned};

pub(super) const STATEMENTS: &[Statement] = &[
    ("butterfly3D", butterfly_3d),
    ("bi_linear", bi_linear),
    ("cardioid", cardioid),
    ("mcarpet", mcarpet),
    ("xheart", xheart),
    ("waves4", waves4),
    ("waves23", waves23),
    ("layered_spiral", layered_spiral),
    ("invsquircular", invsquircular),
    ("popcorn2_3D", popcorn2_3d),
];

/// The four wings of `butterfly`, rising away from the x axis. The old z plays no part.
fn butterfly_3d(c: &mut Case) -> [f64; 3] {
    let spread = (c.x * c.y).abs() / (c.x * c.x + 4.0 * c.y * c.y);
    let scale = 4.0 * c.weight * (spread / (3.0 * PI)).sqrt();
    [c.x, 2.0 * c.y, c.y.abs() * c.x.hypot(c.y) / 2.0].map(|along| scale * along)
}

/// Swaps x and y.
fn bi_linear(c: &mut Case) -> [f64; 3] {
    flat(c, [c.y, c.x])
}

/// Pushes points outwards to open a hole with `a` lobes.
fn cardioid(c: &mut Case) -> [f64; 3] {
    let angle = c.y.atan2(c.x);
    let square = c.x * c.x + c.y * c.y + 1.0 + (c.get("a") * angle).sin();
    flat(c, polar(square.sqrt(), angle))
}

/// A stretched `bubble` added to a Hénon map.
fn mcarpet(c: &mut Case) -> [f64; 3] {
    let bubble = 4.0 / (c.x * c.x + c.y * c.y + 4.0);
    let x = bubble * c.get("x") * c.x + 1.0 - c.get("twist") * c.x * c.x + c.y;
    let y = bubble * c.get("y") * c.y + c.get("tilt") * c.x;
    flat(c, [x, y])
}

/// A `bubble` stretched to a slanted ellipse, whose left half is flipped to make a heart.
fn xheart(c: &mut Case) -> [f64; 3] {
    let divisor = c.x * c.x + c.y * c.y + 4.0;
    let ellipse = [4.0 * c.x / divisor, (6.0 + 2.0 * c.get("ratio")) * c.y / divisor];
    let [x, y] = turned(ellipse, FRAC_PI_4 + FRAC_PI_8 * c.get("angle"));
    flat(c, [x, if x > 0.0 { y } else { -y }])
}

/// Sine waves along both axes; each period of the sideways one has its own hashed strength.
fn waves4(c: &mut Case) -> [f64; 3] {
    let phase = c.y * c.get("freqx");
    let key = 91.2228 * (phase / TAU).floor() + 1.0 + 0.001 * c.get("yfact") * c.y;
    // Between -1 and 1: `fract` keeps the sign.
    let noise = (43758.5453 * key.sin()).fract();
    let strength = if c.get("cont") >= 1.0 { f64::from(noise > 0.5) } else { noise * noise };
    let x = c.x + c.get("scalex") * strength * phase.sin();
    let y = c.y + c.get("scaley") * (c.x * c.get("freqy")).sin();
    flat(c, [x, y])
}

/// Jagged waves along both axes: a ramp from 0 up to a half, then one from 0 down to minus a half.
fn waves23(c: &mut Case) -> [f64; 3] {
    let wave = |angle: f64| {
        let phase = above_floor(angle / TAU);
        if phase > 0.5 { 0.5 - phase } else { phase }
    };
    let x = c.x + c.get("scalex") * wave(c.y * c.get("freqx"));
    let y = c.y + c.get("scaley") * wave(c.x * c.get("freqy"));
    flat(c, [x, y])
}

/// Takes x as the new radius, and the square of the old radius as the new angle.
fn layered_spiral(c: &mut Case) -> [f64; 3] {
    flat(c, polar(c.get("radius") * c.x, c.x * c.x + c.y * c.y))
}

/// At weight 1, maps the unit disc to a square, each quarter mirrored in its diagonal. The weight
/// changes the shape, not the size. Where a square root is of a negative, the point is lost.
fn invsquircular(c: &mut Case) -> [f64; 3] {
    let square = c.x * c.x + c.y * c.y;
    let gap = square * (c.weight * square - (2.0 * c.x * c.y).powi(2) / c.weight);
    let product = ((square - gap.sqrt()) / 2.0).sqrt();
    [product / c.x, product / c.y, c.carried()]
}

/// `popcorn2` at half size, lifted onto a spiral ramp.
fn popcorn2_3d(c: &mut Case) -> [f64; 3] {
    let jitter = |along: f64| (c.get("c") * along).tan().sin();
    let slope = c.weight * c.weight.abs().min(1.0) * jitter(1.0);
    let ramp = slope * c.y.atan2(c.x);
    let height = if c.z == 0.0 { ramp } else { c.z };
    [
        c.weight * (c.x + c.get("x") * jitter(c.y)) / 2.0,
        c.weight * (c.y + c.get("y") * jitter(c.x)) / 2.0,
        ramp + slope * c.get("z") * height,
    ]
}
