//! The sources that the blocks of one size in one tile can choose from.
//!
//! Squares are compared by their *sketches*: 4 × 4 means, less their own mean. Every source is
//! tried that way, in every orientation, and then the best few pixel by pixel.

use simd::LANES;

use crate::map::{Block, MOST_CONTRAST, ORIENTATIONS, SOURCES_ACROSS, oriented};
use crate::plane::Plane;

const SKETCH_SIDE: usize = 4;
const SKETCH: usize = SKETCH_SIDE * SKETCH_SIDE;
const SOURCES: usize = SOURCES_ACROSS * SOURCES_ACROSS;

/// A plane, and the same halved again and again.
pub(super) type Pyramid = [Plane];

/// As many sources as fill a vector.
struct Group {
    /// Scaled to length 1.
    sketches: [[f32; LANES]; SKETCH],
    /// The longest that each can be made by a contrast.
    most_lengths: [f32; LANES],
}

pub(super) struct Pool(Vec<Group>);

impl Pool {
    /// For blocks like this one.
    pub(super) fn new(block: Block, pyramid: &Pyramid) -> Self {
        let group = |first: usize| {
            let mut group = Group { sketches: [[0.0; LANES]; SKETCH], most_lengths: [0.0; LANES] };
            for lane in 0..LANES {
                let corner = block.source(first + lane, pyramid[0].size);
                let sketch = sketch(&pyramid[1..], corner.map(|at| at / 2), block.side());
                let length = sketch.iter().map(|value| value * value).sum::<f32>().sqrt();
                group.most_lengths[lane] = MOST_CONTRAST * length;
                for (lanes, value) in group.sketches.iter_mut().zip(sketch) {
                    lanes[lane] = value / length.max(1e-6);
                }
            }
            group
        };
        Self((0..SOURCES).step_by(LANES).map(group).collect())
    }

    /// Some promising sources with their orientations, the best first.
    pub(super) fn shortlist(&self, block: Block, pyramid: &Pyramid) -> [(u16, u8); LANES] {
        /// A rank is a gain, whose lowest bits give way to the source and the orientation.
        const LABEL: u32 = (SOURCES * ORIENTATIONS - 1) as u32;
        let own = sketch(pyramid, block.corner(), block.side());
        // Turning the block back is less work than turning every source.
        let turned_back: [[f32; SKETCH]; ORIENTATIONS] = std::array::from_fn(|orientation| {
            let mut turned = [0.0; SKETCH];
            for (index, value) in own.into_iter().enumerate() {
                let [x, y] = oriented(
                    orientation as u8,
                    SKETCH_SIDE,
                    index % SKETCH_SIDE,
                    index / SKETCH_SIDE,
                );
                turned[y * SKETCH_SIDE + x] = value;
            }
            turned
        });
        let mut best = [0_u32; LANES];
        simd::vectorized!(for (index, group) in self.0.iter().enumerate() {
            for (orientation, target) in turned_back.iter().enumerate() {
                let first_label = (orientation * SOURCES + index * LANES) as u32;
                for (lane, best) in best.iter_mut().enumerate() {
                    let gain = group.gain(lane, target);
                    *best = (*best).max(gain.to_bits() & !LABEL | (first_label + lane as u32));
                }
            }
        });
        best.sort_unstable_by_key(|&rank| std::cmp::Reverse(rank));
        best.map(|rank| (rank & LABEL) as usize)
            .map(|label| ((label % SOURCES) as u16, (label / SOURCES) as u8))
    }
}

impl Group {
    /// How much of the target's squared length a source can take away.
    #[inline(always)]
    fn gain(&self, lane: usize, target: &[f32; SKETCH]) -> f32 {
        let mut product = 0.0;
        for (lanes, value) in self.sketches.iter().zip(target) {
            product += lanes[lane] * value;
        }
        let (wanted, most) = (product.abs(), self.most_lengths[lane]);
        let length = if wanted < most { wanted } else { most };
        length * (2.0 * wanted - length)
    }
}

/// Of a square of the pyramid's first plane.
fn sketch(pyramid: &Pyramid, [left, top]: [usize; 2], side: usize) -> [f32; SKETCH] {
    // A source's corner is a multiple of 4 here, so the pyramid serves no further than that.
    let halvings = (side / SKETCH_SIDE).clamp(1, 4).ilog2();
    let (plane, cell) = (&pyramid[halvings as usize], ((side / SKETCH_SIDE) >> halvings).max(1));
    let values: [f32; SKETCH] = std::array::from_fn(|index| {
        let [x, y] =
            [index % SKETCH_SIDE, index / SKETCH_SIDE].map(|step| step * side / SKETCH_SIDE);
        let [x, y] = [(left + x) >> halvings, (top + y) >> halvings];
        if cell == 1 { plane.at(x, y) } else { plane.mean([x, y], cell) }
    });
    let mean = values.iter().sum::<f32>() / SKETCH as f32;
    values.map(|value| value - mean)
}
