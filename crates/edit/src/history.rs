//! The versions that undoing leads to, and a form of them that can be stored.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::draft::Draft;
use crate::id::{Id, Ids};

/// As little of a draft as brings it back.
pub(crate) struct Version {
    pub bytes: Arc<[u8]>,
    shot: Option<usize>,
    ids: Ids,
    /// What the ids are of, if the text itself does not tell.
    values: Option<Arc<Json>>,
}

impl Version {
    pub(crate) fn of(draft: &Draft) -> Arc<Self> {
        let values = draft.unreadable.is_some().then(|| Arc::clone(&draft.values));
        Arc::new(Self {
            bytes: Arc::clone(&draft.bytes),
            shot: draft.shot,
            ids: draft.ids.clone(),
            values,
        })
    }

    /// Returns the version that it leaves.
    pub(crate) fn restore(&self, draft: &mut Draft) -> Arc<Self> {
        let left = Self::of(draft);
        draft.shot = self.shot;
        draft.read(&self.bytes);
        draft.ids = self.ids.clone();
        draft.values = self.values.clone().unwrap_or(Arc::clone(&draft.values));
        left
    }
}

/// A [`Document`](crate::Document) with its ids and its history, for storing with `serde`. Its form
/// may differ from one release to the next, so it is no stand-in for the scene's file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Memento {
    /// From the oldest version to the newest.
    changes: Vec<Change>,
    /// The index of the one that is open.
    pub(crate) current: usize,
    pub(crate) latest_id: Id,
}

/// A version, by how it differs from the one before.
#[derive(Clone, Serialize, Deserialize)]
struct Change {
    /// How many bytes at the start and at the end are the same.
    head: usize,
    tail: usize,
    between: Vec<u8>,
    shot: Option<usize>,
    /// `None` if they are the same.
    ids: Option<Ids>,
    values: Option<Json>,
}

impl Memento {
    pub(crate) fn new(versions: &[&Version], current: usize, latest_id: Id) -> Self {
        let earlier = [None].into_iter().chain(versions.iter().copied().map(Some));
        let changes = earlier.zip(versions).map(|(old, new)| Change::new(old, new)).collect();
        Self { changes, current, latest_id }
    }

    /// `None` if it is damaged.
    pub(crate) fn versions(self) -> Option<Vec<Arc<Version>>> {
        let mut versions: Vec<Arc<Version>> = Vec::new();
        for change in self.changes {
            versions.push(Arc::new(change.after(versions.last().map(Arc::as_ref))?));
        }
        Some(versions)
    }
}

impl Change {
    fn new(old: Option<&Version>, new: &Version) -> Self {
        let before = old.map_or(&[][..], |old| &old.bytes);
        let is_same = |(one, other): &(&u8, &u8)| one == other;
        let head = before.iter().zip(&*new.bytes).take_while(is_same).count();
        let (before, after) = (&before[head..], &new.bytes[head..]);
        let tail = before.iter().rev().zip(after.iter().rev()).take_while(is_same).count();
        Self {
            head,
            tail,
            between: after[..after.len() - tail].into(),
            shot: new.shot,
            ids: old.is_none_or(|old| old.ids != new.ids).then(|| new.ids.clone()),
            values: new.values.as_deref().cloned(),
        }
    }

    fn after(self, old: Option<&Version>) -> Option<Version> {
        let before = old.map_or(&[][..], |old| &old.bytes);
        let (head, tail) =
            (before.get(..self.head)?, &before[before.len().checked_sub(self.tail)?..]);
        Some(Version {
            bytes: [head, &self.between, tail].concat().into(),
            shot: self.shot,
            ids: self.ids.or_else(|| Some(old?.ids.clone()))?,
            values: self.values.map(Arc::new),
        })
    }
}
