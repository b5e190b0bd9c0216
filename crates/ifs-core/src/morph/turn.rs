use kurbo::{Affine, Vec2};

use crate::linear::{blend, rotation};
use crate::map::Map;

/// Below this likeness (0 to 1) of two maps, no rotation carries one towards the other.
const LEAST_LIKENESS: f64 = 0.15;

/// The rotation that a map goes through on its way to another.
///
/// With R(θ) taken out, what is left is blended by coefficients:
/// A(t) = R(tθ) · ((1 − t)·A₀ + t·R(−θ)·A₁). Whatever θ is, the ends are exact and the norm never
/// exceeds the larger of theirs. Nothing is decomposed, so singular maps and mirrors need no care.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub(super) degrees: f64,
    /// Both maps were written with an angle.
    pub(super) is_literal: bool,
}

impl Turn {
    pub(super) fn between(from: &Map, to: &Map) -> Self {
        match from.literal_angle().zip(to.literal_angle()) {
            Some((from, to)) => Self { degrees: to - from, is_literal: true },
            None => Self::shortest(from.transform(), to.transform()),
        }
    }

    /// The rotation that leaves least to blend (orthogonal Procrustes), at most half a turn.
    pub(crate) fn shortest(from: Affine, to: Affine) -> Self {
        let columns = |map: Affine| {
            let [a, c, b, d, ..] = map.as_coeffs();
            (Vec2::new(a, c), Vec2::new(b, d))
        };
        let ((x0, y0), (x1, y1)) = (columns(from), columns(to));
        let best = Vec2::new(x0.dot(x1) + y0.dot(y1), x0.cross(x1) + y0.cross(y1));
        let size = |x: Vec2, y: Vec2| (x.length_squared() + y.length_squared()).sqrt();
        let likeness = best.length() / (size(x0, y0) * size(x1, y1)).max(f64::MIN_POSITIVE);
        let damping = (likeness / LEAST_LIKENESS).min(1.0);
        Self { degrees: libm::atan2(best.y, best.x).to_degrees() * damping, is_literal: false }
    }

    /// The map part of the way. Its translation moves on a straight line.
    pub(crate) fn apply(self, from: Affine, to: Affine, progress: f64) -> Affine {
        let unturned = blend(from, rotation(-self.degrees) * to, progress);
        (rotation(self.degrees * progress) * unturned)
            .with_translation(from.translation().lerp(to.translation(), progress))
    }
}
