//! A mistake that a reader has found in a text, before it is known which file that is.

use super::diagnostic::{Diagnostic, Place};
use super::source::Source;

/// Something wrong at one place in a text.
#[derive(Clone, Debug)]
pub struct Problem {
    /// In bytes from the start of the text.
    pub(crate) offset: usize,
    pub(crate) message: String,
    pub(crate) hint: String,
    /// Whether the hint names what was most likely meant.
    pub(crate) is_near_miss: bool,
}

impl Problem {
    pub(crate) fn new(offset: usize, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { offset, message: message.into(), hint: hint.into(), is_near_miss: false }
    }

    pub(crate) fn near_miss(offset: usize, message: String, meant: &str) -> Self {
        Self {
            is_near_miss: true,
            ..Self::new(offset, message, format!("did you mean `{meant}`?"))
        }
    }

    /// For a text that is a part of another, from `start` on.
    pub(crate) fn shifted(self, start: usize) -> Self {
        Self { offset: start + self.offset, ..self }
    }

    pub(crate) fn error_in(self, source: &Source) -> Diagnostic {
        Diagnostic::error(self.message, self.hint).at(&Place::of_offset(source, self.offset))
    }

    pub(crate) fn warning_in(self, source: &Source) -> Diagnostic {
        Diagnostic::warning(self.message, self.hint).at(&Place::of_offset(source, self.offset))
    }
}

// The core crates depend on no other, so each has a type of its own for this.

impl From<flame_core::file::Problem> for Problem {
    fn from(problem: flame_core::file::Problem) -> Self {
        Self::new(problem.offset, problem.message, problem.hint)
    }
}

impl From<lsystem_core::Problem> for Problem {
    fn from(problem: lsystem_core::Problem) -> Self {
        Self::new(problem.offset, problem.message, problem.hint)
    }
}
