//! The clip's one palette.

use rayon::prelude::*;

use super::histogram::Sample;

/// One index is kept for "transparent".
const MOST_COLORS: usize = 255;

/// An error in a smooth area counts this many times one in texture.
const SMOOTH_WEIGHT: f32 = 10.0;

/// Weighs a group's worst error against its mean one, so that a rare colour still gets an entry.
const OUTLIER_WEIGHT: f32 = 0.0006;

pub(super) struct Palette {
    pub colors: Vec<[u8; 3]>,
    /// The colours again, one channel after another, padded with far-off ones.
    planes: [[i32; 256]; 3],
}

fn weight(sample: &Sample) -> f32 {
    sample.share * if sample.is_smooth { SMOOTH_WEIGHT } else { 1.0 }
}

fn squared_distance(a: [f32; 3], b: [f32; 3]) -> f32 {
    (0..3).map(|i| (a[i] - b[i]) * (a[i] - b[i])).sum()
}

fn mean(samples: &[Sample]) -> [f32; 3] {
    let total: f64 = samples.iter().map(|sample| f64::from(weight(sample))).sum();
    let sum = |i: usize| {
        samples
            .iter()
            .map(|sample| f64::from(weight(sample)) * f64::from(sample.color[i]))
            .sum::<f64>()
    };
    [0, 1, 2].map(|i| (sum(i) / total) as f32)
}

/// Samples that will share an entry.
struct Group {
    samples: Vec<Sample>,
    /// How much it would gain from being split.
    need: f32,
}

impl Group {
    fn new(samples: Vec<Sample>) -> Self {
        let center = mean(&samples);
        let errors = || {
            samples.iter().map(|sample| (weight(sample), squared_distance(sample.color, center)))
        };
        let (mass, sum) = errors()
            .fold((0.0, 0.0), |(mass, sum), (weight, error)| (mass + weight, sum + weight * error));
        let worst = errors().map(|(_, error)| error).fold(0.0, f32::max);
        // Less than in proportion to its mass: a small bauble matters more than its area says.
        let need =
            if samples.len() > 1 { sum / libm::cbrtf(mass) + OUTLIER_WEIGHT * worst } else { 0.0 };
        Self { samples, need }
    }

    /// Cuts through the mean, across the direction in which the colours vary most.
    fn split(self) -> [Vec<Sample>; 2] {
        let center = mean(&self.samples);
        let offset = |sample: &Sample| [0, 1, 2].map(|i| sample.color[i] - center[i]);
        let along = |sample: &Sample, axis: [f32; 3]| {
            offset(sample).iter().zip(axis).map(|(a, b)| a * b).sum::<f32>()
        };
        let distance = |sample: &&Sample| squared_distance(sample.color, center);
        let farthest = self.samples.iter().max_by(|a, b| distance(a).total_cmp(&distance(b)));
        let mut axis = farthest.map_or([1.0; 3], offset);
        for _ in 0..2 {
            let mut next = [0.0; 3];
            for sample in &self.samples {
                let pull = weight(sample) * along(sample, axis);
                next.iter_mut().zip(offset(sample)).for_each(|(sum, part)| *sum += pull * part);
            }
            let length = squared_distance(next, [0.0; 3]).sqrt().max(f32::MIN_POSITIVE);
            axis = next.map(|part| part / length);
        }
        let (near, far) = self.samples.iter().partition(|sample| along(sample, axis) <= 0.0);
        [near, far]
    }
}

impl Palette {
    /// Splits groups of colours until none has a `need` above `good_enough`, then refines them.
    /// Stopping early is what makes a GIF small: fewer colours repeat more often.
    pub(super) fn new(samples: &[Sample], good_enough: f32) -> Self {
        if samples.is_empty() {
            return Self::of_colors(vec![[0; 3]]);
        }
        let mut groups = vec![Group::new(samples.to_vec())];
        while groups.len() < MOST_COLORS {
            let neediest =
                (0..groups.len()).max_by(|&a, &b| groups[a].need.total_cmp(&groups[b].need));
            let Some(index) = neediest.filter(|&index| groups[index].need > good_enough) else {
                break;
            };
            match groups.swap_remove(index).split() {
                [all, none] | [none, all] if none.is_empty() => {
                    groups.push(Group { samples: all, need: 0.0 });
                }
                halves => groups.extend(halves.map(Group::new)),
            }
        }
        let first = Self::of_groups(groups.into_iter().map(|group| group.samples).collect());
        (0..3).fold(first, |palette, _| palette.refined(samples))
    }

    /// One round of k-means.
    fn refined(&self, samples: &[Sample]) -> Self {
        let nearest = |sample: &Sample| self.nearest(sample.color.map(|part| (part + 0.5) as i32));
        let owners: Vec<_> = samples.par_iter().with_min_len(1024).map(nearest).collect();
        let mut groups = vec![Vec::new(); self.colors.len()];
        owners
            .into_iter()
            .zip(samples)
            .for_each(|(owner, sample)| groups[usize::from(owner)].push(*sample));
        Self::of_groups(groups)
    }

    fn of_groups(groups: Vec<Vec<Sample>>) -> Self {
        let entry = |samples: &Vec<Sample>| {
            let total: f32 = samples.iter().map(weight).sum();
            // A flat area keeps its very colour, which may have to match the page around it.
            let flat =
                samples.iter().find(|sample| sample.is_smooth && weight(sample) > 0.6 * total);
            let color = flat.map_or_else(|| mean(samples), |sample| sample.color);
            color.map(|part| (part + 0.5) as u8)
        };
        Self::of_colors(groups.iter().filter(|samples| !samples.is_empty()).map(entry).collect())
    }

    fn of_colors(colors: Vec<[u8; 3]>) -> Self {
        let plane = |i: usize| {
            std::array::from_fn(|index| colors.get(index).map_or(1500, |color| i32::from(color[i])))
        };
        Self { planes: [0, 1, 2].map(plane), colors }
    }

    /// Whether there were more colours to tell apart than entries. Refining may lose a few.
    pub(super) fn is_full(&self) -> bool {
        self.colors.len() > MOST_COLORS - 8
    }

    /// The first of the entries closest to a colour.
    pub(super) fn nearest(&self, [red, green, blue]: [i32; 3]) -> u8 {
        let [reds, greens, blues] = &self.planes;
        simd::vectorized!({
            let mut best = u32::MAX;
            for index in 0..self.colors.len().next_multiple_of(16).min(256) {
                let square = |value: i32| value.wrapping_mul(value) as u32;
                let distance = square(reds[index] - red)
                    + square(greens[index] - green)
                    + square(blues[index] - blue);
                best = best.min(distance << 8 | index as u32);
            }
            best as u8
        })
    }
}
