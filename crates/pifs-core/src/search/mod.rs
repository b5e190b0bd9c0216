//! Finding the maps: `pool` finds a block's best source, and `partition` decides which to split.

mod partition;
mod pool;

pub(crate) use partition::{Price, find_maps};
