//! Which palette entries are close enough to be written for which.

use super::candidates::SLACKS;
use super::index_set::IndexSet;

/// Squared distances stop at this, which is also the distance to an index that has no entry.
const OUT_OF_REACH: u16 = u16::MAX;

/// No substitute is this many levels off, at any quality. Its square is below [`OUT_OF_REACH`].
const LONGEST_REACH: f32 = 250.0;

pub(super) struct Substitutes {
    /// By own index, then by slack.
    allowed: Vec<[IndexSet; SLACKS]>,
    /// By one index, then by the other.
    squared_distances: Vec<[u16; 256]>,
}

impl Substitutes {
    /// `tolerance` is the distance allowed at the most slack. Less slack allows its share of that.
    pub(super) fn new(colors: &[[u8; 3]], tolerance: f32) -> Self {
        let squared_distances: Vec<_> =
            colors.iter().map(|color| squared_distances_from(*color, colors)).collect();
        let reach =
            |slack: usize| (tolerance * slack as f32 / (SLACKS - 1) as f32).min(LONGEST_REACH);
        let allowed = squared_distances
            .iter()
            .map(|distances| std::array::from_fn(|slack| within(reach(slack), distances)))
            .collect();
        Self { allowed, squared_distances }
    }

    /// The closest of `available` that may be written for `own_index`.
    #[inline(always)]
    pub(super) fn closest(&self, own_index: u8, slack: usize, available: &IndexSet) -> Option<u8> {
        let allowed = &self.allowed[usize::from(own_index)][slack];
        let distances = &self.squared_distances[usize::from(own_index)];
        // With the index below the distance, one minimum finds both.
        let mut best = u32::MAX;
        allowed.for_each_shared(available, |index| {
            best = best.min(u32::from(distances[usize::from(index)]) << 8 | u32::from(index));
        });
        (best != u32::MAX).then_some(best as u8)
    }
}

fn squared_distances_from(from: [u8; 3], colors: &[[u8; 3]]) -> [u16; 256] {
    let mut distances = [OUT_OF_REACH; 256];
    for (distance, to) in distances.iter_mut().zip(colors) {
        let squared: u32 = (0..3).map(|i| u32::from(from[i].abs_diff(to[i])).pow(2)).sum();
        *distance = u16::try_from(squared).unwrap_or(OUT_OF_REACH);
    }
    distances
}

fn within(reach: f32, squared_distances: &[u16; 256]) -> IndexSet {
    let mut set = IndexSet::default();
    for (index, &squared) in squared_distances.iter().enumerate() {
        if f32::from(squared) < reach * reach {
            set.insert(index as u8);
        }
    }
    set
}
