//! One layer at one time, with all that a drag needs to know of it.

use edit::{Document, Id, Intent, KeyDescription, LayerDescription};
use kurbo::{Affine, Point, Rect, Size, Vec2};
use scene::Handles;
use serde_json::Value as Json;

use crate::messages::{Drag, Outcome};
use crate::phrases::refusal;

pub(super) struct Held<'a> {
    pub document: &'a Document,
    pub id: Id,
    pub time: f64,
    pub handles: Handles,
    pub canvas: Size,
    keys: Vec<KeyDescription>,
}

impl<'a> Held<'a> {
    pub(super) fn of(document: &'a Document, id: Id, time: f64) -> Outcome<Self> {
        let keys = document.keys(id, time).map_err(refusal)?;
        let found = document.handles(id, time).zip(document.scene().ok());
        let (handles, scene) =
            found.ok_or("Nothing can be dragged while the scene has an error.")?;
        let [width, height] = scene.size().map(f64::from);
        Ok(Self { document, id, time, handles, canvas: Size::new(width, height), keys })
    }

    pub(super) fn key(&self, name: &str) -> Option<&KeyDescription> {
        key_of(&self.keys, name)
    }

    pub(super) fn value(&self, name: &str) -> Option<&Json> {
        let key = self.key(name)?;
        key.value.as_ref().or(key.written.as_ref())
    }

    pub(super) fn number(&self, name: &str) -> Option<f64> {
        self.value(name)?.as_f64()
    }

    /// One number stands for both.
    pub(super) fn pair(&self, name: &str) -> Option<Vec2> {
        let value = self.value(name)?;
        let part = |axis: usize| value.get(axis).unwrap_or(value).as_f64();
        Some(Vec2::new(part(0)?, part(1)?))
    }

    /// The name that a key such as `plane` gives.
    pub(super) fn link(&self, key: &str) -> Option<&str> {
        self.value(key)?.as_str().filter(|name| syntax::normalize(name) != "none")
    }

    pub(super) fn is_locked(&self) -> bool {
        self.value("locked") == Some(&Json::Bool(true))
    }

    /// Its frame on the canvas. The first two corners are those of its foot, from the left.
    pub(super) fn corners(&self) -> Option<[Point; 4]> {
        let (bounds, to_pixels) = self.handles.frame?;
        let mut corners = corners(bounds, self.handles.to_canvas * to_pixels);
        // Pictures and groups have y down, so their foot is the far side.
        if to_pixels.determinant() > 0.0 {
            corners.reverse();
        }
        Some(corners)
    }

    /// What it turns and scales about, on the canvas.
    pub(super) fn pivot(&self) -> Option<Point> {
        let [foot_left, foot_right, top_right, _] = self.corners()?;
        if self.link("stand_on").is_some() {
            return Some(foot_left.midpoint(foot_right));
        }
        let position = self.pair("position").filter(|_| self.link("plane").is_none());
        let own =
            position.map(|at| Point::new(at.x * self.canvas.width, at.y * self.canvas.height));
        Some(own.map_or(foot_left.midpoint(top_right), |own| self.handles.to_canvas * own))
    }

    pub(super) fn nudge(&self, key: &str, to: impl Into<Json>) -> Intent {
        Intent::Nudge { owner: self.id, key: key.into(), time: self.time_for(key), to: to.into() }
    }

    pub(super) fn set(&self, key: &str, value: impl Into<Json>) -> Intent {
        Intent::set(self.id, key, self.time_for(key), value)
    }

    /// A key with no keyframes changes for the whole clip.
    fn time_for(&self, key: &str) -> f64 {
        if self.key(key).is_some_and(|key| key.has_keyframes) { self.time } else { 0.0 }
    }

    /// What keeps its plane where it is on the canvas.
    pub(super) fn steadying(&self) -> Vec<Intent> {
        let kept = |key: &&str| self.key(key)?.value.clone().map(|value| self.set(key, value));
        ["view", "focus"].iter().filter_map(kept).collect()
    }
}

pub(crate) fn key_of<'a>(keys: &'a [KeyDescription], name: &str) -> Option<&'a KeyDescription> {
    keys.iter().find(|key| key.name == name)
}

/// Every layer of a tree, each before those in it.
pub(crate) fn all_layers(layers: &[LayerDescription]) -> Vec<&LayerDescription> {
    let mut all = Vec::new();
    for layer in layers {
        all.push(layer);
        all.extend(all_layers(layer.mask.as_deref().map_or(&[], std::slice::from_ref)));
        all.extend(all_layers(&layer.layers));
    }
    all
}

pub(super) fn corners(Rect { x0, y0, x1, y1 }: Rect, transform: Affine) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| transform * Point::from(corner))
}

pub(super) fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

impl Drag {
    /// How far it has gone, in the plane that a transform takes to the canvas.
    pub(super) fn shift_in(&self, to_canvas: Affine) -> Vec2 {
        to_canvas.inverse() * point(self.to) - to_canvas.inverse() * point(self.from)
    }

    /// How much farther from a pivot it now is.
    pub(super) fn factor_about(&self, pivot: Point) -> f64 {
        const LEAST: f64 = 0.02;
        (pivot.distance(point(self.to)) / pivot.distance(point(self.from)).max(1.0)).max(LEAST)
    }

    /// The angle that it has gone round a pivot: in radians, from x towards y.
    pub(super) fn angle_about(&self, pivot: Point) -> f64 {
        let (from, to) = (point(self.from) - pivot, point(self.to) - pivot);
        Vec2::new(from.dot(to), from.cross(to)).atan2()
    }
}
