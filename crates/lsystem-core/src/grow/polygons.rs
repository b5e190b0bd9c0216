//! Going round a figure's polygons. Their edges come as segments, one closed run for each.

use kurbo::{Point, Vec2};

use super::figure::{Figure, Stage};
use super::site::Site;
use super::tree::Tree;
use super::walk::{Detail, Mark, Segment, Visitor};
use crate::system::PolygonSign;

impl Figure {
    pub(super) fn walk_polygons(&self, visitor: &mut impl Visitor) {
        let root = |stage: &Stage| Site::root(self.root(stage), stage.step);
        let mut walker = Walker {
            tree: &self.tree,
            sizes: [self.before.map_or(0.0, |stage| stage.size), self.after.size],
            is_dotted: self.root(&self.after).has_dots,
            open: Vec::new(),
            visitor,
        };
        let old =
            self.before.as_ref().map_or(Old::Step([Vec2::ZERO; 2]), |stage| Old::Site(root(stage)));
        walker.visit(&old, &root(&self.after));
    }
}

/// What a node was at the whole depth below. A point of the figure is the sum of its two places.
enum Old<'a> {
    Site(Site<'a>),
    /// It was not there yet, and rises out of this piece of a step.
    Step([Vec2; 2]),
}

impl Old<'_> {
    fn ends(&self) -> [Vec2; 2] {
        match self {
            Self::Site(site) => [site.start, site.end()],
            Self::Step(ends) => *ends,
        }
    }
}

struct Polygon {
    corners: Vec<Point>,
    /// The brackets around its `{`. A step within more of them is a branch, and no part of it.
    level: u32,
}

struct Walker<'a, V> {
    tree: &'a Tree,
    /// Of a first step, at the depths below and above.
    sizes: [f64; 2],
    is_dotted: bool,
    /// The innermost last.
    open: Vec<Polygon>,
    visitor: &'a mut V,
}

impl<'a, V: Visitor> Walker<'a, V> {
    fn visit(&mut self, old: &Old<'a>, new: &Site<'a>) {
        let [old_start, old_end] = old.ends();
        let (start, end) = ((old_start + new.start).to_point(), (old_end + new.end()).to_point());
        match new.node.polygon_sign {
            Some(PolygonSign::Open) => {
                let corners = if self.is_dotted { Vec::new() } else { vec![start] };
                return self.open.push(Polygon { corners, level: new.level });
            }
            Some(PolygonSign::Close) => {
                let polygon = self.open.pop().expect("braces were checked");
                return self.go_round(polygon.corners);
            }
            _ => {}
        }
        let adds_corners = self.open.last().is_some_and(|polygon| {
            if self.is_dotted {
                new.node.has_dots
            } else {
                new.node.trunk > 0.0 && new.level == polygon.level
            }
        });
        if !adds_corners && new.node.polygons == 0.0 {
            return;
        }

        let old_radius = match old {
            Old::Site(site) => site.node.radius * site.scale * self.sizes[0],
            Old::Step(_) => (old_end - old_start).length(),
        };
        let radius = old_radius + new.node.radius * new.scale * self.sizes[1];
        match self.visitor.detail(start, radius) {
            Detail::Parts if new.node.parts.is_some() => return self.visit_parts(old, new),
            Detail::Chord if new.node.polygons > 0.0 => self.speck(start, radius),
            _ => {}
        }
        if let Some(polygon) = self.open.last_mut().filter(|_| adds_corners) {
            polygon.corners.push(end);
        }
    }

    fn visit_parts(&mut self, old: &Old<'a>, new: &Site<'a>) {
        let (tree, [old_start, old_end], trunk) = (self.tree, old.ends(), new.node.trunk);
        for (index, part) in tree.parts_of(new.node).iter().enumerate() {
            let child = new.child(part, tree);
            let old_child = match old {
                Old::Site(site) if site.node.parts.is_some() => {
                    Old::Site(site.child(&tree.parts_of(site.node)[index], tree))
                }
                // As for the line, the rule's trunk starts out flat along the old step.
                _ => {
                    let own =
                        if part.level == 0 { child.node.trunk * part.start.scale } else { 0.0 };
                    let at = |way: f64| {
                        old_start.lerp(old_end, if trunk > 0.0 { way / trunk } else { 0.0 })
                    };
                    Old::Step([at(part.trunk_before), at(part.trunk_before + own)])
                }
            };
            self.visit(&old_child, &child);
        }
    }

    /// Stands for polygons that are too small to see, so that many of them still add up to a colour.
    fn speck(&mut self, center: Point, radius: f64) {
        let corners = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
        self.go_round(corners.map(|way| center + Vec2::from(way) * radius / 2.0).into());
    }

    /// Always to the left, so that where two polygons overlap they do not cancel out.
    fn go_round(&mut self, mut corners: Vec<Point>) {
        let Some(&first) = corners.first() else { return };
        corners.push(first);
        let area: f64 =
            corners.windows(2).map(|edge| (edge[0] - first).cross(edge[1] - first)).sum();
        if area < 0.0 {
            corners.reverse();
        }
        for edge in corners.windows(2) {
            let ends = [edge[0], edge[1]].map(|point| Mark { point, ..Mark::default() });
            self.visitor.segment(Segment { ends, presence: 1.0, colors: [0; 2] });
        }
    }
}
