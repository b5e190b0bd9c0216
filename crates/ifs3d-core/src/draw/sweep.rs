//! Drawing from the front to the back.
//!
//! The depth is cut into thin *slabs*. A piece or a ball waits in the slab where it begins. When
//! that slab's turn comes, it is dropped if all of its pixels are covered by then. Otherwise it is
//! split, or turned into beads, which wait in their own slabs. A bead takes whichever samples of
//! its pixels are still free, so the first to come is the one that is seen.
//!
//! Bands of rows are swept apart, in parallel. Their height is fixed, so threads change nothing.

use std::cell::Cell;

use kurbo::Rect;
use rayon::prelude::*;

use super::band::{Band, Buffers, Scenery};
use super::bead::Bead;
use super::coverage::MARGIN;
use super::view::View;

const BAND_ROWS: usize = 96;

thread_local! {
    /// Each thread keeps its own, since fresh memory costs as much as the drawing.
    static BUFFERS: Cell<Buffers> = Cell::default();
}

/// Sums up `values` of what is seen, over each pixel's samples. `finish` gets each sum, as a share
/// of the whole pixel, with the share that is covered.
pub(super) fn sweep<const N: usize, P: Copy + Default + Send>(
    view: &View,
    scenery: Scenery<'_>,
    values: impl Fn(Bead) -> [f32; N] + Sync,
    finish: impl Fn([f32; N], f32) -> P + Sync,
) -> Vec<P> {
    let [width, height] = view.size;
    // For each band, the index and the centre in view space of the balls that may touch it.
    let mut balls_in_bands = vec![Vec::new(); height.div_ceil(BAND_ROWS)];
    for (index, ball) in scenery.balls.iter().enumerate() {
        let center = view.from_world.transform_point3(ball.center);
        let enlargement = view.enlargement(center.z);
        let (y, reach) = (
            view.center.y + center.y * enlargement,
            ball.radius * view.scale * enlargement + MARGIN as f64,
        );
        let bands = balls_in_bands.iter_mut().take((y + reach) as usize / BAND_ROWS + 1);
        bands.skip((y - reach) as usize / BAND_ROWS).for_each(|band| band.push((index, center)));
    }
    let mut pixels = vec![P::default(); width * height];
    let bands = pixels.par_chunks_mut((BAND_ROWS * width).max(1)).enumerate();
    bands.for_each(|(index, pixels)| {
        let (top, rows) = (index * BAND_ROWS, pixels.len() / width);
        let area = Rect::new(0.0, top as f64, width as f64, (top + rows) as f64);
        let mut buffers = BUFFERS.take();
        let mut band = Band::new::<N>(view, area, &mut buffers);
        simd::vectorized!(band.sweep(scenery, &balls_in_bands[index], &values));
        for (row, pixels) in pixels.chunks_mut(width).enumerate() {
            for (pixel, (sums, covered)) in pixels.iter_mut().zip(buffers.coverage.row(row)) {
                if covered > 0.0 {
                    *pixel = finish(sums, covered);
                }
            }
        }
        BUFFERS.set(buffers);
    });
    pixels
}
