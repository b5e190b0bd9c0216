//! A program's own frames, which wait in a file: an encoder asks for them in any order, and often.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::PathBuf;

use fernfall::render::Error;
use fernfall::{Clip, Diagnostic, Image};
use pyo3::prelude::*;

/// The file has the frames' RGBA bytes, one after another.
#[pyclass(frozen, from_py_object, module = "fernfall._native")]
#[derive(Clone)]
pub(crate) struct Spool {
    path: PathBuf,
    size: [usize; 2],
    count: usize,
    fps: f64,
    is_opaque: bool,
    loops: bool,
}

#[pymethods]
impl Spool {
    #[new]
    fn new(
        path: PathBuf,
        size: [usize; 2],
        count: usize,
        fps: f64,
        is_opaque: bool,
        loops: bool,
    ) -> Self {
        Self { path, size, count, fps, is_opaque, loops }
    }
}

impl Spool {
    pub(crate) fn with_clip<T>(&self, work: impl FnOnce(Clip<'_>) -> T) -> Result<T, Error> {
        let frame = |number| self.frame(number);
        let clip = Clip::of_function(self.size, self.count, self.fps, &frame)?;
        let clip = if self.is_opaque { clip } else { clip.with_transparency() };
        Ok(work(if self.loops { clip } else { clip.playing_once() }))
    }

    fn frame(&self, number: usize) -> Result<Image, Error> {
        let mut pixels = vec![[0; 4]; self.size[0] * self.size[1]];
        let bytes = pixels.as_flattened_mut();
        let read = File::open(&self.path).and_then(|mut file| {
            file.seek(SeekFrom::Start(number as u64 * bytes.len() as u64))?;
            file.read_exact(bytes)
        });
        read.map_err(|error| {
            let message = format!("cannot read frame {number} again: {error}");
            Diagnostic::error(message, "leave the temporary folder alone while frames are encoded")
        })?;
        Image::from_pixels(self.size, pixels)
    }
}
