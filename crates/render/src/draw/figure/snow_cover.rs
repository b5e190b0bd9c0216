//! Snow on a figure's upper sides.
//!
//! The figure's *bulk* is its blurred shape and opacity. Snow lies where there is much more of it
//! just below a pixel than above: on the top of the outline, and of each bough within it. The more
//! snow there is, the less of a ledge it needs, and the further it looks. Chosen by eye.

use super::colorist::Colors;
use super::contour::coverage_above;
use super::silhouette::{Silhouette, solidity};
use crate::draw::shading::{WHITE, tint};
use crate::raster::CoarseField;

/// The depth of a little snow and of the most, as shares of the root of the area that the figure
/// covers. A lacy figure counts as covering this share of its box at least.
const DEPTHS: (f32, f32) = (0.008, 0.0135);
const LEAST_COVER: f32 = 0.32;

/// The rise in bulk that a little snow needs to lie on, and that the most does.
const LEDGES: (f32, f32) = (0.75, 0.13);

/// Snow needs this much bulk beneath it.
const SUPPORT: f32 = 0.34;

/// The first snow fades in up to this amount.
const DUSTING: f32 = 0.12;

const IN_SHADE: [f32; 3] = [0.6, 0.71, 0.9];

pub(super) struct SnowCover {
    bulk: CoarseField,
    /// In pixels.
    depth: f32,
    ledge: f32,
    opacity: f32,
}

impl SnowCover {
    pub(super) fn new(Silhouette { opacity, side }: &Silhouette, amount: f32) -> Self {
        let side = side.max((LEAST_COVER * opacity.area().len() as f32).sqrt());
        let bulk = opacity.mapped(|opacity| 0.7 * solidity(opacity) + 0.9 * opacity.min(1.0));
        let lack = 1.0 - amount;
        Self {
            bulk: bulk.blurred(0.55 * DEPTHS.1 * side),
            depth: side * (DEPTHS.0 + (DEPTHS.1 - DEPTHS.0) * amount),
            ledge: LEDGES.1 + (LEDGES.0 - LEDGES.1) * lack * lack * lack.sqrt(),
            opacity: (amount / DUSTING).min(1.0),
        }
    }

    /// Lays snow on a row whose y is given.
    pub(super) fn lay(&self, y: usize, colors: &mut Colors, coverage: &mut [f32]) {
        let rows = [-1.0, 0.0, 1.0].map(|step| self.lodging(y as f32 + step));
        let snow = coverage_above(0.0, rows.each_ref().map(Vec::as_slice));
        let [reds, greens, blues, alphas] = colors;
        for (x, snow) in snow.into_iter().enumerate().filter(|(_, snow)| *snow > 0.0) {
            // Its top faces the sky and is white; where it thins out downwards, it is in shade.
            let light = 0.78 + 0.85 * (rows[2][x] - rows[0][x]) * self.depth;
            let (snow, beneath) = (snow * self.opacity, coverage[x].min(1.0) * alphas[x]);
            let both = snow + beneath * (1.0 - snow);
            let color = tint(IN_SHADE, WHITE, light.clamp(0.0, 1.0));
            [reds[x], greens[x], blues[x]] =
                tint([reds[x], greens[x], blues[x]], color, snow / both);
            (coverage[x], alphas[x]) = (both, 1.0);
        }
    }

    /// For each pixel at a height, a number that is above 0 where snow lies.
    fn lodging(&self, y: f32) -> Vec<f32> {
        let [below, above, far_above] =
            [0.7, -0.7, -1.8].map(|depths| self.bulk.row_near(y + depths * self.depth));
        let mut lodging = below;
        simd::vectorized!(for ((bulk, above), far_above) in
            lodging.iter_mut().zip(above).zip(far_above)
        {
            *bulk = (*bulk - 0.5 * (above + far_above) - self.ledge).min(*bulk - SUPPORT);
        });
        lodging
    }
}
