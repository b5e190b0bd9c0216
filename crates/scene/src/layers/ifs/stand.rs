//! The key `stand_on`: a figure's foot in a ground.

use ifs_core::System;
use kurbo::{Affine, BezPath, Point, Rect, Vec2};

use super::anchors::Anchor;
use super::evolution::Evolution;
use super::search::Search;
use crate::frame::{Brush, Color, Element, Group, Item, Path};
use crate::layers::plane::Link;

/// How far the foot sinks in, as a share of the figure's height.
const SINKING: f64 = 0.009;

/// A level base is tried at this many steps along it, and sinks until all of it is in the snow.
const STEPS_ALONG_A_BASE: u32 = 24;

/// The sky over a ground is taken to end this many of its widths away.
const FAR: f64 = 1e3;

pub(super) struct Stand {
    ground: Link,
    /// The two ends of the figure's base.
    feet: Vec<Anchor>,
}

impl Stand {
    pub(super) fn new(ground: Link, evolution: &Evolution) -> Self {
        static FEET: Search = Search::new(|system| system.feet().into());
        Self { ground, feet: Anchor::found_in_each(evolution, &FEET) }
    }

    /// How far to move a figure that `to_pixels` has placed. `window` is the box around it.
    pub(super) fn shift(
        &self,
        evolution: &Evolution,
        system: &System,
        window: Rect,
        to_pixels: Affine,
        time: f64,
    ) -> Vec2 {
        let Some(surface) = self.ground.surface(time) else { return Vec2::ZERO };
        let from_ground = self.ground.at(time);
        let to_ground = from_ground.inverse() * to_pixels;
        let [left, right] =
            [0, 1].map(|end| to_ground * self.feet[end].point(evolution, system, time));
        let gap = |step: u32| {
            let point = left.lerp(right, f64::from(step) / f64::from(STEPS_ALONG_A_BASE));
            height_at(&surface, point.x) - point.y
        };
        let widest_gap = (0..=STEPS_ALONG_A_BASE).map(gap).fold(f64::MIN, f64::max);
        let down = widest_gap + SINKING * to_ground.transform_rect_bbox(window).height();
        let shift = from_ground * Point::new(0.0, down) - from_ground * Point::ZERO;
        // A group that shrinks to nothing leaves no way back to the ground.
        if shift.is_finite() { shift } else { Vec2::ZERO }
    }

    /// The figure without what is under the snow, so that the ground may be drawn before it.
    pub(super) fn buried(&self, figure: Element, time: f64) -> Element {
        let surface = self.ground.surface(time).unwrap_or_default();
        let (Some(&first), Some(&last)) = (surface.first(), surface.last()) else { return figure };
        let far = FAR * (last.x - first.x);
        let mut sky = BezPath::new();
        sky.move_to((-far, -far));
        sky.line_to((-far, first.y));
        surface.into_iter().for_each(|point| sky.line_to(point));
        sky.line_to((far, last.y));
        sky.line_to((far, -far));

        let fill = Some(Brush::Solid(Color::new(1.0, 1.0, 1.0)));
        let sky = Element::Path(Path { to_pixels: self.ground.at(time), fill, ..Path::new(sky) });
        let mask = Some(vec![Item::new(0, sky)]);
        Element::Group(Group { mask, ..Group::new(vec![Item::new(0, figure)]) })
    }
}

/// The surface's y at an x, or at its nearer end.
pub(super) fn height_at(surface: &[Point], x: f64) -> f64 {
    let after = surface.partition_point(|point| point.x < x).clamp(1, surface.len() - 1);
    let (from, to) = (surface[after - 1], surface[after]);
    from.lerp(to, ((x - from.x) / (to.x - from.x)).clamp(0.0, 1.0)).y
}
