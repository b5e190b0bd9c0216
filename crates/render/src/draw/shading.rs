//! What hand-made shading is built from.

pub(super) const WHITE: [f32; 3] = [1.0; 3];

/// From 0 at `from` to 1 at `to`, with no kink at either.
#[inline(always)]
pub(super) fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A plain blend of sRGB values, for shading one colour.
#[inline(always)]
pub(super) fn tint(from: [f32; 3], to: [f32; 3], share: f32) -> [f32; 3] {
    [
        from[0] + (to[0] - from[0]) * share,
        from[1] + (to[1] - from[1]) * share,
        from[2] + (to[2] - from[2]) * share,
    ]
}
