//! Which system there is at each time, and where it lies on the canvas.

use std::sync::Arc;

use ifs_core::System;
use kurbo::{Affine, Rect, Vec2};

use super::endless::Endless;
use super::evolution::Evolution;
use super::framing::Framing;
use super::stand::Stand;
use crate::keys::Record;
use crate::layers::placement::Placement;
use crate::layers::stage::Stage;

pub(super) struct Geometry {
    pub evolution: Evolution,
    pub framing: Framing,
    pub placement: Placement,
    pub stand: Option<Stand>,
    pub endless: Option<Endless>,
    pub stage: Stage,
}

/// The figure at one time.
pub(super) struct Snapshot {
    pub time: f64,
    pub system: Arc<System>,
    /// The box around it, in its own plane.
    pub window: Rect,
    pub to_pixels: Affine,
    /// What its decorations' sizes go by, in the scene's own pixels: between its length and the
    /// root of its area. A zoom does not change it.
    pub size: f64,
}

impl Geometry {
    pub(super) fn record(self: &Arc<Self>, record: &mut Record) {
        let (framed, mapped) = (Arc::clone(self), Arc::clone(self));
        self.placement.record(record, move |time| framed.framing.at(&framed.evolution, time));
        record.resolved.maps = Some(Arc::new(move |time| mapped.evolution.maps_of_nearest(time)));
    }

    /// The transform that colours by height go by. An endless zoom leaves them where they are.
    pub(super) fn for_paint(&self, now: &Snapshot) -> Affine {
        match self.endless {
            Some(_) => self.placement.unzoomed(now.time, now.window, self.stage.canvas),
            None => now.to_pixels,
        }
    }

    pub(super) fn at(&self, time: f64) -> Snapshot {
        let (window, to_pixels) = self.view(time);
        let size = size_of(&self.placement, time, window, self.stage);
        Snapshot { time, system: self.evolution.at(time), window, to_pixels, size }
    }

    /// The box around the figure, and the transform from its plane to pixels.
    pub(super) fn view(&self, time: f64) -> (Rect, Affine) {
        let Self { evolution, placement, stage, .. } = self;
        let window = self.framing.at(evolution, time);
        let to_pixels = placement.to_pixels(time, window, stage.canvas);
        if let Some(endless) = &self.endless {
            let share = stage.timeline.duration().map_or(0.0, |duration| time / duration);
            let about_position =
                to_pixels.with_translation(placement.pose.center(time, stage.canvas));
            return (window, about_position * endless.at(share));
        }
        let Some(stand) = &self.stand else { return (window, to_pixels) };
        let unzoomed = placement.unzoomed(time, window, stage.canvas);
        let shift = stand.shift(evolution, &evolution.at(time), window, unzoomed, time);
        (window, to_pixels.then_translate(shift))
    }
}

/// What decorations' sizes go by: see [`Snapshot::size`].
pub(super) fn size_of(placement: &Placement, time: f64, window: Rect, stage: Stage) -> f64 {
    /// A narrow figure counts as this share of its length.
    const LEAST_SHARE: f64 = 0.55;
    let [a, b, c, d, ..] = placement.unzoomed(time, window, stage.own_canvas()).as_coeffs();
    let width = Vec2::new(a, b).length() * window.width();
    let height = Vec2::new(c, d).length() * window.height();
    (width * height).sqrt().max(LEAST_SHARE * width.max(height))
}
