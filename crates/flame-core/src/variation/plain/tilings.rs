//! Plain statements of tilings, Glynn-like shapes, `synth`, complex functions and waves.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, FRAC_PI_8, PI, TAU};

use super::case::{Case, Statement};
use super::geometry::{flat, polar, turned};

pub(super) const STATEMENTS: &[Statement] = &[
    ("truchet", truchet),
    ("waffle", waffle),
    ("yin_yang", yin_yang),
    ("dc_linear", dc_linear),
    ("mandelbrot", mandelbrot),
    ("xtrb", xtrb),
    ("glynnSim1", glynn_sim_1),
    ("glynnSim2", glynn_sim_2),
    ("glynnSim3", glynn_sim_3),
    ("synth", synth),
    ("murl", murl),
    ("butterfly3D", butterfly_3d),
    ("julian3Dx", julian_3d_x),
    ("bi_linear", bi_linear),
    ("eJulia", e_julia),
    ("acosh", acosh),
    ("acoth", acoth),
    ("acosech", acosech),
    ("cardioid", cardioid),
    ("target", target),
    ("mcarpet", mcarpet),
    ("xheart", xheart),
    ("waves4", waves4),
    ("waves23", waves23),
    ("layered_spiral", layered_spiral),
    ("npolar", npolar),
    ("invsquircular", invsquircular),
    ("popcorn2_3D", popcorn2_3d),
];

/// How far a number is above the whole number below it.
fn above_floor(value: f64) -> f64 {
    value - value.floor()
}

/// One of the angles that give `angle` when multiplied by `power`, chosen by a fraction.
fn root_angle(angle: f64, power: f64, choice: f64) -> f64 {
    (angle + TAU * (choice * power.abs()).floor()) / power
}

/// Keeps the points on two arcs around opposite corners of a square tile; the rest give nothing.
/// The weight sets the size of the tiles that are read, and does not scale the result.
fn truchet(c: &mut Case) -> [f64; 3] {
    let exponent = c.get("exponent").clamp(0.001, 2.0);
    let half_width = c.get("arc_width").clamp(0.001, 1.0) * (exponent.recip().exp2() - 1.0) / 2.0;
    let density = (c.get("rotation").cos() + c.get("rotation").sin()) / c.weight;
    let [u, v] = [c.x, c.y].map(|along| above_floor(along * density));
    let distance = |a: f64, b: f64| (a.powf(exponent) + b.powf(exponent)).powf(exponent.recip());
    let across = if truchet_is_mirrored(c) { 1.0 - u } else { u };
    let (lower, upper) = (distance(across, v), distance(1.0 - across, 1.0 - v));
    let [on_lower, on_upper] = [lower, upper].map(|radius| (radius - 0.5).abs() < half_width);
    if c.get("direct_color") >= 1.0 && (on_lower || on_upper) {
        c.color = if on_upper { 1.0 - upper } else { lower }.clamp(0.0, 1.0);
    }
    let scale = (f64::from(on_lower) + f64::from(on_upper)) * c.get("size").clamp(0.001, 10.0);
    let z = if on_upper { c.carried() } else { 0.0 };
    [scale * (c.x.floor() + u), scale * (c.y.floor() + v), z]
}

/// Whether the arcs are around (1, 0) and (0, 1): a hash of the nearest point of the unit grid.
fn truchet_is_mirrored(c: &Case) -> bool {
    let seed = c.get("seed").abs();
    let is_extended = c.get("extended") >= 1.0;
    let [column, row] = [c.x, c.y].map(|along| (along + 0.5).floor());
    let mixed = |a: f64, b: f64| a + b + a * b;
    let scrambled = |value: f64| (32747.0 * value + 12345.0) % 65535.0;
    let hash = if seed == 0.0 || seed == 1.0 {
        seed
    } else if is_extended {
        let rounds = mixed(column, row).abs().min(1000.0);
        (0..rounds as u32).fold(seed.floor() + rounds, |value, _| scrambled(value))
    } else {
        let step = (0.375 / seed).sqrt();
        scrambled((mixed(column * step, row * step) + seed) * step / 2.0)
    };
    // The remainder keeps the sign, so a negative hash is never odd.
    (hash % 2.0 >= 1.0) != is_extended
}

/// A random point of a waffle on the unit square: in a cell's pit, on one of two edges of the
/// pit drawn right across the cell, or on one of the two ridges beyond those edges.
fn waffle(c: &mut Case) -> [f64; 3] {
    let [part, column, row, u, v] = [(); 5].map(|()| c.fraction());
    let (width, height) = (c.get("xthickness"), c.get("ythickness"));
    let [across, up] = match (5.0 * part) as u32 {
        0 => [u * width, v * height],
        1 => [u, height],
        2 => [width, v],
        3 => [u, height + v * (1.0 - height)],
        _ => [width + u * (1.0 - width), v],
    };
    let slices = c.get("slices");
    let place = |cell: f64, within: f64| ((cell * slices).floor() + within) / slices;
    flat(c, turned([place(column, across), place(row, up)], -c.get("rotation")))
}

/// Maps the unit disc to one half of the yin-yang sign, or to either half at random.
fn yin_yang(c: &mut Case) -> [f64; 3] {
    let is_second = c.fraction() > 0.5 && c.get("dual_t") >= 1.0;
    if c.x * c.x + c.y * c.y >= 1.0 {
        let is_kept = c.get("outside") >= 1.0;
        return flat(c, if is_kept { [c.x, c.y] } else { [0.0; 2] });
    }
    let radius = c.get("radius").clamp(0.0, 1.0);
    let (head, half_turns, sign) =
        if is_second { (radius, c.get("ang2"), -1.0) } else { (1.0 - radius, c.get("ang1"), 1.0) };
    let [x, y] = turned([c.x, c.y], PI * half_turns);
    let point = if y > 0.0 {
        // Each level chord becomes a path across the half circles that start at (-1, 0).
        let half_chord = (1.0 - y * y).sqrt();
        let diameter = 2.0 - head * (1.0 - x / half_chord);
        let rise = (half_chord * (1.0 - half_chord)).sqrt();
        [diameter * half_chord - 1.0, diameter * rise]
    } else {
        [1.0 + head * (x - 1.0), head * y]
    };
    flat(c, point.map(|along| sign * along))
}

/// The point itself, coloured by straight stripes.
fn dc_linear(c: &mut Case) -> [f64; 3] {
    let [x, y, z] = flat(c, [c.x, c.y]);
    let along = x * c.get("angle").cos() + y * c.get("angle").sin() + c.get("offset");
    let scale = if c.get("scale") == 0.0 { 1e-5 } else { c.get("scale") };
    c.color = ((along / scale + 1.0) / 2.0).abs().fract();
    [x, y, z]
}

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

/// Like `boarders` on a grid of triangles, followed by `julian`. The weight counts twice.
fn xtrb(c: &mut Case) -> [f64; 3] {
    let [chance, choice] = [c.fraction(), c.fraction()];
    let (radius, width) = (c.get("radius"), c.get("width"));
    let (corner, slant) = (c.get("a") + 0.047, c.get("b") + 0.047);
    let tangents = [PI - corner - slant, corner, slant].map(|angle| (angle / 2.0).tan());
    let total: f64 = tangents.iter().sum();
    // Each side's share of the perimeter. Distances from the sides, so weighted, sum to `radius`.
    let shares = tangents.map(|tangent| (total - tangent) / (2.0 * total));
    let heights = shares.map(|share| radius / share);

    // Two families of lines cut the plane into cells of two triangles. Distances are measured
    // inwards from the sides of the triangle that holds the point.
    let skewed = [c.y + radius, c.x * slant.sin() - c.y * slant.cos() + radius];
    let within = [0, 1].map(|i| above_floor(skewed[i] / heights[i]));
    let excess = within[0] + within[1] - 1.0;
    let (inwards, parts) = if excess < 0.0 {
        (1.0, [within[0], within[1], -excess])
    } else {
        (-1.0, [1.0 - within[0], 1.0 - within[1], excess])
    };
    let old = [0, 1, 2].map(|i| parts[i] * heights[i]);
    let mut sides = [0, 1, 2];
    sides.sort_by(|&i, &j| old[i].total_cmp(&old[j]));
    let [near, middle, far] = sides;

    let mut new = old.map(|distance| width * distance);
    if chance < 1.0 - width * width {
        let (ratio, pull) = (old[near] / old[middle], width * radius / 3.0);
        new[near] = (1.0 - width) * old[near] + pull * ratio / shares[near];
        new[middle] = (1.0 - width) * old[middle] + pull * (3.0 - ratio) / (1.0 - shares[near]);
    }
    new[far] = (radius - shares[near] * new[near] - shares[middle] * new[middle]) / shares[far];

    let [y, oblique] = [0, 1].map(|i| skewed[i] - radius + inwards * (new[i] - old[i]));
    let x = (oblique + y * slant.cos()) / slant.sin();
    let power = c.get("power");
    let length = c.weight * x.hypot(y).powf(c.get("dist") / power);
    flat(c, polar(length, root_angle(y.atan2(x), power, choice)))
}

/// The point, or by a chance that falls with distance its inverse in the circle of `radius`.
fn sometimes_inverted(c: &Case, chance: f64) -> [f64; 2] {
    let nearness = c.get("radius") / c.x.hypot(c.y);
    let odds = c.get("contrast").clamp(0.0, 1.0) * nearness.powf(c.get("pow").abs());
    let scale = if chance > odds { 1.0 } else { nearness * nearness };
    [scale * c.x, scale * c.y]
}

/// Sometimes inverts points outside a circle. Those inside it, and those that land in a small
/// disc on its rim, go to a random point of a ring that fills that disc from its edge.
fn glynn_sim_1(c: &mut Case) -> [f64; 3] {
    let [chance, depth, turn] = [(); 3].map(|()| c.fraction());
    let (radius, small) = (c.get("radius"), c.get("radius1"));
    let centre = polar(radius, c.get("phi1").to_radians());
    let [x, y] = sometimes_inverted(c, chance);
    if c.x.hypot(c.y) >= radius && (x - centre[0]).hypot(y - centre[1]) >= small.abs() {
        return flat(c, [x, y]);
    }
    let hole = c.get("thickness").clamp(0.0, 1.0);
    let [x, y] = polar(small * (hole + (1.0 - hole) * depth), TAU * turn);
    flat(c, [centre[0] + x, centre[1] + y])
}

/// Sometimes inverts points outside a circle; those inside go to a random point of a thick arc.
fn glynn_sim_2(c: &mut Case) -> [f64; 3] {
    let [chance, depth, turn] = [(); 3].map(|()| c.fraction());
    let radius = c.get("radius");
    if c.x.hypot(c.y) >= radius {
        return flat(c, sometimes_inverted(c, chance));
    }
    let outer = radius + c.get("thickness").clamp(0.0, 1.0);
    let inner = radius * radius / outer;
    let degrees = c.get("phi1") + turn * (c.get("phi2") - c.get("phi1"));
    flat(c, polar(outer + depth * (inner - outer), degrees.to_radians()))
}

/// Sometimes inverts points outside a circle; those inside are spread evenly along that circle
/// and its inverse.
fn glynn_sim_3(c: &mut Case) -> [f64; 3] {
    let [chance, choice, turn] = [(); 3].map(|()| c.fraction());
    let outer = c.get("radius") + c.get("thickness");
    if c.x.hypot(c.y) >= outer {
        return flat(c, sometimes_inverted(c, chance));
    }
    let inner = c.get("radius").powi(2) / outer;
    let radius = if choice < outer / (outer + inner) { outer } else { inner };
    flat(c, polar(radius, TAU * turn))
}

/// One of many simple maps and blurs, chosen by `mode` and distorted by a signal made of waves.
fn synth(c: &mut Case) -> [f64; 3] {
    let [turn, first, second, third] = [(); 4].map(|()| c.fraction());
    let (x, y) = (c.x, c.y);
    let (power, smooth, dry) = (c.get("power"), c.get("smooth"), 1.0 - c.get("mix"));
    let radius = x.hypot(y);
    let raised = radius.powf(power);
    // Bearings are measured from the y axis towards the x axis.
    let (bearing, any_bearing) = (x.atan2(y), TAU * turn - PI);
    let towards = |length: f64, bearing: f64| [length * bearing.sin(), length * bearing.cos()];
    let band = 1.0 + 0.1 * power * (first + second - 1.0);

    let signal = |at: f64| synth_signal(c, at);
    let shift = |at: f64| signal(at) - 1.0;
    let scaled = |value: f64, at: f64| {
        if smooth == 1.0 { scaled_near_one(value, signal(at)) } else { value * signal(at) }
    };
    let shaped = |length: f64, bearing: f64| towards(scaled(length, bearing), bearing);
    let sine = |at: f64| match smooth as i32 {
        0 => at.sin() * signal(at),
        1 => dry * at.sin() + shift(at),
        _ => at.sin(),
    };
    let cosine = |at: f64| sine(at + FRAC_PI_2);

    let point = match c.get("mode") as i32 {
        0 => shaped(radius.powf(power + 1.0), bearing),
        1 => shaped(4.0 * radius / (radius * radius + 4.0), bearing),
        2 => {
            let length = (first + second + 0.002 * third) / 2.002;
            towards(length * scaled(length.powf(power), any_bearing), any_bearing)
        }
        3 => shaped(((first + second) / 2.0).powf(-power), any_bearing),
        4 => {
            let along = 2.0 * (2.0 * turn - 1.0).asin();
            [along / PI, scaled(band, along) - 1.0]
        }
        5 => shaped(radius, bearing),
        6 => [scaled(x, y), y],
        7 => [x, scaled(y, x)],
        8 => [scaled(x, y), scaled(y, x)],
        9 => [x + shift(y), y],
        10 => [x, y + shift(x)],
        11 => [x + shift(y), y + shift(x)],
        12 => shaped(band, any_bearing),
        13 => towards(signal(any_bearing) + 0.1 * first.powf(power), any_bearing),
        14 => towards(raised, bearing + shift(raised)),
        15 => [x + shift(raised) * bearing.cos(), y - shift(raised) * bearing.sin()],
        16 => towards(radius, bearing + shift(raised)),
        17 => [x, 2.0 * shift(x) - y],
        18 => [2.0 * shift(y) - x, 2.0 * shift(x) - y],
        19 => towards(scaled(radius, bearing).powf(power), bearing),
        1001 => [x, y].map(|at| dry * at.sin() + shift(at)),
        1002 => [x * sine(raised) - y * cosine(raised), x * cosine(raised) + y * sine(raised)],
        1003 => [sine(bearing) / raised, cosine(bearing) * raised],
        1004 => {
            let half = bearing / 2.0 + if turn < 0.5 { PI } else { 0.0 };
            [cosine(half), sine(half)].map(|along| along * raised.sqrt())
        }
        1005 => [sine(PI * raised), cosine(PI * raised)].map(|along| along * bearing / PI),
        1006 => {
            let ring = power * power + 1e-8;
            let length = (radius + ring) % (2.0 * ring) - ring + radius * (1.0 - ring);
            [length * sine(bearing), length * cosine(bearing)]
        }
        1007 => [raised * sine(x), raised * y],
        _ => [0.0; 2],
    };
    flat(c, point)
}

/// The signal of `synth`: the level `a` with up to five waves laid on it, blended with 1.
fn synth_signal(c: &Case, at: f64) -> f64 {
    let base = c.get("a");
    let mut level = base;
    for name in ["b", "c", "d", "e", "f"] {
        if c.get(name) == 0.0 {
            continue;
        }
        let setting = |suffix: &str| c.get(&format!("{name}_{suffix}"));
        let even = above_floor((setting("phs") + at * setting("frq")) / TAU);
        // The skew moves the middle of the cycle.
        let skew = setting("skew");
        let phase = if 2.0 * even < 1.0 + skew {
            even / (1.0 + skew)
        } else {
            1.0 - (1.0 - even) / (1.0 - skew)
        };
        // How squarely a ray meets the side of a polygon with `frq` sides.
        let facing = (TAU * (phase - 0.5) / setting("frq")).cos();
        let shape = match setting("type") as i32 {
            0 => (TAU * phase).sin(),
            1 => (TAU * phase).cos(),
            2 if phase > 0.5 => 1.0,
            2 => -1.0,
            3 => 1.0 - 2.0 * phase,
            4 if phase > 0.5 => 3.0 - 4.0 * phase,
            4 => 2.0 * phase - 1.0,
            5 => 8.0 * (phase - 0.5).powi(2) - 1.0,
            6 => 2.0 * phase.sqrt() - 1.0,
            7 => 1.0 / facing - 1.0,
            8 => facing / (1.0 - facing),
            _ => 0.0,
        };
        let wave = c.get(name) * shape;
        level = match setting("layer") as i32 {
            0 => level + wave,
            1 => level * (1.0 + wave),
            2 => level.max(base + wave),
            3 => level.min(base + wave),
            _ => level,
        };
    }
    1.0 + c.get("mix") * (level - 1.0)
}

/// Takes 1 to `factor` but leaves small and large values nearly alone, along two parabolic arcs.
/// The result has the sign of the product.
fn scaled_near_one(value: f64, factor: f64) -> f64 {
    let (size, peak) = (value.abs(), factor.abs());
    let reach = (2.0 - peak).max(2.0 * peak);
    let closeness = if size > reach {
        0.0
    } else if size <= 1.0 {
        let knee = peak.min(peak.recip());
        size / (knee + (knee * knee + (1.0 - 2.0 * knee) * size).sqrt())
    } else if peak < 1.0 {
        1.0 - ((size - 1.0) / (reach - 1.0)).sqrt()
    } else {
        peak - ((peak - 1.0).powi(2) + size - 1.0).sqrt()
    };
    value.signum() * factor.signum() * (size + (peak - 1.0) * closeness * closeness)
}

/// A curl of any degree: the complex point p goes to (1 + k) p / (1 + k p^power).
fn murl(c: &mut Case) -> [f64; 3] {
    let power = c.get("power");
    let k = c.get("c") / if power == 1.0 { 1.0 } else { power - 1.0 };
    let (radius, angle) = (c.x.hypot(c.y), c.y.atan2(c.x));
    let [x, y] = polar(k * radius.powf(power), power * angle);
    flat(c, polar((1.0 + k) * radius / y.hypot(1.0 + x), angle - y.atan2(1.0 + x)))
}

/// The four wings of `butterfly`, rising away from the x axis. The old z plays no part.
fn butterfly_3d(c: &mut Case) -> [f64; 3] {
    let spread = (c.x * c.y).abs() / (c.x * c.x + 4.0 * c.y * c.y);
    let scale = 4.0 * c.weight * (spread / (3.0 * PI)).sqrt();
    [c.x, 2.0 * c.y, c.y.abs() * c.x.hypot(c.y) / 2.0].map(|along| scale * along)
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

/// Swaps x and y.
fn bi_linear(c: &mut Case) -> [f64; 3] {
    flat(c, [c.y, c.x])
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

/// Pushes points outwards to open a hole with `a` lobes.
fn cardioid(c: &mut Case) -> [f64; 3] {
    let angle = c.y.atan2(c.x);
    let square = c.x * c.x + c.y * c.y + 1.0 + (c.get("a") * angle).sin();
    flat(c, polar(square.sqrt(), angle))
}

/// Turns alternate rings, of equal width in the logarithm of the radius, by two angles.
/// The weight does not scale x and y.
fn target(c: &mut Case) -> [f64; 3] {
    let is_even = above_floor(c.x.hypot(c.y).ln() / c.get("size")) < 0.5;
    let [x, y] = turned([c.x, c.y], c.get(if is_even { "even" } else { "odd" }));
    [x, y, c.carried()]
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
