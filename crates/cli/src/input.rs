//! What the SCENE on a command line names.

use fernfall::{Diagnostic, Disk, Input, Source};

/// `-` is standard input.
pub(crate) fn named(name: &str) -> Result<Input, Diagnostic> {
    match name {
        "-" => Source::from_reader("stdin", std::io::stdin()).map(Input::from),
        _ => Input::new(name, Disk),
    }
}
