//! What a quality from 1 to 100 means: how much error each lossy step may make.

pub(super) const LOWEST: u8 = 1;
pub(super) const HIGHEST: u8 = 100;
pub(super) const DEFAULT: u8 = 80;

/// Below this, gradients and glows look coarse. By trial.
pub(super) const LEAST_GOOD: u8 = 40;

/// Below the default, the error doubles each time that the quality falls by this much.
const POINTS_PER_DOUBLING: f32 = 20.0;

/// The fields of [`Tolerances`] at the default quality. Both by trial.
const DEFAULT_CLUSTER_ERROR: f32 = 1.4;
const DEFAULT_SUBSTITUTE_DISTANCE: f32 = 12.0;

pub(super) struct Tolerances {
    /// The error, in squared levels, up to which a cluster of colours shares one palette entry.
    pub cluster_error: f32,
    /// The distance, in levels, within which one entry may be written for another in the roughest
    /// texture.
    pub substitute_distance: f32,
}

impl Tolerances {
    pub(super) fn at(quality: u8) -> Self {
        let coarseness = coarseness(quality);
        Self {
            cluster_error: DEFAULT_CLUSTER_ERROR * coarseness * coarseness,
            substitute_distance: DEFAULT_SUBSTITUTE_DISTANCE * coarseness,
        }
    }
}

/// The error allowed, against the default's: 0 at 100, 1 at 80, 2 at 60, 4 at 40, and so on.
fn coarseness(quality: u8) -> f32 {
    let steps = f32::from(HIGHEST - quality) / POINTS_PER_DOUBLING;
    if steps < 1.0 { steps } else { libm::exp2f(steps - 1.0) }
}
