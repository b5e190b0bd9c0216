//! Lines of glyphs, put together.

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Vec2};

use crate::face::Face;
use crate::glyph::{Glyph, Sticker, Tintable};

/// From one baseline to the next by default, in font sizes.
pub(crate) const LINE_HEIGHT: f64 = 1.2;

/// About how high capitals are, and how far descenders hang. They are the same for every font, so
/// that texts side by side share their baselines.
const CAPITALS: f64 = 0.66;
const DESCENDERS: f64 = 0.22;

/// Glyphs from the origin on, with their baseline along the x axis.
#[derive(Default)]
pub(crate) struct Line {
    /// In reading order.
    pub glyphs: Vec<Glyph>,
    pub width: f64,
    /// How far each glyph moves the pen, by its offset in the text.
    pub advances: Vec<(usize, f64)>,
    /// Those of its stickers that take the text's colour.
    pub tintable: Vec<Tintable>,
}

/// Text with y up, in font sizes. It is centred on the origin: across by its ink, and down by the
/// capitals' height, so that a descender does not shift the line.
#[derive(Default)]
pub struct Block {
    text: Arc<str>,
    outline: Arc<BezPath>,
    /// In reading order.
    parts: Vec<Part>,
    ink: Rect,
    room: Rect,
    faces: Vec<Arc<Face>>,
    tintable: Vec<Tintable>,
}

enum Part {
    /// Which of the block's outline's elements it has.
    Outline(Range<usize>),
    Sticker(Sticker),
}

impl Block {
    /// `align` runs from 0 (left) to 1.
    pub(crate) fn new(
        text: &str,
        lines: Vec<Line>,
        align: f64,
        line_height: f64,
        faces: Vec<Arc<Face>>,
    ) -> Self {
        let widest = lines.iter().map(|line| line.width).fold(0.0, f64::max);
        let last_baseline = -(lines.len().max(1) as f64 - 1.0) * line_height;
        let room = Rect::new(
            -align * widest,
            last_baseline - DESCENDERS,
            (1.0 - align) * widest,
            CAPITALS,
        );
        let moved = |glyph: Glyph, by: Vec2| glyph.placed(Affine::translate(by), Affine::IDENTITY);

        let (mut glyphs, mut tintable) = (Vec::new(), Vec::new());
        for (row, line) in lines.into_iter().enumerate() {
            let start = Vec2::new(-align * line.width, -(row as f64) * line_height);
            glyphs.extend(line.glyphs.into_iter().map(|glyph| moved(glyph, start)));
            tintable.extend(line.tintable);
        }
        let ink = glyphs.iter().filter_map(Glyph::bounds).reduce(|a, b| a.union(b));
        let centring =
            -Vec2::new(ink.unwrap_or_default().center().x, (CAPITALS + last_baseline) / 2.0);

        let (mut outline, mut parts) = (BezPath::new(), Vec::new());
        for glyph in glyphs.into_iter().filter(|glyph| glyph.bounds().is_some()) {
            parts.push(match moved(glyph, centring) {
                Glyph::Sticker(sticker) => Part::Sticker(sticker),
                Glyph::Outline(own) => {
                    let first = outline.elements().len();
                    outline.extend(own);
                    Part::Outline(first..outline.elements().len())
                }
            });
        }
        let ink = ink.map_or(Rect::ZERO, |ink| ink + centring);
        Self {
            text: text.trim().into(),
            outline: Arc::new(outline),
            parts,
            ink,
            room: room + centring,
            faces,
            tintable,
        }
    }

    /// The height of the room that so many lines take.
    pub(crate) fn height_of(lines: usize, line_height: f64) -> f64 {
        CAPITALS + lines.saturating_sub(1) as f64 * line_height + DESCENDERS
    }

    /// Glyphs that have been laid out elsewhere, in reading order. They stay where they are.
    pub fn of_outlines(
        text: &str,
        outlines: impl IntoIterator<Item = BezPath>,
        room: Rect,
    ) -> Self {
        let (mut all, mut parts) = (BezPath::new(), Vec::new());
        for outline in outlines.into_iter().filter(|outline| !outline.is_empty()) {
            let first = all.elements().len();
            all.extend(outline);
            parts.push(Part::Outline(first..all.elements().len()));
        }
        let ink = kurbo::Shape::bounding_box(&all);
        Self { text: text.into(), outline: Arc::new(all), parts, ink, room, ..Self::default() }
    }

    /// What it says.
    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    /// All the glyphs that take the text's colour, to be filled by the non-zero rule.
    pub fn outline(&self) -> &Arc<BezPath> {
        &self.outline
    }

    /// The other glyphs.
    pub fn stickers(&self) -> impl Iterator<Item = &Sticker> {
        self.parts.iter().filter_map(|part| match part {
            Part::Sticker(sticker) => Some(sticker),
            Part::Outline(_) => None,
        })
    }

    /// One of its stickers, as it looks in a text of this red, green and blue. Some fonts paint a
    /// part of a glyph in the text's colour, and until this is called that part is grey.
    pub fn in_color(&self, sticker: &Sticker, color: [u8; 3]) -> Sticker {
        let own = self.tintable.iter().find(|own| own.picture == sticker.picture);
        let picture = own.and_then(|own| own.in_color(color));
        Sticker {
            picture: picture.unwrap_or_else(|| sticker.picture.clone()),
            bounds: sticker.bounds,
        }
    }

    /// Each glyph that leaves a mark, in reading order.
    pub fn glyphs(&self) -> impl Iterator<Item = Glyph> {
        self.parts.iter().map(|part| match part {
            Part::Sticker(sticker) => Glyph::Sticker(sticker.clone()),
            Part::Outline(range) => {
                Glyph::Outline(self.outline.elements()[range.clone()].iter().copied().collect())
            }
        })
    }

    /// The box around all that is drawn.
    pub fn ink(&self) -> Rect {
        self.ink
    }

    /// The box that the lines take: from where the pen starts to where it ends, and from the
    /// capitals down to the descenders. Unlike [`Block::ink`], it does not go by the letters' shapes.
    pub fn room(&self) -> Rect {
        self.room
    }

    /// The faces that it is set in.
    pub fn faces(&self) -> &[Arc<Face>] {
        &self.faces
    }
}
