//! The formats that hold one moment: PNG, JPEG, SVG and PDF.

use std::io::{self, Write};

use jpeg_encoder::{ColorType, Encoder, PixelDensity, SamplingFactor};
use scene::Diagnostic;

use super::{matte, pdf, png, svg};
use crate::draw::Quality;
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::settings::Export;
use crate::export::sink::Sink;
use crate::export::summary::Summary;
use crate::vector::Drawing;

/// CSS's pixel, for a drawing whose physical size is not given.
const USUAL_DPI: f64 = 96.0;

pub(crate) fn write_png(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    _: Option<u8>,
) -> Result<Summary, Error> {
    let (image, failure) = (clip.frame(clip.frames.start)?, sink.failure());
    export.check_cancelled()?;
    png::encode(&image, png::Header::of(clip, export), sink).map_err(failure)?;
    Ok(Summary::of(clip))
}

pub(crate) fn write_jpeg(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    _: Option<u8>,
) -> Result<Summary, Error> {
    let (mut image, failure) = (clip.frame(clip.frames.start)?, sink.failure());
    export.check_cancelled()?;
    matte::flatten(&mut image, export.matte);
    let quality = match export.quality {
        Quality::Draft | Quality::Sketch => 80,
        Quality::Normal => 92,
        Quality::High => 98,
    };
    let (mut bytes, [width, height]) = (Vec::new(), clip.size.map(|side| side as u16));
    let mut encoder = Encoder::new(&mut bytes, quality);
    // A fractal's colours are as fine as its lines.
    encoder.set_sampling_factor(SamplingFactor::F_1_1);
    export
        .dpi
        .into_iter()
        .for_each(|dpi| encoder.set_density(PixelDensity::dpi(dpi.round() as u16)));
    let encoded = encoder.encode(image.pixels().as_flattened(), width, height, ColorType::Rgba);
    encoded.map_err(io::Error::other).and_then(|()| sink.write_all(&bytes)).map_err(failure)?;
    Ok(Summary::of(clip))
}

pub(crate) fn write_svg(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    _: Option<u8>,
) -> Result<Summary, Error> {
    write_vectors(clip, sink, export, |drawing, _, sink| svg::write(drawing, export.dpi, sink))
}

pub(crate) fn write_pdf(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    _: Option<u8>,
) -> Result<Summary, Error> {
    write_vectors(clip, sink, export, |drawing, dpi, sink| pdf::write(drawing, dpi, sink))
}

fn write_vectors(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    write: impl FnOnce(&Drawing, f64, &mut Sink<'_>) -> io::Result<()>,
) -> Result<Summary, Error> {
    let dpi = export.dpi.unwrap_or(USUAL_DPI);
    let drawing = clip.drawing(clip.frames.start, dpi)?;
    export.check_cancelled()?;
    write(&drawing, dpi, sink).map_err(sink.failure())?;

    let flattened = drawing.has_flattened_blends.then(|| {
        Diagnostic::warning(
            "a layer is embedded as pixels, since vector formats cannot blend as it does",
            "use `blend: screen` in place of `add`, and do not fade or mask a group whose layers blend",
        )
    });
    Ok(Summary { warnings: flattened.into_iter().collect(), ..Summary::of(clip) })
}
