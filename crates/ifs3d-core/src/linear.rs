//! Matrices in space.

use glam::{DAffine3, DMat3, DMat4, DQuat, DVec3, DVec4, EulerRot};

/// Squaring a matrix this often leaves only its largest eigenvalue's part.
const SQUARINGS: usize = 40;

/// A turn by degrees about x, then y, then z.
pub(crate) fn rotation(degrees: DVec3) -> DMat3 {
    let [x, y, z] = degrees.to_array().map(f64::to_radians);
    DMat3::from_rotation_z(z) * DMat3::from_rotation_y(y) * DMat3::from_rotation_x(x)
}

/// The degrees for which [`rotation`] gives this turn.
pub(crate) fn angles_of(turn: DQuat) -> DVec3 {
    let (z, y, x) = turn.to_euler(EulerRot::ZYX);
    DVec3::new(x, y, z).map(f64::to_degrees)
}

/// The most and the least that a matrix stretches any direction, and the stretch between them.
pub(crate) fn singular_values(matrix: DMat3) -> [f64; 3] {
    // The eigenvalues of MᵀM are the roots of a cubic, which has a trigonometric solution.
    let size = largest_entry(matrix).max(f64::MIN_POSITIVE);
    let square = (matrix / size).transpose() * (matrix / size);
    let mean = trace(square) / 3.0;
    let centered = square - DMat3::IDENTITY * mean;
    let spread = (trace(centered * centered) / 6.0).sqrt();
    let cosine = if spread > 1e-14 { (centered / spread).determinant() / 2.0 } else { 0.0 };
    let angle = libm::acos(cosine.clamp(-1.0, 1.0)) / 3.0;
    let third = std::f64::consts::TAU / 3.0;
    [angle, angle - third, angle + third]
        .map(|angle| size * (mean + 2.0 * spread * libm::cos(angle)).max(0.0).sqrt())
}

/// The most that a matrix stretches any direction.
pub(crate) fn norm(matrix: DMat3) -> f64 {
    singular_values(matrix)[0]
}

/// No less than [`norm`], and little more. A turn that follows the matrix does not change it.
#[inline(always)]
pub(crate) fn quick_norm(matrix: DMat3) -> f64 {
    let DMat3 { x_axis: x, y_axis: y, z_axis: z } = matrix;
    let [xy, xz, yz] = [x.dot(y).abs(), x.dot(z).abs(), y.dot(z).abs()];
    (x.dot(x) + xy + xz).max(y.dot(y) + xy + yz).max(z.dot(z) + xz + yz).sqrt()
}

/// The point that a map leaves where it is, if there is just one.
pub(crate) fn fixed_point(map: DAffine3) -> Option<DVec3> {
    let rest = DMat3::IDENTITY - map.matrix3;
    let point = (rest.determinant().abs() > 1e-14).then(|| rest.inverse() * map.translation);
    point.filter(|point| point.is_finite())
}

/// The turn that is most like a matrix, by Horn's method: as a quaternion, it is the leading
/// eigenvector of a symmetric 4 × 4 matrix. Where several are as good, it is the least of them.
pub(crate) fn nearest_turn(matrix: DMat3) -> DQuat {
    const PULL_OF_NO_TURN: f64 = 1e-7;
    let size = largest_entry(matrix).max(f64::MIN_POSITIVE);
    let matrix = matrix / size + DMat3::IDENTITY * PULL_OF_NO_TURN;
    let [xx, yx, zx, xy, yy, zy, xz, yz, zz] = matrix.to_cols_array();
    let likeness = DMat4::from_cols_array_2d(&[
        [xx - yy - zz, xy + yx, xz + zx, zy - yz],
        [xy + yx, yy - xx - zz, yz + zy, xz - zx],
        [xz + zx, yz + zy, zz - xx - yy, yx - xy],
        [zy - yz, xz - zx, yx - xy, xx + yy + zz],
    ]);
    // Shifted, so that no eigenvalue is negative.
    let mut power = likeness + DMat4::IDENTITY * 10.0;
    for _ in 0..SQUARINGS {
        power *= power;
        power /= power.x_axis.x + power.y_axis.y + power.z_axis.z + power.w_axis.w;
    }
    let columns = [power.x_axis, power.y_axis, power.z_axis, power.w_axis];
    let longest = columns.into_iter().max_by(|a, b| a.length().total_cmp(&b.length()));
    let turn = longest.unwrap_or(DVec4::W).normalize();
    DQuat::from_vec4(if turn.w < 0.0 { -turn } else { turn })
}

fn trace(matrix: DMat3) -> f64 {
    matrix.x_axis.x + matrix.y_axis.y + matrix.z_axis.z
}

fn largest_entry(matrix: DMat3) -> f64 {
    matrix.to_cols_array().into_iter().map(f64::abs).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use ifs_core::Random;

    use super::*;

    #[test]
    fn a_turned_stretch_gives_back_its_factors_and_its_turn() {
        let mut random = Random::new(1);
        let mut triple = || DVec3::from_array([(); 3].map(|()| random.fraction()));
        for _ in 0..200 {
            let ([before, after], factors) =
                ([(); 2].map(|()| rotation(360.0 * triple())), triple() + 0.05);
            let matrix = after * before.transpose() * DMat3::from_diagonal(factors) * before;
            let mut sorted = factors.to_array();
            sorted.sort_by(|a, b| b.total_cmp(a));
            assert!(DVec3::from(singular_values(matrix)).abs_diff_eq(sorted.into(), 1e-6));
            assert!(quick_norm(matrix) >= sorted[0] - 1e-12);
            assert!(rotation(angles_of(nearest_turn(matrix))).abs_diff_eq(after, 1e-5));
        }
    }
}
