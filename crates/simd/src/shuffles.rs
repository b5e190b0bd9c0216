//! The few operations that move values between the lanes of a vector. The compiler finds good
//! instructions for arithmetic by itself, but not for these.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x16, u32x16};

/// The values that each operation takes at a time: the `f32`s in a 512-bit vector.
pub const LANES: usize = 16;

/// What [`with_shuffles!`](crate::with_shuffles) provides. Every instruction set gives the same bits.
pub trait Shuffles: Copy {
    /// Turns four rows into columns of four.
    fn columns(self, rows: [[f32; LANES]; 4]) -> [[f32; 4]; LANES];

    /// Bit i tells whether the two differ in lane i.
    fn differences(self, one: [u32; LANES], other: [u32; LANES]) -> u16;

    /// Adds the weights to the sums, each times the next of four factors, which repeat.
    fn add_weighted(self, sums: &mut [f32; LANES], weights: [f32; LANES], factors: [f32; 4]);
}

impl<S: Simd> Shuffles for S {
    #[inline(always)]
    fn columns(self, [a, b, c, d]: [[f32; LANES]; 4]) -> [[f32; 4]; LANES] {
        // Interleaving a with c and b with d, and then the results, gives a, b, c, d, a, b, …
        let ac = self.interleave_f32x16(f32x16::load_array(self, a), f32x16::load_array(self, c));
        let bd = self.interleave_f32x16(f32x16::load_array(self, b), f32x16::load_array(self, d));
        let (first, second) = self.interleave_f32x16(ac.0, bd.0);
        let (third, fourth) = self.interleave_f32x16(ac.1, bd.1);

        let mut columns = [[0.0; 4]; LANES];
        let quarters = columns.as_flattened_mut().as_chunks_mut().0;
        first.store_array(&mut quarters[0]);
        second.store_array(&mut quarters[1]);
        third.store_array(&mut quarters[2]);
        fourth.store_array(&mut quarters[3]);
        columns
    }

    #[inline(always)]
    fn differences(self, one: [u32; LANES], other: [u32; LANES]) -> u16 {
        let equal =
            self.simd_eq_u32x16(u32x16::load_array(self, one), u32x16::load_array(self, other));
        !(self.to_bitmask_mask32x16(equal) as u16)
    }

    #[inline(always)]
    fn add_weighted(self, sums: &mut [f32; LANES], weights: [f32; LANES], factors: [f32; 4]) {
        let factors = f32x16::block_splat(f32x4::load_array(self, factors));
        (f32x16::load_array(self, *sums) + f32x16::load_array(self, weights) * factors)
            .store_array(sums);
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use super::*;

    #[test]
    fn every_instruction_set_shuffles_alike() {
        let rows = from_fn(|row| from_fn(|lane| (100 * row + lane) as f32));
        let columns: [[f32; 4]; LANES] = from_fn(|lane| from_fn(|row| (100 * row + lane) as f32));
        let marked = from_fn(|lane| u32::from([0, 5, 15].contains(&lane)) << lane);
        for (name, level) in crate::supported() {
            let found = fearless_simd::dispatch!(level, shuffles => {
                (shuffles.columns(rows), shuffles.differences(marked, [0; LANES]))
            });
            assert_eq!(found, (columns, 0b1000_0000_0010_0001), "{name}");

            let mut sums = rows[1];
            fearless_simd::dispatch!(level, shuffles => {
                shuffles.add_weighted(&mut sums, rows[0], [0.0, 1.0, 2.0, 3.0]);
            });
            assert_eq!(sums, from_fn(|lane| (100 + lane + lane * (lane % 4)) as f32), "{name}");
        }
    }
}
