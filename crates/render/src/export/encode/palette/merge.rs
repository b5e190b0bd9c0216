//! Merging clusters of colours, always the two that lose least by it: Ward's method.
//!
//! Cutting never takes back a cut, however poor it turns out to be. So a palette that has too few
//! entries is better made by cutting too far, and merging back.

/// What merging needs to know of a cluster.
#[derive(Clone, Copy)]
pub(super) struct Centroid {
    pub mean: [f32; 3],
    pub weight: f32,
}

impl Centroid {
    /// The squared error that merging adds. `outlier_weight` also counts how far the lighter one
    /// moves, so that a rare colour keeps its entry.
    fn cost(self, other: Self, outlier_weight: f32) -> f32 {
        let squared: f32 = (0..3).map(|i| (self.mean[i] - other.mean[i]).powi(2)).sum();
        let total = self.weight + other.weight;
        let moved = self.weight.max(other.weight) / total;
        squared * (self.weight * other.weight / total + outlier_weight * moved * moved)
    }

    fn merged(self, other: Self) -> Self {
        let weight = self.weight + other.weight;
        let mean = |i: usize| (self.mean[i] * self.weight + other.mean[i] * other.weight) / weight;
        Self { mean: [0, 1, 2].map(mean), weight }
    }
}

/// No more than `most` of them.
pub(super) fn merge(mut all: Vec<Centroid>, most: usize, outlier_weight: f32) -> Vec<Centroid> {
    let cheapest_partner = |all: &[Centroid], one: usize| {
        let others = (0..all.len()).filter(|&other| other != one);
        let costs = others.map(|other| (all[one].cost(all[other], outlier_weight), other));
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f32::MAX, one))
    };
    let mut partners: Vec<_> = (0..all.len()).map(|one| cheapest_partner(&all, one)).collect();
    while all.len() > most.max(1) {
        let cheapest = (0..all.len()).min_by(|&a, &b| partners[a].0.total_cmp(&partners[b].0));
        let one = cheapest.expect("there are two at least");
        let (kept, gone) = (one.min(partners[one].1), one.max(partners[one].1));
        all[kept] = all[kept].merged(all[gone]);
        all.swap_remove(gone);
        partners.swap_remove(gone);
        // The last one has moved into the gap. Any partner but these three is as it was.
        let changed = [kept, gone, all.len()];
        for (one, partner) in partners.iter_mut().enumerate() {
            if one == kept || changed.contains(&partner.1) {
                *partner = cheapest_partner(&all, one);
            }
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    fn greys(levels_and_weights: &[(f32, f32)], most: usize, outlier_weight: f32) -> Vec<f32> {
        let grey = |&(level, weight): &(f32, f32)| Centroid { mean: [level; 3], weight };
        let merged = merge(levels_and_weights.iter().map(grey).collect(), most, outlier_weight);
        let mut levels: Vec<_> = merged.iter().map(|centroid| centroid.mean[0]).collect();
        levels.sort_by(f32::total_cmp);
        levels
    }

    #[test]
    fn near_colours_merge_into_their_weighted_mean() {
        let all = [(200.0, 1.0), (0.0, 3.0), (100.0, 1.0), (4.0, 1.0), (202.0, 1.0)];
        assert_eq!(greys(&all, 3, 0.0), [1.0, 100.0, 201.0]);
        assert_eq!(greys(&all, 5, 0.0), [0.0, 4.0, 100.0, 200.0, 202.0]);
    }

    #[test]
    fn a_rare_colour_keeps_its_entry_if_outliers_count() {
        let all = [(0.0, 0.5), (2.0, 0.5), (200.0, 1e-6)];
        assert!(greys(&all, 2, 0.0)[1] < 3.0);
        assert_eq!(greys(&all, 2, 1e-4), [1.0, 200.0]);
    }
}
