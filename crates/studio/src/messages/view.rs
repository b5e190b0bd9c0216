//! All that the page shows, apart from the picture.

use edit::Id;
use serde::Serialize;

use super::actions::{Grip, Point};
use super::choices::{Chooser, Item, Selection};
use super::sheet::{Control, Sheet};

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct View {
    /// Counts every change of anything.
    pub revision: u32,
    /// `None` until a scene is open.
    pub scene: Option<SceneView>,
    /// What to offer until then.
    pub first_chooser: Chooser,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct SceneView {
    /// Counts the scenes that have been opened. Ids mean nothing in another.
    pub number: u32,
    pub name: String,
    pub saving: Saving,
    pub can_undo: bool,
    pub can_redo: bool,
    /// How often another program has changed the file.
    pub outside_edits: u32,
    /// Of the last text that had no error.
    pub clip: Option<Clip>,
    /// The page's, without what has gone.
    pub selection: Selection,
    /// Topmost first, each followed by what is in it.
    pub layers: Vec<LayerRow>,
    /// If it is a film.
    pub shots: Vec<ShotTile>,
    /// The keys that have keyframes, of the scene and of what is selected.
    pub tracks: Vec<Track>,
    pub sheet: Sheet,
    pub overlay: Overlay,
    /// What there is to do with the selection, beside the picture.
    pub tools: Vec<Item>,
    /// The same for the clip, beside the timeline.
    pub clip_tools: Vec<Item>,
    pub problems: Vec<Problem>,
    pub source: Option<SourceView>,
}

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "is", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Saving {
    /// It gets a file with its first change.
    Untouched,
    Saved {
        file: String,
    },
    Unsaved {
        why: String,
    },
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Clip {
    /// Changes whenever its pictures do.
    pub edition: String,
    pub size: [u32; 2],
    pub fps: f64,
    /// In seconds, one way. It is 0 for a still.
    pub duration: f64,
    pub looping: Looping,
    /// A time at which there is something to see.
    pub poster: f64,
    /// Whether its finished picture takes long enough for one in between.
    pub is_slow: bool,
    /// Its sound's file.
    pub sound: Option<String>,
    /// How far into that it starts.
    pub sound_start: f64,
}

/// One shot in the strip.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ShotTile {
    pub label: String,
    /// What it is called by its place, whatever its name.
    pub title: String,
    /// In seconds.
    pub duration: f64,
    /// How long its transition takes.
    pub transition: f64,
    pub is_open: bool,
    pub menu: Vec<Item>,
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Looping {
    Forever,
    Once,
    Bounce,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct LayerRow {
    pub id: Id,
    pub parent: Id,
    pub depth: usize,
    pub label: String,
    /// Such as "Text".
    pub kind: &'static str,
    pub icon: &'static str,
    pub is_group: bool,
    pub is_mask: bool,
    pub is_hidden: bool,
    pub is_locked: bool,
    /// When it is shown, in seconds.
    pub from: f64,
    pub until: f64,
    pub fade_in: f64,
    pub fade_out: f64,
    pub keyframe_times: Vec<f64>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Track {
    pub owner: Id,
    pub key: String,
    pub label: String,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Mark {
    pub keyframe: Id,
    pub time: f64,
    /// The ease that leads to it: its progress at even steps.
    pub curve: Vec<f64>,
}

/// What is drawn over the picture. Its points are the canvas's.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Overlay {
    pub outlines: Vec<Outline>,
    pub knobs: Vec<Knob>,
    /// What a drag has snapped to.
    pub guides: Vec<[Point; 2]>,
    /// What the selection turns and scales about.
    pub pivot: Option<Point>,
    /// The words of a text that is selected.
    pub words: Option<Words>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Outline {
    pub points: Vec<Point>,
    pub color: Option<String>,
    pub label: Option<String>,
    /// If it is a map's frame.
    pub map: Option<usize>,
    pub is_selected: bool,
    /// What a drag inside it takes hold of.
    pub grip: Option<Grip>,
    /// In a figure in space, the nearer lie on top.
    pub nearness: f64,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Knob {
    pub grip: Grip,
    pub at: Point,
    /// If it stands off from `at`, by a length on the screen: the point that it stands away from.
    pub away_from: Option<Point>,
    pub name: String,
}

/// A text that can be typed in where it stands.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Words {
    pub control: Control,
    pub center: Point,
    pub size: [f64; 2],
    /// Clockwise.
    pub degrees: f64,
    pub font_size: f64,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Problem {
    pub is_error: bool,
    pub text: String,
    /// What to do about it in the file.
    pub hint: String,
    pub owner: Id,
    /// The field of the sheet that it belongs beside, if its owner is selected and there is one.
    pub field: Option<String>,
    /// From 1.
    pub line: Option<usize>,
    pub fixes: Vec<Item>,
}

/// The file.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct SourceView {
    pub text: String,
    /// Each line, in pieces.
    pub lines: Vec<Vec<(Ink, String)>>,
    /// The first and the last line of the selected layer, from 1.
    pub selected: Option<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Ink {
    Plain,
    Key,
    Number,
    Quoted,
    Comment,
    Mistake,
}
