//! Advice that each program words in its own way.

use scene::Diagnostic;

/// What would mend a problem, where that is a setting of whichever program is exporting.
///
/// A diagnostic's hint says it in this library's terms. A program that has its own names for those
/// settings, such as flags or buttons, finds the remedy with [`Diagnostic::tag`] and names them.
///
/// ```
/// use render::{Clip, Error, Remedy};
///
/// let empty = tempfile::tempdir()?;
/// let Err(Error::Failed(diagnostic)) = Clip::of_folder(empty.path(), None) else { panic!() };
/// assert_eq!(diagnostic.tag(), Some(&Remedy::NameFrameFolder));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Say at what rate a folder's frames play.
    GiveFrameRate,
    /// Name a folder that holds a sequence of frames.
    NameFrameFolder,
    /// Resume the export of a sequence, some of whose frames are missing or do not belong.
    ResumeSequence,
    /// Resume the export of a sequence, one of whose frames is damaged.
    RedrawFrame,
    /// Export fewer pixels or fewer frames.
    ShrinkClip,
    /// Draw at a higher [`Quality`](crate::Quality), or give a figure more `samples`.
    SampleMore,
    /// Choose the frame rate or the size, so that a size limit takes from something else.
    ChooseWhatToLose,
}

impl Remedy {
    pub(crate) fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message, self.hint()).tagged(self)
    }

    pub(crate) fn warning(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(message, self.hint()).tagged(self)
    }

    fn hint(self) -> &'static str {
        match self {
            Self::GiveFrameRate => "give one, such as 25",
            Self::NameFrameFolder => "name a folder that a sequence of frames was exported to",
            Self::ResumeSequence => {
                "export the clip into the folder again; resuming redoes only what is wrong"
            }
            Self::SampleMore => {
                "draw at a higher quality, or give the layer more, as in `samples: 1e9`"
            }
            Self::ChooseWhatToLose => {
                "choose the frame rate or the size yourself, or shorten the clip"
            }
            Self::RedrawFrame => "export that frame again",
            Self::ShrinkClip => {
                "make the picture smaller, lower the frame rate, or shorten the clip"
            }
        }
    }
}
