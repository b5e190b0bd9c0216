//! A flame as the game needs it.

use super::deal::Odds;
use super::kernel::Kernel;
use super::projection::Projection;
use crate::flame::Flame;

/// A flame's maps, ready to run, and the odds of choosing each.
pub(crate) struct Rules {
    pub(super) kernels: Vec<Kernel>,
    pub(super) final_kernels: Vec<Kernel>,
    /// See [`Flame::is_in_space`].
    pub(super) is_in_space: bool,
    /// Unless the camera looks straight down.
    pub(super) projection: Option<Projection>,
    /// See [`Palette::alphas`](crate::Palette::alphas).
    pub(super) alphas: Option<Vec<f32>>,
    /// The odds by weight alone.
    pub(super) odds: Odds,
    /// The odds after each map. Empty if the flame has no xaos.
    pub(super) odds_after: Vec<Odds>,
}

impl Rules {
    /// Nothing for a flame that fails its check.
    pub(crate) fn new(flame: &Flame) -> Option<Self> {
        flame.check().ok()?;
        let Flame { maps, .. } = flame.unfolded();
        let odds = Odds::new(maps.iter().map(|map| map.weight))?;

        let has_xaos = maps.iter().flat_map(|map| &map.xaos).any(|&factor| factor != 1.0);
        let odds_after = maps.iter().filter(|_| has_xaos).map(|last| {
            let weights =
                maps.iter().enumerate().map(|(next, map)| map.weight * last.xaos_to(next));
            // After a map that allows no other, the point starts afresh.
            Odds::new(weights).unwrap_or_else(|| odds.clone())
        });
        let is_in_space = flame.is_in_space();
        let kernel = |map| Kernel::new(map, is_in_space);
        Some(Self {
            kernels: maps.iter().map(kernel).collect(),
            final_kernels: flame.final_maps().map(kernel).collect(),
            is_in_space,
            projection: (!flame.viewpoint.is_from_above())
                .then(|| Projection::new(&flame.viewpoint)),
            alphas: flame.palette.alphas().map(Vec::from),
            odds_after: odds_after.collect(),
            odds,
        })
    }
}
