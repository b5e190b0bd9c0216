//! What a `flame` layer adds to the scene's workload. Times are in about microseconds of one core.

use flame_core::{Map, Variation};

use super::evolution::{POSES, Script};
use crate::frame::Samples;
use crate::input::{Checked, Place};
use crate::kinds::Reader;
use crate::layers::stage::Stage;
use crate::limits;

/// Surveying a flame in one pose, and what each variation of each map adds to that.
const SURVEYING: f64 = 1500.0;
const SURVEYING_A_VARIATION: f64 = 15.0;

/// Planning a morph takes about so many surveys, and so many times more if it spins.
const SURVEYS_OF_A_MORPH: f64 = 35.0;
const FACTOR_OF_SPIN: f64 = 3.0;

/// A flame's pixel takes about as long as this many of a figure's, apart from its samples.
const PIXELS_IN_A_PIXEL: f64 = 4.0;

/// With so many variations in a flame, its samples take about twice as long.
const VARIATIONS_TO_DOUBLE: f64 = 100.0;

/// Adds the layer's costs, and fails if the scene then has too much.
pub(super) fn add(
    script: &Script,
    samples: Samples,
    stage: Stage,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<()> {
    let designs = script.designs();
    let keys = designs.key_count();
    let variations_of = |key| {
        let flame = script.adjusted(key, 0.0);
        let effort = |map: &Map| 1.0 + map.variations.iter().map(Variation::effort).sum::<f64>();
        flame.maps.iter().chain(flame.final_maps()).map(effort).sum::<f64>() * flame.copies() as f64
    };
    let variations = (0..keys).map(variations_of).fold(1.0, f64::max);

    let poses =
        if script.change_times().next().is_some() { (2 * POSES).isqrt() as f64 } else { 1.0 };
    let morphs = (1..keys).filter(|&key| !designs.keys_agree(key - 1, key)).count() as f64;
    let of_morphs =
        morphs * SURVEYS_OF_A_MORPH * if script.is_spinning() { FACTOR_OF_SPIN } else { 1.0 };
    let surveying = SURVEYING + variations * SURVEYING_A_VARIATION;
    let what = if morphs > 0.0 { "morphs" } else { "flames" };
    reader.charge_reading((keys as f64 * poses + of_morphs) * surveying, what, place)?;

    let pixels = stage.canvas.area();
    let total = match samples {
        Samples::PerPixel(each) => each * pixels,
        Samples::Total(total) => total,
    };
    let millions = total * (1.0 + variations / VARIATIONS_TO_DOUBLE) / 1e6;
    reader.charge_drawing(
        PIXELS_IN_A_PIXEL * pixels / 1e6,
        limits::ALL_MILLION_PIXELS,
        "flames at this size",
        place,
    )?;
    reader.charge_drawing(millions, limits::ALL_MILLION_SAMPLES, "`samples`", place)
}
