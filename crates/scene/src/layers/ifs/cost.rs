//! What an `ifs` layer adds to the scene's workload. Times are in about microseconds of one core.

use super::arch::STEPS;
use super::coloring::Coloring;
use super::decor_keys::Decor;
use super::evolution::Script;
use super::framing::Extent;
use super::garland_keys::Garland;
use super::look::Look;
use crate::input::{Checked, Place};
use crate::kinds::Reader;
use crate::layers::guides::Guides;
use crate::layers::placement::Placement;
use crate::layers::stage::Stage;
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

/// Finding a figure's feet, or a garland's ladder, in one keyed system.
const SEARCHING_FOR_EDGES: f64 = 10_000.0;

/// A turn of tinsel takes about as long to draw as this many flakes, and guides as this many.
const FLAKES_IN_A_TURN: f64 = 500.0;
const FLAKES_IN_GUIDES: f64 = 1000.0;

/// Sketching a figure, to fit a palette to it.
const SKETCHING: f64 = 8000.0;

/// Moving a dot this many times takes about as long as drawing it.
const MOVES_IN_A_DOT: f64 = 20.0;

/// `iterate` draws no more copies than this.
const MOST_REPLICAS: f64 = 2e5;

/// Adds the layer's costs, and fails if the scene then has too much.
pub(super) fn add(
    script: &Script,
    look: &Look,
    coloring: &Coloring,
    decor: &Decor,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<()> {
    let systems = script.systems();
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
    reader.charge_reading(of_keys, if morphs > 0.0 { "morphs" } else { "figures" }, place)?;
    // However few its keys are, a change is also looked at in even steps.
    let moments = if changes > 0.0 { changes + STEPS as f64 } else { 0.0 };
    reader.charge_reading(moments * MEASUREMENTS_OF_A_CHANGE * measuring, "keyframes", place)?;
    for count in decor.most().into_iter().filter(|&count| count > 0.0) {
        let cost = SEARCHING_A_SYSTEM * keys as f64 + HANGING_ONE * count;
        reader.charge_reading(cost, "decorations", place)?;
    }
    if coloring.has_palette() {
        reader.charge_reading(SKETCHING + measuring, "palettes", place)?;
    }

    let replicas = libm::pow(maps, steps).min(MOST_REPLICAS) + maps * steps;
    reader.charge_drawing(maps, limits::ALL_MAPS, "maps", place)?;
    reader.charge_drawing(replicas, limits::ALL_REPLICAS, "steps of `iterate`", place)?;
    let as_dots = look.most_moves_of_dots() / MOVES_IN_A_DOT;
    reader.charge_drawing(as_dots, limits::ALL_POINTS, "steps of `iterate`", place)?;
    reader.charge_drawing(look.samples() / 1e6, limits::ALL_MILLION_SAMPLES, "`samples`", place)
}

/// The same for what is put around the figure.
pub(super) fn add_extras(
    script: &Script,
    garland: &Garland,
    stands: bool,
    guides: &Guides,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<()> {
    let searches = u8::from(garland.most_turns() > 0.0) + u8::from(stands);
    let cost = SEARCHING_FOR_EDGES * f64::from(searches) * script.systems().key_count() as f64;
    reader.charge_reading(cost, "decorations", place)?;
    let flakes =
        FLAKES_IN_A_TURN * garland.most_turns() + FLAKES_IN_GUIDES * f64::from(guides.is_used());
    reader.charge_drawing(flakes, limits::ALL_FLAKES, "garlands and guides", place)
}

/// Adds the pixels in the layer's box. A group or a repeat may shrink it, so there it is not counted.
pub(super) fn add_area(
    placement: &Placement,
    stage: Stage,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<()> {
    let pixels =
        if stage.is_moved { 0.0 } else { placement.most_share_of_canvas() * stage.canvas.area() };
    reader.charge_drawing(pixels / 1e6, limits::ALL_MILLION_PIXELS, "figures at this size", place)
}
