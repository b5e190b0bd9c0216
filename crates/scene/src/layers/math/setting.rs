//! From a formula's text to glyphs.

use std::collections::BTreeMap;

use extras::{Letter, Mark, Shape};
use kurbo::{Affine, BezPath, Vec2};
use typeset::{Block, Style, Typesetter};

use super::tex::{Tex, Widest};
use crate::frame::Color;
use crate::input::{Checked, Place, Problem};
use crate::kinds::Reader;
use crate::layers::inscription::Lettered;
use crate::layers::lettering;

/// How far above a baseline a block's origin is, in font sizes.
const MIDDLE_OF_CAPITALS: f64 = 0.33;

/// Knows the characters that the fonts of mathematics lack: each one's outline and its width.
#[derive(Default)]
pub(super) struct Setter(BTreeMap<char, (BezPath, f64)>);

impl Setter {
    /// Reports a formula's mistakes, and learns its foreign characters.
    pub(super) fn check(
        &mut self,
        tex: &Tex,
        place: &Place,
        reader: &mut Reader<'_>,
    ) -> Checked<()> {
        let filled = tex.filled(&Widest::of([].into_iter()));
        let formula = extras::typeset(&filled, &[]).map_err(|why| {
            // The same mistake, at its offset in what the user wrote.
            let has_room = tex.values.iter().all(|(bytes, _)| bytes.len() > 2);
            let own = has_room.then(|| extras::typeset(&tex.with_stand_ins(), &[]).err()).flatten();
            let offset = own.as_ref().map_or(0, |own| own.offset);
            let why = own.unwrap_or(why);
            let offset = if tex.source.is_char_boundary(offset) { offset } else { 0 };
            reader.refuse(Problem::new(offset, why.message, why.hint), &tex.source, place)
        })?;
        for mark in formula.marks {
            if let Shape::Foreign(letter, ..) = mark.shape {
                let own = place.within(&tex.source, tex.source.find(letter).unwrap_or(0));
                self.0.insert(letter, foreign(letter, &own, reader)?);
            }
        }
        Ok(())
    }

    /// It is centred on its room, which does not change with its numbers.
    pub(super) fn set(&self, tex: &Tex, widest: &Widest) -> Lettered {
        let letters: Vec<Letter> =
            self.0.iter().map(|(&letter, &(_, width))| (letter, width)).collect();
        let formula = extras::typeset(&tex.filled(widest), &letters).unwrap_or_default();
        let centring = Affine::translate(-formula.room.center().to_vec2());
        let outline = |mark: &Mark| match mark.shape {
            Shape::Outline(ref outline) => centring * outline,
            Shape::Foreign(letter, start, size) => {
                let place = centring * Affine::scale(size).then_translate(start.to_vec2());
                self.0.get(&letter).map(|(outline, _)| place * outline).unwrap_or_default()
            }
        };
        let (room, mut words) = (centring.transform_rect_bbox(formula.room), tex.plain());
        let part = |marks: &[Mark]| {
            let color = marks[0]
                .color
                .map(|[red, green, blue, alpha]| Color::new(red, green, blue).faded(alpha));
            (
                Block::of_outlines(&std::mem::take(&mut words), marks.iter().map(outline), room),
                color,
            )
        };
        let parts = formula.marks.chunk_by(|one, next| one.color == next.color).map(part).collect();
        Lettered { parts, room, bounds: room }
    }
}

/// A character in the built-in serif, or in whatever fills in for that.
fn foreign(letter: char, place: &Place, reader: &mut Reader<'_>) -> Checked<(BezPath, f64)> {
    let fonts = reader.env.assets.files.fonts();
    let family = lettering::built_in(fonts.serif(), place, reader)?;
    let typesetter = Typesetter::new(family, Style { weight: 400.0, italic: false }).among(fonts);
    let block = lettering::set(&typesetter, &letter.to_string(), 0.0, place, reader)?;
    // From Hebrew to Khmer, letters are joined or reordered, which cannot be done one at a time.
    let needs_its_neighbors = matches!(letter, '\u{590}'..='\u{109f}' | '\u{1780}'..='\u{18af}');
    if needs_its_neighbors || block.stickers().next().is_some() {
        let message = format!("`{letter}` cannot be set inside a formula");
        return Err(reader.error(place, message, "put it in a `text` layer"));
    }
    let to_baseline = Affine::translate(Vec2::new(-block.room().x0, MIDDLE_OF_CAPITALS));
    Ok((to_baseline * &**block.outline(), block.room().width()))
}
