//! The boxes around the attractors that have been measured lately.
//!
//! Measuring one takes a millisecond or two, and an editor loads all its layers at each keystroke.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use ifs_core::System;
use kurbo::Rect;

const MOST_KEPT: usize = crate::limits::LAYERS;

/// A larger system would take up too much room.
const MOST_MAPS: usize = 64;

static KEPT: Mutex<VecDeque<(System, f64, Rect)>> = Mutex::new(VecDeque::new());

/// The same as [`System::bounds_within`].
pub(super) fn bounds_within(system: &System, tolerance: f64) -> Rect {
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let is_it = |(own, within, _): &&(System, f64, Rect)| *within == tolerance && own == system;
    if let Some(&(.., bounds)) = kept().iter().find(is_it) {
        return bounds;
    }
    let bounds = system.bounds_within(tolerance);
    if system.maps().len() <= MOST_MAPS {
        let mut kept = kept();
        kept.push_front((system.clone(), tolerance, bounds));
        kept.truncate(MOST_KEPT);
    }
    bounds
}
