//! The `text` layer.

mod anchor;
mod family;
mod font;
mod number_format;
mod wording;
mod writing;

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use kurbo::{Affine, Rect};
use typeset::Block;

use super::content::Content;
use super::placement::Pose;
use super::plane::Planes;
use super::stage::Stage;
use super::{lettering, pen};
use crate::input::Checked;
use crate::keys::Properties;
use crate::kinds::{Choice, ColorKind, Number, Or, Reader};
use crate::limits;
use crate::time::Track;
use anchor::Anchor;
use font::Font;

const ALIGNMENTS: Choice<'_, f64> =
    Choice("alignment", &[("left", 0.0), ("center", 0.5), ("right", 1.0)]);

/// What a template's numbers may need at times other than those that are tried.
const NUMERALS: &str = "0123456789.-";

/// The font size by default, as a share of the canvas's shorter side.
const USUAL_SIZE: f64 = 0.1;

/// By default a text takes at most this share of the room that it has.
const SHARE_OF_ROOM: f64 = 0.88;

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let words = wording::declare(p);
    let size = p.keyed(
        "size",
        Or("auto", Number::pixels(20_000.0)),
        "auto",
        "The font size in pixels. By default a tenth of the canvas, or less if the text would not \
         fit.",
    );
    let color = p.keyed("color", ColorKind, "#fff3d6", "The letters' colour.");
    let anchor = Anchor::declare(p);
    let doc = "How the lines line up with each other. By default it goes by `anchor`.";
    let align = p.fixed("align", Or("auto", ALIGNMENTS), "auto", doc).unwrap_or(anchor.across);
    let font = Font::declare(p);
    let draw = pen::declare_draw(p);
    let pose = Pose::declare_with_plane(p, 360.0);

    let font = font?;
    add_costs(&words, &font, &mut p.reader)?;
    if p.reader.workload.is_only_counting() {
        return Ok(Content::placeholder());
    }
    let blocks = set_extremes(&words, &font, align, &mut p.reader)?;
    let bounds = blocks.values().map(|block| block.ink() - anchor.point_of(block));
    let bounds = bounds.reduce(|a, b| a.union(b)).unwrap_or_default();
    let own_size = fitting_size(bounds, anchor, &pose, stage);
    p.record.automatic("size", &size, move |_| own_size);
    p.record.is("align", ALIGNMENTS.word_for(&align));
    let is_fixed =
        size.is_constant() && pose.position.is_constant() && pose.link.is_none() && !stage.is_moved;
    let canvas = stage.own_canvas();
    let placed =
        |size| (pose.to_canvas(0.0, canvas) * Affine::scale(size)).transform_rect_bbox(bounds);
    if is_fixed && size.at(0.0).is_some_and(|size| !canvas.to_rect().contains_rect(placed(size))) {
        let hint = "make it smaller, move it, break the line, or leave `size` out";
        p.report.warn(&p.place_of("size"), "at this size the text runs off the canvas", hint);
    }

    let planes = Planes::wanting(pose.link.clone());
    let place = p.place_of("color");
    let texts = blocks.values().map(|block| (block.outline().clone(), place.clone())).collect();
    let mut content = Content::new(move |time| {
        let to_pixels = pose.to_canvas(time, stage.canvas)
            * Affine::scale(size.at_or(time, own_size) * stage.scale);
        let written = |block: &Block| {
            let to_pixels = to_pixels.pre_translate(-anchor.point_of(block));
            writing::elements(block, draw.at(time), to_pixels, color.at(time))
        };
        let (words, weight) = (words.at(time), font.weight_at(time));
        match blocks.get(&words).filter(|_| weight == font.weight_at(0.0)) {
            Some(block) => written(block),
            None => written(&font.typesetter(weight).set(&words, align).unwrap_or_default()),
        }
    });
    content.facts.texts = texts;
    Ok(content.with_planes(planes))
}

/// Adds to the scene's workload. Each different wording is set once, and its outline kept.
fn add_costs(words: &Track<String>, font: &Font, reader: &mut Reader<'_>) -> Checked<()> {
    /// Setting a character takes a few microseconds. It is charged more for the memory.
    const SETTING_A_CHARACTER: f64 = 60.0;
    let wordings: HashSet<_> = words.sample_times().map(|time| words.at(time)).collect();
    let lengths = wordings.iter().map(|wording| wording.chars().count() as f64);
    let (all, longest) = (lengths.clone().sum::<f64>(), lengths.fold(0.0, f64::max));
    let place = words.place_at(0.0);
    let cost = SETTING_A_CHARACTER * all * font.sample_weights().len() as f64;
    reader.charge_reading(cost, "characters", place)?;
    reader.charge_drawing(longest, limits::ALL_CHARACTERS, "characters", place)
}

/// Sets all that the layer says at its keys and its formulas' extremes, which finds the fonts that it
/// needs and any character that none has. The blocks returned are in its first weight.
fn set_extremes(
    words: &Track<String>,
    font: &Font,
    align: f64,
    reader: &mut Reader<'_>,
) -> Checked<HashMap<String, Block>> {
    let mut blocks = HashMap::new();
    // The first weight comes last, so that its blocks are the ones left.
    for typesetter in font.sample_weights().into_iter().rev().map(|weight| font.typesetter(weight))
    {
        let mut set = |text: &str, time| {
            lettering::set(&typesetter, text, align, words.place_at(time), reader)
        };
        if words.is_varying() {
            set(NUMERALS, 0.0)?;
        }
        blocks.clear();
        for time in words.sample_times() {
            if let Entry::Vacant(entry) = blocks.entry(words.at(time)) {
                let block = set(entry.key(), time)?;
                entry.insert(block);
            }
        }
    }
    Ok(blocks)
}

/// The font size by default, in the scene's own pixels, for text with these bounds in font sizes.
fn fitting_size(bounds: Rect, anchor: Anchor, pose: &Pose, stage: Stage) -> f64 {
    let canvas = stage.own_canvas();
    let center =
        if pose.link.is_some() { canvas.to_vec2() / 2.0 } else { pose.center(0.0, canvas) };
    // Text that starts at or beyond an edge will most likely move in, and then has the whole side.
    let room = |at: f64, side: f64, share_before: f64| {
        let is_inside = (0.02..0.98).contains(&(at / side));
        let longest = (at / share_before).min((side - at) / (1.0 - share_before));
        SHARE_OF_ROOM * if is_inside { longest } else { side }
    };
    (room(center.x, canvas.width, anchor.across) / bounds.width())
        .min(room(center.y, canvas.height, anchor.down) / bounds.height())
        .min(USUAL_SIZE * canvas.min_side())
}
