//! Clouds that are kept for later pictures.
//!
//! Clouds do not depend on where a figure is or how it is turned, and only in steps on how large it
//! is. So the copies of a repeat can share them, and the frames of a moving camera.

use std::sync::Arc;

use super::cloud::Cloud;
use super::recipe::Recipe;
use super::tree::Tree;
use crate::recent::Recent;

/// The memory for all figures, and for one. A large one keeps only its lower levels.
const MOST_BYTES: usize = 48 << 20;
const MOST_BYTES_OF_ONE: usize = MOST_BYTES / 2;

/// Each counts as taking at least this much, which keeps their number small.
const LEAST_BYTES: usize = MOST_BYTES / 32;

static STOCKS: Recent<Order, Stock> = Recent::new(MOST_BYTES);

/// All that a figure's clouds depend on.
#[derive(Clone, PartialEq)]
pub(super) struct Order {
    pub tree: Tree,
    /// These two are for [`Recipe::choose`].
    pub tolerance: f64,
    pub tail_power: f64,
    pub is_tagged: bool,
}

#[derive(Clone)]
pub(super) struct Stock {
    pub recipe: Arc<Recipe>,
    /// In order of level. There may be none.
    pub clouds: Vec<Arc<Cloud>>,
    /// Most figures that are seen once are never seen again, so their clouds are not kept.
    is_wanted_again: bool,
}

impl Stock {
    pub(super) fn for_order(order: &Order) -> Self {
        STOCKS.get(order).unwrap_or_else(|| Self {
            recipe: Arc::new(Recipe::choose(&order.tree, order.tolerance, order.tail_power)),
            clouds: Vec::new(),
            is_wanted_again: false,
        })
    }

    pub(super) fn keep(&self, order: &Order) {
        let (mut clouds, mut bytes) = (Vec::new(), 0);
        for cloud in self.clouds.iter().filter(|_| self.is_wanted_again) {
            if bytes + cloud.bytes() > MOST_BYTES_OF_ONE {
                break;
            }
            bytes += cloud.bytes();
            clouds.push(Arc::clone(cloud));
        }
        let kept = Self { recipe: Arc::clone(&self.recipe), clouds, is_wanted_again: true };
        STOCKS.put(order.clone(), kept, bytes.max(LEAST_BYTES));
    }
}
