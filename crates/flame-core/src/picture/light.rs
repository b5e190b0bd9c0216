//! What the filters work on.

/// Red, green and blue light, and the light of all samples whatever their colour.
pub(super) type Light = [f32; 4];

/// Adds `weight` times `light` to `sum`.
#[inline(always)]
pub(super) fn add_weighted(sum: &mut Light, light: Light, weight: f32) {
    *sum = [0, 1, 2, 3].map(|channel| sum[channel] + weight * light[channel]);
}
