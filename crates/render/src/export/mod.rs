//! From a clip to a file.

mod apng;
mod clip;
mod error;
mod folder;
mod gif;
mod matte;
mod output;
mod pipeline;
mod png;
mod sequence;
mod staged;
mod stamp;
mod video;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use scene::{Color, Diagnostic};

pub use clip::Clip;
pub use error::Error;
pub use output::{Format, Output};
use staged::Staged;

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

/// What an export wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// Frames of the clip that are in the output.
    pub frames: usize,
    /// Of those, how many were already there.
    pub kept: usize,
    /// The size of the file, or of all the frames.
    pub bytes: u64,
    /// The GIF quality that was used.
    pub gif_quality: Option<u8>,
    /// Where the format made the result differ from the clip.
    pub warnings: Vec<Diagnostic>,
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
    /// Makes a GIF with the best quality that takes no more than this many bytes.
    pub max_size: Option<u64>,
    /// What soft edges blend with where the format has no partial alpha.
    pub matte: Option<Color>,
    /// Keeps the finished frames of a sequence that came from the same scene and options.
    pub resume: bool,
    /// Set it, from any thread, to stop with [`Error::Cancelled`].
    pub cancel: Arc<AtomicBool>,
    /// Called after each frame.
    pub on_progress: Option<Box<dyn Fn(Progress) + Send + Sync>>,
}

impl Export {
    /// Draws the clip and writes it. Whatever can be known to fail does so before any drawing.
    pub fn run(&self, clip: &Clip<'_>, output: &Output) -> Result<Summary, Error> {
        let write = match output.format() {
            Format::Sequence => return sequence::write(clip, output, self),
            Format::Png => return png::write(clip, output, self),
            Format::Apng => apng::write,
            Format::Gif => gif::write,
            Format::Mp4 => video::write_mp4,
            Format::Webm => video::write_webm,
        };
        let mut file = Staged::new(output.path())?;
        let result = write(clip, &mut file, self);
        // Ctrl-C reaches ffmpeg too, whose death is then not the news.
        self.check_cancelled()?;
        let summary = result?;
        Ok(Summary { bytes: file.commit()?, ..summary })
    }

    fn check_cancelled(&self) -> Result<(), Error> {
        if self.cancel.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Passes items on, reporting each and stopping if cancelled.
    fn tracked<T>(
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
