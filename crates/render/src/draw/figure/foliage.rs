//! Makes a measure look like a conifer: solid, dark between its sprays and light on their tops.
//!
//! The logarithm of the density is read as height: what is denser than its surroundings stands
//! out and catches the light. The weights below were chosen by eye.

use std::sync::atomic::{AtomicU64, Ordering};

use super::bands::Bands;
use super::colorist::Colors;
use super::tone::Curve;
use crate::draw::shading::{smoothstep, tint};
use crate::raster::{CoarseField, byte};

/// The size of a twig, as a share of the root of the figure's area.
const TWIG: f32 = 0.012;

/// The blurred opacity is stored with about this many cells across the figure, at least.
const LEAST_CELLS: f64 = 700.0;

const BARK: [f32; 3] = [0.27, 0.18, 0.1];

pub(super) struct Foliage {
    amount: f32,
    /// The opacity, blurred to the size of a twig and of a bough.
    twigs: CoarseField,
    boughs: CoarseField,
    /// A twig's size in pixels.
    reach: f32,
}

impl Foliage {
    pub(super) fn new(bands: &Bands, curve: &Curve, amount: f32) -> Self {
        let side = ((bands.area().len() as f64).sqrt() / LEAST_CELLS).max(1.0) as usize;
        let mut opacity = CoarseField::new(bands.area(), side);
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
        let reach = TWIG * (covered.into_inner() as f32 / 255.0).sqrt();
        let (twigs, boughs) =
            rayon::join(|| opacity.blurred(reach), || opacity.blurred(5.0 * reach));
        Self { amount, twigs, boughs, reach }
    }

    /// Lights a row whose y is given. `coverage` comes in as the opacity.
    pub(super) fn light(&self, y: usize, colors: &mut Colors, coverage: &mut [f32]) {
        let (area, width) = (self.twigs.area(), coverage.len());
        // Slopes face the upper left. Measured over whole pixels, then scaled to a twig.
        let step = self.reach as usize + 1;
        let (above, below) =
            (y.saturating_sub(step).max(area.top), (y + step).min(area.rows().end - 1));
        let blend = |y: usize, shift: isize| -> Vec<f32> {
            let mut row: Vec<_> = self
                .twigs
                .row(y)
                .iter()
                .zip(&*self.boughs.row(y))
                .map(|(twig, bough)| 0.9 * twig + 4.4 * bough)
                .collect();
            let shift = shift.clamp(1 - width as isize, width as isize - 1);
            let (from, to) = (shift.max(0) as usize, (-shift).max(0) as usize);
            row.copy_within(from..width - to, to);
            row
        };
        let (lower, upper) = (blend(below, step as isize / 2), blend(above, -(step as isize / 2)));
        let (twigs, boughs) = (self.twigs.row(y), self.boughs.row(y));
        let (twigs, boughs) = (&twigs[..width], &boughs[..width]);
        let (lower, upper, per_step, amount) =
            (&lower[..width], &upper[..width], self.reach / step as f32, self.amount);
        let [reds, greens, blues, _] = colors.each_mut().map(|plane| &mut plane[..width]);
        simd::vectorized!(for x in 0..width {
            let (opacity, twig, bough) = (coverage[x], twigs[x], boughs[x]);
            let relief = 2.9 * (opacity - twig).min(0.14) + 1.2 * (twig - bough).min(0.12);
            let light = 0.47 + relief + (lower[x] - upper[x]) * per_step - 0.18 * bough;
            let own = [reds[x], greens[x], blues[x]];
            let shadow = [own[0] * 0.1, own[1] * 0.24, own[2] * 0.36];
            let sunlit = [0.42 + 0.58 * own[0], 0.62 + 0.38 * own[1], 0.3 + 0.7 * own[2]];
            let needles = tint(
                tint(shadow, own, (light / 0.62).clamp(0.0, 1.0)),
                sunlit,
                smoothstep(0.55, 1.5, light),
            );
            let wood = smoothstep(0.3, 0.6, opacity - bough) * smoothstep(1.0, 1.2, opacity);
            [reds[x], greens[x], blues[x]] = tint(own, tint(needles, BARK, wood), amount);
            // Gaps with foliage all round are its dark inside, not the sky.
            let solid = (opacity / 0.26).min(1.0).max(smoothstep(0.3, 0.44, bough.min(3.0 * twig)));
            coverage[x] = opacity.min(1.0) + (solid - opacity.min(1.0)) * amount;
        });
    }
}
