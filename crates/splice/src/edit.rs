//! What can be asked for.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

/// One step from a list or a mapping to a value in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Step {
    /// From 0.
    Index(usize),
    /// Matched as a scene's keys are, unless one is spelt just so.
    Key(String),
}

/// The way from the top of a file to a value.
pub type Path = Vec<Step>;

/// The path for a text like `layers.0.count`.
pub fn path(text: &str) -> Path {
    text.split('.')
        .map(|step| step.parse().map_or_else(|_| Step::Key(step.into()), Step::Index))
        .collect()
}

/// One change.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
#[expect(missing_docs, reason = "the variants' comments explain their fields")]
pub enum Edit {
    /// Replaces a value, or adds it, with any mappings on the way to it.
    Set { path: Path, value: Json },
    /// Takes a key out of its mapping, or an item out of its list.
    Remove { path: Path },
    /// Puts an item into a list, so that it has this path.
    Insert { path: Path, value: Json },
    /// Puts a copy of an item after it.
    Duplicate { path: Path },
    /// Makes an item and the next one change places.
    Swap { path: Path },
}

/// What to do with a value that comes through an alias.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    /// Change it where it is written, for all who share it.
    #[default]
    Shared,
    /// Write a copy in this place, and change that.
    Own,
}

/// Why a file cannot be edited so.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The YAML on this line, from 1, is wrong, or of a rare kind.
    #[error("line {0} is written in a way that cannot be edited here")]
    Unreadable(usize),
    /// The path leads nowhere.
    #[error("there is no such value")]
    NoSuchValue,
    /// An alias would be left without its anchor.
    #[error("`*{0}` needs `&{0}` to come before it")]
    NoAnchor(String),
    /// With its aliases written out.
    #[error("the file has too many values")]
    TooLarge,
    /// The edited file did not read back as it should.
    #[error("this value is written in a way that cannot be edited here")]
    Unfaithful,
}
