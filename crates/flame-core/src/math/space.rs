//! Points in space.

use std::ops::{Add, Mul, Sub};

use super::complex::{Complex, xy};

/// A point of the plane, at a height above it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point3 {
    pub(crate) x: f32,
    pub(crate) y: f32,
    pub(crate) z: f32,
}

#[inline(always)]
pub(crate) fn xyz(x: f32, y: f32, z: f32) -> Point3 {
    Point3 { x, y, z }
}

impl Complex {
    #[inline(always)]
    pub(crate) fn at_height(self, z: f32) -> Point3 {
        xyz(self.x, self.y, z)
    }
}

impl Point3 {
    /// The point of the unit sphere. Latitude is measured from the plane.
    #[inline(always)]
    pub(crate) fn on_globe(longitude: f32, latitude: f32) -> Self {
        let up = Complex::at_angle(latitude);
        (Complex::at_angle(longitude) * up.x).at_height(up.y)
    }

    /// As seen from above.
    #[inline(always)]
    pub(crate) fn flat(self) -> Complex {
        xy(self.x, self.y)
    }

    #[inline(always)]
    pub(crate) fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    #[inline(always)]
    pub(crate) fn radius_squared(self) -> f32 {
        self.dot(self)
    }

    #[inline(always)]
    pub(crate) fn radius(self) -> f32 {
        self.radius_squared().sqrt()
    }

    /// Each coordinate times its own factor.
    #[inline(always)]
    pub(crate) fn scaled(self, factors: Self) -> Self {
        xyz(self.x * factors.x, self.y * factors.y, self.z * factors.z)
    }

    /// Turned from y towards z.
    #[inline(always)]
    pub(crate) fn turned_about_x(self, angle: f32) -> Self {
        let turned = xy(self.y, self.z) * Complex::at_angle(angle);
        xyz(self.x, turned.x, turned.y)
    }

    /// Turned from z towards x.
    #[inline(always)]
    pub(crate) fn turned_about_y(self, angle: f32) -> Self {
        let turned = xy(self.z, self.x) * Complex::at_angle(angle);
        xyz(turned.y, self.y, turned.x)
    }

    /// Turned from x towards y.
    #[inline(always)]
    pub(crate) fn turned_about_z(self, angle: f32) -> Self {
        (self.flat() * Complex::at_angle(angle)).at_height(self.z)
    }
}

impl Add for Point3 {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        xyz(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Point3 {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        xyz(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<f32> for Point3 {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f32) -> Self {
        xyz(self.x * factor, self.y * factor, self.z * factor)
    }
}
