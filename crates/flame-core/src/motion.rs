//! Numbers of a map that swing to and fro while its flame is spun: flam3's `<motion>`.

use std::f64::consts::TAU;

use kurbo::Affine;

use crate::variation::Variation;

/// The shape of one swing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Swing {
    /// From 0 up to 1, down to −1 and back.
    Sine,
    /// Likewise, in straight lines.
    Triangle,
    /// From 0 up to 1 and back.
    Hill,
    /// From 0 up to 1, and then from −1 up to 0.
    Saw,
}

impl Swing {
    /// Each with its name in files.
    pub const NAMED: [(&'static str, Self); 4] = [
        ("sin", Self::Sine),
        ("triangle", Self::Triangle),
        ("hill", Self::Hill),
        ("saw", Self::Saw),
    ];

    fn at(self, swings: f64) -> f64 {
        let about_zero = |swings: f64| (swings + 0.5).rem_euclid(1.0) - 0.5;
        match self {
            Self::Sine => libm::sin(TAU * about_zero(swings)),
            Self::Triangle => 1.0 - 4.0 * about_zero(swings - 0.25).abs(),
            Self::Hill => 0.5 - 0.5 * libm::cos(TAU * about_zero(swings)),
            Self::Saw => 2.0 * about_zero(swings),
        }
    }
}

/// Amounts that are added to a map's numbers, times a swing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// Its shape.
    pub swing: Swing,
    /// The swings in one turn.
    pub frequency: f64,
    /// The share of a swing that it starts at.
    pub phase: f64,
    /// Added to the coefficients of the affine part.
    pub affine: Affine,
    /// Added to those of the post transform.
    pub post: Affine,
    /// Added to the map's weight.
    pub weight: f64,
    /// Added to its colour.
    pub color: f64,
    /// Added to its colour speed.
    pub color_speed: f64,
    /// Added to its [opacity](crate::Map::opacity).
    pub opacity: f64,
    /// Each one's weight and parameters are added to those of the map's variation of that name.
    pub variations: Vec<Variation>,
}

impl Motion {
    /// One that moves nothing yet.
    pub fn new(swing: Swing, frequency: f64) -> Self {
        let zero = Affine::new([0.0; 6]);
        let (weight, color, color_speed, opacity) = (0.0, 0.0, 0.0, 0.0);
        let variations = Vec::new();
        Self {
            swing,
            frequency,
            phase: 0.0,
            affine: zero,
            post: zero,
            weight,
            color,
            color_speed,
            opacity,
            variations,
        }
    }

    /// What its amounts are multiplied by, after so many turns.
    pub(crate) fn share_at(&self, turns: f64) -> f64 {
        self.swing.at(self.frequency * turns + self.phase)
    }
}
