use kurbo::Point;

/// The polyline from (0, 0) to (1, 0) that replaces every edge. Positive y is the bump's side.
#[derive(Clone, Debug, PartialEq)]
pub struct Generator {
    points: Vec<Point>,
}

/// Why a polyline makes no [`Generator`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GeneratorError {
    /// It has other ends, or nothing between them.
    #[error("a generator must run from [0, 0] through at least one point to [1, 0]")]
    Ends,
    /// A piece is about as long as the edge it replaces, so the curve would never settle.
    #[error("piece {number} of the generator has length {length:.3}, but must be 0.95 at most")]
    LongPiece {
        /// Which piece, from 1.
        number: usize,
        /// Its length.
        length: f64,
    },
}

impl Generator {
    /// Koch's bump: four thirds, with a base angle of 60°.
    pub fn koch() -> Self {
        Self::bump(60.0)
    }

    /// Four equal pieces that form a bump with this base angle, clamped to 0° to 90°.
    pub fn bump(degrees: f64) -> Self {
        let (sin, cos) = libm::sincos(degrees.clamp(0.0, 90.0).to_radians());
        let piece = 0.5 / (1.0 + cos);
        Self::through(&[(piece, 0.0), (0.5, piece * sin), (1.0 - piece, 0.0)])
    }

    /// A square bump on the middle third.
    pub fn quadratic() -> Self {
        let (a, b) = (1.0 / 3.0, 2.0 / 3.0);
        Self::through(&[(a, 0.0), (a, a), (b, a), (b, 0.0)])
    }

    /// Minkowski's eight quarters: a square out, then a square in.
    pub fn minkowski() -> Self {
        let q = 0.25;
        Self::through(&[(q, 0.0), (q, q), (0.5, q), (0.5, 0.0), (0.5, -q), (0.75, -q), (0.75, 0.0)])
    }

    /// Any polyline from (0, 0) to (1, 0) whose pieces are shorter than that.
    pub fn polyline(mut points: Vec<Point>) -> Result<Self, GeneratorError> {
        points.dedup();
        if !matches!(points[..], [Point::ZERO, _, .., last] if last == Point::new(1.0, 0.0)) {
            return Err(GeneratorError::Ends);
        }
        let generator = Self { points };
        let long = generator.lengths().enumerate().find(|(_, l)| !(0.0..=0.95).contains(l));
        match long {
            Some((index, length)) => Err(GeneratorError::LongPiece { number: index + 1, length }),
            None => Ok(generator),
        }
    }

    /// Its points, from (0, 0) to (1, 0).
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    fn through(inner: &[(f64, f64)]) -> Self {
        let points = [&[(0.0, 0.0)], inner, &[(1.0, 0.0)]].concat();
        Self { points: points.into_iter().map(Point::from).collect() }
    }

    fn lengths(&self) -> impl Iterator<Item = f64> {
        self.points.windows(2).map(|piece| piece[0].distance(piece[1]))
    }

    pub(crate) fn pieces(&self) -> usize {
        self.points.len() - 1
    }

    /// The end of each piece, `growth` of the way from lying flat on the edge.
    pub(crate) fn risen(&self, growth: f64) -> impl Iterator<Item = Point> {
        self.points[1..].iter().map(move |&p| Point::new(p.x.clamp(0.0, 1.0), 0.0).lerp(p, growth))
    }

    /// The radius of a disc about the edge's middle that holds the curve at every depth.
    pub(crate) fn reach(&self) -> f64 {
        let middle = Point::new(0.5, 0.0);
        let pieces = self.points.windows(2).zip(self.lengths());
        pieces
            .map(|(piece, length)| piece[0].midpoint(piece[1]).distance(middle) / (1.0 - length))
            .fold(0.5, f64::max)
    }
}
