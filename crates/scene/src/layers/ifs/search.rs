//! Searches of an attractor for places on it. Each takes milliseconds, and is asked for again by
//! every copy of a tree, and at every step of a drag in the studio.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use ifs_core::{Address, System};

/// The latest so many results of a search are remembered.
const REMEMBERED: usize = 8;

/// A search whose result depends on nothing but the system.
pub(super) struct Search {
    find: fn(&System) -> Vec<Address>,
    latest: Mutex<VecDeque<(System, Vec<Address>)>>,
}

impl Search {
    pub(super) const fn new(find: fn(&System) -> Vec<Address>) -> Self {
        Self { find, latest: Mutex::new(VecDeque::new()) }
    }

    pub(super) fn places_in(&self, system: &System) -> Vec<Address> {
        let latest = || self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, places)) = latest().iter().find(|(other, _)| other == system) {
            return places.clone();
        }
        let places = (self.find)(system);
        let mut latest = latest();
        latest.push_front((system.clone(), places.clone()));
        latest.truncate(REMEMBERED);
        places
    }
}
