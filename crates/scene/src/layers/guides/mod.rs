//! The key `guides`: axes, the maps' boxes and their names, for teaching.

mod axes;
mod boxes;
mod labels;
mod ticks;

use kurbo::Rect;
use typeset::{Style, Typesetter};

use super::stage::Stage;
use crate::frame::{Color, Element};
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number, Or};
use crate::layers::lettering;
use crate::time::Track;
pub(super) use axes::View;
pub(super) use boxes::MapGuide;
use labels::Look;
pub(super) use labels::MOST_LABELS;

/// The font size by default, as a share of the canvas's shorter side, and at least in pixels.
const USUAL_SIZE: f64 = 1.0 / 45.0;
const LEAST_USUAL_SIZE: f64 = 10.0;

const ON_DARK: Color = Color::new(0.8, 0.85, 0.94);
const ON_LIGHT: Color = Color::new(0.16, 0.2, 0.3);

pub(super) struct Guides {
    opacity: Track<f64>,
    /// The strongest of these counts.
    axes: Vec<Track<f64>>,
    /// The opacity of the boxes and of the labels, for a figure that has maps.
    maps: Option<[Track<f64>; 2]>,
    color: Track<Option<Color>>,
    size: Track<Option<f64>>,
    /// Upright and italic. `None` if nothing asks for guides, or the font is missing.
    typesetters: Option<[Typesetter; 2]>,
    stage: Stage,
}

fn switch() -> Number {
    Number::fraction().or_switch(1.0)
}

impl Guides {
    pub(super) fn declare_with_maps(p: &mut Properties<'_>, stage: Stage) -> Self {
        Self::declare(p, stage, true)
    }

    /// For a curve, which has only axes. They may be asked for directly.
    pub(super) fn declare_for_curve(p: &mut Properties<'_>, stage: Stage) -> Self {
        let mut guides = Self::declare(p, stage, false);
        guides.axes.push(p.keyed("axes", switch(), "false", "Short for `guides: {axes: true}`."));
        guides
    }

    fn declare(p: &mut Properties<'_>, stage: Stage, has_maps: bool) -> Self {
        let is_asked_for = !p.mentions("guides").is_empty();
        // In a browser, even listing the fonts is a download.
        let fonts = (is_asked_for || !p.mentions("axes").is_empty())
            .then(|| p.reader.env.assets.files.fonts());
        let typesetters = fonts.and_then(|fonts| {
            let family = lettering::built_in(fonts.sans(), &p.place_of("guides"), p.report).ok()?;
            Some([false, true].map(|italic| {
                Typesetter::new(family.clone(), Style { weight: 500.0, italic })
                    .among(fonts.clone())
            }))
        });
        let doc = "Lines and labels for teaching: `true` for all of them, or the keys below.";
        let guides = p.group("guides", Some("opacity"), doc, |p| {
            // If some are named, the others are off.
            let names_some =
                ["axes", "boxes", "labels"].iter().any(|key| !p.mentions(key).is_empty());
            let usual = if is_asked_for && !names_some { "true" } else { "false" };
            let opacity = if p.is_present() || names_some || !is_asked_for { "1" } else { "0" };
            Self {
                axes: vec![p.keyed("axes", switch(), usual, "The x and y axes, with ticks.")],
                maps: has_maps.then(|| {
                    [
                        p.keyed(
                            "boxes",
                            switch(),
                            usual,
                            "The figure's box, and each map's image of it.",
                        ),
                        p.keyed("labels", switch(), usual, "The maps' names."),
                    ]
                }),
                opacity: p.keyed("opacity", switch(), opacity, "From 0 to 1."),
                color: p.keyed(
                    "color",
                    Or("auto", ColorKind),
                    "auto",
                    "By default it stands out from the background. Maps with colours keep theirs.",
                ),
                size: p.keyed(
                    "size",
                    Or("auto", Number::pixels(500.0).at_least(1.0)),
                    "auto",
                    "The font size in pixels. Lines' widths go by it.",
                ),
                typesetters,
                stage,
            }
        });
        p.record.automatic("guides.color", &guides.color, move |_| usual_color(stage));
        p.record.automatic("guides.size", &guides.size, move |_| usual_size(stage));
        guides
    }

    pub(super) fn is_used(&self) -> bool {
        self.axes.iter().chain(self.maps.iter().flatten()).any(|track| track.most() > 0.0)
    }

    /// What the maps' names are set with, if they are ever shown.
    pub(super) fn labeller(&self) -> Option<&Typesetter> {
        let has_labels = self.maps.as_ref().is_some_and(|[_, labels]| labels.most() > 0.0);
        self.typesetters.as_ref().filter(|_| has_labels).map(|[upright, _]| upright)
    }

    /// What goes beneath the figure, and what goes above it. `maps` gives the figure's box too.
    pub(super) fn describe(
        &self,
        time: f64,
        view: impl Fn(f64) -> View,
        maps: impl FnOnce() -> (Rect, Vec<MapGuide>),
    ) -> [Vec<Element>; 2] {
        let opacity = |track: &Track<f64>| (self.opacity.at(time) * track.at(time)) as f32;
        let of_axes = self.axes.iter().map(opacity).fold(0.0, f32::max);
        let [of_boxes, of_names] =
            self.maps.as_ref().map_or([0.0; 2], |maps| maps.each_ref().map(opacity));
        let (look, mut beneath, mut above) = (self.look(time), Vec::new(), Vec::new());

        let (mut names, mut numbers) = (Vec::new(), Vec::new());
        if of_boxes + of_names > 0.0 {
            let ((bounds, maps), to_pixels) = (maps(), view(time).to_pixels);
            above.extend(boxes::outlines(bounds, &maps, to_pixels, look, of_boxes));
            names = boxes::names(bounds, &maps, to_pixels, look, of_names);
        }
        if let Some(typesetters) = self.typesetters.as_ref().filter(|_| of_axes > 0.0) {
            (beneath, numbers) =
                axes::describe(time, self.stage.timeline, view, look, of_axes, typesetters);
        }
        above.extend(labels::arrange(names, numbers, look));
        [beneath, above]
    }

    fn look(&self, time: f64) -> Look {
        let Stage { canvas, scale, backdrop, .. } = self.stage;
        Look {
            color: self.color.at_or(time, usual_color(self.stage)),
            backdrop,
            size: self.size.at_or(time, usual_size(self.stage)) * scale,
            canvas: canvas.to_rect(),
        }
    }
}

fn usual_color(stage: Stage) -> Color {
    if stage.is_on_light() { ON_LIGHT } else { ON_DARK }
}

fn usual_size(stage: Stage) -> f64 {
    (USUAL_SIZE * stage.own_canvas().min_side()).max(LEAST_USUAL_SIZE)
}
