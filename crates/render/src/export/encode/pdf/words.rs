//! Unseen text over the outlines of letters, so that they can be searched and copied in any script.
//!
//! Its fonts have one blank glyph, and a table of the character that each code stands for.

use std::collections::HashMap;

use kurbo::Rect;
use pdf_writer::types::{SystemInfo, TextRenderingMode, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Pdf, Ref, Str, TextStr};
use unicode_bidi::ParagraphBidiInfo;

/// A code is one byte.
const CODES: usize = 256;

/// In thousandths of the font size.
const GLYPH_WIDTH: f32 = 500.0;

const BLANK: Name<'_> = Name(b"blank");

#[derive(Default)]
pub(super) struct Words {
    /// Each [`CODES`] of them make a font.
    characters: Vec<char>,
    indices: HashMap<char, usize>,
}

impl Words {
    /// Spreads a text's lines evenly over the box of its letters.
    pub(super) fn add(&mut self, text: &str, bounds: Rect, content: &mut Content) {
        // Some readers take the words from here, and others from the fonts' tables.
        content
            .begin_marked_content_with_properties(Name(b"Span"))
            .properties()
            .actual_text(TextStr(text));
        content.begin_text().set_text_rendering_mode(TextRenderingMode::Invisible);
        let height = bounds.height() / text.lines().count() as f64;
        for (row, line) in text.lines().enumerate().filter(|(_, line)| !line.is_empty()) {
            // Readers expect the characters from left to right, whichever way they are read.
            let shown = ParagraphBidiInfo::new(line, None).reorder_line(0..line.len());
            let indices: Vec<_> = shown.chars().map(|character| self.index_of(character)).collect();
            let stretch = bounds.width() / (indices.len() as f64 * f64::from(GLYPH_WIDTH) / 1000.0);
            let baseline = bounds.y0 + (row + 1) as f64 * height;
            content.set_text_matrix(
                [stretch, 0.0, 0.0, -height, bounds.x0, baseline].map(|x| x as f32),
            );
            for run in indices.chunk_by(|a, b| a / CODES == b / CODES) {
                let codes: Vec<_> = run.iter().map(|index| (index % CODES) as u8).collect();
                content
                    .set_font(Name(name_of_font(run[0] / CODES).as_bytes()), 1.0)
                    .show(Str(&codes));
            }
        }
        content.end_text().end_marked_content();
    }

    /// Returns each font's name and object. `next` is the first number that no object has.
    pub(super) fn write_fonts(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(String, Ref)> {
        let fonts = self.characters.chunks(CODES).enumerate();
        fonts
            .map(|(number, characters)| (name_of_font(number), write_font(characters, pdf, next)))
            .collect()
    }

    fn index_of(&mut self, character: char) -> usize {
        *self.indices.entry(character).or_insert_with(|| {
            self.characters.push(character);
            self.characters.len() - 1
        })
    }
}

fn name_of_font(number: usize) -> String {
    format!("F{number}")
}

fn write_font(characters: &[char], pdf: &mut Pdf, next: &mut Ref) -> Ref {
    let [id, glyph, table] = [(); 3].map(|()| next.bump());
    let mut blank = Content::new();
    blank.start_color_glyph(GLYPH_WIDTH);
    pdf.stream(glyph, &blank.finish());

    let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let mut meanings = UnicodeCmap::<u8>::new(Name(b"Words"), system);
    (0..=u8::MAX).zip(characters).for_each(|(code, &character)| meanings.pair(code, character));
    pdf.stream(table, &meanings.finish());

    let mut font = pdf.type3_font(id);
    font.bbox(pdf_writer::Rect::new(0.0, 0.0, GLYPH_WIDTH, 1000.0))
        .matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0])
        .first_char(0)
        .last_char((characters.len() - 1) as u8)
        .widths(characters.iter().map(|_| GLYPH_WIDTH))
        .to_unicode(table);
    font.char_procs().pair(BLANK, glyph);
    font.encoding_custom().differences().consecutive(0, characters.iter().map(|_| BLANK));
    font.finish();
    id
}
