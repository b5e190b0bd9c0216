//! Levels of detail. A level's *resolution* is the number of its cells across the unit square. It
//! grows by √2 from level to level, so each has twice the cells of the one before.

use std::f64::consts::SQRT_2;

/// One level's resolution over that of the level below.
pub(super) const LEVEL_RATIO: f64 = SQRT_2;

pub(super) fn resolution(level: usize) -> f64 {
    libm::scalbn(1.0, level as i32).sqrt()
}

/// The lowest level with more than this resolution.
pub(super) fn level_for(resolution: f64) -> usize {
    // The exponent of a number with its fraction between ½ and 1.
    libm::frexp(resolution * resolution).1.max(0) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_for_a_resolution_is_the_first_above_it() {
        assert_eq!([0.0, 0.9, 1.1, 100.0].map(level_for), [0, 0, 1, 14]);
        for wanted in (1..2000).map(|step| 1.01f64.powi(step)) {
            let level = level_for(wanted);
            assert!(resolution(level - 1) <= wanted && wanted < resolution(level), "{wanted}");
        }
    }
}
