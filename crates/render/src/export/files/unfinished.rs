//! The part files and new folders that exist at this moment, for a program that must end at once.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

static UNFINISHED: Mutex<Unfinished> = Mutex::new(Unfinished(Vec::new()));

/// In the order in which they were made, each with the thread that made it.
pub(super) struct Unfinished(Vec<(PathBuf, ThreadId)>);

impl Unfinished {
    pub(super) fn add(&mut self, path: &Path) {
        self.0.push((path.to_owned(), thread::current().id()));
    }

    pub(super) fn forget(&mut self, path: &Path) {
        if let Some(index) = self.0.iter().rposition(|(own, _)| own == path) {
            self.0.remove(index);
        }
    }

    fn remove_from_disk(&self, is_wanted: impl Fn(&ThreadId) -> bool) {
        for (path, _) in self.0.iter().rev().filter(|(_, maker)| is_wanted(maker)) {
            // A folder with finished frames in it stays.
            let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
}

/// Held while one is made, so that none is made after they have been removed.
pub(super) fn lock() -> MutexGuard<'static, Unfinished> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes what running exports have half written, and then calls `end`, which should end the
/// process. Until it returns, no export can start another file.
///
/// Cancelling an export is tidier, but waits for the frames that are being drawn.
pub fn abandon_exports<T>(end: impl FnOnce() -> T) -> T {
    let unfinished = lock();
    unfinished.remove_from_disk(|_| true);
    end()
}

/// Removes what these threads have half written. Their exports should have been cancelled.
#[doc(hidden)]
pub fn abandon_exports_of(threads: &[ThreadId]) {
    lock().remove_from_disk(|maker| threads.contains(maker));
}
