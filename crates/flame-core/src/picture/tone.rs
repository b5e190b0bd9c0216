//! From samples to light, and from light to colour.

use simd::{LANES, Shuffles};

use super::light::Light;
use crate::look::Tone;
use crate::math::{clamp, exp, ln, max, min, nearest_whole, pow};

/// flam3's brightness is this much more than the number in its files.
const BRIGHTNESS_FACTOR: f64 = 268.0 / 256.0;

/// One channel of some neighbouring cells, as vector instructions want it.
type Run = [f32; RUN];
const RUN: usize = 4 * LANES;

/// A [`Tone`], ready for one picture.
#[derive(Clone, Copy)]
pub(super) struct Developer {
    /// The density that one sample in a cell stands for.
    unit: f32,
    brightness: f32,
    balance: [f32; 3],
    /// One over gamma.
    exponent: f32,
    threshold: f32,
    /// The gain of the straight line that takes over below the threshold.
    faint_gain: f32,
    vibrancy: f32,
    highlight_power: f32,
    clips_early: bool,
}

impl Developer {
    pub(super) fn new(tone: &Tone, unit: f64) -> Self {
        let (exponent, threshold) = (tone.gamma.recip() as f32, tone.gamma_threshold as f32);
        Self {
            unit: (unit * tone.exposure / tone.contrast) as f32,
            brightness: (tone.brightness * tone.contrast * BRIGHTNESS_FACTOR) as f32,
            balance: tone.balance.map(|factor| factor as f32),
            exponent,
            threshold,
            faint_gain: pow(threshold, exponent - 1.0),
            vibrancy: tone.vibrancy as f32,
            highlight_power: tone.highlight_power as f32,
            clips_early: tone.clips_early,
        }
    }

    pub(super) fn clips_early(&self) -> bool {
        self.clips_early
    }

    /// The light of each cell, given the sums of red, green and blue and the number of samples.
    pub(super) fn to_lights(
        self,
        [reds, greens, blues, counts]: &[Vec<f32>; 4],
        lights: &mut Vec<Light>,
    ) {
        lights.resize(counts.len(), [0.0; 4]);
        let sums = reds.iter().zip(greens).zip(blues).zip(counts);
        simd::vectorized!(
            for (light, (((red, green), blue), count)) in lights.iter_mut().zip(sums) {
                let per_sample = self.brightness * self.unit * log_share(count * self.unit);
                let per_level = per_sample * (1.0 / 255.0);
                let [of_red, of_green, of_blue] = self.balance;
                let colored = [red * of_red, green * of_green, blue * of_blue];
                *light = [
                    colored[0] * per_level,
                    colored[1] * per_level,
                    colored[2] * per_level,
                    count * per_sample,
                ];
            }
        );
    }

    /// Replaces each light by the colour that it has on black and its opacity, all from 0 to 1.
    pub(super) fn to_colors(self, lights: &mut [Light]) {
        simd::with_shuffles!(shuffles => for lights in lights.chunks_mut(RUN) {
            if lights.as_flattened().iter().fold(0, |bits, light| bits | light.to_bits()) == 0 {
                continue;
            }
            let mut planes = [[1.0; RUN]; 4];
            for (at, &light) in lights.iter().enumerate() {
                [planes[0][at], planes[1][at], planes[2][at], planes[3][at]] = light;
            }
            self.color(&mut planes);
            for (vector, lights) in lights.chunks_mut(LANES).enumerate() {
                let part = |plane: usize| planes[plane].as_chunks().0[vector];
                let colors = shuffles.columns([part(0), part(1), part(2), part(3)]);
                lights.iter_mut().zip(colors).for_each(|(light, color)| *light = color);
            }
        });
    }

    /// Each power has a loop of its own, since in one loop all would be taken, needed or not.
    #[inline(always)]
    fn color(self, [reds, greens, blues, lights]: &mut [Run; 4]) {
        // Gamma is applied to the light as a whole, and each channel gains as much.
        let (mut gains, mut brightest) = (powers(lights, self.exponent - 1.0), [0.0; RUN]);
        for at in 0..RUN {
            let faintness = max(1.0 - lights[at] / self.threshold, 0.0);
            gains[at] += faintness * (self.faint_gain - gains[at]);
            let most = max(max(reds[at], greens[at]), blues[at]);
            brightest[at] = max(most * gains[at] * self.vibrancy, 1.0);
        }

        // A colour whose brightest channel is above 1 is dimmed, or whitened.
        let whitens = self.highlight_power > 0.0;
        let saturations =
            if whitens { powers(&brightest, -self.highlight_power) } else { [1.0; RUN] };
        let (kept, mut factors) = (clamp(-self.highlight_power, 0.0, 1.0), [0.0; RUN]);
        for at in 0..RUN {
            let slope = kept + (1.0 - kept) * saturations[at] / brightest[at];
            factors[at] = gains[at] * self.vibrancy * slope;
        }

        let unless_dark =
            |light: f32, value| if light > 0.0 { clamp(value, 0.0, 1.0) } else { 0.0 };
        for channel in [reds, greens, blues] {
            channel.iter_mut().for_each(|value| *value = max(*value, 0.0));
            let pale =
                if self.vibrancy == 1.0 { [0.0; RUN] } else { powers(channel, self.exponent) };
            for at in 0..RUN {
                let vivid = channel[at] * factors[at] + (1.0 - saturations[at]);
                channel[at] = unless_dark(lights[at], vivid + (1.0 - self.vibrancy) * pale[at]);
            }
        }
        (0..RUN).for_each(|at| lights[at] = unless_dark(lights[at], lights[at] * gains[at]));
    }
}

#[inline(always)]
fn powers(bases: &Run, power: f32) -> Run {
    let mut powers = *bases;
    powers.iter_mut().for_each(|number| *number = ln(*number) * power);
    powers.iter_mut().for_each(|number| *number = exp(*number));
    powers
}

/// ln(1 + density) / density.
#[inline(always)]
fn log_share(density: f32) -> f32 {
    // Dividing by the density as it was rounded in the sum cancels the error of that rounding.
    let sum = 1.0 + density;
    if sum == 1.0 { 1.0 } else { ln(sum) / (sum - 1.0) }
}

/// A pixel's colour on black and its opacity, from 0 to 255.
pub(crate) type Levels = [u8; 4];

/// As in flam3, a value is scaled by 256 and cut down.
#[inline(always)]
pub(super) fn to_level(value: f32) -> u8 {
    nearest_whole(if value > 0.0 { min(value * 256.0, 255.0).floor() } else { 0.0 }) as u8
}

/// The picture in straight colour and opacity.
pub(crate) fn straightened(mut picture: Vec<Levels>) -> Vec<[u8; 4]> {
    simd::vectorized!(for pixel in &mut picture {
        let all = u32::from_le_bytes(*pixel);
        let level = |channel: u32| ((all >> (8 * channel)) & 0xff) as i32 as f32;
        let [red, green, blue] = [level(0), level(1), level(2)];
        // No colour can outshine its opacity.
        let opacity = max(max(level(3), red), max(green, blue));
        let scale = 255.0 / max(opacity, 1.0);
        let byte = |level: f32| nearest_whole(level) as u32;
        let straight = byte(red * scale) | byte(green * scale) << 8 | byte(blue * scale) << 16;
        *pixel = (straight | byte(opacity) << 24).to_le_bytes();
    });
    picture
}
