//! Where a figure goes on the canvas.

use std::sync::Arc;

use ifs_core::rotation;
use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::plane::Link;
use super::seam::Thumbnail;
use super::stage::Stage;
use super::zoom::ZoomKind;
use crate::input::{Checked, Report, spelling};
use crate::keys::{Properties, Record};
use crate::kinds::{Animated, Choice, Env, Number, Or, Pair, Window};
use crate::resolved::Spelt;
use crate::time::Track;

/// Rounding may move a point by this many pixels before a zoom is refused.
const MOST_ROUNDING: f64 = 0.4;

/// The centre and the angle, which text has too.
#[derive(Clone)]
pub(super) struct Pose {
    pub position: Track<Vec2>,
    pub rotation: Track<f64>,
    /// The plane that `position` is in, if not the canvas.
    pub link: Option<Link>,
}

impl Pose {
    /// `symmetry` is the least turn, in degrees, after which the figure looks the same.
    pub(super) fn declare(p: &mut Properties<'_>, symmetry: f64) -> Self {
        Self::declare_in(p, symmetry, None)
    }

    /// With the key `plane` too.
    pub(super) fn declare_with_plane(p: &mut Properties<'_>, symmetry: f64) -> Self {
        let link = Link::declare(p);
        Self::declare_in(p, symmetry, link)
    }

    fn declare_in(p: &mut Properties<'_>, symmetry: f64, link: Option<Link>) -> Self {
        let (coordinate, default) = match link {
            Some(_) => (Number::any(), "[0, 0]"),
            None => (Number::of_canvas(), "[0.5, 0.5]"),
        };
        Self {
            link,
            position: p.keyed(
                "position",
                Pair::of(coordinate),
                default,
                "The centre, as fractions of the canvas; `[0, 0]` is top left.",
            ),
            rotation: p.keyed(
                "rotation",
                Number::angle(symmetry),
                "0",
                "Degrees counter-clockwise, about the centre.",
            ),
        }
    }

    pub(super) fn center(&self, time: f64, canvas: Size) -> Vec2 {
        let position = self.position.at(time);
        match &self.link {
            Some(link) => (link.at(time) * position.to_point()).to_vec2(),
            None => Vec2::new(position.x * canvas.width, position.y * canvas.height),
        }
    }

    /// From pixels about the centre, with y up, to the canvas.
    pub(super) fn to_canvas(&self, time: f64, canvas: Size) -> Affine {
        Affine::translate(self.center(time, canvas))
            * Affine::FLIP_Y
            * rotation(self.rotation.at(time))
    }
}

/// How the keys differ by the type of layer. The values of `box` and `fit` by default are YAML.
#[derive(Clone, Copy)]
pub(super) struct Defaults {
    pub extent: &'static str,
    pub fit: &'static str,
    pub zoom_may_be_endless: bool,
}

impl Defaults {
    pub(super) const USUAL: Self =
        Self { extent: "[0.9, 0.9]", fit: "contain", zoom_may_be_endless: false };
}

#[derive(Clone)]
pub(super) struct Placement {
    pub pose: Pose,
    extent: Track<Vec2>,
    view: Track<Option<Rect>>,
    stretches: bool,
    zoom: Track<f64>,
    self_similar_at: Vec<f64>,
    focus: Track<Option<Vec2>>,
}

impl Placement {
    /// The figure looks the same after a turn of `symmetry`, or a zoom by any of `self_similar_at`.
    pub(super) fn declare(
        p: &mut Properties<'_>,
        symmetry: f64,
        self_similar_at: Vec<f64>,
    ) -> Self {
        let pose = Pose::declare(p, symmetry);
        Self::declare_around(p, pose, Defaults::USUAL, self_similar_at)
    }

    /// The keys other than the pose's.
    pub(super) fn declare_around(
        p: &mut Properties<'_>,
        pose: Pose,
        defaults: Defaults,
        self_similar_at: Vec<f64>,
    ) -> Self {
        Self {
            pose,
            extent: p.keyed(
                "box",
                Pair::or_one(Number::of_canvas().at_least(0.0)),
                defaults.extent,
                "Width and height as fractions of the canvas. It frames; it does not clip.",
            ),
            view: p.keyed(
                "view",
                Or("auto", Window),
                "auto",
                "The window `[xmin, ymin, xmax, ymax]` of the figure's plane (y up) that the box \
                 shows.",
            ),
            stretches: p.fixed(
                "fit",
                Choice("fit", &[("contain", false), ("stretch", true)]),
                defaults.fit,
                "`contain` keeps true proportions; `stretch` fills the box.",
            ),
            zoom: p.keyed(
                "zoom",
                ZoomKind {
                    number: Number::magnification(self_similar_at.clone()),
                    may_be_endless: defaults.zoom_may_be_endless,
                },
                "1",
                if defaults.zoom_may_be_endless {
                    "Magnification about `focus`. Or `{endless: MAP}`, which zooms into that map's \
                     fixed point for ever, and puts it at `position`."
                } else {
                    "Magnification about `focus`."
                },
            ),
            focus: p.keyed(
                "focus",
                Or("auto", Pair::of(Number::any())),
                "auto",
                "The point of the figure's plane that stays put in a zoom; by default the \
                 window's centre.",
            ),
            self_similar_at,
        }
    }

    /// `framing` gives the window for `view: auto`.
    pub(super) fn record(
        &self,
        record: &mut Record,
        framing: impl Fn(f64) -> Rect + Send + Sync + 'static,
    ) {
        if record.is_wanted {
            let view = Arc::new((self.clone(), framing));
            let focus = Arc::clone(&view);
            record.comes_to("view", move |time| view.0.window(time, view.1(time)).spelt());
            record.comes_to("focus", move |time| {
                focus.0.focus_at(time, focus.1(time)).to_vec2().spelt()
            });
        }
    }

    /// The most of the canvas that the box could cover, from 0 to 1.
    pub(super) fn most_share_of_canvas(&self) -> f64 {
        self.extent
            .extremes()
            .map(|extent| extent.x.min(1.0) * extent.y.min(1.0))
            .fold(0.0, f64::max)
    }

    pub(super) fn zoom(&self) -> &Track<f64> {
        &self.zoom
    }

    pub(super) fn has_own_view(&self) -> bool {
        self.view.extremes().all(|view| view.is_some())
    }

    /// From the figure's plane to the canvas. `framing` is the window for `view: auto`.
    pub(super) fn to_pixels(&self, time: f64, framing: Rect, canvas: Size) -> Affine {
        let (plain, focus) = (self.unzoomed(time, framing, canvas), self.focus_at(time, framing));
        let magnified = plain.with_translation(Vec2::ZERO).pre_scale(self.zoom.at(time));
        Affine::translate((plain * focus).to_vec2())
            * magnified
            * Affine::translate(-focus.to_vec2())
    }

    pub(super) fn unzoomed(&self, time: f64, framing: Rect, canvas: Size) -> Affine {
        let (window, extent) = (self.window(time, framing), self.extent.at(time));
        // A box keyed down to nothing still needs a transform that can be inverted.
        let room = Vec2::new(extent.x.max(1e-9) * canvas.width, extent.y.max(1e-9) * canvas.height);
        let (across, down) = (room.x / window.width(), room.y / window.height());
        let is_flat = self.view.at(time).is_none()
            && window.size().min_side() < 1e-6 * window.size().max_side();
        let scale = if self.stretches && !is_flat {
            Affine::scale_non_uniform(across, down)
        } else {
            Affine::scale(across.min(down))
        };
        self.pose.to_canvas(time, canvas) * scale * Affine::translate(-window.center().to_vec2())
    }

    /// Refuses a zoom at which neighbouring pixels would be the same `f64`.
    pub(super) fn check_precision(
        &self,
        stage: Stage,
        framing: impl Fn(f64) -> Rect,
        report: &Report,
    ) -> Checked<()> {
        let keyed = self.zoom.sample_times().chain(self.view.sample_times());
        for time in keyed.chain(stage.timeline.sample_times(64)) {
            let framing = framing(time);
            let [a, b, c, d, ..] = self.unzoomed(time, framing, stage.canvas).as_coeffs();
            let focus = self.focus_at(time, framing);
            let reach = |values: [f64; 3]| values.into_iter().map(f64::abs).fold(0.0, f64::max);
            let across = reach([framing.x0, framing.x1, focus.x]) * Vec2::new(a, b).length();
            let down = reach([framing.y0, framing.y1, focus.y]) * Vec2::new(c, d).length();
            let (zoom, most) =
                (self.zoom.at(time), MOST_ROUNDING / (across.max(down) * f64::EPSILON));
            if zoom > most {
                let place =
                    if most < 1.0 { self.view.place_at(time) } else { self.zoom.place_at(time) };
                let message = format!(
                    "at {} the zoom of {zoom:.1e} is beyond what 64-bit precision can resolve",
                    spelling::seconds(time)
                );
                return Err(report.error(
                    place,
                    message,
                    format!("with this view and size, keep `zoom` below {most:.1e}"),
                ));
            }
        }
        Ok(())
    }

    /// Warns of a zoom that could loop, going by its numbers, and does not. `look` shows a time.
    pub(super) fn check_seam(&self, stage: Stage, look: impl Fn(f64) -> Thumbnail, env: &Env<'_>) {
        // Copies often end in one another's places, which is no seam.
        let Some(end) = env.seam().filter(|_| stage.copies == 1) else { return };
        let [first, last] = [0.0, end].map(|time| self.zoom.at(time));
        let joins = |ratios: Vec<f64>| Number::magnification(ratios).joins(&first, &last);
        if !joins(Vec::new())
            && joins(self.self_similar_at.clone())
            && !look(0.0).is_like(&look(end))
        {
            env.report.warn(
                self.zoom.place_at(end),
                "this zoom ends on another picture than it begins with, so the loop will jump",
                "put `focus` on a map's fixed point, and show only that map's copy; if the map \
                 turns or mirrors, zoom on until it is upright again. Or set `loop: false`",
            );
        }
    }

    fn focus_at(&self, time: f64, framing: Rect) -> Point {
        self.focus.at_or(time, self.window(time, framing).center().to_vec2()).to_point()
    }

    /// A line or a point has no extent of its own to fill a box with, so it is given a little.
    pub(super) fn window(&self, time: f64, framing: Rect) -> Rect {
        let is_point =
            framing.size().max_side() <= 1e-9 * framing.center().to_vec2().length() + 1e-100;
        let least = if is_point {
            1f64.max(1e-3 * framing.center().to_vec2().length())
        } else {
            1e-7 * framing.size().max_side()
        };
        let window = self.view.at_or(
            time,
            Rect::from_center_size(framing.center(), framing.size().max(Size::new(least, least))),
        );
        Rect {
            x1: window.x1.max(window.x0.next_up()),
            y1: window.y1.max(window.y0.next_up()),
            ..window
        }
    }
}
