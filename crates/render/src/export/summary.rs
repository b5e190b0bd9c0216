//! What a finished export reports.

use scene::Diagnostic;

use super::clip::Clip;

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
    /// The quality, from 1 to 100, that a size limit allowed.
    pub fitted_quality: Option<u8>,
    /// The width and height that were written.
    pub size: [usize; 2],
    /// The frame rate that was written.
    pub fps: f64,
    /// Where the result differs from the clip, because of the format or of a limit on the work.
    pub warnings: Vec<Diagnostic>,
}

impl Summary {
    /// For all of a clip's frames, as they are.
    pub(super) fn of(clip: &Clip<'_>) -> Self {
        Self { frames: clip.frames.len(), size: clip.size, fps: clip.fps, ..Self::default() }
    }
}
