//! The part files and new folders that exist at this moment, for a program that must end at once.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// In the order in which they were made.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Held while one is made, so that none is made after they have been removed.
pub(super) fn lock() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn forget(path: &Path) {
    let mut paths = lock();
    if let Some(index) = paths.iter().rposition(|own| own == path) {
        paths.remove(index);
    }
}

/// Removes what running exports have half written, and then calls `end`, which should end the
/// process. Until it returns, no export can start another file.
///
/// Cancelling an export is tidier, but waits for the frames that are being drawn.
pub fn abandon_exports<T>(end: impl FnOnce() -> T) -> T {
    let paths = lock();
    for path in paths.iter().rev() {
        // A folder with finished frames in it stays.
        let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
    }
    end()
}
