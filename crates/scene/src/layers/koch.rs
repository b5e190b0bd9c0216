use std::sync::Arc;

use koch_core::{Curve, Direction, Generator, Shape};
use kurbo::Rect;

use super::placement::Placement;
use super::{Describe, Stage};
use crate::Color;
use crate::context::Checked;
use crate::frame::{Element, Koch};
use crate::kinds::{Choice, ColorKind, GeneratorKind, Number, Or, ShapeKind};
use crate::properties::Properties;

const ICE: Color = Color::new(0.29, 0.56, 0.84);
const FROST: Color = Color::new(0.72, 0.87, 1.0);

const DIRECTIONS: Choice<'_, Direction> =
    Choice("direction", &[("outward", Direction::Outward), ("inward", Direction::Inward)]);

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Describe> {
    let shape = p.fixed("shape", ShapeKind, "triangle", "`triangle`, `segment`, `box`, `{sides: n}`, a polygon's vertices, or `{path: [vertices]}`.");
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
    let generator = p.fixed("generator", Or("bump", GeneratorKind), "bump", "Instead of the bump: `quadratic`, `minkowski`, or a polyline from `[0, 0]` to `[1, 0]` with positive y outward.");
    let fill = p.keyed("fill", Or("auto", ColorKind), "auto", "A colour or `none`. By default ice blue, unless the shape is open or only `stroke` is set.");
    let stroke = p.keyed(
        "stroke",
        Or("auto", ColorKind),
        "auto",
        "A colour or `none`. By default frost white, unless only `fill` is set.",
    );
    let stroke_width = p.keyed("stroke_width", Number::pixels(1000.0), "1.5", "In pixels.");

    let is_snowflake = shape == Shape::triangle()
        && generator.is_none()
        && direction == Direction::Outward
        && angle.values().all(|&angle| angle == 60.0)
        && depth.values().all(|&depth| depth >= 1.0);
    let sides = shape.vertices().len() - 1;
    let turns = if is_snowflake {
        6
    } else if Shape::regular(sides).as_ref() == Ok(&shape) {
        sides
    } else {
        1
    };
    let piece = |generator| {
        Curve::new(Shape::segment(), generator, direction)
            .vertices(1.0)
            .windows(2)
            .map(|e| e[0].distance(e[1]).recip())
            .collect()
    };
    let self_similar_at =
        piece(generator.clone().unwrap_or_else(|| Generator::bump(*angle.first())));
    let placement = Placement::declare(p, 360.0 / turns as f64, self_similar_at);

    if generator.is_some() && angle.values().any(|&angle| angle != 60.0) {
        p.context.error(
            angle.place_at(f64::MAX),
            "`angle` shapes the bump, which `generator` replaces",
            "keep one of the two",
        );
    }
    p.context.all_is_well()?;

    let is_chosen = |color: &Option<Color>| color.is_some_and(|color| color.alpha > 0.0);
    let own_fill =
        if shape.is_closed() && !is_chosen(stroke.first()) { ICE } else { Color::TRANSPARENT };
    let own_stroke = if is_chosen(fill.first()) && p.given("stroke_width").is_none() {
        Color::TRANSPARENT
    } else {
        FROST
    };
    let times: Vec<_> =
        depth.times().chain(angle.times()).chain(stage.timeline.sample_times(24)).collect();
    let mut states: Vec<_> =
        times.into_iter().map(|time| (time, depth.at(time).min(12.0), angle.at(time))).collect();
    states.sort_by(|a, b| a.1.total_cmp(&b.1).then(a.2.total_cmp(&b.2)));
    states.dedup_by_key(|state| (state.1, state.2));

    let curve = move |time| {
        Curve::new(
            shape.clone(),
            generator.clone().unwrap_or_else(|| Generator::bump(angle.at(time))),
            direction,
        )
    };
    let bounds = states.into_iter().map(|(time, depth, _)| curve(time).bounds(depth));
    let framing = bounds.reduce(|a, b| a.union(b)).unwrap_or(Rect::ZERO);
    placement.check_precision(stage, |_| framing, p.context)?;
    Ok(Arc::new(move |time| {
        vec![Element::Koch(Koch {
            curve: curve(time),
            depth: depth.at(time),
            to_pixels: placement.to_pixels(time, framing, stage.canvas),
            fill: fill.at_or(time, own_fill),
            stroke: stroke.at_or(time, own_stroke),
            stroke_width: stroke_width.at(time) * stage.scale,
        })]
    }))
}
