//! Squares of 8 × 8 pixels, and the waves that they are made of: the discrete cosine transform.
//!
//! Blocks are worked on side by side, one in each lane of a vector.

use simd::{Simd, SimdBase, Vector};

pub(super) const SIDE: usize = 8;
pub(super) const HALF: usize = SIDE / 2;

/// One row or column of each block.
pub(super) type Line<S> = [Vector<S>; SIDE];

/// Numbers for each pixel, or for each wave, row by row. The first wave is the mean.
pub(super) type Blocks<S> = [Line<S>; SIDE];

#[inline(always)]
pub(super) fn zeros<S: Simd>(simd: S) -> Blocks<S> {
    [[Vector::splat(simd, 0.0); SIDE]; SIDE]
}

/// Each wave's height at the first four pixels. At the others, an even wave is the mirror image of
/// that, and an odd one its negative.
const WAVES: [[f32; HALF]; SIDE] = {
    // ½ cos(kπ / 16), for k from 1 to 7.
    let [a, b, c, d, e, f, g] = [
        0.490_392_64,
        0.461_939_77,
        0.415_734_8,
        0.353_553_4,
        0.277_785_12,
        0.191_341_72,
        0.097_545_16,
    ];
    [
        [d, d, d, d],
        [a, c, e, g],
        [b, f, -f, -b],
        [c, -g, -a, -e],
        [d, -d, -d, d],
        [e, -a, g, c],
        [f, -b, b, -f],
        [g, -e, c, -a],
    ]
};

/// From pixels to waves. It keeps the sum of the squares.
#[inline(always)]
pub(super) fn to_waves<S: Simd>(pixels: Line<S>) -> Line<S> {
    let (mut sums, mut differences, mut waves) = ([pixels[0]; HALF], [pixels[0]; HALF], pixels);
    for at in 0..HALF {
        sums[at] = pixels[at] + pixels[SIDE - 1 - at];
        differences[at] = pixels[at] - pixels[SIDE - 1 - at];
    }
    for pair in 0..HALF {
        waves[2 * pair] = dot(WAVES[2 * pair], sums);
        waves[2 * pair + 1] = dot(WAVES[2 * pair + 1], differences);
    }
    waves
}

#[inline(always)]
pub(super) fn to_pixels<S: Simd>(waves: Line<S>) -> Line<S> {
    let mut pixels = waves;
    for at in 0..HALF {
        let even = dot(
            [WAVES[0][at], WAVES[2][at], WAVES[4][at], WAVES[6][at]],
            [waves[0], waves[2], waves[4], waves[6]],
        );
        let odd = dot(
            [WAVES[1][at], WAVES[3][at], WAVES[5][at], WAVES[7][at]],
            [waves[1], waves[3], waves[5], waves[7]],
        );
        (pixels[at], pixels[SIDE - 1 - at]) = (even + odd, even - odd);
    }
    pixels
}

#[inline(always)]
fn dot<S: Simd>(factors: [f32; HALF], numbers: [Vector<S>; HALF]) -> Vector<S> {
    (numbers[0] * factors[0] + numbers[1] * factors[1])
        + (numbers[2] * factors[2] + numbers[3] * factors[3])
}

/// Changes each row of every block, and then each column. It is a macro, since a function that is
/// passed as a value may not be inlined, and would then be without vector instructions.
macro_rules! along_both_axes {
    ($blocks:expr, $change:path) => {
        for row in 0..$crate::grain::block::SIDE {
            $blocks[row] = $change($blocks[row]);
        }
        for column in 0..$crate::grain::block::SIDE {
            let mut line = $blocks[0];
            for (number, row) in line.iter_mut().zip($blocks.iter()) {
                *number = row[column];
            }
            for (row, number) in $blocks.iter_mut().zip($change(line)) {
                row[column] = number;
            }
        }
    };
}
pub(super) use along_both_axes;

#[inline(always)]
pub(super) fn add_squares<S: Simd>(sums: &mut Blocks<S>, blocks: &Blocks<S>) {
    for (sum, &number) in sums.as_flattened_mut().iter_mut().zip(blocks.as_flattened()) {
        *sum += number * number;
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;
    use std::f32::consts::PI;

    use super::*;

    #[test]
    fn each_cosine_is_one_wave_and_comes_back() {
        for number in 0..SIDE {
            let amplitude = (if number == 0 { 1.0 } else { 2.0 } / SIDE as f32).sqrt();
            let phase = |pixel: usize| PI * number as f32 * (pixel as f32 + 0.5) / SIDE as f32;
            let cosine: [_; SIDE] = from_fn(|pixel| amplitude * phase(pixel).cos());
            let alone: [_; SIDE] = from_fn(|wave| f32::from(wave == number));
            let [waves, pixels] = simd::with_shuffles!(simd => {
                let line = |numbers: [f32; SIDE]| numbers.map(|number| Vector::splat(simd, number));
                [to_waves(line(cosine)), to_pixels(line(alone))].map(|line| line.map(|lanes| lanes[0]))
            });
            for at in 0..SIDE {
                assert!((waves[at] - alone[at]).abs() < 1e-6, "wave {number}: {waves:?}");
                assert!((pixels[at] - cosine[at]).abs() < 1e-6, "wave {number}: {pixels:?}");
            }
        }
    }
}
