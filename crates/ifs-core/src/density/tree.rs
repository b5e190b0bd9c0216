//! The tree of all compositions of a system's maps. It is endless, so it is never stored: this
//! file finds a branch's children, and leaves out those that are not in view.

use kurbo::Rect;

use super::branch::Branch;

/// Dividing stops at this many branches, plus two for each map. Every branch has a cost of its
/// own, besides that of its points. By trial.
const MOST_BRANCHES: usize = 3000;

/// The tent filter's radius: mass this many pixels outside the view still reaches into it.
pub(super) const FILTER_RADIUS: f64 = 1.0;

/// A system's maps, in the plane where its attractor fits the unit square.
#[derive(Clone, PartialEq)]
pub(super) struct Tree {
    pub maps: Vec<Branch>,
    /// The part of the unit square that holds the attractor.
    pub domain: Rect,
}

impl Tree {
    /// Whether a map stretches, and so may throw mass out of the domain.
    pub(super) fn has_stretch(&self) -> bool {
        /// Leaves room for a turn whose sine and cosine were rounded.
        const MOST_WITHOUT_STRETCH: f64 = 1.001;
        self.maps.iter().any(|map| map.size > MOST_WITHOUT_STRETCH)
    }

    /// The number of branches at which dividing stops.
    pub(super) fn most_branches(&self) -> usize {
        MOST_BRANCHES + 2 * self.maps.len()
    }

    /// Those of a branch's children that may show in `view`.
    pub(super) fn visible_children(
        &self,
        parent: Branch,
        view: Rect,
    ) -> impl Iterator<Item = Branch> {
        let children = self.maps.iter().map(move |map| parent.after(map));
        children.filter(move |child| self.is_visible(child, view))
    }

    /// The box around a branch's copy of the domain.
    pub(super) fn footprint(&self, branch: &Branch) -> Rect {
        branch.transform.transform_rect_bbox(self.domain)
    }

    /// Whether a branch's copy of the domain, a parallelogram, comes within the filter's reach of
    /// `view`. This is the separating axis test: two convex shapes miss each other exactly when
    /// there is a gap between them across a side of one of them.
    pub(super) fn is_visible(&self, branch: &Branch, view: Rect) -> bool {
        // Across the view's sides.
        let footprint = self.footprint(branch);
        if !footprint.is_finite() || !footprint.overlaps(view.inflate(FILTER_RADIUS, FILTER_RADIUS))
        {
            return false;
        }
        // Across the parallelogram's sides, which matters for a slanting sliver. Every length here
        // is multiplied by that of the side's direction (x, y), which saves dividing by it.
        let [a, b, c, d, ..] = branch.transform.as_coeffs();
        let apart = branch.transform * self.domain.center() - view.center();
        let area = branch.transform.determinant().abs();
        let (width, height) =
            (view.width() + 2.0 * FILTER_RADIUS, view.height() + 2.0 * FILTER_RADIUS);
        let overlaps_across = |x: f64, y: f64, other_side: f64| {
            let view_extent = y.abs() * width + x.abs() * height;
            let own_extent = area * other_side;
            2.0 * (x * apart.y - y * apart.x).abs() <= view_extent + own_extent
        };
        overlaps_across(a, b, self.domain.height()) && overlaps_across(c, d, self.domain.width())
    }
}
