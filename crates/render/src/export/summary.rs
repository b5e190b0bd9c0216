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
    /// Where the format made the result differ from the clip.
    pub warnings: Vec<Diagnostic>,
}
