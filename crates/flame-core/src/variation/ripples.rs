//! Waves of other shapes than the sine's.

use std::f32::consts::TAU;

use super::formula::{Formula, is_on, rare};
use crate::math::{Complex, above_floor, clamp, exp, signed_pow, sin, xy};

/// The three differ only in the shape that they make of a sine and a cosine.
macro_rules! damped_waves {
    ($name:literal, $shape:expr) => {
        rare!(
            $name,
            [
                scalex = 0.25,
                scaley = 0.5,
                freqx = std::f64::consts::FRAC_PI_2,
                freqy = std::f64::consts::FRAC_PI_4,
                use_cos_x = 1.0,
                use_cos_y = 0.0,
                dampx = 0.0,
                dampy = 0.0,
            ],
            {
                let damping = xy(exp(dampx), exp(dampy));
            },
            |p, _| {
                let waves = xy(
                    $shape(sine_first(freqx * p.y, use_cos_x)),
                    $shape(sine_first(freqy * p.x, use_cos_y)),
                );
                let moved = p + xy(damping.x * scalex * waves.x, damping.y * scaley * waves.y);
                xy(damping.x * moved.x, damping.y * moved.y)
            }
        )
    };
}

pub(super) const FORMULAS: &[Formula] = &[
    damped_waves!("waves2_wf", |Complex { x, .. }| x),
    damped_waves!("waves3_wf", |Complex { x, .. }| x * x),
    damped_waves!("waves4_wf", |Complex { x, y }| x * x * y),
    // The waves have one height near the axis and another far from it.
    rare!(
        "waves2b",
        [
            freqx = 2.0,
            freqy = 2.0,
            pwx = 1.0,
            pwy = 1.0,
            scalex = 1.0,
            scaleinfx = 1.0,
            scaley = 1.0,
            scaleinfy = 1.0,
            unity = 1.0,
            jacok = 0.25,
        ],
        {
            let modulus = 1.0 - clamp(jacok, -1.0, 1.0);
        },
        |p, _| {
            let height = |at: f32, near: f32, far: f32| {
                let spread = unity + at * at;
                far + (near - far) * if spread > 0.0 { unity } else { 1.0 } / spread
            };
            p + xy(
                height(p.x, scalex, scaleinfx) * wave_of_power(p.y, freqx, pwx, modulus),
                height(p.y, scaley, scaleinfy) * wave_of_power(p.x, freqy, pwy, modulus),
            )
        }
    ),
    // Each period of the sideways wave has a strength of its own.
    rare!(
        "waves4",
        [scalex = 0.05, scaley = 0.05, freqx = 7.0, freqy = 13.0, cont = 0.0, yfact = 0.1],
        |p, _| {
            let noise = band_noise((freqx * p.y / TAU).floor(), yfact, p.y);
            let strength = if is_on(cont) { f32::from(noise > 0.5) } else { noise * noise };
            p + xy(scalex * strength * sin(freqx * p.y), scaley * sin(freqy * p.x))
        }
    ),
    rare!("waves23", [scalex = 0.05, scaley = 0.05, freqx = 7.0, freqy = 13.0], |p, _| {
        p + xy(scalex * jagged(freqx * p.y), scaley * jagged(freqy * p.x))
    }),
];

/// The sine and the cosine, or with the switch on the other way round.
#[inline(always)]
fn sine_first(angle: f32, switch: f32) -> Complex {
    let both = Complex::at_angle(angle);
    if is_on(switch) { both } else { both.swapped() }
}

#[inline(always)]
fn jagged(angle: f32) -> f32 {
    let phase = above_floor(angle / TAU);
    if phase > 0.5 { 0.5 - phase } else { phase }
}

/// From −1 to 1. It keeps the last digits of a sine, so it needs double precision.
#[inline(never)]
fn band_noise(band: f32, drift: f32, y: f32) -> f32 {
    let key = 91.2228 * f64::from(band) + 1.0 + 0.001 * f64::from(drift) * f64::from(y);
    (43_758.545_3 * libm::sin(key)).fract() as f32
}

/// A power of next to nothing stands for Jacobi's elliptic sine, or if negative for Bessel's J₁.
#[inline(always)]
fn wave_of_power(at: f32, frequency: f32, power: f32, modulus: f32) -> f32 {
    if power.abs() >= 1e-4 {
        sin(frequency * signed_pow(at, clamp(power, -10.0, 10.0)))
    } else if power >= 0.0 {
        elliptic_sine(frequency * at, modulus)
    } else {
        libm::j1f(frequency * at)
    }
}

/// sn(u | m), by Gauss's transformation: each round squares m, and at 0 it is the sine.
#[inline(never)]
fn elliptic_sine(u: f32, m: f32) -> f32 {
    if m > 1.0 {
        return elliptic_sine(u * m.sqrt(), m.recip()) / m.sqrt();
    } else if m == 1.0 {
        return libm::tanhf(u);
    } else if m.is_nan() || m < 1e-7 {
        return sin(u);
    }
    let k = 2.0 / (1.0 + (1.0 - m).sqrt()) - 1.0;
    let inner = elliptic_sine(u / (1.0 + k), k * k);
    (1.0 + k) * inner / (1.0 + k * inner * inner)
}
