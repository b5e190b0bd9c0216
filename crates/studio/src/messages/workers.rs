//! The further calls of a browser, which has workers in place of threads.
//!
//! One worker, the *keeper*, has the open scene and answers the page. The others are *painters*.
//! They keep nothing that matters, so one can be stopped at any moment.

use serde::{Deserialize, Serialize};

use super::actions::Action;
use super::calls::{Destinations, ExportOrder, Exported, SampleOrder};
use super::declare::calls;
use super::view::Clip;

calls! {
    /// What is asked of the keeper, besides the page's own calls.
    trait KeeperCalls, list_keeper_calls;

    /// Opens what a name stands for: a file, `FILE#entry`, an example or a preset.
    open_named(String) -> ();
    /// All that a new keeper needs to take this one's place comes with the answer.
    remember(()) -> ();
    /// Takes that place. What was remembered comes with the question.
    resume(()) -> ();
    /// The scene for a painter: as it is shown, or after an action at a time.
    job(Option<(Action, f64)>) -> Job;
    /// The scene as a link can carry it.
    link(()) -> Link;
    /// Where it could be going, given each ending that this browser cannot make, and why.
    offer(Vec<(String, String)>) -> Destinations;
}

calls! {
    /// What is asked of a painter.
    trait PainterCalls, list_painter_calls;

    /// Loads a scene. A refusal has its errors as the library gives them.
    check(Job) -> Checked;
    /// Pixels come with the answer.
    draw((Job, Painting)) -> Painted;
    /// As the page asks it, but never of the open scene.
    sample(SampleOrder) -> usize;
    /// The frames that an export needs.
    plan((Job, ExportOrder)) -> Film;
    /// Makes the finished file, which comes with the answer.
    encode((Job, ExportOrder)) -> Exported;
}

#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Job {
    /// Without an ending.
    pub name: String,
    pub text: String,
    /// The index of the one shot that is wanted, and when that starts.
    pub shot: Option<(usize, f64)>,
    /// What a row of a table changes.
    pub set: Vec<String>,
    /// It is the same only for jobs whose pictures are.
    pub edition: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Link {
    pub text: String,
    /// The files that the scene has, and this text does without.
    pub left_out: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Checked {
    pub clip: Clip,
    /// What a still shows by default.
    pub poster: f64,
    pub warnings: Vec<String>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Painting {
    pub time: f64,
    pub width: u32,
    pub is_draft: bool,
    /// Whether it is worth drawing first what stays the same.
    pub is_one_of_many: bool,
    pub pixels: Pixels,
}

/// The ways to lay out a picture, by their names in WebCodecs.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Pixels {
    Rgba,
    /// For video, over black, and with even sides.
    I420,
    /// The same with alpha, and so not over black.
    I420A,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Painted {
    pub width: usize,
    pub height: usize,
    /// What has fallen short in this picture, or in earlier ones of its job.
    pub notes: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Film {
    /// Of each frame in turn. A still has none.
    pub times: Vec<f64>,
    /// How often a video goes through them.
    pub rounds: usize,
    pub size: [u32; 2],
    pub fps: f64,
    pub is_opaque: bool,
    pub most_bytes: Option<f64>,
    /// Its sound's file.
    pub sound: Option<String>,
    /// How far into that it starts, and after how long it starts again if not at its own end.
    pub sound_timing: (f64, Option<f64>),
    /// The time that a video shows in place of its first frame.
    pub cover: Option<f64>,
    /// What a video in this format has to give up.
    pub notes: Vec<String>,
}
