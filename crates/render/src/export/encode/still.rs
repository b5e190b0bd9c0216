//! The formats that hold one moment: PNG, SVG and PDF.

use std::io::BufWriter;

use scene::Diagnostic;

use super::{pdf, png, svg};
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::output::{Format, Output};
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::summary::Summary;

/// CSS's pixel, for a drawing whose physical size is not given.
const USUAL_DPI: f64 = 96.0;

pub(crate) fn write(clip: &Clip<'_>, output: &Output, export: &Export) -> Result<Summary, Error> {
    clip.require_frames()?;
    if clip.frames.len() > 1 {
        let ending = output.path().extension().unwrap_or_default().display();
        return Err(Error::new(
            format!("a .{ending} holds one frame, but there are {}", clip.frames.len()),
            "for all of them write a folder (`frames/`), a pattern (`f_%04d.png`) or an .apng",
        ));
    }
    // Tried before drawing, but not held meanwhile: one frame can be too long a wait for Ctrl-C.
    Staged::new(output.path())?;
    if output.format() != Format::Png {
        return write_vectors(clip, output, export);
    }
    let image = clip.frame(clip.frames.start)?;
    export.check_cancelled()?;
    let bytes = png::save(image, png::Header::of(clip, export), output.path())?;
    Ok(Summary { bytes, ..Summary::of(clip) })
}

fn write_vectors(clip: &Clip<'_>, output: &Output, export: &Export) -> Result<Summary, Error> {
    let dpi = export.dpi.unwrap_or(USUAL_DPI);
    let drawing = clip.drawing(clip.frames.start, dpi)?;
    export.check_cancelled()?;

    let mut file = Staged::new(output.path())?;
    let sink = BufWriter::new(file.restart()?);
    let written = match output.format() {
        Format::Pdf => pdf::write(&drawing, dpi, sink),
        _ => svg::write(&drawing, export.dpi, sink),
    };
    written.map_err(|error| Error::writing(output.path(), &error))?;
    export.check_cancelled()?;

    let flattened = drawing.has_flattened_blends.then(|| {
        Diagnostic::warning(
            "a layer is embedded as pixels, since vector formats cannot blend as it does",
            "use `blend: screen` in place of `add`, and do not fade or mask a group whose layers blend",
        )
    });
    Ok(Summary {
        bytes: file.commit()?,
        warnings: flattened.into_iter().collect(),
        ..Summary::of(clip)
    })
}
