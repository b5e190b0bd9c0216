//! A scene's picture files. All their headers are read before any is decoded, so that a scene
//! which is over a limit is refused at once.

use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use kurbo::Size;
use picture::{Limits, Picture, Problem};
use typeset::SvgFonts;

use super::assets::Assets;
use super::decoded::Reading;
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
    let fonts = SvgFonts::new(files.fonts());
    let (picture, warnings) = Picture::read_with_fonts(bytes, LIMITS, canvas, &fonts)
        .map_err(|problem| Diagnostic::error(message(path, &problem), problem.hint))?;
    let warning = |problem: Problem| Diagnostic::warning(message(path, &problem), problem.hint);
    Ok((picture, warnings.into_iter().map(warning).collect()))
}

/// A file whose header is sound.
pub(crate) struct PictureFile {
    path: PathBuf,
    /// Where the scene first names it.
    place: Place,
    /// Its own, and those of the pictures before it.
    pixels_so_far: u64,
    picture: OnceLock<Picture>,
    wants_maps: AtomicBool,
    fractal: OnceLock<Picture>,
}

impl PictureFile {
    /// `None` until [`decode_all`] has run.
    pub(crate) fn picture(&self) -> Option<&Picture> {
        self.picture.get()
    }

    /// Has [`decode_all`] find the picture's iterated system too.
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
        let read = |bytes| {
            let fonts = SvgFonts::new(assets.files.fonts());
            let (picture, warnings) = Picture::read_with_fonts(bytes, LIMITS, canvas, &fonts)?;
            Ok(Reading { picture, warnings, faces: fonts.into_faces(), fractal: OnceLock::new() })
        };
        let reading = match assets.files.decoded() {
            Some(decoded) => decoded.get_or_read(bytes, read),
            None => read(bytes).map(Arc::new),
        };
        let reading = reading.map_err(|problem| refuse(path, problem, place, report))?;
        for face in reading.faces.iter().filter(|face| face.is_installed()) {
            assets.use_installed(face);
        }
        for problem in &reading.warnings {
            report.warn(place, message(path, problem), problem.hint.clone());
        }
        if self.wants_maps.load(Ordering::Relaxed) {
            // Not `get_or_init`, which would wait for a thread that may be doing our own work.
            let find = || reading.picture.to_fractal(limits::FRACTAL_SIDE);
            let fractal = reading.fractal.get().cloned().unwrap_or_else(find);
            let _ = self.fractal.set(reading.fractal.get_or_init(|| fractal).clone());
        }
        picture.get_or_init(|| reading.picture.clone());
        Ok(())
    }
}

/// The file whose name is written at `place`.
pub(crate) fn open(
    name: &str,
    place: &Place,
    assets: &Assets<'_>,
    report: &Report,
) -> Checked<Arc<PictureFile>> {
    if name.contains("://") {
        let hint = "nothing is fetched: save the picture beside the scene, and give its path";
        return Err(report.error(place, "this is an address, not a file", hint));
    }
    let path = assets.path_of(name);
    let file = assets.once(&path, || {
        let file = open_file(assets.files, &path, limits::PICTURE_BYTES)
            .map_err(|error| report.add(error.at(place)))?;
        let pixels = Picture::measure(BufReader::new(file), LIMITS)
            .map_err(|problem| refuse(&path, problem, place, report))?;
        let before = assets.all::<PictureFile>().last().map_or(0, |last| last.pixels_so_far);
        let limit = limits::ALL_PICTURE_PIXELS;
        if before <= limit && before + pixels > limit {
            let message =
                format!("with this one, the pictures have more than the limit of {limit} pixels");
            report.error(place, message, "use fewer of them, or smaller copies");
        }
        Ok(PictureFile {
            path: path.clone(),
            place: place.clone(),
            pixels_so_far: before + pixels,
            picture: OnceLock::new(),
            wants_maps: AtomicBool::new(false),
            fractal: OnceLock::new(),
        })
    })?;
    if file.pixels_so_far > limits::ALL_PICTURE_PIXELS { Err(Reported) } else { Ok(file) }
}

/// Decodes every file that has been opened, one at a time, and reports what is wrong with any.
pub(crate) fn decode_all(canvas: Size, assets: &Assets<'_>, report: &Report) -> Checked<()> {
    let files = assets.all::<PictureFile>();
    let outcomes: Vec<_> = files.iter().map(|file| file.decode(canvas, assets, report)).collect();
    outcomes.into_iter().collect()
}

fn refuse(path: &Path, problem: Problem, place: &Place, report: &Report) -> Reported {
    report.error(place, message(path, &problem), problem.hint)
}

fn message(path: &Path, problem: &Problem) -> String {
    format!("`{}` {}", path.display(), problem.what)
}
