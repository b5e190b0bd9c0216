//! The spatial filter, which makes pixels of cells.

use std::f64::consts::PI;

use super::light::Light;
use crate::look::{Filter, Smoothing};

/// The widest filter, in pixels.
const MOST_RADIUS: f64 = 20.0;

/// The weights of the cells that make one pixel, along either axis.
pub(super) struct Taps {
    weights: Vec<f32>,
    supersample: usize,
}

impl Taps {
    pub(super) fn new(smoothing: &Smoothing, supersample: usize) -> Self {
        let radius = smoothing.filter_radius.clamp(0.0, MOST_RADIUS) * supersample as f64;
        let least = (2.0 * support(smoothing.filter) * radius) as usize + 1;
        // The taps are centred on the pixel, so they stick out equally far on both sides.
        let count = supersample + least.saturating_sub(supersample).next_multiple_of(2);
        let weight = |tap: usize| {
            let distance = (tap as f64 - (count - 1) as f64 / 2.0).abs();
            height(smoothing.filter, distance / radius)
        };
        let total: f64 = (0..count).map(weight).sum();
        // A filter so narrow that it falls between the cells gives way to their mean.
        let share = |tap| if total > 1e-12 { weight(tap) / total } else { 1.0 / count as f64 };
        Self { weights: (0..count).map(|tap| share(tap) as f32).collect(), supersample }
    }

    pub(super) fn count(&self) -> usize {
        self.weights.len()
    }

    /// How many cells the filter reaches past a pixel's own.
    pub(super) fn overhang(&self) -> usize {
        (self.weights.len() - self.supersample) / 2
    }

    /// Makes a row of pixels, given the row of cells under each tap. `columns` is working space.
    pub(super) fn gather<'a>(
        &self,
        row: impl Fn(usize) -> &'a [Light],
        columns: &mut Vec<Light>,
        pixels: &mut Vec<Light>,
    ) {
        let (length, taps) = (row(0).len(), self.weights.len());
        self.add_up(length, row, columns);
        // It is quicker to filter at every cell, in long loops, and then to keep one in so many.
        self.add_up(length + 1 - taps, |tap| &columns[tap..], pixels);
        if self.supersample > 1 {
            let count = pixels.len().div_ceil(self.supersample);
            (0..count).for_each(|index| pixels[index] = pixels[index * self.supersample]);
            pixels.truncate(count);
        }
    }

    fn add_up<'a>(
        &self,
        length: usize,
        under: impl Fn(usize) -> &'a [Light],
        sums: &mut Vec<Light>,
    ) {
        sums.clear();
        sums.resize(length, [0.0; 4]);
        for (tap, &weight) in self.weights.iter().enumerate() {
            let (sums, lights) = (sums.as_flattened_mut(), under(tap).as_flattened());
            simd::vectorized!(
                sums.iter_mut().zip(lights).for_each(|(sum, light)| *sum += weight * light)
            );
        }
    }
}

/// How far from its middle a filter is taken, in radii.
fn support(filter: Filter) -> f64 {
    match filter {
        Filter::Box => 0.5,
        Filter::Hermite | Filter::Triangle | Filter::Blackman | Filter::Hann | Filter::Hamming => {
            1.0
        }
        Filter::Gaussian | Filter::Quadratic => 1.5,
        Filter::BSpline | Filter::Mitchell | Filter::CatmullRom | Filter::Lanczos2 => 2.0,
        Filter::Lanczos3 => 3.0,
    }
}

/// A filter's height at a distance from its middle, in radii.
fn height(filter: Filter, distance: f64) -> f64 {
    let sinc = |x: f64| if x == 0.0 { 1.0 } else { libm::sin(PI * x) / (PI * x) };
    let wave = |harmonic: f64| libm::cos(harmonic * PI * distance);
    let left_of = |edge: f64| (edge - distance).max(0.0);
    match filter {
        Filter::Gaussian => libm::exp(-2.0 * distance * distance),
        Filter::Blackman => sinc(distance) * (0.42 + 0.5 * wave(1.0) + 0.08 * wave(2.0)),
        Filter::Hann => sinc(distance) * (0.5 + 0.5 * wave(1.0)),
        Filter::Hamming => sinc(distance) * (0.54 + 0.46 * wave(1.0)),
        _ if distance > support(filter) => 0.0,
        Filter::Box => 1.0,
        Filter::Triangle => left_of(1.0),
        Filter::Quadratic => 0.5 * left_of(1.5) * left_of(1.5) - 1.5 * left_of(0.5) * left_of(0.5),
        Filter::Hermite => cubic(distance, 0.0, 0.0),
        Filter::BSpline => cubic(distance, 1.0, 0.0),
        Filter::Mitchell => cubic(distance, 1.0 / 3.0, 1.0 / 3.0),
        Filter::CatmullRom => cubic(distance, 0.0, 0.5),
        // flam3 applies Lanczos's window twice.
        Filter::Lanczos2 | Filter::Lanczos3 => {
            let window = sinc(distance / support(filter));
            sinc(distance) * window * window
        }
    }
}

/// Mitchell and Netravali's family of cubics, up to a factor.
fn cubic(distance: f64, b: f64, c: f64) -> f64 {
    let terms = if distance < 1.0 {
        [12.0 - 9.0 * b - 6.0 * c, -18.0 + 12.0 * b + 6.0 * c, 0.0, 6.0 - 2.0 * b]
    } else {
        [-b - 6.0 * c, 6.0 * b + 30.0 * c, -12.0 * b - 48.0 * c, 8.0 * b + 24.0 * c]
    };
    terms.into_iter().fold(0.0, |sum, term| sum * distance + term)
}
