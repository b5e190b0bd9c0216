//! A figure in space: orbiting it, and dragging its maps' copies in the plane of the picture.

use edit::Intent;
use ifs3d_core::{DAffine3, DMat3, DVec3, Map};
use kurbo::{Affine, Point};
use scene::frame::{Element, Figure3d};

use super::held::{Held, point};
use super::maps::GONE;
use super::plan::Plan;
use crate::messages::{Drag, Grip, Outcome};
use crate::phrases::rounded;

/// A drag across the canvas's shorter side turns it this far.
const DEGREES_ACROSS: f64 = 240.0;

/// No more copies are outlined.
pub(super) const MOST_COPIES: usize = 64;

/// A copy's outline touches it on so many sides.
const SIDES: u32 = 16;

impl Held<'_> {
    pub(super) fn in_space(&self) -> Option<&Figure3d> {
        if let Element::Figure3d(figure) = self.handles.subject.as_ref()? {
            Some(figure)
        } else {
            None
        }
    }

    /// The maps as they are shown, unless a morph has split some.
    pub(super) fn copies(&self) -> Option<Copies<'_>> {
        let figure = self.in_space().filter(|figure| figure.figure.close_up.is_none())?;
        let count = self.document.figure(self.id, self.time)?.weights.len();
        let to_canvas = self.handles.to_canvas * figure.to_pixels;
        (count == figure.figure.system.maps().len()).then_some(Copies { figure, to_canvas })
    }
}

pub(super) fn orbited(layer: &Held<'_>, drag: &Drag) -> Outcome<Plan> {
    let (yaw, pitch) =
        layer.number("yaw").zip(layer.number("pitch")).ok_or("This cannot be turned.")?;
    let way = (point(drag.to) - point(drag.from)) * DEGREES_ACROSS / layer.canvas.min_side();
    // It does not go over the top, unless it is there already.
    let pitch = (pitch + way.y).clamp(pitch.min(-90.0), pitch.max(90.0));
    let intents =
        vec![layer.nudge("yaw", rounded(yaw + way.x, 0)), layer.nudge("pitch", rounded(pitch, 0))];
    Ok(Plan { intents, ..Plan::default() })
}

pub(super) struct Copies<'a> {
    figure: &'a Figure3d,
    /// From the plane of the camera's picture.
    to_canvas: Affine,
}

impl Copies<'_> {
    pub(super) fn maps(&self) -> &[Map] {
        self.figure.figure.system.maps()
    }

    /// Each of some points of the whole figure, as it is seen in one copy.
    fn seen(&self, map: usize, points: &[DVec3]) -> Vec<Point> {
        let (project, copy) = (self.figure.camera.projection(), self.maps()[map].transform());
        points.iter().map(|&own| self.to_canvas * project(copy.transform_point3(own)).0).collect()
    }

    /// A polygon around a copy, on the canvas.
    pub(super) fn outline(&self, map: usize) -> Vec<Point> {
        let points = self.seen(map, self.figure.figure.system.hull());
        let farthest = |side: u32| {
            let way =
                kurbo::Vec2::from_angle(std::f64::consts::TAU * f64::from(side) / f64::from(SIDES));
            points
                .iter()
                .copied()
                .max_by(|a, b| way.dot(a.to_vec2()).total_cmp(&way.dot(b.to_vec2())))
        };
        (0..SIDES).filter_map(farthest).collect()
    }

    /// How far a copy's middle is towards the eye. One that is most of the figure lies behind all.
    pub(super) fn nearness(&self, map: usize) -> f64 {
        const LARGE: f64 = 0.7;
        let (camera, own) = (self.figure.camera, &self.maps()[map]);
        let middle =
            camera.to_viewer().transform_point3(own.transform().transform_point3(camera.pivot));
        if own.contraction() > LARGE { -2.0 * camera.radius } else { middle.z }
    }

    /// Whether its middle is well behind another's, among so many that their outlines are a tangle.
    pub(super) fn is_hidden(&self, map: usize) -> bool {
        const FEW: usize = 8;
        let (camera, count) = (self.figure.camera, self.maps().len());
        let middle = |map: usize| {
            camera
                .to_viewer()
                .transform_point3(self.maps()[map].transform().transform_point3(camera.pivot))
        };
        let hides = |other: usize| {
            let (way, radius) =
                (middle(other) - middle(map), self.maps()[other].contraction() * camera.radius);
            self.nearness(other) > self.nearness(map)
                && way.z > radius / 2.0
                && way.truncate().length() < 0.7 * radius
        };
        count > FEW && (0..count.min(MOST_COPIES)).any(hides)
    }

    /// The foot of the figure's axis, which a copy turns and grows about, and its top.
    fn axis(&self) -> [DVec3; 2] {
        let bounds = self.figure.figure.system.bounds();
        [bounds.min.y, bounds.max.y].map(|y| self.figure.camera.pivot.with_y(y))
    }

    /// Those two points of a copy, on the canvas.
    pub(super) fn ends(&self, map: usize) -> Vec<Point> {
        self.seen(map, &self.axis())
    }

    /// What a drag does to all of space, about a copy's foot.
    fn change(&self, map: usize, drag: &Drag) -> DAffine3 {
        let (camera, on_canvas) = (self.figure.camera, self.ends(map)[0]);
        let foot = self.maps()[map].transform().transform_point3(self.axis()[0]);
        let about_foot =
            |matrix: DMat3| DAffine3::from_mat3_translation(matrix, foot - matrix * foot);
        match drag.grip {
            Grip::Scale => about_foot(DMat3::IDENTITY * drag.factor_about(on_canvas)),
            Grip::Turn => {
                let angle = self.to_canvas.determinant().signum() * drag.angle_about(on_canvas);
                about_foot(DMat3::from_axis_angle(camera.towards_eye(), angle))
            }
            _ => {
                let shift = drag.shift_in(self.to_canvas) / camera.projection()(foot).1;
                DAffine3::from_translation(
                    camera.to_viewer().matrix3.transpose() * DVec3::new(shift.x, shift.y, 0.0),
                )
            }
        }
    }
}

pub(super) fn plan_of_map(layer: &Held<'_>, map: usize, drag: &Drag) -> Outcome<Plan> {
    let copies = layer.copies().filter(|copies| map < copies.maps().len()).ok_or(GONE)?;
    let to = Map::from_transform(copies.change(map, drag) * unadjusted(layer, map)?).coefficients();
    let intent = Intent::MoveMap3d { layer: layer.id, map, time: layer.time, to };
    Ok(Plan { intents: vec![intent], steadying: layer.steadying(), ..Plan::default() })
}

/// The coefficients of a map whose copy lies on the other side of the figure's axis, along x.
pub(super) fn mirrored(layer: &Held<'_>, map: usize) -> Outcome<[f64; 12]> {
    let axis = layer.in_space().ok_or(GONE)?.camera.pivot.x;
    let mirror = DAffine3::from_translation(DVec3::X * 2.0 * axis)
        * DAffine3::from_scale(DVec3::new(-1.0, 1.0, 1.0));
    Ok(Map::from_transform(mirror * unadjusted(layer, map)?).coefficients())
}

fn unadjusted(layer: &Held<'_>, map: usize) -> Outcome<DAffine3> {
    let figure = layer.document.figure(layer.id, layer.time).ok_or(GONE)?;
    Ok(Map::new(*figure.maps_in_space.get(map).ok_or(GONE)?).transform())
}
