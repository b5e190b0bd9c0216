//! Single points that can be dragged: vertices, a generator's points, the moon and the ground.

use kurbo::{Affine, PathEl, Point, Vec2};
use scene::Handles;
use scene::frame::{Element, Item};
use serde_json::{Value as Json, json};

use super::held::Held;
use super::moving::pair;
use super::plan::Plan;
use crate::messages::{Drag, Grip, Outcome};
use crate::phrases::rounded;

/// More handles than this could not be told apart.
const MOST_POINTS: usize = 64;

const GONE: &str = "That point is no longer there.";

/// Points in some plane.
pub(crate) struct Points {
    pub points: Vec<Point>,
    pub is_closed: bool,
    to_canvas: Affine,
}

impl Points {
    pub(super) fn on_canvas(&self) -> impl Iterator<Item = Point> {
        self.points.iter().map(|&point| self.to_canvas * point)
    }

    /// As a scene has them, and exactly.
    pub(crate) fn written(&self) -> Json {
        self.points.iter().map(|point| json!([rounded(point.x, 9), rounded(point.y, 9)])).collect()
    }

    fn written_after(&self, index: usize, drag: &Drag) -> Outcome<Json> {
        let point = self.points.get(index).ok_or(GONE)?;
        let mut written = self.written();
        written[index] = pair(point.to_vec2() + drag.shift_in(self.to_canvas));
        Ok(written)
    }
}

/// The vertices of a Koch curve's shape, or of a shape that is one run of straight lines.
pub(crate) fn corners_of(handles: &Handles) -> Option<Points> {
    let (mut points, is_closed, to_pixels) = match handles.subject.as_ref()? {
        Element::Koch(koch) => {
            let shape = koch.curve.shape();
            (shape.vertices().to_vec(), shape.is_closed(), koch.to_pixels)
        }
        Element::Path(path) => {
            let steps = path.outline.elements();
            let is_closed = steps.last() == Some(&PathEl::ClosePath);
            let corner = |(index, step): (usize, &PathEl)| match (index, *step) {
                (0, PathEl::MoveTo(point)) | (_, PathEl::LineTo(point)) => Some(point),
                _ => None,
            };
            let open = &steps[..steps.len() - usize::from(is_closed)];
            (open.iter().enumerate().map(corner).collect::<Option<_>>()?, is_closed, path.to_pixels)
        }
        _ => return None,
    };
    if is_closed && points.first() == points.last() {
        points.pop();
    }
    (points.len() <= MOST_POINTS).then_some(Points {
        points,
        is_closed,
        to_canvas: handles.to_canvas * to_pixels,
    })
}

/// The value of `shape` that has these vertices.
fn shape_with(vertices: Json, is_closed: bool) -> Json {
    if is_closed { vertices } else { json!({"path": vertices}) }
}

/// The points of a Koch curve's generator, as it lies on the first edge.
pub(crate) fn bumps_of(handles: &Handles) -> Option<Points> {
    let Element::Koch(koch) = handles.subject.as_ref()? else { return None };
    let (generator, to_plane) = koch.curve.generator();
    let to_canvas = handles.to_canvas * koch.to_pixels * to_plane;
    Some(Points { points: generator.points().to_vec(), is_closed: false, to_canvas })
}

/// The moon's centre and radius, on the canvas.
pub(super) fn moon_of(handles: &Handles) -> Option<(Point, f64)> {
    fn find(items: &[Item], transform: Affine) -> Option<(Point, f64)> {
        items.iter().find_map(|item| match &item.element {
            Element::Moon(moon) => Some((
                transform * moon.disc.center,
                moon.disc.radius * transform.determinant().abs().sqrt(),
            )),
            Element::Group(group) => find(&group.items, transform * group.transform),
            _ => None,
        })
    }
    find(&handles.items, handles.to_canvas)
}

impl Held<'_> {
    /// Its vertices, if they are written one by one.
    pub(super) fn vertices(&self) -> Option<Points> {
        let written = self.key("shape")?.written.clone().unwrap_or_default();
        let is_listed = written.is_array() || written.get("path").is_some();
        let mut corners = corners_of(&self.handles).filter(|_| is_listed)?;
        // A polygon may have been turned round as it was read. Its own order is the user's.
        let listed = serde_json::from_value::<Vec<(f64, f64)>>(
            written.get("path").unwrap_or(&written).clone(),
        );
        if let Some(listed) =
            listed.ok().filter(|_| !self.key("shape").is_some_and(|key| key.has_keyframes))
        {
            corners.points = listed.into_iter().map(Point::from).collect();
        }
        Some(corners)
    }

    /// Its generator's points, if they are written one by one.
    pub(super) fn bumps(&self) -> Option<Points> {
        self.key("generator")?.written.as_ref()?.as_array()?;
        bumps_of(&self.handles).filter(|bumps| bumps.points.len() <= MOST_POINTS)
    }

    /// The middle of the ground's crest.
    pub(super) fn crest(&self) -> Option<Point> {
        let height = self.number("height").filter(|_| self.handles.info.kind == "ground")?;
        Some(
            self.handles.to_canvas
                * Point::new(self.canvas.width / 2.0, (1.0 - height) * self.canvas.height),
        )
    }
}

pub(super) fn plan(layer: &Held<'_>, drag: &Drag) -> Outcome<Plan> {
    let in_pixels = drag.shift_in(layer.handles.to_canvas);
    let shift = Vec2::new(in_pixels.x / layer.canvas.width, in_pixels.y / layer.canvas.height);
    let intent = match drag.grip {
        Grip::Vertex { index } => {
            let vertices = layer.vertices().ok_or(GONE)?;
            layer.set("shape", shape_with(vertices.written_after(index, drag)?, vertices.is_closed))
        }
        Grip::Bump { index } => {
            layer.set("generator", layer.bumps().ok_or(GONE)?.written_after(index, drag)?)
        }
        Grip::Moon => {
            layer.nudge("moon.position", pair(layer.pair("moon.position").ok_or(GONE)? + shift))
        }
        Grip::MoonSize => {
            let ((center, _), size) =
                moon_of(&layer.handles).zip(layer.number("moon.size")).ok_or(GONE)?;
            layer.nudge("moon.size", rounded(size * drag.factor_about(center), 1))
        }
        _ => layer.nudge(
            "height",
            rounded((layer.number("height").ok_or(GONE)? - shift.y).clamp(0.0, 1.0), 3),
        ),
    };
    Ok(Plan { intents: vec![intent], steadying: layer.steadying(), ..Plan::default() })
}
