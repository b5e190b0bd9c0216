//! Numbers of a map that swing to and fro while its flame is spun: flam3's `<motion>`.

use std::f64::consts::TAU;

use kurbo::Affine;

use crate::map::Map;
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
    /// Added to its [opacity](Map::opacity).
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

    pub(crate) fn apply(&self, map: &mut Map, turns: f64) {
        let share = self.swing.at(self.frequency * turns + self.phase);
        if share == 0.0 {
            return;
        }
        let moved = |own: Affine, amounts: Affine| {
            Affine::new(std::array::from_fn(|i| {
                own.as_coeffs()[i] + share * amounts.as_coeffs()[i]
            }))
        };
        map.set_transform(moved(map.affine.transform(), self.affine));
        map.post = moved(map.post, self.post);
        map.weight = (map.weight + share * self.weight).max(0.0);
        map.color = (map.color + share * self.color).clamp(0.0, 1.0);
        map.color_speed = (map.color_speed + share * self.color_speed).clamp(0.0, 1.0);
        map.visibility = Map::visibility_for(map.opacity() + share * self.opacity);
        for amounts in &self.variations {
            if !map.variations.iter().any(|own| own.is_like(amounts)) {
                let absent = Variation::named(&amounts.name());
                map.variations.extend(absent.map(|absent| Variation { weight: 0.0, ..absent }));
            }
            for own in map.variations.iter_mut().filter(|own| own.is_like(amounts)) {
                own.weight += share * amounts.weight;
                own.values
                    .iter_mut()
                    .zip(&amounts.values)
                    .for_each(|(value, amount)| *value += share * amount);
            }
        }
    }
}
