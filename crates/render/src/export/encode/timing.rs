//! What browsers do with very short frames in APNG and WebP.

use scene::Diagnostic;

use crate::export::clip::Clip;

/// Browsers drop the fraction of a millisecond, so any frame under 11 ms counts as 10.
const CRAWLING_FPS: f64 = 1000.0 / 11.0;

pub(super) fn crawling(clip: &Clip<'_>) -> Option<Diagnostic> {
    (clip.fps >= CRAWLING_FPS && clip.frames.len() > 1).then(|| {
        let message = format!(
            "browsers show a frame of 10 ms or less for 100 ms, so {} fps will crawl in them",
            clip.fps
        );
        Diagnostic::warning(message, "set `fps` to 90 or less, or write .mp4 or .webm")
    })
}
