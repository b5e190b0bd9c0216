//! Puts a system's measure into a grid.
//!
//! The measure is the weighted sum of its own images under any complete set of compositions of
//! the maps. So a small *cloud* of weighted points that stands for the whole attractor is drawn
//! through each such *branch*, and the branches are divided until the cloud's points land closer
//! together than pixels. The clouds are made the same way, each from coarser ones, starting from
//! the mean point.
//!
//! Branches are divided by size and not by weight, so a faint leaf is as exact as a dense stem,
//! and changing a weight changes masses but moves no point. Branches out of view are dropped
//! whole, which makes deep zooms cheap. Nothing is random, so there is no grain to crawl.

mod branch;
mod cloud;
mod grid;
mod ladder;
mod plan;
mod scatter;

use kurbo::{Affine, Point, Rect, Vec2};

use crate::linear::{longer_side, norm};
use crate::{Iteration, System};
use branch::{Branch, Tree};
pub use grid::Density;
use ladder::Ladder;
use plan::{Plan, Target};

/// Four numbers that a map stamps on the measure it carries, such as a colour.
pub type Tag = [f32; 4];

/// Maps that put every point within this many pixels of each other are drawn as one.
const SAME_PLACE: f64 = 0.6;

/// Work is never cut below this many points a pixel, so that brightness stays true.
const LEAST_SAMPLES_PER_PIXEL: f64 = 1.5;

/// Samples a system's measure with a tent filter one pixel in radius.
///
/// The result does not depend on the number of threads, the processor, or the order of the maps.
#[derive(Clone, Debug)]
pub struct Sampler<'a> {
    system: &'a System,
    to_pixels: Affine,
    size: [usize; 2],
    samples: f64,
    tags: Option<&'a [Tag]>,
    blends_tags: bool,
    iteration: Option<&'a Iteration<'a>>,
}

impl<'a> Sampler<'a> {
    /// A sampler for a grid of `[width, height]`, where pixel (0, 0) spans 0 to 1 both ways.
    pub fn new(system: &'a System, to_pixels: Affine, size: [usize; 2]) -> Self {
        let samples = 9.0 * size[0] as f64 * size[1] as f64;
        Self { system, to_pixels, size, samples, tags: None, blends_tags: false, iteration: None }
    }

    /// About how many points to plot at most. The default is nine for each pixel of the grid.
    /// Maps that overlap heavily may take up to eight times as many.
    #[must_use]
    pub fn samples(self, samples: f64) -> Self {
        Self { samples, ..self }
    }

    /// Also finds each pixel's mean tag, a point's tag being that of the map applied last.
    /// A map beyond the end of `tags` has zeros.
    #[must_use]
    pub fn tag_by_map(self, tags: &'a [Tag]) -> Self {
        Self { tags: Some(tags), blends_tags: false, ..self }
    }

    /// Like [`Sampler::tag_by_map`], but each map lets through as much of the earlier maps' tags
    /// as [`System::tag_persistence`] says.
    #[must_use]
    pub fn tag_by_address(self, tags: &'a [Tag]) -> Self {
        Self { tags: Some(tags), blends_tags: true, ..self }
    }

    /// Samples the attractor's copies on their way under each map.
    #[must_use]
    pub fn carried_by(self, iteration: &'a Iteration<'a>) -> Self {
        Self { iteration: Some(iteration), ..self }
    }

    /// Does the work, on all the threads of the current `rayon` pool.
    pub fn run(&self) -> Density {
        let (from_unit, domain) = self.unit_plane();
        let camera = Branch::whole(self.to_pixels * from_unit);
        let tree = Tree::new(self.branches(from_unit, None), domain, SAME_PLACE / camera.size);
        let roots = match self.iteration.filter(|iteration| iteration.progress() > 0.0) {
            Some(iteration) => self.branches(from_unit, Some(iteration)),
            None => vec![Branch::whole(Affine::IDENTITY)],
        };
        let view = Rect::new(0.0, 0.0, self.size[0] as f64, self.size[1] as f64);
        let visible = tree.approach(roots.iter().map(|root| camera.then(root)).collect(), view);

        let samples = self.samples.max(LEAST_SAMPLES_PER_PIXEL * view.area());
        let target = Target { view, spacing: (view.area() / samples).sqrt(), samples };
        let mut ladder = Ladder::new(&tree, self.tags.is_some(), samples);
        let (branches, target) = ladder.climb_for(visible, target);
        Density::draw(&Plan::new(&branches, &ladder, &target), self.size, self.tags.is_some())
    }

    /// The plane that clouds live in: the attractor fits the unit square, and has the proportions
    /// it has on screen. Returns the way back to the system's plane, and the part in use.
    fn unit_plane(&self) -> (Affine, Rect) {
        let bounds = self.system.bounds_within(1e-3);
        let [a, b, c, d, ..] = self.to_pixels.as_coeffs();
        let stretch = (Vec2::new(c, d).length() / Vec2::new(a, b).length()).clamp(1e-6, 1e6);
        let stretched = Affine::scale_non_uniform(1.0, stretch);
        let seen = stretched.transform_rect_bbox(bounds);
        let least = 1e-9 * seen.center().to_vec2().length() + 1e-3 / norm(self.to_pixels);
        // An odd margin keeps the round numbers of classic fractals off the cells' borders.
        let share = if self.system.contraction() < 1.0 { 0.0173 } else { 0.2173 };
        let margin = share * longer_side(seen).max(least);
        let domain = seen.inflate(margin, margin);
        let side = longer_side(domain);
        let from_unit = Affine::scale(side).then_translate(domain.origin().to_vec2());
        (stretched.inverse() * from_unit, Rect::from_origin_size(Point::ZERO, domain.size() / side))
    }

    /// The maps in the unit plane, in an order of their own so that sums round the same way.
    fn branches(&self, from_unit: Affine, iteration: Option<&Iteration<'_>>) -> Vec<Branch> {
        let mut maps: Vec<_> = self.system.active().collect();
        let key = |map: Affine| map.as_coeffs().map(f64::to_bits);
        maps.sort_by_key(|&(_, map, probability)| (key(map), probability.to_bits()));
        let branch = |(index, map, probability): (usize, Affine, f64)| {
            let tag = self.tags.and_then(|tags| tags.get(index)).copied().unwrap_or_default();
            let kept = if self.blends_tags { self.system.tag_persistence(index) } else { 0.0 };
            let (map, kept) = iteration.map_or((map, kept), |iteration| {
                (iteration.under_way()[index], 1.0 - (1.0 - kept) * iteration.progress() as f32)
            });
            Branch::of_map(from_unit.inverse() * map * from_unit, probability, tag, kept)
        };
        maps.into_iter().map(branch).collect()
    }
}

impl System {
    /// When colouring by address, the share of a point's tag that survives this map. It follows
    /// the map's contraction, so that a tag fades over the same distance under any map.
    pub fn tag_persistence(&self, map: usize) -> f32 {
        self.maps()[map].contraction().clamp(0.4, 0.9) as f32
    }
}
