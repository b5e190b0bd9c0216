//! Text that writes itself. The pen traces each glyph's outline in reading order, and the glyph
//! fills in as the pen moves on. An emoji fades in when its turn comes.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape};
use typeset::{Block, Glyph};

use super::paint::Paint;
use super::{lettering, pen};
use crate::frame::{Color, Element, Path, Stroke, Text};

/// The pen's width, in font sizes.
const PEN_WIDTH: f64 = 0.018;

/// A glyph starts to fill when this share of its outline is traced…
const FILL_STARTS: f64 = 0.55;
/// …and is full when the pen has gone on for this many glyphs of average length.
const FILL_LAG: f64 = 1.2;

/// The finished glyphs as one text, and then each that is under way. `drawn` runs from 0 to 1. A
/// gradient runs across `bounds`.
pub(super) fn elements(
    block: &Block,
    drawn: f64,
    to_pixels: Affine,
    paint: &Paint,
    bounds: Rect,
) -> Vec<Element> {
    let brush = |opacity: f32| paint.faded(opacity).brush(bounds, to_pixels, 0.0);
    // A text has one colour. So a gradient is an outline, over a text that only has the words.
    let finished = |outline: Arc<BezPath>| {
        let (words, color) = (block.text().clone(), paint.as_solid());
        let gradient = color.is_none().then(|| Path {
            to_pixels,
            fill: brush(1.0),
            ..Path::new(Arc::clone(&outline))
        });
        let (color, glow) = (color.unwrap_or(Color::TRANSPARENT), Color::TRANSPARENT);
        [Element::Text(Text { words, outline, to_pixels, color, glow })]
            .into_iter()
            .chain(gradient.map(Element::Path))
    };
    let color = paint.as_solid().unwrap_or(Color::new(1.0, 1.0, 1.0));
    if drawn >= 1.0 {
        let stickers =
            block.stickers().map(|sticker| lettering::of_sticker(block, sticker, to_pixels, color));
        return finished(block.outline().clone()).chain(stickers).collect();
    }
    let glyphs: Vec<_> = block.glyphs().map(|glyph| (length_of(&glyph), glyph)).collect();
    let total: f64 = glyphs.iter().map(|(length, _)| length).sum();
    let lag = FILL_LAG * total / glyphs.len() as f64;
    let width = PEN_WIDTH * to_pixels.determinant().abs().sqrt();

    let (mut filled_in, mut under_way) = (BezPath::new(), Vec::new());
    // How far the pen has come since the start of the glyph in hand.
    let mut traced = drawn * (total + lag);
    for (length, glyph) in glyphs {
        let filled =
            pen::eased((traced - FILL_STARTS * length) / ((1.0 - FILL_STARTS) * length + lag));
        match glyph {
            _ if traced <= 0.0 => break,
            Glyph::Sticker(sticker) => {
                under_way.push(lettering::of_sticker(
                    block,
                    &sticker,
                    to_pixels,
                    color.faded(filled),
                ));
            }
            Glyph::Outline(outline) if traced >= length + lag => filled_in.extend(outline),
            Glyph::Outline(outline) => {
                let line = pen::part_of(&outline, 0.0, traced);
                let stroke = brush(1.0 - filled * filled).map(|brush| Stroke::new(brush, width));
                let fill = brush(filled);
                under_way.push(Element::Path(Path { to_pixels, fill, ..Path::new(outline) }));
                under_way.push(Element::Path(Path { to_pixels, stroke, ..Path::new(line) }));
            }
        }
        traced -= length;
    }
    finished(filled_in.into()).chain(under_way).collect()
}

fn length_of(glyph: &Glyph) -> f64 {
    match glyph {
        Glyph::Outline(outline) => pen::length_of(outline),
        Glyph::Sticker(sticker) => sticker.bounds.perimeter(0.0),
    }
}
