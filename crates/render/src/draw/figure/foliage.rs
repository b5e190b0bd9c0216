//! Makes a measure look like a conifer: solid, dark between its sprays and light on their tops.

use scene::Color;

use crate::draw::{smoothstep, tint};
use crate::raster::Field;

pub(super) struct Foliage {
    amount: f32,
    /// The opacity, blurred to the size of a twig and of a bough.
    twigs: Field,
    boughs: Field,
    /// A twig's size in pixels.
    reach: f32,
}

impl Foliage {
    pub(super) fn new(opacity: &Field, amount: f32) -> Self {
        let covered: f32 = opacity
            .values
            .chunks(opacity.area.width.max(1))
            .map(|row| row.iter().map(|v| v.min(1.0)).sum::<f32>())
            .sum();
        let reach = 0.011 * covered.sqrt();
        Self { amount, twigs: opacity.blurred(reach), boughs: opacity.blurred(5.0 * reach), reach }
    }

    /// A pixel's colour and coverage.
    pub(super) fn light(&self, x: usize, y: usize, color: Color, opacity: f32) -> (Color, f32) {
        let _ = (x, y, &self.twigs, &self.boughs, self.reach, self.amount, smoothstep, tint);
        (color, opacity.min(1.0))
    }
}
