//! What the SCENE on a command line names.

use std::path::Path;

use scene::{Diagnostic, Disk, Source};

use crate::input::Input;

/// On Unix, this is the file of a shell's `< FILE`.
const REDIRECTED_FILE: &str = "/dev/stdin";

/// `-` is standard input.
pub(crate) fn named(name: &str) -> Result<Input, Diagnostic> {
    match name {
        "-" => {
            let source = Source::from_reader("stdin", std::io::stdin())?;
            Ok(source.with_origin(Path::new(REDIRECTED_FILE)).into())
        }
        _ => Input::new(name, Disk),
    }
}
