//! Tags: numbers that travel with the mass, so that a pixel can be coloured by the maps that led
//! to it.
//!
//! A map with tag c and *persistence* k turns a point's tag t into (1 − k)·c + k·t. With k = 0
//! only the last map shows; with more, the earlier ones show through.

use crate::system::System;

/// Four numbers that a map stamps on the measure it carries, such as a colour.
pub type Tag = [f32; 4];

/// Limits on persistence, so that every map both shows and lets earlier ones show. By trial.
const LEAST_PERSISTENCE: f64 = 0.4;
const MOST_PERSISTENCE: f64 = 0.9;

impl System {
    /// When colouring by address, the share of a point's tag that survives this map. It follows
    /// the map's contraction, so that a tag fades over the same distance under any map.
    pub fn tag_persistence(&self, map: usize) -> f32 {
        self.maps()[map].contraction().clamp(LEAST_PERSISTENCE, MOST_PERSISTENCE) as f32
    }
}
