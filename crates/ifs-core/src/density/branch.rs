//! A branch: a composition of maps, with the share of the measure that it carries.

use kurbo::{Affine, Point};

use super::tag::Tag;
use crate::linear::{blend, singular_values};

/// Lighter branches are dropped, well before their weights reach the end of `f64`'s range, 1e-308.
pub(super) const LEAST_WEIGHT: f64 = 1e-280;

/// Something this much lighter than the heaviest cannot show under any tone. The product of two
/// such shares is still a normal `f32`; subnormal ones are slow.
pub(super) const NEGLIGIBLE_SHARE: f64 = 1e-14;

/// Less persistence than this is taken as none, before it can become subnormal.
const NEGLIGIBLE_PERSISTENCE: f32 = 1e-6;

/// What some maps, applied one after another, do to a point's place, mass and tag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Branch {
    pub transform: Affine,
    /// The product of the maps' probabilities.
    pub weight: f64,
    /// The transform's larger singular value. The attractor fits the unit square, so this is about
    /// the length of the branch's copy of it.
    pub size: f64,
    /// The smaller singular value: about the width of that copy.
    pub thickness: f64,
    /// A point with tag t comes out with `tag + persistence · t`.
    pub tag: Tag,
    pub persistence: f32,
}

impl Branch {
    fn new(transform: Affine, weight: f64, tag: Tag, persistence: f32) -> Self {
        let (size, thickness) = singular_values(transform);
        Self { transform, weight, size, thickness, tag, persistence }
    }

    /// A branch that moves the whole measure and leaves its tags alone, as a camera does.
    pub(super) fn whole(transform: Affine) -> Self {
        Self::new(transform, 1.0, Tag::default(), 1.0)
    }

    /// A single map, which moves a point's tag towards its own.
    pub(super) fn of_map(transform: Affine, weight: f64, tag: Tag, persistence: f32) -> Self {
        Self::new(transform, weight, tag.map(|x| x * (1.0 - persistence)), persistence)
    }

    /// The composition self ∘ inner: `inner` is applied first, and this branch after it.
    pub(super) fn after(&self, inner: &Self) -> Self {
        let persistence = self.persistence * inner.persistence;
        Self::new(
            self.transform * inner.transform,
            self.weight * inner.weight,
            self.apply_to_tag(inner.tag),
            if persistence > NEGLIGIBLE_PERSISTENCE { persistence } else { 0.0 },
        )
    }

    /// The size that settles how fine a cloud it needs. A thin branch presses a cloud's rows into
    /// each other's gaps, so its points lie closer than its length alone would put them.
    pub(super) fn effective_size(&self) -> f64 {
        /// Beyond this, thinness saves no more. It and the fourth root are by trial.
        const LEAST_ASPECT: f64 = 0.05;
        self.size * (self.thickness / self.size).max(LEAST_ASPECT).sqrt().sqrt()
    }

    /// How much of a toned picture it accounts for, in any unit: the geometric mean of its weight
    /// and its area.
    pub(super) fn share_of_picture(&self) -> f64 {
        /// Even a line has its share, so it counts as this thick for its size.
        const LEAST_ASPECT: f64 = 0.05;
        (self.weight * self.size * self.thickness.max(LEAST_ASPECT * self.size)).sqrt()
    }

    /// Where the branch takes a tagged point.
    pub(super) fn apply(&self, (point, tag): (Point, Tag)) -> (Point, Tag) {
        (self.transform * point, self.apply_to_tag(tag))
    }

    fn apply_to_tag(&self, tag: Tag) -> Tag {
        std::array::from_fn(|i| self.tag[i] + self.persistence * tag[i])
    }

    /// One branch in place of two: their weighted mean, with the weight of both.
    pub(super) fn merged_with(&self, other: &Self) -> Self {
        let weight = self.weight + other.weight;
        let share = other.weight / weight;
        let mix = |a: f32, b: f32| a + (b - a) * share as f32;
        Self::new(
            blend(self.transform, other.transform, share),
            weight,
            std::array::from_fn(|i| mix(self.tag[i], other.tag[i])),
            mix(self.persistence, other.persistence),
        )
    }
}
