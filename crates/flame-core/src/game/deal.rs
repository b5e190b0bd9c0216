//! Shuffles points and deals them out to the maps.

use std::ops::Range;

use ifs_core::Random;
use simd::{LANES, Shuffles};

use super::kernel::random_bits;
use super::points::{Column, MOST_POINTS, Points};

/// The chances of the maps, as running sums in units of 2⁻³².
#[derive(Clone)]
pub(super) struct Odds(Vec<u64>);

impl Odds {
    /// Nothing if all the weights are 0.
    pub(super) fn new(weights: impl Iterator<Item = f64> + Clone) -> Option<Self> {
        let total: f64 = weights.clone().sum();
        let sums = weights.scan(0.0, |sum, weight| {
            *sum += weight;
            Some((*sum / total * (1u64 << 32) as f64) as u64)
        });
        (total > 0.0).then(|| Self(sums.collect()))
    }

    /// Shares `count` places out among the maps: each map that gets any, with its places. With
    /// `rounding` at random, a map gets its exact share on average, however small that is.
    fn share_out(
        &self,
        count: usize,
        rounding: u32,
    ) -> impl Iterator<Item = (usize, Range<usize>)> {
        let end = move |sum: u64| ((sum * count as u64 + u64::from(rounding)) >> 32) as usize;
        let mut start = 0;
        std::iter::from_fn(move || {
            let map = self.0.partition_point(|&sum| end(sum) <= start);
            let places = start..end(*self.0.get(map)?);
            start = places.end;
            Some((map, places))
        })
    }
}

/// Deals a swarm whose points all have the same odds, as a pack of cards is dealt: it is cut at
/// random, riffled, and each map takes its share from the top. The cut alone gives every point the
/// right odds. The riffles part neighbours, which would otherwise take the same maps and merge.
///
/// The points stay in `pack`, and `spare` is working space.
pub(super) fn deal_pack(
    size: usize,
    odds: &Odds,
    random: &mut Random,
    [pack, spare]: [&mut Points; 2],
    is_in_space: bool,
    ranges: &mut [Range<usize>],
) {
    let cut = (random.fraction() * size as f64) as usize;
    simd::with_shuffles!(shuffles => {
        for (pack, spare) in pack.columns_mut(is_in_space).zip(spare.columns_mut(is_in_space)) {
            // With its top repeated at its foot, a vector can be read from anywhere in the pack.
            pack.copy_within(..LANES, size);
            riffle(shuffles, pack, cut, &mut spare[..size]);
            riffle(shuffles, spare, 0, &mut pack[..size]);
        }
    });
    ranges.fill(0..0);
    odds.share_out(size, random_bits(random)).for_each(|(map, places)| ranges[map] = places);
}

/// Cuts a pack as long as `to`, and takes one value from each quarter in turn. What is left over stays
/// at the end.
#[inline(always)]
fn riffle(shuffles: impl Shuffles, from: &Column<f32>, cut: usize, to: &mut [f32]) {
    let size = to.len();
    let (groups, rest) = to.as_chunks_mut::<{ 4 * LANES }>();
    let quarter = groups.len();
    let vector = |number: usize| -> [f32; LANES] {
        let start = cut + number * LANES;
        let start = if start < size { start } else { start - size };
        // The remainder changes nothing, but spares a check of the bounds.
        *from[start % MOST_POINTS..].first_chunk().expect("a column has a margin")
    };
    for (index, group) in groups.iter_mut().enumerate() {
        let part = |part: usize| vector(part * quarter + index);
        group
            .copy_from_slice(shuffles.columns([part(0), part(1), part(2), part(3)]).as_flattened());
    }
    for (index, rest) in rest.chunks_mut(LANES).enumerate() {
        rest.copy_from_slice(&vector(4 * quarter + index)[..rest.len()]);
    }
}

/// Primes above [`MOST_POINTS`]. Going round a pool by such a stride meets each point once.
const STRIDES: [usize; 256] = {
    let (mut primes, mut found, mut candidate) = ([0; 256], 0, MOST_POINTS + 1);
    while found < primes.len() {
        let mut divisor = 2;
        while divisor * divisor <= candidate && candidate % divisor != 0 {
            divisor += 1;
        }
        if divisor * divisor > candidate {
            primes[found] = candidate;
            found += 1;
        }
        candidate += 1;
    }
    primes
};

/// The points that one map gets from one *pool*: points that all have the same odds.
struct Hand {
    map: usize,
    count: usize,
    pool: Range<usize>,
    /// Where in the pool the first point is, and how far on each next one.
    first: usize,
    stride: usize,
}

/// Deals a swarm whose points have different odds, one point at a time, which is slower.
#[derive(Default)]
pub(super) struct Dealer {
    hands: Vec<Hand>,
    /// Where each map's next point goes.
    next_free: Vec<usize>,
}

impl Dealer {
    /// Decides which map each point of a pool takes next.
    pub(super) fn cut(&mut self, pool: &Range<usize>, odds: &Odds, random: &mut Random) {
        let size = pool.len();
        if size == 0 {
            return;
        }
        let stride = STRIDES[random_bits(random) as usize % STRIDES.len()] % size;
        let offset = (random.fraction() * size as f64) as usize;
        self.hands.extend(odds.share_out(size, random_bits(random)).map(|(map, places)| {
            let first = (offset + places.start * stride) % size;
            Hand { map, count: places.len(), pool: pool.clone(), first, stride }
        }));
    }

    /// Copies the pools that were cut into `to`, sorted by map, and notes each map's range.
    pub(super) fn deal(
        &mut self,
        from: &Points,
        to: &mut Points,
        is_in_space: bool,
        ranges: &mut [Range<usize>],
    ) {
        ranges.fill(0..0);
        self.hands.iter().for_each(|hand| ranges[hand.map].end += hand.count);
        self.next_free.clear();
        let mut start = 0;
        for range in ranges {
            self.next_free.push(start);
            *range = start..start + range.end;
            start = range.end;
        }
        for hand in self.hands.drain(..) {
            hand.copy(from, to, self.next_free[hand.map]);
            if is_in_space {
                let heights = to.z[self.next_free[hand.map]..].iter_mut();
                hand.sources().zip(heights).for_each(|(source, z)| *z = from.z[source]);
            }
            self.next_free[hand.map] += hand.count;
        }
    }
}

impl Hand {
    fn copy(&self, from: &Points, to: &mut Points, start: usize) {
        let places = start..start + self.count;
        let (xs, ys) = (&mut to.x[places.clone()], &mut to.y[places.clone()]);
        for (((x, y), color), source) in
            xs.iter_mut().zip(ys).zip(&mut to.color[places]).zip(self.sources())
        {
            (*x, *y, *color) = (from.x[source], from.y[source], from.color[source]);
        }
    }

    /// Where each of its points is.
    fn sources(&self) -> impl Iterator<Item = usize> {
        let (Range { start, end }, stride) = (self.pool.clone(), self.stride);
        let mut next = start + self.first;
        (0..self.count).map(move |_| {
            let at = next;
            next = if at + stride >= end { at + stride - (end - start) } else { at + stride };
            // The remainder changes nothing, but spares a check of the bounds.
            at % MOST_POINTS
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_point_is_dealt_once_and_takes_each_map_by_its_odds() {
        let weights = [0.7, 0.0, 0.002, 0.298, 0.0];
        let odds = Odds::new(weights.into_iter()).unwrap();
        let (mut from, mut to) = (Points::boxed(), Points::boxed());
        (0..MOST_POINTS).for_each(|index| from.x[index] = index as f32);
        let (mut dealer, mut random) = (Dealer::default(), Random::new(1));
        let (mut ranges, mut taken) = (vec![0..0; 5], [0.0_f64; 5]);

        for _ in 0..50_000 {
            dealer.cut(&(0..12), &odds, &mut random);
            dealer.cut(&(12..40), &odds, &mut random);
            dealer.deal(&from, &mut to, false, &mut ranges);
            let seen = to.x[..40].iter().fold(0_u64, |seen, &x| seen | 1 << x as u32);
            assert_eq!(seen, (1 << 40) - 1);
            let map = ranges.iter().position(|range| to.x[range.clone()].contains(&17.0));
            taken[map.unwrap()] += 1.0 / 50_000.0;
        }
        for (taken, weight) in taken.into_iter().zip(weights) {
            assert!((taken - weight).abs() <= 4.0 * (weight / 50_000.0).sqrt(), "{taken}");
        }
    }
}
