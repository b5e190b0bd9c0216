//! Plain statements of more variations from Fractorium and JWildfire.

use std::f64::consts::{E, FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, PI, TAU};

use super::case::{Case, Statement};
use super::geometry::{flat, on_globe, polar, turned, weighted};

pub(super) const STATEMENTS: &[Statement] = &[
    ("falloff", falloff),
    ("falloff3", falloff3),
    ("rblur", r_blur),
    ("pow_block", pow_block),
    ("Voron", voron),
    ("dc_ztransl", dc_z_transl),
    ("dc_bubble", dc_bubble),
    ("Lissajous", lissajous),
    ("smartshape", smart_shape),
    ("funnel", funnel),
    ("roundspher", round_spher),
    ("swirl3", swirl3),
    ("bSwirl", b_swirl),
    ("cylinder2", cylinder2),
    ("deltaA", delta_a),
    ("fibonacci2", fibonacci2),
    ("starblur", star_blur),
    ("collideoscope", collideoscope),
    ("circlize", circlize),
    ("juliaq", julia_q),
    ("idisc", i_disc),
    ("flipcircle", flip_circle),
    ("flipy", flip_y),
    ("eclipse", eclipse),
    ("shift", shift),
    ("cpow2", cpow2),
];

/// The point's direction at a given radius, with a nudge to radius, longitude and latitude.
fn nudged_on_globe(c: &Case, radius: f64, nudge: [f64; 3]) -> [f64; 3] {
    on_globe(radius + nudge[0], c.y.atan2(c.x) + nudge[1], (c.z / radius).asin() + nudge[2])
}

/// The size of a blur that starts at a threshold and grows with distance or, inverted, nearness.
fn blur_size(distance: f64, invert: f64, threshold: f64, strength: f64) -> f64 {
    let reach = if invert == 0.0 { distance } else { 1.0 - distance };
    0.04 * strength * (reach - threshold).max(0.0)
}

/// A blur that grows with the distance from a centre. Type 0 moves along the axes, type 1 in
/// radius, longitude and latitude, and type 2 towards the index of the point's box in a grid.
fn falloff(c: &mut Case) -> [f64; 3] {
    let chances = [(); 3].map(|()| c.fraction() - 0.5);
    let point = [c.x, c.y, c.z];
    let distance = (c.x - c.get("x0")).hypot(c.y - c.get("y0")).hypot(c.z - c.get("z0"));
    let blur = blur_size(distance, c.get("invert"), c.get("mindist"), c.get("scatter"));
    let spread = ["mul_x", "mul_y", "mul_z"].map(|name| blur * c.get(name));
    let nudge = [0, 1, 2].map(|axis| spread[axis] * chances[axis]);
    match c.get("type") {
        0.0 => weighted(c, [0, 1, 2].map(|axis| point[axis] + nudge[axis])),
        1.0 => weighted(c, nudged_on_globe(c, distance, nudge)),
        _ => [0, 1, 2].map(|axis| {
            let side = 0.1 + blur.min(0.9);
            let target = (point[axis] / side).floor() + side * chances[axis];
            let scatter = spread[axis] * chances[axis].powi(c.get("boxpow") as i32) / side;
            c.weight * (point[axis] + spread[axis] * (target - point[axis])) + scatter
        }),
    }
}

/// A blur of place and colour outside a ball or a cube, whatever the weight. Type 0 takes a step
/// whose direction varies more as the blur grows, type 1 moves in radius, longitude and latitude,
/// and type 2 jumps to either side along each axis.
fn falloff3(c: &mut Case) -> [f64; 3] {
    let chances = [(); 4].map(|()| c.fraction() - 0.5);
    let [x, y, z] = [c.x - c.get("center_x"), c.y - c.get("center_y"), c.z - c.get("center_z")];
    let is_ball = c.get("blur_shape") == 0.0;
    let distance = if is_ball { x.hypot(y).hypot(z) } else { x.abs().max(y.abs()).max(z.abs()) };
    let (invert, threshold) = (c.get("invert_distance"), c.get("min_distance"));
    let blur = blur_size(distance, invert, threshold, c.get("blur_strength"));
    let gain = ["mul_x", "mul_y", "mul_z", "mul_c"].map(|name| c.get(name));
    let kind = c.get("blur_type");

    let mut nudge = [0, 1, 2, 3].map(|axis| gain[axis] * blur * chances[axis]);
    if kind == 0.0 {
        let step = on_globe(blur * chances[0], PI * blur * chances[2], TAU * blur * chances[1]);
        nudge = [gain[0] * step[0], gain[1] * step[1], gain[2] * step[2], nudge[3]];
    } else if kind >= 2.0 {
        let eased = |size: f64| if size == 0.0 { 0.0 } else { (E + 1.0 + size.ln()) / 4.0 };
        let jump = |chance: f64| chance.signum() * (1.0 + chance.abs().ln_1p()) / E;
        let size = blur + c.get("alpha") * (eased(blur) - blur);
        nudge = [0, 1, 2, 3].map(|axis| eased(gain[axis]) * size * jump(chances[axis]));
    }
    c.color = (c.color + nudge[3]).fract().abs();
    if kind == 1.0 {
        return nudged_on_globe(c, c.x.hypot(c.y).hypot(c.z), [nudge[0], nudge[1], nudge[2]]);
    }
    [c.x + nudge[0], c.y + nudge[1], c.z + nudge[2]]
}

/// Scatters the point over a square that grows with its distance outside a circle.
fn r_blur(c: &mut Case) -> [f64; 3] {
    let [across, up] = [(); 2].map(|()| 2.0 * c.fraction() - 1.0);
    let distance = (c.x - c.get("center_x")).hypot(c.y - c.get("center_y"));
    let reach = c.get("strength") * (distance - c.get("offset")).max(0.0);
    flat(c, [c.x + reach * across, c.y + reach * up])
}

/// A random value of a fractional complex power, with a separate correction to the radius's power.
fn pow_block(c: &mut Case) -> [f64; 3] {
    let branch = (c.fraction() * c.get("denominator")).floor();
    let power = c.get("numerator") / c.get("denominator");
    let radius = c.x.hypot(c.y).powf(power * c.get("correctd") / c.get("correctn"));
    flat(c, polar(radius, power * (c.y.atan2(c.x) + TAU * c.get("root") * branch)))
}

/// A number from 0 to 1 that looks random but depends only on the whole number given.
fn scrambled(key: f64) -> f64 {
    let key = key as i64 as u32;
    let mixed = key ^ (key << 13);
    let cubic = mixed.wrapping_pow(3).wrapping_mul(15_731);
    let sum = cubic.wrapping_add(mixed.wrapping_mul(789_221)).wrapping_add(1_376_312_589);
    f64::from(sum % (1 << 31)) / f64::from(i32::MAX)
}

/// Scales the point about the nearest of the sites that are strewn over the cells of a grid.
fn voron(c: &mut Case) -> [f64; 3] {
    let (side, x_seed, y_seed) = (c.get("step"), c.get("xseed"), c.get("yseed"));
    let mut sites = Vec::new();
    for column in [-1.0, 0.0, 1.0].map(|offset| (c.x / side).floor() + offset) {
        for row in [-1.0, 0.0, 1.0].map(|offset| (c.y / side).floor() + offset) {
            let extra = c.get("num") * scrambled(19.0 * column + 257.0 * row + x_seed);
            sites.extend((0..=extra as u32).map(f64::from).map(|index| {
                let across = scrambled(index + 64.0 * column + 15.0 * row + x_seed);
                let up = scrambled(index + 21.0 * column + 33.0 * row + y_seed);
                [side * (column + across), side * (row + up)]
            }));
        }
    }
    let distance = |site: &[f64; 2]| (c.x - site[0]).hypot(c.y - site[1]);
    let in_reach = sites.into_iter().filter(|site| distance(site) < 20.0);
    let [x, y] = in_reach.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or([0.0; 2]);
    flat(c, [x + c.get("k") * (c.x - x), y + c.get("k") * (c.y - y)])
}

/// Sets or scales z by where the point's colour lies in a range.
fn dc_z_transl(c: &mut Case) -> [f64; 3] {
    let (one_end, other_end) = (c.get("x0"), c.get("x1"));
    let height = c.get("factor") * (c.color - one_end.min(other_end)) / (other_end - one_end).abs();
    let height = if c.get("clamp") == 0.0 { height } else { height.clamp(0.0, 1.0) };
    weighted(c, [c.x, c.y, if c.get("overwrite") == 0.0 { c.z * height } else { height }])
}

/// The bubble's x and y on a bowl, coloured in rings about (-centerx, -centery).
fn dc_bubble(c: &mut Case) -> [f64; 3] {
    let divisor = 1.0 + (c.x * c.x + c.y * c.y) / 4.0;
    let [x, y] = [c.weight * c.x / divisor, c.weight * c.y / divisor];
    let square = (x + c.get("centerx")).powi(2) + (y + c.get("centery")).powi(2);
    c.color = (square / c.get("scale")).abs().fract();
    [x, y, 2.0 * divisor - c.weight]
}

/// A random point of a Lissajous curve that drifts and is thickened along the diagonal.
fn lissajous(c: &mut Case) -> [f64; 3] {
    let (along, aside) = (c.fraction(), c.fraction() - 0.5);
    let time = c.get("tmin") + along * (c.get("tmax") - c.get("tmin"));
    let drift = c.get("c") * time + c.get("e") * aside;
    flat(c, [(c.get("a") * time + c.get("d")).sin() + drift, (c.get("b") * time).sin() + drift])
}

/// Turns circles about the origin into regular polygons, whose corners can be rounded.
/// Compensation spaces the points evenly along each side.
fn smart_shape(c: &mut Case) -> [f64; 3] {
    let (sides, distortion) = (c.get("power"), c.get("distortion"));
    let half_side = PI / sides;
    let position = (c.y.atan2(c.x) + PI) / TAU * sides;
    let middle = position.round() * TAU / sides - PI;
    let along = 2.0 * (position - position.round());
    let is_even = c.get("compensation") > 0.0 && distortion >= 1.0;
    let aside = if is_even { (along * half_side.tan()).atan() } else { along * half_side };

    let corner_rounding = 2.0 * c.get("roundstr") / (sides * half_side.sin());
    let rounding = corner_rounding * (aside / half_side).abs().powf(c.get("roundwidth"));
    let stretch = ((1.0 - rounding) / aside.cos() + rounding).abs().powf(distortion);
    flat(c, polar(stretch * c.x.hypot(c.y), middle + aside))
}

/// Squeezes the plane into a square, which flares out wherever the cosine of y nears zero.
fn funnel(c: &mut Case) -> [f64; 3] {
    let size = 1.0 / c.y.cos() + PI * c.get("effect");
    flat(c, [size * c.x.tanh(), size * c.y.tanh()])
}

/// An inversion that is softened near the origin. The weight counts twice.
fn round_spher(c: &mut Case) -> [f64; 3] {
    let scale = c.weight / (1.0 + (FRAC_2_PI * c.x.hypot(c.y)).powi(2));
    flat(c, [scale * c.x, scale * c.y])
}

/// Twists rays from the origin into logarithmic spirals.
fn swirl3(c: &mut Case) -> [f64; 3] {
    flat(c, turned([c.x, c.y], c.get("shift") * c.x.hypot(c.y).ln()))
}

/// The point's distance from (-1, 0) over that from (1, 0), and the angle between the two
/// directions.
fn bipolar(c: &Case) -> (f64, f64) {
    let ratio = (c.x + 1.0).hypot(c.y) / (c.x - 1.0).hypot(c.y);
    (ratio, c.y.atan2(c.x - 1.0) - c.y.atan2(c.x + 1.0))
}

/// Swirls the plane about the two poles (-1, 0) and (1, 0).
fn b_swirl(c: &mut Case) -> [f64; 3] {
    let (ratio, angle) = bipolar(c);
    let level = ratio.ln();
    let angle = angle + c.get("out") * level + c.get("in") / level;
    let divisor = level.cosh() - angle.cos();
    flat(c, [level.sinh() / divisor, angle.sin() / divisor])
}

/// Squeezes the plane into the upright strip from -1 to 1.
fn cylinder2(c: &mut Case) -> [f64; 3] {
    flat(c, [c.x / c.x.hypot(1.0), c.y])
}

/// Takes the ratio of the distances to two poles as a radius, and half their angle as an angle.
fn delta_a(c: &mut Case) -> [f64; 3] {
    let (ratio, angle) = bipolar(c);
    flat(c, polar(ratio, angle / 2.0))
}

/// Binet's formula for the Fibonacci numbers, at a complex index, with adjustable size and growth.
fn fibonacci2(c: &mut Case) -> [f64; 3] {
    let root_five = 5.0_f64.sqrt();
    let rate = ((1.0 + root_five) / 2.0).ln();
    let term = |log: f64, angle| polar(c.get("sc") / root_five * (c.get("sc2") * log).exp(), angle);
    let growing = term(rate * c.x, rate * c.y);
    let fading = term(PI * c.y - rate * c.x, -PI * c.x - rate * c.y);
    flat(c, [growing[0] - fading[0], growing[1] - fading[1]])
}

/// A random point of a star with `power` tips at radius 1 and notches at radius `range`.
fn star_blur(c: &mut Case) -> [f64; 3] {
    let tips = c.get("power");
    let (position, inward) = (2.0 * tips * c.fraction(), c.fraction().sqrt());
    let (edge, along) = (position.floor(), position.fract());
    let notch = polar(c.get("range"), PI / tips);
    let hand = if edge % 2.0 == 0.0 { -1.0 } else { 1.0 };
    let outline = [(1.0 - along * (1.0 - notch[0]).abs()).abs(), hand * along * notch[1]];
    let [x, y] = turned(outline, TAU * (edge / 2.0).floor() / tips - FRAC_PI_2);
    flat(c, [inward * x, inward * y])
}

/// Cuts each half of the plane into wedges and turns their contents, wrapping round within each
/// wedge, in alternate directions. The lower half mirrors the upper.
fn collideoscope(c: &mut Case) -> [f64; 3] {
    let (angle, width) = (c.y.atan2(c.x), PI / c.get("num"));
    let position = angle.abs() / width;
    let wedge = position.floor();
    let slide = if wedge % 2.0 == 0.0 { c.get("a") } else { -c.get("a") };
    flat(c, polar(c.x.hypot(c.y), angle.signum() * width * (wedge + (position + slide).fract())))
}

/// Turns squares about the origin into circles as long, pushed out by an unweighted `hole`.
fn circlize(c: &mut Case) -> [f64; 3] {
    let (extent, angle) = if c.x.abs() >= c.y.abs() {
        (c.x, FRAC_PI_4 * c.y / c.x)
    } else {
        (c.y, FRAC_PI_2 - FRAC_PI_4 * c.x / c.y)
    };
    let [x, y] = polar(c.weight * extent / FRAC_PI_4 + extent.signum() * c.get("hole"), angle);
    [x, y, c.carried()]
}

/// A random complex root of degree `power` of the point raised to `divisor`.
fn julia_q(c: &mut Case) -> [f64; 3] {
    let (degree, exponent) = (c.get("power"), c.get("divisor"));
    let branch = (c.fraction() * degree.abs()).floor();
    let angle = (exponent * c.y.atan2(c.x) + TAU * branch) / degree;
    flat(c, polar(c.x.hypot(c.y).powf(exponent / degree), angle))
}

/// Makes the angle a radius, and the radius an angle that falls from half a turn to none.
fn i_disc(c: &mut Case) -> [f64; 3] {
    flat(c, polar(c.y.atan2(c.x) / PI, PI / (1.0 + c.x.hypot(c.y))))
}

/// Turns upside down the disc whose radius is the weight.
fn flip_circle(c: &mut Case) -> [f64; 3] {
    flat(c, [c.x, if c.x.hypot(c.y) > c.weight.abs() { c.y } else { -c.y }])
}

/// Turns the right half of the plane upside down.
fn flip_y(c: &mut Case) -> [f64; 3] {
    flat(c, [c.x, if c.x > 0.0 { -c.y } else { c.y }])
}

/// Slides the disc whose radius is the weight sideways. What would leave it is mirrored instead.
fn eclipse(c: &mut Case) -> [f64; 3] {
    if c.x.hypot(c.y) > c.weight {
        return flat(c, [c.x, c.y]);
    }
    let slid = c.x + c.get("shift") * c.weight;
    flat(c, [if slid.hypot(c.y) < c.weight { slid } else { -c.x }, c.y])
}

/// Moves the point by an offset that is turned by an angle in degrees, and whose y points down.
fn shift(c: &mut Case) -> [f64; 3] {
    let [right, down] = turned([c.get("x"), c.get("y")], c.get("angle").to_radians());
    flat(c, [c.x + right, c.y - down])
}

/// A random value of a complex power. The point's angle first gains or loses up to `range` whole
/// turns, few more often than many.
fn cpow2(c: &mut Case) -> [f64; 3] {
    let (range, divisor) = (c.get("range"), c.get("divisor"));
    let turns = (c.fraction() * range).floor();
    let threshold = 2.0 * c.fraction() - 1.0;
    let branch = (c.fraction() * divisor).floor();
    let ahead = c.y.atan2(c.x).rem_euclid(TAU) + TAU * turns;
    let angle = if (ahead / (2.0 * range)).cos() < threshold { ahead - TAU * range } else { ahead };
    let logarithm = [c.x.hypot(c.y).ln(), angle].map(|part| part * c.get("r") / divisor);
    let [log_radius, angle] = turned(logarithm, FRAC_PI_2 * c.get("a"));
    flat(c, polar(log_radius.exp(), angle + TAU * branch / divisor))
}
