//! Work that is done on other threads, while Python's own waits and can be interrupted.
//!
//! Each job has a pool of its own. A lasting pool would have no threads in a forked process, and would
//! stay busy with a frame that nobody waits for any more.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use fernfall::cli::{Host, OnProgress, OnShare, Stop, plain};
use fernfall::{Diagnostic, Input};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::bundle::Bundle;
use crate::errors::without_panics;

/// How often Python is asked about signals, and how long work may then take to stop by itself.
const POLL: Duration = Duration::from_millis(40);
const GRACE: Duration = Duration::from_millis(400);

/// What a command runs in. It only takes notes, so that no other thread ever needs the interpreter.
#[derive(Clone, Default)]
pub(crate) struct Job {
    scene: Option<Bundle>,
    cancel: Arc<AtomicBool>,
    news: Arc<Mutex<News>>,
}

#[derive(Default)]
struct News {
    warnings: Vec<String>,
    /// The task, and the share of it that is done.
    progress: Option<(&'static str, f64)>,
}

impl Job {
    /// `scene` is what `-` stands for.
    pub(crate) fn on(scene: Option<Bundle>) -> Self {
        Self { scene, ..Self::default() }
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// Does the work, and tells the `Listener` of `_listener.py` how it goes.
    pub(crate) fn run<T: Send + 'static>(
        self,
        listener: &Bound<'_, PyAny>,
        work: impl FnOnce(&Self) -> Result<T, Stop> + Send + 'static,
    ) -> PyResult<T> {
        let (pool, job) = (pool(listener.getattr("threads")?.extract()?)?, self.clone());
        let threads = pool.broadcast(|_| thread::current().id());
        let mut pending = Pending::start(&pool, move || work(&job));
        let waited = pending.wait(listener.py(), || self.tell(listener));
        if waited.is_err() {
            self.cancel.store(true, Ordering::Relaxed);
            let has_stopped = listener.py().detach(move || pending.0.recv_timeout(GRACE).is_ok());
            if !has_stopped {
                fernfall::render::abandon_exports_of(&threads);
            }
        }
        let result = waited??;
        self.tell(listener).map(|()| result)
    }

    fn tell(&self, listener: &Bound<'_, PyAny>) -> PyResult<()> {
        let News { warnings, progress } = std::mem::take(&mut *self.news());
        for warning in warnings {
            listener.call_method1("warn", (warning,))?;
        }
        progress.map_or(Ok(()), |progress| listener.call_method1("advance", progress).map(drop))
    }

    fn news(&self) -> MutexGuard<'_, News> {
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Host for Job {
    fn piped_scene(&self) -> Result<Input, Diagnostic> {
        let none = || Diagnostic::error("`-` names nothing here", "give a scene, or its name");
        self.scene.as_ref().ok_or_else(none)?.input()
    }

    fn warn(&self, warnings: &[Diagnostic]) {
        self.news().warnings.extend(warnings.iter().map(plain));
    }

    /// A function that has done its work says nothing.
    fn say(&self, _: &str) {}

    fn cancel(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.cancel)
    }

    fn on_progress(&self) -> Option<OnProgress> {
        let job = self.clone();
        Some(Box::new(move |now| {
            job.news().progress = Some((now.task, now.done as f64 / now.total.max(1) as f64));
        }))
    }

    fn on_share(&self, task: &'static str) -> Option<OnShare> {
        let job = self.clone();
        Some(Box::new(move |share| job.news().progress = Some((task, share))))
    }
}

/// With so many threads, or else one for each core.
pub(crate) fn pool(threads: Option<usize>) -> PyResult<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
    pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start the threads: {error}")))
}

/// Work that has been started.
pub(crate) struct Pending<T>(Receiver<PyResult<T>>);

impl<T: Send + 'static> Pending<T> {
    pub(crate) fn start(
        pool: &ThreadPool,
        work: impl FnOnce() -> Result<T, Stop> + Send + 'static,
    ) -> Self {
        let (sender, receiver) = mpsc::sync_channel(1);
        // If the receiver has gone, so has the interest in the result.
        pool.spawn(move || drop(sender.send(without_panics(work))));
        Self(receiver)
    }

    /// The outer error is a signal's or that of `meanwhile`, and the work then goes on.
    pub(crate) fn wait(
        &mut self,
        py: Python<'_>,
        meanwhile: impl Fn() -> PyResult<()>,
    ) -> PyResult<PyResult<T>> {
        loop {
            let receiver = &mut self.0;
            match py.detach(move || receiver.recv_timeout(POLL)) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => py.check_signals().and_then(|()| meanwhile())?,
                Err(error) => return Err(PyRuntimeError::new_err(error.to_string())),
            }
        }
    }
}
