//! Most beads lie right behind one that is already waiting, and would add nothing to it. The sieve
//! drops those: it is a depth buffer, with cells much smaller than a bead.

use kurbo::Rect;

use super::stamps::MOST_RADIUS;

/// Points are sifted so many at a time.
pub(super) const BATCH: usize = 128;

/// A cell is this share of the square of the gap between beads, but no pixel has more than so many each way.
const CELL: f64 = 0.75;
const MOST_CELLS: f64 = 8.0;

#[derive(Default)]
pub(super) struct Sieve {
    /// The nearest slab that has a bead in each cell. The first cell stands for all that is outside, and
    /// holds 0, so that nothing outside passes. Indexing later on relies on that.
    nearest: Vec<u16>,
    corner: [f32; 2],
    size: [u32; 2],
    cells_in_a_pixel: f32,
}

impl Sieve {
    /// Empties it, for the beads that may touch some pixels.
    pub(super) fn reset(&mut self, pixels: Rect, gap: f64) {
        let (area, scale) =
            (pixels.inset(f64::from(MOST_RADIUS)), (CELL * gap * gap).recip().min(MOST_CELLS));
        self.corner = [area.x0 as f32, area.y0 as f32];
        self.size = [area.width(), area.height()].map(|side| (side * scale).ceil() as u32);
        self.cells_in_a_pixel = scale as f32;
        self.nearest.clear();
        self.nearest.resize(1 + (self.size[0] * self.size[1]) as usize, u16::MAX);
        self.nearest[0] = 0;
    }

    #[inline(always)]
    pub(super) fn cell_of(&self, x: f32, y: f32) -> u32 {
        let place = |at: f32, corner: f32| whole((at - corner) * self.cells_in_a_pixel);
        let (column, row) = (place(x, self.corner[0]), place(y, self.corner[1]));
        let is_inside = (column < self.size[0]) & (row < self.size[1]);
        if is_inside {
            row.wrapping_mul(self.size[0]).wrapping_add(column).wrapping_add(1)
        } else {
            0
        }
    }

    /// Whether a bead is the nearest in its cell so far. One that can be seen through hides no other.
    #[inline(always)]
    pub(super) fn passes(&mut self, cell: u32, slab: u32, is_opaque: bool) -> bool {
        let nearest = &mut self.nearest[cell as usize];
        let passes = (slab as u16) < *nearest;
        if is_opaque {
            *nearest = (slab as u16).min(*nearest);
        }
        passes
    }
}

/// The whole part of a number below 2²², or a vast one if it is negative. A whole number may
/// come out one less. Unlike `as`, it vectorises.
#[inline(always)]
pub(super) fn whole(value: f32) -> u32 {
    // Adding 1.5 × 2²³ leaves the nearest whole number in the last bits.
    const SHIFT: f32 = 12_582_912.0;
    (value - 0.5 + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits())
}
