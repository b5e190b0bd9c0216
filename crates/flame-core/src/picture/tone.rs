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
            unit: (unit * tone.exposure) as f32,
            brightness: (tone.brightness * BRIGHTNESS_FACTOR) as f32,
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
                *light = [red * per_level, green * per_level, blue * per_level, count * per_sample];
            }
        );
    }

    /// Replaces each light by the colour that it has on black and its opacity, all from 0 to 1.
    pub(super) fn to_colors(self, lights: &mut [Light]) {
        simd::vectorized!(for light in lights {
            *light = self.color(*light);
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
        let mut color = [red, green, blue, unless_dark(light * gain)];
        for channel in &mut color[..3] {
            let own = max(*channel, 0.0);
            let vibrant = own * gain * self.vibrancy * slope + lift;
            *channel = unless_dark(vibrant + (1.0 - self.vibrancy) * pow(own, self.exponent));
        }
        color
    }

    /// What each channel is multiplied by and what is then added, if the brightest is above 1.
    #[inline(always)]
    fn taming(self, brightest: f32) -> [f32; 2] {
        let brightest = max(brightest, 1.0);
        let saturation = pow(brightest, -max(self.highlight_power, 0.0));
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

/// Straight colour and opacity, from a colour on black and its opacity.
#[inline(always)]
pub(super) fn to_bytes([red, green, blue, opacity]: [f32; 4]) -> [u8; 4] {
    // As in flam3, a value is scaled by 256 and cut down. No colour can outshine its opacity.
    let level = |value: f32| if value > 0.0 { min(value * 256.0, 255.0).floor() } else { 0.0 };
    let [red, green, blue] = [level(red), level(green), level(blue)];
    let opacity = max(max(level(opacity), red), max(green, blue));
    let scale = 255.0 / max(opacity, 1.0);
    let byte = |level: f32| nearest_whole(level) as u32;
    let straight = byte(red * scale) | byte(green * scale) << 8 | byte(blue * scale) << 16;
    (straight | byte(opacity) << 24).to_le_bytes()
}
