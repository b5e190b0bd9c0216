//! Makes a measure look like a conifer: solid, dark between its sprays and light on their tops.
//!
//! The logarithm of the density is read as height: what is denser than its surroundings stands
//! out and catches the light. The weights below were chosen by eye.

use super::colorist::Colors;
use super::contour::coverage_above;
use super::silhouette::{Silhouette, solidity};
use crate::draw::shading::{smoothstep, tint};
use crate::raster::CoarseField;

/// The size of a twig, as a share of the root of the figure's area.
const TWIG: f32 = 0.012;

/// A gap is the tree's dark inside, and not the sky, if over this share of what lies within so many
/// twigs is foliage. Outside a straight edge the share is under a half, so the dark never spills out.
const ENCLOSED: f32 = 0.6;
const SURROUNDINGS: f32 = 1.6;

pub(super) const BARK: [f32; 3] = [0.27, 0.18, 0.1];

pub(super) struct Foliage {
    amount: f32,
    /// The opacity, blurred to the size of a twig and of a bough.
    twigs: CoarseField,
    boughs: CoarseField,
    /// The share of foliage around each pixel.
    surroundings: CoarseField,
    /// A twig's size in pixels.
    reach: f32,
}

impl Foliage {
    pub(super) fn new(Silhouette { opacity, side }: &Silhouette, amount: f32) -> Self {
        let reach = TWIG * side;
        let ((twigs, boughs), surroundings) = rayon::join(
            || rayon::join(|| opacity.blurred(reach), || opacity.blurred(5.0 * reach)),
            || opacity.mapped(solidity).blurred(SURROUNDINGS * reach),
        );
        Self { amount, twigs, boughs, surroundings, reach }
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
        let rows = [y.saturating_sub(1).max(area.top), y, (y + 1).min(area.rows().end - 1)];
        let rows = rows.map(|y| self.surroundings.row(y));
        let enclosed = &coverage_above(ENCLOSED, rows.each_ref().map(|row| &**row))[..width];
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
            let solid = solidity(opacity).max(enclosed[x]);
            coverage[x] = opacity.min(1.0) + (solid - opacity.min(1.0)) * amount;
        });
    }
}
