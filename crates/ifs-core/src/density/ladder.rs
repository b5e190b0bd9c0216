//! Clouds of one attractor, each twice as fine as the one before.

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

use super::Tag;
use super::branch::{Branch, Merged, Tree};
use super::cloud::Cloud;
use super::plan::{Plan, Target};
use super::scatter::{BAND_ROWS, Band};
use crate::{Random, rotation};

/// Level n has 2ⁿ cells across. This one is small enough to stay in cache while it is drawn.
const USUAL_TOP: usize = 7;
const HIGHEST_TOP: usize = 11;

/// How far apart, in its own cells, the points that make a cloud land. Just over a half, so that
/// maps of ratio exactly ½ do not sit on the threshold.
const SPACING: f64 = 0.53;

/// The clouds' grids are turned by this many degrees. In line with the pixels, as most systems
/// would leave them, the two grids would beat into a plaid.
const SLANT: f64 = 31.7;

/// Where maps overlap, small branches cover each spot many times over, and the work grows fast
/// as they are divided. So the spacing is widened by one of these, which costs little: the errors
/// of overlapping layers average out.
const WIDENINGS: [f64; 5] = [1.0, 1.42, 2.0, 2.83, 4.0];

/// Failing that, branches this close together, as a share of the attractor's size, are merged.
const GRAINS: [f64; 4] = [0.001, 0.003, 0.009, 0.027];

/// Merging may move the picture's measure by this many pixels.
const MOST_SHIFT: f64 = 0.35;

pub(super) struct Ladder<'a> {
    pub tree: &'a Tree,
    pub clouds: Vec<Cloud>,
    source: Source,
    is_tagged: bool,
    samples: f64,
}

/// What the next cloud is made from.
enum Source {
    /// The coarser clouds, through these branches, at this spacing.
    Branches(Vec<Branch>, f64),
    /// The same, where the branches had to be merged to be few enough.
    Merged(Vec<Branch>, f64),
    /// A chaos game, when the maps shrink too slowly for a few thousand branches to get small.
    Game(Vec<(Point, Tag)>),
}

impl Source {
    fn new(tree: &Tree, samples: f64) -> Self {
        // More work allows more layers.
        let most_layers = (samples / 1e6).clamp(8.0, 1e3);
        let layers = |branches: &[Branch]| branches.iter().map(|b| b.size * b.size).sum::<f64>();
        for (widening, allowance) in WIDENINGS.into_iter().zip([1.0, 1.0, 3.0]) {
            let spacing = SPACING * widening;
            let branches = tree.divide(tree.maps.clone(), spacing / 2.0, tree.domain);
            let too_large = branches.iter().filter(|branch| branch.size > 0.65 * spacing);
            let is_small = too_large.map(|branch| branch.weight).sum::<f64>() < 0.02;
            if is_small && layers(&branches) < allowance * most_layers {
                return Self::Branches(branches, spacing);
            }
        }
        let spacing = SPACING * WIDENINGS[1];
        let merge = |grain| tree.divide_merging(&tree.maps, spacing / 2.0, grain, tree.domain);
        let fits = |merged: &Merged| layers(&merged.branches) < 15.0 * most_layers;
        match GRAINS.into_iter().filter_map(merge).find(fits) {
            Some(merged) => Self::Merged(merged.branches, spacing),
            None => Self::Game(play(tree, (samples / 3.0).min(4e6) as usize)),
        }
    }
}

impl<'a> Ladder<'a> {
    pub(super) fn new(tree: &'a Tree, is_tagged: bool, samples: f64) -> Self {
        let source = Source::new(tree, samples);
        // Too few points show as a pattern here, and such frames are rare enough to afford more.
        let samples = if matches!(source, Source::Merged(..)) { 4.0 * samples } else { samples };
        let mut ladder = Self { tree, clouds: Vec::new(), source, is_tagged, samples };
        while ladder.clouds.len() <= USUAL_TOP {
            ladder.climb();
        }
        ladder
    }

    /// Divides the branches to suit the finest cloud, adding finer ones while that saves work: a
    /// finer cloud merges overlapping layers once, and is then drawn through a few large branches.
    /// Returns them with the target as far as it can be met.
    pub(super) fn climb_for(
        &mut self,
        branches: Vec<Branch>,
        wanted: Target,
    ) -> (Vec<Branch>, Target) {
        loop {
            let top = self.clouds.len() - 1;
            // The next cloud has up to four times the points, and each takes several to make.
            let is_last =
                top == HIGHEST_TOP || 20.0 * self.clouds[top].points as f64 > self.samples;
            let widenings = &WIDENINGS[..if is_last { WIDENINGS.len() } else { 1 }];
            for (index, widening) in widenings.iter().enumerate() {
                let target = Target { spacing: wanted.spacing * widening, ..wanted };
                let size = target.spacing * f64::from(1 << top);
                let divided = self.tree.divide(branches.clone(), size, target.view);
                let fits = divided.iter().all(|branch| branch.size <= size)
                    && Plan::full_cost(&divided, self, &target) <= target.samples;
                if fits {
                    return (divided, target);
                }
                if index + 1 == WIDENINGS.len() {
                    return self.merge_for(&branches, wanted).unwrap_or((divided, target));
                }
            }
            let needs_merging = top > USUAL_TOP + 1 && matches!(self.source, Source::Merged(..));
            if let Some(merged) = needs_merging.then(|| self.merge_for(&branches, wanted)).flatten()
            {
                return merged;
            }
            self.climb();
        }
    }

    /// The finest division that merging makes affordable.
    fn merge_for(&self, branches: &[Branch], wanted: Target) -> Option<(Vec<Branch>, Target)> {
        // One whole attractor only: in a zoom, merging would show.
        let [whole] = branches else { return None };
        let (spacing, samples) = (wanted.spacing * WIDENINGS[2], 2.0 * self.samples);
        let target = Target { spacing, samples, ..wanted };
        let size = target.spacing * f64::from(1 << (self.clouds.len() - 1));
        let merge =
            |grain| self.tree.divide_merging(branches, size, grain * whole.size, target.view);
        let fits = |merged: &Merged| {
            merged.shift <= MOST_SHIFT
                && Plan::full_cost(&merged.branches, self, &target) <= samples
        };
        let merged = GRAINS[..3].iter().filter_map(merge).find(fits)?;
        Some((merged.branches, target))
    }

    fn climb(&mut self) {
        let cloud = if self.is_tagged { self.next_cloud::<8>() } else { self.next_cloud::<4>() };
        self.clouds.push(cloud);
    }

    fn next_cloud<const N: usize>(&self) -> Cloud {
        let turned = rotation(SLANT).then_scale(f64::from(1 << self.clouds.len()));
        let reach = turned.transform_rect_bbox(self.tree.domain);
        let (to_grid, view) =
            (turned.then_translate(-reach.origin().to_vec2()), reach.size().expand().to_rect());
        let from_points = |points: &[(Point, Tag)]| {
            gather::<N>(view, to_grid, |band| {
                let mass = (points.len() as f32).recip();
                for &(point, tag) in points {
                    band.add_point(to_grid * point, mass, tag);
                }
            })
        };
        match &self.source {
            Source::Game(points) => from_points(points),
            _ if self.clouds.is_empty() => from_points(&[mean(self.tree)]),
            Source::Branches(branches, spacing) | Source::Merged(branches, spacing) => {
                let camera = Branch::whole(to_grid);
                let branches: Vec<_> = branches.iter().map(|branch| camera.then(branch)).collect();
                let target = Target { view, spacing: *spacing, samples: self.samples };
                let stamps = Plan::new(&branches, self, &target).absolute_stamps();
                gather::<N>(view, to_grid, |band| band.draw(&stamps))
            }
        }
    }
}

fn gather<const N: usize>(
    view: Rect,
    to_grid: Affine,
    fill: impl Fn(&mut Band<'_, N>) + Sync,
) -> Cloud {
    let (width, height) = (view.x1 as usize, view.y1 as usize);
    let bands = (0..height).into_par_iter().step_by(BAND_ROWS).map(|top| {
        Band::with(width.max(1), top..(top + BAND_ROWS).min(height), |band| {
            fill(band);
            Cloud::of_band(band, to_grid.inverse())
        })
    });
    Cloud::join(bands.collect())
}

fn carry(map: &Branch, (point, tag): (Point, Tag)) -> (Point, Tag) {
    (map.transform * point, std::array::from_fn(|i| map.tag[i] + map.kept * tag[i]))
}

/// The measure's centre and mean tag, found by averaging their images until they settle.
fn mean(tree: &Tree) -> (Point, Tag) {
    let inside = tree.domain.inset(-1e-3 * tree.domain.size().min_side());
    (0..64).fold((tree.domain.center(), Tag::default()), |old, _| {
        let (mut point, mut tag) = (Point::ZERO, Tag::default());
        for map in &tree.maps {
            let image = carry(map, old);
            point += image.0.to_vec2() * map.weight;
            tag = std::array::from_fn(|i| tag[i] + image.1[i] * map.weight as f32);
        }
        let (x, y) = (point.x.max(inside.x0), point.y.max(inside.y0));
        (Point::new(x.min(inside.x1), y.min(inside.y1)), tag)
    })
}

fn play(tree: &Tree, count: usize) -> Vec<(Point, Tag)> {
    const SETTLING_STEPS: usize = 20_000;
    let mut sum = 0.0;
    let thresholds = tree.maps.iter().map(|map| {
        sum += map.weight;
        sum
    });
    let thresholds: Vec<_> = thresholds.take(tree.maps.len() - 1).collect();
    let mut random = Random::new(0);
    let step = |&state: &(Point, Tag)| {
        let fraction = random.fraction();
        Some(carry(&tree.maps[thresholds.partition_point(|&t| t <= fraction)], state))
    };
    std::iter::successors(Some(mean(tree)), step).skip(SETTLING_STEPS).take(count + 1).collect()
}
