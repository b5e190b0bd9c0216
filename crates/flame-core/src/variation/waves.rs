//! Variations that bend or ripple the x and y axes.

use std::f32::consts::TAU;

use super::formula::{Formula, TINY, in_space, rare, variation};
use crate::math::{cos, exp, max, or_negated, sin, tan, xy, xyz};

pub(super) const FORMULAS: &[Formula] = &[
    variation!("sinusoidal", [], |p, _| xy(sin(p.x), sin(p.y))),
    variation!("cylinder", [], |p, _| xy(sin(p.x), p.y)).or_in_space(in_space!(
        "",
        [],
        |p, _| xyz(sin(p.x), p.y, cos(p.x))
    )),
    // JWildfire's `cylinder`, which gives no height.
    rare!("flat_cylinder", [], |p, _| xy(sin(p.x), p.y)),
    variation!("tangent", [], |p, _| xy(sin(p.x), sin(p.y)) / cos(p.y)),
    variation!("secant2", [], |p, step| {
        let cosine = cos(step.weight * p.radius());
        xy(p.x, 1.0 / cosine + or_negated(cosine < 0.0, 1.0))
    }),
    variation!("pdj", [a = 0.0, b = 0.0, c = 0.0, d = 0.0], |p, _| {
        xy(sin(a * p.y) - cos(b * p.x), sin(c * p.x) - cos(d * p.y))
    }),
    variation!("waves", [], |p, step| {
        let [_, _, c, d, e, f] = step.affine;
        p + xy(c * sin(p.y / (e * e + TINY)), d * sin(p.x / (f * f + TINY)))
    }),
    variation!(
        "waves2",
        [freqx = 0.0, scalex = 0.0, freqy = 0.0, scaley = 0.0, freqz = 0.0, scalez = 0.0],
        {
            let _for_the_height = [freqz, scalez];
        },
        |p, _| p + xy(scalex * sin(freqx * p.y), scaley * sin(freqy * p.x))
    )
    .or_in_space(in_space!(
        "",
        [freqx = 0.0, scalex = 0.0, freqy = 0.0, scaley = 0.0, freqz = 0.0, scalez = 0.0],
        |p, _| {
            let ripples = xyz(sin(freqx * p.y), sin(freqy * p.x), sin(freqz * p.flat().radius()));
            p + ripples.scaled(xyz(scalex, scaley, scalez))
        }
    )),
    variation!("popcorn", [], |p, step| {
        let [.., e, f] = step.affine;
        p + xy(e * sin(tan(3.0 * p.y)), f * sin(tan(3.0 * p.x)))
    }),
    variation!("popcorn2", [x = 0.0, y = 0.0, c = 0.0], |p, _| {
        p + xy(x * sin(tan(c * p.y)), y * sin(tan(c * p.x)))
    }),
    variation!("auger", [sym = 0.0, weight = 0.5, freq = 1.0, scale = 1.0], |p, _| {
        let ripple_x = (0.5 * scale + p.x.abs()) * sin(freq * p.y);
        let ripple_y = (0.5 * scale + p.y.abs()) * sin(freq * p.x);
        p + xy(sym * ripple_x, ripple_y) * weight
    }),
    variation!("curve", [xamp = 0.0, yamp = 0.0, xlength = 1.0, ylength = 1.0], |p, _| {
        p + xy(xamp * hump(p.y, xlength), yamp * hump(p.x, ylength))
    }),
    variation!(
        "oscilloscope",
        [separation = 1.0, frequency = std::f64::consts::PI, amplitude = 1.0, damping = 0.0],
        |p, _| {
            let trace = amplitude * exp(-damping * p.x.abs()) * cos(TAU * frequency * p.x);
            xy(p.x, or_negated(p.y.abs() > trace + separation, p.y))
        }
    ),
];

#[inline(always)]
fn hump(at: f32, length: f32) -> f32 {
    exp(-at * at / max(length * length, TINY * TINY))
}
