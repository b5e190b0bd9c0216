//! What `text` and `math` share: the keys that size, colour, place and draw a block of glyphs.

use std::sync::Arc;

use kurbo::{Affine, Rect, Size, Vec2};
use typeset::Block;

use super::anchor::Anchor;
use super::content::Content;
use super::paint::{Paint, PaintKind};
use super::placement::Pose;
use super::plane::Planes;
use super::stage::Stage;
use super::{pen, snow_cover, writing};
use crate::frame::{Color, Element};
use crate::keys::Properties;
use crate::kinds::{Number, Or, Pair};
use crate::time::Track;

/// The font size by default, as a share of the canvas's shorter side.
const USUAL_SIZE: f64 = 0.1;

/// By default a text takes at most this share of the room that it has.
const SHARE_OF_ROOM: f64 = 0.88;

/// Letters are too small to read below so many of the scene's pixels, or this share of its shorter side.
const LEAST_SIZE: f64 = 8.0;
const LEAST_SHARE: f64 = 1.0 / 72.0;

/// Glyphs that have been set, in one plane whose unit is the font size.
#[derive(Default)]
pub(super) struct Lettered {
    /// In the order of writing. A part with no colour of its own has the layer's.
    pub parts: Vec<(Block, Option<Color>)>,
    /// See [`Block::room`].
    pub room: Rect,
    /// What is placed and fitted: the ink, or more where that has to keep steady.
    pub bounds: Rect,
}

impl From<Block> for Lettered {
    fn from(block: Block) -> Self {
        Self { room: block.room(), bounds: block.ink(), parts: vec![(block, None)] }
    }
}

pub(super) struct Inscription {
    pub size: Track<Option<f64>>,
    color: Track<Paint>,
    pub anchor: Anchor,
    /// Where it lies in its box, from 0 (left) to 1.
    pub align: f64,
    pub extent: Track<Option<Vec2>>,
    draw: Track<f64>,
    pose: Pose,
    snow: Track<f64>,
    stage: Stage,
}

impl Inscription {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let size = p.keyed(
            "size",
            Or("auto", Number::pixels(20_000.0)),
            "auto",
            "The font size in pixels. By default a tenth of the canvas, or less if it would not \
             fit. In a `box` it is the most, and by default there is none.",
        );
        let color =
            p.keyed("color", PaintKind, "#fff3d6", "A colour, or `{gradient: [top, bottom]}`.");
        let extent = p.keyed(
            "box",
            Or("none", Pair::or_one(Number::of_canvas().at_least(0.0))),
            "none",
            "Width and height as fractions of the canvas. It is fitted inside, and a text's lines wrap.",
        );
        let (anchor, draw) = (Anchor::declare(p), pen::declare_draw(p));
        let (pose, snow) = (Pose::declare_with_plane(p, 360.0), snow_cover::declare(p));
        Self { size, color, anchor, align: anchor.across, extent, draw, pose, snow, stage }
    }

    /// Its box in the scene's own pixels, and the most that its size may be there.
    pub(super) fn room_at(&self, time: f64) -> Option<(Size, f64)> {
        /// What `auto` stands for on the way to a size.
        const NO_LIMIT: f64 = 20_000.0;
        let (extent, canvas) = (self.extent.at(time)?, self.stage.own_canvas());
        let room = Size::new(extent.x * canvas.width, extent.y * canvas.height);
        Some((
            room.max(Size::new(1e-6, 1e-6)),
            self.size.at_or(time, NO_LIMIT.min(2.0 * room.height)),
        ))
    }

    /// Its box about its `position`, with y up.
    fn box_at(&self, time: f64) -> Option<Rect> {
        let ((room, _), Anchor { across, down }) = (self.room_at(time)?, self.anchor);
        Some(Rect::from_origin_size((-across * room.width, (down - 1.0) * room.height), room))
    }

    /// The font size in the scene's own pixels. `usual` is that of `auto`, outside a box.
    fn size_at(&self, lettered: &Lettered, usual: f64, time: f64) -> f64 {
        let Some((room, most)) = self.room_at(time) else { return self.size.at_or(time, usual) };
        let all = lettered.room.union(lettered.bounds);
        (room.width / all.width()).min(room.height / all.height()).min(most)
    }

    fn to_pixels(&self, lettered: &Lettered, usual: f64, time: f64) -> Affine {
        let (size, Stage { canvas, scale, .. }) = (self.size_at(lettered, usual, time), self.stage);
        let Some(frame) = self.box_at(time) else {
            let to_pixels = self.pose.to_canvas(time, canvas) * Affine::scale(size * scale);
            return to_pixels.pre_translate(-self.anchor.point_of(lettered.room));
        };
        let point = |rect: Rect| {
            Vec2::new(
                rect.x0 + self.align * rect.width(),
                rect.y1 - self.anchor.down * rect.height(),
            )
        };
        let in_box = Affine::translate(point(frame))
            .pre_scale(size)
            .pre_translate(-point(lettered.room.union(lettered.bounds)));
        self.pose.to_canvas(time, canvas).pre_scale(scale) * in_box
    }

    /// The font size by default outside a box, for all that the layer ever says.
    pub(super) fn usual_size<'a>(&self, all: impl Iterator<Item = &'a Lettered>) -> f64 {
        let (bounds, canvas) = (self.bounds_of(all), self.stage.own_canvas());
        let center = if self.pose.link.is_some() {
            canvas.to_vec2() / 2.0
        } else {
            self.pose.center(0.0, canvas)
        };
        // Text that starts at or beyond an edge will most likely move in, and then has the whole side.
        let room = |at: f64, side: f64, share_before: f64| {
            let is_inside = (0.02..0.98).contains(&(at / side));
            let longest = (at / share_before).min((side - at) / (1.0 - share_before));
            SHARE_OF_ROOM * if is_inside { longest } else { side }
        };
        (room(center.x, canvas.width, self.anchor.across) / bounds.width())
            .min(room(center.y, canvas.height, self.anchor.down) / bounds.height())
            .min(USUAL_SIZE * canvas.min_side())
    }

    /// About the point that `position` places.
    fn bounds_of<'a>(&self, all: impl Iterator<Item = &'a Lettered>) -> Rect {
        let bounds = all.map(|own| own.bounds - self.anchor.point_of(own.room));
        bounds.reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    /// Warns if it runs off the canvas, or its box leaves it too small to read. `samples` are what it
    /// says at some times.
    pub(super) fn check(&self, samples: &[(f64, Arc<Lettered>)], p: &Properties<'_>) {
        let (canvas, all) = (self.stage.own_canvas(), || samples.iter().map(|(_, own)| &**own));
        if self.extent.extremes().all(|extent| extent.is_none()) {
            let is_fixed = self.size.is_constant()
                && self.pose.position.is_constant()
                && self.pose.link.is_none()
                && !self.stage.is_moved;
            let placed = |size| {
                (self.pose.to_canvas(0.0, canvas) * Affine::scale(size))
                    .transform_rect_bbox(self.bounds_of(all()))
            };
            if is_fixed
                && self
                    .size
                    .at(0.0)
                    .is_some_and(|size| !canvas.to_rect().contains_rect(placed(size)))
            {
                let hint =
                    "make it smaller, move it, give it a `box` to wrap in, or leave `size` out";
                p.report.warn(
                    &p.place_of("size"),
                    "at this size the text runs off the canvas",
                    hint,
                );
            }
            return;
        }
        let least = LEAST_SIZE.max(LEAST_SHARE * canvas.min_side());
        let shrunk = |(time, own): &(f64, Arc<Lettered>)| {
            let size = self.size_at(own, least, *time);
            (size < least.min(self.size.at_or(*time, least)) && own.bounds.area() > 0.0)
                .then_some(size)
        };
        // A box that grows from nothing is meant to.
        if let Some(size) = samples.iter().find_map(shrunk).filter(|_| self.extent.is_constant()) {
            let message = format!(
                "to fit in this box the words shrink to {size:.1} pixels, which is too small to read"
            );
            p.report.warn(&p.place_of("box"), message, "make the box larger, or the text shorter");
        }
    }

    fn elements(&self, lettered: &Lettered, usual: f64, time: f64) -> Vec<Element> {
        let (to_pixels, paint) = (self.to_pixels(lettered, usual, time), self.color.at(time));
        let counts: Vec<_> = lettered
            .parts
            .iter()
            .map(|(block, _)| block.outline().elements().len().max(1) as f64)
            .collect();
        // The pen spends on each part about as long as that has curves.
        let mut written = self.draw.at(time) * counts.iter().sum::<f64>();
        let of_part = |((block, color), count): (&(Block, Option<Color>), f64)| {
            let drawn =
                if self.draw.at(time) >= 1.0 { 1.0 } else { (written / count).clamp(0.0, 1.0) };
            written -= count;
            let paint = color.map_or_else(|| paint.clone(), Paint::solid);
            writing::elements(block, drawn, to_pixels, &paint, lettered.bounds)
        };
        lettered.parts.iter().zip(counts).flat_map(of_part).collect()
    }

    /// `lettered_at` gives what it says at any time, and its usual size.
    pub(super) fn into_content(
        self: Arc<Self>,
        p: &mut Properties<'_>,
        lettered_at: impl Fn(f64) -> (Arc<Lettered>, f64) + Send + Sync + 'static,
    ) -> Content {
        let (lettered_at, snow) = (Arc::new(lettered_at), self.snow.clone());
        let (own, at) = (Arc::clone(&self), Arc::clone(&lettered_at));
        p.record.automatic("size", &self.size, move |time| {
            let (lettered, usual) = at(time);
            own.size_at(&lettered, usual, time)
        });
        let (planes, own) = (Planes::wanting(self.pose.link.clone()), Arc::clone(&self));
        let mut content = Content::new(move |time| {
            let (lettered, usual) = lettered_at(time);
            own.elements(&lettered, usual, time)
        });
        content.frame = Some(Arc::new(move |time| {
            Some((
                self.box_at(time)?,
                self.pose.to_canvas(time, self.stage.canvas).pre_scale(self.stage.scale),
            ))
        }));
        snow_cover::lay(snow, content).with_planes(planes)
    }
}
