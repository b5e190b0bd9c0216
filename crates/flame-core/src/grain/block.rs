//! Squares of 8 × 8 pixels, and the waves that they are made of: the discrete cosine transform.

use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::picture::Levels;

pub(super) const SIDE: usize = 8;
pub(super) const CHANNELS: usize = 4;

/// One number for each pixel, or for each wave, row by row. The first wave is the mean.
pub(super) type Block = [[f32; SIDE]; SIDE];

pub(super) const ZEROS: Block = [[0.0; SIDE]; SIDE];

/// A matrix that acts on each column of a block, and then on each row.
pub(super) struct Transform {
    matrix: Block,
    transposed: Block,
}

impl Transform {
    pub(super) fn from_fn(entry: impl Fn(usize, usize) -> f64) -> Self {
        let table = |entry: &dyn Fn(usize, usize) -> f64| {
            std::array::from_fn(|row| std::array::from_fn(|column| entry(row, column) as f32))
        };
        Self { matrix: table(&entry), transposed: table(&|row, column| entry(column, row)) }
    }

    #[inline(always)]
    pub(super) fn of(&self, block: &Block) -> Block {
        product(&product(&self.matrix, block), &self.transposed)
    }
}

/// From pixels to waves. It keeps the sum of the squares.
pub(super) static TO_WAVES: LazyLock<Transform> = LazyLock::new(|| Transform::from_fn(wave));

/// A wave's height at a pixel, along one axis.
pub(super) fn wave(number: usize, pixel: usize) -> f64 {
    let amplitude = if number == 0 { 1.0 } else { 2.0 } / SIDE as f64;
    amplitude.sqrt() * libm::cos(PI * number as f64 * (pixel as f64 + 0.5) / SIDE as f64)
}

#[inline(always)]
fn product(left: &Block, right: &Block) -> Block {
    let mut product = ZEROS;
    for (sums, factors) in product.iter_mut().zip(left) {
        for (factor, row) in factors.iter().zip(right) {
            for (sum, number) in sums.iter_mut().zip(row) {
                *sum += factor * number;
            }
        }
    }
    product
}

/// Calls `work` with each pair of numbers that are in the same place.
#[inline(always)]
pub(super) fn for_pairs(block: &mut Block, other: &Block, work: impl Fn(&mut f32, f32)) {
    for (own, &other) in block.as_flattened_mut().iter_mut().zip(other.as_flattened()) {
        work(own, other);
    }
}

/// [`SIDE`] rows of a picture, with each channel apart and a margin of that many pixels at both
/// ends. Past its edges the picture is mirrored.
pub(super) struct Strip {
    /// By channel, and then by row.
    numbers: Vec<f32>,
    row_length: usize,
}

impl Strip {
    pub(super) fn blank(width: usize) -> Self {
        let row_length = width + 2 * SIDE;
        Self { numbers: vec![0.0; CHANNELS * SIDE * row_length], row_length }
    }

    /// `top` may lie above the picture.
    #[inline(always)]
    pub(super) fn read(&mut self, picture: &[Levels], top: isize) {
        let width = self.row_length - 2 * SIDE;
        for row in 0..SIDE {
            let pixels = &picture[mirrored(top + row as isize, picture.len() / width) * width..];
            for channel in 0..CHANNELS {
                let numbers = self.row_mut(channel, row);
                for (number, &pixel) in numbers[SIDE..][..width].iter_mut().zip(pixels) {
                    *number = ((u32::from_le_bytes(pixel) >> (8 * channel)) & 0xff) as i32 as f32;
                }
                for at in (0..SIDE).chain(SIDE + width..width + 2 * SIDE) {
                    numbers[at] = numbers[SIDE + mirrored(at as isize - SIDE as isize, width)];
                }
            }
        }
    }

    /// With its margins.
    #[inline(always)]
    pub(super) fn row_mut(&mut self, channel: usize, row: usize) -> &mut [f32] {
        &mut self.numbers[(channel * SIDE + row) * self.row_length..][..self.row_length]
    }

    /// `left` is counted from the start of the margin.
    #[inline(always)]
    pub(super) fn block(&self, channel: usize, left: usize) -> Block {
        let mut block = ZEROS;
        for (row, numbers) in block.iter_mut().enumerate() {
            let start = (channel * SIDE + row) * self.row_length + left;
            numbers.copy_from_slice(&self.numbers[start..start + SIDE]);
        }
        block
    }

    #[inline(always)]
    pub(super) fn add(&mut self, channel: usize, left: usize, block: &Block) {
        for (row, numbers) in block.iter().enumerate() {
            let sums = &mut self.row_mut(channel, row)[left..left + SIDE];
            sums.iter_mut().zip(numbers).for_each(|(sum, number)| *sum += number);
        }
    }

    /// Moves its rows up by so many, and blanks those that are freed.
    pub(super) fn scroll(&mut self, rows: usize) {
        let length = self.row_length;
        for channel in self.numbers.chunks_mut(SIDE * length) {
            channel.copy_within(rows * length.., 0);
            channel[(SIDE - rows) * length..].fill(0.0);
        }
    }
}

/// The index from 0 up to `count` that `index` is the mirror image of.
fn mirrored(index: isize, count: usize) -> usize {
    let within = index.rem_euclid(2 * count as isize) as usize;
    within.min(2 * count - 1 - within)
}
