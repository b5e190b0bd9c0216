//! The keys of a flame that is written out, other than its maps. With them a scene can say all
//! that a `.flame` file can, mostly by the same names.

use flame_core::{Camera, Filter, Flame};
use kurbo::Rect;

use super::palette::{Alphas, PaletteKind};
use crate::keys::Properties;
use crate::kinds::{Choice, Number, Or, SWITCH, Window};
use crate::limits;

/// Gives the flame its settings. Returns whether it has a camera of its own, and its `quality`.
pub(super) fn declare(p: &mut Properties<'_>, flame: &mut Flame) -> (bool, Option<f64>) {
    let most_copies = limits::FLAME_MAPS;
    let copies = Number::count(most_copies).at_least(-(most_copies as f64));
    flame.symmetry = p.fixed("symmetry", copies, "1", "As the layer's.") as i32;

    let palette = p.fixed("palette", PaletteKind, "fire", "As the layer's.");
    let modes = Choice("palette mode", &[("linear", true), ("step", false)]);
    let doc = "`linear` blends between the palette's 256 colours, and `step` does not.";
    let palette = palette.with_smoothness(p.fixed("palette_mode", modes, "linear", doc));
    let doc = "Numbers from 0 to 1, spread over the palette: the share of each colour's samples that are shown.";
    flame.palette = palette.with_alphas(&p.fixed("palette_alpha", Alphas, "[1]", doc));

    declare_tone(p, flame);
    declare_smoothing(p, flame);

    let doc = "Its own camera: `[xmin, ymin, xmax, ymax]`. With `auto`, a window and an exposure \
               are found for it.";
    let window: Option<Rect> = p.fixed("view", Or("auto", Window), "auto", doc);
    let doc = "Degrees that its own camera turns the plane counter-clockwise.";
    let rotate = p.fixed("rotation", Number::angle(360.0), "0", doc);
    if let Some(window) = window {
        flame.camera = Camera { window, rotate };
    } else if rotate != 0.0 {
        let hint = "give the flame a `view` too, or turn the layer with its own `rotation`";
        p.report.error(&p.place_of("rotation"), "this flame has no camera to turn", hint);
    }
    let doc = "The samples for each pixel of a still.";
    (window.is_some(), p.fixed("quality", Or("auto", Number::any().at_least(1e-9)), "auto", doc))
}

fn declare_tone(p: &mut Properties<'_>, Flame { tone, .. }: &mut Flame) {
    for (key, value, least, doc) in [
        ("brightness", &mut tone.brightness, 0.0, "As the layer's."),
        ("gamma", &mut tone.gamma, 1e-9, "As the layer's."),
        ("vibrancy", &mut tone.vibrancy, -MOST, "As the layer's."),
        (
            "gamma_threshold",
            &mut tone.gamma_threshold,
            0.0,
            "Below this much light, gamma gives way to a straight line.",
        ),
        (
            "highlight_power",
            &mut tone.highlight_power,
            -MOST,
            "At -1 too bright a colour is cut off, at 0 it keeps its hue, and above that it whitens.",
        ),
    ] {
        *value = declare_number(p, key, *value, least, doc);
    }
    let doc = "Whether gamma comes before the filter, which keeps bright edges smooth.";
    tone.clips_early = p.fixed("earlyclip", SWITCH, "false", doc);
}

fn declare_smoothing(p: &mut Properties<'_>, Flame { smoothing, .. }: &mut Flame) {
    let doc = "So many cells to the side of a pixel count the samples.";
    smoothing.supersample =
        p.fixed("supersample", Number::count(u32::MAX as usize), "1", doc) as u32;
    let doc = "The shape of the filter that makes pixels of cells.";
    smoothing.filter = p.fixed("filter_shape", Choice("filter", &Filter::NAMED), "gaussian", doc);
    for (key, value, doc) in [
        ("filter", &mut smoothing.filter_radius, "That filter's width, in pixels."),
        (
            "estimator_radius",
            &mut smoothing.estimator_radius,
            "The blur of a lone sample, in pixels. 0 turns it off.",
        ),
        ("estimator_minimum", &mut smoothing.estimator_minimum, "The blur of very many samples."),
        (
            "estimator_curve",
            &mut smoothing.estimator_curve,
            "The blur is divided by the number of samples to this power.",
        ),
    ] {
        *value = declare_number(p, key, *value, 0.0, doc);
    }
}

/// A file may have any number up to this.
const MOST: f64 = 1e12;

fn declare_number(p: &mut Properties<'_>, key: &str, usual: f64, least: f64, doc: &str) -> f64 {
    p.fixed(key, Number::between(least, MOST), &usual.to_string(), doc)
}
