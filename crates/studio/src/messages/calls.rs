//! The questions that the page can ask, each with its answer.

use serde::{Deserialize, Serialize};

use super::actions::{Action, Point};
use super::choices::{Choices, Chooser, Command, Sample, Selection};
use super::declare::calls;
use super::view::{Overlay, View};

calls! {
    /// What the page asks.
    trait Calls, list_calls;

    /// Takes in what other programs have saved, and gives the revision.
    poll(()) -> u32;
    /// What to show.
    view(Focus) -> View;
    /// Carries out actions, in order. Any that has been carried out before is skipped.
    act(Vec<Act>) -> Vec<Acted>;
    /// The picture after an action that is not kept. Pixels come with the answer.
    draft(DraftOrder) -> Draft;
    /// The width of the picture, whose pixels come with the answer.
    picture(PictureOrder) -> usize;
    /// What a click selects.
    pick(Pick) -> Selection;
    /// What the cursor in the file selects. It is given as a line and a column, each from 0.
    locate([usize; 2]) -> Selection;
    /// What a chooser has.
    choices(ChoicesOrder) -> Choices;
    /// The width of a small picture, whose pixels come with the answer.
    sample(SampleOrder) -> usize;
    /// What to do with a file, whose bytes come with the question.
    upload(Upload) -> Command;
    /// The scene's sound comes with the answer.
    sound(()) -> ();
    /// The name of a zip of the scene and its files, which comes with the answer.
    bundle(()) -> String;
    /// Where the scene could be going.
    destinations(()) -> Destinations;
    /// Makes the finished file, which comes with the answer.
    export(ExportOrder) -> Exported;
    /// The rows of a table with this name, whose bytes come with the question.
    rows(String) -> Rows;
    /// Zips files that have these names and lengths. They come with the question, and it with the answer.
    zip(Vec<(String, usize)>) -> ();
    /// How far an export has come.
    progress(()) -> Progress;
    /// Stops it.
    cancel(()) -> ();
}

/// What the user is looking at.
#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Focus {
    pub time: f64,
    pub selection: Selection,
    pub shows_source: bool,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Act {
    /// Tells the page that sent it from others.
    pub sender: String,
    /// Counts that page's actions.
    pub serial: u32,
    /// The number of the scene that it was meant for.
    pub scene: u32,
    /// Where the playhead was when the gesture began.
    pub time: f64,
    /// Neighbouring actions with the same one are undone together.
    pub gesture: Option<String>,
    pub action: Action,
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Acted {
    pub refusal: Option<String>,
    /// Something that the user should know.
    pub notice: Option<String>,
    /// What to select now.
    pub selection: Option<Selection>,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct DraftOrder {
    pub focus: Focus,
    pub action: Action,
    pub width: u32,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Draft {
    pub width: usize,
    pub overlay: Overlay,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct PictureOrder {
    pub time: f64,
    /// It is never more than the scene's own.
    pub width: u32,
    pub finish: Finish,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Finish {
    /// The first picture after an edit.
    Quick,
    /// One of many, as in playing.
    Moving,
    /// As it would be exported.
    Fine,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Pick {
    pub focus: Focus,
    pub at: Point,
    /// How near counts, in pixels.
    pub radius: f64,
    /// Whether to go right into groups.
    pub is_deep: bool,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ChoicesOrder {
    pub chooser: Chooser,
    pub time: f64,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct SampleOrder {
    pub sample: Sample,
    pub time: f64,
    /// The most pixels on a side.
    pub side: u32,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Upload {
    pub name: String,
    /// The files that came with a scene, each with its length. Their bytes follow its own.
    #[serde(default)]
    pub others: Vec<(String, usize)>,
    pub focus: Focus,
    /// The chooser that it was given to.
    pub chooser: Option<Chooser>,
    /// Where on the picture it was dropped.
    pub at: Option<Point>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Destinations {
    pub destinations: Vec<Destination>,
    pub formats: Vec<FormatOffer>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Destination {
    pub label: &'static str,
    pub icon: &'static str,
    pub detail: String,
    pub form: ExportForm,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct FormatOffer {
    pub ending: &'static str,
    pub label: &'static str,
    pub is_still: bool,
    pub takes_limit: bool,
    /// Why it cannot be made here.
    pub obstacle: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ExportForm {
    pub ending: String,
    pub width: u32,
    /// As it was typed. A bare number is megabytes, and nothing is no limit.
    pub limit: String,
    pub dpi: Option<f64>,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ExportOrder {
    pub form: ExportForm,
    /// The moment that a still shows.
    pub time: f64,
    /// What a row of a table changes.
    pub set: Vec<String>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Rows {
    pub rows: Vec<MailingRow>,
    /// What is probably not meant.
    pub notes: Vec<String>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct MailingRow {
    /// For its file, without an ending.
    pub name: String,
    pub set: Vec<String>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Exported {
    pub name: String,
    pub media_type: &'static str,
    /// Its size in bytes and in pixels, and its length.
    pub facts: String,
    /// What it had to give up.
    pub notes: Vec<String>,
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Progress {
    pub task: String,
    /// From 0 to 1.
    pub share: f64,
}
