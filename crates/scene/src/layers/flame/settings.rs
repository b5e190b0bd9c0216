//! The keys of a flame that is written out, other than its maps. With them a scene can say all
//! that a `.flame` file can, mostly by the same names.

use flame_core::{Camera, Curves, Filter, Flame};
use kurbo::Rect;
use serde_json::{Value as Json, json};

use super::palette::{Alphas, PaletteKind};
use super::viewpoint::{self, amount, angle};
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Choice, Kind, Number, Or, Reader, SWITCH, Window, at_most, expected, read_all};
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
    declare_curves(p, flame);
    declare_smoothing(p, flame);
    declare_viewpoint(p, flame);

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
        ("contrast", &mut tone.contrast, 1e-9, "Above 1, dense parts stand out more."),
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
    for (channel, factor) in CHANNELS.iter().zip(&mut tone.balance) {
        let doc = format!("A factor on {channel} light.");
        *factor = declare_number(p, &format!("{channel}_balance"), 1.0, 0.0, &doc);
    }
}

const CHANNELS: [&str; 3] = ["red", "green", "blue"];

fn declare_curves(p: &mut Properties<'_>, Flame { curves, .. }: &mut Flame) {
    let doc =
        "An x and a y, from 0 to 1, for each point of a curve that bends the finished levels.";
    curves.overall = p.fixed("overall_curve", Curve, "[]", doc);
    for (channel, curve) in CHANNELS.iter().zip(&mut curves.channels) {
        *curve = p.fixed(
            &format!("{channel}_curve"),
            Curve,
            "[]",
            &format!("Likewise, and then for {channel} alone."),
        );
    }
}

struct Curve;

impl Kind for Curve {
    type Value = flame_core::Curve;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value> {
        let hint = "`[0, 0, 0.5, 0.7, 1, 1]` lightens the middle levels";
        let items = node.items().filter(|items| items.len() % 2 == 0);
        let items =
            items.ok_or_else(|| expected(node, "an x and a y for each point", hint, reader))?;
        at_most(items, 2 * Curves::MOST_POINTS, "numbers", reader)?;
        Ok(read_all(items, |item| Number::fraction().read(item, reader))?.as_chunks().0.to_vec())
    }

    fn schema(&self) -> Json {
        json!({"type": "array", "items": Number::fraction().schema()})
    }
}

fn declare_viewpoint(p: &mut Properties<'_>, Flame { viewpoint, .. }: &mut Flame) {
    for (key, kind, number, _) in viewpoint::KEYS {
        *number(viewpoint) = p.fixed(key, kind(), "0", "As the layer's.");
    }
    let doc = "Degrees that its right side is lowered by, between `yaw` and `pitch`.";
    viewpoint.bank = p.fixed("bank", angle(), "0", doc);
    viewpoint.height =
        p.fixed("focus_height", amount(), "0", "The height of the point that it is tipped about.");
    let doc =
        "As in JWildfire: nothing behind the camera is seen, and only what is far is blurred.";
    viewpoint.is_one_sided = p.fixed("one_sided", SWITCH, "false", doc);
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
