//! Compositions of the maps, and how far to divide them.

use std::collections::{BTreeMap, BinaryHeap};

use kurbo::{Affine, Point, Rect};

use super::Tag;
use crate::linear::{blend, longer_side, singular_values};

/// Dividing stops at this many branches, plus a few for each map.
const MOST_BRANCHES: usize = 3000;

/// A zoom into overlapping maps carries this many branches from one level to the next.
const MOST_APPROACHING: usize = 600;

/// A branch this much lighter than the heaviest cannot show under any tone.
const NEGLIGIBLE: f64 = 1e-14;

/// A composition of maps, and the share of the measure that it carries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub transform: Affine,
    pub weight: f64,
    /// The transform's larger and smaller singular values.
    pub size: f64,
    pub thickness: f64,
    /// A point with tag t comes out with `tag + kept · t`.
    pub tag: Tag,
    pub kept: f32,
}

impl Branch {
    pub(super) fn whole(transform: Affine) -> Self {
        Self::of_map(transform, 1.0, [0.0; 4], 1.0)
    }

    pub(super) fn of_map(transform: Affine, weight: f64, tag: Tag, kept: f32) -> Self {
        let (size, thickness) = singular_values(transform);
        Self { transform, weight, size, thickness, tag: tag.map(|x| x * (1.0 - kept)), kept }
    }

    fn merged(&self, other: &Self) -> Self {
        let weight = self.weight + other.weight;
        let share = other.weight / weight;
        let mix = |a: f32, b: f32| a + (b - a) * share as f32;
        let transform = blend(self.transform, other.transform, share);
        let tag = std::array::from_fn(|i| mix(self.tag[i], other.tag[i]));
        Self { tag, ..Self::of_map(transform, weight, [0.0; 4], mix(self.kept, other.kept)) }
    }

    /// The variance that merging would take from the measure, were it spread evenly over `domain`.
    fn variance_with(&self, other: &Self, domain: Rect) -> f64 {
        let apart = |point: Point| self.transform * point - other.transform * point;
        let corner = apart(domain.origin());
        let sides = [(domain.x1, domain.y0), (domain.x0, domain.y1)]
            .map(|end| (apart(end.into()) - corner).length_squared());
        let mean_square = apart(domain.center()).length_squared() + (sides[0] + sides[1]) / 12.0;
        mean_square * self.weight * (other.weight / (self.weight + other.weight))
    }

    /// This branch after `inner`.
    pub(super) fn then(&self, inner: &Self) -> Self {
        let tag = std::array::from_fn(|i| self.tag[i] + self.kept * inner.tag[i]);
        // Flushed before it can become subnormal, which is slow.
        let kept = Some(self.kept * inner.kept).filter(|&kept| kept > 1e-6).unwrap_or(0.0);
        let (transform, weight) = (self.transform * inner.transform, self.weight * inner.weight);
        Self { tag, ..Self::of_map(transform, weight, [0.0; 4], kept) }
    }
}

/// Branches of which some stand for several.
pub(super) struct Merged {
    pub branches: Vec<Branch>,
    /// How far that moved the measure, as a root mean square. It can be many grains: where twins
    /// are closer than one, every step loses the spread that it should have added.
    pub shift: f64,
}

/// All the compositions of a system's maps.
pub(super) struct Tree {
    pub maps: Vec<Branch>,
    /// Holds the attractor.
    pub domain: Rect,
}

impl Tree {
    /// Merges maps that are within `tolerance` of each other, as the copies of a map are when a
    /// morph has just split it. Apart, they would multiply the branches at every level for nothing.
    pub(super) fn new(all: Vec<Branch>, domain: Rect, tolerance: f64) -> Self {
        let mut maps: Vec<Branch> = Vec::new();
        for map in all {
            let is_alike = |other: &&mut Branch| {
                let apart = map.transform.as_coeffs().into_iter().zip(other.transform.as_coeffs());
                apart.map(|(a, b)| (a - b).abs()).sum::<f64>() < tolerance.min(0.01)
            };
            // They come sorted, so copies are near each other.
            match maps.iter_mut().rev().take(32).find(is_alike) {
                Some(other) => *other = other.merged(&map),
                None => maps.push(map),
            }
        }
        Self { maps, domain }
    }

    pub(super) fn footprint(&self, branch: &Branch) -> Rect {
        branch.transform.transform_rect_bbox(self.domain)
    }

    /// Divides branches far larger than the view, a level at a time, keeping those that touch it.
    pub(super) fn approach(&self, mut branches: Vec<Branch>, view: Rect) -> Vec<Branch> {
        let near = 1.9 * longer_side(view);
        branches.retain(|branch| self.touches(branch, view));
        let mut size = branches.iter().map(|branch| branch.size).fold(0.0, f64::max);
        while size > near {
            size = (size / 2.0).max(near);
            branches = self.divide(branches, size, view);
            if size > near {
                branches = thin(branches);
            }
        }
        branches
    }

    /// Divides branches down to `size`, the most conspicuous first in case there are too many.
    pub(super) fn divide(&self, branches: Vec<Branch>, size: f64, view: Rect) -> Vec<Branch> {
        let most = MOST_BRANCHES + 2 * self.maps.len();
        let mut division = Division { size, ..Division::default() };
        branches.into_iter().for_each(|branch| division.add(branch));
        let mut work = 0;
        while division.done.len() + division.queue.len() < most && work < 20 * most {
            let Some((_, index)) = division.queue.pop() else { break };
            let parent = division.large[index];
            let children = self.maps.iter().map(|map| parent.then(map));
            children
                .filter(|child| self.touches(child, view))
                .for_each(|child| division.add(child));
            work += self.maps.len();
        }
        let Division { mut done, large, queue, .. } = division;
        done.extend(queue.into_iter().map(|(_, index)| large[index]));
        done
    }

    /// Like [`Tree::divide`], but merges branches that land within about `grain` of each other.
    /// `None` if there are still too many.
    ///
    /// Two alike maps that shrink slowly have millions of compositions, but few different ones.
    pub(super) fn divide_merging(
        &self,
        branches: &[Branch],
        size: f64,
        grain: f64,
        view: Rect,
    ) -> Option<Merged> {
        let most = MOST_BRANCHES + 2 * self.maps.len();
        // Largest first, so that twins meet before either is divided.
        let key = |branch: &Branch| {
            let place =
                branch.transform.as_coeffs().map(|value| (value / grain + 0.37).floor() as i64);
            ((branch.size / grain) as i64, place)
        };
        let (mut large, mut done) = (BTreeMap::new(), BTreeMap::new());
        let (mut arrivals, mut lost) = (branches.to_vec(), 0.0);
        for _ in 0..2 * most / self.maps.len().min(8) {
            for branch in arrivals.drain(..).filter(|branch| branch.weight > 1e-280) {
                let pile = if branch.size <= size { &mut done } else { &mut large };
                pile.entry(key(&branch))
                    .and_modify(|twin: &mut Branch| {
                        lost += twin.variance_with(&branch, self.domain);
                        *twin = twin.merged(&branch);
                    })
                    .or_insert(branch);
            }
            let Some((_, parent)) = large.pop_last() else {
                return Some(Merged {
                    branches: done.into_values().collect(),
                    shift: f64::sqrt(lost),
                });
            };
            if done.len() + large.len() > most {
                break;
            }
            let children = self.maps.iter().map(|map| parent.then(map));
            arrivals.extend(children.filter(|child| self.touches(child, view)));
        }
        None
    }

    fn touches(&self, branch: &Branch, view: Rect) -> bool {
        let footprint = self.footprint(branch);
        if !footprint.is_finite() || !footprint.overlaps(view.inflate(1.0, 1.0)) {
            return false;
        }
        // A slanting sliver's box says little, so also look across each of its sides.
        let [a, b, c, d, ..] = branch.transform.as_coeffs();
        let apart = branch.transform * self.domain.center() - view.center();
        let area = branch.transform.determinant().abs();
        let reaches = |x: f64, y: f64, other_side: f64| {
            let view_reach = y.abs() * (view.width() + 2.0) + x.abs() * (view.height() + 2.0);
            2.0 * (x * apart.y - y * apart.x).abs() <= view_reach + area * other_side
        };
        reaches(a, b, self.domain.height()) && reaches(c, d, self.domain.width())
    }
}

#[derive(Default)]
struct Division {
    size: f64,
    done: Vec<Branch>,
    heaviest_done: f64,
    large: Vec<Branch>,
    /// Priority, and index into `large`. Positive floats sort as their bits do.
    queue: BinaryHeap<(u64, usize)>,
}

impl Division {
    fn add(&mut self, branch: Branch) {
        if branch.weight <= (NEGLIGIBLE * self.heaviest_done).max(1e-280) {
            return;
        }
        if branch.size <= self.size {
            self.heaviest_done = self.heaviest_done.max(branch.weight);
            self.done.push(branch);
        } else {
            let priority = branch.size * branch.weight.sqrt().sqrt();
            // Rounded, so that equals stay in order when a map changes ever so slightly.
            self.queue.push((priority.to_bits() >> 44, self.large.len()));
            self.large.push(branch);
        }
    }
}

/// Russian roulette: the survivors take over the weight of the rest, so nothing is biased.
///
/// Overlapping maps put exponentially many branches over one spot. Faint branches and those with
/// some area are favoured, since heavy slivers pile up on a stem and any few of them draw it.
fn thin(branches: Vec<Branch>) -> Vec<Branch> {
    if branches.len() <= MOST_APPROACHING {
        return branches;
    }
    let merit = |b: &Branch| b.weight.sqrt() * (0.02 + b.thickness / b.size.max(f64::MIN_POSITIVE));
    let bar = branches.iter().map(merit).sum::<f64>() / MOST_APPROACHING as f64;
    let mut credit = 0.5;
    let survivor = |branch: Branch| {
        let chance = (merit(&branch) / bar).min(1.0);
        credit += chance;
        let survives = credit >= 1.0;
        credit %= 1.0;
        survives.then_some(Branch { weight: branch.weight / chance, ..branch })
    };
    branches.into_iter().filter_map(survivor).collect()
}
