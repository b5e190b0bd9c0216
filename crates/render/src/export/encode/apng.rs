//! Animated PNG. Each frame replaces just the rectangle that changed.

use std::io::BufWriter;

use ::png::chunk::{IDAT, acTL, fcTL, fdAT};
use scene::Diagnostic;

use super::pipeline::in_order;
use super::png;
use super::window::{Window, windows};
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;
use crate::export::summary::Summary;
use crate::raster::Area;

/// Browsers drop the fraction of a millisecond, so any frame under 11 ms counts as 10.
const CRAWLING_FPS: f64 = 1000.0 / 11.0;

pub(crate) fn write(clip: &Clip<'_>, file: &mut Staged, export: &Export) -> Result<Summary, Error> {
    clip.require_frames()?;
    let (target, count) = (file.target().to_owned(), clip.frames.len());
    let failed = |error| Error::writing(&target, &png::unwrap_io(error));
    let mut writer = png::encoder(BufWriter::new(file.restart()?), clip.size, clip.is_opaque)
        .write_header()
        .map_err(failed)?;
    // The frames, and how many times they play, where 0 is for ever.
    writer
        .write_chunk(
            acTL,
            [count as u32, u32::from(clip.plays_once)].map(u32::to_be_bytes).as_flattened(),
        )
        .map_err(failed)?;

    clip.prepare(count);
    rayon::in_place_scope(|scope| {
        let frames = windows(in_order(scope, clip.frames(), |number| clip.frame(number)));
        let packed =
            in_order(scope, frames, |window| window.map(|window| pack(&window, clip.is_opaque)));
        // Control and data chunks share one count; the first frame's data is a plain IDAT.
        for (index, frame) in (0u32..).zip(export.tracked("drawing", count, packed)) {
            let (area, data) = frame?;
            writer
                .write_chunk(fcTL, &control((2 * index).saturating_sub(1), area, clip.fps))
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
    let crawls = (clip.fps >= CRAWLING_FPS && count > 1).then(|| {
        let message = format!(
            "browsers show a frame of 10 ms or less for 100 ms, so {} fps will crawl in them",
            clip.fps
        );
        Diagnostic::warning(message, "set `fps` to 90 or less, or write .mp4 or .webm")
    });
    Ok(Summary { frames: count, warnings: crawls.into_iter().collect(), ..Summary::default() })
}

fn pack(window: &Window, is_opaque: bool) -> (Area, Vec<u8>) {
    // A frame cannot be empty, so an unchanged one rewrites a pixel.
    let area = Some(window.changed()).filter(|area| area.len() > 0).unwrap_or(Area::whole([1, 1]));
    (area, png::compress(&window.current, area, is_opaque))
}

fn control(sequence: u32, area: Area, fps: f64) -> Vec<u8> {
    const DISPOSE_NONE_BLEND_SOURCE: [u8; 2] = [0, 0];
    let numbers =
        [sequence, area.width as u32, area.height as u32, area.left as u32, area.top as u32];
    [
        numbers.map(u32::to_be_bytes).as_flattened(),
        delay(fps).map(u16::to_be_bytes).as_flattened(),
        &DISPOSE_NONE_BLEND_SOURCE,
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
