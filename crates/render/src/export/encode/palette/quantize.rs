//! Colour quantisation: choosing the palette from the histogram.
//!
//! A *cluster* is a set of samples that will share an entry. All start in one. The cluster with the
//! largest error is cut in two, across the direction in which its colours vary most (its *principal
//! axis*), until all are good enough or the palette is full. Stopping early is what makes a GIF
//! small: fewer colours repeat more often. A full palette is cut further, and `merge`d back. A few
//! rounds of k-means then refine the entries.

use rayon::prelude::*;

use super::entries::Palette;
use super::histogram::Sample;
use super::merge::{Centroid, merge};

/// An error in a smooth area counts this many times one in texture. By trial.
const SMOOTH_WEIGHT: f32 = 2.0;

/// How much a cluster's worst error counts, so that a rare colour still gets an entry. By trial.
const OUTLIER_WEIGHT: f32 = 0.0006;

/// A smooth colour with more than this share of its cluster's weight is a flat area's. By trial.
const FLAT_SHARE: f32 = 0.6;

/// With fewer entries than this, one more gains much and costs little, so less error is tolerated. By trial.
const FEW_ENTRIES: f32 = 145.0;

/// From this many entries up, stopping early saves little. The clusters are then cut into this many
/// times as many, and merged back with this weight for outliers. By trial.
const NEARLY_FULL: usize = 232;
const SURPLUS: usize = 2;
const OUTLIER_WEIGHT_IN_MERGING: f32 = 5e-5;

/// Rounds of the search for a principal axis, and of k-means. Neither need converge. By trial.
const POWER_ITERATIONS: usize = 2;
const K_MEANS_ROUNDS: usize = 8;

/// Fewer samples than this are not worth a task of their own.
const SAMPLES_PER_TASK: usize = 1024;

/// A palette for which no cluster's error is above `tolerance`, if `most` entries are enough.
pub(crate) fn quantize(samples: &[Sample], tolerance: f32, most: usize) -> Palette {
    if samples.is_empty() {
        // The clip is all holes, but a palette cannot be empty.
        return Palette::new(vec![[0; 3]]);
    }
    let mut clusters = split(vec![Cluster::new(samples.to_vec())], tolerance, most);
    let mut palette = if clusters.len() < NEARLY_FULL {
        Palette::new(clusters.iter().map(|cluster| entry_for(&cluster.samples)).collect())
    } else {
        clusters = split(clusters, 0.0, SURPLUS * most);
        let centroids = clusters.iter().map(Cluster::centroid).collect();
        let merged = merge(centroids, most, OUTLIER_WEIGHT_IN_MERGING);
        Palette::new(merged.iter().map(|centroid| rounded(centroid.mean)).collect())
    };
    for _ in 0..K_MEANS_ROUNDS {
        let refined = palette_of(&cluster_by_nearest_entry(samples, &palette));
        if refined.colors == palette.colors {
            break;
        }
        palette = refined;
    }
    palette
}

/// A sample's squared distance from its nearest entry.
pub(super) fn miss(sample: &Sample, palette: &Palette) -> f32 {
    let nearest = palette.nearest(sample.color.map(|level| (level + 0.5) as i32));
    squared_distance(sample.color, palette.colors[usize::from(nearest)].map(f32::from))
}

/// How badly a palette serves some samples: their mean miss, with the smooth ones counting more.
pub(super) fn error_of(samples: &[Sample], palette: &Palette) -> f64 {
    samples.iter().map(|sample| f64::from(weight(sample) * miss(sample, palette))).sum()
}

fn split(mut clusters: Vec<Cluster>, tolerance: f32, most: usize) -> Vec<Cluster> {
    while clusters.len() < most {
        let tolerance = tolerance * (clusters.len() as f32 / FEW_ENTRIES).min(1.0).powi(2);
        let too_coarse = (0..clusters.len()).filter(|&index| clusters[index].error > tolerance);
        let Some(worst) =
            too_coarse.max_by(|&a, &b| clusters[a].urgency.total_cmp(&clusters[b].urgency))
        else {
            break;
        };
        match clusters.swap_remove(worst).split() {
            // Its colours are too alike to part, so it is not tried again.
            [all, none] | [none, all] if none.is_empty() => {
                clusters.push(Cluster { samples: all, error: 0.0, urgency: 0.0 });
            }
            halves => clusters.extend(halves.map(Cluster::new)),
        }
    }
    clusters
}

/// The first half of a round of k-means. [`palette_of`] is the second.
fn cluster_by_nearest_entry(samples: &[Sample], palette: &Palette) -> Vec<Vec<Sample>> {
    let nearest = |sample: &Sample| palette.nearest(sample.color.map(|level| (level + 0.5) as i32));
    let indices: Vec<_> = samples.par_iter().with_min_len(SAMPLES_PER_TASK).map(nearest).collect();
    let mut clusters = vec![Vec::new(); palette.colors.len()];
    for (index, sample) in indices.into_iter().zip(samples) {
        clusters[usize::from(index)].push(*sample);
    }
    clusters
}

fn palette_of(clusters: &[Vec<Sample>]) -> Palette {
    let filled = clusters.iter().filter(|samples| !samples.is_empty());
    Palette::new(filled.map(|samples| entry_for(samples)).collect())
}

/// A cluster's mean. But a flat area keeps its very colour, which may have to match the page
/// around it.
fn entry_for(samples: &[Sample]) -> [u8; 3] {
    let total: f32 = samples.iter().map(weight).sum();
    let flat =
        samples.iter().find(|sample| sample.is_smooth && weight(sample) > FLAT_SHARE * total);
    rounded(flat.map_or_else(|| mean(samples), |sample| sample.color))
}

fn rounded(color: [f32; 3]) -> [u8; 3] {
    color.map(|level| (level + 0.5) as u8)
}

struct Cluster {
    samples: Vec<Sample>,
    /// How badly one entry would serve them, in squared levels.
    error: f32,
    /// Which is cut first, since the entries may run out. Unlike `error`, it is in proportion to area.
    urgency: f32,
}

impl Cluster {
    fn new(samples: Vec<Sample>) -> Self {
        if samples.len() < 2 {
            return Self { samples, error: 0.0, urgency: 0.0 };
        }
        let center = mean(&samples);
        let (mut total_weight, mut weighted_sum, mut worst) = (0.0, 0.0, 0.0_f32);
        for sample in &samples {
            let error = squared_distance(sample.color, center);
            total_weight += weight(sample);
            weighted_sum += weight(sample) * error;
            worst = worst.max(error);
        }
        // The plain sum would favour large areas, and the mean would ignore area. The cube root
        // lies between, by trial: a small bauble matters more than its area says.
        let error = weighted_sum / libm::cbrtf(total_weight) + OUTLIER_WEIGHT * worst;
        Self { samples, error, urgency: error * libm::cbrtf(total_weight) }
    }

    fn centroid(&self) -> Centroid {
        Centroid { mean: mean(&self.samples), weight: self.samples.iter().map(weight).sum() }
    }

    /// Cuts through the mean, across the principal axis.
    fn split(self) -> [Vec<Sample>; 2] {
        let center = mean(&self.samples);
        let axis = principal_axis(&self.samples, center);
        let is_behind = |sample: &&Sample| dot(difference(sample.color, center), axis) <= 0.0;
        let (behind, ahead) = self.samples.iter().partition(is_behind);
        [behind, ahead]
    }
}

/// By power iteration: multiplying a direction by the samples' covariance matrix turns it towards
/// the axis. The farthest sample gives the first guess.
fn principal_axis(samples: &[Sample], center: [f32; 3]) -> [f32; 3] {
    let distance = |sample: &&Sample| squared_distance(sample.color, center);
    let farthest = samples.iter().max_by(|a, b| distance(a).total_cmp(&distance(b)));
    let mut axis = farthest.map_or([1.0; 3], |sample| difference(sample.color, center));
    for _ in 0..POWER_ITERATIONS {
        let mut product = [0.0; 3];
        for sample in samples {
            let offset = difference(sample.color, center);
            let factor = weight(sample) * dot(offset, axis);
            for (sum, part) in product.iter_mut().zip(offset) {
                *sum += factor * part;
            }
        }
        let length = dot(product, product).sqrt().max(f32::MIN_POSITIVE);
        axis = product.map(|part| part / length);
    }
    axis
}

/// How much an error in this sample matters.
fn weight(sample: &Sample) -> f32 {
    if sample.is_smooth { sample.share * SMOOTH_WEIGHT } else { sample.share }
}

/// The mean colour, by weight.
fn mean(samples: &[Sample]) -> [f32; 3] {
    let (mut total, mut sums) = (0.0, [0.0; 3]);
    for sample in samples {
        let weight = f64::from(weight(sample));
        total += weight;
        for (sum, level) in sums.iter_mut().zip(sample.color) {
            *sum += weight * f64::from(level);
        }
    }
    sums.map(|sum| (sum / total) as f32)
}

fn difference(a: [f32; 3], b: [f32; 3]) -> [f32; 3] {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn squared_distance(a: [f32; 3], b: [f32; 3]) -> f32 {
    let offset = difference(a, b);
    dot(offset, offset)
}
