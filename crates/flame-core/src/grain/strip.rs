//! The rows of a picture that one row of blocks lies on.
//!
//! A block is two by two *tiles*, and one starts at every tile. So a row is stored by each pixel's
//! place in its tile: first every tile's first pixel, then every tile's second, and so on. The same
//! pixel of neighbouring blocks can then be read as one vector.

use simd::{LANES, Simd, SimdBase, Vector};

use super::block::{Blocks, HALF, SIDE, zeros};
use crate::math::{clamp, nearest_whole};
use crate::picture::Levels;

pub(crate) const TILE: usize = HALF;
pub(super) const CHANNELS: usize = 4;

/// It starts a tile to the left of the picture, and is mirrored past the picture's edges.
pub(super) struct Strip {
    /// By channel, row, place in the tile, and tile.
    numbers: Vec<f32>,
    tiles: usize,
    width: usize,
    /// Working space: one row with its margins.
    row: Vec<u32>,
}

impl Strip {
    pub(super) fn blank(width: usize) -> Self {
        let tiles = Self::blocks_across(width).next_multiple_of(LANES) + LANES;
        let numbers = vec![0.0; CHANNELS * SIDE * TILE * tiles];
        Self { numbers, tiles, width, row: vec![0; TILE * tiles] }
    }

    /// The number of blocks that touch a picture so wide.
    pub(super) fn blocks_across(width: usize) -> usize {
        width.div_ceil(TILE) + 1
    }

    /// `top` may lie above the picture.
    #[inline(always)]
    pub(super) fn read(&mut self, picture: &[Levels], top: isize) {
        let (width, mut words) = (self.width, std::mem::take(&mut self.row));
        for row in 0..SIDE {
            let pixels = &picture[mirrored(top + row as isize, picture.len() / width) * width..];
            for (word, &pixel) in words[TILE..][..width].iter_mut().zip(pixels) {
                *word = u32::from_le_bytes(pixel);
            }
            for at in (0..TILE).chain(TILE + width..TILE + width + SIDE) {
                words[at] = words[TILE + mirrored(at as isize - TILE as isize, width)];
            }
            for channel in 0..CHANNELS {
                let [a, b, c, d] = self.row_mut(channel, row);
                let places = a.iter_mut().zip(b).zip(c).zip(d);
                for ((((a, b), c), d), tile) in places.zip(words.as_chunks::<TILE>().0) {
                    [*a, *b] = [level(tile[0], channel), level(tile[1], channel)];
                    [*c, *d] = [level(tile[2], channel), level(tile[3], channel)];
                }
            }
        }
        self.row = words;
    }

    /// Adds one of its rows to a row of the picture.
    #[inline(always)]
    pub(super) fn add_row_to(&mut self, row: usize, pixels: &mut [Levels]) {
        let mut changes = vec![0.0; self.row.len()];
        for channel in 0..CHANNELS {
            let [a, b, c, d] = self.row_mut(channel, row);
            let places = a.iter().zip(&*b).zip(&*c).zip(&*d);
            for (tile, (((&a, &b), &c), &d)) in changes.as_chunks_mut().0.iter_mut().zip(places) {
                *tile = [a, b, c, d];
            }
            let shift = 8 * channel;
            for (pixel, change) in pixels.iter_mut().zip(&changes[TILE..]) {
                let word = u32::from_le_bytes(*pixel);
                let changed = nearest_whole(clamp(level(word, channel) + change, 0.0, 255.0));
                *pixel = (word & !(0xff << shift) | (changed as u32) << shift).to_le_bytes();
            }
        }
    }

    #[inline(always)]
    fn row_mut(&mut self, channel: usize, row: usize) -> [&mut [f32]; TILE] {
        let start = self.index(channel, row, 0);
        let mut places = self.numbers[start..].chunks_mut(self.tiles);
        std::array::from_fn(|_| places.next().unwrap_or_default())
    }

    /// Where a pixel of the first block is.
    #[inline(always)]
    fn index(&self, channel: usize, row: usize, column: usize) -> usize {
        ((channel * SIDE + row) * TILE + column % TILE) * self.tiles + column / TILE
    }

    /// Those from the `first` on.
    #[inline(always)]
    pub(super) fn blocks<S: Simd>(&self, simd: S, channel: usize, first: usize) -> Blocks<S> {
        let mut blocks = zeros(simd);
        for (row, pixels) in blocks.iter_mut().enumerate() {
            for (column, pixel) in pixels.iter_mut().enumerate() {
                let start = self.index(channel, row, column) + first;
                *pixel = Vector::from_slice(simd, &self.numbers[start..start + LANES]);
            }
        }
        blocks
    }

    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, channel: usize, first: usize, blocks: &Blocks<S>) {
        for column in 0..SIDE {
            for (row, pixels) in blocks.iter().enumerate() {
                let (start, pixel) = (self.index(channel, row, column) + first, pixels[column]);
                let sums = &mut self.numbers[start..start + LANES];
                (Vector::from_slice(pixel.simd, sums) + pixel).store_slice(sums);
            }
        }
    }

    /// Moves its rows up by a tile, and blanks those that are freed.
    pub(super) fn scroll(&mut self) {
        let half = HALF * TILE * self.tiles;
        for channel in self.numbers.chunks_mut(2 * half) {
            channel.copy_within(half.., 0);
            channel[half..].fill(0.0);
        }
    }
}

#[inline(always)]
fn level(word: u32, channel: usize) -> f32 {
    ((word >> (8 * channel)) & 0xff) as i32 as f32
}

/// The index from 0 up to `count` that `index` is the mirror image of.
fn mirrored(index: isize, count: usize) -> usize {
    let within = index.rem_euclid(2 * count as isize) as usize;
    within.min(2 * count - 1 - within)
}
