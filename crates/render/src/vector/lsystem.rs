//! An L-system as paths. Neither format can taper a line or shade it along its length, so such a
//! line is cut into short pieces, each with one width and one colour.

use kurbo::{BezPath, PathEl};
use scene::Color;
use scene::frame::{Brush, Lsystem, Stroke};

use super::node::{Node, Shape};
use super::outlines::{polyline, shown};
use crate::draw::Setting;
use crate::draw::lsystem::{Tracing, continues};
use crate::image::Pixel;
use crate::raster::Strand;

/// Beyond so many segments, detail is given up. They take some 30 MB.
const MOST_SEGMENTS: f64 = 2e6;
/// Widths go in steps of so many pixels, and a piece spans at most so many levels of colour.
const WIDTH_STEP: f64 = 1.0 / 16.0;
const COLOR_STEP: u8 = 4;
const MOST_PIECES: usize = 64;

/// `detail` is how many times finer than a pixel the line is followed.
pub(super) fn lsystem(line: &Lsystem, detail: f64, setting: Setting) -> Vec<Node> {
    let Some(tracing) = Tracing::new(line, setting, detail, MOST_SEGMENTS) else {
        return Vec::new();
    };
    let mut shapes = Vec::new();
    if line.fill.alpha > 0.0 {
        shapes.push(Shape::filled(
            tracing.outlines().into_iter().flat_map(|run| polyline(run, true)).collect(),
            line.fill,
        ));
    }
    // Neighbouring pieces with the same pen share a path.
    let mut paths: Vec<((f64, Pixel), BezPath)> = Vec::new();
    if tracing.has_line() {
        tracing.for_each_strand(|strand| {
            for piece in pieces(strand) {
                let middle = piece.part([0.5; 2]);
                let pen = ((middle.widths[0] / WIDTH_STEP).round() * WIDTH_STEP, middle.colors[0]);
                if paths.last().is_none_or(|(last, _)| *last != pen) {
                    paths.push((pen, BezPath::new()));
                }
                let (_, path) = paths.last_mut().expect("one was just added");
                if !path.current_position().is_some_and(|end| continues(end, piece.line.p0)) {
                    path.move_to(piece.line.p0);
                }
                path.line_to(piece.line.p1);
            }
        });
    }
    shapes.extend(paths.into_iter().map(|((width, pixel), outline)| {
        let [red, green, blue, alpha] = pixel.map(|level| f32::from(level) / 255.0);
        let stroke = Stroke::new(Brush::Solid(Color::new(red, green, blue).faded(alpha)), width);
        Shape { outline: closed_if_it_returns(outline), stroke: Some(stroke), ..Shape::default() }
    }));
    shapes.into_iter().flat_map(|shape| shown(shape, setting)).collect()
}

fn pieces(strand: Strand) -> impl Iterator<Item = Strand> {
    let Strand { widths: [first, last], colors: [from, to], line } = strand;
    let of_color =
        (0..4).map(|channel| from[channel].abs_diff(to[channel]) / COLOR_STEP).max().unwrap_or(0);
    let of_width = (last - first).abs() / (4.0 * WIDTH_STEP);
    let count = usize::from(of_color)
        .max(of_width as usize)
        .min(line.length() as usize)
        .clamp(1, MOST_PIECES);
    (0..count)
        .map(move |index| strand.part([index, index + 1].map(|end| end as f64 / count as f64)))
}

/// A cutter wants an outline to be closed.
fn closed_if_it_returns(mut path: BezPath) -> BezPath {
    if let [PathEl::MoveTo(start), between @ .., PathEl::LineTo(end)] = path.elements()
        && between.len() > 1
        && between.iter().all(|element| matches!(element, PathEl::LineTo(_)))
        && continues(*start, *end)
    {
        path.pop();
        path.close_path();
    }
    path
}
