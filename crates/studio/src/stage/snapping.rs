//! Pulling a drag to the canvas's middle and edges, to other layers' middles, and to round angles.

use kurbo::{Point, Rect, Vec2};

use super::held::Held;
use crate::phrases::rounded;

/// With more layers there is always one near, and snapping to them would only be in the way.
const MOST_OTHER_LAYERS: usize = 24;

/// An angle snaps to a multiple of the first when it is within the second.
const ROUND_ANGLE: f64 = 15.0;
const NEAR_ANGLE: f64 = 2.5;

pub(super) fn snapped_angle(degrees: f64, snaps: bool) -> f64 {
    let round = (degrees / ROUND_ANGLE).round() * ROUND_ANGLE;
    rounded(if snaps && (degrees - round).abs() < NEAR_ANGLE { round } else { degrees }, 1)
}

/// The shift of some layers, and the lines that they have snapped to.
pub(super) fn snapped_shift(
    all: &[Held<'_>],
    shift: Vec2,
    reach: f64,
) -> (Vec2, Vec<[[f64; 2]; 2]>) {
    let corners = all.iter().filter_map(Held::corners).flatten();
    let bounds = corners.map(|corner| Rect::from_points(corner, corner)).reduce(|a, b| a.union(b));
    let Some(bounds) = bounds.filter(|_| reach > 0.0) else { return (shift, Vec::new()) };
    let (canvas, moved, others) = (all[0].canvas.to_rect(), bounds + shift, middles_of_others(all));

    // The line that is nearest along one axis, and how far it is.
    let nearest = |of: fn(Point) -> f64| {
        let edges =
            |area: Rect| [area.origin(), area.center(), Point::new(area.x1, area.y1)].map(of);
        let to_others = others.iter().map(|&other| (of(moved.center()), of(other)));
        let pairs = edges(moved).into_iter().zip(edges(canvas)).chain(to_others);
        let near = pairs.map(|(own, line)| (line, line - own)).filter(|(_, gap)| gap.abs() < reach);
        near.min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    };
    let (across, down) =
        (nearest(|at| at.x), nearest(|at| at.y).filter(|_| all[0].link("stand_on").is_none()));
    let upright = across.map(|(x, _)| [[x, 0.0], [x, canvas.y1]]);
    let level = down.map(|(y, _)| [[0.0, y], [canvas.x1, y]]);
    let pull = Vec2::new(across.map_or(0.0, |(_, gap)| gap), down.map_or(0.0, |(_, gap)| gap));
    (shift + pull, upright.into_iter().chain(level).collect())
}

fn middles_of_others(all: &[Held<'_>]) -> Vec<Point> {
    let (document, time) = (all[0].document, all[0].time);
    let count = document.scene().map_or(0, |scene| scene.layers().count());
    let layers = if count > MOST_OTHER_LAYERS { Vec::new() } else { document.outline().layers };
    let holds_one = |layer: &edit::LayerDescription| {
        let inside = super::held::all_layers(std::slice::from_ref(layer));
        inside.iter().any(|inner| all.iter().any(|held| held.id == inner.id))
    };
    let middle = |layer: &edit::LayerDescription| {
        let handles =
            document.handles(layer.id, time).filter(|handles| !handles.items.is_empty())?;
        handles.frame.map(|(bounds, to_pixels)| to_pixels * bounds.center())
    };
    layers.iter().filter(|layer| !holds_one(layer)).filter_map(middle).collect()
}
