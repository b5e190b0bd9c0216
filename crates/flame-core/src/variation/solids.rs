//! Variations of the plane, carried over into space.

use std::f32::consts::PI;

use super::formula::{Formula, TINY, in_space, is_on, rare};
use crate::math::{cos, min, or_negated, pow, signed_pow, sin, sinh_cosh, tan, xy, xyz};

pub(super) const FORMULAS: &[Formula] = &[
    // Apophysis's `post_curl3D` has one sign the other way: `unmirrored` is 1 for its files.
    in_space!("curl3D", [cx = 0.0, cy = 0.0, cz = 0.0, unmirrored = 0.0], |p, _| {
        let (shift, square) = (xyz(cx, -cy, cz), p.radius_squared());
        let divisor = 1.0 + 2.0 * p.dot(shift) + square * shift.radius_squared();
        (p + xyz(cx, or_negated(is_on(unmirrored), cy), cz) * square) * divisor.recip()
    }),
    in_space!("foci_3D", [], |p, _| {
        let z = if p.z == 0.0 { p.flat().angle() } else { p.z };
        let (sinh, cosh) = sinh_cosh(p.x);
        xyz(sinh, sin(p.y), sin(z)) * (cosh - cos(p.y) * cos(z)).recip()
    }),
    in_space!("blob3D", [low = 0.3, high = 1.2, waves = 6.0], |p, _| {
        let wave = sin(waves * p.flat().bearing());
        xyz(p.x, p.y, wave * p.flat().radius()) * (low + (high - low) * (0.5 + 0.5 * wave))
    }),
    in_space!("bubble2", [x = 1.0, y = 1.0, z = 0.0], |p, _| {
        let bubbled = p * (0.25 * p.radius_squared() + 1.0).recip();
        xyz(x * bubbled.x, y * bubbled.y, p.z + z * (or_negated(p.z >= 0.0, 1.0) + bubbled.z))
    }),
    in_space!("butterfly3D", [], |p, _| {
        let wing = ((p.x * p.y).abs() / (xy(p.x, 2.0 * p.y).radius_squared() + TINY)).sqrt();
        let lifted = xyz(p.x, 2.0 * p.y, 0.5 * p.y.abs() * p.flat().radius());
        lifted * (wing * (4.0 / (3.0 * PI).sqrt()))
    }),
    in_space!("spherical3D_wf", [invert = 0.0, exponent = 2.0], |p, _| {
        p * or_negated(!is_on(invert), pow(p.radius_squared() + TINY, -0.5 * exponent))
    }),
    rare!("linearT", [powx = 1.2, powy = 1.2], |p, _| {
        xy(signed_pow(p.x, powx), signed_pow(p.y, powy))
    }),
    in_space!("linearT3D", [powx = 1.2, powy = 1.2, powz = 1.2], |p, _| {
        xyz(signed_pow(p.x, powx), signed_pow(p.y, powy), signed_pow(p.z, powz))
    }),
    in_space!("waves2_3D", [freq = 2.0, scale = 1.0], |p, _| {
        p + xyz(sin(freq * p.y), sin(freq * p.x), sin(0.5 * freq * (p.x + p.y))) * scale
    }),
    in_space!("popcorn2_3D", [x = 0.1, y = 0.1, z = 0.1, c = 3.0], |p, step| {
        let popped = (p.flat() + xy(x * sin(tan(c * p.y)), y * sin(tan(c * p.x)))) * 0.5;
        let slope = min(step.weight.abs(), 1.0) * sin(tan(c));
        let ramp = slope * p.flat().angle();
        popped.at_height(ramp + slope * z * if p.z == 0.0 { step.weight * ramp } else { p.z })
    }),
];
