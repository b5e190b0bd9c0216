//! A fractal flame.

use flame_core::Renderer;
use scene::frame::{Enough, Flame, Samples};

use super::setting::{Quality, Setting};
use crate::raster::{Area, Sprite};

/// Even a flame the size of a snowflake needs so many samples to show its shape.
const FEWEST_SAMPLES: f64 = 1e4;

/// Its points may fall anywhere, so its sprite is the whole surface.
pub(super) fn draw(flame: &Flame, setting: Setting) -> Sprite {
    let instants: Vec<_> = flame
        .instants
        .iter()
        .map(|(flame, to_pixels)| (&**flame, setting.view * *to_pixels))
        .collect();
    let Some((middle, to_surface)) = instants.get(instants.len() / 2) else {
        return Sprite::default();
    };
    let samples = match flame.samples {
        Samples::Total(total) => total,
        Samples::PerPixel(each) => {
            let window = middle.camera.window.area() * to_surface.determinant().abs();
            (each * effort(setting.quality) * window.min(setting.output.len() as f64))
                .max(FEWEST_SAMPLES)
        }
        _ => crate::pinned::no_other_variant(),
    };
    let renderer = Renderer::blurred(instants, setting.size.map(|side| side as u32));
    let renderer = renderer.samples(samples.round() as u64).seed(flame.seed);
    let renderer = match (flame.enough, good_enough(setting.quality)) {
        (Enough::Error(levels), _) => renderer.until_error(levels),
        (Enough::ForTheQuality, Some(levels)) => renderer.until_good_enough(levels),
        (Enough::ForTheQuality | Enough::AllSamples, _) => renderer,
        _ => crate::pinned::no_other_variant(),
    };
    Sprite::of_pixels(Area::whole(setting.size), renderer.run())
}

/// The error to aim for, in levels of 255. A sketch has no time to measure its own.
fn good_enough(quality: Quality) -> Option<f64> {
    match quality {
        Quality::Sketch => None,
        Quality::Draft => Some(7.0),
        Quality::Normal => Some(2.3),
        Quality::High => Some(1.0),
    }
}

/// A factor on the most samples that may be taken.
fn effort(quality: Quality) -> f64 {
    match quality {
        Quality::Draft | Quality::Sketch => 0.1,
        Quality::Normal => 1.0,
        Quality::High => 5.0,
    }
}
