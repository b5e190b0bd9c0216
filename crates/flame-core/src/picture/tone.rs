//! From samples to light, and from light to colour.

use super::Light;
use crate::look::Tone;
use crate::math::{ln, max, min, pow};

/// flam3's brightness is this much more than the number in its files.
const BRIGHTNESS_FACTOR: f64 = 268.0 / 256.0;

/// A [`Tone`], ready for one picture.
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

    /// Appends the count and the light of each cell, given its sums from the histogram.
    pub(super) fn add_row(
        &self,
        sums: &[[u64; 4]],
        counts: &mut Vec<f32>,
        lights: &mut Vec<Light>,
    ) {
        let start = counts.len();
        counts.extend(sums.iter().map(|sums| sums[3] as i64 as f32));
        let mut per_sample = counts[start..].to_vec();
        simd::vectorized!(for light in &mut per_sample {
            *light = self.brightness * self.unit * log_share(*light * self.unit);
        });
        lights.extend(sums.iter().zip(per_sample).map(|(sums, per_sample)| {
            let [red, green, blue, count] = sums.map(|sum| sum as i64 as f32 * per_sample);
            [red * (1.0 / 255.0), green * (1.0 / 255.0), blue * (1.0 / 255.0), count]
        }));
    }

    /// The colour that some light has on black, and its opacity, all from 0 to 1.
    pub(super) fn color(&self, [red, green, blue, light]: Light) -> [f32; 4] {
        if light <= 0.0 {
            return [0.0; 4];
        }
        // Gamma is applied to the light as a whole, and each channel gains as much.
        let curved = pow(light, self.exponent - 1.0);
        let faintness = max(1.0 - light / self.threshold, 0.0);
        let gain = curved + faintness * (self.faint_gain - curved);
        let channels = [red, green, blue].map(|channel| max(channel, 0.0));
        let mut color = self.tame_highlight(channels.map(|channel| channel * gain * self.vibrancy));
        if self.vibrancy != 1.0 {
            for (sum, channel) in color.iter_mut().zip(channels) {
                *sum += (1.0 - self.vibrancy) * pow(channel, self.exponent);
            }
        }
        [color[0], color[1], color[2], light * gain].map(|value| value.clamp(0.0, 1.0))
    }

    fn tame_highlight(&self, color: [f32; 3]) -> [f32; 3] {
        let brightest = max(max(color[0], color[1]), color[2]);
        if brightest <= 1.0 {
            color
        } else if self.highlight_power >= 0.0 {
            let saturation = pow(brightest, -self.highlight_power);
            color.map(|channel| 1.0 - (1.0 - channel / brightest) * saturation)
        } else {
            let kept = min(-self.highlight_power, 1.0);
            color.map(|channel| channel * (kept + (1.0 - kept) / brightest))
        }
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
pub(super) fn to_bytes([red, green, blue, opacity]: [f32; 4]) -> [u8; 4] {
    // As in flam3, a value is scaled by 256 and cut down. No colour can outshine its opacity.
    let [red, green, blue, opacity] =
        [red, green, blue, opacity].map(|value| (value * 256.0) as u8);
    let opacity = opacity.max(red).max(green).max(blue);
    let scale = 255.0 / f32::from(opacity.max(1));
    let [red, green, blue] = [red, green, blue].map(|value| (f32::from(value) * scale + 0.5) as u8);
    [red, green, blue, opacity]
}
