use std::sync::Arc;

use koch_core::{Curve, Direction, Generator, Shape};
use kurbo::Rect;
use serde_json::{Value as Json, json};

use super::content::Content;
use super::guides::{Guides, View};
use super::pen;
use super::placement::Placement;
use super::plane::Planes;
use super::seam::Thumbnail;
use super::stage::Stage;
use crate::frame::{Color, Element, Koch};
use crate::input::{Checked, Place};
use crate::keys::Properties;
use crate::kinds::{Choice, ColorKind, GeneratorKind, Number, Or, Reader, ShapeKind};
use crate::limits;
use crate::resolved::Spelt;
use crate::time::Track;

const ICE: Color = Color::new(0.29, 0.56, 0.84);
pub(super) const FROST: Color = Color::new(0.72, 0.87, 1.0);

const DIRECTIONS: Choice<'_, Direction> =
    Choice("direction", &[("outward", Direction::Outward), ("inward", Direction::Inward)]);

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let shape = p.fixed(
        "shape",
        ShapeKind,
        "triangle",
        "`triangle`, `segment`, `box`, `{sides: n}`, a polygon's vertices, or `{path: \
         [vertices]}`.",
    );
    let depth = p.keyed(
        "depth",
        Number::between(0.0, f64::MAX),
        "5",
        "How many times edges are replaced. Between whole numbers the new bumps rise.",
    );
    let direction = p.fixed(
        "direction",
        DIRECTIONS,
        "outward",
        "The side the bumps grow on. On a path, outward is to the right of travel.",
    );
    let angle = p.keyed(
        "angle",
        Number::degrees(0.0, 90.0),
        "60",
        "The bump's base angle; 85 gives Cesàro's curve.",
    );
    let generator = p.fixed(
        "generator",
        Or("bump", GeneratorKind),
        "bump",
        "Instead of the bump: `quadratic`, `minkowski`, or a polyline from `[0, 0]` to `[1, 0]` \
         with positive y outward.",
    );
    let fill = p.keyed(
        "fill",
        Or("auto", ColorKind),
        "auto",
        "A colour or `none`. By default ice blue, unless the shape is open or only `stroke` is \
         set.",
    );
    let stroke = p.keyed(
        "stroke",
        Or("auto", ColorKind),
        "auto",
        "A colour or `none`. By default frost white, unless only `fill` is set.",
    );
    let stroke_width = p.keyed("stroke_width", Number::pixels(1000.0), "1.5", "In pixels.");
    let draw = pen::declare_draw(p);

    if p.record.is_wanted {
        p.record.is("shape", spelt(&shape));
    }
    let growth = Growth { shape, generator, direction, angle, depth };
    let placement = Placement::declare(p, growth.symmetry(), growth.self_similar_at());
    let guides = Guides::declare_for_curve(p, stage);

    if growth.generator.is_some() && !growth.has_kochs_angle() {
        p.report.error(
            growth.angle.place_at(f64::MAX),
            "`angle` shapes the bump, which `generator` replaces",
            "keep one of the two",
        );
    }
    p.report.all_is_well()?;
    growth.add_costs(&p.place, &mut p.reader)?;
    if p.reader.workload.is_only_counting() {
        return Ok(Content::placeholder());
    }

    let is_chosen = |color: Option<Color>| color.is_some_and(|color| color.alpha > 0.0);
    let own_fill = if growth.shape.is_closed() && !is_chosen(stroke.at(0.0)) {
        ICE
    } else {
        Color::TRANSPARENT
    };
    let own_stroke = if is_chosen(fill.at(0.0)) && p.given("stroke_width").is_none() {
        Color::TRANSPARENT
    } else {
        FROST
    };
    let framing = growth.framing(stage);
    p.record.automatic("fill", &fill, move |_| own_fill);
    p.record.automatic("stroke", &stroke, move |_| own_stroke);
    placement.record(&mut p.record, move |_| framing);
    placement.check_precision(stage, |_| framing, &p.reader)?;
    let thumbnail = |time| {
        let to_pixels = placement.to_pixels(time, framing, stage.canvas);
        Thumbnail::of_curve(&growth.curve(time), growth.depth.at(time), to_pixels, stage.canvas)
    };
    placement.check_seam(stage, thumbnail, p.env());
    let placement = Arc::new(placement);
    let view = move |time| View {
        window: placement.window(time, framing),
        to_pixels: placement.to_pixels(time, framing, stage.canvas),
    };
    let planes = Planes::offering({
        let view = view.clone();
        move |time| view(time).to_pixels
    });
    let content = Content::new(move |time| {
        let (fill, drawn) = (fill.at_or(time, own_fill), draw.at(time));
        let koch = Element::Koch(Koch {
            curve: growth.curve(time),
            depth: growth.depth.at(time),
            to_pixels: view(time).to_pixels,
            fill: fill.faded(pen::fill_opacity(drawn)),
            stroke: pen::ink(stroke.at_or(time, own_stroke), fill, drawn),
            drawn,
            stroke_width: stroke_width.at(time) * stage.scale,
        });
        // A fill would hide the axes, so here they go on top.
        let [lines, labels] = guides.describe(time, &view, Default::default);
        [vec![koch], lines, labels].concat()
    });
    Ok(content.with_planes(planes))
}

/// By its vertices.
fn spelt(shape: &Shape) -> Json {
    let mut vertices: Vec<_> =
        shape.vertices().iter().map(|vertex| vertex.to_vec2().spelt()).collect();
    // A polygon's first vertex is also its last, and is written once.
    vertices.truncate(vertices.len() - usize::from(shape.is_closed()));
    if shape.is_closed() { json!(vertices) } else { json!({"path": vertices}) }
}

/// The keys that decide the curve itself.
struct Growth {
    shape: Shape,
    generator: Option<Generator>,
    direction: Direction,
    angle: Track<f64>,
    depth: Track<f64>,
}

impl Growth {
    fn curve(&self, time: f64) -> Curve {
        self.curve_on(self.shape.clone(), time)
    }

    fn curve_on(&self, shape: Shape, time: f64) -> Curve {
        let bump = || Generator::bump(self.angle.at(time));
        Curve::new(shape, self.generator.clone().unwrap_or_else(bump), self.direction)
    }

    /// Adds to the scene's workload. The curve is measured at each sample time, in about as many
    /// microseconds as it has vertices when it is drawn small.
    fn add_costs(&self, place: &Place, reader: &mut Reader<'_>) -> Checked<()> {
        const MOST_MEASURING: f64 = 1500.0;
        let edges = self.shape.vertices().len() as f64;
        let grown = self.curve(0.0).vertex_count(self.depth.most()) as f64;
        let moments = self.depth.sample_times().chain(self.angle.sample_times()).count() as f64;
        let cost = (moments - 1.0) * grown.min(MOST_MEASURING + edges / 20.0);
        reader.charge_reading(cost, "curves", place)?;
        reader.charge_drawing(edges, limits::ALL_VERTICES, "vertices", place)
    }

    fn has_kochs_angle(&self) -> bool {
        self.angle.extremes().all(|angle| angle == 60.0)
    }

    /// The least turn, in degrees, after which it looks the same.
    fn symmetry(&self) -> f64 {
        let snowflake = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
        let has_grown = self.depth.extremes().all(|depth| depth >= 1.0);
        let sides = self.shape.vertices().len() - 1;
        match Shape::regular(sides) {
            _ if self.curve(0.0) == snowflake && self.has_kochs_angle() && has_grown => 60.0,
            Ok(regular) if regular == self.shape => 360.0 / sides as f64,
            _ => 360.0,
        }
    }

    /// The zooms that make one of the generator's pieces as long as its edge.
    fn self_similar_at(&self) -> Vec<f64> {
        let pieces = self.curve_on(Shape::segment(), 0.0).vertices(1.0);
        pieces.windows(2).map(|piece| piece[0].distance(piece[1]).recip()).collect()
    }

    /// One window for all that the depth and the angle do.
    fn framing(&self, stage: Stage) -> Rect {
        let keyed = self.depth.sample_times().chain(self.angle.sample_times());
        let mut times: Vec<_> = keyed.chain(stage.timeline.sample_times(24)).collect();
        times.sort_by(f64::total_cmp);
        times.dedup_by_key(|time| (self.depth.at(*time), self.angle.at(*time)));
        let bounds = times.into_iter().map(|time| self.curve(time).bounds(self.depth.at(time)));
        bounds.reduce(|a, b| a.union(b)).unwrap_or(Rect::ZERO)
    }
}
