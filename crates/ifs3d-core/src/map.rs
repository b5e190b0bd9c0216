use glam::{DAffine3, DMat3, DQuat, DVec3};

use crate::linear::{angles_of, fixed_point, nearest_turn, norm, rotation};

/// One affine map of a system: p' = M·p + v.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    transform: DAffine3,
    weight: Option<f64>,
    name: Option<String>,
    /// As they were written, since a matrix can be taken apart in many ways.
    written_parts: Option<Parts>,
}

/// A map as three steps, applied in the order of these fields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parts {
    /// Factors along x, y and z. A negative one mirrors.
    pub scale: DVec3,
    /// Degrees about x, then y, then z. Each is counter-clockwise, as seen from that axis's tip.
    pub rotate: DVec3,
    /// Where the origin goes.
    pub translate: DVec3,
}

impl Map {
    /// The map with these numbers: M by rows, and then v.
    pub fn new(numbers: [f64; 12]) -> Self {
        let (rows, shift) = numbers.split_at(9);
        let matrix = DMat3::from_cols_slice(rows).transpose();
        Self::from_transform(DAffine3::from_mat3_translation(matrix, DVec3::from_slice(shift)))
    }

    /// The map that scales, turns and moves.
    pub fn from_parts(parts: Parts) -> Self {
        let matrix = rotation(parts.rotate) * DMat3::from_diagonal(parts.scale);
        let transform = DAffine3::from_mat3_translation(matrix, parts.translate);
        Self { written_parts: Some(parts), ..Self::from_transform(transform) }
    }

    /// The map that does what a transform does.
    pub fn from_transform(transform: DAffine3) -> Self {
        Self { transform, weight: None, name: None, written_parts: None }
    }

    /// This map with a weight, in any unit: a system normalises its weights.
    #[must_use]
    pub fn with_weight(self, weight: f64) -> Self {
        Self { weight: Some(weight), ..self }
    }

    /// This map with a name.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// This map's name and weight on the geometry of `other`.
    #[must_use]
    pub fn reshaped(self, other: &Self) -> Self {
        Self { transform: other.transform, written_parts: other.written_parts, ..self }
    }

    /// This map with other parts. A shear, which parts cannot say, is kept.
    #[must_use]
    pub fn with_parts(self, parts: Parts) -> Self {
        let (plain, own) = (Self::from_parts(parts), self.parts());
        if self.written_parts.is_some() {
            return self.reshaped(&plain);
        }
        let unturned = rotation(own.rotate).transpose() * self.transform.matrix3;
        let shear = rotation(parts.rotate) * (unturned - DMat3::from_diagonal(own.scale));
        let transform = DAffine3 { matrix3: plain.transform.matrix3 + shear, ..plain.transform };
        Self { transform, ..self }
    }

    /// M by rows, and then v.
    pub fn coefficients(&self) -> [f64; 12] {
        DAffine3 { matrix3: self.transform.matrix3.transpose(), ..self.transform }.to_cols_array()
    }

    /// Those that it was made from, or else those that come nearest to it.
    pub fn parts(&self) -> Parts {
        self.written_parts.unwrap_or_else(|| {
            let rotate = angles_of(nearest_turn(self.transform.matrix3));
            let stretch = rotation(rotate).transpose() * self.transform.matrix3;
            let scale = DVec3::new(stretch.x_axis.x, stretch.y_axis.y, stretch.z_axis.z);
            Parts { scale, rotate, translate: self.transform.translation }
        })
    }

    /// Whether it was made by [`Map::from_parts`].
    pub fn is_written_in_parts(&self) -> bool {
        self.written_parts.is_some()
    }

    /// The map as a transform.
    pub fn transform(&self) -> DAffine3 {
        self.transform
    }

    /// The weight it was given, if any.
    pub fn weight(&self) -> Option<f64> {
        self.weight
    }

    /// The name it was given, if any.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The most it stretches any direction (its largest singular value). Below 1, it contracts.
    pub fn contraction(&self) -> f64 {
        norm(self.transform.matrix3)
    }

    /// The point that it leaves where it is, if there is just one.
    pub fn fixed_point(&self) -> Option<DVec3> {
        fixed_point(self.transform)
    }

    /// Its matrix when a share of it is done: none at 0 and all at 1, at an even rate if it keeps
    /// shapes. `None` if it mirrors or flattens, which nothing does by degrees.
    pub fn part_way(&self, share: f64) -> Option<DMat3> {
        let matrix = self.transform.matrix3;
        let scale = libm::cbrt(Some(matrix.determinant()).filter(|&volume| volume > 0.0)?);
        let turn = nearest_turn(matrix);
        let distortion = DMat3::from_quat(turn.conjugate()) * matrix / scale;
        let distorted = DMat3::IDENTITY * (1.0 - share) + distortion * share;
        let turned = DMat3::from_quat(DQuat::IDENTITY.slerp(turn, share).normalize());
        Some(turned * distorted * libm::pow(scale, share))
    }
}

impl From<&ifs_core::Map> for Map {
    /// The plane z = 0 is mapped as it was. Depth shrinks as lengths do on average, and a mirror
    /// becomes a half turn, so that a morph to a solid has nothing to turn inside out.
    fn from(flat: &ifs_core::Map) -> Self {
        let [a, b, c, d, e, f] = flat.coefficients();
        let area = a * d - b * c;
        let depth = area.abs().sqrt().copysign(area) + 0.0;
        let map = Self::new([a, b, 0.0, c, d, 0.0, 0.0, 0.0, depth, e, f, 0.0]);
        Self { weight: flat.weight(), name: flat.name().map(String::from), ..map }
    }
}
