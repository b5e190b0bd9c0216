//! A node at one of its places.

use kurbo::Vec2;

use super::circle::times;
use super::tree::{Node, Part, Tree};

/// Fractint's pen starts with this colour number, which is white.
const FIRST_COLOR: u8 = 15;

#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub node: &'a Node,
    pub start: Vec2,
    /// One step along each heading.
    axes: [Vec2; 2],
    /// The step, against the first one. The two lengths below are in first steps.
    pub scale: f64,
    pub length_before: f64,
    /// The longest way from its end to a tip.
    pub reach_after: f64,
    pub level: u32,
    pub color: u8,
}

impl<'a> Site<'a> {
    /// At the origin, with this for its first step.
    pub(super) fn root(node: &'a Node, step: Vec2) -> Self {
        let (start, axes) = (Vec2::ZERO, [step; 2]);
        Self {
            node,
            start,
            axes,
            scale: 1.0,
            length_before: 0.0,
            reach_after: 0.0,
            level: 0,
            color: FIRST_COLOR,
        }
    }

    #[inline(always)]
    pub(super) fn child(&self, part: &Part, tree: &'a Tree) -> Self {
        let node = &tree.nodes[part.node];
        // The way on from a part of the trunk leads out of the rule too.
        let trunk_after = self.node.trunk - part.trunk_before - node.trunk * part.start.scale;
        let onwards =
            if part.level == 0 { trunk_after * self.scale + self.reach_after } else { 0.0 };
        Self {
            node,
            start: self.at(part.start.offsets),
            axes: [times(self.axes[0], part.axes[0]), times(self.axes[1], part.axes[1])],
            scale: self.scale * part.start.scale,
            length_before: self.length_before + part.length_before * self.scale,
            reach_after: onwards.max(part.reach_after * self.scale),
            level: self.level + part.level,
            color: part.start.recolor.apply(self.color),
        }
    }

    #[inline(always)]
    pub(super) fn end(&self) -> Vec2 {
        self.at(self.node.end.offsets)
    }

    #[inline(always)]
    fn at(&self, [first, second]: [Vec2; 2]) -> Vec2 {
        self.start + times(first, self.axes[0]) + times(second, self.axes[1])
    }
}
