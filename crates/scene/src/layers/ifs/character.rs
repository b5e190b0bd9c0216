//! What kind of figure a system makes, as far as that decides which colours suit it.
//!
//! The thresholds were chosen by eye, on contact sheets of published systems.

use ifs_core::{Map, Sampler, System};
use kurbo::Affine;

/// A map whose image is thinner than this, for its length, draws a stem.
const STEM_ASPECT: f64 = 0.2;

/// A map that keeps lengths to within this share is a turn or a mirror.
const RIGID_WITHIN: f64 = 0.01;

/// A spiral's arm shrinks by no more than this at each step, and turns by at least these degrees.
const ARM_SCALE: f64 = 0.8;
const ARM_DEGREES: f64 = 8.0;

/// The measure is sketched on a grid of this side, to this error.
const SKETCH_SIDE: usize = 128;
const SKETCH_TOLERANCE: f64 = 0.05;

/// Pixels with less than this share of the typical mass are not counted as part of the figure.
const LEAST_LIT: f64 = 1e-3;

/// The *faint* and the *dense* mass have these shares of the figure's pixels below them.
const FAINT_QUANTILE: f64 = 0.3;
const DENSE_QUANTILE: f64 = 0.95;

/// In an even measure, the dense mass is at most this many typical masses. It is over 1 because
/// pixels at the edges are partly empty.
const EVEN_DENSE_MASS: f64 = 2.2;

/// The faint mass of a figure that needs no more exposure, such as Barnsley's fern. A fainter one
/// is lifted by this power of what it lacks, up to a limit.
const USUAL_FAINT_MASS: f64 = 0.5;
const LIFTING_POWER: f64 = 0.7;
const MOST_EXPOSURE: f64 = 10.0;

#[derive(Clone, Copy)]
pub(super) enum Family {
    /// With a turn by a sixth of the circle.
    Snowflake,
    /// With any other turn or mirror.
    Symmetric,
    /// With a stem.
    Plant,
    /// With an arm.
    Spiral,
    Other,
}

impl Family {
    pub(super) fn of(system: &System) -> Self {
        let has = |test: fn(&Map) -> bool| system.maps().iter().any(test);
        if has(|map| is_rigid(map) && (degrees_turned(map) - 60.0).abs() < 1.0) {
            Self::Snowflake
        } else if has(is_rigid) {
            Self::Symmetric
        } else if has(|map| width(map) < STEM_ASPECT * map.contraction()) {
            Self::Plant
        } else if has(|map| width(map) > ARM_SCALE && degrees_turned(map) > ARM_DEGREES) {
            Self::Spiral
        } else {
            Self::Other
        }
    }
}

/// The least that a map multiplies a length by. Its contraction is the most.
fn width(map: &Map) -> f64 {
    map.transform().determinant().abs() / map.contraction().max(f64::MIN_POSITIVE)
}

fn is_rigid(map: &Map) -> bool {
    [width(map), map.contraction()].iter().all(|scale| (scale - 1.0).abs() < RIGID_WITHIN)
}

/// From 0 to 180. A mirror counts as no turn.
fn degrees_turned(map: &Map) -> f64 {
    let [a, b, c, d, ..] = map.coefficients();
    if a * d > b * c { libm::atan2(c - b, a + d).to_degrees().abs() } else { 0.0 }
}

/// How far a figure's masses range, in typical masses.
pub(super) struct Spread {
    faint: f64,
    dense: f64,
}

impl Spread {
    pub(super) fn of(system: &System) -> Self {
        let mut masses = sketch(system);
        // The mean that tone takes as typical, in which empty pixels count for nothing.
        let roots: f64 = masses.iter().map(|mass| mass.sqrt()).sum();
        let fourth_roots: f64 = masses.iter().map(|mass| mass.sqrt().sqrt()).sum();
        let typical = libm::pow(roots / fourth_roots, 4.0);

        masses.retain(|&mass| mass > LEAST_LIT * typical);
        masses.sort_by(f64::total_cmp);
        let [faint, dense] = [FAINT_QUANTILE, DENSE_QUANTILE].map(|share| {
            masses.get((share * masses.len() as f64) as usize).map_or(1.0, |mass| mass / typical)
        });
        Self { faint, dense }
    }

    pub(super) fn is_even(&self) -> bool {
        self.dense <= EVEN_DENSE_MASS
    }

    /// The exposure at which the faint parts show.
    pub(super) fn exposure(&self) -> f64 {
        libm::pow(USUAL_FAINT_MASS / self.faint, LIFTING_POWER).clamp(1.0, MOST_EXPOSURE)
    }
}

/// The masses of a small picture of the whole figure.
fn sketch(system: &System) -> Vec<f64> {
    let bounds = system.bounds_within(1.0 / SKETCH_SIDE as f64);
    let scale = SKETCH_SIDE as f64 / bounds.size().max_side();
    if !scale.is_normal() {
        return Vec::new();
    }
    let to_pixels = Affine::translate(-bounds.origin().to_vec2()).then_scale(scale);
    let sampler = Sampler::new(system, to_pixels, [SKETCH_SIDE; 2]).tolerance(SKETCH_TOLERANCE);
    sampler.run().mass().iter().copied().map(f64::from).collect()
}
