//! Nodes as a page's operators.

use kurbo::{Affine, BezPath, PathEl, Point, QuadBez, Shape as _};
use pdf_writer::Content;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use scene::Color;
use scene::frame::{Blend, Brush, Stroke};

use super::resources::{Channels, Document};
use crate::vector::{Group, Node, Shape, Stamps};

/// How closely the outline of a line is followed, in pixels, where a gradient has to fill it.
const TOLERANCE: f64 = 0.01;

/// Poppler stretches a picture whose edge lies exactly on a pixel's edge over one more pixel, which
/// blurs it. So pictures are placed this much, in pixels, inside their true bounds.
const HAIR: f64 = 0.01;

/// It also snaps a level or upright line to whole pixels, which may take a third off its width, and
/// it cannot be asked not to. So lines are turned by this many radians.
const TILT: f32 = 1e-6;

pub(super) fn add_nodes(nodes: &[Node], content: &mut Content, document: &mut Document) {
    for node in nodes {
        // Readers allow only so many saved states inside one another, so plain groups spend none.
        if let Node::Group(group) = node
            && group.is_plain()
        {
            add_nodes(&group.nodes, content, document);
            continue;
        }
        content.save_state();
        match node {
            Node::Shape(shape) => add_shape(shape, content, document),
            Node::Stamps(stamps) => add_stamps(stamps, content, document),
            Node::Group(group) => add_group(group, content, document),
            Node::Raster(sprite) => {
                let area = sprite.area().rect().inset(-HAIR);
                let place = Affine::new([area.width(), 0.0, 0.0, -area.height(), area.x0, area.y1]);
                content.transform(matrix(place)).x_object(document.picture(sprite).name());
            }
        }
        content.restore_state();
    }
}

fn content_of(nodes: &[Node], document: &mut Document) -> Content {
    let mut content = Content::new();
    add_nodes(nodes, &mut content, document);
    content
}

fn add_group(group: &Group, content: &mut Content, document: &mut Document) {
    let inside = content_of(&group.nodes, document);
    let mask = group.mask.as_ref().map(|mask| content_of(mask, document));
    content.set_parameters(document.state(group.opacity, group.blend, mask).name());
    content.x_object(document.group(inside).name());
}

fn add_stamps(stamps: &Stamps, content: &mut Content, document: &mut Document) {
    let form = |outline: &BezPath| {
        let mut own = Content::new();
        add_path(outline, &mut own);
        own.fill_even_odd();
        document.stamp(own, outline.bounding_box())
    };
    let forms: Vec<_> = stamps.outlines.iter().map(form).collect();
    for copy in &stamps.copies {
        let [red, green, blue] = copy.color.rgb.map(|level| (level * 1000.0).round() / 1000.0);
        content.save_state().transform(copy.rounded_transform()).set_fill_rgb(red, green, blue);
        set_opacity(copy.color.alpha, content, document);
        content.x_object(forms[copy.outline].name()).restore_state();
    }
}

fn add_shape(shape: &Shape, content: &mut Content, document: &mut Document) {
    let solid = |brush: &Brush| if let Brush::Solid(color) = brush { Some(*color) } else { None };
    let (fill, line) = (shape.fill.as_ref(), shape.stroke.as_ref());
    let (fill_color, line_color) = (fill.and_then(solid), line.and_then(|line| solid(&line.brush)));
    // Where it can be, it is one path with both, which is what an editor or a cutter expects.
    let is_one_path =
        fill_color.zip(line_color).is_some_and(|(fill, line)| fill.alpha.min(line.alpha) >= 1.0);

    if let Some(Color { rgb: [red, green, blue], alpha }) = fill_color {
        set_opacity(alpha, content, document);
        content.set_fill_rgb(red, green, blue);
        if !is_one_path {
            add_path(&shape.outline, content);
            if shape.is_even_odd {
                content.fill_even_odd()
            } else {
                content.fill_nonzero()
            };
        }
    } else if let Some(gradient) = fill {
        add_gradient(&shape.outline, gradient, content, document);
    }
    if fill_color.is_some_and(|color| color.alpha < 1.0) && line.is_some() {
        content.restore_state().save_state();
    }
    match (line, line_color) {
        (Some(line), Some(Color { rgb: [red, green, blue], alpha })) => {
            set_opacity(alpha, content, document);
            content.transform([1.0, TILT, -TILT, 1.0, 0.0, 0.0]);
            set_pen(line, content.set_stroke_rgb(red, green, blue));
            add_path(&shape.outline, content);
            if is_one_path {
                content.fill_nonzero_and_stroke()
            } else {
                content.stroke()
            };
        }
        (Some(line), None) => {
            add_gradient(&outline_of(&shape.outline, line), &line.brush, content, document);
        }
        (None, _) => {}
    }
    if let Some(words) = &shape.words {
        document.add_words(words, shape.outline.bounding_box(), content);
    }
}

fn set_opacity(opacity: f32, content: &mut Content, document: &mut Document) {
    if opacity < 1.0 {
        content.set_parameters(document.opacity(opacity).name());
    }
}

fn is_cut_square(line: &Stroke) -> bool {
    line.dash.is_some_and(|[dash, _]| dash > 0.0)
}

fn set_pen(line: &Stroke, content: &mut Content) {
    let cap = if is_cut_square(line) { LineCapStyle::ButtCap } else { LineCapStyle::RoundCap };
    content
        .set_line_width(line.width as f32)
        .set_line_join(LineJoinStyle::RoundJoin)
        .set_line_cap(cap);
    if let Some([dash, gap]) = line.dash {
        content.set_dash_pattern(
            [dash as f32, gap as f32],
            line.dash_offset.rem_euclid(dash + gap) as f32,
        );
    }
}

fn outline_of(path: &BezPath, line: &Stroke) -> BezPath {
    /// Any finer dashes would be too many, and could not be seen.
    const LEAST_PERIOD: f64 = 0.5;
    let cap = if is_cut_square(line) { kurbo::Cap::Butt } else { kurbo::Cap::Round };
    let dashes = line.dash.filter(|[dash, gap]| dash + gap >= LEAST_PERIOD);
    let style = dashes.into_iter().fold(
        kurbo::Stroke::new(line.width).with_caps(cap),
        |style, [dash, gap]| {
            style.with_dashes(line.dash_offset.rem_euclid(dash + gap), [dash.max(TOLERANCE), gap])
        },
    );
    kurbo::stroke(path, &style, &kurbo::StrokeOpts::default(), TOLERANCE)
}

/// A gradient has no alpha of its own, so one that needs any is drawn through a second, as a mask.
fn add_gradient(
    outline: &BezPath,
    gradient: &Brush,
    content: &mut Content,
    document: &mut Document,
) {
    let (Brush::Linear(stops, to_pixels) | Brush::Radial(stops, to_pixels)) = gradient else {
        return;
    };
    let shade = |channels: Channels, content: &mut Content, document: &mut Document| {
        let shading = document.gradient(stops, matches!(gradient, Brush::Radial(..)), channels);
        content.transform(matrix(*to_pixels)).shading(shading.name());
    };
    content.save_state();
    if stops.iter().any(|stop| stop.alpha < 1.0) {
        let mut mask = Content::new();
        shade(Channels::Alpha, &mut mask, document);
        content.set_parameters(document.state(1.0, Blend::Normal, Some(mask)).name());
    }
    add_path(outline, content);
    content.clip_nonzero().end_path();
    shade(Channels::Color, content, document);
    content.restore_state();
}

fn add_path(path: &BezPath, content: &mut Content) {
    // A thousandth of a pixel is exact enough, and takes fewer digits.
    let pair =
        |point: Point| [point.x, point.y].map(|value| ((value * 1000.0).round() / 1000.0) as f32);
    let (mut start, mut last) = (Point::ZERO, Point::ZERO);
    for element in path {
        let mut curve = |a: Point, b: Point, to: Point| {
            let [[ax, ay], [bx, by], [x, y]] = [a, b, to].map(pair);
            content.cubic_to(ax, ay, bx, by, x, y);
        };
        match element {
            PathEl::CurveTo(a, b, to) => curve(a, b, to),
            PathEl::QuadTo(a, to) => {
                let cubic = QuadBez::new(last, a, to).raise();
                curve(cubic.p1, cubic.p2, to);
            }
            PathEl::MoveTo(to) => {
                start = to;
                content.move_to(pair(to)[0], pair(to)[1]);
            }
            PathEl::LineTo(to) => {
                content.line_to(pair(to)[0], pair(to)[1]);
            }
            PathEl::ClosePath => {
                content.close_path();
            }
        }
        last = element.end_point().unwrap_or(start);
    }
}

fn matrix(transform: Affine) -> [f32; 6] {
    transform.as_coeffs().map(|value| value as f32)
}
