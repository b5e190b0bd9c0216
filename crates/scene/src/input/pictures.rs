//! A scene's picture files. All their headers are read before any is decoded, so that a scene
//! which is over a limit is refused at once.

use std::cell::{Cell, RefCell};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use kurbo::Size;
use picture::{Limits, Picture, Problem};

use super::assets::Assets;
use super::diagnostic::{Diagnostic, Place};
use super::files::{Files, USUAL_FILES};
use super::read::{open_file, read_file};
use super::report::{Checked, Report, Reported};
use crate::limits;

const LIMITS: Limits = Limits {
    pixels: limits::PICTURE_PIXELS,
    svg_bytes: limits::SVG_BYTES,
    svg_elements: limits::SVG_ELEMENTS,
};

/// A picture file on the disk at its full size, and the warnings about it.
pub fn read_picture(path: &Path) -> Result<(Picture, Vec<Diagnostic>), Diagnostic> {
    read_picture_in(USUAL_FILES, path)
}

/// The same for a file that may be elsewhere.
pub fn read_picture_in(
    files: &dyn Files,
    path: &Path,
) -> Result<(Picture, Vec<Diagnostic>), Diagnostic> {
    let (bytes, canvas) =
        (read_file(files, path, limits::PICTURE_BYTES)?, Size::new(f64::MAX, f64::MAX));
    let (picture, warnings) = Picture::read(bytes, LIMITS, canvas)
        .map_err(|problem| Diagnostic::error(message(path, &problem), problem.hint))?;
    let warning = |problem: Problem| Diagnostic::warning(message(path, &problem), problem.hint);
    Ok((picture, warnings.into_iter().map(warning).collect()))
}

/// A file whose header is sound.
pub(crate) struct PictureFile {
    path: PathBuf,
    /// Where the scene first names it.
    place: Place,
    picture: OnceLock<Picture>,
    wants_maps: AtomicBool,
    fractal: OnceLock<Picture>,
}

impl PictureFile {
    /// `None` until [`Pictures::decode`] has run.
    pub(crate) fn picture(&self) -> Option<&Picture> {
        self.picture.get()
    }

    /// Has [`Pictures::decode`] find the picture's iterated system too.
    pub(crate) fn ask_for_maps(&self) {
        self.wants_maps.store(true, Ordering::Relaxed);
    }

    /// The picture as its maps make it, once they have been asked for and found.
    pub(crate) fn fractal(&self) -> Option<&Picture> {
        self.fractal.get()
    }

    fn decode(&self, canvas: Size, assets: &Assets<'_>, report: &Report) -> Checked<()> {
        let Self { path, place, picture, .. } = self;
        let bytes = assets
            .read(path, limits::PICTURE_BYTES)
            .map_err(|error| report.add(error.at(place)))?;
        let (read, warnings) = Picture::read(bytes, LIMITS, canvas)
            .map_err(|problem| refuse(path, problem, place, report))?;
        for problem in warnings {
            report.warn(place, message(path, &problem), problem.hint);
        }
        if self.wants_maps.load(Ordering::Relaxed) {
            let _ = self.fractal.set(read.to_fractal(limits::FRACTAL_SIDE));
        }
        picture.get_or_init(|| read);
        Ok(())
    }
}

/// The files that a scene has named so far, each once.
#[derive(Default)]
pub(crate) struct Pictures {
    files: RefCell<Vec<Arc<PictureFile>>>,
    pixels: Cell<u64>,
}

impl Pictures {
    /// The file whose name is written at `place`.
    pub(crate) fn open(
        &self,
        name: &str,
        place: &Place,
        assets: &Assets<'_>,
        report: &Report,
    ) -> Checked<Arc<PictureFile>> {
        if name.contains("://") {
            let hint = "nothing is fetched: save the picture beside the scene, and give its path";
            return Err(report.error(place, "this is an address, not a file", hint));
        }
        let (path, mut is_new) = (assets.path_of(name), false);
        let file = assets.once(&path, || {
            self.measure(assets.files, &path, place, report)?;
            is_new = true;
            Ok(PictureFile {
                path: path.clone(),
                place: place.clone(),
                picture: OnceLock::new(),
                wants_maps: AtomicBool::new(false),
                fractal: OnceLock::new(),
            })
        })?;
        self.files.borrow_mut().extend(is_new.then(|| Arc::clone(&file)));
        Ok(file)
    }

    /// Decodes every file, one at a time, and reports what is wrong with any.
    pub(crate) fn decode(&self, canvas: Size, assets: &Assets<'_>, report: &Report) -> Checked<()> {
        let outcomes: Vec<_> =
            self.files.take().iter().map(|f| f.decode(canvas, assets, report)).collect();
        outcomes.into_iter().collect()
    }

    fn measure(
        &self,
        files: &dyn Files,
        path: &Path,
        place: &Place,
        report: &Report,
    ) -> Checked<()> {
        let file = open_file(files, path, limits::PICTURE_BYTES)
            .map_err(|error| report.add(error.at(place)))?;
        let pixels = Picture::measure(BufReader::new(file), LIMITS)
            .map_err(|problem| refuse(path, problem, place, report))?;
        let (before, limit) = (self.pixels.get(), limits::ALL_PICTURE_PIXELS);
        self.pixels.set(before + pixels);
        match (before > limit, before + pixels > limit) {
            (_, false) => Ok(()),
            // It has been said.
            (true, _) => Err(Reported),
            (false, true) => Err(report.error(
                place,
                format!("with this one, the pictures have more than the limit of {limit} pixels"),
                "use fewer of them, or smaller copies",
            )),
        }
    }
}

fn refuse(path: &Path, problem: Problem, place: &Place, report: &Report) -> Reported {
    report.error(place, message(path, &problem), problem.hint)
}

fn message(path: &Path, problem: &Problem) -> String {
    format!("`{}` {}", path.display(), problem.what)
}
