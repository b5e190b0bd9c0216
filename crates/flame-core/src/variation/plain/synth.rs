//! Plain statements of `synth` and its signal.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::case::{Case, Statement};
use super::geometry::{above_floor, flat};

pub(super) const STATEMENTS: &[Statement] = &[("synth", synth)];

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
