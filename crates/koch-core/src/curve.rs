use kurbo::{Affine, Point, Rect, Vec2};

use crate::generator::Generator;
use crate::shape::Shape;

/// An edge shorter than this many pixels stays straight; one twice as long has its full bump.
/// Fading in between keeps detail from popping during a zoom.
const FINEST_EDGE: f64 = 0.75;

/// Generators that cover the plane many times over are drawn coarser, to stay under this.
const MOST_OUTLINE_VERTICES: usize = 3_000_000;

/// The side on which bumps grow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// Out of a polygon; to the right of travel along a path.
    #[default]
    Outward,
    /// The other side.
    Inward,
}

/// A shape and the rule that subdivides its edges.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    shape: Shape,
    generator: Generator,
    direction: Direction,
}

impl Curve {
    /// The curve that `generator` grows on `shape`.
    pub fn new(shape: Shape, generator: Generator, direction: Direction) -> Self {
        Self { shape, generator, direction }
    }

    /// The curve at depth 0.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Its generator, and the transform that lays that on the shape's first edge.
    pub fn generator(&self) -> (&Generator, Affine) {
        let (from, to) = (self.shape.vertices()[0], self.shape.vertices()[1]);
        let (along, across) = (to - from, (to - from).turn_90() * self.side());
        (&self.generator, Affine::new([along.x, along.y, across.x, across.y, from.x, from.y]))
    }

    /// 1 if the bumps are to the left of travel, and −1 if to the right.
    fn side(&self) -> f64 {
        if self.direction == Direction::Outward { -1.0 } else { 1.0 }
    }

    /// How many points [`Curve::vertices`] returns, saturating at `u64::MAX`.
    pub fn vertex_count(&self, depth: f64) -> u64 {
        let per_edge = (self.generator.pieces() as u64).saturating_pow(depth.ceil() as u32);
        per_edge.saturating_mul(self.shape.vertices().len() as u64 - 1).saturating_add(1)
    }

    /// Every vertex at `depth`; a polygon's first is repeated at the end.
    ///
    /// Their number grows exponentially: ask [`Curve::vertex_count`] first.
    pub fn vertices(&self, depth: f64) -> Vec<Point> {
        self.subdivide(depth, 1.0, usize::MAX, |_, _| 1.0).unwrap_or_default()
    }

    /// The vertices in pixels, with only the detail that shows inside `view`.
    pub fn outline(&self, depth: f64, to_pixels: Affine, view: Rect) -> Vec<Point> {
        self.outline_until(1.0, depth, to_pixels, view)
    }

    /// Like [`Curve::outline`], but only for the first `share` of the curve's length. That is its
    /// true length in its own plane, the detail that does not show included.
    pub fn outline_until(
        &self,
        share: f64,
        depth: f64,
        to_pixels: Affine,
        view: Rect,
    ) -> Vec<Point> {
        let [a, b, c, d, ..] = to_pixels.as_coeffs();
        let (across, down) = (Vec2::new(a, c).length(), Vec2::new(b, d).length());
        let reach = self.generator.reach();
        let mut finest = FINEST_EDGE;
        loop {
            let growth = |from: Point, to: Point| {
                let length = from.distance(to);
                let near = view.inflate(reach * length * across, reach * length * down);
                if !near.contains(to_pixels * from.midpoint(to)) {
                    return 0.0;
                }
                length * across.max(down) / finest - 1.0
            };
            let most = MOST_OUTLINE_VERTICES + self.shape.vertices().len();
            if let Some(vertices) = self.subdivide(depth, share, most, growth) {
                return vertices.into_iter().map(|vertex| to_pixels * vertex).collect();
            }
            finest *= 2.0;
        }
    }

    /// The box around the curve, to within about a thousandth of its size.
    pub fn bounds(&self, depth: f64) -> Rect {
        let seed = enclose(self.shape.vertices());
        let scale = 600.0 / seed.width().max(seed.height());
        let everywhere = Rect::new(f64::MIN, f64::MIN, f64::MAX, f64::MAX);
        enclose(&self.outline(depth, Affine::scale(scale), everywhere))
            .scale_from_origin(scale.recip())
    }

    /// Replaces edges depth first, up to `share` of the length. `most_growth` caps how far an edge's bump rises.
    /// Gives up beyond `most` vertices.
    fn subdivide(
        &self,
        depth: f64,
        mut share: f64,
        most: usize,
        most_growth: impl Fn(Point, Point) -> f64,
    ) -> Option<Vec<Point>> {
        let side = self.side();
        let mut from = self.shape.vertices()[0];
        let mut vertices = vec![from];
        let mut ahead: Vec<_> = self.shape.vertices()[1..].iter().map(|&to| (to, depth)).collect();
        if share < 1.0 {
            share = cut_short(from, &mut ahead, share);
        }
        ahead.reverse();
        while let Some((to, depth)) = ahead.pop() {
            // From here on, `share` is of the last edge alone.
            let is_cut = share < 1.0 && ahead.is_empty();
            let growth = if depth > 0.0 { most_growth(from, to) } else { 0.0 };
            if growth > 0.0 {
                let (along, first) = (to - from, ahead.len());
                let risen = self.generator.risen(growth.min(depth).min(1.0));
                let place = |p: Point| from + along * p.x + along.turn_90() * (side * p.y);
                ahead.extend(risen.map(|point| (place(point), depth - 1.0)));
                // The edge's own end, free of rounding, so that polygons close exactly.
                let last = ahead.len() - 1;
                ahead[last].0 = to;
                if is_cut {
                    share = cut_short(from, &mut ahead, share);
                }
                ahead[first..].reverse();
            } else {
                vertices.push(if is_cut { from.lerp(to, share) } else { to });
                from = to;
            }
            if vertices.len() + ahead.len() > most {
                return None;
            }
        }
        Some(vertices)
    }
}

/// Drops the edges beyond `share` of their length, and returns the share of the last one that is
/// left. Each is its end and its depth. Edges of one depth all lengthen by the same factor as they
/// are replaced, so their straight lengths are in the true proportions.
fn cut_short(mut from: Point, edges: &mut Vec<(Point, f64)>, share: f64) -> f64 {
    let length = |&(to, _): &(Point, f64)| std::mem::replace(&mut from, to).distance(to);
    let lengths: Vec<_> = edges.iter().map(length).collect();
    let mut left = share.max(0.0) * lengths.iter().sum::<f64>();
    for (index, length) in lengths.into_iter().enumerate() {
        if left < length {
            edges.truncate(index + 1);
            return left / length;
        }
        left -= length;
    }
    1.0
}

fn enclose(points: &[Point]) -> Rect {
    points.iter().fold(Rect::from_points(points[0], points[0]), |rect, &p| rect.union_pt(p))
}
