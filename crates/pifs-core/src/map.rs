//! Blocks, and the maps that make them. `docs/pifs.md` has the same as a specification.

/// The sides of blocks are the powers of two from one of these to the other.
pub(crate) const SMALLEST_SIDE: usize = 2;
pub(crate) const LARGEST_SIDE: usize = 32;

/// A plane is cut into *tiles*. A block's source begins in or near its own tile, at one of so many
/// places each way. That keeps the time in line with the number of pixels.
pub(crate) const SOURCES_ACROSS: usize = 32;
const SOURCE_SPACING: usize = 8;
const TILE_SIDE: usize = SOURCES_ACROSS * SOURCE_SPACING;

/// The turns and mirror images of a square.
pub(crate) const ORIENTATIONS: usize = 8;

/// A contrast is a whole number of steps, up to this many either way.
pub(crate) const CONTRAST_STEPS: i8 = 7;
pub(crate) const MOST_CONTRAST: f32 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    left: u16,
    top: u16,
    side: u8,
}

impl Block {
    fn new([left, top]: [usize; 2], side: usize) -> Self {
        Self { left: left as u16, top: top as u16, side: side as u8 }
    }

    /// The largest blocks of a plane: tile by tile, and row by row in each.
    pub(crate) fn tiles([width, height]: [usize; 2]) -> Vec<Vec<Self>> {
        let grid = |[left, top]: [usize; 2], span: usize, step: usize| {
            let columns = (left..width.min(left + span)).step_by(step);
            (top..height.min(top + span))
                .step_by(step)
                .flat_map(move |y| columns.clone().map(move |x| [x, y]))
        };
        let tile = |corner| {
            grid(corner, TILE_SIDE, LARGEST_SIDE)
                .map(|corner| Self::new(corner, LARGEST_SIDE))
                .collect()
        };
        grid([0, 0], width.max(height), TILE_SIDE).map(tile).collect()
    }

    pub(crate) fn corner(self) -> [usize; 2] {
        [self.left, self.top].map(usize::from)
    }

    pub(crate) fn side(self) -> usize {
        self.side.into()
    }

    /// How many times the smallest side is doubled to give its own.
    pub(crate) fn rank(self) -> usize {
        (self.side() / SMALLEST_SIDE).ilog2() as usize
    }

    pub(crate) fn quarters(self) -> [Self; 4] {
        let ([left, top], half) = (self.corner(), self.side() / 2);
        [[0, 0], [half, 0], [0, half], [half, half]]
            .map(|[x, y]| Self::new([left + x, top + y], half))
    }

    /// The corner of its source of this number, in a plane of this size.
    pub(crate) fn source(self, number: usize, size: [usize; 2]) -> [usize; 2] {
        let steps = [number % SOURCES_ACROSS, number / SOURCES_ACROSS];
        [0, 1].map(|axis| {
            let last = size[axis] - 2 * self.side();
            let of_tile = self.corner()[axis] / TILE_SIDE * TILE_SIDE;
            let first = of_tile.min(last.saturating_sub(TILE_SIDE - SOURCE_SPACING));
            (first + SOURCE_SPACING * steps[axis]).min(last)
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Map {
    pub block: Block,
    /// The block's mean level, in steps of [`mean_step`].
    pub mean: u8,
    /// At 0 the block is flat, and the two below are 0 too.
    pub contrast: i8,
    pub source: u16,
    pub orientation: u8,
}

impl Map {
    pub(crate) fn factor(&self) -> f32 {
        f32::from(self.contrast) * MOST_CONTRAST / f32::from(CONTRAST_STEPS)
    }
}

/// An error in a small block's mean touches fewer pixels, so that mean is stored less exactly.
pub(crate) fn mean_step(coarseness: u8, side: usize) -> f32 {
    (f32::from(coarseness) / side as f32).max(1.0)
}

/// The pixel of a shrunken source that goes to column `x` and row `y` of its block.
#[inline(always)]
pub(crate) fn oriented(orientation: u8, side: usize, x: usize, y: usize) -> [usize; 2] {
    let x = if orientation & 1 == 0 { x } else { side - 1 - x };
    let y = if orientation & 2 == 0 { y } else { side - 1 - y };
    if orientation & 4 == 0 { [x, y] } else { [y, x] }
}
