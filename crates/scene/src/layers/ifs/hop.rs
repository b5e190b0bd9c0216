//! The key `hop`: the chaos game, as it is being played.

use ifs_core::Visit;
use kurbo::{Affine, BezPath, Circle, Line, Point, Shape};
use typeset::{Style as FontStyle, Typesetter};

use super::geometry::Snapshot;
use crate::frame::{Brush, Color, Dots, Element, Path, Stroke, Style};
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number, Or};
use crate::layers::guides::MapGuide;
use crate::layers::stage::Stage;
use crate::layers::{lettering, pen};
use crate::time::Track;

/// The point's diameter by default, as a share of the canvas's shorter side.
const USUAL_SIZE: f64 = 0.022;

/// In diameters of the point.
const LINE_WIDTH: f64 = 0.16;
const FONT_SIZE: f64 = 1.5;

/// So many earlier hops are still seen, ever fainter.
const TRAIL: usize = 4;

/// The opacity of the chosen map's copy, inside and along its edge.
const TINT: f32 = 0.14;
const EDGE: f32 = 0.7;
/// That of the whole figure's outline.
const WHOLE: f32 = 0.3;

const ON_DARK: Color = Color::new(1.0, 1.0, 1.0);
const ON_LIGHT: Color = Color::new(0.1, 0.12, 0.2);

/// In pixels.
const TOLERANCE: f64 = 0.05;

pub(super) struct Hop {
    opacity: Track<f64>,
    color: Track<Option<Color>>,
    size: Track<Option<f64>>,
    /// For the maps' names, if it is ever shown.
    pub typesetter: Option<Typesetter>,
    stage: Stage,
}

impl Hop {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage, has_dots: bool) -> Self {
        let doc = "With `style: dots`, shows the game being played: `true`, or the keys below. A \
                   fractional `points` is a hop in flight.";
        let mut hop = p.group("hop", Some("opacity"), doc, |p| Self {
            opacity: p.keyed(
                "opacity",
                Number::fraction().or_switch(1.0),
                if p.is_present() { "1" } else { "0" },
                "From 0 to 1.",
            ),
            color: p.keyed(
                "color",
                Or("auto", ColorKind),
                "auto",
                "The point's. By default it stands out from the background.",
            ),
            size: p.keyed(
                "size",
                Or("auto", Number::pixels(500.0)),
                "auto",
                "The point's diameter in pixels. Lines and names go by it.",
            ),
            typesetter: None,
            stage,
        });
        p.record.automatic("hop.color", &hop.color, move |_| usual_color(stage));
        p.record.automatic("hop.size", &hop.size, move |_| usual_size(stage));
        if hop.opacity.most() > 0.0 && !p.is_describing() {
            let (fonts, place) = (p.env().assets.files.fonts(), p.place_of("hop"));
            if !has_dots {
                p.report.warn(&place, "`hop` has no effect in this style", "add `style: dots`");
            }
            let family = lettering::built_in(fonts.sans(), &place, p.report).ok();
            hop.typesetter = family.map(|family| {
                Typesetter::new(family, FontStyle { weight: 500.0, italic: false }).among(fonts)
            });
        }
        hop
    }

    /// What goes beneath the dots, and above them. A dot that is still in flight is taken out of `style`.
    pub(super) fn describe(
        &self,
        now: &Snapshot,
        style: &mut Style,
        maps: impl FnOnce() -> Vec<MapGuide>,
    ) -> [Vec<Element>; 2] {
        let (time, opacity) = (now.time, self.opacity.at(now.time) as f32);
        let Style::Dots(Dots { count, seed, .. }) = style else { return Default::default() };
        if opacity == 0.0 {
            return Default::default();
        }
        let (landed, flown) = (count.floor() as usize, count.fract());
        *count = count.floor();
        // The last of these is where it is going.
        let first = landed.saturating_sub(TRAIL + 1);
        let visits: Vec<Visit> =
            now.system.chaos_game(*seed).skip(first).take(landed + 1 - first).collect();
        let places: Vec<Point> = visits.iter().map(|visit| now.to_pixels * visit.point).collect();

        let color = self.color.at_or(time, usual_color(self.stage));
        let size = self.size.at_or(time, usual_size(self.stage)) * self.stage.scale;
        let pen = |color: Color| Stroke::new(Brush::Solid(color), LINE_WIDTH * size);
        let drawn = |outline: BezPath, fill: Option<Color>, stroke| {
            Element::Path(Path { fill: fill.map(Brush::Solid), stroke, ..Path::new(outline) })
        };
        let line =
            |from, to, stroke| drawn(Line::new(from, to).to_path(TOLERANCE), None, Some(stroke));
        let circle = |center| Circle::new(center, size / 2.0).to_path(TOLERANCE);

        let [.., from, to] = places[..] else {
            // The first point has nowhere to come from.
            return [
                Vec::new(),
                vec![drawn(circle(places[0]), Some(color.faded(opacity * flown as f32)), None)],
            ];
        };
        let map = maps().swap_remove(visits[visits.len() - 1].map);
        let (ink, mut beneath, mut above) = (map.color.unwrap_or(color), Vec::new(), Vec::new());
        let hull = now.system.hull();
        let whole =
            Stroke::new(Brush::Solid(color.faded(WHOLE * opacity)), LINE_WIDTH * size / 2.0);
        beneath.push(drawn(polygon(&hull, now.to_pixels), None, Some(whole)));
        let copy = polygon(&hull, now.to_pixels * map.transform);
        let middle = copy.bounding_box().center();
        let edge = Stroke::new(Brush::Solid(ink.faded(EDGE * opacity)), LINE_WIDTH * size / 2.0);
        beneath.push(drawn(copy, Some(ink.faded(TINT * opacity)), Some(edge)));
        if let Some((name, own)) = map.label {
            let to_pixels = Affine::translate(middle.to_vec2())
                * Affine::FLIP_Y
                * Affine::scale(FONT_SIZE * size);
            beneath.extend(lettering::elements(&name, to_pixels, ink.faded(opacity * own as f32)));
        }
        for (age, ends) in places.windows(2).rev().enumerate().skip(1) {
            let left = 1.0 - (age as f64 - 1.0 + flown) / TRAIL as f64;
            above.push(line(
                ends[0],
                ends[1],
                pen(color.faded(EDGE * opacity * (left * left) as f32)),
            ));
        }
        let point = from.lerp(to, pen::eased(flown).into());
        above.push(line(
            point,
            to,
            Stroke { dash: Some([0.0, 0.45 * size]), ..pen(color.faded(opacity)) },
        ));
        above.push(line(from, point, pen(color.faded(EDGE * opacity))));
        above.push(drawn(circle(to), None, Some(pen(ink.faded(opacity)))));
        above.push(drawn(circle(point), Some(color.faded(opacity)), None));
        [beneath, above]
    }
}

fn polygon(corners: &[Point], transform: Affine) -> BezPath {
    let mut outline = BezPath::new();
    outline.move_to(transform * corners.last().copied().unwrap_or_default());
    corners.iter().for_each(|&corner| outline.line_to(transform * corner));
    outline.close_path();
    outline
}

fn usual_color(stage: Stage) -> Color {
    if stage.is_on_light() { ON_LIGHT } else { ON_DARK }
}

fn usual_size(stage: Stage) -> f64 {
    USUAL_SIZE * stage.own_canvas().min_side()
}
