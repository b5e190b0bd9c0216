//! From text to a [`Block`].

use std::collections::HashMap;
use std::sync::Arc;

use harfrust::{Buffer, Direction, Feature, Language, ShapeOptions, ShaperFont, Tag};
use kurbo::{Affine, Size};
use skrifa::GlyphId;
use unicode_script::Script;
use unicode_segmentation::UnicodeSegmentation;

use crate::block::{Block, LINE_HEIGHT, Line};
use crate::cluster;
use crate::face::{Face, Style};
use crate::fallback::Fallback;
use crate::family::Family;
use crate::fonts::Fonts;
use crate::glyph::{Glyph, Tintable};
use crate::preferences;
use crate::runs::{Run, runs};
use crate::wrap::{Paragraph, fit};

/// How far the letters of a family with no italic are made to lean: about 11°.
const LEAN: f64 = 0.2;

/// What ends a line in Unicode, besides `\n`.
const LINE_ENDS: [char; 6] = ['\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

const JOINED: [Script; 8] = [
    Script::Arabic,
    Script::Syriac,
    Script::Nko,
    Script::Mongolian,
    Script::Adlam,
    Script::Devanagari,
    Script::Bengali,
    Script::Gurmukhi,
];

/// More than a message needs. Looking for each means going through every installed font.
const MOST_MISSING: usize = 8;

/// The first few characters that no font can draw.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no font has {0:?}")]
pub struct Missing(pub Vec<char>);

/// Sets text in one family and style.
#[derive(Clone)]
pub struct Typesetter {
    family: Family,
    style: Style,
    language: Option<String>,
    fonts: Fonts,
    /// In font sizes.
    line_height: f64,
    letter_spacing: f64,
}

impl Typesetter {
    /// What the family lacks is taken from the built-in fonts, and then from those installed.
    pub fn new(family: Family, style: Style) -> Self {
        Self {
            family,
            style,
            language: None,
            fonts: Fonts::installed(),
            line_height: LINE_HEIGHT,
            letter_spacing: 0.0,
        }
    }

    /// With these fonts in place of those installed.
    #[must_use]
    pub fn among(self, fonts: Fonts) -> Self {
        Self { fonts, ..self }
    }

    /// For text in the language with this tag, such as `ja` or `zh-TW`. It chooses among the forms
    /// of a letter. By default, Japanese and Korean are known by their own letters.
    #[must_use]
    pub fn in_language(self, tag: &str) -> Self {
        Self { language: Some(tag.to_lowercase().replace('_', "-")), ..self }
    }

    /// With so many font sizes from one baseline to the next, and between letters.
    #[must_use]
    pub fn spaced(self, line_height: f64, letter_spacing: f64) -> Self {
        Self { line_height, letter_spacing, ..self }
    }

    /// `align` is how lines line up with each other, from 0 (left) to 1 (right).
    pub fn set(&self, text: &str, align: f64) -> Result<Block, Missing> {
        let text = plain(text);
        let (lines, faces) =
            self.shape_lines(&text, paragraphs_of(&text).map(|line| (line, line)))?;
        Ok(Block::new(&text, lines, align, self.line_height, faces))
    }

    /// The same, with its lines broken so that it fits in `room` at the largest font size, up to
    /// `most_size`. `breaks_of` gives the offsets in a paragraph at which a
    /// line may start, and then its length.
    pub fn wrap(
        &self,
        text: &str,
        align: f64,
        (room, most_size): (Size, f64),
        breaks_of: &mut dyn FnMut(&str) -> Vec<usize>,
    ) -> Result<Block, Missing> {
        let text = plain(text);
        let (unbroken, _) =
            self.shape_lines(&text, paragraphs_of(&text).map(|line| (line, line)))?;
        let measured =
            |(text, line): (_, &Line)| Paragraph::new(text, &line.advances, &breaks_of(text));
        let paragraphs: Vec<_> = paragraphs_of(&text).zip(&unbroken).map(measured).collect();
        // Centred lines look best when they are about equally long.
        let pieces = fit(&paragraphs, room, most_size, self.line_height, align == 0.5);
        let (lines, faces) =
            self.shape_lines(&text, pieces.iter().map(|(line, whole)| (&**line, *whole)))?;
        Ok(Block::new(&text, lines, align, self.line_height, faces))
    }

    /// Each line comes with the paragraph that it is of. It returns the faces that are used too.
    fn shape_lines<'a>(
        &self,
        text: &str,
        lines: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Result<(Vec<Line>, Vec<Arc<Face>>), Missing> {
        let language = self.language.as_deref().or_else(|| preferences::guess_language(text));
        let mut fallback =
            Fallback::new(&self.fonts, &self.family, self.style, language.unwrap_or_default());
        let mut found = HashMap::new();
        let mut face_for = |cluster, script| {
            let face = found.entry((cluster, script));
            face.or_insert_with(|| fallback.face_for(cluster, script)).clone()
        };

        let (mut shaped, mut faces) = (Vec::new(), Vec::<Arc<Face>>::new());
        for (line, paragraph) in lines {
            let runs = runs(line, paragraph, &mut face_for).map_err(|_| self.missing_from(text))?;
            for run in &runs {
                if !faces.iter().any(|face| Arc::ptr_eq(face, &run.face)) {
                    faces.push(Arc::clone(&run.face));
                }
            }
            shaped.push(self.shape_line(line, &runs)?);
        }
        Ok((shaped, faces))
    }

    fn shape_line(&self, text: &str, runs: &[Run]) -> Result<Line, Missing> {
        let (mut glyphs, mut tintable, mut width) = (Vec::new(), Vec::new(), 0.0);
        let (mut advances, mut last_cluster) = (Vec::new(), None);
        for run in runs {
            // Letters that are joined cannot be moved apart, and those that are apart have no ligatures.
            let is_joined = run.script.is_some_and(|script| JOINED.contains(&script));
            let spacing = if is_joined { 0.0 } else { self.letter_spacing };
            let no_ligatures = [b"liga", b"clig"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
            let options =
                ShapeOptions::default().features(if spacing == 0.0 { &[] } else { &no_ligatures });
            let (font, location) = run.face.varied(self.style);
            let mut buffer = self.buffer_for(text, run);
            let at = |offset: usize| Missing(text[offset..].chars().take(1).collect());
            harfrust::shape(&ShaperFont::new(&font), &mut buffer, options)
                .map_err(|_| at(run.range.start))?;

            let (scale, lean) = (run.face.units_per_em.recip(), self.lean_of(&run.face));
            for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let offset = run.range.start + info.cluster as usize;
                let before = width;
                if last_cluster.replace(offset).is_some_and(|last| last != offset) {
                    width += spacing;
                }
                let origin = (f64::from(position.x_offset), f64::from(position.y_offset));
                let place =
                    Affine::translate(origin).then_scale(scale).then_translate((width, 0.0).into());
                let id = GlyphId::new(info.glyph_id);
                let glyph = Glyph::of(&run.face, &location, id);
                if let Some(Glyph::Sticker(_)) = glyph {
                    tintable.extend(Tintable::of(&run.face, id));
                }
                match glyph.filter(|_| info.glyph_id != 0) {
                    Some(glyph) => glyphs.push((offset, glyph.placed(place, lean))),
                    // A bitmap font has no picture for a space, nor for what has no width.
                    None if position.x_advance == 0
                        || text[offset..].starts_with(char::is_whitespace) => {}
                    None => return Err(at(offset)),
                }
                width += scale * f64::from(position.x_advance);
                advances.push((offset, width - before));
            }
        }
        // The shaper lists glyphs from left to right, whichever way they are read.
        glyphs.sort_by_key(|(offset, _)| *offset);
        Ok(Line {
            glyphs: glyphs.into_iter().map(|(_, glyph)| glyph).collect(),
            width,
            advances,
            tintable,
        })
    }

    fn buffer_for(&self, line: &str, run: &Run) -> Buffer {
        let mut buffer = Buffer::new();
        buffer.push_str(&line[run.range.clone()]);
        // Letters join across a change of face.
        buffer.set_pre_context(&line[..run.range.start]);
        buffer.set_post_context(&line[run.range.end..]);
        let tag = run.script.map(|script| Tag::from_u32(script.as_iso15924_tag()));
        buffer.set_script(tag.and_then(harfrust::Script::from_iso15924_tag));
        buffer.set_language(self.language.as_ref().and_then(Language::new));
        buffer.set_direction(if run.is_right_to_left {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer
    }

    /// Only the chosen family is made to lean. Those that fill in for it are mostly of scripts
    /// that have no italic.
    fn lean_of(&self, face: &Arc<Face>) -> Affine {
        let lacks_italic = self.style.italic && !self.family.nearest(self.style).italic;
        let leans = lacks_italic && Arc::ptr_eq(face, self.family.face(self.style));
        Affine::skew(if leans { LEAN } else { 0.0 }, 0.0)
    }

    /// Of a cluster that no face has, the characters that none has even alone; or else all of it.
    fn missing_from(&self, text: &str) -> Missing {
        let mut fallback = Fallback::new(&self.fonts, &self.family, self.style, "");
        let mut is_missing = |piece: &str| fallback.face_for(piece, None).is_none();
        let (mut seen, mut missing) = (std::collections::HashSet::new(), Vec::new());
        for cluster in text.lines().flat_map(|line| line.graphemes(true)) {
            if missing.len() < MOST_MISSING && seen.insert(cluster) && is_missing(cluster) {
                let all = cluster::visible(cluster);
                let alone: Vec<_> = all.clone().filter(|c| is_missing(&c.to_string())).collect();
                missing.extend(if alone.is_empty() { all.collect() } else { alone });
            }
        }
        missing.truncate(MOST_MISSING);
        Missing(missing)
    }
}

/// With spaces for tabs, and one kind of line end.
fn plain(text: &str) -> String {
    text.replace('\t', "    ").replace("\r\n", "\n").replace(LINE_ENDS, "\n")
}

fn paragraphs_of(text: &str) -> impl Iterator<Item = &str> {
    text.trim_end().lines().map(str::trim_end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_the_built_in_fonts_have_is_set_without_a_look_at_the_installed_ones() {
        for family in [Family::serif(), Family::sans()] {
            for italic in [false, true] {
                let typesetter = Typesetter::new(family.clone(), Style { weight: 600.0, italic });
                let text = "Noël, Рождество\nθ = π/√3, x² + yⁿ ≤ 10⁻⁹, f₁ ∘ f₂ → ℝ";
                let letters = text.chars().filter(|c| !c.is_whitespace()).count();
                assert!(typesetter.set(text, 0.5).unwrap().glyphs().count() >= letters);
            }
        }
        assert!(!Fonts::installed().has_been_listed());
    }
}
