//! The x and y axes. They cross at the origin, or keep to the edge of the view when that is outside.

use kurbo::{Affine, BezPath, Point, Rect, Vec2};
use typeset::Typesetter;

use super::labels::{Label, Look};
use super::ticks::Ticks;
use crate::frame::{Element, Path};
use crate::time::Timeline;

// Lengths in font sizes.
/// How far an axis reaches beyond the window, and how near it may come to the canvas's edge.
const OVERSHOOT: f64 = 1.1;
const MARGIN: f64 = 1.0;
/// Half of a tick, and the length of an arrowhead.
const TICK: f64 = 0.25;
const ARROW: f64 = 0.45;
/// The least distance between ticks, the space between their labels, and a digit's width.
const LEAST_SPACING: f64 = 3.6;
const SPACE: f64 = 1.6;
const DIGIT: f64 = 0.62;

/// The lines are fainter than their labels.
const LINE_OPACITY: f32 = 0.7;

/// A tick that is about to go, or has just come, is faded over this many steps of this many seconds.
const FADE_STEPS: u8 = 3;
const FADE_STEP: f64 = 0.04;

/// In a quick zoom no tick lasts long, so none fades below this.
const FAINTEST: f32 = 0.55;

/// An axis that would have more ticks than this is far off the canvas.
const MOST_TICKS: usize = 400;

/// How a figure's plane is shown.
#[derive(Clone, Copy)]
pub(in crate::layers) struct View {
    /// The part of the plane that the layer's box holds, before any zoom.
    pub window: Rect,
    pub to_pixels: Affine,
}

/// One axis at one time.
struct Axis {
    /// 0 for x and 1 for y.
    index: usize,
    range: [f64; 2],
    /// The other coordinate, all along it.
    level: f64,
    to_pixels: Affine,
    ticks: Option<Ticks>,
}

impl Axis {
    /// `None` if the window is out of view.
    fn both(View { window, to_pixels }: View, look: Look) -> Option<[Self; 2]> {
        let [a, b, c, d, ..] = to_pixels.as_coeffs();
        let units = [Vec2::new(a, b), Vec2::new(c, d)];
        let [across, up] = units.map(|unit| OVERSHOOT * look.size / unit.length());
        let visible =
            to_pixels.inverse().transform_rect_bbox(look.canvas.inset(-MARGIN * look.size));
        let shown = window.inflate(across, up).intersect(visible);
        let ranges = [[shown.x0, shown.x1], [shown.y0, shown.y1]];
        let axis = |index: usize| {
            let (direction, [least, most]) = (units[index].normalize(), ranges[1 - index]);
            let room = |characters: usize| {
                let label = direction.x.abs() * DIGIT * characters as f64 + direction.y.abs();
                (label + SPACE).max(LEAST_SPACING) * look.size / units[index].length()
            };
            // No tick is put under the arrowhead.
            let [first, last] = ranges[index];
            let ticks = Ticks::within(
                [first, last - 1.5 * ARROW * look.size / units[index].length()],
                room,
            );
            Self { index, range: [first, last], level: 0f64.clamp(least, most), to_pixels, ticks }
        };
        (shown.is_finite() && shown.area() > 0.0).then(|| [0, 1].map(axis))
    }

    fn at(&self, value: f64) -> Point {
        self.to_pixels
            * if self.index == 0 {
                Point::new(value, self.level)
            } else {
                Point::new(self.level, value)
            }
    }

    /// In pixels, along it and towards the side where its labels go: below x, and left of y.
    fn directions(&self) -> [Vec2; 2] {
        let [a, b, c, d, ..] = self.to_pixels.as_coeffs();
        let units = [Vec2::new(a, b).normalize(), Vec2::new(c, d).normalize()];
        [units[self.index], -units[1 - self.index]]
    }

    /// The line and its arrowhead.
    fn line(&self, look: Look) -> BezPath {
        let ([along, aside], tip) = (self.directions(), self.at(self.range[1]));
        let mut line = BezPath::new();
        line.move_to(self.at(self.range[0]));
        line.line_to(tip);
        line.move_to(tip + ARROW * look.size * (0.5 * aside - along));
        line.line_to(tip);
        line.line_to(tip - ARROW * look.size * (0.5 * aside + along));
        line
    }

    /// Moves a label from a point of the axis to the side given, or if that is off the canvas to the
    /// other. `None` if neither is on it.
    fn beside(mut label: Label, side: Vec2, look: Look) -> Option<Label> {
        let half = label.half(look);
        let offset =
            side * (side.x.abs() * half.x + side.y.abs() * half.y + 0.5 * TICK * look.size);
        // Its padding may hang over the edge.
        let allowed = look.canvas.inflate(0.15 * look.size - half.x, 0.15 * look.size - half.y);
        label.center = [offset, -offset]
            .into_iter()
            .map(|by| label.center + by)
            .find(|&at| allowed.contains(at))?;
        Some(label)
    }
}

/// The lines, and the labels.
pub(super) fn describe(
    time: f64,
    timeline: Timeline,
    view: impl Fn(f64) -> View,
    look: Look,
    opacity: f32,
    [upright, italic]: &[Typesetter; 2],
) -> (Vec<Element>, Vec<Label>) {
    let Some(axes) = Axis::both(view(time), look) else { return Default::default() };
    let nearby = |steps: f64| {
        Axis::both(view((time + steps * FADE_STEP).clamp(0.0, timeline.end().max(time))), look)
    };
    let neighbors: Vec<_> = (1..=FADE_STEPS)
        .map(|steps| [-1.0, 1.0].map(|way| nearby(way * f64::from(steps))))
        .collect();
    let has_origin = axes.iter().all(|axis| axis.level == 0.0);

    let (mut lines, mut labels) = (Vec::new(), Vec::new());
    let mut add_line = |line: BezPath, share: f32| {
        let stroke = Some(look.stroke(look.color.faded(LINE_OPACITY * opacity * share)));
        lines.push(Element::Path(Path { stroke, ..Path::new(line) }));
    };
    let label = |typesetter: &Typesetter, text: &str, center: Point, share: f32| {
        let block = typesetter.set(text, 0.5).unwrap_or_default().into();
        Label { block, center, color: look.color, opacity: opacity * share }
    };
    for axis in &axes {
        let [along, aside] = axis.directions();
        add_line(axis.line(look), 1.0);
        let name = label(italic, ["x", "y"][axis.index], axis.at(axis.range[1]), 1.0);
        labels.extend(Axis::beside(name, -aside, look));
        for (value, text) in axis.ticks.into_iter().flat_map(Ticks::iter).take(MOST_TICKS) {
            let has_it = |axes: &Option<[Axis; 2]>| {
                axes.as_ref()
                    .and_then(|axes| axes[axis.index].ticks)
                    .is_some_and(|ticks| ticks.has(value))
            };
            let lasting = neighbors.iter().take_while(|pair| pair.iter().all(has_it)).count();
            let share = FAINTEST + (1.0 - FAINTEST) * lasting as f32 / f32::from(FADE_STEPS);
            let point = axis.at(value);
            if value == 0.0 && has_origin {
                // Both axes share one 0, in the corner between their labels.
                let zero = (axis.index == 0)
                    .then(|| label(upright, "0", point - 0.6 * look.size * along, share));
                labels.extend(zero.and_then(|zero| Axis::beside(zero, aside, look)));
                continue;
            }
            let mut tick = BezPath::new();
            tick.move_to(point - TICK * look.size * aside);
            tick.line_to(point + TICK * look.size * aside);
            add_line(tick, share);
            labels.extend(Axis::beside(label(upright, &text, point, share), aside, look));
        }
    }
    (lines, labels)
}
