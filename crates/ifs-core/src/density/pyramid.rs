//! The pyramid: clouds of one attractor, each twice as fine as the one before. Level n has 2ⁿ cells
//! across, and the *top* level is the finest.
//!
//! This file makes the levels, and settles how to split the picture's detail between the top cloud
//! and the branches: a finer cloud needs fewer branches, but takes work to make.

use kurbo::{Affine, Point, Rect};

use super::branch::Branch;
use super::cloud::Cloud;
use super::divide::divide;
use super::gather::gather;
use super::merge::{Merged, TOLERANCES, divide_merging};
use super::plan::{Plan, Target};
use super::scatter::{MOMENTS, MOMENTS_AND_TAG};
use super::source::{Source, WIDENINGS, mean};
use super::tag::Tag;
use super::tree::Tree;
use crate::linear::rotation;

/// Every pyramid has this level. Its cloud is small enough to stay in cache while it is drawn.
const USUAL_TOP: usize = 7;

/// No pyramid goes beyond this level, whose cloud may have four million points.
const HIGHEST_TOP: usize = 11;

/// From this level on, a system whose clouds needed merging tries it for the picture too, before
/// it adds another level. By trial.
const LEAST_TOP_FOR_MERGING: usize = 9;

/// About the points plotted to make the next level, for each point of the top one: the next has up
/// to four times as many, and each takes several to make.
const NEXT_LEVEL_COST: f64 = 20.0;

/// The clouds' grids are turned by this many degrees. In line with the pixels, as most systems
/// would leave them, the two grids would make a moiré. Any angle that is not round would do.
const GRID_ANGLE: f64 = 31.7;

/// The budget is multiplied by the first where the clouds need merging, and by the second where the
/// picture does. Too few points show as a pattern there, and such frames are rare enough to afford
/// more. By trial; `Sampler::samples` promises no more than their product.
const MERGED_CLOUDS_BUDGET: f64 = 4.0;
const MERGED_PICTURE_BUDGET: f64 = 2.0;

/// The widening of a merged picture's spacing, and the tolerances tried for it. By trial.
const MERGED_PICTURE_WIDENING: f64 = WIDENINGS[2];
const MERGED_PICTURE_TOLERANCES: [f64; 3] = [TOLERANCES[0], TOLERANCES[1], TOLERANCES[2]];

/// Merging may move the picture's measure by this many pixels. By trial.
const MOST_DISPLACEMENT: f64 = 0.35;

pub(super) struct Pyramid<'a> {
    tree: &'a Tree,
    /// In order of level.
    clouds: Vec<Cloud>,
    source: Source,
    is_tagged: bool,
    /// For making one cloud.
    budget: f64,
}

/// Branches to draw the picture with, and the target as far as they can meet it.
struct Division {
    branches: Vec<Branch>,
    target: Target,
}

impl<'a> Pyramid<'a> {
    /// The levels up to [`USUAL_TOP`].
    pub(super) fn new(tree: &'a Tree, is_tagged: bool, budget: f64) -> Self {
        let source = Source::choose(tree, budget);
        let budget = if source.is_merged() { MERGED_CLOUDS_BUDGET * budget } else { budget };
        let mut pyramid = Self { tree, clouds: Vec::new(), source, is_tagged, budget };
        while pyramid.clouds.len() <= USUAL_TOP {
            pyramid.add_level();
        }
        pyramid
    }

    /// The plan for a picture of these branches. It may add levels.
    pub(super) fn plan(&mut self, visible: &[Branch], wanted: Target) -> Plan<'_> {
        let Division { branches, target } = self.grow_and_divide(visible, wanted);
        Plan::new(self.tree, &branches, &self.clouds, &target)
    }

    /// Adds levels until the target can be met. That saves work where maps overlap: a finer cloud
    /// sums the overlapping copies once, and is then drawn through a few large branches.
    fn grow_and_divide(&mut self, visible: &[Branch], wanted: Target) -> Division {
        while !self.is_complete() {
            let division = self.divide_plainly(visible, wanted);
            if self.meets_target(&division) {
                return division;
            }
            if self.top() >= LEAST_TOP_FOR_MERGING
                && self.source.is_merged()
                && let Some(merged) = self.divide_with_merging(visible, wanted)
            {
                return merged;
            }
            self.add_level();
        }
        self.divide_with_widening(visible, wanted)
    }

    /// With no more levels to add, widens the spacing until the target is met. Failing that it
    /// merges, and failing that it leaves the plan to blur what it cannot afford.
    fn divide_with_widening(&self, visible: &[Branch], wanted: Target) -> Division {
        let widened = |widening: f64| {
            self.divide_plainly(visible, Target { spacing: wanted.spacing * widening, ..wanted })
        };
        let [narrower @ .., widest] = WIDENINGS;
        if let Some(division) = narrower.into_iter().map(widened).find(|d| self.meets_target(d)) {
            return division;
        }
        let last_resort = widened(widest);
        if self.meets_target(&last_resort) {
            return last_resort;
        }
        self.divide_with_merging(visible, wanted).unwrap_or(last_resort)
    }

    fn divide_plainly(&self, visible: &[Branch], target: Target) -> Division {
        let branches = divide(self.tree, visible, self.largest_size(&target), target.view);
        Division { branches, target }
    }

    /// The division at the finest tolerance that is affordable and does not move the picture.
    fn divide_with_merging(&self, visible: &[Branch], wanted: Target) -> Option<Division> {
        // One whole attractor only: in a zoom, merging would show.
        let [whole] = visible else { return None };
        let target = Target {
            view: wanted.view,
            spacing: wanted.spacing * MERGED_PICTURE_WIDENING,
            budget: MERGED_PICTURE_BUDGET * self.budget,
        };
        let size = self.largest_size(&target);
        let merge = |tolerance| {
            divide_merging(self.tree, visible, size, tolerance * whole.size, target.view)
        };
        let will_do = |merged: &Merged| {
            merged.displacement <= MOST_DISPLACEMENT
                && self.is_affordable(&merged.branches, &target)
        };
        let merged = MERGED_PICTURE_TOLERANCES.into_iter().filter_map(merge).find(will_do)?;
        Some(Division { branches: merged.branches, target })
    }

    fn meets_target(&self, Division { branches, target }: &Division) -> bool {
        let size = self.largest_size(target);
        branches.iter().all(|branch| branch.size <= size) && self.is_affordable(branches, target)
    }

    fn is_affordable(&self, branches: &[Branch], target: &Target) -> bool {
        Plan::full_cost(self.tree, branches, &self.clouds, target) <= target.budget
    }

    /// The largest branch that the top cloud draws at the target's spacing.
    fn largest_size(&self, target: &Target) -> f64 {
        target.spacing * f64::from(1 << self.top())
    }

    fn top(&self) -> usize {
        self.clouds.len() - 1
    }

    /// Whether another level would be too large, or cost more than the budget.
    fn is_complete(&self) -> bool {
        let top = self.top();
        top == HIGHEST_TOP || NEXT_LEVEL_COST * self.clouds[top].points as f64 > self.budget
    }

    fn add_level(&mut self) {
        let cloud = if self.is_tagged {
            self.next_cloud::<MOMENTS_AND_TAG>()
        } else {
            self.next_cloud::<MOMENTS>()
        };
        self.clouds.push(cloud);
    }

    /// Draws the attractor into the next level's grid, and gathers the cells into a cloud.
    fn next_cloud<const N: usize>(&self) -> Cloud {
        let (grid, to_grid) = grid_of_level(self.clouds.len(), self.tree.domain);
        match &self.source {
            Source::ChaosGame(points) => cloud_of_points::<N>(points, grid, to_grid),
            Source::Branches { .. } if self.clouds.is_empty() => {
                cloud_of_points::<N>(&[mean(self.tree)], grid, to_grid)
            }
            Source::Branches { branches, spacing, .. } => {
                let camera = Branch::whole(to_grid);
                let branches: Vec<_> = branches.iter().map(|branch| camera.after(branch)).collect();
                let target = Target { view: grid, spacing: *spacing, budget: self.budget };
                let stamps =
                    Plan::new(self.tree, &branches, &self.clouds, &target).absolute_stamps();
                gather::<N>(grid, to_grid, |band| band.draw(&stamps))
            }
        }
    }
}

/// A level's grid of cells, which covers `domain`, and the transform into it.
fn grid_of_level(level: usize, domain: Rect) -> (Rect, Affine) {
    let turned = rotation(GRID_ANGLE).then_scale(f64::from(1 << level));
    let bounds = turned.transform_rect_bbox(domain);
    (bounds.size().expand().to_rect(), turned.then_translate(-bounds.origin().to_vec2()))
}

/// The cloud of points that share the mass equally.
fn cloud_of_points<const N: usize>(points: &[(Point, Tag)], grid: Rect, to_grid: Affine) -> Cloud {
    let mass = (points.len() as f32).recip();
    gather::<N>(grid, to_grid, |band| {
        for &(point, tag) in points {
            band.add_point(to_grid * point, mass, tag);
        }
    })
}
