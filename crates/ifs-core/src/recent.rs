//! A small memory of what was last worked out, which all threads share.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The values that were last used, by their keys. A value must follow from its key alone, so that
/// remembering it changes no result.
pub struct Recent<Key, Value> {
    /// The latest first, each with its cost.
    entries: Mutex<VecDeque<(Key, Value, usize)>>,
    most_cost: usize,
}

impl<Key: PartialEq, Value: Clone> Recent<Key, Value> {
    /// The oldest are forgotten once the costs add up to more than `most_cost`.
    pub const fn new(most_cost: usize) -> Self {
        Self { entries: Mutex::new(VecDeque::new()), most_cost }
    }

    /// The value, if it is remembered.
    pub fn get(&self, key: &Key) -> Option<Value> {
        self.entries().iter().find(|(own, ..)| own == key).map(|(_, value, _)| value.clone())
    }

    /// Makes this the latest entry.
    pub fn put(&self, key: Key, value: Value, cost: usize) {
        let (mut entries, mut total) = (self.entries(), 0);
        entries.retain(|(own, ..)| *own != key);
        entries.push_front((key, value, cost));
        entries.retain(|&(.., cost)| {
            total += cost;
            total <= self.most_cost
        });
    }

    /// The value, made if need be, and then remembered at a cost of 1.
    pub fn get_or_make(&self, key: Key, make: impl FnOnce() -> Value) -> Value {
        // Made without the lock, since a thread that waited for it might be the one to do a part of it.
        let value = self.get(&key).unwrap_or_else(make);
        self.put(key, value.clone(), 1);
        value
    }

    fn entries(&self) -> MutexGuard<'_, VecDeque<(Key, Value, usize)>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_was_used_longest_ago_is_forgotten_first() {
        let recent = Recent::new(4);
        recent.put('a', 1, 1);
        recent.put('b', 2, 2);
        assert_eq!(recent.get_or_make('a', || unreachable!()), 1);
        recent.put('c', 3, 2);
        assert_eq!(['a', 'b', 'c'].map(|key| recent.get(&key)), [Some(1), None, Some(3)]);
    }
}
