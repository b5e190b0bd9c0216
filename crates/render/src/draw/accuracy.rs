//! How exactly an attractor is sampled, and what is said when that could not be reached.
//!
//! Errors here are in *levels*, of which a channel has 255, as a root mean square over the figure.

use std::sync::{Mutex, PoisonError};

use ifs_core::Sampler;
use scene::frame::{Shading, Tone};
use scene::{Diagnostic, Scene};

use super::setting::{Quality, Setting};
use crate::remedy::Remedy;

/// The levels that a sampler's error of 1 comes to: 255 / ln(1 + white point / knee), in `log` tone.
const LEVELS_PER_ERROR: f64 = 89.0;

/// Full foliage shows every small difference in density this much more. By trial.
const FOLIAGE_GAIN: f64 = 0.35;

/// It also fills in what is faint, as this much more exposure would.
const FOLIAGE_EXPOSURE: f64 = 20.0;

/// A blur or a halo hides this many times the error. The test `a_glowing_figure_stays_close_to_exact`
/// bounds what that costs.
const ALLOWANCE_WHEN_BLURRED: f64 = 1.5;

/// `flat` and `linear` tone may show what is this many times fainter than `log` does.
const EXPOSURE_OF_OTHER_TONES: f64 = 300.0;

/// A shortfall is worth a warning at this many times the error aimed for, if that can be seen.
const NOTABLE_SHORTFALL: f64 = 2.0;
const LEAST_VISIBLE_LEVELS: f64 = 4.0;

impl Quality {
    /// The most error to aim for.
    fn levels(self) -> f64 {
        match self {
            Self::Draft | Self::Sketch => 3.5,
            Self::Normal => 1.15,
            Self::High => 0.4,
        }
    }
}

/// What is asked of the sampler for one figure.
pub(super) struct Accuracy {
    levels: f64,
    levels_per_error: f64,
    exposure: f64,
    samples: Option<f64>,
}

impl Accuracy {
    pub(super) fn new(shading: &Shading, setting: Setting) -> Self {
        let allowance = if setting.is_blurred { ALLOWANCE_WHEN_BLURRED } else { 1.0 };
        let of_tone = if shading.tone == Tone::Log { 1.0 } else { EXPOSURE_OF_OTHER_TONES };
        let with_bleed = (setting.size[0] * setting.size[1]) as f64 / setting.output.len() as f64;
        Self {
            levels: setting.quality.levels() * allowance,
            levels_per_error: LEVELS_PER_ERROR * (1.0 + FOLIAGE_GAIN * shading.foliage),
            exposure: shading.exposure * of_tone * (1.0 + FOLIAGE_EXPOSURE * shading.foliage),
            samples: shading.samples.map(|samples| samples * with_bleed),
        }
    }

    pub(super) fn asked_of<'a>(&self, sampler: Sampler<'a>) -> Sampler<'a> {
        let sampler =
            sampler.tolerance(self.levels / self.levels_per_error).exposure(self.exposure);
        self.samples.into_iter().fold(sampler, Sampler::samples)
    }

    /// `error` is the sampler's own estimate.
    pub(super) fn shortfall(&self, error: f64) -> Option<Shortfall> {
        let levels = error * self.levels_per_error;
        let is_notable = levels > (NOTABLE_SHORTFALL * self.levels).max(LEAST_VISIBLE_LEVELS);
        is_notable.then_some(Shortfall { levels, has_own_samples: self.samples.is_some() })
    }
}

/// A figure whose budget ended before its error was small enough.
#[derive(Clone, Copy)]
pub(crate) struct Shortfall {
    levels: f64,
    has_own_samples: bool,
}

/// The worst shortfall so far, and the index of its layer.
#[derive(Default)]
pub(crate) struct Shortfalls(Mutex<Option<(Shortfall, usize)>>);

impl Shortfalls {
    pub(crate) fn note(&self, shortfall: Shortfall, layer: usize) {
        let mut worst = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if worst
            .is_none_or(|(other, its_layer)| (shortfall.levels, layer) > (other.levels, its_layer))
        {
            *worst = Some((shortfall, layer));
        }
    }

    pub(crate) fn warning(&self, scene: &Scene) -> Option<Diagnostic> {
        let (Shortfall { levels, has_own_samples }, layer) =
            (*self.0.lock().unwrap_or_else(PoisonError::into_inner))?;
        let name = scene.layers().nth(layer).and_then(|layer| layer.name.as_ref());
        let name = name.map_or_else(|| (layer + 1).to_string(), |name| format!("`{name}`"));
        let message = format!(
            "the figure in layer {name} ran out of `samples`, and may be grainy or soft: its error is about {levels:.0} levels in 255"
        );
        Some(if has_own_samples {
            Diagnostic::warning(message, "raise its `samples`, or leave the key out")
        } else {
            Remedy::SampleMore.warning(message)
        })
    }
}
