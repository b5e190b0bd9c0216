//! The numbers that decide a system's figure.

use crate::system::System;

/// How a system is grown. Angles are in degrees, counter-clockwise.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Growth {
    /// How many times symbols are replaced. Between whole numbers the new parts unfold.
    pub depth: f64,
    /// The turn of `+` and `-`.
    pub angle: f64,
    /// Added to every such turn, so that branches lean one way.
    pub lean: f64,
    /// Where the turtle faces at first.
    pub heading: f64,
    /// Chooses among a symbol's rules.
    pub seed: u64,
}

impl Growth {
    /// The greatest depth.
    pub const MOST_DEPTH: f64 = 500.0;

    /// With the system's own angle and heading.
    pub fn of(system: &System, depth: f64) -> Self {
        Self { depth, angle: system.angle(), lean: 0.0, heading: system.heading(), seed: 0 }
    }

    /// The same at another depth.
    #[must_use]
    pub fn at_depth(self, depth: f64) -> Self {
        Self { depth, ..self }
    }
}

/// The figure's numbers would overflow, or it has too many different parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the system cannot be grown to this depth")]
pub struct TooDeep;
