//! Text that writes itself. The pen traces each glyph's outline in reading order, and the glyph
//! fills in as the pen moves on.

use kurbo::{Affine, BezPath};

use super::typeset::Block;
use crate::frame::{Brush, Color, Element, Path, Stroke, Text};
use crate::layers::pen;

/// The pen's width, in font sizes.
const PEN_WIDTH: f64 = 0.018;

/// A glyph starts to fill when this share of its outline is traced…
const FILL_STARTS: f64 = 0.55;
/// …and is full when the pen has gone on for this many glyphs of average length.
const FILL_LAG: f64 = 1.2;

/// The finished glyphs as one text, and then each that is under way. `drawn` runs from 0 to 1.
pub(super) fn elements(block: &Block, drawn: f64, to_pixels: Affine, color: Color) -> Vec<Element> {
    let text =
        |outline| Element::Text(Text { outline, to_pixels, color, glow: Color::TRANSPARENT });
    if drawn >= 1.0 {
        return vec![text(block.outline.clone())];
    }
    let glyphs: Vec<_> = block.glyphs().map(|glyph| (pen::length_of(&glyph), glyph)).collect();
    let total: f64 = glyphs.iter().map(|(length, _)| length).sum();
    let lag = FILL_LAG * total / glyphs.len() as f64;
    let width = PEN_WIDTH * to_pixels.determinant().abs().sqrt();

    let (mut finished, mut under_way) = (BezPath::new(), Vec::new());
    // How far the pen has come since the start of the glyph in hand.
    let mut traced = drawn * (total + lag);
    for (length, glyph) in glyphs {
        if traced >= length + lag {
            finished.extend(glyph);
        } else if traced > 0.0 {
            let filled =
                pen::eased((traced - FILL_STARTS * length) / ((1.0 - FILL_STARTS) * length + lag));
            let line = pen::part_of(&glyph, 0.0, traced);
            let stroke = Stroke::new(Brush::Solid(color.faded(1.0 - filled * filled)), width);
            let fill = (filled > 0.0).then(|| Brush::Solid(color.faded(filled)));
            under_way.push(Path { to_pixels, fill, ..Path::new(glyph) });
            under_way.push(Path { to_pixels, stroke: Some(stroke), ..Path::new(line) });
        }
        traced -= length;
    }
    [text(finished.into())].into_iter().chain(under_way.into_iter().map(Element::Path)).collect()
}
