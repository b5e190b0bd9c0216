//! What the page can ask to have done.

use edit::{Form, Id};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

/// A point of the canvas, in pixels.
pub(crate) type Point = [f64; 2];

/// One change. The page makes the first few itself, and is handed the others to send back.
#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "do", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Action {
    /// What a control now holds, as text.
    Enter {
        target: Target,
        text: String,
    },
    Drag(Drag),
    /// The file's text was `before`, and the user has made it `after`.
    Type {
        before: String,
        after: String,
    },
    Undo,
    Redo,
    /// Gives the scene's file another name.
    Rename {
        name: String,
    },
    /// Writes the file, even if it has gone.
    Save,
    /// Has the figure at a key turn into another, and in a loop back again.
    Morph {
        layer: Id,
        key: String,
        figure: Json,
    },
    /// Puts layers into a group or the scene, right above one of its layers or else at the bottom.
    MoveLayers {
        layers: Vec<Id>,
        parent: Id,
        above: Option<Id>,
    },
    Duplicate {
        layers: Vec<Id>,
    },
    Remove {
        layers: Vec<Id>,
    },
    Group {
        layers: Vec<Id>,
    },
    Ungroup {
        group: Id,
    },
    /// Hides a layer that is shown, and shows one that is hidden.
    ToggleHidden {
        layer: Id,
    },
    ToggleLocked {
        layer: Id,
    },
    /// Moves a part of a layer's bar on the timeline by so many seconds.
    ShiftBar {
        layer: Id,
        part: BarPart,
        by: f64,
    },
    ShiftKeyframe {
        keyframe: Id,
        by: f64,
    },
    RemoveKeyframe {
        keyframe: Id,
        key: String,
    },

    /// Has one shot of a film stand for the scene, or with `None` the whole again.
    OpenShot {
        shot: Option<usize>,
    },
    MoveShot {
        shot: usize,
        to: usize,
    },
    TrimShot {
        shot: usize,
        seconds: f64,
    },

    AddShot {
        index: usize,
    },
    DuplicateShot {
        shot: usize,
    },
    RemoveShot {
        shot: usize,
    },
    Open {
        start: Start,
    },
    /// Deletes a scene, and the files that only it has.
    Discard {
        file: String,
    },
    Set {
        place: Place,
        value: Json,
    },
    /// Gives a key a value outside any keyframe.
    Hold {
        owner: Id,
        key: String,
        value: Json,
    },
    /// Takes a value away, so that its default holds.
    Reset {
        place: Place,
    },
    /// Takes a key's values away, in keyframes too.
    Clear {
        owner: Id,
        key: String,
    },
    /// Adds a keyframe at the playhead, or removes the one there.
    ToggleKeyframe {
        owner: Id,
        key: String,
    },
    Respell {
        owner: Id,
        key: String,
        form: Form,
    },
    AddLayer {
        keys: Json,
        above: Option<Id>,
    },
    AddMap {
        layer: Id,
        like: Option<usize>,
    },
    /// Makes the map `onto` the mirror image of `map`.
    MirrorMap {
        layer: Id,
        map: usize,
        onto: usize,
    },
    RemoveMap {
        layer: Id,
        map: usize,
    },
    /// Several, of which all are done or none.
    All {
        actions: Vec<Action>,
    },
}

impl Action {
    pub(crate) fn set(owner: Id, key: &str, value: impl Into<Json>) -> Self {
        Self::Set { place: Place::key(owner, key), value: value.into() }
    }

    pub(crate) fn clear(owner: Id, key: &str) -> Self {
        Self::Clear { owner, key: key.into() }
    }
}

/// Where a value goes.
#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "is", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Place {
    /// A key as it is at the playhead. Its name may go on into its value, as in `position.0`.
    Key {
        owner: Id,
        key: String,
    },
    InKeyframe {
        keyframe: Id,
        key: String,
    },
    KeyframeTime {
        keyframe: Id,
    },
    Ease {
        keyframe: Id,
    },
    MapName {
        layer: Id,
        map: usize,
    },
    /// The value is the name of a new entry in this key, which gets the number 1.
    NewName {
        owner: Id,
        key: String,
    },
}

impl Place {
    pub(crate) fn key(owner: Id, key: &str) -> Self {
        Self::Key { owner, key: key.into() }
    }

    /// The place of something inside its value.
    pub(crate) fn inner(&self, step: impl std::fmt::Display) -> Self {
        let mut inner = self.clone();
        if let Self::Key { key, .. } | Self::InKeyframe { key, .. } = &mut inner {
            *key = format!("{key}.{step}");
        }
        inner
    }
}

/// Where a control's text goes, and how it is read.
#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Target {
    pub place: Place,
    pub reading: Reading,
}

#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "as", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Reading {
    Words,
    /// Or a formula.
    Number,
    /// Several, with spaces between them.
    Numbers,
    /// Seconds, unless it has another unit.
    Time,
    /// A list, with an item on each line.
    Lines,
    /// One or several, each on a line.
    Colors,
    /// The same, of which several are a gradient.
    Gradient,
    /// Words that go in one key of a mapping that has these others.
    Entry {
        key: String,
        others: Json,
    },
    /// A number that takes the place of one item in this list.
    Item {
        index: usize,
        others: Json,
    },
}

/// A move of something on the picture. Only the way from `from` to `to` counts, so drags add up.
#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Drag {
    pub layers: Vec<Id>,
    /// If the grip is on one of the first layer's maps.
    pub map: Option<usize>,
    pub grip: Grip,
    pub from: Point,
    pub to: Point,
    /// It snaps to what is within so many pixels.
    pub snap: f64,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "is", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Grip {
    Move,
    Scale,
    Turn,
    /// The body of a figure in space, which turns it to another side.
    Orbit,
    /// The middle of the frame's side, which stretches it.
    Side,
    Top,
    Vertex {
        index: usize,
    },
    /// A point of a Koch curve's generator.
    Bump {
        index: usize,
    },
    Moon,
    MoonSize,
    Ground,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum BarPart {
    Whole,
    From,
    Until,
    FadeIn,
    FadeOut,
}

/// What a new scene begins as.
#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "is", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Start {
    Example {
        name: String,
    },
    Blank {
        size: [u32; 2],
    },
    /// An entry of a file of figures, by its number from 1.
    Entry {
        file: String,
        number: usize,
    },
    /// A scene that has been open before, by its file's name.
    Earlier {
        file: String,
    },
    /// The scene of a link, which may show the examples' pictures.
    Link {
        text: String,
    },
    /// A scene's file that was dropped on the page.
    Text {
        name: String,
        text: String,
    },
}
