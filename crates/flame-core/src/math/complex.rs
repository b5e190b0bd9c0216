//! Points of the plane as complex numbers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::real::{atan2, cos, exp, ln, max, or_negated, sin, sinh_cosh};

/// The point (x, y), or the number x + iy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Complex {
    pub(crate) x: f32,
    pub(crate) y: f32,
}

#[inline(always)]
pub(crate) fn xy(x: f32, y: f32) -> Complex {
    Complex { x, y }
}

impl Complex {
    pub(crate) const ZERO: Self = Self { x: 0.0, y: 0.0 };

    /// Turned about the origin, from the x axis towards the y axis.
    #[inline(always)]
    pub(crate) fn turned(self, angle: f32) -> Self {
        self * Self::at_angle(angle)
    }

    /// Mirrored in the unit circle.
    #[inline(always)]
    pub(crate) fn inverted(self) -> Self {
        self / self.radius_squared()
    }

    /// The middle of the square that it lies in, on a grid of that `size`.
    #[inline(always)]
    pub(crate) fn cell_middle(self, size: f32) -> Self {
        xy((self.x / size).floor() + 0.5, (self.y / size).floor() + 0.5) * size
    }

    /// The point of the unit circle at an angle from the x axis.
    #[inline(always)]
    pub(crate) fn at_angle(angle: f32) -> Self {
        xy(cos(angle), sin(angle))
    }

    /// The angle from the x axis towards the y axis.
    #[inline(always)]
    pub(crate) fn angle(self) -> f32 {
        atan2(self.y, self.x)
    }

    /// The angle from the y axis towards the x axis, which the oldest variations use.
    #[inline(always)]
    pub(crate) fn bearing(self) -> f32 {
        atan2(self.x, self.y)
    }

    #[inline(always)]
    pub(crate) fn radius_squared(self) -> f32 {
        self.x * self.x + self.y * self.y
    }

    #[inline(always)]
    pub(crate) fn radius(self) -> f32 {
        self.radius_squared().sqrt()
    }

    /// The point of the unit circle in the same direction.
    #[inline(always)]
    pub(crate) fn direction(self) -> Self {
        self / self.radius()
    }

    #[inline(always)]
    pub(crate) fn swapped(self) -> Self {
        xy(self.y, self.x)
    }

    #[inline(always)]
    pub(crate) fn conjugate(self) -> Self {
        xy(self.x, -self.y)
    }

    /// The square root whose x is not negative.
    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        // Only the longer part comes from a root, so that nothing cancels.
        let long = (0.5 * (self.radius() + self.x.abs())).sqrt();
        let short = 0.5 * self.y / max(long, f32::MIN_POSITIVE);
        if self.x >= 0.0 {
            xy(long, short)
        } else {
            xy(short.abs(), or_negated(self.y >= 0.0, long))
        }
    }

    #[inline(always)]
    pub(crate) fn exp(self) -> Self {
        Self::at_angle(self.y) * exp(self.x)
    }

    #[inline(always)]
    pub(crate) fn ln(self) -> Self {
        xy(0.5 * ln(self.radius_squared()), self.angle())
    }

    #[inline(always)]
    pub(crate) fn sin(self) -> Self {
        let (sinh, cosh) = sinh_cosh(self.y);
        xy(sin(self.x) * cosh, cos(self.x) * sinh)
    }

    #[inline(always)]
    pub(crate) fn cos(self) -> Self {
        let (sinh, cosh) = sinh_cosh(self.y);
        xy(cos(self.x) * cosh, -sin(self.x) * sinh)
    }

    #[inline(always)]
    pub(crate) fn sinh(self) -> Self {
        self.swapped().sin().swapped()
    }

    #[inline(always)]
    pub(crate) fn cosh(self) -> Self {
        self.swapped().cos().conjugate()
    }
}

macro_rules! operator {
    ($trait:ident::$method:ident($a:ident, $b:ident: $other:ty) = $result:expr) => {
        impl $trait<$other> for Complex {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $other) -> Self {
                let $a = self;
                $result
            }
        }
    };
}

operator!(Add::add(a, b: Complex) = xy(a.x + b.x, a.y + b.y));
operator!(Add::add(a, b: f32) = xy(a.x + b, a.y));
operator!(Sub::sub(a, b: Complex) = xy(a.x - b.x, a.y - b.y));
operator!(Sub::sub(a, b: f32) = xy(a.x - b, a.y));
operator!(Mul::mul(a, b: Complex) = xy(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x));
operator!(Mul::mul(a, b: f32) = xy(a.x * b, a.y * b));
operator!(Div::div(a, b: Complex) = a * (b.conjugate() / b.radius_squared()));
operator!(Div::div(a, b: f32) = Mul::mul(a, b.recip()));

impl Neg for Complex {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        xy(-self.x, -self.y)
    }
}
