//! Glyphs that are painted in layers of colour (a font's `COLR` table), written out as SVG.
//!
//! SVG has nearly the same parts: fills, gradients, clips and blends. What it lacks is built of
//! those: a sweep gradient of wedges, and the ways to cut one layer by another of masks.

use std::cell::Cell;

use kurbo::{Affine, BezPath, Rect, Shape};
use skrifa::color::{Brush, ColorPainter, ColorStop, CompositeMode, Extend, Transform};
use skrifa::instance::Location;
use skrifa::raw::types::BoundingBox;
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::outline::outline_of;
use crate::sweep::Sweep;

/// A glyph that grows beyond this is not a real one, and the rest of it is left out.
const MOST_SVG_BYTES: usize = 8 << 20;

/// A rectangle around any glyph, less its colour.
const EVERYWHERE: &str = r#"rect x="-40000" y="-40000" width="80000" height="80000""#;

pub(crate) struct Layered {
    pub svg: String,
    /// The part of the font's plane that it shows.
    pub bounds: Rect,
    /// Whether some of it has the text's colour.
    pub has_foreground: bool,
}

/// `foreground` is the text's red, green and blue.
pub(crate) fn to_svg(
    font: &FontRef<'_>,
    location: &Location,
    id: GlyphId,
    foreground: [u8; 3],
) -> Option<Layered> {
    let glyph = font.color_glyphs().get(id)?;
    let mut writer = Writer {
        font,
        location,
        transforms: vec![Affine::IDENTITY],
        clips: Vec::new(),
        layers: vec![String::new()],
        definitions: String::new(),
        bytes: 0,
        painted: None,
        foreground,
        has_foreground: Cell::new(false),
    };
    glyph.paint(location, &mut writer).ok()?;
    let bounds = writer.painted.filter(|bounds| bounds.is_finite() && bounds.area() > 0.0)?;
    let (width, height) = (bounds.width(), bounds.height());
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{} {} {width} {height}"><defs>{}</defs><g transform="scale(1 -1)">{}</g></svg>"#,
        bounds.x0,
        -bounds.y1,
        writer.definitions,
        writer.layers.concat(),
    );
    Some(Layered { svg, bounds, has_foreground: writer.has_foreground.get() })
}

struct Writer<'a> {
    font: &'a FontRef<'a>,
    location: &'a Location,
    /// Each leads all the way to the font's plane.
    transforms: Vec<Affine>,
    /// In the font's plane, the outermost first.
    clips: Vec<BezPath>,
    /// The markup of each layer that is open, the outermost first.
    layers: Vec<String>,
    definitions: String,
    /// How much has been written. It only grows, so it serves to make names too.
    bytes: usize,
    /// The box around all fills.
    painted: Option<Rect>,
    foreground: [u8; 3],
    has_foreground: Cell<bool>,
}

impl Writer<'_> {
    fn transform(&self) -> Affine {
        self.transforms.last().copied().unwrap_or_default()
    }

    /// Defines an element, and returns the way to refer to it.
    fn define(&mut self, element: &str, attributes: &str, content: &str) -> String {
        let name = format!("d{}", self.bytes);
        let markup = format!(r#"<{element} id="{name}" {attributes}>{content}</{element}>"#);
        self.bytes += markup.len();
        self.definitions += &markup;
        format!("url(#{name})")
    }

    fn write(&mut self, markup: &str) {
        if let Some(layer) = self.layers.last_mut() {
            layer.push_str(markup);
        }
    }

    /// Red, green and blue of 255, and alpha of 1. An entry that the palette lacks stands for the
    /// text's own colour.
    fn rgba(&self, entry: u16, alpha: f32) -> [f32; 4] {
        let palettes = self.font.color_palettes();
        let color =
            palettes.get(0).and_then(|first| first.colors().get(usize::from(entry)).copied());
        self.has_foreground.set(self.has_foreground.get() || color.is_none());
        let [red, green, blue] = self.foreground;
        let [red, green, blue, own_alpha] = color
            .map_or([red, green, blue, 255], |c| [c.red, c.green, c.blue, c.alpha])
            .map(f32::from);
        [red, green, blue, alpha * own_alpha / 255.0]
    }

    fn color(&self, entry: u16, alpha: f32) -> String {
        css_color(self.rgba(entry, alpha))
    }

    fn clipped(&mut self, markup: &str, clip: &BezPath) -> String {
        let clip = self.define("clipPath", "", &format!(r#"<path d="{}"/>"#, clip.to_svg()));
        format!(r#"<g clip-path="{clip}">{markup}</g>"#)
    }

    /// As much of `content` as `cover` covers.
    fn inside(&mut self, content: &str, cover: &str) -> String {
        let mask = self.define("mask", r#"mask-type="alpha""#, cover);
        format!(r#"<g mask="{mask}">{content}</g>"#)
    }

    /// As much of `content` as `cover` leaves free.
    fn outside(&mut self, content: &str, cover: &str) -> String {
        let shadow = self.inside(&format!(r#"<{EVERYWHERE} fill="black"/>"#), cover);
        let mask = self.define("mask", "", &format!(r#"<{EVERYWHERE} fill="white"/>{shadow}"#));
        format!(r#"<g mask="{mask}">{content}</g>"#)
    }

    fn gradient(
        &mut self,
        element: &str,
        shape: &str,
        stops: &[ColorStop],
        extend: Extend,
    ) -> String {
        let spread = match extend {
            Extend::Repeat => "repeat",
            Extend::Reflect => "reflect",
            _ => "pad",
        };
        let [a, b, c, d, e, f] = self.transform().as_coeffs();
        let attributes = format!(
            r#"{shape} spreadMethod="{spread}" gradientUnits="userSpaceOnUse" gradientTransform="matrix({a} {b} {c} {d} {e} {f})""#
        );
        let stop = |stop: &ColorStop| {
            let color = self.color(stop.palette_index, stop.alpha);
            format!(r#"<stop offset="{}" stop-color="{color}"/>"#, stop.offset)
        };
        self.define(element, &attributes, &stops.iter().map(stop).collect::<String>())
    }

    /// The markup of a shape that is filled with a brush.
    fn filled(&mut self, shape: &BezPath, brush: Brush<'_>) -> String {
        let fill = match brush {
            Brush::Solid { palette_index, alpha } => self.color(palette_index, alpha),
            Brush::LinearGradient { p0, p1, color_stops, extend } => {
                let shape = format!(r#"x1="{}" y1="{}" x2="{}" y2="{}""#, p0.x, p0.y, p1.x, p1.y);
                self.gradient("linearGradient", &shape, color_stops, extend)
            }
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let inner = format!(r#"fx="{}" fy="{}" fr="{}""#, c0.x, c0.y, r0.max(0.0));
                let shape = format!(r#"{inner} cx="{}" cy="{}" r="{}""#, c1.x, c1.y, r1.max(0.0));
                self.gradient("radialGradient", &shape, color_stops, extend)
            }
            Brush::SweepGradient { c0, start_angle, end_angle, color_stops, extend } => {
                let stop =
                    |stop: &ColorStop| (stop.offset, self.rgba(stop.palette_index, stop.alpha));
                let sweep = Sweep {
                    center: (f64::from(c0.x), f64::from(c0.y)).into(),
                    angles: [start_angle, end_angle],
                    stops: color_stops.iter().map(stop).collect(),
                    extend,
                };
                let wedge = |(outline, color): (BezPath, _)| {
                    format!(r#"<path d="{}" fill="{}"/>"#, outline.to_svg(), css_color(color))
                };
                let wedges: String =
                    sweep.wedges(self.transform(), shape.bounding_box()).map(wedge).collect();
                // Soft edges would show the seams between them.
                return self
                    .clipped(&format!(r#"<g shape-rendering="crispEdges">{wedges}</g>"#), shape);
            }
        };
        format!(r#"<path d="{}" fill="{fill}"/>"#, shape.to_svg())
    }
}

fn css_color([red, green, blue, alpha]: [f32; 4]) -> String {
    format!("rgba({red},{green},{blue},{alpha})")
}

impl ColorPainter for Writer<'_> {
    fn push_transform(&mut self, m: Transform) {
        let step = Affine::new([m.xx, m.yx, m.xy, m.yy, m.dx, m.dy].map(f64::from));
        self.transforms.push(self.transform() * step);
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, id: GlyphId) {
        let outline = outline_of(self.font, self.location, id).unwrap_or_default();
        self.clips.push(self.transform() * outline);
    }

    fn push_clip_box(&mut self, clip: BoundingBox<f32>) {
        let [x0, y0, x1, y1] = [clip.x_min, clip.y_min, clip.x_max, clip.y_max].map(f64::from);
        self.clips.push(self.transform() * Rect::new(x0, y0, x1, y1).to_path(1.0));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    /// Fills the innermost clip's shape, within the others.
    fn fill(&mut self, brush: Brush<'_>) {
        let mut outer = self.clips.clone();
        let Some(shape) = outer.pop().filter(|_| self.bytes < MOST_SVG_BYTES) else { return };
        let bounds = shape.bounding_box();
        if !bounds.is_zero_area() {
            self.painted = Some(self.painted.map_or(bounds, |painted| painted.union(bounds)));
        }
        let mut markup = self.filled(&shape, brush);
        for clip in outer {
            markup = self.clipped(&markup, &clip);
        }
        self.bytes += markup.len();
        self.write(&markup);
    }

    fn push_layer(&mut self, _: CompositeMode) {
        self.layers.push(String::new());
    }

    /// Combines the *source*, the layer that ends, with the *backdrop*, which is the one beneath.
    fn pop_layer_with_mode(&mut self, mode: CompositeMode) {
        let (Some(source), Some(backdrop)) = (self.layers.pop(), self.layers.pop()) else { return };
        let combined = match mode {
            // Some modes write a layer twice.
            _ if self.bytes >= MOST_SVG_BYTES => backdrop,
            CompositeMode::Clear => String::new(),
            CompositeMode::Src => source,
            CompositeMode::Dest => backdrop,
            CompositeMode::DestOver => source + &backdrop,
            CompositeMode::SrcIn => self.inside(&source, &backdrop),
            CompositeMode::DestIn => self.inside(&backdrop, &source),
            CompositeMode::SrcOut => self.outside(&source, &backdrop),
            CompositeMode::DestOut => self.outside(&backdrop, &source),
            CompositeMode::SrcAtop => format!("{backdrop}{}", self.inside(&source, &backdrop)),
            CompositeMode::DestAtop => format!("{source}{}", self.inside(&backdrop, &source)),
            CompositeMode::Xor => {
                self.outside(&source, &backdrop) + &self.outside(&backdrop, &source)
            }
            _ => {
                let style = format!("isolation:isolate;mix-blend-mode:{}", blend_name(mode));
                format!(r#"{backdrop}<g style="{style}">{source}</g>"#)
            }
        };
        self.layers.push(combined);
    }
}

fn blend_name(mode: CompositeMode) -> &'static str {
    match mode {
        CompositeMode::Multiply => "multiply",
        CompositeMode::Screen | CompositeMode::Plus => "screen",
        CompositeMode::Overlay => "overlay",
        CompositeMode::Darken => "darken",
        CompositeMode::Lighten => "lighten",
        CompositeMode::ColorDodge => "color-dodge",
        CompositeMode::ColorBurn => "color-burn",
        CompositeMode::HardLight => "hard-light",
        CompositeMode::SoftLight => "soft-light",
        CompositeMode::Difference => "difference",
        CompositeMode::Exclusion => "exclusion",
        CompositeMode::HslHue => "hue",
        CompositeMode::HslSaturation => "saturation",
        CompositeMode::HslColor => "color",
        CompositeMode::HslLuminosity => "luminosity",
        _ => "normal",
    }
}
