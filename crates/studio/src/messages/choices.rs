//! Menus and choosers: things to pick, each with what picking it does.

use edit::Id;
use serde::{Deserialize, Serialize};

use super::actions::{Action, Place, Start};

/// What the page does when something is picked or pressed.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "do", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Command {
    Act {
        action: Action,
    },
    /// The same for one that cannot be undone, if the user says yes.
    Confirm {
        question: String,
        action: Action,
    },
    Choose {
        chooser: Chooser,
    },
    Select {
        selection: Selection,
    },
}

impl From<Action> for Command {
    fn from(action: Action) -> Self {
        Self::Act { action }
    }
}

impl From<Chooser> for Command {
    fn from(chooser: Chooser) -> Self {
        Self::Choose { chooser }
    }
}

/// With no layer, it is the scene that is selected.
#[derive(Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Selection {
    pub layers: Vec<Id>,
    /// One of the first layer's maps. A flame's final maps count on from the others.
    pub map: Option<usize>,
    /// A keyframe, and the key in whose row it was picked.
    pub keyframe: Option<(Id, String)>,
}

impl Selection {
    pub(crate) fn of_layer(layer: Id) -> Self {
        Self { layers: vec![layer], ..Self::default() }
    }

    pub(crate) fn of_map(layer: Id, map: Option<usize>) -> Self {
        Self { map, ..Self::of_layer(layer) }
    }

    /// Whose keys the inspector shows.
    pub(crate) fn owner(&self) -> Id {
        self.layers.first().copied().unwrap_or(Id::SCENE)
    }
}

/// An entry of a menu.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Item {
    pub label: String,
    pub command: Command,
}

impl Item {
    pub(crate) fn new(label: impl Into<String>, command: impl Into<Command>) -> Self {
        Self { label: label.into(), command: command.into() }
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "of", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Chooser {
    Gallery,
    /// The user's own scenes, to delete one.
    Discarding,
    NewLayer {
        above: Option<Id>,
    },
    Mask {
        layer: Id,
    },
    /// For a place, or else for a new layer.
    Picture {
        place: Option<Place>,
    },
    Sound,
    Font {
        place: Place,
    },
    Figure {
        layer: Id,
    },
    /// The same, for it to turn into.
    Morph {
        layer: Id,
    },
    /// The entries of a file, as a layer's figure or else as a new scene.
    Entries {
        file: String,
        layer: Option<Id>,
    },
    Mutations {
        layer: Id,
        seed: u32,
    },
    Palette {
        place: Place,
        names: Vec<String>,
    },
    /// `key` is the map's, like `flame.maps.2`.
    Variation {
        layer: Id,
        key: String,
    },
    Ease {
        keyframe: Id,
    },
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Choices {
    pub title: String,
    pub tiles: Vec<Tile>,
    /// The kinds of file that may be given in place of a tile, as an input's `accept` has them.
    pub accepts: Option<&'static str>,
    pub buttons: Vec<Item>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Tile {
    /// The heading that it stands under.
    pub group: String,
    pub label: String,
    /// More about it, or why it cannot be picked.
    pub detail: String,
    pub sample: Option<Sample>,
    pub command: Option<Command>,
}

/// What a small picture shows.
#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "of", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Sample {
    Start {
        start: Start,
    },
    /// A scene, at a time or else where there is something to see.
    Scene {
        text: String,
        time: Option<f64>,
    },
    /// The open scene, after an action that is not kept.
    After {
        action: Action,
    },
}
