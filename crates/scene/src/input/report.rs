use std::cell::{Cell, RefCell};

use super::diagnostic::{Diagnostic, Failure, Place, Severity};

/// More than anyone reads in one go.
const MOST_DIAGNOSTICS: usize = 50;

/// Proof that an error is on record, so that reading can go on and find the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported;

pub(crate) type Checked<T> = Result<T, Reported>;

/// The mistakes that have been found in some input.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: RefCell<Vec<Diagnostic>>,
    errors: Cell<usize>,
}

impl Report {
    pub(crate) fn add(&self, diagnostic: Diagnostic) -> Reported {
        let is_error = diagnostic.severity == Severity::Error;
        self.errors.set(self.errors.get() + usize::from(is_error));
        let mut diagnostics = self.diagnostics.borrow_mut();
        let has_room =
            if is_error { self.errors.get() } else { diagnostics.len() } <= MOST_DIAGNOSTICS;
        // An alias repeats its anchor's mistakes.
        let key =
            |d: &Diagnostic| (d.message.clone(), d.place.as_ref().map(|p| (p.line, p.column)));
        if has_room && diagnostics.iter().all(|earlier| key(earlier) != key(&diagnostic)) {
            diagnostics.push(diagnostic);
        }
        Reported
    }

    pub(crate) fn error(
        &self,
        place: &Place,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        self.add(Diagnostic::error(message, hint).at(place))
    }

    pub(crate) fn warn(&self, place: &Place, message: impl Into<String>, hint: impl Into<String>) {
        self.add(Diagnostic::warning(message, hint).at(place));
    }

    /// `Ok` while there has been no error. Guards work that is costly, or that would only find
    /// the consequences of an error already reported.
    pub(crate) fn all_is_well(&self) -> Checked<()> {
        if self.errors.get() == 0 { Ok(()) } else { Err(Reported) }
    }

    /// Runs `read`, and fails if it reported any error.
    pub(crate) fn watch<T>(&self, read: impl FnOnce() -> T) -> (T, Checked<()>) {
        let before = self.errors.get();
        let value = read();
        (value, if self.errors.get() == before { Ok(()) } else { Err(Reported) })
    }

    /// The value with the warnings, or everything that was reported.
    pub(crate) fn conclude<T>(self, value: Checked<T>) -> Result<(T, Vec<Diagnostic>), Failure> {
        let (value, mut diagnostics) =
            (self.all_is_well().and(value), self.diagnostics.into_inner());
        diagnostics.sort_by_key(|d| {
            d.place.as_ref().map(|p| (p.source.name().to_owned(), p.line, p.column))
        });
        match value {
            Ok(value) => Ok((value, diagnostics)),
            Err(Reported) => Err(Failure { diagnostics, files: Vec::new() }),
        }
    }
}
