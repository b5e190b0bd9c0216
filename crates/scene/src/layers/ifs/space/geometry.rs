//! Which system there is at each time, how it is seen, and where that lies on the canvas.

use std::sync::Arc;

use ifs3d_core::{Camera, DAffine3, DVec3, System};
use kurbo::{Affine, Point, Rect};

use super::endless::Endless;
use super::stance::{Stance, Stances, Turning, Viewpoint};
use crate::frame::Floor;
use crate::input::{Checked, Report};
use crate::layers::ifs::endless::reach;
use crate::layers::ifs::evolution::Evolution;
use crate::layers::ifs::framing::Framing;
use crate::layers::ifs::geometry::size_of;
use crate::layers::ifs::stand::height_at;
use crate::layers::placement::Placement;
use crate::layers::plane::Link;
use crate::layers::stage::Stage;
use crate::layers::zoom::EndlessKeys;
use crate::time::Timeline;

/// The foot stands this share of the figure's size below the ground's crest, so that there is
/// ground behind it for a shadow; but no more than this share of the way to the canvas's edge.
const BELOW_THE_CREST: f64 = 0.085;
const MOST_OF_THE_GROUND: f64 = 0.45;

pub(super) struct Geometry {
    pub evolution: Evolution<System>,
    pub placement: Placement,
    pub stage: Stage,
    viewpoint: Viewpoint,
    stances: Stances,
    framing: Framing,
    ground: Option<Link>,
    endless: Option<Endless>,
}

/// The figure at one time.
pub(super) struct Snapshot {
    pub time: f64,
    pub system: Arc<System>,
    pub stance: Stance,
    pub camera: Camera,
    pub to_pixels: Affine,
    pub close_up: Option<DAffine3>,
    pub floor: Option<Floor>,
    /// Its least and greatest y, in the world.
    pub heights: [f64; 2],
    /// What its decorations' sizes go by, in the scene's own pixels.
    pub size: f64,
    /// How long one of those pixels is in the world, before any zoom.
    pub pixel: f64,
}

impl Geometry {
    pub(super) fn new(
        evolution: Evolution<System>,
        viewpoint: Viewpoint,
        placement: Placement,
        ground: Option<Link>,
        stage: Stage,
    ) -> Self {
        let stances = Stances::new(&evolution);
        let framing = Framing::new(&evolution, &Turning::new(&stances, &viewpoint), stage);
        Self { evolution, placement, stage, viewpoint, stances, framing, ground, endless: None }
    }

    pub(super) fn zooming_into(self, keys: Option<EndlessKeys>, report: &Report) -> Checked<Self> {
        let reach = || reach(&self.placement, self.stage, |time| self.at(time).to_pixels);
        let endless =
            keys.map(|keys| Endless::new(&keys, &self.evolution, reach(), report)).transpose()?;
        Ok(Self { endless, ..self })
    }

    pub(super) fn stance_of(&self, key: usize) -> Stance {
        self.stances.of_key(key)
    }

    /// The box around the figure from every side, in the plane of the camera's picture.
    pub(super) fn window(&self, time: f64) -> Rect {
        self.framing.at(&self.evolution, time)
    }

    pub(super) fn at(&self, time: f64) -> Snapshot {
        let Self { evolution, placement, stage, .. } = self;
        let (window, mut stance) = (self.window(time), self.stances.at(evolution.moment(time)));
        let mut to_pixels = placement.to_pixels(time, window, stage.canvas);
        if let Some(Endless { radius, .. }) = self.endless {
            stance = Stance { pivot: DVec3::ZERO, radius, half_height: radius / 2.0 };
            to_pixels = to_pixels.with_translation(placement.pose.center(time, stage.canvas));
        }
        let share =
            |timeline: Timeline| timeline.duration().map_or(0.0, |duration| time / duration);
        let mut now = Snapshot {
            time,
            system: evolution.at(time),
            stance,
            camera: self.viewpoint.camera(stance, time),
            to_pixels,
            close_up: self.endless.as_ref().map(|endless| endless.at(share(stage.timeline))),
            floor: None,
            heights: [-1.0, 1.0].map(|side| stance.pivot.y + side * stance.half_height),
            size: size_of(placement, time, placement.window(time, window), *stage),
            pixel: placement
                .unzoomed(time, window, stage.own_canvas())
                .determinant()
                .abs()
                .sqrt()
                .recip(),
        };
        if let (Some(ground), None) = (&self.ground, &self.endless) {
            self.stand(&mut now, ground, window);
        }
        now
    }

    /// Moves the figure up or down until its foot is on the ground.
    fn stand(&self, now: &mut Snapshot, ground: &Link, window: Rect) {
        let Some(surface) = ground.surface(now.time) else { return };
        let (from_ground, canvas) = (ground.at(now.time), self.stage.canvas);
        let to_ground = from_ground.inverse() * self.placement.unzoomed(now.time, window, canvas);
        let foot = now.stance.pivot.with_y(now.heights[0]);
        let seen = to_ground * now.camera.projection()(foot).0;
        let crest = height_at(&surface, seen.x);
        let size = now.size * now.pixel * to_ground.determinant().abs().sqrt();
        let level = crest
            + (BELOW_THE_CREST * size).min(MOST_OF_THE_GROUND * (canvas.height - crest).max(0.0));
        let shift = from_ground * Point::new(0.0, level - seen.y) - from_ground * Point::ZERO;
        // A group that shrinks to nothing leaves no way back to the ground.
        if shift.is_finite() {
            let corners = [Point::new(canvas.width, canvas.height), Point::new(0.0, canvas.height)];
            let outline =
                surface.into_iter().chain(corners).map(|point| from_ground * point).collect();
            (now.to_pixels, now.floor) =
                (now.to_pixels.then_translate(shift), Some(Floor { foot, outline }));
        }
    }
}
