//! Drawing what a view needs, and knowing beforehand how much work that is.
//!
//! Skipping what is small bounds the work only if parts do not lie on top of one another.

use kurbo::{Point, Vec2};

use super::figure::Figure;
use super::site::Site;
use super::view::View;
use super::walk::{Detail, Segment, Visitor};

/// The estimate follows so many sites at each depth, each standing for many.
const SAMPLES: usize = 64;

/// Covering so many pixels, or passing so many parts, is as much work as a short segment.
const PIXELS_IN_A_UNIT: f64 = 40.0;
const PARTS_IN_A_UNIT: f64 = 8.0;

impl Figure {
    /// About how much work [`Figure::trace`] has, in short segments.
    pub fn effort(&self, view: View) -> f64 {
        let stage = self.after;
        let step: Vec2 = stage.step / stage.weight;
        let size = stage.size / stage.weight;
        // Steps that draw no line may be a polygon's edges.
        let all_count = self.polygon_count() > 0.0;
        let (mut sites, mut effort) = (vec![(Site::root(self.root(&stage), step), 1.0)], 0.0);
        while !sites.is_empty() {
            let mut deeper = Vec::new();
            for (site, count) in sites {
                let parts = self.tree.parts_of(site.node);
                effort += count * parts.len() as f64 / PARTS_IN_A_UNIT;
                for child in parts
                    .iter()
                    .map(|part| site.child(part, &self.tree))
                    .filter(|child| all_count || child.node.segments > 0.0)
                {
                    let (start, radius) =
                        (child.start.to_point(), child.node.radius * child.scale * size);
                    if child.node.parts.is_some()
                        && matches!(view.detail(start, radius), Detail::Parts)
                    {
                        deeper.push((child, count));
                    } else {
                        effort +=
                            count * (1.0 + pixels_covered(&view, start, radius) / PIXELS_IN_A_UNIT);
                    }
                }
            }
            sites = thinned(deeper);
        }
        effort
    }

    /// Hands over the segments that a view needs, in pixels and in the order that they are drawn.
    /// What is out of view, or smaller than a pixel, comes as a few coarse segments.
    ///
    /// If that would be more than `most_effort`, detail is given up until it is not.
    pub fn trace(&self, view: View, most_effort: f64, each: impl FnMut(Segment)) {
        self.walk(&mut self.tracer(view, most_effort, each));
    }

    /// The same for the edges of its [polygons](crate::System::has_polygons). Those of each one make
    /// a closed run, and all runs turn the same way.
    pub fn trace_polygons(&self, view: View, most_effort: f64, each: impl FnMut(Segment)) {
        self.walk_polygons(&mut self.tracer(view, most_effort, each));
    }

    fn tracer<F>(&self, mut view: View, most_effort: f64, each: F) -> Tracer<F> {
        while self.effort(view) > most_effort && view.tolerance < self.radius() * view.magnification
        {
            view = view.finer(0.5);
        }
        // The effort is only an estimate, so there is a firm limit too.
        Tracer { view, nodes_left: 4.0 * most_effort, each }
    }
}

fn pixels_covered(view: &View, start: Point, length: f64) -> f64 {
    let (length, window) = (length * view.magnification, view.window.size());
    let covered = (length.min(window.max_side()) + view.pen_width) * (view.pen_width + 1.0);
    if view.sees(start, length) { covered.min(window.area()) } else { 0.0 }
}

/// At most [`SAMPLES`] of the sites, which together stand for as many.
fn thinned(sites: Vec<(Site<'_>, f64)>) -> Vec<(Site<'_>, f64)> {
    /// Its multiples spread evenly, and fall in step with no rule.
    const GOLDEN: f64 = 0.618_033_988_749_895;
    if sites.len() <= SAMPLES {
        return sites;
    }
    let each = sites.iter().map(|(_, count)| count).sum::<f64>() / SAMPLES as f64;
    let mut picks = (0..SAMPLES)
        .map(|index| (index as f64 + (index as f64 * GOLDEN).fract()) * each)
        .peekable();
    let mut passed = 0.0;
    let kept = sites.into_iter().filter_map(|(site, count)| {
        passed += count;
        let hits = std::iter::from_fn(|| picks.next_if(|&pick| pick < passed)).count();
        (hits > 0).then_some((site, hits as f64 * each))
    });
    kept.collect()
}

struct Tracer<F> {
    view: View,
    nodes_left: f64,
    each: F,
}

impl<F: FnMut(Segment)> Visitor for Tracer<F> {
    #[inline(always)]
    fn detail(&mut self, start: Point, radius: f64) -> Detail {
        self.nodes_left -= 1.0;
        if self.nodes_left > 0.0 { self.view.detail(start, radius) } else { Detail::Chord }
    }

    #[inline(always)]
    fn segment(&mut self, mut segment: Segment) {
        self.nodes_left -= 1.0;
        segment.ends.iter_mut().for_each(|end| end.point = self.view.to_pixels * end.point);
        (self.each)(segment);
    }
}
