use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::Point;

/// The polygon or open path that a curve grows from.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// A polygon's first vertex is repeated at the end.
    vertices: Vec<Point>,
    closed: bool,
}

/// Why some vertices make no [`Shape`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// A polygon has fewer than three different vertices.
    #[error("a polygon needs at least 3 different vertices, but this has {0}")]
    ShortPolygon(usize),
    /// A path has fewer than two different vertices.
    #[error("a path needs at least 2 different vertices, but this has {0}")]
    ShortPath(usize),
    /// A coordinate is NaN or infinite.
    #[error("a vertex is not a finite number")]
    NotFinite,
}

impl Shape {
    /// The unit circle's points at −30°, 90° and 210°.
    pub fn triangle() -> Self {
        Self::on_unit_circle(3)
    }

    /// From (1, 0) to (0, 0), so that an outward bump points up.
    pub fn segment() -> Self {
        Self { vertices: vec![Point::new(1.0, 0.0), Point::ZERO], closed: false }
    }

    /// The box from (0, 0) to (2, 1).
    pub fn rectangle() -> Self {
        Self::close([(0.0, 0.0), (2.0, 0.0), (2.0, 1.0), (0.0, 1.0)].map(Point::from).to_vec())
    }

    /// A regular polygon on the unit circle, standing on an edge.
    pub fn regular(sides: usize) -> Result<Self, ShapeError> {
        if sides < 3 {
            return Err(ShapeError::ShortPolygon(sides));
        }
        Ok(Self::on_unit_circle(sides))
    }

    /// A closed polygon in either winding. The first vertex may be repeated at the end.
    pub fn polygon(vertices: Vec<Point>) -> Result<Self, ShapeError> {
        let mut vertices = without_repeats(vertices)?;
        if vertices.len() > 1 && vertices.first() == vertices.last() {
            vertices.pop();
        }
        if vertices.len() < 3 {
            return Err(ShapeError::ShortPolygon(vertices.len()));
        }
        Ok(Self::close(vertices))
    }

    /// An open path.
    pub fn path(vertices: Vec<Point>) -> Result<Self, ShapeError> {
        let vertices = without_repeats(vertices)?;
        if vertices.len() < 2 {
            return Err(ShapeError::ShortPath(vertices.len()));
        }
        Ok(Self { vertices, closed: false })
    }

    /// The vertices. A polygon's run counter-clockwise and end with the first again.
    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    /// Whether this is a polygon and not an open path.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    fn on_unit_circle(sides: usize) -> Self {
        let first = PI / sides as f64 - FRAC_PI_2;
        let vertex = |index| {
            let (sin, cos) = libm::sincos(first + TAU * index as f64 / sides as f64);
            Point::new(cos, sin)
        };
        Self::close((0..sides).map(vertex).collect())
    }

    /// One winding for all polygons makes "outward" the right-hand side of every edge.
    fn close(mut vertices: Vec<Point>) -> Self {
        let first = vertices[0];
        vertices.push(first);
        let area: f64 = vertices.windows(2).map(|e| (e[0] - first).cross(e[1] - first)).sum();
        if area < 0.0 {
            vertices.reverse();
        }
        Self { vertices, closed: true }
    }
}

fn without_repeats(mut vertices: Vec<Point>) -> Result<Vec<Point>, ShapeError> {
    if !vertices.iter().all(|vertex| vertex.is_finite()) {
        return Err(ShapeError::NotFinite);
    }
    vertices.dedup();
    Ok(vertices)
}
