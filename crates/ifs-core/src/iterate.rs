use kurbo::{Affine, Point, Rect};

use crate::bounds::{grow_hull, thin};
use crate::chaos::{Dice, Random};
use crate::linear::{enclose, longer_side};
use crate::morph::Turn;
use crate::system::System;

/// Beyond this many copies, larger ones are left undivided.
const MOST_COPIES: usize = 200_000;

/// A system's maps applied a fractional number of times.
///
/// At depth n + t, the whole picture of depth n is t of the way to its image under each map.
#[derive(Clone, Debug)]
pub struct Iteration<'a> {
    system: &'a System,
    whole_steps: usize,
    progress: f64,
    /// For every map, how far it has carried the picture.
    under_way: Vec<Affine>,
}

/// One image of the start shape.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Replica {
    /// From the start shape to this copy.
    pub transform: Affine,
    /// The map now carrying it, or `None` at a whole depth.
    pub moving_by: Option<usize>,
    /// The maps last applied in full, the latest first.
    pub latest: [Option<usize>; 4],
}

impl Replica {
    const START: Self = Self { transform: Affine::IDENTITY, moving_by: None, latest: [None; 4] };
}

impl<'a> Iteration<'a> {
    /// The state after `depth` applications of the maps.
    pub fn new(system: &'a System, depth: f64) -> Self {
        let progress = depth.max(0.0).fract();
        // Turning about the figure's centre keeps a travelling copy close to both its ends.
        let centring = Affine::translate(-system.bounds_within(1e-3).center().to_vec2());
        let under_way = system.maps().iter().map(|map| {
            let goal = centring * map.transform() * centring.inverse();
            let turn = Turn::shortest(Affine::IDENTITY, goal);
            centring.inverse() * turn.apply(Affine::IDENTITY, goal, progress) * centring
        });
        Self { system, whole_steps: depth as usize, progress, under_way: under_way.collect() }
    }

    /// How far the step under way has come, from 0 up to 1.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    /// For every map, how far it has carried the picture.
    pub fn under_way(&self) -> &[Affine] {
        &self.under_way
    }

    /// The box around all the copies of a shape with these vertices.
    pub fn bounds(&self, start: &[Point]) -> Rect {
        let moving = self.system.active().map(|(index, ..)| &self.under_way[index]);
        enclose(&grow_hull(&self.hulls(start).last().unwrap_or_default(), moving))
    }

    /// The copies of a shape that touch `view`, as transforms into pixels. A copy is not divided
    /// further once it is about a pixel in size.
    pub fn copies(&self, start: &[Point], to_pixels: Affine, view: Rect) -> Vec<Replica> {
        // With n steps to go, a copy's descendants lie within its image of `reach[n]`.
        let reach: Vec<_> = self.hulls(start).map(|hull| enclose(&hull)).collect();
        let mut smallest = 1.5;
        loop {
            if let Some(copies) = self.copies_down_to(smallest, &reach, to_pixels, view) {
                return copies;
            }
            smallest *= 1.6;
        }
    }

    /// For one point after another, a copy chosen by the weights. Each point keeps its choices
    /// from one depth to the next.
    pub fn random_copies(&self, seed: u64) -> impl Iterator<Item = Replica> {
        let dice = Dice::new(self.system);
        (0..).map(move |index| {
            let mut random = Random::new(Random::derive_seed(seed, index));
            let mut copy = Replica::START;
            for _ in 0..self.whole_steps {
                let (index, map) = dice.roll(&mut random);
                copy.transform = map * copy.transform;
                copy.latest.rotate_right(1);
                copy.latest[0] = Some(index);
            }
            if self.progress > 0.0 {
                let (index, _) = dice.roll(&mut random);
                copy.transform = self.under_way[index] * copy.transform;
                copy.moving_by = Some(index);
            }
            copy
        })
    }

    /// The convex hull of the picture at each whole depth so far.
    fn hulls(&self, start: &[Point]) -> impl Iterator<Item = Vec<Point>> {
        let maps: Vec<_> = self.system.active().map(|(_, map, _)| map).collect();
        let next = move |hull: &Vec<Point>| {
            let mut hull = grow_hull(hull, maps.iter());
            let size = longer_side(enclose(&hull));
            thin(&mut hull, 1e-4 * size);
            Some(hull)
        };
        std::iter::successors(Some(start.to_vec()), next).take(self.whole_steps.saturating_add(1))
    }

    fn copies_down_to(
        &self,
        smallest: f64,
        reach: &[Rect],
        to_pixels: Affine,
        view: Rect,
    ) -> Option<Vec<Replica>> {
        let root = |moving_by, map| {
            (Replica { transform: to_pixels * map, moving_by, ..Replica::START }, 0)
        };
        let mut pending: Vec<(Replica, usize)> = if self.progress > 0.0 {
            self.system
                .active()
                .map(|(index, ..)| root(Some(index), self.under_way[index]))
                .collect()
        } else {
            vec![root(None, Affine::IDENTITY)]
        };
        let mut copies = Vec::new();
        let mut work = 0;
        while let Some((copy, steps)) = pending.pop() {
            let area = copy.transform.transform_rect_bbox(reach[self.whole_steps - steps]);
            let slack = 2e-3 * longer_side(area);
            if !area.is_finite() || !area.inflate(slack, slack).overlaps(view) {
                continue;
            }
            if steps == self.whole_steps || longer_side(area) < smallest {
                copies.push(copy);
                continue;
            }
            for (index, map, _) in self.system.active() {
                let mut child = Replica { transform: copy.transform * map, ..copy };
                if let Some(slot) = child.latest.get_mut(steps) {
                    *slot = Some(index);
                }
                pending.push((child, steps + 1));
                work += 1;
            }
            if copies.len() > MOST_COPIES || work > 4 * MOST_COPIES {
                return None;
            }
        }
        Some(copies)
    }
}
