//! From the ways that work can fail to exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fernfall::cli::{Stop, plain};
use fernfall::scene::Severity;
use pyo3::PyErr;
use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError};

pyo3::import_exception!(fernfall._messages, SceneError);

/// With all that the command would print, and the place of the first error.
pub(crate) fn exception(stop: impl Into<Stop>) -> PyErr {
    let diagnostics = match stop.into() {
        Stop::Failed(diagnostics) => diagnostics,
        Stop::Usage(diagnostic) => vec![diagnostic],
        Stop::Interrupted | Stop::ClosedPipe => return PyKeyboardInterrupt::new_err(()),
    };
    let messages: Vec<_> = diagnostics.iter().map(plain).collect();
    let first = diagnostics.iter().find(|each| each.severity == Severity::Error);
    let place = first.and_then(|error| error.place.as_ref());
    SceneError::new_err((
        messages.join("\n\n"),
        place.map(|place| place.source.name().to_owned()),
        place.map(|place| place.line),
        place.map(|place| place.column),
    ))
}

/// A panic would end the interpreter on a thread of a pool, and elsewhere pass by `except Exception`.
pub(crate) fn without_panics<T>(work: impl FnOnce() -> Result<T, Stop>) -> Result<T, PyErr> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => result.map_err(exception),
        Err(panic) => {
            let words = panic.downcast_ref::<String>().map(String::as_str);
            let words = words.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
            Err(PyRuntimeError::new_err(format!("this is a fault in Fernfall: {words}")))
        }
    }
}
