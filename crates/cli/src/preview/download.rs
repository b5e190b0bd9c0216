//! Making the finished file in the background.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use axum::body::Bytes;
use render::{Clip, Export, Format, Progress, Renderer};
use serde_json::{Value as Json, json};

use super::lock::lock;

/// The file that is wanted.
pub(crate) struct ExportRequest {
    pub format: Format,
    pub max_size: Option<u64>,
    /// The moment that a still shows.
    pub time: f64,
}

#[derive(Default)]
enum State {
    #[default]
    Starting,
    Working(Progress),
    /// With what it had to give up.
    Done(Bytes, Vec<String>),
    Failed(String),
}

/// Dropping it stops the work, and waits for it to clear up.
pub(crate) struct Download {
    state: Arc<Mutex<State>>,
    cancel: Arc<AtomicBool>,
    worker: Option<JoinHandle<()>>,
}

impl Download {
    pub(crate) fn start(renderer: Arc<Renderer>, request: ExportRequest) -> Self {
        let state = Arc::<Mutex<State>>::default();
        let (for_progress, for_result) = (Arc::clone(&state), Arc::clone(&state));
        let mut export = Export::default();
        (export.max_size, export.may_drop_frames, export.may_shrink) =
            (request.max_size, true, true);
        export.on_progress =
            Some(Box::new(move |progress| *lock(&for_progress) = State::Working(progress)));
        let cancel = Arc::clone(&export.cancel);
        let worker = std::thread::spawn(move || {
            let made = make(&renderer, &export, &request);
            *lock(&for_result) = made.unwrap_or_else(|error| State::Failed(error.to_string()));
        });
        Self { state, cancel, worker: Some(worker) }
    }

    pub(crate) fn describe(&self) -> Json {
        match &*lock(&self.state) {
            State::Starting => json!({"task": "starting", "done": 0, "total": 1}),
            State::Working(progress) => {
                json!({"task": progress.task, "done": progress.done, "total": progress.total})
            }
            State::Done(bytes, notes) => {
                json!({"size": crate::cli::progress::bytes(bytes.len() as u64), "notes": notes})
            }
            State::Failed(error) => json!({"error": error}),
        }
    }

    pub(crate) fn file(&self) -> Option<Bytes> {
        match &*lock(&self.state) {
            State::Done(bytes, _) => Some(bytes.clone()),
            _ => None,
        }
    }
}

impl Drop for Download {
    fn drop(&mut self) {
        self.cancel.store(true, Ordering::Relaxed);
        let _ = self.worker.take().map(JoinHandle::join);
    }
}

fn make(
    renderer: &Renderer,
    export: &Export,
    request: &ExportRequest,
) -> Result<State, render::Error> {
    let clip = if request.format.is_still() {
        Clip::of_moment(renderer, request.time)
    } else {
        Clip::of_scene(renderer)
    };
    let mut bytes = Vec::new();
    let warnings = export.write(&clip, request.format, &mut bytes)?.warnings;
    Ok(State::Done(bytes.into(), warnings.into_iter().map(|warning| warning.message).collect()))
}
