//! Text to outlines: shaped, kerned, and laid out in lines.

use std::borrow::Cow;

use harfrust::{Buffer, Font, ShapeOptions, ShaperFont};
use kurbo::{Affine, BezPath, Point, Shape, Vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};

/// From one baseline to the next, in font sizes.
const LINE_HEIGHT: f64 = 1.2;

pub(super) struct Typeface(Cow<'static, [u8]>);

pub(super) enum Unset {
    NotAFont,
    Missing(Vec<char>),
}

impl Typeface {
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self(bytes.into())
    }

    /// Libertinus Serif Semibold Italic. The crate's version is pinned, which fixes its place.
    pub(super) fn built_in() -> Self {
        Self(typst_assets::fonts().nth(5).unwrap_or_default().into())
    }

    /// The text with y up, in font sizes, centred on the origin. `align` runs from 0 (left) to 1.
    pub(super) fn set(&self, text: &str, align: f64) -> Result<BezPath, Unset> {
        let font = FontRef::from_index(&self.0, 0).map_err(|_| Unset::NotAFont)?;
        let em = f64::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em);
        let outlines = font.outline_glyphs();
        let shaping_font =
            Font::new(self.0.to_vec(), 0).filter(|_| em > 0.0 && outlines.format().is_some());
        let shaping_font = shaping_font.ok_or(Unset::NotAFont)?;
        let shaper = ShaperFont::new(&shaping_font);

        let (mut block, mut missing) = (BezPath::new(), Vec::new());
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
                        outline.draw(Size::unscaled(), &mut pen).map_err(|_| Unset::NotAFont)?;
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
        Ok(Affine::translate((-block.bounding_box().center().x, -middle)) * block)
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
