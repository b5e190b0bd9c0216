//! Angles as whole numbers. A deep figure adds up billions of turns, and they must cancel exactly.

use kurbo::Vec2;

const UNITS_IN_A_DEGREE: u64 = 1_000_000_000;

/// A full turn, in units that both decimal degrees and a file's own angle are whole numbers of.
#[derive(Clone, Copy)]
pub(super) struct Circle(u64);

impl Circle {
    pub(super) fn divided_by(divisions: u32) -> Self {
        Self(360 * UNITS_IN_A_DEGREE * u64::from(divisions))
    }

    pub(super) fn angle(self, degrees: f64) -> u64 {
        let units = ((degrees % 360.0).abs() / 360.0 * self.0 as f64).round() as u64 % self.0;
        if degrees < 0.0 { (self.0 - units) % self.0 } else { units }
    }

    /// So many of `divisions` equal parts of it.
    pub(super) fn share(self, parts: u32, divisions: u32) -> u64 {
        self.0 / u64::from(divisions) * u64::from(parts)
    }

    pub(super) fn sum(self, first: u64, second: u64) -> u64 {
        (first + second) % self.0
    }

    /// It is exact along the axes.
    pub(super) fn direction(self, angle: u64) -> Vec2 {
        let quarter = self.0 / 4;
        let within = unit((angle % quarter) as f64 / self.0 as f64 * std::f64::consts::TAU);
        (0..angle / quarter).fold(within, |direction, _| direction.turn_90())
    }
}

pub(super) fn unit(radians: f64) -> Vec2 {
    Vec2::new(libm::cos(radians), libm::sin(radians))
}

/// The product as complex numbers: `a` turned and scaled as `b` is from the x axis.
#[inline(always)]
pub(super) fn times(a: Vec2, b: Vec2) -> Vec2 {
    Vec2::new(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x)
}
