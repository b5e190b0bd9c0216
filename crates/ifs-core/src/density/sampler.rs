//! The sampler's public face: its settings, and the steps from a system to a [`Density`].

use kurbo::{Affine, Point, Rect, Vec2};

use super::branch::Branch;
use super::control::{FIRST_SPACING, Goal, USUAL_TOLERANCE, settle};
use super::divide::TOLERANCE_IN_SPACINGS;
use super::drawing::{Density, Drawing};
use super::faintness::Faintness;
use super::plan::Subject;
use super::pyramid::Pyramid;
use super::stock::Order;
use super::tag::Tag;
use super::tree::Tree;
use super::zoom::descend_to_view;
use crate::iterate::Iteration;
use crate::linear::{longer_side, norm};
use crate::recent::Recent;
use crate::system::System;

/// A smaller error than this is lost in the rounding of the sums.
const LEAST_TOLERANCE: f64 = 5e-4;

/// The `samples` for each pixel that go with the usual tolerance. More narrow it, by this power:
/// a level of detail takes twice the points, and nearly halves the error.
const USUAL_SAMPLES_PER_PIXEL: f64 = 10.0;
const TOLERANCE_POWER: f64 = 0.85;

/// Fewer widen it likewise, but to no more than this many times the tolerance asked for.
const MOST_WIDENING: f64 = 1.7;

/// Without `samples`, this many are added for a small picture, whose clouds cost more than it does.
const EXTRA_SAMPLES: f64 = 16e6;

/// Limits on what another tolerance multiplies the default `samples` by.
const LEAST_EFFORT: f64 = 0.25;
const MOST_EFFORT: f64 = 8.0;

/// `samples` is never cut below this many a pixel, so that brightness stays true. By trial.
const LEAST_SAMPLES_PER_PIXEL: f64 = 1.5;

/// The budget of work, the clouds' included, for each of the `samples`.
const WORK_PER_SAMPLE: f64 = 8.0;

/// A cloud may have one point for this much of the budget, within the limits below. A point takes
/// 12 bytes, or 28 with a tag, and the lower levels together take as much again.
const WORK_PER_CLOUD_POINT: f64 = 100.0;
const LEAST_CLOUD_LIMIT: f64 = 6e6;
const MOST_CLOUD_LIMIT: f64 = 12e6;

/// How closely the attractor's bounds are found, as a share of their size. The margin covers it.
const BOUNDS_TOLERANCE: f64 = 1e-3;

/// Those of the last few systems.
static BOUNDS: Recent<System, Rect> = Recent::new(8);

/// The margin around the attractor, as a share of its size. It is not a round number, to keep the
/// round numbers of classic fractals off the cells' borders.
const MARGIN: f64 = 0.0173;

/// The margin where a map does not shrink. The bounds may then hold only the bulk of the measure.
const WIDE_MARGIN: f64 = 0.1173;

/// An attractor that is a single point still needs a domain. Its size is taken as this share of its
/// distance from the origin, which `f64` can still resolve, plus this many pixels.
const LEAST_RELATIVE_SIZE: f64 = 1e-9;
const LEAST_SIZE_IN_PIXELS: f64 = 1e-3;

/// Limits on the picture's vertical scale over its horizontal one, so that it can be inverted.
const LEAST_STRETCH: f64 = 1e-6;
const MOST_STRETCH: f64 = 1e6;

/// Samples a system's measure with a tent filter one pixel in radius.
///
/// The result does not depend on the number of threads, the processor, or the order of the maps.
#[derive(Clone, Debug)]
pub struct Sampler<'a> {
    system: &'a System,
    to_pixels: Affine,
    size: [usize; 2],
    samples: Option<f64>,
    tolerance: f64,
    exposure: f64,
    tags: Option<&'a [Tag]>,
    blends_tags: bool,
    iteration: Option<&'a Iteration<'a>>,
    shares: Option<&'a [f64]>,
}

impl<'a> Sampler<'a> {
    /// A sampler for a grid of `[width, height]`, where pixel (0, 0) spans 0 to 1 both ways.
    pub fn new(system: &'a System, to_pixels: Affine, size: [usize; 2]) -> Self {
        Self {
            system,
            to_pixels,
            size,
            samples: None,
            tolerance: USUAL_TOLERANCE,
            exposure: 1.0,
            tags: None,
            blends_tags: false,
            iteration: None,
            shares: None,
        }
    }

    /// The error to aim for: the root mean square, over the lit pixels, of a pixel's error over its
    /// mass. A faint pixel's error counts for less, as it does under a logarithmic tone.
    ///
    /// The default is 0.013. Many [`Sampler::samples`] narrow it, and few widen it by up to 70%.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// About how many points to plot at most. Maps that overlap heavily may take up to eight times
    /// as many. Work stops sooner if the [`Sampler::tolerance`] is met. The default follows from
    /// that and from the size.
    #[must_use]
    pub fn samples(self, samples: f64) -> Self {
        Self { samples: Some(samples), ..self }
    }

    /// How many times brighter than usual the picture will be shown. Parts that are otherwise too
    /// faint to see are then drawn with as much care as the rest.
    #[must_use]
    pub fn exposure(self, exposure: f64) -> Self {
        Self { exposure, ..self }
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

    /// Samples only this share, from 0 to 1, of the attractor's copy under each map. A map beyond
    /// the end of `shares` has none.
    #[must_use]
    pub fn only(self, shares: &'a [f64]) -> Self {
        Self { shares: Some(shares), ..self }
    }

    /// Does the work, on all the threads of the current `rayon` pool.
    pub fn run(&self) -> Density {
        self.prepare().draw(0..self.size[1])
    }

    /// Does all the work but the drawing, so that a large picture can be drawn in bands.
    pub fn prepare(&self) -> Drawing {
        let view = Rect::new(0.0, 0.0, self.size[0] as f64, self.size[1] as f64);
        let goal = self.goal(view.area());

        // 1. Move the maps to the plane where the attractor fits the unit square.
        let (from_unit, domain) = self.unit_plane();
        let camera = Branch::whole(self.to_pixels * from_unit);
        let tree = Tree { maps: self.maps(from_unit, None, None), domain };

        // 2. Find the branches in view.
        let roots = self.roots(from_unit).iter().map(|root| camera.after(root)).collect();
        let roots = descend_to_view(&tree, roots, view);

        // 3. Make the first clouds. Merging must not show in the finest, through the largest root.
        let largest = roots.iter().map(|root| root.size).fold(1.0, f64::max);
        let likely_spacing = FIRST_SPACING * (goal.tolerance / USUAL_TOLERANCE).sqrt().min(1.0);
        let merging = TOLERANCE_IN_SPACINGS * likely_spacing / largest;
        let order = Order {
            tree,
            // A power of two, so that figures of about one size have the same clouds.
            tolerance: libm::exp2(libm::log2(merging).round()),
            tail_power: self.system.tail_power(),
            is_tagged: self.tags.is_some(),
        };
        let most_points =
            (goal.budget / WORK_PER_CLOUD_POINT).clamp(LEAST_CLOUD_LIMIT, MOST_CLOUD_LIMIT);
        let mut pyramid = Pyramid::new(order, most_points);

        // 4. Make finer ones, and divide the branches, until the error is small enough.
        let faintness = Faintness::new(&pyramid, &roots, view, goal.exposure);
        let subject = Subject { roots, view, faintness };
        let (plan, error) = settle(&mut pyramid, &subject, goal);
        pyramid.share();
        Drawing::new(pyramid, plan, error, view)
    }

    fn goal(&self, pixels: f64) -> Goal {
        let usual = USUAL_SAMPLES_PER_PIXEL * pixels;
        let (tolerance, samples) = match self.samples {
            Some(samples) => {
                let bought = USUAL_TOLERANCE * libm::pow(usual / samples, TOLERANCE_POWER);
                let tolerance = bought.min(MOST_WIDENING * self.tolerance);
                (tolerance, samples.max(LEAST_SAMPLES_PER_PIXEL * pixels))
            }
            None => {
                let effort = libm::pow(USUAL_TOLERANCE / self.tolerance, TOLERANCE_POWER.recip());
                (self.tolerance, (usual + EXTRA_SAMPLES) * effort.clamp(LEAST_EFFORT, MOST_EFFORT))
            }
        };
        let tolerance = tolerance.max(LEAST_TOLERANCE);
        Goal {
            tolerance,
            budget: WORK_PER_SAMPLE * samples,
            exposure: self.exposure.max(1.0),
            refines_cheap_plans: self.samples.is_none_or(|samples| samples >= usual),
        }
    }

    /// The plane that clouds live in: the attractor fits the unit square, and has the proportions
    /// it has on screen. Returns the way back to the system's plane, and the part in use.
    fn unit_plane(&self) -> (Affine, Rect) {
        let [a, b, c, d, ..] = self.to_pixels.as_coeffs();
        // In single precision, so that it stays the very same as the figure turns or grows.
        let stretch = f64::from((Vec2::new(c, d).length() / Vec2::new(a, b).length()) as f32);
        let stretch = Affine::scale_non_uniform(1.0, stretch.clamp(LEAST_STRETCH, MOST_STRETCH));
        let find_bounds = || self.system.bounds_within(BOUNDS_TOLERANCE);
        let bounds =
            stretch.transform_rect_bbox(BOUNDS.get_or_make(self.system.clone(), find_bounds));

        let least_size = LEAST_RELATIVE_SIZE * bounds.center().to_vec2().length()
            + LEAST_SIZE_IN_PIXELS / norm(self.to_pixels);
        let margin_share = if self.system.contraction() < 1.0 { MARGIN } else { WIDE_MARGIN };
        let margin = margin_share * longer_side(bounds).max(least_size);
        let domain = bounds.inflate(margin, margin);

        let side = longer_side(domain);
        let from_unit = Affine::scale(side).then_translate(domain.origin().to_vec2());
        (stretch.inverse() * from_unit, Rect::from_origin_size(Point::ZERO, domain.size() / side))
    }

    /// The copies of the attractor that the picture shows: one; or one for each map, if only some are
    /// shown or they are in the middle of an iteration's step.
    fn roots(&self, from_unit: Affine) -> Vec<Branch> {
        match (self.iteration.filter(|iteration| iteration.progress() > 0.0), self.shares) {
            (None, None) => vec![Branch::whole(Affine::IDENTITY)],
            (iteration, shares) => self.maps(from_unit, iteration, shares),
        }
    }

    /// The maps in the unit plane, in an order of their own so that sums round the same way. With
    /// an iteration, each moves points and tags only as far as its step has come.
    fn maps(
        &self,
        from_unit: Affine,
        iteration: Option<&Iteration<'_>>,
        shares: Option<&[f64]>,
    ) -> Vec<Branch> {
        let share =
            |index: usize| shares.map_or(1.0, |shares| shares.get(index).copied().unwrap_or(0.0));
        let maps = self.system.active().map(|(index, map, p)| (index, map, p * share(index)));
        let mut maps: Vec<_> = maps.filter(|&(_, _, weight)| weight > 0.0).collect();
        let key = |map: Affine| map.as_coeffs().map(f64::to_bits);
        maps.sort_by_key(|&(_, map, probability)| (key(map), probability.to_bits()));
        let branch = |(index, mut map, probability): (usize, Affine, f64)| {
            let tag = self.tags.and_then(|tags| tags.get(index)).copied().unwrap_or_default();
            let mut persistence =
                if self.blends_tags { self.system.tag_persistence(index) } else { 0.0 };
            if let Some(iteration) = iteration {
                map = iteration.under_way()[index];
                persistence = 1.0 - (1.0 - persistence) * iteration.progress() as f32;
            }
            Branch::of_map(from_unit.inverse() * map * from_unit, probability, tag, persistence)
        };
        maps.into_iter().map(branch).collect()
    }
}
