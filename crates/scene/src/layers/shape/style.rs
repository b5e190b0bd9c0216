//! How a shape is filled and stroked.

use kurbo::{Affine, BezPath, Shape, Vec2};

use super::arrow::{ARROWS, Ends, with_heads};
use super::corners::rounded;
use crate::frame::{Brush, Color, Element, Path, Stroke};
use crate::keys::Properties;
use crate::kinds::{Number, Or, Pair};
use crate::layers::paint::{Paint, PaintKind};
use crate::layers::pen;
use crate::time::Track;

/// The colour of a shape that is given none, which is also that of text.
const CREAM: Color = Color::new(1.0, 0.953, 0.839);

pub(super) struct Style {
    fill: Track<Option<Paint>>,
    stroke: Track<Option<Paint>>,
    /// What `auto` stands for in those two.
    own_fill: Paint,
    own_stroke: Paint,
    stroke_width: Track<f64>,
    dash: Track<Option<Vec2>>,
    dash_offset: Track<f64>,
    arrow: Ends,
    corner_radius: Track<f64>,
    draw: Track<f64>,
}

impl Style {
    pub(super) fn declare(p: &mut Properties<'_>, is_closed: bool) -> Self {
        let fill = p.keyed(
            "fill",
            Or("auto", PaintKind),
            "auto",
            "A colour, `none`, or `{gradient: […], angle, radial}`. By default cream, unless the \
             shape is open or its line is set.",
        );
        let stroke = p.keyed(
            "stroke",
            Or("auto", PaintKind),
            "auto",
            "The line's colour or gradient, or `none`. By default cream, unless the shape is only \
             filled.",
        );
        let is_chosen = |paint: &Track<Option<Paint>>| paint.at(0.0).is_some_and(|p| p.shows());
        let shapes_line =
            ["stroke_width", "dash", "arrow"].iter().any(|key| p.given(key).is_some());
        let is_filled = is_closed && !is_chosen(&stroke) && !shapes_line;
        let has_fill = fill.at(0.0).map_or(is_filled, |paint| paint.shows());
        let cream_if = |is_wanted| Paint::solid(if is_wanted { CREAM } else { Color::TRANSPARENT });
        let dash = p.keyed(
            "dash",
            Or("none", Pair::or_one(Number::pixels(1e5))),
            "none",
            "The lengths `[dash, gap]` in pixels, or one for both. A dash of 0 is a dot.",
        );
        let pattern = dash.at(0.0).map_or(1.0, |dash| dash.x + dash.y);
        let is_stroked = shapes_line || !has_fill;
        p.record.automatic("fill", &fill, move |_| cream_if(is_filled));
        p.record.automatic("stroke", &stroke, move |_| cream_if(is_stroked));
        Self {
            own_fill: cream_if(is_filled),
            own_stroke: cream_if(is_stroked),
            fill,
            stroke,
            stroke_width: p.keyed("stroke_width", Number::pixels(1000.0), "3", "In pixels."),
            dash,
            dash_offset: p.keyed(
                "dash_offset",
                Number::pixels(1e9).at_least(-1e9).repeating_every(pattern),
                "0",
                "How far into the dashes the line starts, in pixels. Key it and they march.",
            ),
            arrow: p.fixed(
                "arrow",
                ARROWS,
                "false",
                "An arrowhead at the line's `end` (or `true`), its `start`, or `both`.",
            ),
            corner_radius: p.keyed(
                "corner_radius",
                Number::pixels(20_000.0),
                "0",
                "Rounds the corners of a shape that is made of straight lines, in pixels.",
            ),
            draw: pen::declare_draw(p),
        }
    }

    /// The fill, the line and its arrowheads. `scale` is the stage's.
    pub(super) fn elements(
        &self,
        path: &BezPath,
        to_pixels: Affine,
        time: f64,
        scale: f64,
    ) -> Vec<Element> {
        let (bounds, drawn) = (path.bounding_box(), self.draw.at(time));
        let brush = |paint: Paint, pen_width| paint.brush(bounds, to_pixels, pen_width);
        let path = rounded(to_pixels * path, self.corner_radius.at(time) * scale);
        let (fill, filled) =
            (self.fill.at_or(time, self.own_fill.clone()), pen::fill_opacity(drawn));
        let mut ink = self.stroke.at_or(time, self.own_stroke.clone());
        if !ink.shows() {
            // It is traced in its fill's colours until that has come in.
            ink = fill.faded(1.0 - filled);
        }
        let inside = brush(fill.faded(filled), 0.0).map(|brush| filled_with(path.clone(), brush));
        let line = if drawn < 1.0 {
            pen::part_of(&path, 0.0, drawn * pen::length_of(&path))
        } else {
            path
        };
        let lines = brush(ink, self.stroke_width.at(time) * scale)
            .map(|brush| self.line(line, brush, time, scale));
        inside.into_iter().chain(lines.into_iter().flatten()).map(Element::Path).collect()
    }

    /// The line, and its arrowheads if it has any.
    fn line(&self, line: BezPath, brush: Brush, time: f64, scale: f64) -> Vec<Path> {
        let stroke = Stroke {
            dash: self.dash.at(time).map(|lengths| [lengths.x * scale, lengths.y * scale]),
            dash_offset: self.dash_offset.at(time) * scale,
            ..Stroke::new(brush.clone(), self.stroke_width.at(time) * scale)
        };
        if !self.arrow.contains(&true) {
            return vec![Path { stroke: Some(stroke), ..Path::new(line) }];
        }
        let (shaft, heads) = with_heads(&line, self.arrow, stroke.width, scale);
        vec![Path { stroke: Some(stroke), ..Path::new(shaft) }, filled_with(heads, brush)]
    }
}

fn filled_with(path: BezPath, brush: Brush) -> Path {
    Path { fill: Some(brush), ..Path::new(path) }
}
