//! The settings of an export, and how it reports progress and is stopped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use scene::Color;

use crate::draw::Quality;
use crate::error::Error;

/// How far an export has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a word or two. The count starts again when this changes.
    pub task: &'static str,
    /// Frames done.
    pub done: usize,
    /// Frames to do.
    pub total: usize,
}

/// The settings of an export.
///
/// Every file is written beside its target and renamed when whole, so a failed or cancelled
/// export leaves what was there before.
#[derive(Default)]
#[non_exhaustive]
pub struct Export {
    /// A GIF's fidelity against its size, from 1 to 100. With `max_size`, the most to try.
    pub gif_quality: Option<u8>,
    /// Makes an animation with the best quality that takes no more than this many bytes.
    pub max_size: Option<u64>,
    /// Lets `max_size` lower the frame rate, if a fair quality does not fit.
    pub may_drop_frames: bool,
    /// Lets `max_size` make the picture smaller, if that is still not enough.
    pub may_shrink: bool,
    /// How much time and how many bytes WebP, MP4 and WebM spend on a faithful picture.
    pub quality: Quality,
    /// Pixels to the inch, which give a PNG, SVG or PDF its physical size.
    pub dpi: Option<f64>,
    /// What soft edges blend with where the format has no partial alpha.
    pub matte: Option<Color>,
    /// Keeps the finished frames of a sequence that came from the same scene and options.
    /// Frames that came from no scene are always written again.
    pub resume: bool,
    /// Set it, from any thread, to stop with [`Error::Cancelled`].
    pub cancel: Arc<AtomicBool>,
    /// Called after each frame.
    pub on_progress: Option<Box<dyn Fn(Progress) + Send + Sync>>,
}

impl Export {
    pub(super) fn check_cancelled(&self) -> Result<(), Error> {
        if self.cancel.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Passes items on, reporting each and stopping if cancelled.
    pub(super) fn tracked<T>(
        &self,
        task: &'static str,
        total: usize,
        items: impl Iterator<Item = Result<T, Error>>,
    ) -> impl Iterator<Item = Result<T, Error>> {
        (1..).zip(items).map(move |(done, item)| {
            self.check_cancelled()?;
            self.on_progress.iter().for_each(|report| report(Progress { task, done, total }));
            item
        })
    }
}
