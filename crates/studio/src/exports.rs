//! Making the finished file, for wherever it is going.

use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use render::{Clip, Export, Format, Quality, Renderer};
use scene::Scene;

use crate::acting::number_in;
use crate::messages::{
    Destination, Destinations, ExportForm, ExportOrder, Exported, FormatOffer, Outcome, Progress,
};
use crate::phrases::{bytes, number, rounded, sentence, title};
use crate::pictures::changed;
use crate::shelf::lock;

/// Each with what it is called and its media type.
const FORMATS: [(Format, &str, &str); 10] = [
    (Format::Gif, "GIF animation", "image/gif"),
    (Format::Mp4, "MP4 video", "video/mp4"),
    (Format::Webm, "WebM video", "video/webm"),
    (Format::Mov, "MOV for editing", "video/quicktime"),
    (Format::Webp, "WebP animation", "image/webp"),
    (Format::Apng, "Animated PNG", "image/apng"),
    (Format::Png, "PNG picture", "image/png"),
    (Format::Jpeg, "JPEG picture", "image/jpeg"),
    (Format::Svg, "SVG drawing", "image/svg+xml"),
    (Format::Pdf, "PDF page", "application/pdf"),
];

pub(crate) const LOSES_ALPHA: &str =
    "This format has no transparency, so that is black. GIF, WebM and both kinds of PNG keep it.";

const PRINT_DPI: f64 = 300.0;
const CM_IN_AN_INCH: f64 = 2.54;

/// So many widths are near enough to the one that fits.
const NEAR_WIDTHS: usize = 16;

/// `obstacle_to` says why a format cannot be made.
pub(crate) fn destinations(
    scene: &Scene,
    obstacle_to: impl Fn(Format) -> Option<String> + Sync,
) -> Destinations {
    let is_still = scene.timeline().duration().is_none();
    let offer = |&(format, label, _): &(Format, &'static str, &str)| FormatOffer {
        ending: format.ending(),
        label,
        is_still: format.is_still(),
        takes_limit: !format.is_still() && format != Format::Mov,
        obstacle: obstacle_to(format),
    };
    let formats: Vec<_> = FORMATS
        .par_iter()
        .filter(|(format, ..)| !is_still || format.is_still())
        .map(offer)
        .collect();
    let can_make = |ending: &&str| {
        formats.iter().any(|offer| offer.ending == *ending && offer.obstacle.is_none())
    };
    let [animation, video] = [&["gif"][..], &["mp4", "webm", "gif"]]
        .map(|endings| endings.iter().copied().find(can_make).unwrap_or("png"));

    let [width, height] = scene.size().map(f64::from);
    // The width at which it just fits in a box.
    let within = |across: f64, down: f64| {
        let widest = (width * (across / width).min(down / height)).round().max(1.0) as u32;
        // A video has even sides.
        let is_even = |own: &u32| {
            own.is_multiple_of(2)
                && ((f64::from(*own) * height / width).round() as u32).is_multiple_of(2)
        };
        (1..=widest).rev().take(NEAR_WIDTHS).find(is_even).unwrap_or(widest)
    };
    let destination = |label, icon, ending: &str, width: u32, limit: &str| {
        let limit = if is_still { "" } else { limit };
        let most =
            if limit.is_empty() { String::new() } else { format!(", up to {limit}\u{a0}MB") };
        let dpi = (ending == "pdf").then_some(PRINT_DPI);
        let across = dpi.map_or(format!("{width} px"), |dpi| {
            format!("{:.0} cm", f64::from(width) / dpi * CM_IN_AN_INCH)
        });
        let detail = format!("{}, {across}{most}", ending.to_uppercase());
        Destination {
            label,
            icon,
            detail,
            form: ExportForm { ending: ending.into(), width, limit: limit.into(), dpi },
        }
    };
    let destinations = vec![
        destination("Mail", "mail", animation, within(600.0, 720.0), "2"),
        destination("Chat", "chat", video, within(720.0, 720.0), "5"),
        destination("Story", "phone", video, within(1080.0, 1920.0), ""),
        destination("Slides", "slides", video, within(1920.0, 1080.0), ""),
        destination("Print", "print", "pdf", within(1800.0, 1800.0), ""),
    ];
    Destinations { destinations, formats }
}

/// Why a format cannot be made here, as trying a tiny clip shows.
pub(crate) fn obstacle_to(format: Format) -> Option<String> {
    if !format.has_sound() && format != Format::Webp {
        return None;
    }
    let source = scene::Source::new("trial", "{size: 16x16, fps: 2, duration: 1s}");
    let renderer =
        Renderer::new(&Scene::load(&source, &scene::Overrides::default()).ok()?, Quality::Draft);
    Export::default().write(&Clip::of_scene(&renderer), format, &mut Vec::new()).err().map(refusal)
}

fn refusal(error: render::Error) -> String {
    match error {
        render::Error::Failed(problem) => crate::phrases::explained(&problem),
        other => sentence(&other.to_string()),
    }
}

/// In bytes. A bare number is megabytes.
pub(crate) fn limit_in(text: &str) -> Outcome<Option<u64>> {
    const UNITS: [(&str, f64); 9] = [
        ("kib", 1024.0),
        ("mib", 1_048_576.0),
        ("kb", 1e3),
        ("mb", 1e6),
        ("gb", 1e9),
        ("b", 1.0),
        ("k", 1e3),
        ("m", 1e6),
        ("", 1e6),
    ];
    let text = text.trim().to_lowercase();
    if text.is_empty() {
        return Ok(None);
    }
    let limit =
        UNITS.iter().find_map(|(unit, size)| Some(number_in(text.strip_suffix(unit)?)? * size));
    let limit = limit
        .filter(|&limit| limit >= 1.0)
        .ok_or("Give the limit in megabytes, such as 1.5, or as 800 kB.")?;
    Ok(Some(limit as u64))
}

/// The export that is under way. A new one stops it.
#[derive(Default)]
pub(crate) struct Exports {
    cancel: Mutex<Arc<AtomicBool>>,
    progress: Arc<Mutex<Progress>>,
}

impl Exports {
    pub(crate) fn progress(&self) -> Progress {
        lock(&self.progress).clone()
    }

    pub(crate) fn cancel(&self) {
        lock(&self.cancel).store(true, Ordering::Relaxed);
    }

    /// Writes the file to `file`. `name` is the scene's.
    pub(crate) fn make(
        &self,
        scene: &Scene,
        name: &str,
        order: &ExportOrder,
        file: &mut Vec<u8>,
    ) -> Outcome<Exported> {
        let progress = Arc::clone(&self.progress);
        *lock(&progress) = Progress::default();
        let export = reporting_to(move |now| *lock(&progress) = now);
        let earlier = std::mem::replace(&mut *lock(&self.cancel), Arc::clone(&export.cancel));
        earlier.store(true, Ordering::Relaxed);
        let renderer =
            Renderer::new(&changed(scene, order.form.width, &order.set)?, Quality::Normal);
        write(&renderer, name, order, export, file)
    }
}

pub(crate) fn reporting_to(report: impl Fn(Progress) + Send + Sync + 'static) -> Export {
    let mut export = Export::default();
    export.on_progress = Some(Box::new(move |now| {
        report(Progress {
            task: title(now.task),
            share: now.done as f64 / now.total.max(1) as f64,
        });
    }));
    export
}

/// The format of a form, and its media type.
pub(crate) fn format_of(form: &ExportForm) -> Outcome<(Format, &'static str)> {
    let own = FORMATS.iter().find(|(format, ..)| format.ending() == form.ending);
    let endings = || FORMATS.map(|(format, ..)| format.ending()).join(", ");
    own.map(|&(format, _, media_type)| (format, media_type))
        .ok_or_else(|| format!("There is no such format. There are {}.", endings()))
}

/// The renderer has the order's width already.
pub(crate) fn write(
    renderer: &Renderer,
    name: &str,
    ExportOrder { form, time, .. }: &ExportOrder,
    mut export: Export,
    file: &mut Vec<u8>,
) -> Outcome<Exported> {
    let (format, media_type) = format_of(form)?;
    (export.may_drop_frames, export.may_shrink) = (true, true);
    let clip = if format.is_still() {
        export.dpi = form.dpi;
        Clip::of_moment(renderer, *time)
    } else {
        export.max_size = limit_in(&form.limit)?.filter(|_| format != Format::Mov);
        Clip::of_scene(renderer)
    };
    file.clear();
    let summary = export.write(&clip, format, &mut *file).map_err(refusal)?;

    let [width, height] = summary.size;
    let mut facts = vec![bytes(file.len() as u64), format!("{width} × {height}")];
    let mut notes: Vec<_> =
        summary.warnings.iter().map(|warning| sentence(&warning.message)).collect();
    if format.is_still() {
        let in_cm = |dpi: f64| [width, height].map(|side| side as f64 / dpi * CM_IN_AN_INCH);
        facts.extend(
            form.dpi.map(in_cm).map(|[width, height]| format!("{width:.1} × {height:.1} cm")),
        );
    } else {
        facts.push(format!("{} s", number(rounded(summary.frames as f64 / summary.fps, 1))));
        let is_video = format.has_sound();
        let is_silent = renderer.scene().audio().is_some() && !is_video;
        notes.extend(is_silent.then(|| "Only a video has the sound.".into()));
        facts.extend((renderer.scene().audio().is_some() && is_video).then(|| "with sound".into()));
        if summary.fps < renderer.scene().timeline().fps() && export.max_size.is_some() {
            notes.push("A higher limit, a shorter clip or a video would be smoother.".into());
        }
    }
    if [Format::Mp4, Format::Jpeg].contains(&format) && !renderer.scene().is_opaque() {
        notes.push(LOSES_ALPHA.into());
    }
    Ok(Exported {
        name: format!("{name}.{}", form.ending),
        media_type,
        facts: facts.join(" · "),
        notes,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_is_read_as_people_write_it() {
        for (text, expected) in
            [("1", 1_000_000), ("1,5 MB", 1_500_000), (" 800kb", 800_000), ("2MiB", 2 << 20)]
        {
            assert_eq!(limit_in(text), Ok(Some(expected)), "{text}");
        }
        assert!(limit_in("") == Ok(None) && limit_in("large").is_err() && limit_in("-1").is_err());
    }
}
