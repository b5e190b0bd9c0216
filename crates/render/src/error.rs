//! The one error type of this crate.

use std::io::{self, ErrorKind};
use std::path::Path;

use scene::Diagnostic;

/// Why an image or a clip could not be made, or an export did not finish.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It was asked to stop.
    #[error("interrupted")]
    Cancelled,
    /// Something went wrong, and this says what to do about it.
    #[error(transparent)]
    Failed(#[from] Diagnostic),
}

impl Error {
    pub(crate) fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Failed(Diagnostic::error(message, hint))
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        let hint = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "make room on the disk; any earlier output is untouched"
            }
            _ => "choose an output in a folder that you can write to",
        };
        Self::new(format!("cannot write `{}`: {error}", path.display()), hint)
    }
}
