mod typeset;

use std::sync::Arc;

use kurbo::{Affine, Shape};

use super::content::Content;
use super::placement::Pose;
use super::stage::Stage;
use crate::frame::{Color, Element};
use crate::input::{Checked, read_file};
use crate::keys::Properties;
use crate::kinds::{Choice, ColorKind, Number, Or, Text};
use crate::{frame, limits};
use typeset::{Typeface, Unset};

const ALIGNMENTS: Choice<'_, f64> =
    Choice("alignment", &[("left", 0.0), ("center", 0.5), ("right", 1.0)]);

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let text = p.fixed("text", Text, "", "What it says; several lines are fine.");
    let size = p.keyed(
        "size",
        Or("auto", Number::pixels(20_000.0)),
        "auto",
        "The font size in pixels. By default a tenth of the canvas, or less if the text would not \
         fit.",
    );
    let color = p.keyed("color", ColorKind, "#fff3d6", "The letters' colour.");
    let align = p.fixed("align", ALIGNMENTS, "center", "How the lines line up with each other.");
    let font = p.fixed(
        "font",
        Or("built-in", Text),
        "built-in",
        "A TrueType or OpenType file. The built-in font has Latin, Greek and Cyrillic.",
    );
    let pose = Pose::declare(p, 360.0);

    let (context, text_place, font_place) = (p.context, p.place_of("text"), p.place_of("font"));
    if text.chars().count() > limits::CHARACTERS {
        return Err(context.error(
            &text_place,
            format!("the text is longer than the limit of {} characters", limits::CHARACTERS),
            "shorten it",
        ));
    }
    if text_place.source.has_garbled(&text) {
        context.warn(
            &text_place,
            "the file is not UTF-8, and read as Windows-1252 this text looks garbled",
            "save the scene as UTF-8",
        );
    }
    if text.contains("\\n") {
        context.warn(
            &text_place,
            "this `\\n` will be drawn as it stands",
            "for a new line, put the text in double quotes",
        );
    }
    let typeface = match &font {
        None => Typeface::built_in(),
        Some(name) if !name.contains(['.', '/', '\\']) && !context.refer_to(name).exists() => {
            let hint =
                "give the path of a .ttf or .otf file; installed fonts are not looked up by name";
            return Err(context.error(&font_place, "`font` is not a file", hint));
        }
        Some(path) => {
            let bytes = read_file(&context.refer_to(path), limits::FONT_BYTES)
                .map_err(|error| context.add(error.at(&font_place)))?;
            context.depend_on(&bytes);
            Typeface::new(bytes)
        }
    };
    let outline = typeface.set(&text, align).map_err(|problem| match problem {
        Unset::NotAFont => context.error(
            &font_place,
            "this file is not a font with outlines",
            "use a .ttf or .otf file; web fonts (.woff) and colour emoji fonts do not work",
        ),
        Unset::Missing(characters) => {
            let listed = characters
                .iter()
                .take(8)
                .map(|&c| format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c)));
            let whose = if font.is_some() { "this font" } else { "the built-in font" };
            context.error(
                &text_place,
                format!("{whose} has no {}", listed.collect::<Vec<_>>().join(", ")),
                "remove it, or set `font:` to a font file that has it",
            )
        }
    })?;

    let (canvas, block) = (stage.own_canvas(), outline.bounding_box());
    let center = pose.center(0.0, canvas);
    let room = |at: f64, side: f64| {
        if (0.02..0.98).contains(&(at / side)) { 1.76 * at.min(side - at) } else { 0.88 * side }
    };
    let fitting = (room(center.x, canvas.width) / block.width())
        .min(room(center.y, canvas.height) / block.height());
    let own_size = fitting.min(0.1 * canvas.min_side());
    let is_fixed = !stage.is_moved && size.is_constant() && pose.position.is_constant();
    let placed =
        |size| (pose.to_canvas(0.0, canvas) * Affine::scale(size)).transform_rect_bbox(block);
    if is_fixed && size.at(0.0).is_some_and(|size| !canvas.to_rect().contains_rect(placed(size))) {
        let hint = "make it smaller, move it, break the line, or leave `size` out";
        context.warn(&p.place_of("size"), "at this size the text runs off the canvas", hint);
    }
    let outline = Arc::new(outline);
    Ok(Content::new(move |time| {
        let to_pixels = pose.to_canvas(time, stage.canvas)
            * Affine::scale(size.at_or(time, own_size) * stage.scale);
        vec![Element::Text(frame::Text {
            outline: Arc::clone(&outline),
            to_pixels,
            color: color.at(time),
            glow: Color::TRANSPARENT,
        })]
    }))
}
