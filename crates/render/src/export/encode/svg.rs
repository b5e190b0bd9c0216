//! SVG 1.1, with CSS's blend modes. It has no script, no font and no link to another file.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use kurbo::{BezPath, PathEl, Point};
use scene::Color;
use scene::frame::{Blend, Brush, Stroke};

use super::png;
use crate::raster::{Area, Sprite, byte};
use crate::vector::{Drawing, Group, Node, Shape, Stamps};

const MILLIMETRES_IN_AN_INCH: f64 = 25.4;

/// libxml2, with which librsvg and Inkscape read, refuses an attribute of over ten million bytes.
/// A PNG of more than the first number is cut into strips, each with at most the second's pixels.
const MOST_PNG_BYTES: usize = 3_000_000;
const STRIP_PIXELS: usize = 700_000;

/// It also refuses that many bytes in a row of tags, since it empties its buffer only between them,
/// and only when it has read to within a few thousand bytes of that buffer's end.
const PAUSE_BYTES: usize = 8192;

/// Without a `dpi`, its size is given in CSS's pixels.
pub(super) fn write(drawing: &Drawing, dpi: Option<f64>, out: impl Write) -> io::Result<()> {
    let [width, height] = drawing.size;
    let [outer_width, outer_height] = drawing.size.map(|side| match dpi {
        Some(dpi) => format!("{}mm", rounded(side as f64 / dpi * MILLIMETRES_IN_AN_INCH)),
        None => side.to_string(),
    });
    let mut writer = Writer { out, size: drawing.size, names: 0 };
    writeln!(writer.out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        writer.out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{outer_width}" height="{outer_height}" viewBox="0 0 {width} {height}">"#
    )?;
    writer.nodes(&drawing.nodes)?;
    writeln!(writer.out, "</svg>")?;
    writer.out.flush()
}

struct Writer<W> {
    out: W,
    size: [usize; 2],
    /// How many gradients, masks and stamps have been named.
    names: usize,
}

impl<W: Write> Writer<W> {
    fn nodes(&mut self, nodes: &[Node]) -> io::Result<()> {
        nodes.iter().try_for_each(|node| match node {
            Node::Shape(shape) => self.shape(shape),
            Node::Stamps(stamps) => self.stamps(stamps),
            Node::Raster(sprite) => self.raster(sprite),
            Node::Group(group) => self.group(group),
        })
    }

    fn group(&mut self, group: &Group) -> io::Result<()> {
        if group.is_plain() && group.nodes.len() <= 1 {
            return self.nodes(&group.nodes);
        }
        let mut attributes = String::new();
        if let Some(mask) = &group.mask {
            let (name, [width, height]) = (self.new_name("mask"), self.size);
            writeln!(
                self.out,
                r#"<mask id="{name}" maskUnits="userSpaceOnUse" x="0" y="0" width="{width}" height="{height}">"#
            )?;
            self.nodes(mask)?;
            writeln!(self.out, "</mask>")?;
            attributes += &format!(r#" mask="url(#{name})""#);
        }
        attributes += &opacity("opacity", group.opacity);
        attributes += match group.blend {
            Blend::Screen => r#" style="mix-blend-mode:screen""#,
            Blend::Multiply => r#" style="mix-blend-mode:multiply""#,
            Blend::Normal | Blend::Add if group.is_isolated => r#" style="isolation:isolate""#,
            Blend::Normal | Blend::Add => "",
            _ => crate::pinned::no_other_variant(),
        };
        writeln!(self.out, "<g{attributes}>")?;
        self.nodes(&group.nodes)?;
        writeln!(self.out, "</g>")
    }

    fn stamps(&mut self, stamps: &Stamps) -> io::Result<()> {
        let mut names = Vec::new();
        for outline in &stamps.outlines {
            let name = self.new_name("stamp");
            write!(self.out, r#"<defs><path id="{name}" fill-rule="evenodd" d=""#)?;
            self.path_data(outline)?;
            writeln!(self.out, r#""/></defs>"#)?;
            names.push(name);
        }
        for copy in &stamps.copies {
            let (name, [a, b, c, d, e, f]) = (&names[copy.outline], copy.rounded_transform());
            let fill = self.paint("fill", &Brush::Solid(copy.color))?;
            writeln!(
                self.out,
                r##"<use xlink:href="#{name}" transform="matrix({a} {b} {c} {d} {e} {f})"{fill}/>"##
            )?;
        }
        Ok(())
    }

    fn raster(&mut self, sprite: &Sprite) -> io::Result<()> {
        let whole = png::of_sprite(sprite);
        if whole.len() <= MOST_PNG_BYTES {
            return self.image(sprite.area(), &whole);
        }
        strips(sprite).try_for_each(|strip| self.image(strip.area(), &png::of_sprite(&strip)))
    }

    fn image(&mut self, area: Area, png: &[u8]) -> io::Result<()> {
        let data = BASE64.encode(png);
        let pause = if data.len() > PAUSE_BYTES { PAUSE_BYTES } else { 0 };
        writeln!(
            self.out,
            r#"<image x="{}" y="{}" width="{}" height="{}" xlink:href="data:image/png;base64,{data}"/>{:pause$}"#,
            area.left, area.top, area.width, area.height, ""
        )
    }

    fn shape(&mut self, shape: &Shape) -> io::Result<()> {
        let mut attributes = match &shape.fill {
            Some(brush) => self.paint("fill", brush)?,
            None => r#" fill="none""#.into(),
        };
        if shape.is_even_odd {
            attributes += r#" fill-rule="evenodd""#;
        }
        if let Some(stroke) = &shape.stroke {
            attributes += &(self.paint("stroke", &stroke.brush)? + &pen(stroke));
        }
        write!(self.out, r#"<path{attributes} d=""#)?;
        self.path_data(&shape.outline)?;
        match shape.words.as_deref().map(escaped) {
            Some(words) => writeln!(self.out, r#"" role="img"><title>{words}</title></path>"#),
            None => writeln!(self.out, r#""/>"#),
        }
    }

    fn path_data(&mut self, path: &BezPath) -> io::Result<()> {
        for element in path {
            let (letter, points): (_, &[Point]) = match element {
                PathEl::MoveTo(to) => ('M', &[to]),
                PathEl::LineTo(to) => ('L', &[to]),
                PathEl::QuadTo(a, to) => ('Q', &[a, to]),
                PathEl::CurveTo(a, b, to) => ('C', &[a, b, to]),
                PathEl::ClosePath => ('Z', &[]),
            };
            write!(self.out, "{letter}")?;
            for (index, point) in points.iter().enumerate() {
                write!(
                    self.out,
                    "{}{} {}",
                    if index > 0 { " " } else { "" },
                    rounded(point.x),
                    rounded(point.y)
                )?;
            }
        }
        Ok(())
    }

    /// The attributes for a `fill` or a `stroke`. A gradient is written out first.
    fn paint(&mut self, role: &str, brush: &Brush) -> io::Result<String> {
        let (element, extent, stops, to_pixels) = match brush {
            Brush::Solid(color) => {
                return Ok(format!(
                    r#" {role}="{}"{}"#,
                    hex(*color),
                    opacity(&format!("{role}-opacity"), color.alpha)
                ));
            }
            Brush::Linear(stops, to_pixels) => {
                ("linearGradient", r#"x1="0" y1="0" x2="1" y2="0""#, stops, to_pixels)
            }
            Brush::Radial(stops, to_pixels) => {
                ("radialGradient", r#"cx="0" cy="0" r="1""#, stops, to_pixels)
            }
            _ => crate::pinned::no_other_variant(),
        };
        let (name, [a, b, c, d, e, f]) =
            (self.new_name("gradient"), to_pixels.as_coeffs().map(|value| value as f32));
        write!(
            self.out,
            r#"<{element} id="{name}" {extent} gradientUnits="userSpaceOnUse" gradientTransform="matrix({a} {b} {c} {d} {e} {f})">"#
        )?;
        for (index, stop) in stops.iter().enumerate() {
            let offset = index as f32 / (stops.len() - 1) as f32;
            write!(
                self.out,
                r#"<stop offset="{offset}" stop-color="{}"{}/>"#,
                hex(*stop),
                opacity("stop-opacity", stop.alpha)
            )?;
        }
        writeln!(self.out, "</{element}>")?;
        Ok(format!(r#" {role}="url(#{name})""#))
    }

    fn new_name(&mut self, kind: &str) -> String {
        self.names += 1;
        format!("{kind}{}", self.names)
    }
}

/// Each repeats the opaque pixels of the row above it, so that no seam shows when they are scaled.
fn strips(sprite: &Sprite) -> impl Iterator<Item = Sprite> {
    let (area, height) = (sprite.area(), (STRIP_PIXELS / sprite.area().width).max(1));
    area.rows().step_by(height).map(move |top| {
        let rows = top.saturating_sub(1).max(area.top)..(top + height).min(area.rows().end);
        Sprite::by_rows(Area::spanning(area.columns(), rows), |y, row| {
            row.copy_from_slice(sprite.row(y));
            if y < top {
                row.iter_mut().filter(|pixel| pixel[3] < 255).for_each(|pixel| pixel[3] = 0);
            }
        })
    })
}

fn pen(stroke: &Stroke) -> String {
    let cap = if stroke.dash.is_some_and(|[dash, _]| dash > 0.0) { "butt" } else { "round" };
    let dashes = stroke.dash.map(|[dash, gap]| {
        let offset = stroke.dash_offset.rem_euclid(dash + gap);
        format!(
            r#" stroke-dasharray="{} {}" stroke-dashoffset="{}""#,
            rounded(dash),
            rounded(gap),
            rounded(offset)
        )
    });
    format!(
        r#" stroke-width="{}" stroke-linejoin="round" stroke-linecap="{cap}"{}"#,
        rounded(stroke.width),
        dashes.unwrap_or_default()
    )
}

/// Nothing, if it is opaque.
fn opacity(attribute: &str, value: f32) -> String {
    if value < 1.0 { format!(r#" {attribute}="{}""#, rounded(value.into())) } else { String::new() }
}

fn hex(color: Color) -> String {
    let [red, green, blue] = color.rgb.map(byte);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// To a thousandth, which no printer or cutter can tell from exact.
fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

/// Text that can only be read as text. What XML forbids even when escaped is left out.
fn escaped(text: &str) -> String {
    let is_allowed =
        |c: &char| (*c == '\n' || !c.is_control()) && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let text: String = text.chars().filter(is_allowed).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
