//! The linear algebra that `kurbo` lacks, or does with the platform's own sines.

use kurbo::{Affine, Point, Rect, Vec2};

/// A counter-clockwise turn (with y up) that has the same bits on every platform.
pub fn rotation(degrees: f64) -> Affine {
    let (sin, cos) = libm::sincos((degrees % 360.0).to_radians());
    Affine::new([cos, sin, -sin, cos, 0.0, 0.0])
}

/// The most and the least that a transform stretches any direction.
pub(crate) fn singular_values(transform: Affine) -> (f64, f64) {
    let [a, c, b, d, ..] = transform.as_coeffs();
    let turning = Vec2::new(a + d, c - b).length() / 2.0;
    let mirroring = Vec2::new(a - d, c + b).length() / 2.0;
    (turning + mirroring, (turning - mirroring).abs())
}

pub(crate) fn norm(transform: Affine) -> f64 {
    singular_values(transform).0
}

pub(crate) fn fixed_point(transform: Affine) -> Option<Point> {
    let [a, c, b, d, e, f] = transform.as_coeffs();
    let determinant = (1.0 - a) * (1.0 - d) - b * c;
    let point = Vec2::new((1.0 - d) * e + b * f, c * e + (1.0 - a) * f) / determinant;
    (determinant.abs() > 1e-12).then_some(point.to_point())
}

/// Blends coefficient by coefficient. Equal ends give that very value.
pub(crate) fn blend(from: Affine, to: Affine, progress: f64) -> Affine {
    let (from, to) = (from.as_coeffs(), to.as_coeffs());
    Affine::new(std::array::from_fn(|i| from[i] + (to[i] - from[i]) * progress))
}

pub(crate) fn enclose(points: &[Point]) -> Rect {
    let first = points.first().copied().unwrap_or_default();
    points.iter().fold(Rect::from_points(first, first), |rect, &point| rect.union_pt(point))
}

pub(crate) fn longer_side(rect: Rect) -> f64 {
    rect.width().max(rect.height())
}

/// The largest size of an eigenvalue: what lengths are multiplied by at each step in the long run,
/// if the map is applied again and again.
pub(crate) fn spectral_radius(map: Affine) -> f64 {
    let [a, _, _, d, ..] = map.as_coeffs();
    let (mean, product) = ((a + d) / 2.0, map.determinant());
    let discriminant = mean * mean - product;
    if discriminant < 0.0 { product.sqrt() } else { mean.abs() + discriminant.sqrt() }
}
