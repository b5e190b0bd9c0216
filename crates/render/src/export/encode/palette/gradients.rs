//! Which colours belong to gradients. Only those are dithered, since dither costs bytes.
//!
//! It is decided by colour and not by a pixel's surroundings, so that a still pixel keeps its entry
//! when something passes beside it.

use super::histogram::Sample;

/// Colour space is cut into cubic *cells* by this many high bits of each channel.
const CELL_BITS: u32 = 4;
const CELLS: usize = 1 << (3 * CELL_BITS);

/// For each cell, whether it mostly holds gradients.
pub(crate) struct Gradients(Vec<bool>);

/// Shares of the clip's pixels, within one cell.
#[derive(Clone, Copy, Default)]
struct Tally {
    smooth_less_texture: f32,
    commonest_smooth: f32,
}

impl Gradients {
    pub(crate) fn new(samples: &[Sample]) -> Self {
        let mut tallies = vec![Tally::default(); CELLS];
        for sample in samples {
            let tally = &mut tallies[cell_of(sample.color.map(|level| level as u8))];
            if sample.is_smooth {
                tally.smooth_less_texture += sample.share;
                tally.commonest_smooth = tally.commonest_smooth.max(sample.share);
            } else {
                tally.smooth_less_texture -= sample.share;
            }
        }
        // One flat colour is smooth but makes no gradient: the others must outweigh the texture.
        let is_gradient = |tally: Tally| tally.smooth_less_texture > tally.commonest_smooth;
        Self(tallies.into_iter().map(is_gradient).collect())
    }

    #[inline]
    pub(super) fn contains(&self, color: [u8; 3]) -> bool {
        self.0[cell_of(color)]
    }
}

#[inline]
fn cell_of(color: [u8; 3]) -> usize {
    let [red, green, blue] = color.map(|level| usize::from(level >> (u8::BITS - CELL_BITS)));
    red << (2 * CELL_BITS) | green << CELL_BITS | blue
}
