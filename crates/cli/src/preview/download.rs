//! Making the finished GIF in the background.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use axum::body::Bytes;
use render::{Clip, Export, Output, Progress, Renderer};
use serde_json::{Value as Json, json};

use super::lock::lock;

#[derive(Default)]
enum State {
    #[default]
    Starting,
    Working(Progress),
    Done(Bytes),
    Failed(String),
}

/// Dropping it stops the work, and waits for it to clear up.
pub(super) struct Download {
    state: Arc<Mutex<State>>,
    cancel: Arc<AtomicBool>,
    worker: Option<JoinHandle<()>>,
}

impl Download {
    pub(super) fn start(renderer: Arc<Renderer>) -> Self {
        let state = Arc::<Mutex<State>>::default();
        let (for_progress, for_result) = (Arc::clone(&state), Arc::clone(&state));
        let mut export = Export::default();
        export.on_progress =
            Some(Box::new(move |progress| *lock(&for_progress) = State::Working(progress)));
        let cancel = Arc::clone(&export.cancel);
        let worker = std::thread::spawn(move || {
            let made = make(&renderer, &export);
            *lock(&for_result) =
                made.map_or_else(|error| State::Failed(error.to_string()), State::Done);
        });
        Self { state, cancel, worker: Some(worker) }
    }

    pub(super) fn describe(&self) -> Json {
        match &*lock(&self.state) {
            State::Starting => json!({"task": "starting", "done": 0, "total": 1}),
            State::Working(progress) => {
                json!({"task": progress.task, "done": progress.done, "total": progress.total})
            }
            State::Done(bytes) => json!({"size": crate::progress::bytes(bytes.len() as u64)}),
            State::Failed(error) => json!({"error": error}),
        }
    }

    pub(super) fn file(&self) -> Option<Bytes> {
        match &*lock(&self.state) {
            State::Done(bytes) => Some(bytes.clone()),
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

fn make(renderer: &Renderer, export: &Export) -> Result<Bytes, Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let output = Output::new(&folder.path().join("preview.gif"))?;
    export.run(&Clip::of_scene(renderer), &output)?;
    Ok(std::fs::read(output.path())?.into())
}
