//! The ways a command can end early, and the exit status of each.

use std::io;

use scene::{Diagnostic, Failure};

use crate::cli::messages;

const INTERRUPTED: u8 = 130;

pub(crate) type Outcome = Result<(), Stop>;

/// Why a command ended early.
pub enum Stop {
    /// The input or the work failed.
    Failed(Vec<Diagnostic>),
    /// The options do not go together.
    Usage(Diagnostic),
    /// It was asked to stop.
    Interrupted,
    /// Whoever reads standard output has seen enough.
    ClosedPipe,
}

impl Stop {
    pub(crate) fn failed(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Diagnostic::error(message, hint).into()
    }

    pub(crate) fn explain(self) -> u8 {
        let (diagnostics, status) = match self {
            Self::Failed(diagnostics) => (diagnostics, 1),
            Self::Usage(diagnostic) => (vec![diagnostic], 2),
            Self::Interrupted => (Vec::new(), INTERRUPTED),
            Self::ClosedPipe => (Vec::new(), 0),
        };
        messages::report(&diagnostics);
        status
    }
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Failed(vec![diagnostic])
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure.diagnostics)
    }
}

impl From<render::Error> for Stop {
    fn from(error: render::Error) -> Self {
        match error {
            render::Error::Failed(diagnostic) => diagnostic.into(),
            _ => Self::Interrupted,
        }
    }
}

/// For writes to standard output.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => {
                Self::failed(format!("cannot write the output: {error}"), "check where it is sent")
            }
        }
    }
}
