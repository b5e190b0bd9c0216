//! Locking the state that the server's threads share.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Nothing behind these locks is left half-changed by a panic, so one need not spread.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
