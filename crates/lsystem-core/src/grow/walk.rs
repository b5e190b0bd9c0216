//! Going through a figure in the order that the turtle draws it.

use kurbo::{Point, Vec2};

use super::figure::{Figure, Stage};
use super::site::Site;
use super::tree::Tree;

/// A segment that grows from nothing, or shrinks to it, is faded over this share of a depth. It
/// would otherwise appear as a dot, all at once.
const FADE: f64 = 0.125;

/// A point on the line. Its shares run from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mark {
    /// Where it is.
    pub point: Point,
    /// The share of the line's length that is drawn before it.
    pub along: f64,
    /// The longest way on from it to a tip, as a share of that from the start.
    pub reach: f64,
    /// The brackets around it, as a share of the most around any.
    pub level: f64,
}

impl Mark {
    /// The mark that is this share of the way to another.
    #[must_use]
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * share;
        Self {
            point: self.point.lerp(other.point, share),
            along: mix(self.along, other.along),
            reach: mix(self.reach, other.reach),
            level: mix(self.level, other.level),
        }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            point: self.point + other.point.to_vec2(),
            along: self.along + other.along,
            reach: self.reach + other.reach,
            level: self.level + other.level,
        }
    }
}

/// A straight piece of the line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// Its start and its end.
    pub ends: [Mark; 2],
    /// Below 1 while it appears or vanishes between depths.
    pub presence: f64,
    /// The pen's colour number at the whole depths below and above. See [`Figure::progress`].
    pub colors: [u8; 2],
}

/// How much of a node is wanted.
pub(super) enum Detail {
    Parts,
    /// One segment from its start to its end.
    Chord,
    Nothing,
}

pub(super) trait Visitor {
    /// For a node that lies within `radius` of its `start`.
    fn detail(&mut self, start: Point, radius: f64) -> Detail;

    fn segment(&mut self, segment: Segment);
}

/// What a stage's lengths are multiplied by, to give its part of a [`Mark`].
#[derive(Clone, Copy, Default)]
struct Factors {
    size: f64,
    along: f64,
    reach: f64,
    level: f64,
}

impl Factors {
    #[inline(always)]
    fn ends(&self, site: &Site<'_>) -> [Mark; 2] {
        let Site { node, scale, length_before, reach_after, .. } = *site;
        let mark = |point: Vec2, length: f64, reach: f64| Mark {
            point: point.to_point(),
            along: length * self.along,
            reach: reach * self.reach,
            level: f64::from(site.level) * self.level,
        };
        let reach = (node.reach * scale).max(node.trunk * scale + reach_after);
        [
            mark(site.start, length_before, reach),
            mark(site.end(), length_before + node.length * scale, reach_after),
        ]
    }
}

impl Figure {
    pub(super) fn walk(&self, visitor: &mut impl Visitor) {
        let before = self.before.filter(|stage| self.root(stage).reach > 0.0);
        let factors = |stage: &Stage| {
            let root = self.root(stage);
            let per = |total: f64| if total > 0.0 { stage.weight / total } else { 0.0 };
            Factors {
                size: stage.size,
                along: per(root.length),
                reach: per(root.reach),
                level: per(root.levels.into()),
            }
        };
        let mut walker = Walker {
            tree: &self.tree,
            old: before.as_ref().map(factors).unwrap_or_default(),
            new: factors(&self.after),
            progress: self.progress(),
            visitor,
        };
        let site = |stage: &Stage| Site::root(self.root(stage), stage.step);
        match &self.before {
            Some(before) => walker.between(&site(before), &site(&self.after)),
            None => walker.whole(&site(&self.after)),
        }
    }

    /// Every segment, however many there are.
    pub fn for_each_segment(&self, each: impl FnMut(Segment)) {
        struct All<F>(F);
        impl<F: FnMut(Segment)> Visitor for All<F> {
            fn detail(&mut self, _: Point, _: f64) -> Detail {
                Detail::Parts
            }

            fn segment(&mut self, segment: Segment) {
                self.0(segment);
            }
        }
        self.walk(&mut All(each));
    }
}

struct Walker<'a, V> {
    tree: &'a Tree,
    old: Factors,
    new: Factors,
    progress: f64,
    visitor: &'a mut V,
}

impl<V: Visitor> Walker<'_, V> {
    /// At a whole depth.
    fn whole(&mut self, site: &Site<'_>) {
        let tree = self.tree;
        for part in
            tree.parts_of(site.node).iter().filter(|part| tree.nodes[part.node].segments > 0.0)
        {
            let child = site.child(part, tree);
            let detail = match child.node.parts {
                Some(_) => self.visitor.detail(
                    child.start.to_point(),
                    child.node.radius * child.scale * self.new.size,
                ),
                None => Detail::Chord,
            };
            match detail {
                Detail::Parts => self.whole(&child),
                Detail::Chord => self.visitor.segment(Segment {
                    ends: self.new.ends(&child),
                    presence: 1.0,
                    colors: [child.color; 2],
                }),
                Detail::Nothing => {}
            }
        }
    }

    /// The same symbol at two neighbouring depths.
    fn between(&mut self, old: &Site<'_>, new: &Site<'_>) {
        let tree = self.tree;
        let draws = [old, new].map(|site| site.node.segments > 0.0);
        if draws == [false; 2] {
            return;
        }
        let radius = old.node.radius * old.scale * self.old.size
            + new.node.radius * new.scale * self.new.size;
        let detail = match new.node.parts {
            Some(_) => self.visitor.detail((old.start + new.start).to_point(), radius),
            None => Detail::Chord,
        };
        match detail {
            Detail::Parts if old.node.parts.is_none() => self.unfold(old, new),
            Detail::Parts => {
                for (old_part, new_part) in
                    tree.parts_of(old.node).iter().zip(tree.parts_of(new.node))
                {
                    self.between(&old.child(old_part, tree), &new.child(new_part, tree));
                }
            }
            Detail::Chord => self.blend(self.old.ends(old), old.color, new, self.presence(draws)),
            Detail::Nothing => {}
        }
    }

    /// A symbol is replaced: its rule's trunk starts out flat along the old step, and each branch
    /// as a point on it.
    fn unfold(&mut self, old: &Site<'_>, new: &Site<'_>) {
        let ([start, end], trunk) = (self.old.ends(old), new.node.trunk);
        let was_drawn = old.node.segments > 0.0;
        if was_drawn && trunk == 0.0 {
            self.blend([start, end], old.color, new, ((1.0 - self.progress) / FADE).min(1.0));
        }
        for part in self.tree.parts_of(new.node) {
            let child = new.child(part, self.tree);
            let own = if part.level == 0 { child.node.trunk * part.start.scale } else { 0.0 };
            let share = |way: f64| if trunk > 0.0 { way / trunk } else { 0.0 };
            let flat = [part.trunk_before, part.trunk_before + own]
                .map(|way| start.towards(end, share(way)));
            let is_drawn = child.node.segments > 0.0;
            let presence = if own > 0.0 && old.node.trunk > 0.0 {
                self.presence([was_drawn, is_drawn])
            } else {
                f64::from(is_drawn) * (self.progress / FADE).min(1.0)
            };
            self.blend(flat, old.color, &child, presence);
        }
    }

    fn presence(&self, [was_drawn, is_drawn]: [bool; 2]) -> f64 {
        f64::from(was_drawn) * (1.0 - self.progress) + f64::from(is_drawn) * self.progress
    }

    fn blend(&mut self, old: [Mark; 2], old_color: u8, new: &Site<'_>, presence: f64) {
        if presence > 0.0 {
            let [start, end] = self.new.ends(new);
            let ends = [old[0].plus(start), old[1].plus(end)];
            self.visitor.segment(Segment { ends, presence, colors: [old_color, new.color] });
        }
    }
}
