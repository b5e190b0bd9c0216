//! The styles that draw one mark after another: dots, and copies of a start shape.

use ifs_core::{Density, Iteration, Random, Replica, Sampler, Tag};
use kurbo::{Point, Rect};
use scene::Color;
use scene::frame::{Dots, Figure, Paint};

use super::bands::Band;
use super::colorist::Colorist;
use super::ranks::Ranks;
use crate::draw::setting::Setting;
use crate::raster::{Area, Field, Sheet, Sprite, bounds_of};

/// How opaque the inside of a large copy is, so that overlaps show.
const FILL: f32 = 0.3;

/// Colours a mark from the maps that it has been through.
struct Brush<'a> {
    figure: &'a Figure,
    colorist: Colorist<'a>,
    /// The attractor, if marks are coloured by its density.
    density: Option<(Density, Ranks)>,
    /// Of something that no map has touched yet.
    first_tag: Tag,
}

impl<'a> Brush<'a> {
    fn new(figure: &'a Figure, setting: Setting) -> Self {
        let density = matches!(figure.paint, Paint::ByDensity(_)).then(|| {
            let density = Sampler::new(&figure.system, figure.to_pixels, setting.size).run();
            // Marks fall in proportion to the mass, but pile up unseen where it is dense.
            let ranks = Ranks::fitted([Band::whole(&density)].into_iter(), f32::sqrt);
            (density, ranks)
        });
        let colorist = Colorist::new(&figure.paint);
        let count = colorist.tags.len() as f32;
        let first_tag =
            std::array::from_fn(|i| colorist.tags.iter().map(|tag| tag[i] / count).sum());
        Self { figure, colorist, density, first_tag }
    }

    /// A tag `progress` of the way through a map.
    fn after(&self, tag: Tag, map: usize, progress: f32) -> Tag {
        let Some(own) = self.colorist.tags.get(map) else { return tag };
        let kept = if matches!(self.figure.paint, Paint::ByAddress(_)) {
            self.figure.system.tag_persistence(map)
        } else {
            0.0
        };
        std::array::from_fn(|i| tag[i] + (own[i] - tag[i]) * (1.0 - kept) * progress)
    }

    fn tag_of(&self, copy: &Replica, iteration: &Iteration<'_>) -> Tag {
        let tag = copy
            .latest
            .iter()
            .rev()
            .flatten()
            .fold(self.first_tag, |tag, &map| self.after(tag, map, 1.0));
        copy.moving_by.map_or(tag, |map| self.after(tag, map, iteration.progress() as f32))
    }

    /// How much is shown of a mark that this map was the last to move.
    fn share(&self, map: Option<usize>) -> f32 {
        let only = self.figure.only.as_ref().zip(map);
        only.map_or(1.0, |(only, map)| only.get(map).map_or(0.0, |&share| share as f32))
    }

    fn color(&self, at: Point, tag: Tag) -> Color {
        let rank = |(density, ranks): &(Density, Ranks)| {
            ranks.of((density.share(at.x as usize, at.y as usize) / density.unit()) as f32)
        };
        self.colorist.color(at, tag, || self.density.as_ref().map_or(0.0, rank))
    }

    fn scatter(
        &self,
        points: impl Iterator<Item = (Point, Tag, Option<usize>)>,
        dots: &Dots,
        setting: Setting,
    ) -> Sprite {
        let mut sheet = Sheet::new(setting.size);
        for (index, (point, tag, map)) in points.take(dots.count.ceil() as usize).enumerate() {
            let at = self.figure.to_pixels * point;
            sheet.dot(
                at,
                dots.size / 2.0 * setting.scale(),
                self.color(at, tag)
                    .faded((dots.count - index as f64).min(1.0) as f32 * self.share(map)),
            );
        }
        sheet.finish()
    }
}

fn last_map(copy: &Replica) -> Option<usize> {
    copy.moving_by.or(copy.latest[0])
}

pub(super) fn chaos_game(figure: &Figure, dots: &Dots, setting: Setting) -> Sprite {
    let brush = Brush::new(figure, setting);
    let points = figure.system.chaos_game(dots.seed).scan(brush.first_tag, |tag, visit| {
        *tag = brush.after(*tag, visit.map, 1.0);
        Some((visit.point, *tag, Some(visit.map)))
    });
    brush.scatter(points, dots, setting)
}

pub(super) fn cloud(
    figure: &Figure,
    iteration: &Iteration<'_>,
    region: Rect,
    dots: &Dots,
    setting: Setting,
) -> Sprite {
    let (brush, mut random) = (Brush::new(figure, setting), Random::new(dots.seed));
    let points = iteration.random_copies(dots.seed).map(|copy| {
        let start = region.origin()
            + (random.fraction() * region.width(), random.fraction() * region.height());
        (copy.transform * start, brush.tag_of(&copy, iteration), last_map(&copy))
    });
    brush.scatter(points, dots, setting)
}

pub(super) fn outlines(
    figure: &Figure,
    iteration: &Iteration<'_>,
    start: &[Point],
    line_width: f64,
    setting: Setting,
) -> Sprite {
    let (brush, mut sheet) = (Brush::new(figure, setting), Sheet::new(setting.size));
    // Copies set out all on top of each other. Each starts faint, so that together they look like
    // the one that they replace.
    let maps = figure.system.probabilities().iter().filter(|&&p| p > 0.0).count() as f32;
    let progress = iteration.progress() as f32;
    let share = if progress > 0.0 { (1.0 + (maps - 1.0) * progress) / maps } else { 1.0 };
    let fill = 1.0 - libm::powf(1.0 - FILL, share);

    for copy in iteration.copies(start, figure.to_pixels, setting.surface().inset(line_width)) {
        let vertices: Vec<_> = start.iter().map(|&vertex| copy.transform * vertex).collect();
        let bounds = bounds_of(&vertices);
        let color = brush.color(bounds.center(), brush.tag_of(&copy, iteration));
        let color = color.faded(brush.share(last_map(&copy)));
        // A small copy gets a finer line, or it would be all line and blur into its neighbours.
        let width = line_width.min(0.25 * bounds.size().max_side());
        let area = Area::covering(bounds.inset(width / 2.0 + 1.0), setting.size);
        sheet.fill(&Field::of_polygon(&vertices, area), color.faded(fill));
        let mut line = Field::of_line(&vertices, width, area);
        line.values.iter_mut().for_each(|value| *value *= share + (1.0 - share) * value.powi(6));
        sheet.fill(&line, color);
    }
    sheet.finish()
}
