//! RaTeX lays a formula out as KaTeX would. This turns its list of glyphs and rules into outlines.

use std::borrow::Cow;
use std::sync::Arc;

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape as _, Stroke, StrokeOpts};
use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_layout::{FallbackGlyphMetrics, LayoutOptions};
use ratex_types::color::Color;
use ratex_types::display_item::DisplayItem;
use ratex_types::path_command::PathCommand;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::DrawSettings;
use skrifa::outline::pen::PathElement;
use skrifa::{FontRef, MetadataProvider};

use super::formula::{Formula, Letter, Mark, Shape};
use crate::delegate::Refusal;

/// No formula can name this colour, so whatever has it has none of its own.
const INHERITED: Color = Color { r: -1.0, g: -1.0, b: -1.0, a: 1.0 };

/// Lengths are in font sizes.
const TOLERANCE: f64 = 1e-4;
const LINE_WIDTH: f64 = 0.046;
const FOREIGN_HEIGHT: f64 = 0.7;
const FOREIGN_DEPTH: f64 = 0.1;

/// A formula that is larger is a slip, such as a `\kern` with too many digits.
const MOST_REACH: f64 = 1e4;

const HINT: &str = "write it as in LaTeX between `$$` and `$$`, without those signs";

pub(super) fn typeset(tex: &str, letters: &[Letter]) -> Result<Formula, Refusal> {
    let nodes = ratex_parser::parse(tex).map_err(|error| {
        let offset = error.loc.map_or(0, |place| place.start);
        Refusal { offset: offset_in(tex, offset), ..explained(&error.message) }
    })?;
    let metrics = |&(letter, width): &Letter| {
        (letter, FallbackGlyphMetrics { width, height: FOREIGN_HEIGHT, depth: FOREIGN_DEPTH })
    };
    let options = LayoutOptions::default().with_color(INHERITED);
    let metrics = Arc::new(letters.iter().map(metrics).collect());
    let layout = ratex_layout::layout_with_fallback_metrics(&nodes, &options, metrics);
    let too_large = || Refusal::new("this formula is too large", "split it among several layers");
    ratex_layout::validate_layout(&layout).map_err(|_| too_large())?;

    let list = ratex_layout::to_display_list(&layout);
    // The list has y down from the formula's top.
    let upright = Affine::FLIP_Y.then_translate((0.0, list.height).into());
    let marks: Vec<_> = list.items.iter().map(|item| mark_of(item, upright)).collect();
    let room = Rect::new(0.0, -list.depth, list.width, list.height);
    let bounds = marks.iter().map(|mark| match &mark.shape {
        Shape::Outline(outline) => outline.control_box(),
        Shape::Foreign(_, start, _) => Rect::from_points(*start, *start),
    });
    let is_near =
        |rect: Rect| [rect.x0, rect.y0, rect.x1, rect.y1].iter().all(|x| x.abs() < MOST_REACH);
    if bounds.chain([room]).all(is_near) { Ok(Formula { marks, room }) } else { Err(too_large()) }
}

/// An error inside a macro has a place in that macro's text, which may be anywhere.
fn offset_in(tex: &str, offset: usize) -> usize {
    if tex.is_char_boundary(offset) { offset } else { 0 }
}

fn explained(message: &str) -> Refusal {
    if let Some(command) = message.strip_prefix("Undefined control sequence: ") {
        let hint = "check its spelling, and that a space follows it; KaTeX's commands are known";
        return Refusal::new(format!("unknown command `{command}`"), hint);
    } else if message.starts_with("Recursion limit") {
        let message = "this formula is nested deeper than the limit of 32";
        return Refusal::new(message, "split it among several layers");
    }
    let message = message.replace("'EOF'", "the end").replace('\'', "`");
    Refusal::new(format!("this formula cannot be read: {message}"), HINT)
}

fn mark_of(item: &DisplayItem, upright: Affine) -> Mark {
    let (outline, color) = match *item {
        DisplayItem::GlyphPath { x, y, scale, ref font, char_code, color } => {
            let start = upright * Point::new(x, y);
            let foreign = || Shape::Foreign(char::from_u32(char_code).unwrap_or('?'), start, scale);
            let placed = |outline| Affine::scale(scale).then_translate(start.to_vec2()) * outline;
            let shape = glyph(font, char_code).map(placed).map_or_else(foreign, Shape::Outline);
            return Mark { shape, color: own(color) };
        }
        DisplayItem::Line { x, y, width, thickness, color, dashed } => {
            let pen = Stroke::new(thickness).with_caps(kurbo::Cap::Butt);
            let dash = (4.0 * thickness).max(width.abs() / MOST_REACH).max(TOLERANCE);
            let pen = if dashed { pen.with_dashes(0.0, [dash; 2]) } else { pen };
            (stroked(kurbo::Line::new((x, y), (x + width, y)).to_path(TOLERANCE), &pen), color)
        }
        DisplayItem::Rect { x, y, width, height, color } => {
            (Rect::new(x, y, x + width, y + height).to_path(TOLERANCE), color)
        }
        DisplayItem::Path { x, y, ref commands, fill, color } => {
            let path = Affine::translate((x, y)) * path_of(commands);
            (if fill { path } else { stroked(path, &Stroke::new(LINE_WIDTH)) }, color)
        }
    };
    Mark { shape: Shape::Outline(clockwise(upright * outline)), color: own(color) }
}

fn own(color @ Color { r, g, b, a }: Color) -> Option<[f32; 4]> {
    (color != INHERITED).then_some([r, g, b, a].map(|part| part.clamp(0.0, 1.0)))
}

/// As the glyphs run, so that a rule and a glyph that overlap leave no hole.
fn clockwise(outline: BezPath) -> BezPath {
    if outline.area() > 0.0 { outline.reverse_subpaths() } else { outline }
}

fn stroked(path: BezPath, pen: &Stroke) -> BezPath {
    kurbo::stroke(path, pen, &StrokeOpts::default(), TOLERANCE)
}

fn path_of(commands: &[PathCommand]) -> BezPath {
    let element = |command: &PathCommand| match *command {
        PathCommand::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
        PathCommand::LineTo { x, y } => PathEl::LineTo((x, y).into()),
        PathCommand::QuadTo { x1, y1, x, y } => PathEl::QuadTo((x1, y1).into(), (x, y).into()),
        PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
            PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        PathCommand::Close => PathEl::ClosePath,
    };
    commands.iter().map(element).collect()
}

/// One of KaTeX's fonts' glyphs, in font sizes.
fn glyph(font: &str, code: u32) -> Option<BezPath> {
    let bytes: Cow<'_, [u8]> = ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{font}.ttf"))?;
    let face = FontRef::new(&bytes).ok()?;
    let Some(id) = face.charmap().map(katex_ttf_glyph_char(FontId::parse(font)?, code)) else {
        return (font != "Main-Regular").then(|| glyph("Main-Regular", code)).flatten();
    };
    let (mut elements, location) = (Vec::new(), LocationRef::default());
    let settings = DrawSettings::unhinted(Size::unscaled(), location);
    face.outline_glyphs().get(id)?.draw(settings, &mut elements).ok()?;

    let em = f64::from(face.metrics(Size::unscaled(), location).units_per_em);
    let point = |x: f32, y: f32| Point::new(f64::from(x) / em, f64::from(y) / em);
    let element = |element| match element {
        PathElement::MoveTo { x, y } => PathEl::MoveTo(point(x, y)),
        PathElement::LineTo { x, y } => PathEl::LineTo(point(x, y)),
        PathElement::QuadTo { cx0, cy0, x, y } => PathEl::QuadTo(point(cx0, cy0), point(x, y)),
        PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
            PathEl::CurveTo(point(cx0, cy0), point(cx1, cy1), point(x, y))
        }
        PathElement::Close => PathEl::ClosePath,
    };
    Some(clockwise(elements.into_iter().map(element).collect()))
}
