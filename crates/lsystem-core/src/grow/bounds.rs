//! The box around a figure.

use kurbo::{Point, Rect};

use super::figure::Figure;
use super::walk::{Detail, Segment, Visitor};

/// The box is right to this share of the figure's radius.
const ACCURACY: f64 = 1e-3;
/// After so many nodes it is ten times less exact, and so on, for figures whose parts pile up.
const PATIENCE: u32 = 20_000;

impl Figure {
    /// The box around what is drawn, if anything is.
    pub fn bounds(&self) -> Option<Rect> {
        let mut finder = Finder { bounds: None, slack: ACCURACY * self.radius(), visits: 0 };
        self.walk(&mut finder);
        self.walk_polygons(&mut finder);
        finder.bounds
    }
}

/// Looks only into the nodes that may stick out of the box so far.
struct Finder {
    bounds: Option<Rect>,
    slack: f64,
    visits: u32,
}

impl Visitor for Finder {
    fn detail(&mut self, start: Point, radius: f64) -> Detail {
        self.visits += 1;
        if self.visits.is_multiple_of(PATIENCE) {
            self.slack *= 10.0;
        }
        let around = Rect::from_center_size(start, (2.0 * radius, 2.0 * radius));
        match self.bounds {
            Some(bounds) if bounds.inset(self.slack).contains_rect(around) => Detail::Nothing,
            _ if radius <= self.slack => Detail::Chord,
            _ => Detail::Parts,
        }
    }

    fn segment(&mut self, Segment { ends: [start, end], .. }: Segment) {
        let own = Rect::from_points(start.point, end.point);
        self.bounds = Some(self.bounds.map_or(own, |bounds| bounds.union(own)));
    }
}
