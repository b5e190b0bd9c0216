//! A fractal flame.

use std::sync::Arc;

use kurbo::Affine;

/// A fractal flame, and the work to spend on it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flame {
    /// The flame, and the way from its plane to pixels: once, or at each instant of a motion blur.
    pub instants: Vec<(Arc<flame_core::Flame>, Affine)>,
    /// For all the instants together.
    pub samples: Samples,
    /// When it may stop short of those.
    pub enough: Enough,
    /// Decides the grain.
    pub seed: u64,
}

impl Flame {
    /// A flame at one instant, with the usual number of samples.
    pub fn new(flame: flame_core::Flame, to_pixels: Affine) -> Self {
        let samples = Samples::PerPixel(flame_core::Renderer::SAMPLES_PER_PIXEL as f64);
        Self {
            instants: vec![(Arc::new(flame), to_pixels)],
            samples,
            enough: Enough::AllSamples,
            seed: 0,
        }
    }
}

/// How many samples a flame is drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Samples {
    /// So many for each pixel of its camera's window, at normal quality.
    PerPixel(f64),
    /// So many, whatever the size and the quality.
    Total(f64),
}

/// When a flame has had enough samples.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Enough {
    /// Only when it has had them all. It is then filtered as flam3 would filter it.
    AllSamples,
    /// When its error is as small as the quality asks.
    ForTheQuality,
    /// When its error is so many levels of 255.
    Error(f64),
}
