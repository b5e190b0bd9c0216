//! Which samples of a band's pixels are taken, and the sums of what took them.

use kurbo::Rect;

use super::bead::Bead;
use super::sieve::whole;
use super::stamps::{Mask, PLACE_STEPS, SAMPLES, SIDE, Stamps};

/// Pixels around the band that beads may spill into. They count as covered from the start.
pub(super) const MARGIN: usize = SIDE;

/// Beads that are seen are lit so many at a time, which lets the processor overlap their work.
const SEEN_AT_A_TIME: usize = 32;

#[derive(Default)]
pub(super) struct Coverage {
    /// For each pixel, with the margin: the samples that are taken.
    masks: Vec<Mask>,
    /// For each of those pixels, some sums over those samples.
    sums: Vec<f32>,
    stride: usize,
    /// The band's first row, in the whole grid.
    top: f32,
}

impl Coverage {
    /// Empties it, for some pixels with `N` sums each.
    pub(super) fn reset<const N: usize>(&mut self, area: Rect) {
        let (width, rows) = (area.width() as usize, area.height() as usize);
        (self.stride, self.top) = (width + 2 * MARGIN, area.y0 as f32);
        self.masks.clear();
        self.masks.resize(self.stride * (rows + 2 * MARGIN), Mask::MAX);
        let inner_rows = self.masks.chunks_mut(self.stride).skip(MARGIN).take(rows);
        inner_rows.for_each(|row| row[MARGIN..][..width].fill(0));
        self.sums.clear();
        self.sums.resize(N * self.masks.len(), 0.0);
    }

    /// Each pixel's sums and the share of it that is covered, from the left, as shares of the whole pixel.
    pub(super) fn row<const N: usize>(&self, row: usize) -> impl Iterator<Item = ([f32; N], f32)> {
        let start = (row + MARGIN) * self.stride + MARGIN;
        let share = |sum: f32| sum / SAMPLES as f32;
        let pixels = self.sums.as_chunks::<N>().0[start..].iter().zip(&self.masks[start..]);
        pixels.map(move |(sums, mask)| (sums.map(share), share(mask.count_ones() as f32)))
    }

    /// Whether every sample is taken, in some of the band's pixels.
    #[inline(always)]
    pub(super) fn is_full(&self, Rect { x0, y0, x1, y1 }: Rect) -> bool {
        let index = |pixels: f32| whole(pixels + MARGIN as f32) as usize;
        let (left, right) = (index(x0 as f32), index(x1 as f32));
        let (top, bottom) = (index(y0 as f32 - self.top), index(y1 as f32 - self.top));
        // The middle is the likeliest to be covered, so a corner most often settles it at once.
        if self.masks[top * self.stride + left] & self.masks[bottom * self.stride + right]
            != Mask::MAX
        {
            return false;
        }
        for row in top..=bottom {
            let masks = &self.masks[row * self.stride..][left..=right];
            if masks.iter().fold(Mask::MAX, |all, mask| all & mask) != Mask::MAX {
                return false;
            }
        }
        true
    }

    /// Whether any of the four pixels nearest to a place has a free sample.
    #[inline(always)]
    pub(super) fn is_open_at(&self, x: f32, y: f32) -> bool {
        let to_corner = MARGIN as f32 - 0.5;
        let (column, row) = (whole(x + to_corner), whole(y - self.top + to_corner));
        let masks = &self.masks[row as usize * self.stride + column as usize..][..self.stride + 2];
        masks[0] & masks[1] & masks[self.stride] & masks[self.stride + 1] != Mask::MAX
    }

    /// Draws beads in order. None may be further outside the band than a stamp's greatest radius.
    #[inline(always)]
    pub(super) fn draw<const N: usize>(
        &mut self,
        beads: &[Bead],
        stamps: &Stamps,
        values: &impl Fn(Bead) -> [f32; N],
    ) {
        if stamps.radius <= 1.0 - 1.0 / PLACE_STEPS as f32 {
            self.stamp::<N, 3>(beads, stamps, values);
        } else {
            self.stamp::<N, SIDE>(beads, stamps, values);
        }
    }

    /// No bead touches more than `REACH` pixels each way.
    #[inline(always)]
    fn stamp<const N: usize, const REACH: usize>(
        &mut self,
        beads: &[Bead],
        stamps: &Stamps,
        values: &impl Fn(Bead) -> [f32; N],
    ) {
        let sums = self.sums.as_chunks_mut::<N>().0;
        let to_left = MARGIN as f32 - stamps.radius;
        let (to_top, stride) = (to_left - self.top, self.stride);
        let (mut seen, mut count) = ([(Bead::default(), 0, [[0; SIDE]; REACH]); SEEN_AT_A_TIME], 0);
        for &bead in beads {
            let steps = |pixels: f32| whole(pixels * PLACE_STEPS as f32) as usize;
            let (across, down) = (steps(bead.place[0] + to_left), steps(bead.place[1] + to_top));
            let stamp = &stamps.each[down % PLACE_STEPS][across % PLACE_STEPS];
            let corner = down / PLACE_STEPS * stride + across / PLACE_STEPS;
            let allowed = bead.allowed();

            let (mut taken, mut any) = ([[0; SIDE]; REACH], [0; SIDE]);
            for row in 0..REACH {
                let masks = &self.masks[corner + row * stride..][..SIDE];
                for column in 0..SIDE {
                    taken[row][column] = stamp[row][column] & allowed & !masks[column];
                    any[column] |= taken[row][column];
                }
            }
            if any[0] | any[1] | any[2] | any[3] == 0 {
                continue;
            }
            for (row, taken) in taken.iter().enumerate() {
                for (mask, taken) in
                    self.masks[corner + row * stride..][..SIDE].iter_mut().zip(taken)
                {
                    *mask |= taken;
                }
            }
            seen[count] = (bead, corner, taken);
            count += 1;
            if count == SEEN_AT_A_TIME {
                add_up(&seen[..std::mem::take(&mut count)], stride, values, sums);
            }
        }
        add_up(&seen[..count], stride, values, sums);
    }
}

/// Each bead comes with the index of its stamp's first pixel, and the samples that it has taken.
#[inline(always)]
fn add_up<const N: usize, const REACH: usize>(
    seen: &[(Bead, usize, [[Mask; SIDE]; REACH])],
    stride: usize,
    values: &impl Fn(Bead) -> [f32; N],
    sums: &mut [[f32; N]],
) {
    for (bead, corner, taken) in seen {
        let values = values(*bead);
        for (row, taken) in taken.iter().enumerate() {
            for (sum, taken) in sums[corner + row * stride..][..REACH].iter_mut().zip(taken) {
                let (weight, old) = (taken.count_ones() as f32, *sum);
                *sum = std::array::from_fn(
                    #[inline(always)]
                    |part| old[part] + weight * values[part],
                );
            }
        }
    }
}
