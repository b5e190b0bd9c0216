//! Thickening: each pixel's mass is spread evenly over a disc, as if drawn with a round pen.

use kurbo::Vec2;
use rayon::prelude::*;

use super::grid::Pixels;
use super::window::Window;

pub(super) struct Pen {
    /// How many pixels it reaches to each side.
    reach: usize,
    /// Each pixel's share, row by row, in a square around the centre.
    shares: Vec<f32>,
}

impl Pen {
    /// A pen that adds `radius` pixels to each side of a line.
    pub(super) fn new(radius: f64) -> Self {
        let reach = radius.ceil() as i32;
        let offsets = (-reach..=reach)
            .flat_map(|y| (-reach..=reach).map(move |x| Vec2::new(x.into(), y.into())));
        // The rim is soft, so that a line thickens smoothly with the radius.
        let covers: Vec<_> =
            offsets.map(|offset| (radius + 1.0 - offset.length()).clamp(0.0, 1.0)).collect();
        let total: f64 = covers.iter().sum();
        Self {
            reach: reach as usize,
            shares: covers.iter().map(|cover| (cover / total) as f32).collect(),
        }
    }

    pub(super) fn reach(&self) -> i32 {
        self.reach as i32
    }

    /// A window of the thickened picture. `thin` must be that window, grown by the pen's reach.
    pub(super) fn thicken(&self, thin: &Pixels, window: Window) -> Pixels {
        let mut thick = Pixels::empty(window, !thin.tags.is_empty());
        if !thick.mass.is_empty() {
            let lit = lit_columns(thin);
            self.spread::<1>(
                thin.mass.as_chunks().0,
                &lit,
                thick.mass.as_chunks_mut().0,
                window.width(),
            );
            self.spread(&thin.tags, &lit, &mut thick.tags, window.width());
        }
        thick
    }

    /// Goes through the lit pixels only, of which a thin figure has few.
    fn spread<const N: usize>(
        &self,
        thin: &[[f32; N]],
        lit: &[Vec<u32>],
        thick: &mut [[f32; N]],
        width: usize,
    ) {
        let span = 2 * self.reach;
        thick.par_chunks_mut(width).enumerate().for_each(|(row, pixels)| {
            for (source_row, shares) in (row..).zip(self.shares.chunks(span + 1)) {
                for source in lit[source_row].iter().map(|&column| column as usize) {
                    let value = thin[source_row * (width + span) + source];
                    // Column c of the thin window is column c − reach of the thick one.
                    let columns = source.saturating_sub(span)..(source + 1).min(width);
                    let shares = &shares[span.saturating_sub(source)..];
                    for (pixel, share) in pixels[columns].iter_mut().zip(shares) {
                        (0..N).for_each(|i| pixel[i] += share * value[i]);
                    }
                }
            }
        });
    }
}

/// For each row, the columns that have mass.
fn lit_columns(pixels: &Pixels) -> Vec<Vec<u32>> {
    let of_row = |row: &[f32]| {
        (0..).zip(row).filter(|(_, mass)| **mass > 0.0).map(|(column, _)| column).collect()
    };
    pixels.mass.par_chunks(pixels.window.width()).map(of_row).collect()
}
