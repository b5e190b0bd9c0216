//! All that is needed to turn one picture's samples into levels.

use crate::flame::Flame;
use crate::picture::{Estimator, Film, Levels};
use crate::sampler::{Instant, Sampler};

pub(crate) struct Darkroom<'a> {
    instants: &'a [Instant<'a>],
    film: Film,
    flam3s: Estimator,
    /// Only for a picture that is drawn in stages.
    mild: Option<Estimator>,
}

impl<'a> Darkroom<'a> {
    /// There must be an instant, and a pixel.
    pub(crate) fn new(instants: &'a [Instant<'a>], pixels: [usize; 2], is_staged: bool) -> Self {
        let smoothing = &instants[instants.len() / 2].0.smoothing;
        let supersample = Film::supersample(pixels, smoothing);
        let flam3s = Estimator::new(smoothing, supersample);
        let mild = is_staged.then(|| Estimator::mild(smoothing, supersample));
        let reach = mild.iter().map(Estimator::reach).fold(flam3s.reach(), usize::max);
        Self { instants, film: Film::new(pixels, smoothing, reach), flam3s, mild }
    }

    pub(crate) fn sampler(&self, budget: u64, seed: u64) -> Sampler<'_> {
        Sampler::new(self.instants, &self.film, budget, seed)
    }

    pub(crate) fn film(&self) -> &Film {
        &self.film
    }

    /// Whether density estimation is on.
    pub(crate) fn flam3_would_blur(&self) -> bool {
        self.flam3s.reach() > 0
    }

    /// With the flame's own density estimation, which blurs as it would if there were `factor`
    /// times as many samples.
    pub(crate) fn as_flam3_would(&self, sampler: &Sampler<'_>, factor: f64) -> Vec<Levels> {
        self.develop(sampler, &self.flam3s, factor)
    }

    /// With only stray samples blurred.
    pub(crate) fn sharply(&self, sampler: &Sampler<'_>) -> Vec<Levels> {
        self.develop(sampler, self.mild.as_ref().unwrap_or(&self.flam3s), 1.0)
    }

    fn develop(&self, sampler: &Sampler<'_>, estimator: &Estimator, factor: f64) -> Vec<Levels> {
        let (Flame { tone, curves, .. }, to_pixels) = self.instants[self.instants.len() / 2];
        let cells_per_area = (self.film.pixels_to_cells() * to_pixels).determinant().abs();
        let unit = cells_per_area / sampler.taken().max(1) as f64;
        let mut picture =
            self.film.develop(sampler.histogram(), (estimator, factor as f32), tone, unit);
        if let Some(tables) = curves.tables() {
            for pixel in &mut picture {
                pixel
                    .iter_mut()
                    .zip(&tables)
                    .for_each(|(level, table)| *level = table[usize::from(*level)]);
            }
        }
        picture
    }
}
