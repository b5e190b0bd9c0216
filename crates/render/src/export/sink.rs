//! Where an encoder's bytes go.

use std::io::{self, Write};
use std::path::Path;

use crate::error::Error;

/// Any writer, and the file that it stands for if there is one.
pub(crate) struct Sink<'a> {
    writer: &'a mut dyn Write,
    /// What messages name, and what temporary files go beside.
    pub target: Option<&'a Path>,
    /// How many bytes it has taken.
    pub written: u64,
}

impl<'a> Sink<'a> {
    pub(super) fn new(writer: &'a mut dyn Write, target: Option<&'a Path>) -> Self {
        Self { writer, target, written: 0 }
    }

    /// What to say of an error in writing. It can be kept while the sink is in use.
    pub(super) fn failure(&self) -> impl Fn(io::Error) -> Error + Copy + use<'a> {
        let target = self.target;
        move |error| match target {
            Some(path) => Error::writing(path, &error),
            None => Error::new(format!("cannot write: {error}"), "what was written is not whole"),
        }
    }
}

impl Write for Sink<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).inspect(|&count| self.written += count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
