use std::ops::Range;

use kurbo::{Point, Rect};

pub(crate) fn bounds_of(points: &[Point]) -> Rect {
    let first = points.first().copied().unwrap_or_default();
    points.iter().fold(Rect::from_points(first, first), |rect, &point| rect.union_pt(point))
}

/// A rectangle of whole pixels. It may be empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub(crate) fn whole([width, height]: [usize; 2]) -> Self {
        Self { left: 0, top: 0, width, height }
    }

    pub(crate) fn spanning(columns: Range<usize>, rows: Range<usize>) -> Self {
        if columns.is_empty() || rows.is_empty() {
            return Self::default();
        }
        Self { left: columns.start, top: rows.start, width: columns.len(), height: rows.len() }
    }

    /// The pixels of a canvas that `rect` touches.
    pub(crate) fn covering(rect: Rect, [width, height]: [usize; 2]) -> Self {
        let span = |from: f64, to: f64, most: usize| from as usize..(to.ceil() as usize).min(most);
        Self::spanning(span(rect.x0, rect.x1, width), span(rect.y0, rect.y1, height))
    }

    /// The pixels of a canvas within `margin` of the box around some points.
    pub(crate) fn around(points: &[Point], margin: f64, canvas: [usize; 2]) -> Self {
        Self::covering(bounds_of(points).inflate(margin, margin), canvas)
    }

    pub(crate) fn columns(self) -> Range<usize> {
        self.left..self.left + self.width
    }

    pub(crate) fn rows(self) -> Range<usize> {
        self.top..self.top + self.height
    }

    pub(crate) fn len(self) -> usize {
        self.width * self.height
    }

    /// The smallest area that holds both.
    pub(crate) fn union(self, other: Self) -> Self {
        match (self.len(), other.len()) {
            (0, _) => other,
            (_, 0) => self,
            _ => Self::covering(self.rect().union(other.rect()), [usize::MAX; 2]),
        }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        let shared = |a: Range<usize>, b: Range<usize>| a.start.max(b.start)..a.end.min(b.end);
        Self::spanning(shared(self.columns(), other.columns()), shared(self.rows(), other.rows()))
    }

    /// The pixels that it touches of a grid that is `factor` times as coarse.
    pub(crate) fn reduced(self, factor: usize) -> Self {
        let reduced = |span: Range<usize>| span.start / factor..span.end.div_ceil(factor);
        Self::spanning(reduced(self.columns()), reduced(self.rows()))
    }

    pub(crate) fn rect(self) -> Rect {
        Rect::from_origin_size(
            (self.left as f64, self.top as f64),
            (self.width as f64, self.height as f64),
        )
    }

    /// Each pixel's column and row on the canvas, row by row.
    pub(crate) fn pixels(self) -> impl Iterator<Item = (usize, usize)> {
        self.rows().flat_map(move |y| self.columns().map(move |x| (x, y)))
    }

    /// The smallest area that holds the span of columns that `in_row` gives for each row.
    pub(crate) fn enclosing(height: usize, in_row: impl Fn(usize) -> Option<Range<usize>>) -> Self {
        let spans = (0..height).filter_map(|y| Some((in_row(y)?, y..y + 1)));
        let union = |a: Range<usize>, b: Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        let whole = spans.reduce(|a, b| (union(a.0, b.0), union(a.1, b.1)));
        whole.map(|(columns, rows)| Self::spanning(columns, rows)).unwrap_or_default()
    }
}
