//! `synth`: one of many simple variations, bent by a signal that is made of up to five waves.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use super::formula::{Formula, TINY, rare, whole};
use crate::math::{
    Complex, Dice, above_floor, acos, cos, max, min, or_negated, pow, remainder, sin, xy,
};

pub(super) const FORMULAS: &[Formula] = &[rare!(
    "synth",
    [
        a = 1.0,
        mode = 3.0,
        power = -2.0,
        mix = 1.0,
        smooth = 0.0,
        b = 0.0,
        b_type = 0.0,
        b_skew = 0.0,
        b_frq = 1.0,
        b_phs = 0.0,
        b_layer = 0.0,
        c = 0.0,
        c_type = 0.0,
        c_skew = 0.0,
        c_frq = 1.0,
        c_phs = 0.0,
        c_layer = 0.0,
        d = 0.0,
        d_type = 0.0,
        d_skew = 0.0,
        d_frq = 1.0,
        d_phs = 0.0,
        d_layer = 0.0,
        e = 0.0,
        e_type = 0.0,
        e_skew = 0.0,
        e_frq = 1.0,
        e_phs = 0.0,
        e_layer = 0.0,
        f = 0.0,
        f_type = 0.0,
        f_skew = 0.0,
        f_frq = 1.0,
        f_phs = 0.0,
        f_layer = 0.0,
    ],
    {
        let waves = [
            [b, b_type, b_skew, b_frq, b_phs, b_layer],
            [c, c_type, c_skew, c_frq, c_phs, c_layer],
            [d, d_type, d_skew, d_frq, d_phs, d_layer],
            [e, e_type, e_skew, e_frq, e_phs, e_layer],
            [f, f_type, f_skew, f_frq, f_phs, f_layer],
        ];
        let synth = Synth {
            base: a,
            mode: whole(mode) as i32,
            power,
            mix,
            smooth: whole(smooth) as i32,
            waves: waves.map(Wave::new),
        };
    },
    |p, step| synth.image(p, &mut step.dice)
)];

#[derive(Clone, Copy)]
struct Synth {
    base: f32,
    mode: i32,
    power: f32,
    mix: f32,
    smooth: i32,
    waves: [Wave; 5],
}

#[derive(Clone, Copy)]
struct Wave {
    amplitude: f32,
    shape: i32,
    /// Moves the middle of its cycle.
    skew: f32,
    frequency: f32,
    phase: f32,
    /// How it is laid on the waves before it.
    layer: i32,
}

impl Wave {
    fn new([amplitude, shape, skew, frequency, phase, layer]: [f32; 6]) -> Self {
        Self {
            amplitude,
            shape: whole(shape) as i32,
            skew,
            frequency,
            phase,
            layer: whole(layer) as i32,
        }
    }

    fn at(&self, angle: f32) -> f32 {
        let (even, middle) =
            (above_floor((self.phase + angle * self.frequency) / TAU), 0.5 + 0.5 * self.skew);
        let part = if even < middle {
            0.5 * even / middle
        } else {
            1.0 - 0.5 * (1.0 - even) / (1.0 - middle)
        };
        let from_side = TAU * (part - 0.5) / self.frequency;
        let height = match self.shape {
            0 => sin(TAU * part),
            1 => cos(TAU * part),
            // Square, saw and a lopsided triangle.
            2 => or_negated(part > 0.5, 1.0),
            3 => 1.0 - 2.0 * part,
            4 if part > 0.5 => 3.0 - 4.0 * part,
            4 => 2.0 * part - 1.0,
            // Concave and convex.
            5 => 8.0 * (part - 0.5) * (part - 0.5) - 1.0,
            6 => 2.0 * part.sqrt() - 1.0,
            // A polygon, and its inverse.
            7 => cos(from_side).recip() - 1.0,
            8 => 0.5 / (sin(0.5 * from_side).powi(2) + TINY) - 1.0,
            _ => 0.0,
        };
        self.amplitude * height
    }
}

impl Synth {
    #[inline(never)]
    fn image(&self, p: Complex, dice: &mut Dice) -> Complex {
        let (around, first, second) = (dice.signed(), dice.fraction(), dice.fraction());
        let (radius, power, any_bearing) = (p.radius(), self.power, PI * around);
        let (raised, band) = (pow(radius, power), 1.0 + 0.1 * power * (first + second - 1.0));
        let towards = |bearing: f32| Complex::at_angle(bearing).swapped();
        let shaped = |length: f32, bearing: f32| towards(bearing) * self.scaled(length, bearing);
        let shift = |at: f32| self.signal(at) - 1.0;
        let (sine, cosine) = (|at: f32| self.sine(at), |at: f32| self.sine(at + FRAC_PI_2));
        match self.mode {
            // `spherical` and `bubble`.
            0 => shaped(raised * radius, p.bearing()),
            1 => shaped(radius / (0.25 * radius * radius + 1.0), p.bearing()),
            // Blurs: two discs, a zigzag and two rings.
            2 => {
                let length = (first + second + 0.002 * dice.fraction()) / 2.002;
                shaped(pow(length, power), any_bearing) * length
            }
            3 => shaped(pow(0.5 * (first + second), -power), any_bearing),
            4 => {
                let along = PI - 2.0 * acos(around);
                xy(along / PI, self.scaled(band, along) - 1.0)
            }
            12 => shaped(band, any_bearing),
            13 => towards(any_bearing) * (self.signal(any_bearing) + 0.1 * pow(first, power)),
            // The signal scales the radius, x, y or both.
            5 => shaped(radius, p.bearing()),
            6 => xy(self.scaled(p.x, p.y), p.y),
            7 => xy(p.x, self.scaled(p.y, p.x)),
            8 => xy(self.scaled(p.x, p.y), self.scaled(p.y, p.x)),
            19 => towards(p.bearing()) * pow(self.scaled(radius, p.bearing()), power),
            // It shifts x, y, both or the angle, or bends a mirror.
            9 => p + shift(p.y),
            10 => p + xy(0.0, shift(p.x)),
            11 => p + xy(shift(p.y), shift(p.x)),
            14 => towards(p.bearing() + shift(raised)) * raised,
            15 => p + xy(p.y, -p.x) * (shift(raised) / radius),
            16 => p.turned(-shift(raised)),
            17 => xy(p.x, 2.0 * shift(p.x) - p.y),
            18 => xy(shift(p.y), shift(p.x)) * 2.0 - p,
            // `sinusoidal`, `swirl`, `hyperbolic`, `julia`, `disc`, `rings` and `cylinder`.
            1001 => xy(sin(p.x), sin(p.y)) * (1.0 - self.mix) + xy(shift(p.x), shift(p.y)),
            1002 => p * xy(sine(raised), cosine(raised)),
            1003 => xy(sine(p.bearing()) / raised, cosine(p.bearing()) * raised),
            1004 => {
                let half = 0.5 * p.bearing() + if around < 0.0 { PI } else { 0.0 };
                xy(cosine(half), sine(half)) * raised.sqrt()
            }
            1005 => xy(sine(PI * raised), cosine(PI * raised)) * (p.bearing() / PI),
            1006 => {
                let width = power * power + TINY;
                let length =
                    remainder(radius + width, 2.0 * width) - width + radius * (1.0 - width);
                xy(sine(p.bearing()), cosine(p.bearing())) * length
            }
            1007 => xy(sine(p.x), p.y) * raised,
            _ => Complex::ZERO,
        }
    }

    /// With no waves it is 1.
    #[inline(never)]
    fn signal(&self, at: f32) -> f32 {
        let waves = self.waves.iter().filter(|wave| wave.amplitude != 0.0);
        let level = waves.fold(self.base, |level, wave| match wave.layer {
            0 => level + wave.at(at),
            1 => level * (1.0 + wave.at(at)),
            2 => max(level, self.base + wave.at(at)),
            3 => min(level, self.base + wave.at(at)),
            _ => level,
        });
        1.0 + self.mix * (level - 1.0)
    }

    #[inline(never)]
    fn sine(&self, at: f32) -> f32 {
        match self.smooth {
            0 => sin(at) * self.signal(at),
            1 => sin(at) * (1.0 - self.mix) + self.signal(at) - 1.0,
            _ => sin(at),
        }
    }

    /// `value` times the signal. If that is to be smooth, values far from 1 are left nearly alone.
    #[inline(never)]
    fn scaled(&self, value: f32, at: f32) -> f32 {
        let factor = self.signal(at);
        if self.smooth != 1 {
            return value * factor;
        }
        let (size, peak) = (value.abs(), factor.abs());
        let reach = max(2.0 - peak, 2.0 * peak);
        let nearness = if size > reach {
            0.0
        } else if size <= 1.0 {
            let knee = min(peak, peak.recip());
            size / (knee + (knee * knee + (1.0 - 2.0 * knee) * size).sqrt())
        } else if peak < 1.0 {
            1.0 - ((size - 1.0) / (reach - 1.0)).sqrt()
        } else {
            peak - ((peak - 1.0) * (peak - 1.0) + size - 1.0).sqrt()
        };
        or_negated((value >= 0.0) == (factor >= 0.0), size + (peak - 1.0) * nearness * nearness)
    }
}
