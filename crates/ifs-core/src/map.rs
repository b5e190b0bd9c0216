use kurbo::{Affine, Vec2};

use crate::linear::{norm, rotation};

/// One affine map of a system: x' = a·x + b·y + e, y' = c·x + d·y + f.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    transform: Affine,
    weight: Option<f64>,
    name: Option<String>,
    /// The angle as it was written. A matrix cannot tell 360° from 0°, and a morph has to.
    literal_angle: Option<f64>,
}

/// A map as four steps, applied in the order of these fields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parts {
    /// Factors along x and y. A negative one mirrors.
    pub scale: Vec2,
    /// How far x moves for each unit of y.
    pub shear: f64,
    /// Degrees, counter-clockwise.
    pub rotate: f64,
    /// Where the origin goes.
    pub translate: Vec2,
}

impl Map {
    /// The map with these coefficients. Its weight follows its area until it is given one.
    pub fn new([a, b, c, d, e, f]: [f64; 6]) -> Self {
        Self::from_transform(Affine::new([a, c, b, d, e, f]))
    }

    /// The map that scales, shears, rotates and translates. A morph between two such maps takes
    /// their angles literally: 0 to 360 is a full turn.
    pub fn from_parts(parts: Parts) -> Self {
        let Vec2 { x, y } = parts.scale;
        let linear = rotation(parts.rotate) * Affine::new([x, 0.0, parts.shear * y, y, 0.0, 0.0]);
        let map = Self::from_transform(linear.with_translation(parts.translate));
        Self { literal_angle: Some(parts.rotate), ..map }
    }

    pub(crate) fn from_transform(transform: Affine) -> Self {
        Self { transform, weight: None, name: None, literal_angle: None }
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
        Self { transform: other.transform, literal_angle: other.literal_angle, ..self }
    }

    /// `[a, b, c, d, e, f]`.
    pub fn coefficients(&self) -> [f64; 6] {
        let [a, c, b, d, e, f] = self.transform.as_coeffs();
        [a, b, c, d, e, f]
    }

    /// The map as steps. A mirroring map comes back with a negative y scale.
    pub fn parts(&self) -> Parts {
        let [a, b, c, d, ..] = self.coefficients();
        let (cos, sin) = if a == 0.0 && c == 0.0 { (d, -b) } else { (a, c) };
        let rotate = self.literal_angle.unwrap_or_else(|| libm::atan2(sin, cos).to_degrees());
        let [x, _, sheared, y, ..] = (rotation(-rotate) * self.transform).as_coeffs();
        // Where both columns are parallel, only a vast shear of a vanishing height says so.
        let y = if y.abs() < 1e-12 * sheared.abs() { 1e-12 * sheared } else { y };
        let shear = if y == 0.0 { 0.0 } else { sheared / y };
        Parts { scale: Vec2::new(x, y), shear, rotate, translate: self.transform.translation() }
    }

    /// The map as a transform.
    pub fn transform(&self) -> Affine {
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
        norm(self.transform)
    }

    /// Whether it was made by [`Map::from_parts`], so that a morph takes its angle literally.
    pub fn is_written_in_parts(&self) -> bool {
        self.literal_angle.is_some()
    }

    pub(crate) fn literal_angle(&self) -> Option<f64> {
        self.literal_angle
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_rebuild_every_kind_of_map() {
        for row in [
            [0.85, 0.04, -0.04, 0.85, 0.0, 1.6],
            [-0.15, 0.28, 0.26, 0.24, 0.0, 0.44],
            [0.0, 0.0, 0.0, 0.16, 0.0, 0.0],
            [0.2, 0.4, 0.1, 0.2, 1.0, 2.0],
            [0.0; 6],
        ] {
            let rebuilt = Map::from_parts(Map::new(row).parts()).coefficients();
            assert!(rebuilt.iter().zip(row).all(|(a, b)| (a - b).abs() < 1e-9), "{rebuilt:?}");
        }
    }

    #[test]
    fn small_coefficients_can_still_expand() {
        assert!((Map::new([0.9, 0.9, 0.9, 0.9, 0.0, 0.0]).contraction() - 1.8).abs() < 1e-12);
    }
}
