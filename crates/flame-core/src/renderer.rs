//! Draws a flame.

use kurbo::Affine;

use crate::darkroom::Darkroom;
use crate::flame::Flame;
use crate::picture::straightened;
use crate::sampler::Instant;
use crate::stages::{self, Goal};

/// Draws a flame. The pixels depend on neither the number of threads nor the processor.
#[derive(Clone, Debug)]
pub struct Renderer<'a> {
    /// The flame and its way to the pixels, at each instant that the shutter is open.
    instants: Vec<Instant<'a>>,
    size: [u32; 2],
    samples: u64,
    goal: Option<Goal>,
    seed: u64,
}

/// A flame's picture, and what it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// Row by row from the top, as sRGB and opacity, not premultiplied.
    pub pixels: Vec<[u8; 4]>,
    /// The number of samples, those that missed the picture included.
    pub samples: u64,
}

impl<'a> Renderer<'a> {
    /// The samples for each pixel, unless [`Renderer::samples`] says otherwise.
    pub const SAMPLES_PER_PIXEL: u64 = 200;
    /// The most pixels in a picture.
    pub const MOST_PIXELS: u64 = 1 << 28;

    /// `to_pixels` leads from the flame's plane to a picture of that width and height.
    pub fn new(flame: &'a Flame, to_pixels: Affine, size: [u32; 2]) -> Self {
        Self::blurred(vec![(flame, to_pixels)], size)
    }

    /// For motion blur: the instants share the samples, and the middle one gives the tone.
    pub fn blurred(instants: Vec<(&'a Flame, Affine)>, size: [u32; 2]) -> Self {
        let pixels = u64::from(size[0]) * u64::from(size[1]);
        let samples = pixels.saturating_mul(Self::SAMPLES_PER_PIXEL);
        Self { instants, size, samples, goal: None, seed: 0 }
    }

    /// About how many samples to take in all, those that miss the picture included.
    #[must_use]
    pub fn samples(self, samples: u64) -> Self {
        Self { samples, ..self }
    }

    /// Stops before all the [samples](Self::samples) are taken, once the *error* is estimated to
    /// be this many levels of 255. That is the root mean square difference from the picture that
    /// endless samples would give. Where less than a third is lit, the rest of the dark is left out.
    ///
    /// Grain is then filtered by its measured strength, in place of flam3's density estimation.
    #[must_use]
    pub fn until_error(self, levels: f64) -> Self {
        Self { goal: Some(Goal { levels, settles_for_flam3s: false }), ..self }
    }

    /// Like [`Renderer::until_error`], but also stops once the error is clearly less than density
    /// estimation would leave with all the samples.
    #[must_use]
    pub fn until_good_enough(self, levels: f64) -> Self {
        Self { goal: Some(Goal { levels, settles_for_flam3s: true }), ..self }
    }

    /// Another seed gives other grain.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The pixels, row by row from the top, as sRGB and opacity, not premultiplied.
    ///
    /// # Panics
    /// If there are more than [`Renderer::MOST_PIXELS`], or over a million along one side.
    pub fn run(&self) -> Vec<[u8; 4]> {
        self.draw().pixels
    }

    /// Like [`Renderer::run`], and tells how many samples were taken.
    pub fn draw(&self) -> Drawing {
        let [width, height] = self.size.map(|side| side as usize);
        assert!(width.max(height) <= 1 << 20 && (width * height) as u64 <= Self::MOST_PIXELS);
        if self.instants.is_empty() || width * height == 0 {
            return Drawing { pixels: vec![[0; 4]; width * height], samples: 0 };
        }
        let darkroom = Darkroom::new(&self.instants, [width, height], self.goal.is_some());
        let mut sampler = darkroom.sampler(self.samples, self.seed);
        let staged =
            self.goal.and_then(|goal| stages::draw(&darkroom, &mut sampler, self.samples, goal));
        let levels = staged.unwrap_or_else(|| {
            sampler.spend(1.0);
            darkroom.as_flam3_would(&sampler, 1.0)
        });
        Drawing { pixels: straightened(levels), samples: sampler.taken() }
    }
}
