//! When each hit falls.
//!
//! A slice's *flux* is how much louder its bands have just become. A hit is a peak of the flux that
//! stands out from its surroundings. A drum raises many bands at once and a note only a few, so the
//! notes of a tune count for little beside drums, and in full where there are none.

use super::grid::{BANDS, SLICES_A_SECOND, Slice};

/// Loudness is the logarithm of power, down to about this share of the greatest.
const FLOOR: f32 = 1e-5;

/// Times here are in slices. The flux compares with so many before.
const LAG: usize = 2;

/// A peak is the highest for so long on either side.
const APART: usize = 5;

/// It exceeds the mean for so long on either side, by a share of the highest peak for far longer.
const NEAR: usize = 15;
const FAR: usize = 150;
const SHARE_OF_HIGHEST: f32 = 0.14;

/// Less flux than this is the wavering of a steady sound.
const LEAST_FLUX: f32 = 8.0;

/// In seconds, in order.
pub(super) fn onsets(slices: &[Slice]) -> Vec<f64> {
    let flux = flux_of(slices);
    let around = |index: usize, reach: usize| {
        &flux[index.saturating_sub(reach)..(index + reach + 1).min(flux.len())]
    };
    let highest = |values: &[f32]| values.iter().copied().fold(0.0, f32::max);
    let is_onset = |&index: &usize| {
        let is_peak = flux[index] == highest(around(index, APART))
            && flux[index] > highest(&flux[index.saturating_sub(APART)..index]);
        let near = around(index, NEAR);
        let excess = flux[index] - near.iter().sum::<f32>() / near.len() as f32;
        is_peak && excess > LEAST_FLUX.max(SHARE_OF_HIGHEST * highest(around(index, FAR)))
    };
    (0..flux.len()).filter(is_onset).map(|index| index as f64 / SLICES_A_SECOND).collect()
}

fn flux_of(slices: &[Slice]) -> Vec<f32> {
    let floor =
        FLOOR * slices.as_flattened().iter().copied().fold(f32::MIN_POSITIVE / FLOOR, f32::max);
    let mut earlier = [[0.0; BANDS]; LAG];
    let flux = |(index, slice): (usize, &Slice)| {
        let now = slice.map(|power| libm::logf(1.0 + power / floor));
        let before = std::mem::replace(&mut earlier[index % LAG], now);
        // Against the loudest neighbour, so that a note that only glides adds nothing.
        let rise = |band: usize| {
            let neighbors = &before[band.saturating_sub(1)..(band + 2).min(BANDS)];
            (now[band] - neighbors.iter().copied().fold(0.0, f32::max)).max(0.0)
        };
        (0..BANDS).map(rise).sum()
    };
    slices.iter().enumerate().map(flux).collect()
}
