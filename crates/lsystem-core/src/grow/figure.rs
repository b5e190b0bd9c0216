//! A system at one depth.

use kurbo::Vec2;

use super::circle::{Circle, times, unit};
use super::growth::{Growth, TooDeep};
use super::site::Site;
use super::tree::{Builder, Node, Tree};
use crate::system::System;

/// So many segments are followed from one depth to the next, to see how the figure has grown.
const PROBES: u32 = 24;

/// What a system's turtle draws.
///
/// In its plane the turtle starts at the origin, and y is up. The step shrinks from each depth to
/// the next by as much as the figure would grow, so what is already there stays about where it is.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(super) tree: Tree,
    /// The whole depth below, unless the depth is whole itself; and the one at or above.
    pub(super) before: Option<Stage>,
    pub(super) after: Stage,
    /// The length of the first step.
    step: f64,
}

/// A whole depth. A point of the figure is the sum of its places in the two stages.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub root: usize,
    /// Its share in the figure.
    pub weight: f64,
    /// The first step, times the weight; and the length of that.
    pub step: Vec2,
    pub size: f64,
}

impl Figure {
    /// Takes time in proportion to the depth, not to the number of segments.
    pub fn new(system: &System, growth: Growth) -> Result<Self, TooDeep> {
        if !(0.0..=Growth::MOST_DEPTH).contains(&growth.depth) {
            return Err(TooDeep);
        }
        let mut builder = Builder::new(system, growth);
        // The root and the step of the last two depths, and the turn from one to the other.
        let mut last = [(builder.root(0)?, 1.0); 2];
        let mut turn = 0.0;
        for depth in 1..=growth.depth.ceil() as u32 {
            let (root, (old_root, old_step)) = (builder.root(depth)?, last[1]);
            let enlargement;
            (enlargement, turn) = change(&builder.tree, [old_root, root]);
            last = [last[1], (root, old_step / enlargement)];
        }
        if !(1e-150..1e150).contains(&last[1].1) {
            return Err(TooDeep);
        }

        // If the next depth is turned, both are brought to the same bearing before they are blended.
        let circle = Circle::divided_by(1);
        let heading = circle.direction(circle.angle(growth.heading));
        let stage = |(root, step): (usize, f64), weight: f64, turn: f64| Stage {
            root,
            weight,
            step: times(heading, unit(turn)) * (step * weight),
            size: step * weight,
        };
        let still_to_go = growth.depth.ceil() - growth.depth;
        let progress = 1.0 - still_to_go;
        Ok(Self {
            tree: builder.tree,
            before: (still_to_go > 0.0).then(|| stage(last[0], still_to_go, progress * turn)),
            after: stage(last[1], progress, -still_to_go * turn),
            step: last[1].1 * libm::pow(last[0].1 / last[1].1, still_to_go),
        })
    }

    /// The same figure, scaled so that the turtle's first step has length 1.
    #[must_use]
    pub fn in_steps(mut self) -> Self {
        for stage in self.before.iter_mut().chain([&mut self.after]) {
            stage.step = Vec2::new(stage.step.x / self.step, stage.step.y / self.step);
            stage.size /= self.step;
        }
        Self { step: 1.0, ..self }
    }

    /// How many segments the turtle draws, at the whole depth at or above its own.
    pub fn segment_count(&self) -> f64 {
        self.root(&self.after).segments
    }

    pub(super) fn polygon_count(&self) -> f64 {
        self.root(&self.after).polygons
    }

    /// The length of the segments.
    pub fn length(&self) -> f64 {
        self.root(&self.after).length * self.after.size / self.after.weight
    }

    /// How far it is from one whole depth to the next: above 0, and 1 at a whole depth.
    pub fn progress(&self) -> f64 {
        self.after.weight
    }

    /// No part of it is further from the origin.
    pub fn radius(&self) -> f64 {
        self.before
            .iter()
            .chain([&self.after])
            .map(|stage| self.root(stage).radius * stage.size)
            .sum()
    }

    pub(super) fn root(&self, stage: &Stage) -> &Node {
        &self.tree.nodes[stage.root]
    }
}

/// How much larger the second root's figure is than the first's, and its turn in radians.
fn change(tree: &Tree, roots: [usize; 2]) -> (f64, f64) {
    let (mut squares, mut product) = ([0.0; 2], Vec2::ZERO);
    for probe in 0..PROBES {
        let [old, new] = follow(tree, roots, (f64::from(probe) + 0.5) / f64::from(PROBES));
        for [old, new] in [[old.start, new.start], [old.end(), new.end()]] {
            squares = [squares[0] + old.hypot2(), squares[1] + new.hypot2()];
            product += Vec2::new(old.dot(new), old.cross(new));
        }
    }
    // A figure that is empty, or whose edges all become loops, gives nothing to go by.
    let enlargement = (squares[1] / squares[0]).sqrt();
    if (0.2..1e6).contains(&enlargement) && tree.nodes[roots[0]].segments > 0.0 {
        (enlargement, libm::atan2(product.y, product.x))
    } else {
        (1.0, 0.0)
    }
}

/// The first root's segment that is this share of the way through them, and what it becomes.
fn follow(tree: &Tree, roots: [usize; 2], share: f64) -> [Site<'_>; 2] {
    let [mut old, mut new] = roots.map(|root| Site::root(&tree.nodes[root], Vec2::new(1.0, 0.0)));
    let mut to_pass = share * old.node.segments;
    loop {
        let mut pairs = tree.parts_of(old.node).iter().zip(tree.parts_of(new.node));
        let holder = pairs.find(|(part, _)| {
            let segments = tree.nodes[part.node].segments;
            let holds_it = to_pass < segments;
            to_pass -= if holds_it { 0.0 } else { segments };
            holds_it
        });
        let Some((old_part, new_part)) = holder else { return [old, new] };
        [old, new] = [old.child(old_part, tree), new.child(new_part, tree)];
    }
}
