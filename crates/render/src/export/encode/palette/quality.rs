//! What a quality from 1 to 100 means: how much error each lossy step may make.

pub(crate) const LOWEST: u8 = 1;
pub(crate) const HIGHEST: u8 = 100;
pub(crate) const DEFAULT: u8 = 80;

/// Below the default, the error doubles each time that the quality falls by this much.
const POINTS_PER_DOUBLING: f32 = 20.0;

/// The fields of [`Tolerances`] at the default quality. All by trial.
const DEFAULT_CLUSTER_ERROR: f32 = 1.25;
const DEFAULT_SUBSTITUTE_DISTANCE: f32 = 12.0;
const DEFAULT_LAG_DISTANCE: f32 = 5.0;

/// Lag beyond this would show as judder, whatever the quality.
const MOST_LAG_DISTANCE: f32 = 20.0;

/// Texture in motion costs the most bytes and hides the most error. So the tolerances are for a clip in
/// which this share of the picture is such, and grow with the share between these bounds. By trial.
const USUAL_BUSYNESS: f32 = 0.06;
const BUSYNESS_FACTORS: (f32, f32) = (0.25, 8.0);

#[derive(Clone, Copy)]
pub(crate) struct Tolerances {
    /// The error, in squared levels, up to which a cluster of colours shares one palette entry.
    pub cluster_error: f32,
    /// The distance, in levels, within which one entry may be written for another in the roughest
    /// texture.
    pub substitute_distance: f32,
    /// A smooth pixel that changes by fewer levels than this may lag a frame behind.
    pub lag_distance: f32,
}

impl Tolerances {
    pub(crate) fn at(quality: u8) -> Self {
        let coarseness = coarseness(quality);
        Self {
            cluster_error: DEFAULT_CLUSTER_ERROR * coarseness * coarseness,
            substitute_distance: DEFAULT_SUBSTITUTE_DISTANCE * coarseness,
            lag_distance: (DEFAULT_LAG_DISTANCE * coarseness).min(MOST_LAG_DISTANCE),
        }
    }

    /// For a clip in which this share of the picture is texture in motion. Where the colours are
    /// changing, still texture seems to move too, so the share is then only half believed.
    pub(super) fn for_busyness(self, share: f32, is_changing: bool) -> Self {
        let factor = (share / USUAL_BUSYNESS).clamp(BUSYNESS_FACTORS.0, BUSYNESS_FACTORS.1);
        let factor = if is_changing { (factor / 2.0).max(1.0) } else { factor };
        let lag_distance = (self.lag_distance * factor.sqrt()).min(MOST_LAG_DISTANCE);
        Self { cluster_error: self.cluster_error * factor, lag_distance, ..self }
    }
}

/// The error allowed, against the default's: 0 at 100, 1 at 80, 2 at 60, 4 at 40, and so on.
pub(crate) fn coarseness(quality: u8) -> f32 {
    let steps = f32::from(HIGHEST - quality) / POINTS_PER_DOUBLING;
    if steps < 1.0 { steps } else { libm::exp2f(steps - 1.0) }
}
