//! Moving, scaling and turning whole layers.

use edit::Intent;
use kurbo::{Affine, Point, Vec2};
use serde_json::{Value as Json, json};

use super::held::{Held, all_layers, point};
use super::plan::Plan;
use super::snapping::{snapped_angle, snapped_shift};
use crate::messages::{Drag, Grip, Outcome};
use crate::phrases::rounded;

/// Enough for a tenth of a pixel, in a fraction of the canvas.
const DECIMALS: usize = 4;

/// The key that sizes a layer is the first of these that it has.
const SIZES: [&str; 3] = ["box", "scale", "size"];

const NO_PLACE: &str = "This layer is everywhere, so it cannot be moved.";

pub(super) fn moved(all: &[Held<'_>], drag: &Drag) -> Outcome<Plan> {
    let (shift, guides) = snapped_shift(all, point(drag.to) - point(drag.from), drag.snap);
    let intents: Vec<_> = all.iter().filter_map(|layer| layer.moved_by(shift)).collect();
    if intents.is_empty() {
        return Err(NO_PLACE.into());
    }
    Ok(Plan { intents, guides, ..Plan::default() })
}

impl Held<'_> {
    /// `shift` is on the canvas.
    fn moved_by(&self, shift: Vec2) -> Option<Intent> {
        let linear =
            (self.handles.to_canvas * self.plane_of_position()?).with_translation(Vec2::ZERO);
        let mut step = (linear.inverse() * shift.to_point()).to_vec2();
        // The ground decides how high a figure stands.
        if self.link("stand_on").is_some() {
            step.y = 0.0;
        }
        Some(self.nudge("position", pair(self.pair("position")? + step)))
    }

    /// From what its `position` is measured in to its pixels.
    fn plane_of_position(&self) -> Option<Affine> {
        let Some(name) = self.link("plane").map(syntax::normalize) else {
            return Some(Affine::scale_non_uniform(self.canvas.width, self.canvas.height));
        };
        let outline = self.document.outline();
        let followed = all_layers(&outline.layers).into_iter().find(|layer| {
            layer.name.as_deref().is_some_and(|own| syntax::normalize(own) == name)
        })?;
        let handles = self.document.handles(followed.id, self.time)?;
        Some(self.handles.to_canvas.inverse() * handles.to_canvas * handles.frame?.1)
    }

    fn has_words_in_a_box(&self) -> bool {
        matches!(self.handles.info.kind, "text" | "math") && self.pair("box").is_some()
    }

    /// Whether a change of only its width or its height would show.
    pub(super) fn can_stretch(&self) -> bool {
        self.link("fit").is_some_and(|fit| fit != "contain") || self.has_words_in_a_box()
    }
}

pub(super) fn pair(Vec2 { x, y }: Vec2) -> Json {
    json!([rounded(x, DECIMALS), rounded(y, DECIMALS)])
}

pub(super) fn reshaped(layer: &Held<'_>, drag: &Drag) -> Outcome<Plan> {
    let (pivot, corners) = layer.pivot().zip(layer.corners()).ok_or(NO_PLACE)?;
    let intent = if drag.grip == Grip::Turn {
        let is_mirrored = layer.handles.to_canvas.determinant() < 0.0;
        let turn = drag.angle_about(pivot).to_degrees() * if is_mirrored { 1.0 } else { -1.0 };
        let degrees = layer.number("rotation").ok_or(NO_PLACE)? + turn;
        layer.nudge("rotation", snapped_angle(degrees, drag.snap > 0.0))
    } else {
        let along = |axis: Vec2| {
            let reach = |at: [f64; 2]| (point(at) - pivot).dot(axis).abs();
            (reach(drag.to) / reach(drag.from).max(f64::MIN_POSITIVE)).max(0.02)
        };
        let [foot_left, foot_right, top_right, _]: [Point; 4] = corners;
        let factors = match drag.grip {
            Grip::Side => Vec2::new(along(foot_right - foot_left), 1.0),
            Grip::Top => Vec2::new(1.0, along(top_right - foot_right)),
            _ => Vec2::new(1.0, 1.0) * drag.factor_about(pivot),
        };
        let (key, old) =
            SIZES.into_iter().find_map(|key| Some((key, layer.pair(key)?))).ok_or(NO_PLACE)?;
        let new = Vec2::new(old.x * factors.x, old.y * factors.y);
        let decimals = if key == "size" { 1 } else { DECIMALS };
        layer.nudge(key, if new.x == new.y { json!(rounded(new.x, decimals)) } else { pair(new) })
    };
    Ok(Plan { intents: vec![intent], ..Plan::default() })
}
