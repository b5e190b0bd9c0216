//! What can be asked of a document.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::id::Id;

/// One thing that a user wants done.
///
/// An `owner` is a layer, or [`Id::SCENE`]. A `key` is named like `glow.radius`, and may go on into
/// its value, as in `position.0` or `system.2.weight`. A `time` is in seconds. A `map` is an index
/// from 0, in the figure of the keyframe that is nearest at that time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "camelCase")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the comments above explain the fields")]
pub enum Intent {
    /// Gives a key a value. It goes into a keyframe if there is one at that time, or if the key has
    /// keyframes already. Otherwise it holds for the whole clip.
    Set { owner: Id, key: String, time: f64, value: Json },
    /// The same for a number or a pair, but a formula stays one: the difference is added to it.
    Nudge { owner: Id, key: String, time: f64, to: Json },
    /// Takes away the value that [`Intent::Set`] would replace.
    Unset { owner: Id, key: String, time: f64 },
    /// Takes away every value of a key, or of a group of keys, in keyframes too.
    Clear { owner: Id, key: String },
    /// Writes what a key comes to in place of `auto`, a default, a preset or a file's entry.
    WriteOut { owner: Id, key: String, time: f64 },
    /// Writes the same value in another form.
    Respell { owner: Id, key: String, time: f64, form: Form },

    /// Gives these keys a keyframe that leaves them as they are. With none, it is for all that have
    /// keyframes.
    AddKeyframe { owner: Id, keys: Vec<String>, time: f64 },
    /// Takes it away, with all its keys.
    RemoveKeyframe { keyframe: Id },
    /// Changes one key of it, whatever other keyframes there are at its time. `between.system` is
    /// how far `system` has come.
    SetInKeyframe { keyframe: Id, key: String, value: Json },
    /// Takes one key out of it. It goes if that was its last.
    RemoveFromKeyframe { keyframe: Id, key: String },
    /// Gives it another time.
    MoveKeyframe { keyframe: Id, time: f64 },
    /// `ease` is as a scene has it.
    SetEase { keyframe: Id, ease: Json },

    /// Puts a layer with these keys into a group or the scene: beneath `before`, or else on top.
    AddLayer { parent: Id, before: Option<Id>, keys: Json },
    /// Moves a layer there, with its comments.
    MoveLayer { layer: Id, parent: Id, before: Option<Id> },
    /// Puts a copy right above it.
    DuplicateLayer { layer: Id },
    /// Whatever followed its plane, or stood on it, stays where it is.
    RemoveLayer { layer: Id },
    /// Puts layers of one list into a new group, where the topmost of them is.
    Group { layers: Vec<Id> },
    /// Puts a group's layers in its place. It must have no keys that would be lost.
    Ungroup { group: Id },

    /// Changes a map so that at this time it has the coefficients `[a, b, c, d, e, f]`.
    MoveMap { layer: Id, map: usize, time: f64, to: [f64; 6] },
    /// Gives a map of an `ifs3d` layer these coefficients, before `adjust`: its matrix by rows, and
    /// then its shift.
    MoveMap3d { layer: Id, map: usize, time: f64, to: [f64; 12] },
    /// Adds a small copy of the figure, or with `like`, a second map like that one.
    AddMap { layer: Id, like: Option<usize>, time: f64 },
    /// Whatever goes by the maps' names or numbers is changed with it.
    RemoveMap { layer: Id, map: usize, time: f64 },
    /// Likewise. An empty name is none.
    RenameMap { layer: Id, map: usize, time: f64, name: String },

    /// Puts a shot with these keys into the film, so that it has this index from 0, and opens it. A
    /// clip that is no film yet first becomes its own first shot.
    AddShot { index: usize, keys: Json },
    /// Puts a copy after it, and opens that.
    DuplicateShot { shot: usize },
    /// Gives it the index `to`, with its comments.
    MoveShot { shot: usize, to: usize },
    /// Gives it another `duration`.
    TrimShot { shot: usize, seconds: f64 },
    /// The whole film is then open.
    RemoveShot { shot: usize },
}

impl Intent {
    /// Short for [`Intent::Set`].
    pub fn set(owner: Id, key: &str, time: f64, value: impl Into<Json>) -> Self {
        Self::Set { owner, key: key.into(), time, value: value.into() }
    }
}

/// A way to write a value, for [`Intent::Respell`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Form {
    /// Two numbers in place of one that stands for both.
    Pair,
    /// A gradient from a colour to itself.
    Gradient,
    /// `glow: {color: red}` in place of `glow: red`.
    Keys,
    /// A map by its coefficients `a` to `f`.
    Letters,
    /// A map by its `scale`, `shear`, `rotate` and `translate`.
    Parts,
}
