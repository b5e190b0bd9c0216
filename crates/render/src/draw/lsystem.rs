//! An L-system's line.

use kurbo::{Affine, Line, PathEl, Point, Rect};
use lsystem_core::{Figure, Mark, Segment, View};
use scene::frame::{ColorsBy, Lsystem};
use scene::{Color, limits};

use super::setting::Setting;
use crate::raster::{Area, Field, Sprite, Strand, Strands, Windings, byte};

/// A gradient is looked up in so many steps.
const SHADES: usize = 1024;

/// Segments are joined if their ends are this near, in pixels.
const GAP: f64 = 0.01;

/// The most segments of an outline that are kept at a time. Filling one takes about 150 bytes.
const MOST_KEPT: usize = 500_000;

pub(super) fn draw(line: &Lsystem, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let Some(tracing) = Tracing::new(line, setting, 1.0, limits::SEGMENTS) else { return };
    let area = Area::covering(tracing.extent(), setting.size);
    if line.fill.alpha > 0.0 {
        lay(tracing.inside(area).tinted(line.fill));
    }
    if tracing.has_line() {
        let mut strands = Strands::new(area, tracing.only_color());
        tracing.for_each_strand(|strand| strands.add(strand));
        lay(strands.into_sprite());
    }
}

fn add_to_runs(runs: &mut Vec<Vec<Point>>, segment: Segment) {
    let [start, end] = segment.ends.map(|mark| mark.point);
    match runs.last_mut().filter(|run| continues(run[run.len() - 1], start)) {
        Some(run) => run.push(end),
        None => runs.push(vec![start, end]),
    }
}

pub(crate) fn continues(from: Point, to: Point) -> bool {
    from.distance_squared(to) <= GAP * GAP
}

/// An L-system, ready to be followed across one surface.
pub(crate) struct Tracing<'a> {
    line: &'a Lsystem,
    figure: Figure,
    to_surface: Affine,
    view: View,
    most_effort: f64,
    width: f64,
}

impl<'a> Tracing<'a> {
    /// `detail` is how many times finer than a pixel it is followed.
    pub(crate) fn new(
        line: &'a Lsystem,
        setting: Setting,
        detail: f64,
        most_effort: f64,
    ) -> Option<Self> {
        let (to_surface, width) =
            (setting.view * line.to_pixels, line.stroke_width * setting.scale());
        let view = View::new(to_surface, setting.surface(), width, line.taper).finer(detail);
        Some(Self {
            figure: Figure::new(&line.system, line.growth).ok()?,
            line,
            to_surface,
            view,
            most_effort,
            width,
        })
    }

    /// Nothing is drawn outside it.
    fn extent(&self) -> Rect {
        let side = 2.0 * self.figure.radius();
        self.to_surface
            .transform_rect_bbox(Rect::from_center_size(Point::ZERO, (side, side)))
            .inset(self.width / 2.0 + 1.5)
    }

    pub(crate) fn has_line(&self) -> bool {
        self.width * self.line.drawn > 0.0 && self.line.colors.iter().any(|color| color.alpha > 0.0)
    }

    fn only_color(&self) -> Option<Color> {
        self.line.colors.first().copied().filter(|_| self.line.colors.len() == 1)
    }

    /// What is filled: the polygons, or else the unbroken parts of the whole line.
    pub(crate) fn outlines(&self) -> Vec<Vec<Point>> {
        let mut runs = Vec::new();
        self.trace_outlines(|segment| add_to_runs(&mut runs, segment));
        runs
    }

    fn trace_outlines(&self, each: impl FnMut(Segment)) {
        if self.line.system.has_polygons() {
            self.figure.trace_polygons(self.view, self.most_effort, each);
        } else {
            self.figure.trace(self.view, self.most_effort, each);
        }
    }

    /// The coverage of those outlines. If they are too long to keep, they are added up in parts.
    fn inside(&self, area: Area) -> Field {
        let (mut runs, mut count, mut windings) = (Vec::new(), 0, None);
        self.trace_outlines(|segment| {
            add_to_runs(&mut runs, segment);
            count += 1;
            if count % MOST_KEPT == 0 {
                // The last may go on. The line that closes it now is undone by the start of the rest.
                let rest = runs.last().map(|run: &Vec<Point>| vec![run[0], run[run.len() - 1]]);
                let windings = windings.get_or_insert_with(|| Windings::new(area));
                runs.drain(..).for_each(|run| windings.add(run, 1.0));
                runs.extend(rest);
            }
        });
        let Some(mut windings) = windings else {
            let elements = |run: Vec<Point>| {
                let start = PathEl::MoveTo(run[0]);
                [start]
                    .into_iter()
                    .chain(run.into_iter().skip(1).map(PathEl::LineTo))
                    .chain([PathEl::ClosePath])
            };
            return Field::of_fill(runs.into_iter().flat_map(elements), area);
        };
        runs.into_iter().for_each(|run| windings.add(run, 1.0));
        windings.into_coverage()
    }

    /// What the pen has drawn so far.
    pub(crate) fn for_each_strand(&self, mut each: impl FnMut(Strand)) {
        let Lsystem { ref colors, colors_by, taper, drawn, .. } = *self.line;
        let pixel = |Color { rgb: [red, green, blue], alpha }| [red, green, blue, alpha].map(byte);
        let last = if colors.len() == 1 { 0 } else { SHADES - 1 };
        let shades: Vec<_> = (0..=last)
            .map(|shade| pixel(Color::along(colors, shade as f32 / (SHADES - 1) as f32)))
            .collect();
        let shade = |share: f64| shades[((share * last as f64) as usize).min(last)];
        let progress = self.figure.progress() as f32;
        let numbered = |numbers: [u8; 2]| {
            let [old, new] = numbers.map(|number| colors[usize::from(number) % colors.len()]);
            pixel(if old == new { new } else { old.mix(new, progress) })
        };

        self.figure.trace(self.view, self.most_effort, |segment| {
            let [start, mut end] = segment.ends;
            if drawn < 1.0 && end.along > drawn {
                if start.along >= drawn {
                    return;
                }
                end = start.towards(end, (drawn - start.along) / (end.along - start.along));
            }
            let width = |mark: Mark| {
                self.width * segment.presence * (1.0 - taper * (1.0 - mark.reach * mark.reach))
            };
            let color = |mark: Mark| match colors_by {
                ColorsBy::Path => shade(mark.along),
                ColorsBy::Level => shade(mark.level),
                ColorsBy::Tips => shade(1.0 - mark.reach),
                ColorsBy::Number => numbered(segment.colors),
                _ => crate::pinned::no_other_variant(),
            };
            each(Strand {
                line: Line::new(start.point, end.point),
                widths: [width(start), width(end)],
                colors: [color(start), color(end)],
            });
        });
    }
}
