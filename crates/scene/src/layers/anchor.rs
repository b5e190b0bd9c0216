//! The key `anchor`: the point of a text's block that `position` places.

use kurbo::{Rect, Vec2};

use crate::keys::Properties;
use crate::kinds::Choice;

const ANCHORS: Choice<'_, [f64; 2]> = Choice(
    "anchor",
    &[
        ("center", [0.5, 0.5]),
        ("left", [0.0, 0.5]),
        ("right", [1.0, 0.5]),
        ("top", [0.5, 0.0]),
        ("bottom", [0.5, 1.0]),
        ("top-left", [0.0, 0.0]),
        ("top-right", [1.0, 0.0]),
        ("bottom-left", [0.0, 1.0]),
        ("bottom-right", [1.0, 1.0]),
    ],
);

/// Shares of the block's width and height, from its top left.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub across: f64,
    pub down: f64,
}

impl Anchor {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let doc = "The point of the block, or of its `box`, that `position` places, and that it turns about.";
        let [across, down] = p.fixed("anchor", ANCHORS, "center", doc);
        Self { across, down }
    }

    /// In the block's own plane, whose origin is its centre. An edge is that of the room that the
    /// lines take and not of their ink, so that a counter does not tremble as its digits change.
    pub(super) fn point_of(self, room: Rect) -> Vec2 {
        let choose = |share: f64, first: f64, last: f64| match share {
            0.0 => first,
            1.0 => last,
            _ => 0.0,
        };
        Vec2::new(choose(self.across, room.x0, room.x1), choose(self.down, room.y1, room.y0))
    }
}
