//! A sharp edge from a smooth field.

/// How much of each pixel of the middle row lies where a field is above `level`. The field's excess
/// over its slope is the distance to the edge, so the edge is a pixel wide however gentle the slope.
pub(super) fn coverage_above(level: f32, [above, row, below]: [&[f32]; 3]) -> Vec<f32> {
    let width = row.len();
    let mut coverage = vec![0.0; width];
    if width < 3 {
        return coverage;
    }
    let inner = 1..width - 1;
    let (left, middle, right) = (&row[..width - 2], &row[inner.clone()], &row[2..]);
    let (above, below, covered) =
        (&above[inner.clone()], &below[inner.clone()], &mut coverage[inner]);
    simd::vectorized!(for x in 0..width - 2 {
        let (across, down) = (right[x] - left[x], below[x] - above[x]);
        let slope = 0.5 * (across * across + down * down + 1e-12).sqrt();
        covered[x] = (0.5 + (middle[x] - level) / slope).clamp(0.0, 1.0);
    });
    (coverage[0], coverage[width - 1]) = (coverage[1], coverage[width - 2]);
    coverage
}
