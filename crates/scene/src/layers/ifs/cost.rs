//! What an `ifs` layer adds to the scene's workload. Times are in about microseconds of one core.

use super::arch::STEPS;
use super::coloring::Coloring;
use super::decor::Decor;
use super::evolution::Script;
use super::look::Look;
use crate::input::{Checked, Place};
use crate::kinds::Context;
use crate::limits;

/// Finding a figure's extent roughly: once, for each map, and for each map at each step of `iterate`.
const MEASURING: f64 = 200.0;
const MEASURING_A_MAP: f64 = 2.5;
const MEASURING_A_STEP: f64 = 3.0;

/// Finding it exactly, for a figure that stays as it is, takes this much more.
const MEASURING_EXACTLY: f64 = 1800.0;

/// A figure that `adjust` changes is measured, and checked, this many times for each sample time.
const MEASUREMENTS_OF_A_CHANGE: f64 = 3.0;

/// Finding places for one kind of decoration: for each keyed system, and for each thing hung.
const SEARCHING_A_SYSTEM: f64 = 2000.0;
const HANGING_ONE: f64 = 35.0;

/// Sketching a figure, to fit a palette to it.
const SKETCHING: f64 = 8000.0;

/// `iterate` draws no more copies than this.
const MOST_REPLICAS: f64 = 2e5;

/// Adds the layer's costs, and fails if the scene then has too much.
pub(super) fn add(
    script: &Script,
    look: &Look,
    coloring: &Coloring,
    decor: &Decor,
    place: &Place,
    context: &Context,
) -> Checked<()> {
    let (systems, workload) = (script.systems(), &context.workload);
    let keys = systems.key_count();
    let maps = (0..keys).map(|key| systems.key_value(key).maps().len()).max().unwrap_or(1) as f64;
    let steps = look.most_steps();

    let morphs = (1..keys).filter(|&key| !systems.keys_agree(key - 1, key)).count() as f64;
    let changes =
        script.adjustment_times().filter(|&time| time > 0.0).chain(look.extent_times()).count()
            as f64;
    let measuring = MEASURING + maps * (MEASURING_A_MAP + steps * MEASURING_A_STEP);
    let of_keys =
        (morphs + 1.0) * (measuring + MEASURING_EXACTLY) + morphs * STEPS as f64 * measuring;
    workload.read(of_keys, if morphs > 0.0 { "morphs" } else { "figures" }, place, context)?;
    // However few its keys are, a change is also looked at in even steps.
    let moments = if changes > 0.0 { changes + STEPS as f64 } else { 0.0 };
    workload.read(moments * MEASUREMENTS_OF_A_CHANGE * measuring, "keyframes", place, context)?;
    for count in decor.most().into_iter().filter(|&count| count > 0.0) {
        let cost = SEARCHING_A_SYSTEM * keys as f64 + HANGING_ONE * count;
        workload.read(cost, "decorations", place, context)?;
    }
    if coloring.has_palette() {
        workload.read(SKETCHING + measuring, "palettes", place, context)?;
    }

    let replicas = libm::pow(maps, steps).min(MOST_REPLICAS) + maps * steps;
    workload.draw(maps, limits::ALL_MAPS, "maps", place, context)?;
    workload.draw(replicas, limits::ALL_REPLICAS, "steps of `iterate`", place, context)?;
    workload.draw(look.samples() / 1e6, limits::ALL_MILLION_SAMPLES, "`samples`", place, context)
}
