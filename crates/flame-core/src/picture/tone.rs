//! From samples to light, and from light to colour.

use super::light::Light;
use crate::look::Tone;
use crate::math::{clamp, ln, max, min, nearest_whole, pow};

/// flam3's brightness is this much more than the number in its files.
const BRIGHTNESS_FACTOR: f64 = 268.0 / 256.0;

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
        /// Vector instructions want each channel in an array of its own.
        const RUN: usize = 64;
        simd::vectorized!(for lights in lights.chunks_mut(RUN) {
            if lights.as_flattened().iter().fold(0, |bits, light| bits | light.to_bits()) == 0 {
                continue;
            }
            let [mut reds, mut greens, mut blues, mut totals] = [[1.0; RUN]; 4];
            for (at, &light) in lights.iter().enumerate() {
                [reds[at], greens[at], blues[at], totals[at]] = light;
            }
            for at in 0..RUN {
                [reds[at], greens[at], blues[at], totals[at]] =
                    self.color([reds[at], greens[at], blues[at], totals[at]]);
            }
            for (at, light) in lights.iter_mut().enumerate() {
                *light = [reds[at], greens[at], blues[at], totals[at]];
            }
        });
    }

    #[inline(always)]
    fn color(self, [red, green, blue, light]: Light) -> [f32; 4] {
        // Gamma is applied to the light as a whole, and each channel gains as much.
        let curved = pow(light, self.exponent - 1.0);
        let faintness = max(1.0 - light / self.threshold, 0.0);
        let gain = curved + faintness * (self.faint_gain - curved);

        let brightest = max(max(red, green), blue) * gain * self.vibrancy;
        let [slope, lift] = self.taming(brightest);
        let unless_dark = |value: f32| if light > 0.0 { clamp(value, 0.0, 1.0) } else { 0.0 };
        let factor = gain * self.vibrancy * slope;
        let mut color = [max(red, 0.0), max(green, 0.0), max(blue, 0.0)];
        let mut pale = [0.0; 3];
        if self.vibrancy != 1.0 {
            pale = [
                pow(color[0], self.exponent),
                pow(color[1], self.exponent),
                pow(color[2], self.exponent),
            ];
        }
        for (channel, pale) in color.iter_mut().zip(pale) {
            *channel = unless_dark(*channel * factor + lift + (1.0 - self.vibrancy) * pale);
        }
        [color[0], color[1], color[2], unless_dark(light * gain)]
    }

    /// What each channel is multiplied by and what is then added, if the brightest is above 1.
    #[inline(always)]
    fn taming(self, brightest: f32) -> [f32; 2] {
        let brightest = max(brightest, 1.0);
        let whitens = self.highlight_power > 0.0;
        let saturation = if whitens { pow(brightest, -self.highlight_power) } else { 1.0 };
        let kept = clamp(-self.highlight_power, 0.0, 1.0);
        [kept + (1.0 - kept) * saturation / brightest, 1.0 - saturation]
    }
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
