//! Dividing branches while merging near-duplicates.
//!
//! Two alike maps that shrink slowly have millions of compositions, but few different ones. So
//! each coefficient of a branch is quantised to a multiple of a *tolerance*, and branches that then
//! agree are *near-duplicates*, and are replaced by their weighted mean.

use std::collections::BTreeMap;

use kurbo::{Point, Rect};

use super::branch::{Branch, LEAST_WEIGHT};
use super::tree::Tree;

/// The tolerances to try, finest first, as shares of the attractor's size. By trial.
pub(super) const TOLERANCES: [f64; 4] = [0.001, 0.003, 0.009, 0.027];

/// Shifts the borders between quantised values off the round numbers of classic fractals. Any
/// fraction that is not itself round would do.
const QUANTISING_OFFSET: f64 = 0.37;

/// The variance of a number that is spread evenly from 0 to 1 is one over this.
const UNIFORM_VARIANCE_DIVISOR: f64 = 12.0;

/// With more maps a division is allowed fewer steps, since each makes more children, but no fewer
/// than with this many maps. By trial.
const MOST_MAPS_COUNTED: usize = 8;

/// Branches of which some stand for several.
pub(super) struct Merged {
    pub branches: Vec<Branch>,
    /// How far merging moved the measure, as a root mean square. It can be many tolerances: where
    /// two maps are closer than one, every step loses the spread that it should have added.
    pub displacement: f64,
}

/// Divides branches down to `size`, dropping those outside `view` and merging near-duplicates.
/// `None` if there are still too many.
pub(super) fn divide_merging(
    tree: &Tree,
    branches: &[Branch],
    size: f64,
    tolerance: f64,
    view: Rect,
) -> Option<Merged> {
    let most = tree.most_branches();
    let most_steps = 2 * most / tree.maps.len().min(MOST_MAPS_COUNTED);
    let (mut large, mut small) = (BTreeMap::new(), BTreeMap::new());
    let mut arrivals = branches.to_vec();
    let mut lost_variance = 0.0;
    for _ in 0..most_steps {
        for branch in arrivals.drain(..).filter(|branch| branch.weight > LEAST_WEIGHT) {
            let group = if branch.size <= size { &mut small } else { &mut large };
            group
                .entry(Key::of(&branch, tolerance))
                .and_modify(|duplicate: &mut Branch| {
                    lost_variance += variance_between(duplicate, &branch, tree.domain);
                    *duplicate = duplicate.merged_with(&branch);
                })
                .or_insert(branch);
        }
        // Largest first, so that near-duplicates meet before either is divided.
        let Some((_, parent)) = large.pop_last() else {
            let branches = small.into_values().collect();
            return Some(Merged { branches, displacement: f64::sqrt(lost_variance) });
        };
        if small.len() + large.len() > most {
            break;
        }
        arrivals.extend(tree.visible_children(parent, view));
    }
    None
}

/// A branch in whole tolerances. Near-duplicates have equal keys, and keys sort by size.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    size: i64,
    coefficients: [i64; 6],
}

impl Key {
    fn of(branch: &Branch, tolerance: f64) -> Self {
        let quantised = |value: f64| (value / tolerance + QUANTISING_OFFSET).floor() as i64;
        Self {
            size: (branch.size / tolerance) as i64,
            coefficients: branch.transform.as_coeffs().map(quantised),
        }
    }
}

/// The variance that merging two branches takes from the measure, were the measure spread evenly
/// over `domain`. Joining masses v and w that are d apart takes d²·v·w / (v + w), as in Ward's
/// method of clustering.
fn variance_between(one: &Branch, other: &Branch, domain: Rect) -> f64 {
    let apart = |point: Point| one.transform * point - other.transform * point;
    // `apart` is affine, so its mean square is its square at the centre plus its variance along
    // each side.
    let at_origin = apart(domain.origin());
    let along_x = (apart(Point::new(domain.x1, domain.y0)) - at_origin).length_squared();
    let along_y = (apart(Point::new(domain.x0, domain.y1)) - at_origin).length_squared();
    let mean_square =
        apart(domain.center()).length_squared() + (along_x + along_y) / UNIFORM_VARIANCE_DIVISOR;
    mean_square * one.weight * (other.weight / (one.weight + other.weight))
}
