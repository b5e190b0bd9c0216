//! One number for each pixel.

#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub size: [usize; 2],
    /// Row by row, in levels of 255.
    pub values: Vec<f32>,
}

impl Plane {
    pub(crate) fn from_fn(
        [width, height]: [usize; 2],
        value: impl Fn(usize, usize) -> f32,
    ) -> Self {
        let mut values = Vec::with_capacity(width * height);
        (0..height).for_each(|y| values.extend((0..width).map(|x| value(x, y))));
        Self { size: [width, height], values }
    }

    #[inline(always)]
    pub(crate) fn at(&self, x: usize, y: usize) -> f32 {
        self.values[y * self.size[0] + x]
    }

    /// Each pixel the mean of four. Both sides must be even.
    pub(crate) fn halved(&self) -> Self {
        let width = self.size[0];
        let mut values = Vec::with_capacity(self.values.len() / 4);
        for rows in self.values.chunks_exact(2 * width) {
            let (upper, lower) = (rows[..width].as_chunks().0, rows[width..].as_chunks().0);
            values
                .extend(upper.iter().zip(lower).map(|([a, b], [c, d])| 0.25 * ((a + b) + (c + d))));
        }
        Self { size: self.size.map(|side| side / 2), values }
    }

    /// Moves each value this share of the way to that of a plane of the same size.
    pub(crate) fn fade_to(&mut self, other: &Self, share: f32) {
        for (value, target) in self.values.iter_mut().zip(&other.values) {
            *value += (target - *value) * share;
        }
    }

    /// The rows of a square.
    pub(crate) fn square(
        &self,
        [left, top]: [usize; 2],
        side: usize,
    ) -> impl Iterator<Item = &[f32]> {
        (top..top + side).map(move |y| &self.values[y * self.size[0] + left..][..side])
    }

    pub(crate) fn mean(&self, corner: [usize; 2], side: usize) -> f32 {
        self.square(corner, side).map(|row| row.iter().sum::<f32>()).sum::<f32>()
            / (side * side) as f32
    }

    /// The value at a pixel of a plane that is twice as large, blended from the nearest four.
    pub(crate) fn at_doubled(&self, x: usize, y: usize) -> f32 {
        let other = |at: usize, side: usize| {
            if at.is_multiple_of(2) {
                (at / 2).saturating_sub(1)
            } else {
                (at / 2 + 1).min(side - 1)
            }
        };
        let along =
            |row: usize| 0.75 * self.at(x / 2, row) + 0.25 * self.at(other(x, self.size[0]), row);
        0.75 * along(y / 2) + 0.25 * along(other(y, self.size[1]))
    }
}
