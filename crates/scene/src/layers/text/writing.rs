//! Text that writes itself. The pen traces each glyph's outline in reading order, and the glyph
//! fills in as the pen moves on. An emoji fades in when its turn comes.

use kurbo::{Affine, BezPath, Shape};
use typeset::{Block, Glyph};

use crate::frame::{Brush, Color, Element, Path, Stroke, Text};
use crate::layers::{lettering, pen};

/// The pen's width, in font sizes.
const PEN_WIDTH: f64 = 0.018;

/// A glyph starts to fill when this share of its outline is traced…
const FILL_STARTS: f64 = 0.55;
/// …and is full when the pen has gone on for this many glyphs of average length.
const FILL_LAG: f64 = 1.2;

/// The finished glyphs as one text, and then each that is under way. `drawn` runs from 0 to 1.
pub(super) fn elements(block: &Block, drawn: f64, to_pixels: Affine, color: Color) -> Vec<Element> {
    if drawn >= 1.0 {
        return lettering::elements(block, to_pixels, color);
    }
    let glyphs: Vec<_> = block.glyphs().map(|glyph| (length_of(&glyph), glyph)).collect();
    let total: f64 = glyphs.iter().map(|(length, _)| length).sum();
    let lag = FILL_LAG * total / glyphs.len() as f64;
    let width = PEN_WIDTH * to_pixels.determinant().abs().sqrt();

    let (mut finished, mut under_way) = (BezPath::new(), Vec::new());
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
            Glyph::Outline(outline) if traced >= length + lag => finished.extend(outline),
            Glyph::Outline(outline) => {
                let line = pen::part_of(&outline, 0.0, traced);
                let stroke = Stroke::new(Brush::Solid(color.faded(1.0 - filled * filled)), width);
                let fill = (filled > 0.0).then(|| Brush::Solid(color.faded(filled)));
                let stroke = Some(stroke);
                under_way.push(Element::Path(Path { to_pixels, fill, ..Path::new(outline) }));
                under_way.push(Element::Path(Path { to_pixels, stroke, ..Path::new(line) }));
            }
        }
        traced -= length;
    }
    let finished = Text {
        words: block.text().clone(),
        outline: finished.into(),
        to_pixels,
        color,
        glow: Color::TRANSPARENT,
    };
    [Element::Text(finished)].into_iter().chain(under_way).collect()
}

fn length_of(glyph: &Glyph) -> f64 {
    match glyph {
        Glyph::Outline(outline) => pen::length_of(outline),
        Glyph::Sticker(sticker) => sticker.bounds.perimeter(0.0),
    }
}
