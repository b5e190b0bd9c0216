//! Standard output, which holds what a command was asked for. Messages go to standard error.

use std::io::{self, BufWriter, Write};

use crate::cli::stop::Outcome;

/// Writes to standard output, ending quietly if that is a closed pipe.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(write(&mut out).and_then(|()| out.flush())?)
}
