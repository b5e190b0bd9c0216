//! Text to outlines: shaped, kerned, and laid out in lines.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use harfrust::{Buffer, Font, ShapeOptions, ShaperFont};
use kurbo::{Affine, BezPath, Point, Shape, Vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};

/// From one baseline to the next, in font sizes.
const LINE_HEIGHT: f64 = 1.2;

pub(super) struct Typeface {
    bytes: Cow<'static, [u8]>,
    /// The same, as the shaper reads it. `None` if it cannot.
    for_shaping: Option<Font>,
}

/// Text with y up, in font sizes, centred on the origin.
#[derive(Default)]
pub(super) struct Block {
    pub outline: Arc<BezPath>,
    /// Which of the outline's elements each glyph has, in reading order.
    glyphs: Vec<Range<usize>>,
}

impl Block {
    /// The outline of each glyph that has one, in reading order.
    pub(super) fn glyphs(&self) -> impl Iterator<Item = BezPath> {
        self.glyphs
            .iter()
            .map(|glyph| self.outline.elements()[glyph.clone()].iter().copied().collect())
    }
}

pub(super) enum Unset {
    NotAFont,
    Missing(Vec<char>),
}

impl Typeface {
    pub(super) fn new(bytes: impl Into<Cow<'static, [u8]>>) -> Self {
        let bytes = bytes.into();
        Self { for_shaping: Font::new(bytes.to_vec(), 0), bytes }
    }

    /// Libertinus Serif Semibold Italic. The crate's version is pinned, which fixes its place.
    pub(super) fn built_in() -> Arc<Self> {
        static BUILT_IN: LazyLock<Arc<Typeface>> = LazyLock::new(|| {
            Typeface::new(typst_assets::fonts().nth(5).unwrap_or_default()).into()
        });
        Arc::clone(&BUILT_IN)
    }

    /// `align` runs from 0 (left) to 1.
    pub(super) fn set(&self, text: &str, align: f64) -> Result<Block, Unset> {
        let font = FontRef::from_index(&self.bytes, 0).map_err(|_| Unset::NotAFont)?;
        let em = f64::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em);
        let outlines = font.outline_glyphs();
        let shaping_font =
            self.for_shaping.as_ref().filter(|_| em > 0.0 && outlines.format().is_some());
        let shaping_font = shaping_font.ok_or(Unset::NotAFont)?;
        let shaper = ShaperFont::new(shaping_font);

        let (mut block, mut glyphs, mut missing) = (BezPath::new(), Vec::new(), Vec::new());
        let text = text.replace('\t', "    ");
        let lines: Vec<_> = text.trim_end().lines().map(str::trim_end).collect();
        for (row, line) in lines.iter().enumerate() {
            let mut buffer = Buffer::new();
            buffer.push_str(line);
            buffer.guess_segment_properties();
            harfrust::shape(&shaper, &mut buffer, ShapeOptions::default())
                .map_err(|_| Unset::NotAFont)?;
            let mut pen = Pen::default();
            let mut advance = 0.0;
            for (glyph, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                match outlines.get(GlyphId::new(glyph.glyph_id)).filter(|_| glyph.glyph_id != 0) {
                    Some(outline) => {
                        pen.origin = Vec2::new(
                            advance + f64::from(position.x_offset),
                            position.y_offset.into(),
                        );
                        let count = |pen: &Pen| block.elements().len() + pen.path.elements().len();
                        let first = count(&pen);
                        outline.draw(Size::unscaled(), &mut pen).map_err(|_| Unset::NotAFont)?;
                        glyphs.push(((row, glyph.cluster), first..count(&pen)));
                    }
                    None => {
                        let mut cluster =
                            line.get(glyph.cluster as usize..).unwrap_or_default().chars();
                        let first = cluster.clone().next();
                        let lacking = cluster.find(|&c| font.charmap().map(c).is_none()).or(first);
                        missing.extend(lacking.filter(|c| !missing.contains(c)));
                    }
                }
                advance += f64::from(position.x_advance);
            }
            let offset = Vec2::new(-align * advance / em, -(row as f64) * LINE_HEIGHT);
            block.extend(Affine::scale(em.recip()).then_translate(offset) * pen.path);
        }
        if !missing.is_empty() {
            return Err(Unset::Missing(missing));
        }
        // Centred on the capitals' height, so that a descender does not shift the line.
        let middle = 0.33 - (lines.len() as f64 - 1.0) * LINE_HEIGHT / 2.0;
        let outline = Affine::translate((-block.bounding_box().center().x, -middle)) * block;
        // The shaper lists glyphs from left to right, whichever way they are read.
        glyphs.sort_by_key(|(place_in_text, _)| *place_in_text);
        let glyphs =
            glyphs.into_iter().map(|(_, elements)| elements).filter(|glyph| !glyph.is_empty());
        Ok(Block { outline: Arc::new(outline), glyphs: glyphs.collect() })
    }
}

#[derive(Default)]
struct Pen {
    path: BezPath,
    origin: Vec2,
}

impl Pen {
    fn point(&self, x: f32, y: f32) -> Point {
        Point::new(x.into(), y.into()) + self.origin
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(cx, cy), self.point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.path.curve_to(self.point(cx0, cy0), self.point(cx1, cy1), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
