//! Searches of an attractor for places on it. Each takes milliseconds, and is asked for again by
//! every copy of a tree, and at every step of a drag in the studio.

use ifs_core::shared::Recent;
use ifs_core::{Address, System};

/// The latest so many results of a search are remembered.
const REMEMBERED: usize = 8;

/// A search whose result depends on nothing but the system.
pub(super) struct Search {
    find: fn(&System) -> Vec<Address>,
    latest: Recent<System, Vec<Address>>,
}

impl Search {
    pub(super) const fn new(find: fn(&System) -> Vec<Address>) -> Self {
        Self { find, latest: Recent::new(REMEMBERED) }
    }

    pub(super) fn places_in(&self, system: &System) -> Vec<Address> {
        self.latest.get_or_make(system.clone(), || (self.find)(system))
    }
}
