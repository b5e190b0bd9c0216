//! Animated PNG. Each frame covers just the rectangle that changed.
//!
//! It is lossless unless a size limit lowers its quality. Its levels are then rounded, or if that is
//! not enough an opaque clip gets a palette, in which pixels that stay as they were are transparent.

use ::png::chunk::{IDAT, acTL, fcTL, fdAT};

use super::palette::frames::Frames;
use super::palette::lookup::Lookup;
use super::palette::quality::{HIGHEST, Tolerances, coarseness};
use super::palette::survey::{Survey, USUAL_SPACING};
use super::pipeline::in_order;
use super::window::{Window, windows};
use super::{png, timing};
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::settings::Export;
use crate::export::sink::Sink;
use crate::export::summary::Summary;
use crate::image::Image;
use crate::raster::Area;

/// Without a palette, levels are rounded to multiples of this at the default quality. By trial.
const USUAL_STEP: f32 = 4.0;

/// Below this quality, rounding would show in a gradient more than a dithered palette does.
const LEAST_WITHOUT_PALETTE: u8 = 90;

/// A cover is shown for as short a time as browsers do not stretch.
const COVER_FPS: f64 = 90.0;

/// A palette's first entry stands for "as before".
const TRANSPARENT: u8 = 0;

pub(crate) fn write(
    clip: &Clip<'_>,
    sink: &mut Sink<'_>,
    export: &Export,
    quality: Option<u8>,
) -> Result<Summary, Error> {
    let numbers: Vec<_> = clip.cover().into_iter().chain(clip.frames()).collect();
    let (failure, count) = (sink.failure(), numbers.len());
    let failed = |error| failure(png::unwrap_io(error));
    let quality = quality.filter(|&quality| quality < HIGHEST);
    let has_palette =
        clip.is_opaque && quality.is_some_and(|quality| quality < LEAST_WITHOUT_PALETTE);
    clip.prepare(count);

    let mut encoder = png::encoder(sink, clip.size, &png::Header::of(clip, export));
    let mut lookup = None;
    if let Some(quality) = quality.filter(|_| has_palette) {
        let chosen = Survey::of(&Frames::new(clip, export), USUAL_SPACING)?
            .lookup(Tolerances::at(quality).cluster_error);
        encoder.set_color(::png::ColorType::Indexed);
        encoder.set_palette([&[0; 3], chosen.colors().as_flattened()].concat());
        encoder.set_trns(vec![0]);
        lookup = Some(chosen);
    }
    let mut writer = encoder.write_header().map_err(failed)?;
    // The frames, and how many times they play, where 0 is for ever.
    let plays = clip.plays().map_or(0, u32::from);
    writer
        .write_chunk(acTL, [count as u32, plays].map(u32::to_be_bytes).as_flattened())
        .map_err(failed)?;

    let frame = |number| {
        let image = clip.frame(number)?;
        Ok(quality.filter(|_| !has_palette).into_iter().fold(image, rounded))
    };
    let pack = |window: Window| {
        // A frame cannot be empty, so an unchanged one rewrites a pixel.
        let area =
            Some(window.changed()).filter(|area| area.len() > 0).unwrap_or(Area::whole([1, 1]));
        match &lookup {
            Some(lookup) => (area, png::compress_rows(&indices(&window, area, lookup))),
            None => (area, png::compress(&window.current, area, clip.is_opaque)),
        }
    };
    rayon::in_place_scope(|scope| {
        let frames = windows(in_order(scope, numbers.iter().copied(), frame));
        let packed = in_order(scope, frames, |window| window.map(pack));
        // Control and data chunks share one count; the first frame's data is a plain IDAT.
        for (index, frame) in (0u32..).zip(export.tracked("drawing", count, packed)) {
            let (area, data) = frame?;
            let fps = if index == 0 && clip.cover().is_some() {
                clip.fps.max(COVER_FPS)
            } else {
                clip.fps
            };
            writer
                .write_chunk(
                    fcTL,
                    &control((2 * index).saturating_sub(1), area, fps, lookup.is_some()),
                )
                .map_err(failed)?;
            match index {
                0 => writer.write_chunk(IDAT, &data),
                _ => writer.write_chunk(fdAT, &[&(2 * index).to_be_bytes()[..], &data].concat()),
            }
            .map_err(failed)?;
        }
        Ok::<_, Error>(())
    })?;
    writer.finish().map_err(failed)?;
    Ok(Summary {
        frames: count,
        warnings: timing::crawling(clip).into_iter().collect(),
        ..Summary::of(clip)
    })
}

/// An area's rows as PNG stores them: each a 0 for "not filtered", and then its pixels' entries.
fn indices(window: &Window, area: Area, lookup: &Lookup) -> Vec<u8> {
    let mut rows = vec![TRANSPARENT; area.height * (1 + area.width)];
    for (y, row) in area.rows().zip(rows.chunks_exact_mut(1 + area.width)) {
        let (now, before) =
            (window.current.row(y), window.previous.as_ref().map(|image| image.row(y)));
        for (x, entry) in area.columns().zip(&mut row[1..]) {
            let before = before.map(|row| row[x]);
            if before != Some(now[x]) {
                let index = lookup.index(now[x], x, y);
                let is_shown = before.is_some_and(|before| lookup.index(before, x, y) == index);
                *entry = if is_shown { TRANSPARENT } else { index + 1 };
            }
        }
    }
    rows
}

/// With fewer levels in each channel, which compresses better. 0 and 255 stay as they are.
fn rounded(mut image: Image, quality: u8) -> Image {
    let steps = (255.0 / (1.0 + USUAL_STEP * coarseness(quality))).round().max(2.0);
    let table: [u8; 256] = std::array::from_fn(|level| {
        ((level as f32 / 255.0 * steps).round() / steps * 255.0).round() as u8
    });
    for pixel in image.pixels_mut() {
        let new = pixel.map(|level| table[usize::from(level)]);
        *pixel = if new[3] == 0 { [0; 4] } else { new };
    }
    image
}

/// A frame stays when the next comes. It replaces its rectangle, or with `lies_over` is laid on it.
fn control(sequence: u32, area: Area, fps: f64, lies_over: bool) -> Vec<u8> {
    const DISPOSE_NONE: u8 = 0;
    let numbers =
        [sequence, area.width as u32, area.height as u32, area.left as u32, area.top as u32];
    [
        numbers.map(u32::to_be_bytes).as_flattened(),
        delay(fps).map(u16::to_be_bytes).as_flattened(),
        &[DISPOSE_NONE, u8::from(lies_over)],
    ]
    .concat()
}

/// The fraction of 16-bit numbers that is closest to a frame's length.
fn delay(fps: f64) -> [u16; 2] {
    let fractions = (1..=10_000u16)
        .map(|above| [above, (f64::from(above) * fps).round().clamp(1.0, 65535.0) as u16]);
    let error = |[above, below]: [u16; 2]| (f64::from(above) * fps / f64::from(below) - 1.0).abs();
    let best = || fractions.clone().min_by(|&a, &b| error(a).total_cmp(&error(b)));
    fractions.clone().find(|&fraction| error(fraction) < 1e-12).or_else(best).unwrap_or([1, 25])
}
