//! The caches of a clip: one for each shot of a film, of which only the latest are kept.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::cache::Cache;

/// Frames are drawn nearly in order, so at most two shots are under way at once.
const MOST_KEPT: usize = 2;

#[derive(Default)]
pub(crate) struct Caches {
    is_wanted: AtomicBool,
    /// By their shots, the latest first. One that is still being drawn is `None`.
    kept: Mutex<VecDeque<(usize, Option<Arc<Cache>>)>>,
}

impl Caches {
    /// Until this is called, there are none.
    pub(crate) fn begin(&self) {
        self.is_wanted.store(true, Ordering::Relaxed);
    }

    /// While one thread draws it, the others go without. If they waited, one of them could be the
    /// very thread that has taken on a part of that work.
    pub(crate) fn of(&self, shot: usize, draw: impl FnOnce() -> Cache) -> Option<Arc<Cache>> {
        if !self.is_wanted.load(Ordering::Relaxed) {
            return None;
        }
        let lock = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let mut kept = lock();
        if let Some((_, cache)) = kept.iter().find(|(own, _)| *own == shot) {
            return cache.clone();
        }
        kept.truncate(MOST_KEPT - 1);
        kept.push_front((shot, None));
        drop(kept);

        let cache = Some(Arc::new(draw()));
        lock()
            .iter_mut()
            .filter(|(own, _)| *own == shot)
            .for_each(|(_, slot)| slot.clone_from(&cache));
        cache
    }
}
