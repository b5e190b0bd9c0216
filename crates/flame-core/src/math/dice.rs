//! Random numbers for many points at once.

use std::f32::consts::TAU;

use super::complex::Complex;

/// One point's random numbers. They are hashes of a counter, so no point waits for another's.
pub(crate) struct Dice(u32);

impl Dice {
    /// The numbers of the point at `index`, among points that share a seed.
    #[inline(always)]
    pub(crate) fn new(seed: u32, index: usize) -> Self {
        Self(seed.wrapping_add(index as u32))
    }

    #[inline(always)]
    fn bits(&mut self) -> u32 {
        /// 2³² over the golden ratio: its multiples stay far from one another.
        const STRIDE: u32 = 0x9e37_79b9;
        self.0 = self.0.wrapping_add(STRIDE);
        // The multipliers and shifts are those of MurmurHash3's last step.
        let mixed = (self.0 ^ (self.0 >> 16)).wrapping_mul(0x85eb_ca6b);
        let mixed = (mixed ^ (mixed >> 13)).wrapping_mul(0xc2b2_ae35);
        mixed ^ (mixed >> 16)
    }

    /// A number from 0 up to, but not including, 1.
    #[inline(always)]
    pub(crate) fn fraction(&mut self) -> f32 {
        (self.bits() >> 8) as i32 as f32 / (1 << 24) as f32
    }

    /// A number from −1 to 1.
    #[inline(always)]
    pub(crate) fn signed(&mut self) -> f32 {
        2.0 * self.fraction() - 1.0
    }

    /// A whole number from 0 up to, but not including, `count`.
    #[inline(always)]
    pub(crate) fn below(&mut self, count: f32) -> f32 {
        (self.fraction() * count).floor()
    }

    /// Heads or tails.
    #[inline(always)]
    pub(crate) fn coin(&mut self) -> bool {
        self.bits() >> 31 == 0
    }

    /// A point of the unit circle.
    #[inline(always)]
    pub(crate) fn direction(&mut self) -> Complex {
        Complex::at_angle(TAU * self.fraction())
    }

    /// A number from −2 to 2, on a bell curve: four fractions less 2.
    #[inline(always)]
    pub(crate) fn bell(&mut self) -> f32 {
        let (a, b) = (self.bits(), self.bits());
        let sum = (a >> 16) + (a & 0xffff) + (b >> 16) + (b & 0xffff);
        sum as i32 as f32 / 65_535.0 - 2.0
    }
}
