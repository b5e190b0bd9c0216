//! Room outside memory, for work that is only done to save time.

use std::fs::File;

/// A file that goes when it is closed. `None` if there is nowhere to put one.
pub(super) fn temporary_file() -> Option<File> {
    #[cfg(feature = "disk")]
    return tempfile::tempfile().ok();
    #[cfg(not(feature = "disk"))]
    None
}
