//! A loaded scene.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fernfall::cli::{self, Host};
use fernfall::render::Inputs;
use fernfall::{Clip, Renderer};
use pyo3::prelude::*;

use crate::array;
use crate::bundle::Bundle;
use crate::frames::Frames;
use crate::job::Job;

/// From so many frames on, it pays to draw first what stays the same.
const FRAMES_WORTH_PREPARING: usize = 3;

#[pyclass(frozen, module = "fernfall._native")]
pub(crate) struct Scene {
    #[pyo3(get)]
    bundle: Bundle,
    renderer: Arc<Renderer>,
    frames_asked_for: AtomicUsize,
}

#[pymethods]
impl Scene {
    #[new]
    fn new(
        bundle: &Bundle,
        arguments: Vec<OsString>,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let bundle = bundle.clone();
        Job::default().run(listener, move |job| {
            let (overrides, quality) = cli::overrides_of(&arguments)?;
            let (scene, warnings) = bundle.input()?.load(&overrides)?;
            job.warn(&warnings);
            Ok(Self {
                bundle: bundle.completed_by(&scene),
                renderer: Arc::new(Renderer::new(&scene, quality)),
                frames_asked_for: AtomicUsize::new(0),
            })
        })
    }

    #[getter]
    fn name(&self) -> &str {
        self.renderer.scene().source().name()
    }

    #[getter]
    fn text(&self) -> &str {
        self.renderer.scene().source().text()
    }

    #[getter]
    fn size(&self) -> (u32, u32) {
        self.renderer.scene().size().into()
    }

    #[getter]
    fn fps(&self) -> f64 {
        self.renderer.scene().timeline().fps()
    }

    #[getter]
    fn duration(&self) -> Option<f64> {
        self.renderer.scene().timeline().duration()
    }

    #[getter]
    fn times(&self) -> Vec<f64> {
        let clip = Clip::of_scene(&self.renderer);
        clip.frames().filter_map(|number| clip.time_of(number)).collect()
    }

    fn drawing_warnings(&self) -> Vec<String> {
        self.renderer.warnings().iter().map(cli::plain).collect()
    }

    fn frame<'py>(
        &self,
        time: Option<String>,
        listener: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let renderer = self.renderer_for(1, listener)?;
        let image = Job::default().run(listener, move |_| {
            let scene = renderer.scene();
            let time = time.map(|time| scene.timeline().parse_time(&time)).transpose()?;
            Ok(renderer.draw(time.or(scene.poster()).unwrap_or(0.0)))
        })?;
        array::of_image(listener.py(), image)
    }

    fn frames(&self, times: Vec<f64>, listener: &Bound<'_, PyAny>) -> PyResult<Frames> {
        Frames::new(
            self.renderer_for(times.len(), listener)?,
            times,
            listener.getattr("threads")?.extract()?,
        )
    }

    fn render(
        &self,
        output: PathBuf,
        arguments: Vec<OsString>,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<()> {
        let bundle = self.bundle.clone();
        Job::on(Some(bundle.clone())).run(listener, move |job| {
            Inputs::new(bundle.originals()).check(&output)?;
            cli::run_in(job, &arguments)
        })
    }
}

impl Scene {
    /// Ready for so many more frames.
    fn renderer_for(&self, count: usize, listener: &Bound<'_, PyAny>) -> PyResult<Arc<Renderer>> {
        let before = self.frames_asked_for.fetch_add(count, Ordering::Relaxed);
        if (before + 1..=before + count).contains(&FRAMES_WORTH_PREPARING) {
            let renderer = Arc::clone(&self.renderer);
            Job::default().run(listener, move |_| {
                renderer.prepare();
                Ok(())
            })?;
        }
        Ok(Arc::clone(&self.renderer))
    }
}
