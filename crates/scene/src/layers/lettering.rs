//! Setting text for any layer, and turning it into elements.

use kurbo::{Affine, Rect};
use typeset::{Block, Family, Missing, Sticker, Typesetter};

use crate::frame::{Color, Element, Group, Image, Item, Text};
use crate::input::{Checked, Place, Report};
use crate::kinds::Reader;

/// A built-in family, which a program may have been built without.
pub(super) fn built_in(family: Option<Family>, place: &Place, report: &Report) -> Checked<Family> {
    family.ok_or_else(|| {
        let hint = "give it the fonts Libertinus Serif and Inter, or set `font:` to a file";
        report.error(place, "this program has no built-in fonts", hint)
    })
}

/// Sets the text that is written at `place`, and notes the fonts that it depends on.
pub(super) fn set(
    typesetter: &Typesetter,
    text: &str,
    align: f64,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<Block> {
    checked(typesetter.set(text, align), place, reader)
}

/// The same for a text that has been set already.
pub(super) fn checked(
    block: Result<Block, Missing>,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<Block> {
    let block = block.map_err(|Missing(characters)| {
        let named = |&c: &char| format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c));
        let named: Vec<_> = characters.iter().map(named).collect();
        reader.error(
            place,
            format!("no font on this machine has {}", named.join(", ")),
            "remove it, install a font that has it (Noto has nearly all), or set `font:` to the \
             file of one",
        )
    })?;
    for face in block.faces().iter().filter(|face| face.is_installed()) {
        reader.env.assets.use_installed(face);
    }
    Ok(block)
}

/// The block's letters, and then its emoji.
pub(super) fn elements(block: &Block, to_pixels: Affine, color: Color) -> Vec<Element> {
    let (words, outline) = (block.text().clone(), block.outline().clone());
    let letters =
        Element::Text(Text { words, outline, to_pixels, color, glow: Color::TRANSPARENT });
    let stickers = block.stickers().map(|sticker| of_sticker(block, sticker, to_pixels, color));
    [letters].into_iter().chain(stickers).collect()
}

pub(super) fn of_sticker(
    block: &Block,
    sticker: &Sticker,
    to_pixels: Affine,
    color: Color,
) -> Element {
    let sticker = block.in_color(sticker, color.rgb.map(|level| (level * 255.0).round() as u8));
    // A picture has y down.
    let bounds: Rect = Affine::FLIP_Y.transform_rect_bbox(sticker.bounds);
    let image = Element::Image(Image {
        decoding: None,
        picture: sticker.picture,
        bounds,
        window: bounds,
        corner_radius: 0.0,
        to_pixels: to_pixels * Affine::FLIP_Y,
    });
    faded(vec![image], color.alpha)
}

/// Elements as one picture, with this opacity.
pub(super) fn faded(mut elements: Vec<Element>, opacity: f32) -> Element {
    if elements.len() == 1 && opacity >= 1.0 {
        return elements.remove(0);
    }
    let item = |element| Item { opacity, ..Item::new(0, element) };
    Element::Group(Group::new(elements.into_iter().map(item).collect()))
}
