//! A rectangle of whole cells or pixels, where number (i, j) spans i to i + 1 and j to j + 1.

use kurbo::Rect;

/// `right` and `bottom` are just beyond it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Window {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Window {
    /// The least window that covers `rect`.
    pub(super) fn covering(rect: Rect) -> Self {
        let Rect { x0, y0, x1, y1 } = rect.expand();
        Self { left: x0 as i32, top: y0 as i32, right: x1 as i32, bottom: y1 as i32 }
    }

    /// The window that reaches this far to each side of the origin.
    pub(super) fn about_origin([across, down]: [i32; 2]) -> Self {
        Self { left: -across, top: -down, right: across, bottom: down }
    }

    pub(super) fn width(self) -> usize {
        (self.right - self.left).max(0) as usize
    }

    pub(super) fn height(self) -> usize {
        (self.bottom - self.top).max(0) as usize
    }

    pub(super) fn rect(self) -> Rect {
        Rect::new(self.left.into(), self.top.into(), self.right.into(), self.bottom.into())
    }

    /// With this many more on every side.
    pub(super) fn grown(self, by: i32) -> Self {
        let Self { left, top, right, bottom } = self;
        Self { left: left - by, top: top - by, right: right + by, bottom: bottom + by }
    }

    /// Cut into squares of this side, row by row. Those at the right and the bottom may be smaller.
    pub(super) fn squares(self, side: usize) -> impl Iterator<Item = Self> {
        (self.top..self.bottom).step_by(side).flat_map(move |top| {
            (self.left..self.right).step_by(side).map(move |left| Self {
                left,
                top,
                right: (left + side as i32).min(self.right),
                bottom: (top + side as i32).min(self.bottom),
            })
        })
    }

    /// Four windows that cover all of this one but `hole`, which must lie inside it.
    pub(super) fn around(self, hole: Self) -> [Self; 4] {
        [
            Self { bottom: hole.top, ..self },
            Self { left: self.left, right: hole.left, ..hole },
            Self { left: hole.right, right: self.right, ..hole },
            Self { top: hole.bottom, ..self },
        ]
    }
}
