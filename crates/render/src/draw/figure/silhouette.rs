//! A figure's opacity as a whole, for the effects that look at a pixel's surroundings.

use std::sync::atomic::{AtomicU64, Ordering};

use super::bands::Bands;
use super::tone::Curve;
use crate::raster::{CoarseField, byte};

/// The opacity is stored with about this many cells across the figure, at least.
const LEAST_CELLS: f64 = 700.0;

/// From this opacity up, a pixel is wholly part of the figure's shape.
const SOLID: f32 = 0.26;

pub(super) struct Silhouette {
    /// It is over 1 where the figure is denser than opaque.
    pub opacity: CoarseField,
    /// The root of the area that it covers, in pixels.
    pub side: f32,
}

impl Silhouette {
    pub(super) fn new(bands: &Bands, curve: &Curve) -> Self {
        let cell = ((bands.area().len() as f64).sqrt() / LEAST_CELLS).max(1.0) as usize;
        let mut opacity = CoarseField::new(bands.area(), cell);
        // In whole levels, so that the sum is the same in any order.
        let covered = AtomicU64::new(0);
        for band in bands.iter() {
            opacity.add_band(band.area, |y, row| {
                curve.apply(&band, y, row);
                let levels = simd::vectorized!(
                    row.iter().map(|value| u32::from(byte(value.min(1.0)))).sum::<u32>()
                );
                covered.fetch_add(levels.into(), Ordering::Relaxed);
            });
        }
        Self { opacity, side: (covered.into_inner() as f32 / 255.0).sqrt() }
    }
}

/// How much a pixel of this opacity is part of the figure's shape.
#[inline(always)]
pub(super) fn solidity(opacity: f32) -> f32 {
    (opacity / SOLID).min(1.0)
}
