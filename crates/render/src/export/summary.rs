//! What a finished export reports.

use scene::Diagnostic;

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
    /// Where the result differs from the clip, because of the format or of a limit on the work.
    pub warnings: Vec<Diagnostic>,
}
