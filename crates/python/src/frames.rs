//! Frames as numpy arrays, drawn a few ahead of whoever takes them.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use fernfall::{Image, Renderer};
use pyo3::prelude::*;
use rayon::ThreadPool;

use crate::array;
use crate::job::{Pending, pool};

/// So many are started besides one for each thread, so that none is idle while Python has its turn.
const SPARE_FRAMES: usize = 2;

#[pyclass(module = "fernfall._native")]
pub(crate) struct Frames {
    renderer: Arc<Renderer>,
    /// Of those that are not started yet.
    times: std::vec::IntoIter<f64>,
    /// The lock is never waited for. It only lets Python's threads share this object.
    started: Mutex<VecDeque<Pending<Image>>>,
    pool: ThreadPool,
}

impl Frames {
    pub(crate) fn new(
        renderer: Arc<Renderer>,
        times: Vec<f64>,
        threads: Option<usize>,
    ) -> PyResult<Self> {
        Ok(Self {
            renderer,
            times: times.into_iter(),
            started: Mutex::default(),
            pool: pool(threads)?,
        })
    }
}

#[pymethods]
impl Frames {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let started = self.started.get_mut().unwrap_or_else(PoisonError::into_inner);
        for time in
            self.times.by_ref().take(self.pool.current_num_threads() + SPARE_FRAMES - started.len())
        {
            let renderer = Arc::clone(&self.renderer);
            started.push_back(Pending::start(&self.pool, move || Ok(renderer.draw(time))));
        }
        let Some(first) = started.front_mut() else { return Ok(None) };
        // After an interruption it is still the first, so none is skipped.
        let image = first.wait(py, || Ok(()))?;
        started.pop_front();
        array::of_image(py, image?).map(Some)
    }
}
